// SPDX-License-Identifier: GPL-2.0-only
/* The dialect of /dev/lcdNrowM: each line replaces the row, and touches no other. */
#include "text/dialects.h"

static void start_line(struct gpiolcd_pen *pen, struct gpiolcd_draft *draft)
{
	draft->length = 0;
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
	draft->cells[draft->col++] = cell;
	if (draft->length < draft->col)
		draft->length = draft->col;
	draft->changed = true;
}

/* Adds a character to the line. */
void gpiolcd_draft_put(struct gpiolcd_pen *pen, struct gpiolcd_draft *draft, u32 c)
{
	u32 cells[GPIOLCD_MAX_SPELLING], letter = pen->speller.letter;
	unsigned int count = gpiolcd_charset_spell(&pen->speller, pen->screen->rom, c, cells);

	if (!count && letter != pen->speller.letter) {
		draft->cells[draft->col - 1] = pen->speller.letter;
		draft->changed = true;
	}
	for (unsigned int i = 0; i < count; i++)
		put_cell(pen, draft, cells[i]);
}

static bool is_blank(u32 cell)
{
	return gpiolcd_is_blank(cell) || (cell > '~' && gpiolcd_charset_look_alike(cell) == ' ');
}

/* Gives the row the line so far, without the blanks at its end. */
static void show_draft(struct gpiolcd_pen *pen, struct gpiolcd_draft *draft, bool ended)
{
	unsigned int length = draft->length;

	while (length && is_blank(draft->cells[length - 1]))
		length--;

	if (!draft->shown)
		gpiolcd_row_end(draft->row, pen->screen);
	gpiolcd_row_write(draft->row, pen->screen, draft->cells, length);
	if (ended)
		gpiolcd_row_end(draft->row, pen->screen);
}

/* Obeys a byte that is ASCII, or one of the chip's codes in raw mode. */
void gpiolcd_draft_handle(struct gpiolcd_pen *pen, struct gpiolcd_draft *draft, u8 byte)
{
	switch (byte) {
	case '\b':
		if (draft->col)
			draft->col--;
		pen->speller.letter = 0;
		break;
	case '\t':
		do
			put_cell(pen, draft, ' ');
		while (draft->col % GPIOLCD_TAB_WIDTH);
		break;
	case '\n':
		show_draft(pen, draft, true);
		start_line(pen, draft);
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

/*
 * Call when a write has ended within a line. That is shown, but like a cleared screen it is held
 * back for a moment, since the rest may soon follow.
 */
void gpiolcd_draft_pause(struct gpiolcd_pen *pen, struct gpiolcd_draft *draft)
{
	if (!draft->changed)
		return;

	show_draft(pen, draft, draft->returned);
	if (!draft->shown)
		pen->screen->events |= GPIOLCD_EVENT_CLEARED;
	draft->changed = false;
	draft->shown = true;
}
