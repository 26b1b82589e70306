// SPDX-License-Identifier: GPL-2.0-only
/* The numeric settings, with the limits that the device tree and sysfs share. */
#include "display/config.h"

const char *const gpiolcd_shutdown_names[GPIOLCD_SHUTDOWN_ACTIONS] = {
	[GPIOLCD_SHUTDOWN_KEEP] = "keep",
	[GPIOLCD_SHUTDOWN_BLANK] = "blank",
	[GPIOLCD_SHUTDOWN_MESSAGE] = "message",
};

#define FIELD(member)	offsetof(struct gpiolcd_config, member)

const struct gpiolcd_setting gpiolcd_settings[GPIOLCD_SETTINGS] = {
	[GPIOLCD_PULSE] = {
		"gpiolcd,pulse-ns", FIELD(timing.pulse_ns), 800, 100000 },
	[GPIOLCD_SHORT_WAIT] = {
		"gpiolcd,short-wait-us", FIELD(timing.short_wait_us), 1, 5000 },
	[GPIOLCD_LONG_WAIT] = {
		"gpiolcd,long-wait-us", FIELD(timing.long_wait_us), 1, 2000000 },
	[GPIOLCD_BUSY_TIMEOUT] = {
		"gpiolcd,busy-timeout-ms", FIELD(timing.busy_timeout_ms), 1, 2000 },
	[GPIOLCD_REPAIR_INTERVAL] = {
		"gpiolcd,repair-interval-ms", FIELD(repair_interval_ms), 100, 86400000, true },
	[GPIOLCD_SCROLL_STEP] = {
		"gpiolcd,scroll-step-ms", FIELD(scroll_step_ms), 20, 60000, true },
	[GPIOLCD_BACKLIGHT_TIMEOUT] = {
		"gpiolcd,backlight-timeout-ms", FIELD(backlight_timeout_ms), 0, 86400000 },
};

static u32 *field(struct gpiolcd_config *config, unsigned int setting)
{
	return (void *)config + gpiolcd_settings[setting].offset;
}

/* Returns one of the settings. Needs no lock. */
u32 gpiolcd_config_get(struct gpiolcd_config *config, unsigned int setting)
{
	return READ_ONCE(*field(config, setting));
}

/* Changes one of the settings. Needs no lock. Returns 0 or -ERANGE. */
int gpiolcd_config_set(struct gpiolcd_config *config, unsigned int setting, u32 value)
{
	const struct gpiolcd_setting *s = &gpiolcd_settings[setting];
	bool is_off = !value && s->can_be_off;

	if (!is_off && (value < s->min || value > s->max))
		return -ERANGE;
	WRITE_ONCE(*field(config, setting), value);

	return 0;
}
