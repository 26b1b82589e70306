// SPDX-License-Identifier: GPL-2.0-only
/* Gives the driver what the chip's glass would show. The driver sends on only what has changed. */
#include "chip/chip.h"
#include "planner/hd44780.h"
#include "screen/screen.h"

#define CURSOR_MODES	(GPIOLCD_MODE_UNDERLINE | GPIOLCD_MODE_BLINK)

/* Returns the index into DDRAM of what shows in a cell, or -1 if that stays dark. */
static int seen_at(const struct chip *chip, unsigned int row, unsigned int col)
{
	struct device *device = chip->device;
	unsigned int size = CHIP_CELLS / (1 + chip->two_lines), line = row % 2;

	if (chip->split && col >= device->info.cols / 2) {
		line = 1;
		col -= device->info.cols / 2;
	}
	col += row / 2 * chip->third_row;
	if (!(chip->control & HD44780_CONTROL_DISPLAY) || line > chip->two_lines || col >= size)
		return -1;

	return line * size + (col + chip->shift) % size;
}

static void show_glyphs(struct chip *chip)
{
	struct gpiolcd_glyphs glyphs = {};

	for (unsigned int slot = 0; slot < GPIOLCD_SLOTS; slot++) {
		struct gpiolcd_glyph *glyph = &glyphs.glyphs[glyphs.count];

		if (!(chip->defined & BIT(slot)))
			continue;
		glyph->slot = slot;
		glyph->height = GPIOLCD_HEIGHT_5X8;
		for (unsigned int row = 0; row < glyph->height; row++)
			glyph->rows[row] = chip->cgram[slot * glyph->height + row] &
					   GPIOLCD_GLYPH_ROW_MASK;
		glyphs.count++;
	}
	if (glyphs.count)
		device_call(chip->device, GPIOLCD_SET_GLYPHS, &glyphs);
	chip->held = chip->defined;
}

static u32 cursor_modes(const struct chip *chip)
{
	return (chip->control & HD44780_CONTROL_UNDERLINE ? GPIOLCD_MODE_UNDERLINE : 0) |
	       (chip->control & HD44780_CONTROL_BLINK ? GPIOLCD_MODE_BLINK : 0);
}

/* A display that is switched off is only blanked, so that notices still show. */
void chip_show(struct chip *chip)
{
	struct device *device = chip->device;
	int cursor = chip->in_cgram ? -1 : chip_cell(chip, chip->address);
	struct gpiolcd_position position = {};
	u32 cells[GPIOLCD_MAX_LINE], modes = 0;

	show_glyphs(chip);
	for (unsigned int row = 0; row < device->info.rows; row++) {
		for (unsigned int col = 0; col < device->info.cols; col++) {
			int cell = seen_at(chip, row, col);

			cells[col] = GPIOLCD_CELL_CODE(cell < 0 ? ' ' : chip->ddram[cell]);
			if (cell < 0 || cell != cursor)
				continue;
			position = (struct gpiolcd_position) { .row = row, .col = col };
			modes = cursor_modes(chip);
		}
		device_set_cells(device, row, 0, cells, device->info.cols);
	}
	device_call(device, GPIOLCD_SET_CURSOR, &position);
	device_set_modes(device, CURSOR_MODES | GPIOLCD_MODE_DISPLAY, modes | GPIOLCD_MODE_DISPLAY);
}

static u8 slots_shown(struct device *device)
{
	u32 cells[GPIOLCD_MAX_LINE];
	u8 slots = 0;

	for (unsigned int row = 0; row < device->info.rows; row++) {
		device_get_cells(device, row, 0, cells, device->info.line_length);
		for (unsigned int col = 0; col < device->info.line_length; col++)
			if (cells[col] - GPIOLCD_CELL_CODE(0) < 2 * GPIOLCD_SLOTS)
				slots |= 1 << cells[col] % GPIOLCD_SLOTS;
	}

	return slots;
}

void chip_release_glyphs(struct chip *chip, bool even_if_shown)
{
	struct device *device = chip->device;
	u8 kept = even_if_shown ? 0 : slots_shown(device);
	struct gpiolcd_glyph glyph = { .height = GPIOLCD_HEIGHT_5X8 };

	for (; glyph.slot < GPIOLCD_SLOTS; glyph.slot++)
		if (chip->held & ~kept & 1 << glyph.slot)
			device_call(device, GPIOLCD_RELEASE_GLYPH, &glyph);
	chip->held &= kept;
}
