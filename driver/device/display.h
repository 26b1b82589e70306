/* SPDX-License-Identifier: GPL-2.0-only */
/* One display: its parts, their lifetime, and the interfaces that lead to it. */
#ifndef GPIOLCD_DISPLAY_H
#define GPIOLCD_DISPLAY_H

#include <linux/cdev.h>
#include <linux/device.h>
#include <linux/miscdevice.h>
#include <linux/pm.h>

#include "device/config.h"
#include "device/worker.h"

/**
 * struct gpiolcd_display - outlives the bound device while a file is open
 * @dev: /sys/class/gpiolcd/lcdN; holds the reference count
 * @cdev: /dev/lcdN
 * @charlcd: /dev/lcd, on display 0
 * @config: its settings
 * @bus_type: kept here, as the bus goes with the device
 * @has_backlight: likewise
 * @gone: it was unbound, or the system is going down
 * @lock: guards @screen, @pristine and each file's state. A write holds it
 *	  throughout, so the worker and the panel never take it.
 * @screen: the screen that should be shown
 * @pristine: it still shows the boot text
 * @worker: carries @screen to @panel
 * @panel: the hardware
 */
struct gpiolcd_display {
	struct device dev;
	struct cdev cdev;
	struct miscdevice charlcd;
	struct gpiolcd_config config;
	enum gpiolcd_bus_type bus_type;
	bool has_backlight;
	bool gone;

	struct mutex lock; /* see above */
	struct gpiolcd_screen screen;
	bool pristine;

	struct gpiolcd_worker worker;
	struct gpiolcd_panel panel;
};

extern const struct dev_pm_ops gpiolcd_display_pm_ops;
extern const struct file_operations gpiolcd_file_operations;
extern const struct attribute_group *gpiolcd_sysfs_groups[];

int gpiolcd_display_module_init(void);
void gpiolcd_display_module_exit(void);
int gpiolcd_display_probe(struct gpiolcd_bus *bus);
void gpiolcd_display_shutdown(struct device *parent);

int gpiolcd_display_lock(struct gpiolcd_display *lcd);
void gpiolcd_display_unlock(struct gpiolcd_display *lcd);

#if IS_REACHABLE(CONFIG_LEDS_CLASS)
int gpiolcd_led_register(struct gpiolcd_display *lcd);
#else
static inline int gpiolcd_led_register(struct gpiolcd_display *lcd)
{
	return 0;
}
#endif

#endif
