// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl show: the screen in a box, and under it the glyphs that it uses. */
#include <fcntl.h>
#include <string.h>

#include "charset/charset.h"
#include "lcdctl.h"

#define SUBSCRIPT_ZERO	0x2080
#define UNKNOWN_CHAR	0xfffd
#define SECOND_LINE	0x40

struct view {
	u32 cells[GPIOLCD_MAX_ROWS][GPIOLCD_MAX_LINE];
	u8 cgram[GPIOLCD_CGRAM_SIZE];
};

void glyph_row_print(u8 row)
{
	for (u8 dot = 0x10; dot; dot >>= 1)
		putchar(row & dot ? '#' : '.');
}

static void look_at_screen(struct view *view, unsigned int offset)
{
	for (unsigned int row = 0; row < info.rows; row++) {
		struct gpiolcd_cells run = { .row = row, .count = info.line_length };

		device_call(GPIOLCD_GET_CELLS, &run);
		for (unsigned int col = 0; col < info.cols; col++)
			view->cells[row][col] = run.cells[(col + offset) % info.line_length];
	}
	for (unsigned int slot = 0; slot < GPIOLCD_SLOTS; slot++) {
		struct gpiolcd_glyph glyph = { .slot = slot, .height = GPIOLCD_HEIGHT_5X8 };

		if (device_try(GPIOLCD_GET_GLYPH, &glyph))
			memcpy(&view->cgram[slot * glyph.height], glyph.rows, glyph.height);
	}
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

static void look_at_chips(struct view *view, unsigned int offset)
{
	for (unsigned int chip = 0, row = 0; chip < info.chips; chip++) {
		struct gpiolcd_memory memory = { .chip = chip };

		device_call(GPIOLCD_READ_MEMORY, &memory);
		for (; row < info.rows / info.chips * (chip + 1); row++)
			for (unsigned int col = 0; col < info.cols; col++)
				view->cells[row][col] =
					GPIOLCD_CELL_CODE(memory.ddram[address_of(row, col, offset)]);
		if (!chip)
			memcpy(view->cgram, memory.cgram, sizeof(view->cgram));
	}
}

static void print_edge(const char *left, const char *right)
{
	fputs(left, stdout);
	for (unsigned int col = 0; col < info.cols; col++)
		fputs("─", stdout);
	puts(right);
}

/* Returns a bit for the slot that the cell shows, if any. */
static unsigned int print_cell(u32 c)
{
	if (GPIOLCD_CELL_IS_CODE(c) && (u8)c < 2 * GPIOLCD_SLOTS) {
		put_utf8(SUBSCRIPT_ZERO + c % GPIOLCD_SLOTS, stdout);
		return 1 << c % GPIOLCD_SLOTS;
	}
	if (GPIOLCD_CELL_IS_CODE(c) && info.rom < GPIOLCD_ROMS)
		c = gpiolcd_charset_decode(info.rom, c);
	put_utf8(GPIOLCD_CELL_IS_CODE(c) ? UNKNOWN_CHAR : c, stdout);

	return 0;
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

void command_show(void)
{
	bool chip = args_flag("--chip");
	struct gpiolcd_shift shift;
	struct view view = {};
	unsigned int slots = 0;

	args_end();
	device_open(O_RDONLY);
	device_call(GPIOLCD_GET_SHIFT, &shift);
	(chip ? look_at_chips : look_at_screen)(&view, shift.cells);

	print_edge("┌", "┐");
	for (unsigned int row = 0; row < info.rows; row++) {
		fputs("│", stdout);
		for (unsigned int col = 0; col < info.cols; col++)
			slots |= print_cell(view.cells[row][col]);
		puts("│");
	}
	print_edge("└", "┘");
	print_glyphs(&view, slots);
}
