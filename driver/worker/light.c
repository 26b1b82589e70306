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

/*
 * Sets the backlight of a screen that is about to be drawn, by the time-out, any flash, any layer
 * and the night. Only the task that draws may call this. Returns when the light may next change by
 * itself, or KTIME_MAX.
 */
ktime_t gpiolcd_light_apply(struct gpiolcd_light *light, struct gpiolcd_screen *screen)
{
	ktime_t now = ktime_get(), end = KTIME_MAX;
	u32 timeout_ms = READ_ONCE(*light->timeout_ms);
	bool wanted = screen->modes & GPIOLCD_MODE_BACKLIGHT && !screen->night;

	if (timeout_ms)
		end = timeout_end(light, screen, now, timeout_ms);
	if (!wanted)
		end = 0;
	if (screen->events & GPIOLCD_EVENT_FLASH)
		light->flash_end = ktime_add_ms(now, FLASH_MS);
	end = screen->summary.lit ? KTIME_MAX : max(end, light->flash_end);
	if (screen->night)
		end = 0;

	atomic_set(&light->timed_out, wanted && end <= now);
	gpiolcd_screen_set_modes(screen, GPIOLCD_MODE_BACKLIGHT, end > now);
	gpiolcd_trigger_set(light->trigger, end > now);

	return end > now ? end : KTIME_MAX;
}
