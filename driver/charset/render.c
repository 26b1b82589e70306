// SPDX-License-Identifier: GPL-2.0-only
/*
 * A character comes from the ROM, else from the font through a free slot, else
 * as a look-alike. Slots go first to the visible cells that already have them,
 * then to other visible cells, and last to cells that are off the glass.
 */
#include <linux/string.h>

#include "charset/charset.h"
#include "charset/render.h"

#define CURSOR_MODES	(GPIOLCD_MODE_UNDERLINE | GPIOLCD_MODE_BLINK)

/* Returns the slot that holds a character, or -1. */
static int find_slot(struct gpiolcd_frame *frame, u32 c)
{
	for (unsigned int slot = 0; slot < GPIOLCD_SLOTS; slot++)
		if (frame->tenants[slot] == c)
			return slot;

	return -1;
}

/* Going round the slots leaves a glyph in place for as long as possible. */
static int take_slot(struct gpiolcd_frame *frame, u32 c)
{
	for (unsigned int i = 0; i < GPIOLCD_SLOTS; i++) {
		unsigned int slot = (frame->next_slot + i) % GPIOLCD_SLOTS;

		if (frame->slots & BIT(slot) || (frame->tall && slot % 2))
			continue;
		frame->tenants[slot] = c;
		frame->next_slot = slot + 1;
		return slot;
	}

	return -1;
}

/*
 * Returns the code that shows a cell. With @may_take false, returns -1 where
 * that would need a new slot. Every chain of look-alikes ends in each ROM.
 */
static int encode(struct gpiolcd_frame *frame, u32 cell, bool may_take)
{
	int code, slot;

	if (GPIOLCD_CELL_IS_CODE(cell))
		return cell & 0xff;

	for (;; cell = gpiolcd_charset_like(cell)) {
		code = gpiolcd_charset_code(frame->rom, cell);
		if (code)
			return code;
		if (!gpiolcd_charset_glyph(cell))
			continue;

		slot = find_slot(frame, cell);
		if (slot < 0 && !may_take)
			return -1;
		if (slot < 0)
			slot = take_slot(frame, cell);
		if (slot >= 0) {
			frame->slots |= gpiolcd_frame_slots(frame, slot);
			return slot;
		}
	}
}

/* The user's slots are those they defined, and any that a cell names by code. */
static void reserve_slots(struct gpiolcd_frame *frame, const struct gpiolcd_screen *screen)
{
	unsigned int count = screen->geo->rows * screen->geo->line_length;

	frame->slots = 0;
	for (unsigned int i = 0; i < count; i++)
		frame->slots |= gpiolcd_frame_slots(frame, screen->cells[i] - GPIOLCD_CELL_CODE(0));
	for (unsigned int slot = 0; slot < GPIOLCD_SLOTS; slot++)
		if (screen->defined & BIT(slot))
			frame->slots |= gpiolcd_frame_slots(frame, slot);

	for (unsigned int slot = 0; slot < GPIOLCD_SLOTS; slot++)
		if (frame->slots & BIT(slot) || (frame->tall && slot % 2))
			frame->tenants[slot] = 0;
}

/*
 * Encode the columns @from to @to, counted from the left edge of the glass.
 * Returns false if a cell was left out for want of a slot.
 */
static bool encode_columns(struct gpiolcd_frame *frame, const struct gpiolcd_screen *screen,
			   unsigned int from, unsigned int to, bool may_take)
{
	const struct gpiolcd_geometry *geo = screen->geo;
	unsigned int offset = gpiolcd_screen_offset(screen);
	bool complete = true;

	for (unsigned int row = 0; row < geo->rows; row++) {
		u8 *ddram = frame->images[gpiolcd_geometry_chip(geo, row)].memory;
		const u32 *cells = &screen->cells[gpiolcd_screen_index(screen, row, 0)];

		for (unsigned int i = from; i < to; i++) {
			unsigned int col = (i + offset) % geo->line_length;
			unsigned int place = geo->chip_shifts ? col : i;
			int code = encode(frame, cells[col], may_take);

			if (code < 0)
				complete = false;
			else
				ddram[gpiolcd_geometry_position(geo, row, place)] = code;
		}
	}

	return complete;
}

static void encode_stretch(struct gpiolcd_frame *frame, const struct gpiolcd_screen *screen,
			   unsigned int from, unsigned int to)
{
	if (!encode_columns(frame, screen, from, to, false))
		encode_columns(frame, screen, from, to, true);
}

static void fill_cgram(const struct gpiolcd_frame *frame, const struct gpiolcd_screen *screen,
		       u8 *cgram)
{
	memcpy(cgram, screen->cgram, GPIOLCD_CGRAM_SIZE);
	for (unsigned int slot = 0; slot < GPIOLCD_SLOTS; slot++)
		if (frame->tenants[slot])
			memcpy(cgram + slot * GPIOLCD_HEIGHT_5X8,
			       gpiolcd_charset_glyph(frame->tenants[slot]), GPIOLCD_HEIGHT_5X8);
}

static void place_cursor(struct gpiolcd_frame *frame, const struct gpiolcd_screen *screen)
{
	const struct gpiolcd_geometry *geo = screen->geo;
	unsigned int row = screen->cursor.row;
	unsigned int col = (screen->cursor.col + geo->line_length - screen->row_shift) %
			   geo->line_length;
	struct gpiolcd_image *image = &frame->images[gpiolcd_geometry_chip(geo, row)];

	if (geo->chip_shifts || col < geo->cols) {
		image->cursor = gpiolcd_geometry_position(geo, row, col);
		image->modes |= screen->modes & CURSOR_MODES;
	}
}

/* @frame is all zero, or the last frame of the same display. */
void gpiolcd_render(struct gpiolcd_frame *frame, const struct gpiolcd_screen *screen)
{
	const struct gpiolcd_geometry *geo = screen->geo;

	frame->geo = geo;
	frame->lines = screen->lines;
	frame->rom = screen->rom;
	frame->shift = screen->chip_shift % (geo->ddram_size / screen->lines);
	frame->tall = screen->modes & GPIOLCD_MODE_FONT_5X10 && geo->tall_font &&
		      screen->lines == 1;
	frame->backlight = screen->modes & GPIOLCD_MODE_BACKLIGHT;

	for (unsigned int chip = 0; chip < geo->chips; chip++) {
		memset(frame->images[chip].memory, ' ', GPIOLCD_DDRAM_SIZE);
		frame->images[chip].modes = screen->modes & GPIOLCD_MODE_DISPLAY;
		frame->images[chip].cursor = 0;
	}

	reserve_slots(frame, screen);
	encode_stretch(frame, screen, 0, geo->cols);
	if (geo->chip_shifts)
		encode_stretch(frame, screen, geo->cols, geo->line_length);

	for (unsigned int chip = 0; chip < geo->chips; chip++)
		fill_cgram(frame, screen, frame->images[chip].memory + GPIOLCD_CGRAM_START);
	place_cursor(frame, screen);
}

/* Whether a position is on the glass. Once the chip shifts, any cell may be the next. */
bool gpiolcd_frame_shows(const struct gpiolcd_frame *frame, unsigned int position)
{
	const struct gpiolcd_geometry *geo = frame->geo;
	unsigned int col = position % (geo->ddram_size / frame->lines);

	if (!gpiolcd_frame_uses(frame, position))
		return false;
	if (position >= GPIOLCD_CGRAM_START || frame->shift)
		return true;
	if (gpiolcd_geometry_folded(geo) && col >= geo->buffer_width)
		col -= geo->buffer_width;

	return col < (geo->split ? geo->cols / 2 : geo->cols);
}
