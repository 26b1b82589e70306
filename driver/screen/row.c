// SPDX-License-Identifier: GPL-2.0-only
#include <linux/minmax.h>
#include <linux/string.h>

#include "screen/row.h"

/* An update may change one word in this many, and always one. */
#define WORDS_PER_CHANGE 4

/* Only the cells that can be seen go into the screen. */
static void show(struct gpiolcd_row *row, struct gpiolcd_screen *screen)
{
	unsigned int count = min(row->length, screen->geo->cols), offset = 0;
	u32 *cells;

	if (row->step > GPIOLCD_REST_STEPS)
		offset = min(row->step - GPIOLCD_REST_STEPS, row->length - count);

	gpiolcd_screen_erase(screen, row->index, count, GPIOLCD_MAX_LINE);
	cells = gpiolcd_screen_edit(screen, row->index);
	memcpy(cells, row->cells + offset, count * sizeof(*cells));
	if (row->pinned && count)
		cells[0] = row->cells[0];
	screen->rows[row->index] = row;
	screen->owned &= ~BIT(row->index);
	row->awaited = false;
}

static void start_round(struct gpiolcd_row *row)
{
	row->round_length = row->length;
	row->step = 0;
}

/*
 * Start afresh unless the line is an update of the last; words that are missing
 * may still come until it has ended. Returns how many words are new.
 */
static unsigned int compare(struct gpiolcd_row *row, const struct gpiolcd_screen *screen)
{
	unsigned int count, shared, most, changed;
	bool too_early;

	shared = gpiolcd_words_shared(&row->words, row->cells, row->length, &count);
	most = max(count, row->words.count);
	changed = (row->ended ? most : count) - shared;
	too_early = !row->ended && row->length <= screen->geo->cols;

	if (changed > max(most / WORDS_PER_CHANGE, 1U) || (changed && !shared && !too_early)) {
		row->another = true;
		start_round(row);
	}

	return count - shared;
}

/* Take a line, or a longer part of the one that has not ended yet. */
void gpiolcd_row_write(struct gpiolcd_row *row, struct gpiolcd_screen *screen, const u32 *cells,
		       unsigned int length)
{
	bool moving = gpiolcd_long_row(screen, row->index) &&
		      screen->unseen.scrolling & BIT(row->index);

	memcpy(row->cells, cells, length * sizeof(*cells));
	row->length = length;
	row->round_length = max(row->round_length, length);
	row->another &= !row->ended;
	row->ended = false;
	if (!screen->rows[row->index]) {
		row->another = true;
		start_round(row);
	}

	row->awaited = !row->another && !compare(row, screen) && moving &&
		       length < row->round_length;
	if (!row->awaited)
		show(row, screen);
}

/* No more will be added to the line. */
void gpiolcd_row_end(struct gpiolcd_row *row, struct gpiolcd_screen *screen)
{
	if (!screen->rows[row->index] || row->ended)
		return;

	row->ended = true;
	row->round_length = row->length;
	if (!row->another)
		compare(row, screen);
	gpiolcd_words_note(&row->words, row->cells, row->length);
	show(row, screen);
}

/* These two are for a long row. */
void gpiolcd_row_step(struct gpiolcd_row *row, struct gpiolcd_screen *screen)
{
	if (++row->step > row->round_length - screen->geo->cols + 2 * GPIOLCD_REST_STEPS)
		gpiolcd_row_rewind(row, screen);
	else if (row->awaited)
		row->awaited = false;
	else
		show(row, screen);
}

void gpiolcd_row_rewind(struct gpiolcd_row *row, struct gpiolcd_screen *screen)
{
	start_round(row);
	show(row, screen);
}
