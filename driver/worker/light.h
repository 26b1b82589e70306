/* SPDX-License-Identifier: GPL-2.0-only */
/* Whether the backlight is really on, and the LEDs that follow it. */
#ifndef GPIOLCD_LIGHT_H
#define GPIOLCD_LIGHT_H

#include <linux/atomic.h>
#include <linux/device.h>
#include <linux/ktime.h>

#include "screen/screen.h"

struct gpiolcd_trigger;

/**
 * struct gpiolcd_light - the backlight's timers; only the task that draws uses them
 * @timeout_ms: or 0 for none; read with READ_ONCE()
 * @trigger: lcdN-backlight, or NULL
 * @is_oled: the panel has no backlight, so its display is switched off instead
 * @is_on: the backlight's state; anyone may read it with READ_ONCE()
 * @hash: of the text, when it last changed
 * @text_time: when the text last changed, or when the light was last switched on
 * @flash_end: until then the light is on, whatever the screen says; or 0
 * @timed_out: the light is off only because of the time-out. A key press clears this.
 */
struct gpiolcd_light {
	const u32 *timeout_ms;
	struct gpiolcd_trigger *trigger;
	bool is_oled;
	bool is_on;
	u32 hash;
	ktime_t text_time;
	ktime_t flash_end;
	atomic_t timed_out;
};

ktime_t gpiolcd_light_apply(struct gpiolcd_light *light, struct gpiolcd_screen *screen);

#ifdef CONFIG_LEDS_TRIGGERS
struct gpiolcd_trigger *gpiolcd_trigger_register(struct device *parent, const char *display);
void gpiolcd_trigger_set(struct gpiolcd_trigger *trigger, bool on);
bool gpiolcd_trigger_take_refusal(struct gpiolcd_trigger *trigger);
bool gpiolcd_trigger_has_followers(struct gpiolcd_trigger *trigger);
#else
static inline struct gpiolcd_trigger *gpiolcd_trigger_register(struct device *parent,
							       const char *display)
{
	return NULL;
}

static inline void gpiolcd_trigger_set(struct gpiolcd_trigger *trigger, bool on)
{
}

static inline bool gpiolcd_trigger_take_refusal(struct gpiolcd_trigger *trigger)
{
	return false;
}

static inline bool gpiolcd_trigger_has_followers(struct gpiolcd_trigger *trigger)
{
	return false;
}
#endif

#endif
