// SPDX-License-Identifier: GPL-2.0-only
/*
 * A short history of which dialog was visible. A program may read a key event long after the key
 * went down, and only the driver knows what the display showed back then. What to do with the key
 * is decided in user space. The caller of each function here holds the display's lock.
 */
#include <linux/ktime.h>

#include "display/display.h"

/* Any other owner is the raised_ns of a layer. */
#define NO_DIALOG	0
#define ALL_HIDDEN	U64_MAX

static u64 current_owner(const struct gpiolcd_display *lcd)
{
	bool is_on = lcd->screen.modes & GPIOLCD_MODE_DISPLAY &&
		     !(lcd->screen.night && lcd->config.model->oled);
	u64 owner = NO_DIALOG;

	gpiolcd_for_each_layer(layer, lcd) {
		if (layer->is_dialog && is_on)
			owner = layer->raised_ns;
		else if (layer->is_dialog || (layer->content.over && owner != NO_DIALOG))
			owner = ALL_HIDDEN;
	}

	return owner;
}

/* Returns the current time, but never the same value twice, so that it can identify a layer. */
u64 gpiolcd_focus_stamp(struct gpiolcd_display *lcd)
{
	lcd->focus.last_stamp = max(ktime_get_ns(), lcd->focus.last_stamp + 1);

	return lcd->focus.last_stamp;
}

/* Records a change of focus, if there was one. Call after any change to the screen or a layer. */
void gpiolcd_focus_update(struct gpiolcd_display *lcd)
{
	struct gpiolcd_focus_change *changes = lcd->focus.changes;
	u64 owner = current_owner(lcd);

	if (owner == changes[0].owner)
		return;

	memmove(changes + 1, changes, (GPIOLCD_FOCUS_CHANGES - 1) * sizeof(*changes));
	changes[0].time_ns = ktime_get_ns();
	changes[0].owner = owner;
}

/*
 * Returns the GPIOLCD_FOCUS_* flags that held at @time_ns for @layer, which may be NULL. Returns
 * -ERANGE if the history does not reach back that far.
 */
int gpiolcd_focus_at(const struct gpiolcd_display *lcd, const struct gpiolcd_open_layer *layer,
		     u64 time_ns)
{
	for (unsigned int i = 0; i < GPIOLCD_FOCUS_CHANGES; i++) {
		const struct gpiolcd_focus_change *change = &lcd->focus.changes[i];

		if (change->time_ns > time_ns)
			continue;
		if (change->owner == NO_DIALOG)
			return 0;
		if (layer && change->owner == layer->raised_ns)
			return GPIOLCD_FOCUS_ANY_DIALOG | GPIOLCD_FOCUS_THIS_FILE;

		return GPIOLCD_FOCUS_ANY_DIALOG;
	}

	return -ERANGE;
}
