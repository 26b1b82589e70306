// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl show: the glass in a box, and under it the user's glyphs that it has. */
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "charset/charset.h"
#include "cli/cli.h"
#include "device/device.h"
#include "glyph/plain/reader.h"

#define SECOND_LINE		0x40
#define FIRST_KANA_CODE		0xa1
#define FIRST_HALFWIDTH_KANA	0xff61
#define UPPER_QUARTER_BLOCK	0x1fb82

struct view {
	u32 wanted[GPIOLCD_MAX_ROWS][GPIOLCD_MAX_LINE];
	u8 codes[GPIOLCD_MAX_ROWS][GPIOLCD_MAX_LINE];
	u8 cgram[GPIOLCD_CGRAM_SIZE];
};

/* The chip's shift cannot be read, so @offset is the one that the driver reports. */
static unsigned int address_of(struct device *device, unsigned int row, unsigned int col,
			       unsigned int offset)
{
	if (device->info.caps & GPIOLCD_CAP_SPLIT && col >= device->info.cols / 2)
		return SECOND_LINE + col - device->info.cols / 2;
	if (device->info.caps & GPIOLCD_CAP_CHIP_SHIFT)
		col = (col + offset) % device->info.line_length;

	return (device->info.row_address[row] + col) % GPIOLCD_DDRAM_SIZE;
}

/*
 * Reading clears POLLIN. It comes before the frame is fetched, so that no later change is missed.
 */
static void read_text(struct device *device, struct view *view, unsigned int offset)
{
	u32 cells[GPIOLCD_MAX_LINE];

	for (unsigned int row = 0; row < device->info.rows; row++) {
		device_get_cells(device, row, 0, cells, device->info.line_length);
		for (unsigned int col = 0; col < device->info.cols; col++)
			view->wanted[row][col] = cells[(col + offset) % device->info.line_length];
	}
	if (device->row < 0)
		device_get_glass(device, view->wanted);
}

static void read_view(struct device *device, struct view *view, unsigned long request)
{
	unsigned int rows_of_chip = device->info.rows / device->info.chips;
	struct gpiolcd_memory memory;
	struct gpiolcd_shift shift;
	bool dark;

	device_call(device, GPIOLCD_GET_SHIFT, &shift);
	read_text(device, view, shift.cells);

	device_call(device, GPIOLCD_GET_INFO, &device->info);
	device_call(device, GPIOLCD_GET_SHIFT, &shift);
	dark = request == GPIOLCD_GET_FRAME && !(device_modes(device) & GPIOLCD_MODE_DISPLAY);
	for (unsigned int row = 0; row < device->info.rows; row++) {
		if (row % rows_of_chip == 0) {
			memory = (struct gpiolcd_memory) { .chip = row / rows_of_chip };
			device_call(device, request, &memory);
			memcpy(view->cgram, memory.cgram, sizeof(view->cgram));
		}
		for (unsigned int col = 0; col < device->info.cols; col++)
			view->codes[row][col] =
				dark ? ' ' :
				       memory.ddram[address_of(device, row, col, shift.cells)];
	}
}

/* Returns the character that a code shows: @wanted, one of its look-alikes, or something else. */
static u32 identify(struct device *device, const struct view *view, u8 code, u32 wanted)
{
	const u8 *rows = &view->cgram[code % GPIOLCD_SLOTS * GPIOLCD_HEIGHT_5X8];

	for (u32 c = wanted; !GPIOLCD_CELL_IS_CODE(c) && c != '?';
	     c = gpiolcd_charset_look_alike(c)) {
		const u8 *glyph = gpiolcd_charset_glyph(c);

		if (code < GPIOLCD_SLOTS ? glyph && !memcmp(glyph, rows, GPIOLCD_HEIGHT_5X8) :
					   gpiolcd_charset_code(device->info.rom, c) == code)
			return c;
	}

	return gpiolcd_charset_decode(device->info.rom, code);
}

/* Returns whether terminals commonly have @c, one column wide. */
static bool is_common(u32 c)
{
	return c < 0x2300 || (c >= 0x2500 && c < 0x2600) || (c >= U'♠' && c <= U'♯') ||
	       c == U'★' || c == U'☆' || c == U'☀' || c == U'✓';
}

/* Returns the ROM's code for @c, or else for its look-alike, or 0. */
static u8 rom_code(const struct device *device, u32 c)
{
	u8 code = gpiolcd_charset_code(device->info.rom, c);

	if (code)
		return code;

	return gpiolcd_charset_code(device->info.rom, gpiolcd_charset_look_alike(c));
}

static u32 for_terminal(struct device *device, u32 c, u8 code)
{
	u32 halfwidth = code - FIRST_KANA_CODE + FIRST_HALFWIDTH_KANA;

	if (GPIOLCD_CELL_IS_CODE(c))
		return picture_stand_in(code);
	if (c == UPPER_QUARTER_BLOCK)
		return U'▀';
	if (!is_common(c) && code >= FIRST_KANA_CODE && rom_code(device, halfwidth) == code)
		return halfwidth;

	while (!is_common(c))
		c = gpiolcd_charset_look_alike(c);

	return c;
}

/* Returns a bit for the slot, if the cell shows a glyph that is no character. */
static unsigned int print_cell(struct device *device, const struct view *view, unsigned int row,
			       unsigned int col)
{
	u8 code = view->codes[row][col];
	u32 c = identify(device, view, code, view->wanted[row][col]);

	put_utf8(for_terminal(device, c, code), stdout);

	return GPIOLCD_CELL_IS_CODE(c) && code < 2 * GPIOLCD_SLOTS ? 1 << code % GPIOLCD_SLOTS : 0;
}

static void print_glyphs(const struct view *view, unsigned int slots)
{
	for (unsigned int row = 0; slots && row < GPIOLCD_HEIGHT_5X8; row++) {
		for (unsigned int slot = 0; slot < GPIOLCD_SLOTS; slot++) {
			if (!(slots & 1 << slot))
				continue;
			putchar(' ');
			put_utf8(row ? ' ' : picture_stand_in(slot), stdout);
			putchar(' ');
			glyph_row_print(view->cgram[slot * GPIOLCD_HEIGHT_5X8 + row]);
		}
		putchar('\n');
	}
}

/* Returns the number of lines that it printed. */
static unsigned int print_view(struct device *device, const struct view *view)
{
	unsigned int slots = 0;

	picture_print_edge("┌", device->info.cols, "┐");
	for (unsigned int row = 0; row < device->info.rows; row++) {
		fputs("│", stdout);
		for (unsigned int col = 0; col < device->info.cols; col++)
			slots |= print_cell(device, view, row, col);
		puts("│");
	}
	picture_print_edge("└", device->info.cols, "┘");
	print_glyphs(view, slots);

	return device->info.rows + 2 + (slots ? GPIOLCD_HEIGHT_5X8 : 0);
}

/* On a terminal each picture replaces the last. Ends with the display, or with the reader. */
static void follow(struct device *device, unsigned long request)
{
	struct view view = {}, shown = {};
	unsigned int lines = 0;

	while (device_await_change(device, -1)) {
		read_view(device, &view, request);
		if (lines && !memcmp(&view, &shown, sizeof(view)))
			continue;
		if (lines && isatty(STDOUT_FILENO))
			printf("\033[%uF\033[J", lines);
		lines = print_view(device, &view);
		shown = view;
		if (fflush(stdout))
			break;
	}
}

void command_show(struct device *device)
{
	unsigned long request = option_flag(OPT_CHIP) ? GPIOLCD_READ_MEMORY : GPIOLCD_GET_FRAME;
	bool following = option_flag(OPT_FOLLOW);
	struct view view;

	args_end();
	device_open(device, O_RDONLY);
	if (following) {
		follow(device, request);
	} else {
		read_view(device, &view, request);
		print_view(device, &view);
	}
}
