/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The screen that should be shown. Nothing in this folder knows of pins, locks or time. In the
 * kernel, a caller that works on a display's shared screen or layers holds that display's lock.
 */
#ifndef GPIOLCD_SCREEN_H
#define GPIOLCD_SCREEN_H

#include <linux/bits.h>
#include <linux/types.h>

#include "screen/geometry.h"

#define GPIOLCD_DEFAULT_MODES	(GPIOLCD_MODE_DISPLAY | GPIOLCD_MODE_BACKLIGHT | \
				 GPIOLCD_MODE_WRAP | GPIOLCD_MODE_SCROLL)
#define GPIOLCD_GLYPH_ROW_MASK	0x1f
#define GPIOLCD_EVEN_SLOTS	0x55	/* those at which a 5x10 glyph can start */
#define GPIOLCD_TAB_WIDTH	8

/* Things that happened to a screen, which matter to whoever draws it. */
#define GPIOLCD_EVENT_CLEARED	BIT(0)
#define GPIOLCD_EVENT_FLASH	BIT(1)	/* light the backlight for a while */
#define GPIOLCD_EVENT_REINIT	BIT(2)
#define GPIOLCD_EVENT_LIGHT	BIT(3)	/* count the backlight's time-out from now */

#define GPIOLCD_ALL_ROWS	(BIT(GPIOLCD_MAX_ROWS) - 1)
#define GPIOLCD_EDIT_CLEAR	BIT(GPIOLCD_MAX_ROWS)

/**
 * struct gpiolcd_cursor - where the next character goes
 * @row: its row
 * @col: its column, below line_length
 * @row_full: @col was the last one and is filled; the next character wraps
 * @scroll_due: a newline ended the last row; the next text scrolls
 * @returned: how many cells of text a carriage return went back over. A
 *	      newline right after it spares them.
 */
struct gpiolcd_cursor {
	u8 row;
	u8 col;
	bool row_full;
	bool scroll_due;
	u8 returned;
};

/**
 * struct gpiolcd_summary - what a copy of a screen must know of its long lines and its layers
 * @hash: changes with the text of long lines, but not as they scroll
 * @scrolling_chars: the characters of the scrolling lines that most need a slot; 0 for none
 * @scrolling_slots: a bit for each of the user's glyphs that a scrolling line has
 * @capitals: GPIOLCD_SCRIPT_*, for the letters that are shown as capitals
 * @scrolling: a bit for each row that scrolls
 * @partly_covered: a bit for each row of which a layer covers only a part
 * @composed: layers were added, and @hash is that of the whole screen without them
 * @lit: a layer keeps the backlight on
 * @dark: the top layer holds the backlight off
 */
struct gpiolcd_summary {
	u32 hash;
	u32 scrolling_chars[GPIOLCD_SLOTS];
	u8 scrolling_slots;
	u8 capitals;
	u8 scrolling;
	u8 partly_covered;
	bool composed;
	bool lit;
	bool dark;
};

#define GPIOLCD_MAX_CONTRAST	63

/**
 * struct gpiolcd_drive - how a chip without a pot drives its glass; otherwise all zero
 * @bias: 4 or 5, for a quarter or a fifth
 * @booster: 1 if it doubles its supply
 * @follower: the amplifier's ratio, 0 to 7
 * @contrast: up to GPIOLCD_MAX_CONTRAST
 */
struct gpiolcd_drive {
	u8 bias;
	u8 booster;
	u8 follower;
	u8 contrast;
};

struct gpiolcd_row;

/**
 * struct gpiolcd_screen - everything that decides what the glass shows
 * @geo: its shape
 * @cells: rows of line_length cells, as in the uapi header
 * @cgram: the glyphs that the user defined
 * @rows: for each row that shows a line, that line; otherwise NULL. The lines belong to
 *	  the display, so a copy may follow these pointers only under the display's lock.
 * @summary: what the worker, which draws a copy without that lock, needs of @rows
 * @modes: GPIOLCD_MODE_*, except for RAW, which belongs to a file
 * @cursor: the cursor
 * @drive: the voltages for the glass, on a chip that makes them itself
 * @defined: a bit for each slot that the user defined
 * @row_shift: how far each row is shifted left by redrawing it
 * @chip_shift: how far the chip shifts its DDRAM lines left
 * @lines: geo->lines, unless ESC [ L n or N changed it
 * @rom: enum gpiolcd_rom
 * @night: the backlight is held off, whatever @modes or a layer say
 * @events: GPIOLCD_EVENT_*, until they are collected
 * @edited: a bit for each row that was written to, and GPIOLCD_EDIT_CLEAR, until collected
 * @owned: a bit for each row that has text of a file that cleared the screen
 */
struct gpiolcd_screen {
	const struct gpiolcd_geometry *geo;
	u32 cells[GPIOLCD_MAX_CELLS];
	u8 cgram[GPIOLCD_CGRAM_SIZE];
	struct gpiolcd_row *rows[GPIOLCD_MAX_ROWS];
	struct gpiolcd_summary summary;
	u32 modes;
	struct gpiolcd_cursor cursor;
	struct gpiolcd_drive drive;
	u8 defined;
	u8 row_shift;
	u8 chip_shift;
	u8 lines;
	u8 rom;
	bool night;
	u8 events;
	u8 edited;
	u8 owned;
};

void gpiolcd_screen_init(struct gpiolcd_screen *screen,
			 const struct gpiolcd_geometry *geo, enum gpiolcd_rom rom);
void gpiolcd_screen_reset(struct gpiolcd_screen *screen, u32 modes);
void gpiolcd_screen_clear(struct gpiolcd_screen *screen);
void gpiolcd_screen_home(struct gpiolcd_screen *screen);
void gpiolcd_screen_move(struct gpiolcd_screen *screen, int row, int col);
void gpiolcd_screen_erase(struct gpiolcd_screen *screen, unsigned int row,
			  unsigned int from, unsigned int to);
int gpiolcd_screen_put(struct gpiolcd_screen *screen, u32 cell);
void gpiolcd_screen_return(struct gpiolcd_screen *screen);
void gpiolcd_screen_newline(struct gpiolcd_screen *screen);
void gpiolcd_screen_tab(struct gpiolcd_screen *screen);
void gpiolcd_screen_shift(struct gpiolcd_screen *screen, int cells);
void gpiolcd_screen_shift_chip(struct gpiolcd_screen *screen, int cells);
void gpiolcd_screen_define(struct gpiolcd_screen *screen, unsigned int slot,
			   const u8 *rows, unsigned int count);
void gpiolcd_screen_release(struct gpiolcd_screen *screen, unsigned int slot);
u8 gpiolcd_screen_shown_slots(const struct gpiolcd_screen *screen);
u32 gpiolcd_hash_cells(u32 hash, const u32 *cells, unsigned int count);
u32 gpiolcd_screen_hash(const struct gpiolcd_screen *screen);

static inline bool gpiolcd_is_blank(u32 cell)
{
	return cell == ' ' || cell == GPIOLCD_CELL_CODE(' ');
}

/* Returns the bit of the slot that a cell names by its code, or 0. Codes 8 to 15 repeat 0 to 7. */
static inline u8 gpiolcd_cell_slot(u32 cell)
{
	return cell - GPIOLCD_CELL_CODE(0) < 2 * GPIOLCD_SLOTS ? BIT(cell % GPIOLCD_SLOTS) : 0;
}

/* Whether the 5x10 font is in effect. */
static inline bool gpiolcd_screen_is_tall(const struct gpiolcd_screen *screen)
{
	return screen->modes & GPIOLCD_MODE_FONT_5X10 && screen->geo->tall_font &&
	       screen->lines == 1;
}

static inline unsigned int gpiolcd_screen_index(const struct gpiolcd_screen *screen,
						unsigned int row, unsigned int col)
{
	return row * screen->geo->line_length + col;
}

/*
 * Returns the cells of a row, for a caller that is about to change them. That ends the row's
 * scrolling.
 */
static inline u32 *gpiolcd_screen_edit(struct gpiolcd_screen *screen, unsigned int row)
{
	screen->rows[row] = NULL;
	screen->edited |= BIT(row);

	return &screen->cells[gpiolcd_screen_index(screen, row, 0)];
}

/* Call when every row has been blanked. */
static inline void gpiolcd_screen_mark_cleared(struct gpiolcd_screen *screen)
{
	screen->events |= GPIOLCD_EVENT_CLEARED;
	screen->edited = GPIOLCD_ALL_ROWS | GPIOLCD_EDIT_CLEAR;
}

/* Returns the column that is at the left edge of the glass. */
static inline unsigned int gpiolcd_screen_offset(const struct gpiolcd_screen *screen)
{
	return screen->geo->chip_shifts ? screen->chip_shift : screen->row_shift;
}

/* Returns the cell that is @x cells to the right of the glass's left edge. */
static inline u32 gpiolcd_screen_visible_cell(const struct gpiolcd_screen *screen, unsigned int row,
					      unsigned int x)
{
	unsigned int col = (x + gpiolcd_screen_offset(screen)) % screen->geo->line_length;

	return screen->cells[gpiolcd_screen_index(screen, row, col)];
}

/* Switches @modes on or off. Switching the backlight on also restarts its time-out. */
static inline void gpiolcd_screen_set_modes(struct gpiolcd_screen *screen, u32 modes, bool on)
{
	screen->modes = on ? screen->modes | modes : screen->modes & ~modes;
	if (on && modes & GPIOLCD_MODE_BACKLIGHT)
		screen->events |= GPIOLCD_EVENT_LIGHT;
}

#endif
