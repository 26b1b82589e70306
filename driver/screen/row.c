// SPDX-License-Identifier: GPL-2.0-only
#include <linux/minmax.h>
#include <linux/string.h>

#include "screen/row.h"

/* An update may change one word in this many, and always one. */
#define WORDS_PER_CHANGE 4

/* Copies the part of the line that is in view now into the screen. */
static void show_window(struct gpiolcd_row *row, struct gpiolcd_screen *screen)
{
	unsigned int count = min(row->length, screen->geo->cols), offset = 0;
	u32 *cells;

	if (row->step > GPIOLCD_PAUSE_STEPS)
		offset = min(row->step - GPIOLCD_PAUSE_STEPS, row->length - count);

	gpiolcd_screen_erase(screen, row->index, count, GPIOLCD_MAX_LINE);
	cells = gpiolcd_screen_edit(screen, row->index);
	memcpy(cells, row->cells + offset, count * sizeof(*cells));
	if (row->pinned && count)
		cells[0] = row->cells[0];
	screen->rows[row->index] = row;
	screen->owned &= ~BIT(row->index);
	row->keeps_old_text = false;
}

static void restart_cycle(struct gpiolcd_row *row)
{
	row->cycle_length = row->length;
	row->step = 0;
}

/*
 * Restarts the scrolling unless the line is an update of the last. Until the line has ended, words
 * that it lacks may still come. Returns how many of its words are new.
 */
static unsigned int compare_with_last(struct gpiolcd_row *row, const struct gpiolcd_screen *screen)
{
	unsigned int count, shared, total, changed;
	bool too_early;

	shared = gpiolcd_words_in_common(&row->words, row->cells, row->length, &count);
	total = max(count, row->words.count);
	changed = (row->ended ? total : count) - shared;
	too_early = !row->ended && row->length <= screen->geo->cols;

	if (changed > max(total / WORDS_PER_CHANGE, 1U) || (changed && !shared && !too_early)) {
		row->is_new_line = true;
		restart_cycle(row);
	}

	return count - shared;
}

/* Shows a line in its row. @cells may also be a longer start of a line that has not ended yet. */
void gpiolcd_row_write(struct gpiolcd_row *row, struct gpiolcd_screen *screen, const u32 *cells,
		       unsigned int length)
{
	bool moving = gpiolcd_long_row(screen, row->index) &&
		      screen->summary.scrolling & BIT(row->index);

	memcpy(row->cells, cells, length * sizeof(*cells));
	row->length = length;
	row->cycle_length = max(row->cycle_length, length);
	row->is_new_line &= !row->ended;
	row->ended = false;
	if (!screen->rows[row->index]) {
		row->is_new_line = true;
		restart_cycle(row);
	}

	row->keeps_old_text = !row->is_new_line && !compare_with_last(row, screen) && moving &&
		       length < row->cycle_length;
	if (!row->keeps_old_text)
		show_window(row, screen);
}

/* Call when no more will be added to the line. */
void gpiolcd_row_end(struct gpiolcd_row *row, struct gpiolcd_screen *screen)
{
	if (!screen->rows[row->index] || row->ended)
		return;

	row->ended = true;
	row->cycle_length = row->length;
	if (!row->is_new_line)
		compare_with_last(row, screen);
	gpiolcd_words_record(&row->words, row->cells, row->length);
	show_window(row, screen);
}

/* Scrolls a line that is too long for its row by one step. */
void gpiolcd_row_step(struct gpiolcd_row *row, struct gpiolcd_screen *screen)
{
	if (++row->step > row->cycle_length - screen->geo->cols + 2 * GPIOLCD_PAUSE_STEPS)
		gpiolcd_row_rewind(row, screen);
	else if (row->keeps_old_text)
		row->keeps_old_text = false;
	else
		show_window(row, screen);
}

/* Shows the start of a line that is too long for its row. */
void gpiolcd_row_rewind(struct gpiolcd_row *row, struct gpiolcd_screen *screen)
{
	restart_cycle(row);
	show_window(row, screen);
}
