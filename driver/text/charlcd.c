// SPDX-License-Identifier: GPL-2.0-only
/*
 * The dialect of /dev/lcd, as mainline's charlcd speaks it: ROM codes, no wrap
 * and no scroll. Its ESC [ L commands work on /dev/lcdN too.
 */
#include <linux/ctype.h>
#include <linux/kernel.h>

#include "text/dialects.h"

static const struct {
	char on;
	char off;
	u32 mode;
} switches[] = {
	{ 'D', 'd', GPIOLCD_MODE_DISPLAY },
	{ 'C', 'c', GPIOLCD_MODE_UNDERLINE },
	{ 'B', 'b', GPIOLCD_MODE_BLINK },
	{ '+', '-', GPIOLCD_MODE_BACKLIGHT },
	{ 'F', 'f', GPIOLCD_MODE_FONT_5X10 },
};

/*
 * Returns the cursor's column as mainline counts it, which is one past the last when the row is
 * full.
 */
static unsigned int get_x(const struct gpiolcd_screen *screen)
{
	return screen->cursor.col + screen->cursor.row_full;
}

/* A place that does not exist leaves the cursor where text is dropped. */
static void set_xy(struct gpiolcd_screen *screen, unsigned int x, unsigned int y)
{
	const struct gpiolcd_geometry *geo = screen->geo;
	bool outside = x >= geo->buffer_width || y >= geo->rows;

	gpiolcd_screen_move(screen, y, outside ? geo->buffer_width - 1 : x);
	screen->cursor.row_full = outside;
}

static void erase_to_end(struct gpiolcd_screen *screen)
{
	if (!screen->cursor.scroll_due)
		gpiolcd_screen_erase(screen, screen->cursor.row, get_x(screen), GPIOLCD_MAX_LINE);
}

static void step_left(struct gpiolcd_screen *screen)
{
	if (get_x(screen))
		set_xy(screen, get_x(screen) - 1, screen->cursor.row);
}

static void put_code(struct gpiolcd_screen *screen, u8 code)
{
	unsigned int x = get_x(screen), y = screen->cursor.row;

	if (x >= screen->geo->cols)
		return;

	gpiolcd_screen_edit(screen, y)[x] = GPIOLCD_CELL_CODE(code);
	if (x + 1 < screen->geo->cols)
		set_xy(screen, x + 1, y);
	else
		screen->cursor = (struct gpiolcd_cursor) { .row = y, .col = x, .row_full = true };
}

/* Obeys any run of x<number> and y<number> that ends in ';'. Anything else moves nothing. */
static void go_to(struct gpiolcd_pen *pen, const char *text)
{
	u16 x = get_x(pen->screen), y = pen->screen->cursor.row;

	while (*text != ';') {
		char axis = *text++;
		u16 *number = axis == 'x' ? &x : &y;

		if ((axis != 'x' && axis != 'y') || !isdigit(*text))
			return;
		for (*number = 0; isdigit(*text); text++)
			*number = gpiolcd_escape_digit(*number, *text);
	}
	set_xy(pen->screen, x, y);
	gpiolcd_pen_mark_placed(pen);
}

/* Takes a slot's digit, and then two hex digits for each row. Rows that are left out stay. */
static void define_glyph(struct gpiolcd_screen *screen, const char *text)
{
	unsigned int slot = *text++ - '0', digits = 0;
	u8 rows[GPIOLCD_HEIGHT_5X8] = {};

	if (slot >= GPIOLCD_SLOTS)
		return;

	for (; *text && digits < 2 * sizeof(rows); text++) {
		if (!isxdigit(*text))
			continue;
		rows[digits / 2] <<= 4;
		rows[digits++ / 2] |= isdigit(*text) ? *text - '0' : tolower(*text) - 'a' + 10;
	}
	gpiolcd_screen_define(screen, slot, rows, digits / 2);
}

static void shift(struct gpiolcd_screen *screen, int cells, bool mainline)
{
	if (mainline && gpiolcd_geometry_folded(screen->geo))
		gpiolcd_screen_shift_chip(screen, cells);
	else
		gpiolcd_screen_shift(screen, cells);
}

/* Mainline comes out of this with the cursor shown and the backlight off. */
static void reinitialise(struct gpiolcd_screen *screen)
{
	gpiolcd_screen_reset(screen, (GPIOLCD_DEFAULT_MODES & ~GPIOLCD_MODE_BACKLIGHT) |
				     GPIOLCD_MODE_UNDERLINE | GPIOLCD_MODE_BLINK);
	screen->events |= GPIOLCD_EVENT_REINIT;
}

/*
 * Obeys an ESC [ L command that leaves the text and the cursor alone. Returns whether it was such
 * a one.
 */
bool gpiolcd_charlcd_setting(struct gpiolcd_screen *screen, const char *command, bool mainline)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(switches); i++) {
		if (*command == switches[i].on || *command == switches[i].off) {
			gpiolcd_screen_set_modes(screen, switches[i].mode,
						 *command == switches[i].on);
			return true;
		}
	}

	switch (*command) {
	case '*':
		screen->events |= GPIOLCD_EVENT_FLASH;
		return true;
	case 'n':
	case 'N':
		if (screen->geo->lines <= 2)
			screen->lines = *command == 'n' ? 1 : 2;
		return true;
	case 'L':
	case 'R':
		shift(screen, *command == 'L' ? 1 : -1, mainline);
		return true;
	case 'G':
		define_glyph(screen, command + 1);
		return true;
	default:
		return false;
	}
}

/* Obeys any other ESC [ L command. */
void gpiolcd_charlcd_edit(struct gpiolcd_pen *pen, const char *command)
{
	struct gpiolcd_screen *screen = pen->screen;

	switch (*command) {
	case 'l':
		step_left(screen);
		gpiolcd_pen_mark_placed(pen);
		break;
	case 'r':
		if (get_x(screen) < screen->geo->cols)
			set_xy(screen, get_x(screen) + 1, screen->cursor.row);
		gpiolcd_pen_mark_placed(pen);
		break;
	case 'k':
		erase_to_end(screen);
		break;
	case 'I':
		reinitialise(screen);
		gpiolcd_pen_mark_placed(pen);
		break;
	case 'x':
	case 'y':
		go_to(pen, command);
		break;
	}
}

static void handle_text(struct gpiolcd_screen *screen, u8 byte)
{
	switch (byte) {
	case '\b':
		step_left(screen);
		gpiolcd_screen_erase(screen, screen->cursor.row, get_x(screen), get_x(screen) + 1);
		break;
	case '\f':
		gpiolcd_screen_clear(screen);
		set_xy(screen, 0, 0);
		break;
	case '\n':
		erase_to_end(screen);
		set_xy(screen, 0, (screen->cursor.row + 1) % screen->geo->rows);
		break;
	case '\r':
		set_xy(screen, 0, screen->cursor.row);
		break;
	default:
		put_code(screen, byte == '\t' ? ' ' : byte);
	}
}

/* Obeys a byte of text, or a CSI sequence, that was written to /dev/lcd. */
void gpiolcd_charlcd_handle(struct gpiolcd_pen *pen, const struct gpiolcd_escape *esc,
			    enum gpiolcd_token token, u8 byte)
{
	bool csi = token == GPIOLCD_TOKEN_CSI && !esc->last;

	if (token == GPIOLCD_TOKEN_TEXT)
		handle_text(pen->screen, byte);
	else if (csi && byte == 'J' && esc->params[0] == 2)
		handle_text(pen->screen, '\f');
	else if (csi && byte == 'H' && !esc->params[0])
		set_xy(pen->screen, 0, 0);
}
