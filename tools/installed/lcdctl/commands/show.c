// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl show: the glass in a box, and under it the user's glyphs that it has. */
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "charset/charset.h"
#include "lcdctl.h"

#define SUBSCRIPT_ZERO		0x2080
#define UNKNOWN_CHAR		0xfffd
#define SECOND_LINE		0x40
#define FIRST_KANA_CODE		0xa1
#define FIRST_HALFWIDTH_KANA	0xff61
#define UPPER_QUARTER_BLOCK	0x1fb82

struct view {
	u32 wanted[GPIOLCD_MAX_ROWS][GPIOLCD_MAX_LINE];
	u8 codes[GPIOLCD_MAX_ROWS][GPIOLCD_MAX_LINE];
	u8 cgram[GPIOLCD_CGRAM_SIZE];
};

void glyph_row_print(u8 row)
{
	for (u8 dot = 0x10; dot; dot >>= 1)
		putchar(row & dot ? '#' : '.');
}

/* The chip cannot say how far it has shifted, so the driver's word is taken. */
static unsigned int address_of(unsigned int row, unsigned int col, unsigned int offset)
{
	if (info.caps & GPIOLCD_CAP_SPLIT && col >= info.cols / 2)
		return SECOND_LINE + col - info.cols / 2;
	if (info.caps & GPIOLCD_CAP_CHIP_SHIFT)
		col = (col + offset) % info.line_length;

	return (info.row_address[row] + col) % GPIOLCD_DDRAM_SIZE;
}

/* This reads, so it must come before the frame: a later change is then still news to poll(). */
static void look_at_text(struct view *view, unsigned int offset)
{
	u32 cells[GPIOLCD_MAX_LINE];

	for (unsigned int row = 0; row < info.rows; row++) {
		device_get_cells(row, 0, cells, info.line_length);
		for (unsigned int col = 0; col < info.cols; col++)
			view->wanted[row][col] = cells[(col + offset) % info.line_length];
	}
	if (device_row < 0)
		device_get_glass(view->wanted);
}

static void look(struct view *view, unsigned long request)
{
	unsigned int rows_of_chip = info.rows / info.chips;
	struct gpiolcd_memory memory;
	struct gpiolcd_shift shift;
	bool dark;

	device_call(GPIOLCD_GET_SHIFT, &shift);
	look_at_text(view, shift.cells);

	device_call(GPIOLCD_GET_INFO, &info);
	device_call(GPIOLCD_GET_SHIFT, &shift);
	dark = request == GPIOLCD_GET_FRAME && !(device_modes() & GPIOLCD_MODE_DISPLAY);
	for (unsigned int row = 0; row < info.rows; row++) {
		if (row % rows_of_chip == 0) {
			memory = (struct gpiolcd_memory) { .chip = row / rows_of_chip };
			device_call(request, &memory);
			memcpy(view->cgram, memory.cgram, sizeof(view->cgram));
		}
		for (unsigned int col = 0; col < info.cols; col++)
			view->codes[row][col] =
				dark ? ' ' : memory.ddram[address_of(row, col, shift.cells)];
	}
}

void show_edge(const char *left, unsigned int width, const char *right)
{
	fputs(left, stdout);
	while (width--)
		fputs("─", stdout);
	puts(right);
}

/* For a code that is no character: a small digit for a slot. */
u32 show_stand_in(u8 code)
{
	return code < 2 * GPIOLCD_SLOTS ? SUBSCRIPT_ZERO + code % GPIOLCD_SLOTS : UNKNOWN_CHAR;
}

/* The character that a code shows: @wanted, one of its look-alikes, or something else. */
static u32 identify(const struct view *view, u8 code, u32 wanted)
{
	const u8 *rows = &view->cgram[code % GPIOLCD_SLOTS * GPIOLCD_HEIGHT_5X8];

	for (u32 c = wanted; !GPIOLCD_CELL_IS_CODE(c) && c != '?'; c = gpiolcd_charset_like(c)) {
		const u8 *glyph = gpiolcd_charset_glyph(c);

		if (code < GPIOLCD_SLOTS ? glyph && !memcmp(glyph, rows, GPIOLCD_HEIGHT_5X8) :
					   gpiolcd_charset_code(info.rom, c) == code)
			return c;
	}

	return gpiolcd_charset_decode(info.rom, code);
}

/* What the usual fonts of terminals have, in one column: letters, signs, blocks and shapes. */
static bool is_common(u32 c)
{
	return c < 0x2300 || (c >= 0x2500 && c < 0x2600) || (c >= U'♠' && c <= U'♯') ||
	       c == U'★' || c == U'☆' || c == U'☀' || c == U'✓';
}

static u32 for_terminal(u32 c, u8 code)
{
	u32 halfwidth = code - FIRST_KANA_CODE + FIRST_HALFWIDTH_KANA;

	if (GPIOLCD_CELL_IS_CODE(c))
		return show_stand_in(code);
	if (c == UPPER_QUARTER_BLOCK)
		return U'▀';
	if (!is_common(c) && code >= FIRST_KANA_CODE &&
	    (gpiolcd_charset_code(info.rom, halfwidth) ?:
	     gpiolcd_charset_code(info.rom, gpiolcd_charset_like(halfwidth))) == code)
		return halfwidth;

	while (!is_common(c))
		c = gpiolcd_charset_like(c);

	return c;
}

/* Returns a bit for the slot, if the cell shows a glyph that is no character. */
static unsigned int print_cell(const struct view *view, unsigned int row, unsigned int col)
{
	u8 code = view->codes[row][col];
	u32 c = identify(view, code, view->wanted[row][col]);

	put_utf8(for_terminal(c, code), stdout);

	return GPIOLCD_CELL_IS_CODE(c) && code < 2 * GPIOLCD_SLOTS ? 1 << code % GPIOLCD_SLOTS : 0;
}

static void print_glyphs(const struct view *view, unsigned int slots)
{
	for (unsigned int row = 0; slots && row < GPIOLCD_HEIGHT_5X8; row++) {
		for (unsigned int slot = 0; slot < GPIOLCD_SLOTS; slot++) {
			if (!(slots & 1 << slot))
				continue;
			putchar(' ');
			put_utf8(row ? ' ' : SUBSCRIPT_ZERO + slot, stdout);
			putchar(' ');
			glyph_row_print(view->cgram[slot * GPIOLCD_HEIGHT_5X8 + row]);
		}
		putchar('\n');
	}
}

/* Returns the number of lines. */
static unsigned int print_view(const struct view *view)
{
	unsigned int slots = 0;

	show_edge("┌", info.cols, "┐");
	for (unsigned int row = 0; row < info.rows; row++) {
		fputs("│", stdout);
		for (unsigned int col = 0; col < info.cols; col++)
			slots |= print_cell(view, row, col);
		puts("│");
	}
	show_edge("└", info.cols, "┘");
	print_glyphs(view, slots);

	return info.rows + 2 + (slots ? GPIOLCD_HEIGHT_5X8 : 0);
}

/* On a terminal each picture replaces the last. Ends with the display, or with the reader. */
static void follow(unsigned long request)
{
	struct view view = {}, shown = {};
	unsigned int lines = 0;

	while (device_await_change(-1)) {
		look(&view, request);
		if (lines && !memcmp(&view, &shown, sizeof(view)))
			continue;
		if (lines && isatty(STDOUT_FILENO))
			printf("\033[%uF\033[J", lines);
		lines = print_view(&view);
		shown = view;
		if (fflush(stdout))
			break;
	}
}

void command_show(void)
{
	unsigned long request = args_flag("--chip") ? GPIOLCD_READ_MEMORY : GPIOLCD_GET_FRAME;
	bool following = args_flag("--follow");
	struct view view;

	args_end();
	device_open(O_RDONLY);
	if (following) {
		follow(request);
	} else {
		look(&view, request);
		print_view(&view);
	}
}
