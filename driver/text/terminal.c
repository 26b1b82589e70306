// SPDX-License-Identifier: GPL-2.0-only
/* The dialect of /dev/lcdN: a small ECMA-48 terminal. */
#include <linux/minmax.h>

#include "charset/charset.h"
#include "text/writer.h"

#define DEL			0x7f
#define PRIVATE_MODE_WRAP	7
#define PRIVATE_MODE_BLINK	12
#define PRIVATE_MODE_CURSOR	25

enum { ERASE_AFTER, ERASE_BEFORE, ERASE_ALL };

static void start_text(struct gpiolcd_writer *writer)
{
	if (writer->replace && !writer->returned)
		gpiolcd_screen_clear(writer->screen);
	writer->replace = false;
	writer->letter = 0;
}

static void put_cell(struct gpiolcd_writer *writer, u32 cell)
{
	int index;

	start_text(writer);
	index = gpiolcd_screen_put(writer->screen, cell);
	if (index >= 0) {
		writer->letter = cell;
		writer->letter_index = index;
	}
}

/* Another file may have written over the letter since. */
static void join_accent(struct gpiolcd_writer *writer, u32 accent)
{
	u32 *cell = &writer->screen->cells[writer->letter_index];

	if (*cell == writer->letter) {
		writer->letter = gpiolcd_charset_compose(writer->letter, accent);
		*cell = writer->letter;
	}
}

void gpiolcd_terminal_put(struct gpiolcd_writer *writer, u32 c)
{
	u32 cells[2];
	unsigned int count = gpiolcd_charset_spell(c, cells);

	if (!count)
		join_accent(writer, c);
	for (unsigned int i = 0; i < count; i++)
		put_cell(writer, cells[i]);
}

/* With wrap on, the edge of the glass is the edge for escapes. */
static void move(struct gpiolcd_writer *writer, int row, int col)
{
	struct gpiolcd_screen *screen = writer->screen;

	if (screen->modes & GPIOLCD_MODE_WRAP)
		col = min_t(int, col, screen->geo->cols - 1);
	gpiolcd_screen_move(screen, row, col);
	gpiolcd_writer_placed(writer);
}

static void clear(struct gpiolcd_writer *writer)
{
	gpiolcd_screen_clear(writer->screen);
	gpiolcd_writer_placed(writer);
}

static void restore_cursor(struct gpiolcd_writer *writer)
{
	writer->screen->cursor = writer->saved;
	gpiolcd_writer_placed(writer);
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

static void erase_in_screen(struct gpiolcd_writer *writer, unsigned int part)
{
	struct gpiolcd_screen *screen = writer->screen;
	unsigned int here = screen->cursor.row + screen->cursor.scroll_due;

	if (part == ERASE_ALL)
		clear(writer);
	if (part >= ERASE_ALL)
		return;

	erase_in_row(screen, part);
	for (unsigned int row = 0; row < screen->geo->rows; row++)
		if (part == ERASE_AFTER ? row > here : row < here)
			gpiolcd_screen_erase(screen, row, 0, GPIOLCD_MAX_LINE);

	/* ESC [ H ESC [ J is how many programs clear. */
	if (part == ERASE_AFTER && !here && !erase_start(&screen->cursor))
		screen->events |= GPIOLCD_EVENT_CLEARED;
}

static void handle_csi(struct gpiolcd_writer *writer, u8 final)
{
	struct gpiolcd_screen *screen = writer->screen;
	const u16 *params = writer->escape.params;
	unsigned int start = erase_start(&screen->cursor);
	int row = screen->cursor.row + screen->cursor.scroll_due;
	int col = screen->cursor.col;
	int n = params[0] ?: 1;

	switch (final) {
	case 'A':
		return move(writer, row - n, col);
	case 'B':
	case 'e':
		return move(writer, row + n, col);
	case 'C':
	case 'a':
		return move(writer, row, col + n);
	case 'D':
		return move(writer, row, col - n);
	case 'E':
		return move(writer, row + n, 0);
	case 'F':
		return move(writer, row - n, 0);
	case 'G':
	case '`':
		return move(writer, row, n - 1);
	case 'd':
		return move(writer, n - 1, col);
	case 'H':
	case 'f':
		return move(writer, n - 1, params[1] - 1);
	case 'J':
		return erase_in_screen(writer, params[0]);
	case 'K':
		return erase_in_row(screen, params[0]);
	case 'X':
		return gpiolcd_screen_erase(screen, screen->cursor.row, start, start + n);
	case 'u':
		return restore_cursor(writer);
	case 's':
		writer->saved = screen->cursor;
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

static void handle_esc(struct gpiolcd_writer *writer, u8 final)
{
	switch (final) {
	case '7':
		writer->saved = writer->screen->cursor;
		break;
	case '8':
		restore_cursor(writer);
		break;
	case 'c':
		gpiolcd_screen_reset(writer->screen, GPIOLCD_DEFAULT_MODES);
		gpiolcd_writer_placed(writer);
		writer->saved = writer->cursor;
		writer->raw = false;
		break;
	}
}

static void handle_text(struct gpiolcd_writer *writer, u8 byte)
{
	struct gpiolcd_screen *screen = writer->screen;
	struct gpiolcd_cursor *cursor = &screen->cursor;
	int back = screen->modes & GPIOLCD_MODE_RIGHT_TO_LEFT ? 1 : -1;

	switch (byte) {
	case '\b':
		if (!cursor->scroll_due)
			gpiolcd_screen_move(screen, cursor->row,
					    cursor->col + (cursor->row_full ? 0 : back));
		writer->replace = false;
		break;
	case '\r':
		gpiolcd_screen_return(screen);
		writer->returned = true;
		break;
	case '\t':
		start_text(writer);
		gpiolcd_screen_tab(screen);
		break;
	case '\n':
		writer->returned = false;
		start_text(writer);
		gpiolcd_screen_newline(screen);
		break;
	case '\f':
		clear(writer);
		break;
	default:
		if (writer->raw || byte < GPIOLCD_SLOTS || byte == DEL)
			put_cell(writer, GPIOLCD_CELL_CODE(byte));
		else if (byte >= ' ')
			put_cell(writer, byte);
	}
}

void gpiolcd_terminal_handle(struct gpiolcd_writer *writer, enum gpiolcd_token token, u8 byte)
{
	const struct gpiolcd_escape *esc = &writer->escape;

	if (token == GPIOLCD_TOKEN_TEXT)
		handle_text(writer, byte);
	else if (token == GPIOLCD_TOKEN_ESC)
		handle_esc(writer, byte);
	else if (token == GPIOLCD_TOKEN_CSI)
		handle_csi(writer, byte);
	else if (byte == 'h' || byte == 'l')
		for (unsigned int i = 0; i <= esc->last; i++)
			set_private_mode(writer->screen, esc->params[i], byte == 'h');
}
