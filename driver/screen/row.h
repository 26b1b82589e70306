/* SPDX-License-Identifier: GPL-2.0-only */
/* The line of a row node, which may be longer than the row and move through it. */
#ifndef GPIOLCD_ROW_H
#define GPIOLCD_ROW_H

#include "screen/screen.h"
#include "screen/words.h"

/* How many steps more than any other place each end of a line is shown for. */
#define GPIOLCD_REST_STEPS	4

/**
 * struct gpiolcd_row - counts for nothing unless the screen points to it
 * @index: the row
 * @cells: its line, as far as that has been written, without blanks at the end
 * @length: of @cells
 * @pinned: its first cell does not scroll
 * @ended: no more will be added to the line
 * @another: the line has proved to be no update of the last
 * @awaited: it looks like the start of an update, so the next step leaves the old text
 * @step: how far it has come in its round of rest, move and rest
 * @round_length: the length that the round goes by; until the line has ended,
 *		  at least that of the last
 * @words: of the last line that ended
 */
struct gpiolcd_row {
	unsigned int index;
	u32 cells[GPIOLCD_MAX_ROW_TEXT];
	unsigned int length;
	bool pinned;
	bool ended;
	bool another;
	bool awaited;
	unsigned int step;
	unsigned int round_length;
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

	return row && row->round_length > screen->geo->cols ? row : NULL;
}

#endif
