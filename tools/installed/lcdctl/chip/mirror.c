// SPDX-License-Identifier: GPL-2.0-only
/* Gives the driver what the chip's glass would show. The driver sends on only what has changed. */
#include <string.h>

#include "chip/chip.h"
#include "planner/hd44780.h"
#include "screen/screen.h"

#define CURSOR_MODES	(GPIOLCD_MODE_UNDERLINE | GPIOLCD_MODE_BLINK)
#define SECOND_LINE	0x40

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

static void adopt_glyphs(struct chip *chip)
{
	struct gpiolcd_glyphs defined = device_get_glyphs(chip->device);

	for (unsigned int i = 0; i < defined.count; i++)
		memcpy(&chip->cgram[defined.glyphs[i].slot * GPIOLCD_HEIGHT_5X8],
		       defined.glyphs[i].rows, GPIOLCD_HEIGHT_5X8);
}

/* The chip starts with no shift, so a screen that has one is drawn anew from the chip. */
static void adopt_cells(struct chip *chip)
{
	const struct gpiolcd_info *info = &chip->device->info;
	u32 cells[GPIOLCD_MAX_LINE];
	struct gpiolcd_shift shift;

	device_call(chip->device, GPIOLCD_GET_SHIFT, &shift);
	for (unsigned int row = 0; row < info->rows; row++) {
		device_get_cells(chip->device, row, 0, cells, info->line_length);
		for (unsigned int col = 0; col < info->cols; col++) {
			u32 cell = cells[(col + shift.cells) % info->line_length];
			int index = seen_at(chip, row, col);

			if (index >= 0)
				chip->ddram[index] = cell;
			else
				cell = GPIOLCD_CELL_CODE(' ');
			chip->untouched[row][col] = shift.cells ? 0 : cell;
		}
	}
}

static void adopt_cursor(struct chip *chip)
{
	u32 modes = device_modes(chip->device);
	struct gpiolcd_position cursor;
	int index;

	if (modes & GPIOLCD_MODE_UNDERLINE)
		chip->control |= HD44780_CONTROL_UNDERLINE;
	if (modes & GPIOLCD_MODE_BLINK)
		chip->control |= HD44780_CONTROL_BLINK;

	device_call(chip->device, GPIOLCD_GET_CURSOR, &cursor);
	index = seen_at(chip, cursor.row, cursor.col);
	if (chip->two_lines && index >= CHIP_CELLS / 2)
		index += SECOND_LINE - CHIP_CELLS / 2;
	if (index >= 0)
		chip_instruct(chip, HD44780_DDRAM_ADDRESS | index);
}

/*
 * Sets a fresh chip up as an earlier program would have, with the shared screen's text, glyphs and
 * cursor. chip_show() then leaves each cell alone until the program changes it. Exits on a failure.
 */
void chip_adopt_screen(struct chip *chip)
{
	chip->two_lines = chip->device->info.rows > 1 || chip->split;
	chip->control = HD44780_CONTROL | HD44780_CONTROL_DISPLAY;
	adopt_glyphs(chip);
	adopt_cells(chip);
	adopt_cursor(chip);
}

static int show_glyphs(struct chip *chip)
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
	chip->held = chip->defined;

	return glyphs.count ? device_request(chip->device, GPIOLCD_SET_GLYPHS, &glyphs) : 0;
}

/* Each run of cells that the program has touched is one request. */
static int show_row(struct chip *chip, unsigned int row)
{
	struct gpiolcd_cells run = { .row = row };
	unsigned int cols = chip->device->info.cols;

	for (unsigned int col = 0; col < cols; col++) {
		int index = seen_at(chip, row, col), error;
		u32 cell = index < 0 ? GPIOLCD_CELL_CODE(' ') : chip->ddram[index];

		if (cell != chip->untouched[row][col]) {
			chip->untouched[row][col] = 0;
			run.cells[run.count++] = cell;
			if (col + 1 < cols)
				continue;
		}

		error = run.count ? device_request(chip->device, GPIOLCD_SET_CELLS, &run) : 0;
		if (error)
			return error;
		run.col = col + 1;
		run.count = 0;
	}

	return 0;
}

/* Returns whether the address counter points at a cell of the glass. */
static bool find_cursor(const struct chip *chip, struct gpiolcd_position *position)
{
	const struct gpiolcd_info *info = &chip->device->info;
	int index = chip->in_cgram ? -1 : chip_cell(chip, chip->address);

	for (unsigned int row = 0; row < info->rows && index >= 0; row++) {
		for (unsigned int col = 0; col < info->cols; col++) {
			if (seen_at(chip, row, col) == index) {
				*position = (struct gpiolcd_position) { .row = row, .col = col };
				return true;
			}
		}
	}

	return false;
}

/* A display that is switched off is only blanked, so that notices still show. */
static int show_cursor(struct chip *chip)
{
	struct gpiolcd_modes modes = {
		.mask = CURSOR_MODES | GPIOLCD_MODE_DISPLAY, .values = GPIOLCD_MODE_DISPLAY
	};
	struct gpiolcd_position position = {};
	bool is_visible = find_cursor(chip, &position);
	int error;

	if (is_visible && chip->control & HD44780_CONTROL_UNDERLINE)
		modes.values |= GPIOLCD_MODE_UNDERLINE;
	if (is_visible && chip->control & HD44780_CONTROL_BLINK)
		modes.values |= GPIOLCD_MODE_BLINK;

	error = device_request(chip->device, GPIOLCD_SET_CURSOR, &position);
	if (error)
		return error;

	return device_request(chip->device, GPIOLCD_SET_MODES, &modes);
}

/* Puts the chip's glyphs, text and cursor on the shared screen. Returns 0 or an errno. */
int chip_show(struct chip *chip)
{
	int error = show_glyphs(chip);

	for (unsigned int row = 0; row < chip->device->info.rows && !error; row++)
		error = show_row(chip, row);
	if (error)
		return error;

	return show_cursor(chip);
}

static u8 slots_shown(struct device *device)
{
	u8 slots = 0;

	for (unsigned int row = 0; row < device->info.rows; row++) {
		struct gpiolcd_cells run = { .row = row, .count = device->info.line_length };

		device_request(device, GPIOLCD_GET_CELLS, &run);
		for (unsigned int col = 0; col < run.count; col++)
			if (run.cells[col] - GPIOLCD_CELL_CODE(0) < 2 * GPIOLCD_SLOTS)
				slots |= BIT(run.cells[col] % GPIOLCD_SLOTS);
	}

	return slots;
}

/* Gives the program's slots back to the driver. A display that has gone has none to give back. */
void chip_release_glyphs(struct chip *chip, bool even_if_shown)
{
	u8 kept = even_if_shown ? 0 : slots_shown(chip->device);
	struct gpiolcd_glyph glyph = { .height = GPIOLCD_HEIGHT_5X8 };

	for (; glyph.slot < GPIOLCD_SLOTS; glyph.slot++)
		if (chip->held & ~kept & BIT(glyph.slot))
			device_request(chip->device, GPIOLCD_RELEASE_GLYPH, &glyph);
	chip->held &= kept;
}
