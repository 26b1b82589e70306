/* SPDX-License-Identifier: GPL-2.0-only */
/* A way to get bytes to one or two controllers. A bus knows nothing of text. */
#ifndef GPIOLCD_BUS_H
#define GPIOLCD_BUS_H

#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/ktime.h>

#include "planner/hd44780.h"
#include "screen/geometry.h"

/**
 * struct gpiolcd_timing - changed through sysfs without a lock; use READ_ONCE()
 * @pulse_ns: how long E is high. It is low for half of that, and RS and RW
 *	      are stable for a tenth of it before E rises.
 * @short_wait_us: for a byte, where the busy flag is not polled
 * @long_wait_us: the same for Home and Clear
 * @busy_timeout_ms: how long the flag may stay up
 */
struct gpiolcd_timing {
	u32 pulse_ns;
	u32 short_wait_us;
	u32 long_wait_us;
	u32 busy_timeout_ms;
};

/* What @pulse_ns is divided by, for each phase of the bus. */
enum gpiolcd_phase {
	GPIOLCD_E_HIGH = 1,
	GPIOLCD_E_LOW = 2,
	GPIOLCD_SHIFT_CLOCK = 5,
	GPIOLCD_RS_SETUP = 10,
};

enum gpiolcd_read {
	GPIOLCD_READ_FLAG_ONLY,	/* the status, of which only the busy flag need be right */
	GPIOLCD_READ_ADDRESS,	/* all of the status */
	GPIOLCD_READ_DATA,
};

struct gpiolcd_bus;

/**
 * struct gpiolcd_bus_ops - called with the panel's lock held; may sleep; return 0 or an errno
 * @reset: bring the lines from any state to idle; E falls first
 * @write: send a word of planner/hd44780.h once the chip is ready, then regard
 *	   the chip as busy for @busy_ns. May queue the word.
 * @read: return the status or a data byte once the chip is ready; optional
 * @flush: send what is queued, and leave the lines idle; optional
 * @backlight: switch it; optional, for a bus that has no backlight GPIO
 * @reclaim: make the idle lines outputs again, in case a program has turned them into inputs
 *	     behind the kernel's back; optional
 * @park: drive every line low, for a panel that loses its supply
 */
struct gpiolcd_bus_ops {
	int (*reset)(struct gpiolcd_bus *bus);
	int (*write)(struct gpiolcd_bus *bus, unsigned int chip, u16 word, u32 busy_ns);
	int (*read)(struct gpiolcd_bus *bus, unsigned int chip, enum gpiolcd_read what);
	int (*flush)(struct gpiolcd_bus *bus);
	int (*backlight)(struct gpiolcd_bus *bus, bool on);
	int (*reclaim)(struct gpiolcd_bus *bus);
	int (*park)(struct gpiolcd_bus *bus);
};

/**
 * struct gpiolcd_bus - embedded in each bus's own state; guarded by the panel's lock
 * @ops: its operations
 * @dev: the device that was probed
 * @type: for the user's information
 * @chips: how many E lines it has, or 0 for as many as the size needs
 * @is_8bit: it has eight data lines
 * @readable: RW is wired, and may rise
 * @slow: a status read takes longer than an instruction does
 * @mainline: the node was written for mainline's driver, and gets its defaults
 * @controller: the model, if the bus is a part of it; otherwise NULL
 * @advice: text to append to the message that the panel does not answer, or NULL
 * @short_wait_us: the default for that setting, or 0 for the controller's
 * @repair_interval_ms: the default for that setting, or 0 for the usual one
 * @cols: the width if no property gives one, or 0
 * @rows: the height if no property gives one, or 0
 * @backlight: the backlight's GPIO, or NULL
 * @drain: a line to read before an edge is timed, or NULL. Writes to a memory-mapped
 *	   chip may be posted, as on a Raspberry Pi 5, and a read completes them.
 * @timing: the user's settings
 * @ready: when each chip can take its next E pulse
 * @phase_end: when the lines have been stable for long enough to change again
 * @now: the last reading of the clock, which often makes another unnecessary
 * @late_ns: the typical delay from a timer's expiry until the sleeping task runs
 */
struct gpiolcd_bus {
	const struct gpiolcd_bus_ops *ops;
	struct device *dev;
	enum gpiolcd_bus_type type;
	unsigned int chips;
	bool is_8bit;
	bool readable;
	bool slow;
	bool mainline;
	const char *controller;
	const char *advice;
	u32 short_wait_us;
	u32 repair_interval_ms;
	u32 cols;
	u32 rows;
	struct gpio_desc *backlight;
	struct gpio_desc *drain;
	const struct gpiolcd_timing *timing;
	ktime_t ready[GPIOLCD_MAX_CHIPS];
	ktime_t phase_end;
	ktime_t now;
	u32 late_ns;
};

static inline bool gpiolcd_bus_has_backlight(const struct gpiolcd_bus *bus)
{
	return bus->backlight || bus->ops->backlight;
}

/* Returns how long a phase lasts at the current setting. */
static inline u32 gpiolcd_bus_phase_ns(const struct gpiolcd_bus *bus, enum gpiolcd_phase phase)
{
	return DIV_ROUND_UP(READ_ONCE(bus->timing->pulse_ns), phase);
}

/*
 * Whether @error says that the I2C bus is held low or was lost, so that a retry would fail as
 * slowly.
 */
static inline bool gpiolcd_bus_is_stuck(int error)
{
	return error == -ETIMEDOUT || error == -EBUSY || error == -EAGAIN;
}

int gpiolcd_bus_link_to_chip(struct gpiolcd_bus *bus, struct gpio_desc *line);
int gpiolcd_bus_get_line(struct gpiolcd_bus *bus, const char *name, unsigned int index,
			 struct gpio_desc **line);
int gpiolcd_bus_get_optional(struct gpiolcd_bus *bus, const char *name, struct gpio_desc **line);
int gpiolcd_bus_get_backlight(struct gpiolcd_bus *bus);
int gpiolcd_bus_set_line(struct gpio_desc *line, bool level);
int gpiolcd_bus_reclaim_line(struct gpio_desc *line, bool level);
int gpiolcd_bus_reclaim(struct gpiolcd_bus *bus, bool lit);
int gpiolcd_bus_set_backlight(struct gpiolcd_bus *bus, bool on);
int gpiolcd_bus_flush(struct gpiolcd_bus *bus);

ktime_t gpiolcd_bus_start_phase(struct gpiolcd_bus *bus, enum gpiolcd_phase phase);
void gpiolcd_bus_finish_phase(struct gpiolcd_bus *bus);
void gpiolcd_bus_set_busy(struct gpiolcd_bus *bus, unsigned int chip, u32 ns);
void gpiolcd_bus_wait(struct gpiolcd_bus *bus, unsigned int chip);

/* Each returns a bus that lives as long as the device is bound, or an ERR_PTR(). */
struct gpiolcd_bus *gpiolcd_gpio_create(struct device *dev);
struct gpiolcd_bus *gpiolcd_gpio_create_sharing(struct device *dev, struct device *partner);
struct gpiolcd_bus *gpiolcd_gpio_create_mainline(struct device *dev);
struct gpiolcd_bus *gpiolcd_74hc164_create(struct device *dev);
struct gpiolcd_bus *gpiolcd_hef4094_create(struct device *dev);
struct gpiolcd_bus *gpiolcd_74hc595_create(struct device *dev);
struct gpiolcd_bus *gpiolcd_pcf8574_create(struct device *dev);
struct gpiolcd_bus *gpiolcd_mcp23008_create(struct device *dev);
struct gpiolcd_bus *gpiolcd_mcp23017_create(struct device *dev);
struct gpiolcd_bus *gpiolcd_plate_create(struct device *dev);
struct gpiolcd_bus *gpiolcd_aip31068_create(struct device *dev);
struct gpiolcd_bus *gpiolcd_st7032_create(struct device *dev);
struct gpiolcd_bus *gpiolcd_virtual_create(struct device *dev);

#endif
