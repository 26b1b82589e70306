/* SPDX-License-Identifier: GPL-2.0-only */
/* A display's settings, from the device tree and later from sysfs. */
#ifndef GPIOLCD_CONFIG_H
#define GPIOLCD_CONFIG_H

#include "controller/controller.h"

#define GPIOLCD_MAX_DISPLAYS	256
#define GPIOLCD_TEXT_SIZE	512

enum gpiolcd_shutdown {
	GPIOLCD_SHUTDOWN_KEEP,
	GPIOLCD_SHUTDOWN_BLANK,
	GPIOLCD_SHUTDOWN_MESSAGE,
	GPIOLCD_SHUTDOWN_ACTIONS,
};

/**
 * struct gpiolcd_config - fixed after probe, except where it says otherwise
 * @geo: the shape
 * @model: the kind of controller
 * @rom: the ROM to start with
 * @drive: the voltages to start with
 * @number: the N of /dev/lcdN that was asked for, or -1
 * @label: may be empty
 * @boot_text: belongs to the device tree, so valid only during probe
 * @timing: changes; use READ_ONCE()
 * @repair_interval_ms: changes; use READ_ONCE()
 * @scroll_step_ms: changes; use READ_ONCE()
 * @backlight_timeout_ms: changes; use READ_ONCE()
 * @shutdown: changes; use READ_ONCE()
 * @shutdown_text: from kmalloc(); changes under the display's lock
 */
struct gpiolcd_config {
	struct gpiolcd_geometry geo;
	const struct gpiolcd_model *model;
	enum gpiolcd_rom rom;
	struct gpiolcd_drive drive;
	int number;
	char label[sizeof_field(struct gpiolcd_info, label)];
	const char *boot_text;

	struct gpiolcd_timing timing;
	u32 repair_interval_ms;
	u32 scroll_step_ms;
	u32 backlight_timeout_ms;
	enum gpiolcd_shutdown shutdown;
	char *shutdown_text;
};

enum {
	GPIOLCD_PULSE,
	GPIOLCD_SHORT_WAIT,
	GPIOLCD_LONG_WAIT,
	GPIOLCD_BUSY_TIMEOUT,
	GPIOLCD_REPAIR_INTERVAL,
	GPIOLCD_SCROLL_STEP,
	GPIOLCD_BACKLIGHT_TIMEOUT,
	GPIOLCD_SETTINGS,
};

/**
 * struct gpiolcd_setting - a number in struct gpiolcd_config
 * @property: its name in the device tree
 * @offset: where it is kept
 * @min: its lowest value
 * @max: its highest value
 * @can_be_off: 0 is allowed too
 */
struct gpiolcd_setting {
	const char *property;
	size_t offset;
	u32 min;
	u32 max;
	bool can_be_off;
};

extern const struct gpiolcd_setting gpiolcd_settings[GPIOLCD_SETTINGS];
extern const char *const gpiolcd_shutdown_names[GPIOLCD_SHUTDOWN_ACTIONS];

u32 gpiolcd_config_get(struct gpiolcd_config *config, unsigned int setting);
int gpiolcd_config_set(struct gpiolcd_config *config, unsigned int setting, u32 value);

#endif
