/* SPDX-License-Identifier: GPL-2.0-only */
/* When to try a failing I2C bus again. Each attempt can cost a time-out, and a line in the log. */
#ifndef GPIOLCD_BACKOFF_H
#define GPIOLCD_BACKOFF_H

#include <linux/errno.h>
#include <linux/jiffies.h>
#include <linux/minmax.h>

#define GPIOLCD_FIRST_BACKOFF_MS	1000
#define GPIOLCD_LONGEST_BACKOFF_MS	30000

/**
 * struct gpiolcd_backoff - all zero while the bus works
 * @ms: the length of the pause
 * @until: its end
 */
struct gpiolcd_backoff {
	u32 ms;
	unsigned long until;
};

/* A missing acknowledge is quick and quiet, and the chip may be plugged in at any moment. */
static inline void gpiolcd_backoff_note(struct gpiolcd_backoff *backoff, int error)
{
	u32 ms = clamp_t(u32, 2 * backoff->ms, GPIOLCD_FIRST_BACKOFF_MS,
			 GPIOLCD_LONGEST_BACKOFF_MS);

	WRITE_ONCE(backoff->ms, error >= 0 || error == -ENXIO || error == -EREMOTEIO ? 0 : ms);
	backoff->until = jiffies + msecs_to_jiffies(ms);
}

static inline bool gpiolcd_backoff_pausing(const struct gpiolcd_backoff *backoff)
{
	return backoff->ms && time_before(jiffies, backoff->until);
}

#endif
