/* SPDX-License-Identifier: GPL-2.0-only */
/* The line of a row node, which may be longer than the row and move through it. */
#ifndef GPIOLCD_SCROLLER_H
#define GPIOLCD_SCROLLER_H

#include "screen/screen.h"

struct gpiolcd_line {
	u32 cells[GPIOLCD_MAX_ROW_TEXT];
	unsigned int length;
};

/**
 * struct gpiolcd_scroller - counts for nothing unless the screen has kept its row
 * @row: the row
 * @line: its text
 * @step: how far a line has come in its round of rest, move and rest
 * @round_length: the length of that line. One that is only partly written yet
 *		  may differ, and then shows its start.
 */
struct gpiolcd_scroller {
	unsigned int row;
	struct gpiolcd_line line;
	unsigned int step;
	unsigned int round_length;
};

void gpiolcd_scroller_set(struct gpiolcd_scroller *scroller, struct gpiolcd_screen *screen,
			  const struct gpiolcd_line *line, bool complete);
void gpiolcd_scroller_complete(struct gpiolcd_scroller *scroller);
void gpiolcd_scroller_step(struct gpiolcd_scroller *scroller, struct gpiolcd_screen *screen);
void gpiolcd_scroller_rewind(struct gpiolcd_scroller *scroller, struct gpiolcd_screen *screen);

static inline bool gpiolcd_scroller_moves(const struct gpiolcd_scroller *scroller,
					  const struct gpiolcd_screen *screen)
{
	return screen->kept & BIT(scroller->row) && scroller->line.length > screen->geo->cols;
}

#endif
