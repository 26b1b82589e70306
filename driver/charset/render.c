// SPDX-License-Identifier: GPL-2.0-only
/* A character comes from the ROM, else from the font through a slot, else as a look-alike. */
#include <linux/string.h>

#include "charset/capitals.h"
#include "charset/charset.h"
#include "charset/render.h"

#define CURSOR_MODES	(GPIOLCD_MODE_UNDERLINE | GPIOLCD_MODE_BLINK)

/*
 * Returns the chip's code for a cell, from the ROM or one of @slots. Sets *@lacking if the ROM
 * lacks the cell. The loop ends, since every chain of look-alikes reaches each ROM.
 */
static u8 encode(const struct gpiolcd_frame *frame, u32 cell, u8 slots, bool *lacking)
{
	if (GPIOLCD_CELL_IS_CODE(cell))
		return cell;

	for (;; cell = gpiolcd_charset_look_alike(cell)) {
		int code = gpiolcd_charset_code(frame->rom, cell);

		if (code)
			return code;
		*lacking = true;
		code = gpiolcd_frame_find(frame, cell, slots);
		if (code >= 0)
			return code;
	}
}

/* Returns whether the ROM lacks any of the cells. */
static bool fill_ddram(struct gpiolcd_frame *frame, const struct gpiolcd_screen *screen)
{
	const struct gpiolcd_geometry *geo = screen->geo;
	unsigned int count = geo->chip_shifts ? geo->line_length : geo->cols;
	unsigned int offset = gpiolcd_screen_offset(screen);
	bool lacking = false;

	for (unsigned int row = 0; row < geo->rows; row++) {
		u8 *ddram = frame->images[gpiolcd_geometry_chip(geo, row)].memory;
		const u32 *cells = &screen->cells[gpiolcd_screen_index(screen, row, 0)];
		u8 slots = screen->summary.scrolling & BIT(row) ? frame->slots : frame->still_slots;

		for (unsigned int i = 0; i < count; i++) {
			unsigned int col = (i + offset) % geo->line_length;
			u32 cell = gpiolcd_capital(cells[col], screen->summary.capitals);

			ddram[gpiolcd_geometry_position(geo, row, geo->chip_shifts ? col : i)] =
				encode(frame, cell, i < geo->cols ? slots : frame->slots, &lacking);
		}
	}

	return lacking;
}

/* In the 5x10 font, a borrowed slot must not keep the last rows of the user's glyph. */
static void draw_character(const struct gpiolcd_frame *frame, unsigned int slot, u8 *rows)
{
	memcpy(rows, gpiolcd_charset_glyph(frame->slot_chars[slot]), GPIOLCD_HEIGHT_5X8);
	if (frame->tall)
		memset(rows + GPIOLCD_HEIGHT_5X8, 0, GPIOLCD_HEIGHT_5X8);
}

static void fill_cgram(const struct gpiolcd_frame *frame, const struct gpiolcd_screen *screen,
		       u8 *cgram)
{
	memcpy(cgram, screen->cgram, GPIOLCD_CGRAM_SIZE);
	for (unsigned int slot = 0; slot < GPIOLCD_SLOTS; slot++)
		if (frame->slot_chars[slot])
			draw_character(frame, slot, cgram + slot * GPIOLCD_HEIGHT_5X8);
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

/*
 * Makes @frame hold @screen. @frame is all zero, or the same display's last frame, whose glyphs
 * then keep their slots.
 */
void gpiolcd_render(struct gpiolcd_frame *frame, const struct gpiolcd_screen *screen)
{
	const struct gpiolcd_geometry *geo = screen->geo;

	frame->geo = geo;
	frame->lines = screen->lines;
	frame->rom = screen->rom;
	frame->drive = screen->drive;
	frame->shift = screen->chip_shift % (geo->ddram_size / screen->lines);
	frame->tall = gpiolcd_screen_is_tall(screen);
	frame->backlight = screen->modes & GPIOLCD_MODE_BACKLIGHT;

	for (unsigned int chip = 0; chip < geo->chips; chip++) {
		memset(frame->images[chip].memory, ' ', GPIOLCD_DDRAM_SIZE);
		frame->images[chip].modes = screen->modes & GPIOLCD_MODE_DISPLAY;
		frame->images[chip].cursor = 0;
	}

	gpiolcd_slots_reserve(frame, screen);
	if (fill_ddram(frame, screen)) {
		gpiolcd_slots_assign(frame, screen);
		fill_ddram(frame, screen);
	}
	gpiolcd_slots_restore(frame);

	for (unsigned int chip = 0; chip < geo->chips; chip++)
		fill_cgram(frame, screen, frame->images[chip].memory + GPIOLCD_CGRAM_START);
	place_cursor(frame, screen);
}

/*
 * Whether a position matters to the glass. Once the chip shifts, any cell may come into view next.
 */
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
