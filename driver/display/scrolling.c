// SPDX-License-Identifier: GPL-2.0-only
/* The timer that moves long lines through their rows. It runs only while there is one. */
#include <linux/slab.h>

#include "compat.h"
#include "display/display.h"

static bool moves(struct gpiolcd_display *lcd, unsigned int row)
{
	return lcd->scrollers[row] && gpiolcd_scroller_moves(lcd->scrollers[row], &lcd->screen);
}

static void scroll(struct work_struct *work)
{
	struct gpiolcd_display *lcd = container_of(work, struct gpiolcd_display, scroll);

	if (gpiolcd_display_lock(lcd))
		return;

	for (unsigned int row = 0; row < GPIOLCD_MAX_ROWS; row++)
		if (moves(lcd, row) && READ_ONCE(lcd->config.scroll_step_ms))
			gpiolcd_scroller_step(lcd->scrollers[row], &lcd->screen);
	lcd->scrolling = false;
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
struct gpiolcd_scroller *gpiolcd_scrolling_get(struct gpiolcd_display *lcd, unsigned int row)
{
	if (!lcd->scrollers[row])
		lcd->scrollers[row] = kzalloc(sizeof(*lcd->scrollers[row]), GFP_KERNEL);
	if (lcd->scrollers[row])
		lcd->scrollers[row]->row = row;

	return lcd->scrollers[row];
}

static void stop_timer(struct gpiolcd_display *lcd)
{
	if (lcd->scrolling && hrtimer_try_to_cancel(&lcd->scroll_timer) > 0)
		lcd->scrolling = false;
}

/* Call after changing the screen. */
void gpiolcd_scrolling_update(struct gpiolcd_display *lcd)
{
	u32 ms = READ_ONCE(lcd->config.scroll_step_ms);
	bool wanted = false;

	for (unsigned int row = 0; row < GPIOLCD_MAX_ROWS; row++)
		wanted |= ms && moves(lcd, row);

	if (!wanted) {
		stop_timer(lcd);
	} else if (!lcd->scrolling) {
		lcd->scrolling = true;
		hrtimer_start(&lcd->scroll_timer, ms_to_ktime(ms), HRTIMER_MODE_REL);
	}
}

/* Call after changing the setting, and before the screen is let go. */
void gpiolcd_scrolling_retime(struct gpiolcd_display *lcd)
{
	stop_timer(lcd);
	for (unsigned int row = 0; row < GPIOLCD_MAX_ROWS; row++)
		if (moves(lcd, row) && !READ_ONCE(lcd->config.scroll_step_ms))
			gpiolcd_scroller_rewind(lcd->scrollers[row], &lcd->screen);
}
