/* SPDX-License-Identifier: GPL-2.0-only */
/* Binding to hardware: a driver picks a bus for its device, and probe.c makes it a display. */
#ifndef GPIOLCD_BIND_H
#define GPIOLCD_BIND_H

#include <linux/i2c.h>
#include <linux/platform_device.h>
#include <linux/pm.h>

#include "display/config.h"

extern struct platform_driver gpiolcd_platform_driver;
extern struct i2c_driver gpiolcd_i2c_driver;
extern const struct dev_pm_ops gpiolcd_pm_ops;

int gpiolcd_probe(struct gpiolcd_bus *bus);
void gpiolcd_shutdown(struct device *parent);
int gpiolcd_properties_read(struct gpiolcd_config *config, const struct gpiolcd_bus *bus);

#endif
