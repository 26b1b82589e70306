// SPDX-License-Identifier: GPL-2.0-only
/* The timer that moves long lines through their rows. It runs only while there is one. */
#include <linux/slab.h>

#include "compat.h"
#include "display/display.h"

/* A running timer is left alone, so that updates of a line do not change its pace. */
static void start_timer(struct gpiolcd_display *lcd)
{
	u32 ms = READ_ONCE(lcd->config.scroll_step_ms);

	if (lcd->scrolling || !ms)
		return;

	lcd->scrolling = true;
	hrtimer_start(&lcd->scroll_timer, ms_to_ktime(ms), HRTIMER_MODE_REL);
}

/* Notes in the summary which lines are too long, after scrolling them by a step if @stepping. */
static void update_screen(struct gpiolcd_display *lcd, struct gpiolcd_screen *screen, bool stepping)
{
	bool moves = READ_ONCE(lcd->config.scroll_step_ms);
	struct gpiolcd_summary *summary = &screen->summary;

	memset(summary, 0, sizeof(*summary));
	for (unsigned int index = 0; index < screen->geo->rows; index++) {
		struct gpiolcd_row *row = gpiolcd_long_row(screen, index);

		if (row && moves && stepping)
			gpiolcd_row_step(row, screen);
		if (row && !moves)
			gpiolcd_row_rewind(row, screen);
		if (!gpiolcd_long_row(screen, index))
			continue;

		summary->hash = gpiolcd_hash_cells(summary->hash, row->cells, row->length);
		if (moves)
			summary->scrolling |= BIT(index);
		start_timer(lcd);
	}
}

/*
 * Follows a change of the screen or of a layer, and with @stepping scrolls each long line by a
 * step. The caller holds the display's lock.
 */
void gpiolcd_scrolling_update(struct gpiolcd_display *lcd, bool stepping)
{
	update_screen(lcd, &lcd->screen, stepping);
	gpiolcd_for_each_layer(layer, lcd)
		update_screen(lcd, &layer->content.screen, stepping);
}

static void gpiolcd_scrolling_work(struct work_struct *work)
{
	struct gpiolcd_display *lcd = container_of(work, struct gpiolcd_display, scroll);

	if (gpiolcd_display_lock(lcd))
		return;

	lcd->scrolling = false;
	gpiolcd_scrolling_update(lcd, true);
	gpiolcd_display_submit_and_unlock(lcd);
}

/* A delayed work would be up to an eighth late, which makes the scrolling visibly uneven. */
static enum hrtimer_restart gpiolcd_scrolling_timer(struct hrtimer *timer)
{
	struct gpiolcd_display *lcd = container_of(timer, struct gpiolcd_display, scroll_timer);

	queue_work(gpiolcd_workqueue, &lcd->scroll);

	return HRTIMER_NORESTART;
}

void gpiolcd_scrolling_init(struct gpiolcd_display *lcd)
{
	gpiolcd_hrtimer_setup(&lcd->scroll_timer, gpiolcd_scrolling_timer);
	INIT_WORK(&lcd->scroll, gpiolcd_scrolling_work);
}

/*
 * Returns the line of a row node, or NULL for want of memory. The caller holds the display's lock.
 */
struct gpiolcd_row *gpiolcd_scrolling_get_row(struct gpiolcd_display *lcd, unsigned int index)
{
	if (!lcd->rows[index])
		lcd->rows[index] = kzalloc(sizeof(*lcd->rows[index]), GFP_KERNEL);
	if (lcd->rows[index])
		lcd->rows[index]->index = index;

	return lcd->rows[index];
}

/*
 * Call after changing the step's time, with the display's lock held. The next submit starts the
 * timer again.
 */
void gpiolcd_scrolling_restart_timer(struct gpiolcd_display *lcd)
{
	if (lcd->scrolling && hrtimer_try_to_cancel(&lcd->scroll_timer) > 0)
		lcd->scrolling = false;
}
