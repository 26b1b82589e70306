/* SPDX-License-Identifier: GPL-2.0-only */
/* The line of a row node, which may be longer than the row and move through it. */
#ifndef GPIOLCD_ROW_H
#define GPIOLCD_ROW_H

#include "screen/screen.h"
#include "screen/words.h"

/* A scrolling line pauses at each of its ends for this many steps. */
#define GPIOLCD_PAUSE_STEPS	4

/**
 * struct gpiolcd_row - a row's line; in use only while the screen points to it
 * @index: the row
 * @cells: the line, as far as it has been written, without blanks at the end
 * @length: of @cells
 * @pinned: its first cell does not scroll
 * @ended: no more will be added to the line
 * @is_new_line: the line has proved not to be an update of the last one
 * @keeps_old_text: the line looks like the start of an update, so the old text stays for one step
 * @step: how far it has come in its cycle of pause, scroll and pause
 * @cycle_length: the length of line that the cycle goes by. Until the line has
 *		  ended, that is at least the length of the last one.
 * @words: the words of the last line that ended
 *
 * A line that differs from the last in a few words only, such as a title with a running
 * time, is an update. It scrolls on from where the last one was.
 */
struct gpiolcd_row {
	unsigned int index;
	u32 cells[GPIOLCD_MAX_ROW_TEXT];
	unsigned int length;
	bool pinned;
	bool ended;
	bool is_new_line;
	bool keeps_old_text;
	unsigned int step;
	unsigned int cycle_length;
	struct gpiolcd_words words;
};

void gpiolcd_row_write(struct gpiolcd_row *row, struct gpiolcd_screen *screen, const u32 *cells,
		       unsigned int length);
void gpiolcd_row_end(struct gpiolcd_row *row, struct gpiolcd_screen *screen);
void gpiolcd_row_step(struct gpiolcd_row *row, struct gpiolcd_screen *screen);
void gpiolcd_row_rewind(struct gpiolcd_row *row, struct gpiolcd_screen *screen);

/* Returns the row if its line is too long for the glass, and otherwise NULL. */
static inline struct gpiolcd_row *gpiolcd_long_row(const struct gpiolcd_screen *screen,
						   unsigned int index)
{
	struct gpiolcd_row *row = screen->rows[index];

	return row && row->cycle_length > screen->geo->cols ? row : NULL;
}

#endif
