/* SPDX-License-Identifier: GPL-2.0-only */
/* Everything that differs between Linux 6.1 and later kernels. */
#ifndef GPIOLCD_COMPAT_H
#define GPIOLCD_COMPAT_H

#include <linux/hrtimer.h>
#include <linux/i2c.h>
#include <linux/version.h>

/* Before 6.3, an I2C probe also took the matching ID. */
#define GPIOLCD_I2C_PROBE(plain, with_id)				\
	_Generic(((struct i2c_driver *)NULL)->probe,			\
		 int (*)(struct i2c_client *) : plain, default : with_id)

/* Before 6.17, setting a GPIO returned nothing. */
#define GPIOLCD_GPIO_SET(with_result, without)				\
	_Generic(((struct gpio_chip *)NULL)->set, typeof(&without) : without, default : with_result)

/* hrtimer_setup() came in 6.13, and hrtimer_init() went in 6.15. */
static inline void gpiolcd_hrtimer_setup(struct hrtimer *timer,
					 enum hrtimer_restart (*function)(struct hrtimer *))
{
#if KERNEL_VERSION(6, 13, 0) > LINUX_VERSION_CODE
	hrtimer_init(timer, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
	timer->function = function;
#else
	hrtimer_setup(timer, function, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
#endif
}

#endif
