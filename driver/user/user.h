/* SPDX-License-Identifier: GPL-2.0-only */
/* The ways in which users reach a display. All of them go when its device is unbound. */
#ifndef GPIOLCD_USER_H
#define GPIOLCD_USER_H

#include "display/display.h"

extern const struct file_operations gpiolcd_file_operations;
extern const struct attribute_group *gpiolcd_sysfs_groups[];

int gpiolcd_nodes_module_init(void);
void gpiolcd_nodes_module_exit(void);
int gpiolcd_nodes_take_number(struct gpiolcd_display *lcd);
struct device *gpiolcd_nodes_find(u32 number);
int gpiolcd_nodes_add(struct gpiolcd_display *lcd);

#if IS_REACHABLE(CONFIG_LEDS_CLASS)
int gpiolcd_led_register(struct gpiolcd_display *lcd);
#else
static inline int gpiolcd_led_register(struct gpiolcd_display *lcd)
{
	return 0;
}
#endif

#endif
