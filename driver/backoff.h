/* SPDX-License-Identifier: GPL-2.0-only */
/* When to try a failing I2C bus again. Each attempt can cost a time-out, and a line in the log. */
#ifndef GPIOLCD_BACKOFF_H
#define GPIOLCD_BACKOFF_H

#include <linux/errno.h>
#include <linux/jiffies.h>
#include <linux/ktime.h>
#include <linux/minmax.h>

#define GPIOLCD_MIN_BACKOFF_MS		1000
#define GPIOLCD_MAX_BACKOFF_MS		30000
/* No transfer of ours takes this long, and the shortest usual time-out of an adapter is 100 ms. */
#define GPIOLCD_SLOW_TRANSFER_MS	80

/*
 * Adapters disagree on their errnos: a CP2112 reports a missing acknowledge as ETIMEDOUT, and an
 * FT260 as EIO. So tell the two faults apart by time. Returns -ETIMEDOUT for a transfer that began
 * at @start and failed slowly, -ENXIO or -EREMOTEIO for a missing acknowledge, and otherwise @ret.
 */
static inline int gpiolcd_i2c_result(int ret, ktime_t start)
{
	if (ret != -ETIMEDOUT && ret != -EIO && ret != -ENXIO && ret != -EREMOTEIO)
		return ret;
	if (ktime_ms_delta(ktime_get(), start) >= GPIOLCD_SLOW_TRANSFER_MS)
		return -ETIMEDOUT;

	return ret == -EREMOTEIO ? ret : -ENXIO;
}

/**
 * struct gpiolcd_backoff - all zero while the bus works
 * @ms: the length of the pause
 * @until: its end
 */
struct gpiolcd_backoff {
	u32 ms;
	unsigned long until;
};

/*
 * Takes the result of an attempt, and doubles the pause if the bus is at fault. A missing
 * acknowledge ends the pause: it costs no time, and the chip may be plugged in at any moment. The
 * caller holds whichever lock guards @backoff.
 */
static inline void gpiolcd_backoff_update(struct gpiolcd_backoff *backoff, int error)
{
	u32 ms = clamp_t(u32, 2 * backoff->ms, GPIOLCD_MIN_BACKOFF_MS,
			 GPIOLCD_MAX_BACKOFF_MS);

	WRITE_ONCE(backoff->ms, error >= 0 || error == -ENXIO || error == -EREMOTEIO ? 0 : ms);
	backoff->until = jiffies + msecs_to_jiffies(ms);
}

/* Whether the bus is to be left alone for now. */
static inline bool gpiolcd_backoff_is_active(const struct gpiolcd_backoff *backoff)
{
	return backoff->ms && time_before(jiffies, backoff->until);
}

#endif
