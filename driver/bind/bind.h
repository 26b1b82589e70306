/* SPDX-License-Identifier: GPL-2.0-only */
/* Binding to hardware: a driver picks a bus for its device, and probe.c makes it a display. */
#ifndef GPIOLCD_BIND_H
#define GPIOLCD_BIND_H

#include <linux/platform_device.h>
#include <linux/pm.h>

#include "display/config.h"

#define GPIOLCD_VIRTUAL_NAME	"gpiolcd-virtual"
#define GPIOLCD_ATTACHED_NAME	"gpiolcd-attached"

extern struct platform_driver gpiolcd_platform_driver;
extern const struct attribute_group *gpiolcd_attach_groups[];
extern const struct dev_pm_ops gpiolcd_pm_ops;

int gpiolcd_probe(struct gpiolcd_bus *bus);
void gpiolcd_shutdown(struct device *parent);
int gpiolcd_properties_read(struct gpiolcd_config *config, struct gpiolcd_bus *bus);

struct platform_device *gpiolcd_device_add(struct platform_device_info *info, const char *size,
					   const char *controller);
void gpiolcd_virtual_module_init(void);
void gpiolcd_virtual_module_exit(void);
void gpiolcd_attach_module_exit(void);

struct i2c_client;

#ifdef CONFIG_GPIOLIB
int gpiolcd_plate_add_parts(struct i2c_client *client);
#else
static inline int gpiolcd_plate_add_parts(struct i2c_client *client)
{
	return 0;
}
#endif

#if IS_REACHABLE(CONFIG_I2C)
int gpiolcd_i2c_module_init(void);
void gpiolcd_i2c_module_exit(void);
#else
static inline int gpiolcd_i2c_module_init(void)
{
	return 0;
}

static inline void gpiolcd_i2c_module_exit(void)
{
}
#endif

#endif
