/* SPDX-License-Identifier: GPL-2.0-only */
/* The two drivers, which pick a bus for a device and hand it to a display. */
#ifndef GPIOLCD_DRIVERS_H
#define GPIOLCD_DRIVERS_H

#include <linux/i2c.h>
#include <linux/platform_device.h>

extern struct platform_driver gpiolcd_platform_driver;
extern struct i2c_driver gpiolcd_i2c_driver;

#endif
