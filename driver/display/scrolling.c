// SPDX-License-Identifier: GPL-2.0-only
/* The timer that moves long lines through their rows. It runs only while there is one. */
#include <linux/slab.h>

#include "compat.h"
#include "display/display.h"

/* A timer that is no longer wanted runs out by itself, so a line's pace outlasts its updates. */
static void keep_time(struct gpiolcd_display *lcd)
{
	u32 ms = READ_ONCE(lcd->config.scroll_step_ms);

	if (lcd->scrolling || !ms)
		return;

	lcd->scrolling = true;
	hrtimer_start(&lcd->scroll_timer, ms_to_ktime(ms), HRTIMER_MODE_REL);
}

/* Note which lines are too long, after moving them by a step if @stepping. */
static void update(struct gpiolcd_display *lcd, struct gpiolcd_screen *screen, bool stepping)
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
		summary->scrolling |= moves << index;
		keep_time(lcd);
	}
}

/* Call after changing the screen or a layer. */
void gpiolcd_scrolling_update(struct gpiolcd_display *lcd, bool stepping)
{
	update(lcd, &lcd->screen, stepping);
	for (struct gpiolcd_layer_content *pane = lcd->layers; pane; pane = pane->newer)
		update(lcd, &pane->screen, stepping);
}

static void scroll(struct work_struct *work)
{
	struct gpiolcd_display *lcd = container_of(work, struct gpiolcd_display, scroll);

	if (gpiolcd_display_lock(lcd))
		return;

	lcd->scrolling = false;
	gpiolcd_scrolling_update(lcd, true);
	gpiolcd_display_submit_and_unlock(lcd);
}

/* A delayed work would be up to an eighth late, which the eye sees as a limp. */
static enum hrtimer_restart step_due(struct hrtimer *timer)
{
	struct gpiolcd_display *lcd = container_of(timer, struct gpiolcd_display, scroll_timer);

	queue_work(gpiolcd_workqueue, &lcd->scroll);

	return HRTIMER_NORESTART;
}

void gpiolcd_scrolling_init(struct gpiolcd_display *lcd)
{
	gpiolcd_hrtimer_setup(&lcd->scroll_timer, step_due);
	INIT_WORK(&lcd->scroll, scroll);
}

/* Returns NULL for want of memory. */
struct gpiolcd_row *gpiolcd_scrolling_get(struct gpiolcd_display *lcd, unsigned int index)
{
	if (!lcd->rows[index])
		lcd->rows[index] = kzalloc(sizeof(*lcd->rows[index]), GFP_KERNEL);
	if (lcd->rows[index])
		lcd->rows[index]->index = index;

	return lcd->rows[index];
}

/* Call after changing the setting, and before the screen is submitted. */
void gpiolcd_scrolling_retime(struct gpiolcd_display *lcd)
{
	if (lcd->scrolling && hrtimer_try_to_cancel(&lcd->scroll_timer) > 0)
		lcd->scrolling = false;
}
