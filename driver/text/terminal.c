// SPDX-License-Identifier: GPL-2.0-only
/* The dialect of /dev/lcdN: a small ECMA-48 terminal. */
#include <linux/minmax.h>

#include "text/dialects.h"

#define PRIVATE_MODE_WRAP	7
#define PRIVATE_MODE_BLINK	12
#define PRIVATE_MODE_CURSOR	25

enum { ERASE_AFTER, ERASE_BEFORE, ERASE_ALL };

static void start_text(struct gpiolcd_pen *pen)
{
	if (pen->replace && !pen->returned)
		gpiolcd_screen_clear(pen->screen);
	pen->replace = false;
	pen->speller.letter = 0;
}

/* Writes one cell at the cursor. A file that was opened with O_TRUNC clears the screen first. */
void gpiolcd_terminal_put_cell(struct gpiolcd_pen *pen, u32 cell)
{
	int index;

	start_text(pen);
	index = gpiolcd_screen_put(pen->screen, cell);
	if (index >= 0) {
		pen->speller.letter = cell;
		pen->letter_index = index;
	}
}

/* Writes a character, which may take several cells, or none if it is an accent. */
void gpiolcd_terminal_put(struct gpiolcd_pen *pen, u32 c)
{
	u32 cells[GPIOLCD_MAX_SPELLING], letter = pen->speller.letter;
	u32 *last = &pen->screen->cells[pen->letter_index];
	unsigned int count = gpiolcd_charset_spell(&pen->speller, pen->screen->rom, c, cells);

	/* Another file may have written over the letter since. */
	if (!count && *last == letter)
		*last = pen->speller.letter;
	for (unsigned int i = 0; i < count; i++)
		gpiolcd_terminal_put_cell(pen, cells[i]);
}

/* With wrap on, the edge of the glass is the edge for escapes. */
static void move_cursor(struct gpiolcd_pen *pen, int row, int col)
{
	struct gpiolcd_screen *screen = pen->screen;

	if (screen->modes & GPIOLCD_MODE_WRAP)
		col = min_t(int, col, screen->geo->cols - 1);
	gpiolcd_screen_move(screen, row, col);
	gpiolcd_pen_mark_placed(pen);
}

static void clear_screen(struct gpiolcd_pen *pen)
{
	gpiolcd_screen_clear(pen->screen);
	gpiolcd_pen_mark_placed(pen);
}

static void restore_cursor(struct gpiolcd_pen *pen)
{
	pen->screen->cursor = pen->saved;
	gpiolcd_pen_mark_placed(pen);
}

/*
 * A cursor that waits to wrap or scroll rests on finished text. Erasing "from
 * the cursor on" spares it: grep ends each coloured match with ESC [ K.
 */
static unsigned int erase_start(const struct gpiolcd_cursor *cursor)
{
	return cursor->scroll_due ? GPIOLCD_MAX_LINE : cursor->col + cursor->row_full;
}

static void erase_in_row(struct gpiolcd_screen *screen, unsigned int part)
{
	const struct gpiolcd_cursor *cursor = &screen->cursor;

	if (part == ERASE_AFTER)
		gpiolcd_screen_erase(screen, cursor->row, erase_start(cursor), GPIOLCD_MAX_LINE);
	else if (part <= ERASE_ALL && !cursor->scroll_due)
		gpiolcd_screen_erase(screen, cursor->row, 0,
				     part == ERASE_ALL ? GPIOLCD_MAX_LINE : cursor->col + 1);
}

static void erase_in_screen(struct gpiolcd_pen *pen, unsigned int part)
{
	struct gpiolcd_screen *screen = pen->screen;
	unsigned int cursor_row = screen->cursor.row + screen->cursor.scroll_due;

	if (part == ERASE_ALL)
		clear_screen(pen);
	if (part >= ERASE_ALL)
		return;

	erase_in_row(screen, part);
	for (unsigned int row = 0; row < screen->geo->rows; row++)
		if (part == ERASE_AFTER ? row > cursor_row : row < cursor_row)
			gpiolcd_screen_erase(screen, row, 0, GPIOLCD_MAX_LINE);

	/* ESC [ H ESC [ J is how many programs clear. */
	if (part == ERASE_AFTER && !cursor_row && !erase_start(&screen->cursor))
		gpiolcd_screen_mark_cleared(screen);
}

static void handle_csi(struct gpiolcd_pen *pen, const u16 *params, u8 final)
{
	struct gpiolcd_screen *screen = pen->screen;
	unsigned int start = erase_start(&screen->cursor);
	int row = screen->cursor.row + screen->cursor.scroll_due;
	int col = screen->cursor.col;
	int n = params[0] ?: 1;

	switch (final) {
	case 'A':
		return move_cursor(pen, row - n, col);
	case 'B':
	case 'e':
		return move_cursor(pen, row + n, col);
	case 'C':
	case 'a':
		return move_cursor(pen, row, col + n);
	case 'D':
		return move_cursor(pen, row, col - n);
	case 'E':
		return move_cursor(pen, row + n, 0);
	case 'F':
		return move_cursor(pen, row - n, 0);
	case 'G':
	case '`':
		return move_cursor(pen, row, n - 1);
	case 'd':
		return move_cursor(pen, n - 1, col);
	case 'H':
	case 'f':
		return move_cursor(pen, n - 1, params[1] - 1);
	case 'J':
		return erase_in_screen(pen, params[0]);
	case 'K':
		return erase_in_row(screen, params[0]);
	case 'X':
		return gpiolcd_screen_erase(screen, screen->cursor.row, start, start + n);
	case 'u':
		return restore_cursor(pen);
	case 's':
		pen->saved = screen->cursor;
	}
}

static void set_private_mode(struct gpiolcd_screen *screen, unsigned int mode, bool on)
{
	if (mode == PRIVATE_MODE_WRAP)
		gpiolcd_screen_set_modes(screen, GPIOLCD_MODE_WRAP, on);
	if (mode == PRIVATE_MODE_CURSOR)
		gpiolcd_screen_set_modes(screen, GPIOLCD_MODE_UNDERLINE, on);
	if (mode == PRIVATE_MODE_BLINK || (mode == PRIVATE_MODE_CURSOR && !on))
		gpiolcd_screen_set_modes(screen, GPIOLCD_MODE_BLINK, on);
}

static void handle_esc(struct gpiolcd_pen *pen, u8 final)
{
	switch (final) {
	case '7':
		pen->saved = pen->screen->cursor;
		break;
	case '8':
		restore_cursor(pen);
		break;
	case 'c':
		gpiolcd_screen_reset(pen->screen, GPIOLCD_DEFAULT_MODES);
		gpiolcd_pen_mark_placed(pen);
		pen->saved = pen->cursor;
		pen->raw = false;
		break;
	}
}

static void handle_text(struct gpiolcd_pen *pen, u8 byte)
{
	struct gpiolcd_screen *screen = pen->screen;
	struct gpiolcd_cursor *cursor = &screen->cursor;
	int back = screen->modes & GPIOLCD_MODE_RIGHT_TO_LEFT ? 1 : -1;

	switch (byte) {
	case '\b':
		if (!cursor->scroll_due)
			gpiolcd_screen_move(screen, cursor->row,
					    cursor->col + (cursor->row_full ? 0 : back));
		pen->replace = false;
		break;
	case '\r':
		gpiolcd_screen_return(screen);
		pen->returned = true;
		break;
	case '\t':
		start_text(pen);
		gpiolcd_screen_tab(screen);
		break;
	case '\n':
		pen->returned = false;
		start_text(pen);
		gpiolcd_screen_newline(screen);
		break;
	case '\f':
		clear_screen(pen);
		break;
	default:
		if (gpiolcd_pen_cell(pen, byte))
			gpiolcd_terminal_put_cell(pen, gpiolcd_pen_cell(pen, byte));
	}
}

/* Obeys an ASCII byte, or the sequence that it ends, that was written to /dev/lcdN. */
void gpiolcd_terminal_handle(struct gpiolcd_pen *pen, const struct gpiolcd_escape *esc,
			     enum gpiolcd_token token, u8 byte)
{
	if (token == GPIOLCD_TOKEN_TEXT)
		handle_text(pen, byte);
	else if (token == GPIOLCD_TOKEN_ESC)
		handle_esc(pen, byte);
	else
		handle_csi(pen, esc->params, byte);
}

/* Obeys a sequence that starts with ESC [ ?. */
void gpiolcd_terminal_set_modes(struct gpiolcd_screen *screen, const struct gpiolcd_escape *esc,
				u8 final)
{
	for (unsigned int i = 0; i <= esc->last && (final == 'h' || final == 'l'); i++)
		set_private_mode(screen, esc->params[i], final == 'h');
}
