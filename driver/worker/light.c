// SPDX-License-Identifier: GPL-2.0-only
#include "worker/light.h"

#define FLASH_MS	4000	/* as on mainline */

/* Returns when the light goes out for want of new text. */
static ktime_t follow_text(struct gpiolcd_light *light, const struct gpiolcd_screen *screen,
			   ktime_t now, u32 timeout_ms)
{
	u32 hash = gpiolcd_screen_hash(screen);

	if (hash != light->hash || screen->events & GPIOLCD_EVENT_LIGHT || !light->changed)
		light->changed = now;
	light->hash = hash;

	return ktime_add_ms(light->changed, timeout_ms);
}

/*
 * Set the backlight of a screen that is about to be drawn, by the time-out, any
 * flash, any layer and the night. Returns when it may next change by itself,
 * or KTIME_MAX.
 */
ktime_t gpiolcd_light_apply(struct gpiolcd_light *light, struct gpiolcd_screen *screen)
{
	ktime_t now = ktime_get(), end = KTIME_MAX;
	u32 timeout_ms = READ_ONCE(*light->timeout_ms);
	bool wanted = screen->modes & GPIOLCD_MODE_BACKLIGHT && !screen->night;

	if (timeout_ms)
		end = follow_text(light, screen, now, timeout_ms);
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
