/* SPDX-License-Identifier: GPL-2.0-only */
/* The GPIO lines that several panels may share: all but E and the backlight. */
#ifndef GPIOLCD_LINES_H
#define GPIOLCD_LINES_H

#include <linux/mutex.h>

#include "bus/bus.h"

enum { DB0, DB4 = 4, DB7 = 7, RS, RW, COMMON_LINES };

/**
 * struct gpiolcd_lines - they stay requested until their last display is unbound
 * @owner: the sysfs folder of the device whose properties name them. A reference to that
 *	   device itself would keep its overlay from being freed.
 * @has_supply: that device has a switched supply
 * @users: how many displays have them; use READ_ONCE()
 * @lines: NULL for a line that is not wired
 * @lock: held for a word or a read, inside a panel's lock; guards the rest
 * @levels: a bit for each line that was last set high
 * @data_is_input: the data lines are inputs
 */
struct gpiolcd_lines {
	struct kernfs_node *owner;
	bool has_supply;
	unsigned int users;
	struct gpio_desc *lines[COMMON_LINES];
	struct mutex lock; /* see above */
	unsigned long levels;
	bool data_is_input;
};

struct gpiolcd_lines *gpiolcd_lines_get(struct gpiolcd_bus *bus, struct device *partner);

#endif
