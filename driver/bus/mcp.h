/* SPDX-License-Identifier: GPL-2.0-only */
/* The registers of an MCP23008 or MCP23017, which the panel shares with the spare pins. */
#ifndef GPIOLCD_MCP_H
#define GPIOLCD_MCP_H

#include <linux/i2c.h>
#include <linux/mutex.h>

#include "bus/pins.h"

/* The bytes of one transfer. At 100 kHz they hold the bus for 6 ms. */
#define GPIOLCD_MCP_MAX_TRANSFER	64

/* The registers that are restored after a loss of power. They are written in this order. */
enum gpiolcd_mcp_setting {
	GPIOLCD_MCP_LEVELS,
	GPIOLCD_MCP_PULL_UPS,
	GPIOLCD_MCP_INPUTS,
	GPIOLCD_MCP_SETTINGS
};

/**
 * struct gpiolcd_mcp - a pin's bit is its number, so port B is the high byte
 * @client: the chip
 * @pins: the panel's
 * @ports: 1 or 2
 * @port: the one that has the panel's signals, unless @paired
 * @paired: the signals are on both ports, so each state of them takes two bytes
 * @lock: guards the rest, and keeps transfers together. It is inside the panel's lock.
 * @settings: what the chip has been told
 * @last_read: the levels of the spare pins, when they were last read
 * @is_known: the spare pins' settings have been taken over from the chip
 * @needs_restore: a write of the settings has failed
 * @was_reset: the chip has lost its settings, and the panel's pins are inputs
 */
struct gpiolcd_mcp {
	struct i2c_client *client;
	const struct gpiolcd_pins *pins;
	unsigned int ports;
	unsigned int port;
	bool paired;
	struct mutex lock; /* see above */
	u16 settings[GPIOLCD_MCP_SETTINGS];
	u16 last_read;
	bool is_known;
	bool needs_restore;
	bool was_reset;
};

void gpiolcd_mcp_init(struct gpiolcd_mcp *mcp, struct i2c_client *client,
		      const struct gpiolcd_pins *pins, unsigned int ports);
int gpiolcd_mcp_reset(struct gpiolcd_mcp *mcp, u16 light);
int gpiolcd_mcp_send(struct gpiolcd_mcp *mcp, const u16 *states, unsigned int count, bool check);
int gpiolcd_mcp_read(struct gpiolcd_mcp *mcp, u16 mask);
int gpiolcd_mcp_get(struct gpiolcd_mcp *mcp, enum gpiolcd_mcp_setting setting);
int gpiolcd_mcp_set(struct gpiolcd_mcp *mcp, enum gpiolcd_mcp_setting setting, u16 mask, bool on);

#ifdef CONFIG_GPIOLIB
int gpiolcd_mcp_add_gpio_chip(struct gpiolcd_mcp *mcp);
#else
static inline int gpiolcd_mcp_add_gpio_chip(struct gpiolcd_mcp *mcp)
{
	return 0;
}
#endif

/* The label of that GPIO chip, from the name of the I2C device. */
#define GPIOLCD_MCP_LABEL	"gpiolcd-%s"

#endif
