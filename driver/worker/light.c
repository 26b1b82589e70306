// SPDX-License-Identifier: GPL-2.0-only
#include "worker/light.h"

#define FLASH_MS	4000	/* as on mainline */

/* Returns when the time-out will switch the light off, unless the text changes before. */
static ktime_t timeout_end(struct gpiolcd_light *light, const struct gpiolcd_screen *screen,
			   ktime_t now, u32 timeout_ms)
{
	u32 hash = gpiolcd_screen_hash(screen);

	if (hash != light->hash || screen->events & GPIOLCD_EVENT_LIGHT || !light->text_time)
		light->text_time = now;
	light->hash = hash;

	return ktime_add_ms(light->text_time, timeout_ms);
}

/* Returns @time if it is still to come, and otherwise KTIME_MAX. */
static ktime_t if_later(ktime_t time, ktime_t now)
{
	return time > now ? time : KTIME_MAX;
}

/*
 * Sets the backlight of a screen that is about to be drawn, by the time-out, any flash, any layer
 * and the night. An OLED has no backlight, so the time-out and the night switch its display off.
 * Only the task that draws may call this. Returns when to call it again, or KTIME_MAX.
 */
ktime_t gpiolcd_light_apply(struct gpiolcd_light *light, struct gpiolcd_screen *screen)
{
	ktime_t now = ktime_get(), awake_end = KTIME_MAX, forced_end, light_end;
	u32 timeout_ms = READ_ONCE(*light->timeout_ms);
	bool wanted = screen->modes & GPIOLCD_MODE_BACKLIGHT;
	bool held_off = screen->night || screen->summary.dark;

	if (screen->events & GPIOLCD_EVENT_FLASH)
		light->flash_end = ktime_add_ms(now, FLASH_MS);
	forced_end = screen->summary.lit ? KTIME_MAX : light->flash_end;
	if (timeout_ms)
		awake_end = max(timeout_end(light, screen, now, timeout_ms), forced_end);
	if (held_off) {
		awake_end = 0;
		forced_end = 0;
	}
	light_end = wanted ? awake_end : forced_end;

	atomic_set(&light->timed_out, (wanted || light->is_oled) && !held_off && awake_end <= now);
	WRITE_ONCE(light->is_on, light_end > now);
	gpiolcd_screen_set_modes(screen, GPIOLCD_MODE_BACKLIGHT, light_end > now);
	gpiolcd_trigger_set(light->trigger, light_end > now);
	if (!light->is_oled)
		return if_later(light_end, now);

	if (awake_end <= now)
		gpiolcd_screen_set_modes(screen, GPIOLCD_MODE_DISPLAY, false);

	return min(if_later(light_end, now), if_later(awake_end, now));
}
