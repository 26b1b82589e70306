// SPDX-License-Identifier: GPL-2.0-only
/* The dialect of /dev/lcdNrowM: each line replaces the row, and touches no other. */
#include "text/dialects.h"

static void start_line(struct gpiolcd_pen *pen, struct gpiolcd_draft *draft)
{
	draft->line.length = 0;
	draft->col = 0;
	draft->returned = false;
	draft->changed = false;
	draft->shown = false;
	pen->speller.letter = 0;
}

static void put_cell(struct gpiolcd_pen *pen, struct gpiolcd_draft *draft, u32 cell)
{
	if (draft->returned)
		start_line(pen, draft);

	pen->speller.letter = 0;
	if (draft->col == GPIOLCD_MAX_ROW_TEXT)
		return;

	pen->speller.letter = cell;
	draft->line.cells[draft->col++] = cell;
	if (draft->line.length < draft->col)
		draft->line.length = draft->col;
	draft->changed = true;
}

void gpiolcd_row_put(struct gpiolcd_pen *pen, struct gpiolcd_draft *draft, u32 c)
{
	u32 cells[GPIOLCD_LONGEST_SPELLING], letter = pen->speller.letter;
	unsigned int count = gpiolcd_charset_spell(&pen->speller, pen->screen->rom, c, cells);

	if (!count && letter != pen->speller.letter) {
		draft->line.cells[draft->col - 1] = pen->speller.letter;
		draft->changed = true;
	}
	for (unsigned int i = 0; i < count; i++)
		put_cell(pen, draft, cells[i]);
}

static void end_line(struct gpiolcd_pen *pen, struct gpiolcd_draft *draft)
{
	gpiolcd_scroller_set(draft->scroller, pen->screen, &draft->line, true);
	start_line(pen, draft);
}

void gpiolcd_row_handle(struct gpiolcd_pen *pen, struct gpiolcd_draft *draft, u8 byte)
{
	switch (byte) {
	case '\b':
		draft->col -= draft->col > 0;
		pen->speller.letter = 0;
		break;
	case '\t':
		do
			put_cell(pen, draft, ' ');
		while (draft->col % GPIOLCD_TAB_WIDTH);
		break;
	case '\n':
		end_line(pen, draft);
		break;
	case '\f':
		start_line(pen, draft);
		draft->changed = true;
		break;
	case '\r':
		draft->returned = true;
		pen->speller.letter = 0;
		break;
	default:
		if (gpiolcd_pen_cell(pen, byte))
			put_cell(pen, draft, gpiolcd_pen_cell(pen, byte));
	}
}

/* A write has ended within a line. Like a cleared screen, its start may soon be followed. */
void gpiolcd_row_pause(struct gpiolcd_pen *pen, struct gpiolcd_draft *draft)
{
	if (!draft->changed)
		return;

	gpiolcd_scroller_set(draft->scroller, pen->screen, &draft->line, draft->returned);
	if (!draft->shown)
		pen->screen->events |= GPIOLCD_EVENT_CLEARED;
	draft->changed = false;
	draft->shown = true;
}
