/* SPDX-License-Identifier: GPL-2.0-only */
/* A way to get bytes to one or two controllers. A bus knows nothing of text. */
#ifndef GPIOLCD_BUS_H
#define GPIOLCD_BUS_H

#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/ktime.h>

#include "planner/hd44780.h"
#include "screen/geometry.h"

/*
 * Nanoseconds that suit the HD44780U at 3 V, ST7066U, KS0066U, SPLC780D and
 * WS0010. E's high time also covers data set-up (195) and read delay (360).
 */
#define GPIOLCD_E_CYCLE_NS	1200
#define GPIOLCD_E_HIGH_NS	480
#define GPIOLCD_RS_SETUP_NS	60

struct gpiolcd_bus;

/**
 * struct gpiolcd_bus_ops - all may sleep, and return 0 or an errno
 * @reset: bring the lines from any state to idle; E falls first
 * @write: send a word of planner/hd44780.h once the chip is ready, then regard
 *	   the chip as busy for @busy_ns. May queue the word.
 * @read: return the status or a data byte once the chip is ready; optional
 * @flush: send what is queued, and leave the lines idle; optional
 * @backlight: switch it; optional, for a bus that has no backlight GPIO
 * @park: drive every line low, for a panel that loses its supply
 */
struct gpiolcd_bus_ops {
	int (*reset)(struct gpiolcd_bus *bus);
	int (*write)(struct gpiolcd_bus *bus, unsigned int chip, u16 word, u32 busy_ns);
	int (*read)(struct gpiolcd_bus *bus, unsigned int chip, bool data);
	int (*flush)(struct gpiolcd_bus *bus);
	int (*backlight)(struct gpiolcd_bus *bus, bool on);
	int (*park)(struct gpiolcd_bus *bus);
};

/**
 * struct gpiolcd_bus - embedded in each bus's own state; guarded by the panel's lock
 * @ops: its operations
 * @dev: the device that was probed
 * @type: for the user's information
 * @chips: how many E lines it has
 * @wide: it has eight data lines
 * @readable: RW is wired, and may rise
 * @slow: a status read takes longer than an instruction does
 * @mainline: the node was written for mainline's driver, and gets its defaults
 * @cols: the width if no property gives one, or 0
 * @rows: the height if no property gives one, or 0
 * @backlight: the backlight's GPIO, or NULL
 * @ready: when each chip can take its next E pulse
 * @latched: when the last write ended, or earlier if it was interrupted
 * @sampled: when the last read began, or later if it was interrupted. These two
 *	     time the chip, and are needed only if @readable and not @slow.
 */
struct gpiolcd_bus {
	const struct gpiolcd_bus_ops *ops;
	struct device *dev;
	enum gpiolcd_bus_type type;
	unsigned int chips;
	bool wide;
	bool readable;
	bool slow;
	bool mainline;
	u32 cols;
	u32 rows;
	struct gpio_desc *backlight;
	ktime_t ready[GPIOLCD_MAX_CHIPS];
	ktime_t latched;
	ktime_t sampled;
};

static inline bool gpiolcd_bus_has_backlight(const struct gpiolcd_bus *bus)
{
	return bus->backlight || bus->ops->backlight;
}

int gpiolcd_bus_get_line(struct gpiolcd_bus *bus, const char *name, unsigned int index,
			 struct gpio_desc **line);
int gpiolcd_bus_get_optional(struct gpiolcd_bus *bus, const char *name, struct gpio_desc **line);
int gpiolcd_bus_set_line(struct gpio_desc *line, bool level);
int gpiolcd_bus_set_backlight(struct gpiolcd_bus *bus, bool on);
int gpiolcd_bus_flush(struct gpiolcd_bus *bus);

ktime_t gpiolcd_bus_edge(struct gpio_desc *line);
void gpiolcd_bus_spin(ktime_t since, u32 ns);
void gpiolcd_bus_busy(struct gpiolcd_bus *bus, unsigned int chip, u32 ns);
void gpiolcd_bus_wait(struct gpiolcd_bus *bus, unsigned int chip);

/* Each returns a bus that lives as long as the device is bound, or an ERR_PTR(). */
struct gpiolcd_bus *gpiolcd_gpio_create(struct device *dev);
struct gpiolcd_bus *gpiolcd_gpio_create_mainline(struct device *dev);
struct gpiolcd_bus *gpiolcd_74hc164_create(struct device *dev);
struct gpiolcd_bus *gpiolcd_hef4094_create(struct device *dev);
struct gpiolcd_bus *gpiolcd_pcf8574_create(struct device *dev);

#endif
