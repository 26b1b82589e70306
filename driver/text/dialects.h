/* SPDX-License-Identifier: GPL-2.0-only */
/* What text and escapes mean. A handler takes a token, and the byte that ended it. */
#ifndef GPIOLCD_DIALECTS_H
#define GPIOLCD_DIALECTS_H

#include "screen/row.h"
#include "text/escape.h"
#include "text/pen.h"

/* terminal.c: /dev/lcdN */
void gpiolcd_terminal_put_cell(struct gpiolcd_pen *pen, u32 cell);
void gpiolcd_terminal_put(struct gpiolcd_pen *pen, u32 c);
void gpiolcd_terminal_handle(struct gpiolcd_pen *pen, const struct gpiolcd_escape *esc,
			     enum gpiolcd_token token, u8 byte);
void gpiolcd_terminal_set_modes(struct gpiolcd_screen *screen, const struct gpiolcd_escape *esc,
				u8 final);

/* charlcd.c: /dev/lcd, and the commands after ESC [ L */
void gpiolcd_charlcd_handle(struct gpiolcd_pen *pen, const struct gpiolcd_escape *esc,
			    enum gpiolcd_token token, u8 byte);
bool gpiolcd_charlcd_setting(struct gpiolcd_screen *screen, const char *command, bool mainline);
void gpiolcd_charlcd_edit(struct gpiolcd_pen *pen, const char *command);

/**
 * struct gpiolcd_draft - the line that a file is writing to a row node
 * @row: where it goes
 * @cells: the line so far
 * @length: of @cells
 * @col: where the next cell goes
 * @returned: the next text starts the line afresh
 * @changed: @row has not seen it as it is now
 * @shown: @row has seen some of it
 */
struct gpiolcd_draft {
	struct gpiolcd_row *row;
	u32 cells[GPIOLCD_MAX_ROW_TEXT];
	unsigned int length;
	unsigned int col;
	bool returned;
	bool changed;
	bool shown;
};

/* draft.c: /dev/lcdNrowM, which takes only text */
void gpiolcd_draft_put(struct gpiolcd_pen *pen, struct gpiolcd_draft *draft, u32 c);
void gpiolcd_draft_handle(struct gpiolcd_pen *pen, struct gpiolcd_draft *draft, u8 byte);
void gpiolcd_draft_pause(struct gpiolcd_pen *pen, struct gpiolcd_draft *draft);

#endif
