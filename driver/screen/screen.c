// SPDX-License-Identifier: GPL-2.0-only
#include <linux/minmax.h>
#include <linux/string.h>

#include "screen/screen.h"

#define FNV_PRIME	16777619

static bool leftwards(const struct gpiolcd_screen *screen)
{
	return screen->modes & GPIOLCD_MODE_RIGHT_TO_LEFT;
}

static unsigned int first_column(const struct gpiolcd_screen *screen)
{
	return leftwards(screen) ? screen->geo->cols - 1 : 0;
}

static bool in_last_column(const struct gpiolcd_screen *screen)
{
	unsigned int col = screen->cursor.col;

	if (leftwards(screen))
		return !col;

	return col == screen->geo->line_length - 1 ||
	       (col == screen->geo->cols - 1 && screen->modes & GPIOLCD_MODE_WRAP);
}

/* Returns the index that is @distance, of any size and sign, from @place on a ring of @size. */
static u8 ring_add(int place, int distance, int size)
{
	return (place + distance % size + size) % size;
}

/* Makes a blank screen with the default modes. @geo must outlive it. */
void gpiolcd_screen_init(struct gpiolcd_screen *screen,
			 const struct gpiolcd_geometry *geo, enum gpiolcd_rom rom)
{
	memset(screen, 0, sizeof(*screen));
	screen->geo = geo;
	screen->rom = rom;
	gpiolcd_screen_reset(screen, GPIOLCD_DEFAULT_MODES);
	screen->events = 0;
}

/* Clears the screen, and gives it @modes. The user's glyphs stay. */
void gpiolcd_screen_reset(struct gpiolcd_screen *screen, u32 modes)
{
	screen->modes = modes;
	screen->lines = screen->geo->lines;
	gpiolcd_screen_clear(screen);
}

/* Blanks every cell, ends all scrolling, and goes home. */
void gpiolcd_screen_clear(struct gpiolcd_screen *screen)
{
	memset32(screen->cells, ' ', screen->geo->rows * screen->geo->line_length);
	memset(screen->rows, 0, sizeof(screen->rows));
	memset(&screen->summary, 0, sizeof(screen->summary));
	gpiolcd_screen_mark_cleared(screen);
	gpiolcd_screen_home(screen);
}

/* Undoes the shift, and moves the cursor to the start of the first row. */
void gpiolcd_screen_home(struct gpiolcd_screen *screen)
{
	screen->row_shift = 0;
	screen->chip_shift = 0;
	gpiolcd_screen_move(screen, 0, first_column(screen));
}

/* Moves the cursor, which stops at the edges. This cancels a wrap or a scroll that was due. */
void gpiolcd_screen_move(struct gpiolcd_screen *screen, int row, int col)
{
	screen->cursor = (struct gpiolcd_cursor) {
		.row = clamp_t(int, row, 0, screen->geo->rows - 1),
		.col = clamp_t(int, col, 0, screen->geo->line_length - 1),
	};
}

/* Blanks the columns from @from up to, but not including, @to. */
void gpiolcd_screen_erase(struct gpiolcd_screen *screen, unsigned int row,
			  unsigned int from, unsigned int to)
{
	to = min(to, screen->geo->line_length);
	if (from < to)
		memset32(gpiolcd_screen_edit(screen, row) + from, ' ', to - from);
}

static void next_row(struct gpiolcd_screen *screen)
{
	unsigned int length = screen->geo->line_length;
	unsigned int last = screen->geo->rows - 1;
	unsigned int row = screen->cursor.row;

	if (row < last) {
		row++;
	} else if (screen->modes & GPIOLCD_MODE_SCROLL) {
		memmove(screen->cells, screen->cells + length, last * length * sizeof(u32));
		gpiolcd_screen_erase(screen, last, 0, length);
		for (unsigned int moved = 0; moved < last; moved++)
			gpiolcd_screen_edit(screen, moved);
	} else {
		row = 0;
	}
	gpiolcd_screen_move(screen, row, first_column(screen));
}

/*
 * Writes a cell at the cursor, and advances that. Returns the cell's index, or -1 if the row had
 * no room.
 */
int gpiolcd_screen_put(struct gpiolcd_screen *screen, u32 cell)
{
	struct gpiolcd_cursor *cursor = &screen->cursor;
	int step = leftwards(screen) ? -1 : 1;
	unsigned int index;

	if (cursor->scroll_due || (cursor->row_full && screen->modes & GPIOLCD_MODE_WRAP))
		next_row(screen);
	else if (cursor->row_full)
		return -1;

	index = gpiolcd_screen_index(screen, cursor->row, cursor->col);
	gpiolcd_screen_edit(screen, cursor->row)[cursor->col] = cell;
	cursor->returned = 0;

	if (screen->modes & GPIOLCD_MODE_SHIFT_ON_WRITE) {
		cursor->col = ring_add(cursor->col, step, screen->geo->line_length);
		gpiolcd_screen_shift(screen, step);
	} else if (in_last_column(screen)) {
		cursor->row_full = true;
	} else {
		cursor->col += step;
	}

	return index;
}

/* How many cells lie between the start of the row and the end of its text. */
static int text_length(const struct gpiolcd_screen *screen)
{
	const struct gpiolcd_cursor *cursor = &screen->cursor;
	int length = cursor->col;

	if (leftwards(screen))
		length = (int)first_column(screen) - length;

	return max_t(int, length + cursor->row_full, cursor->returned);
}

/* Obeys a carriage return. */
void gpiolcd_screen_return(struct gpiolcd_screen *screen)
{
	screen->cursor.returned = text_length(screen);
	screen->cursor.col = first_column(screen);
	screen->cursor.row_full = false;
}

/*
 * Erases the rest of the row, and starts the next. After the last row, scrolling waits for more
 * text.
 */
void gpiolcd_screen_newline(struct gpiolcd_screen *screen)
{
	struct gpiolcd_cursor *cursor = &screen->cursor;
	int length;

	if (cursor->scroll_due)
		next_row(screen);

	length = text_length(screen);
	if (leftwards(screen))
		gpiolcd_screen_erase(screen, cursor->row, 0,
				     max((int)screen->geo->cols - length, 0));
	else
		gpiolcd_screen_erase(screen, cursor->row, length, GPIOLCD_MAX_LINE);

	if (cursor->row < screen->geo->rows - 1 || !(screen->modes & GPIOLCD_MODE_SCROLL)) {
		next_row(screen);
	} else {
		gpiolcd_screen_move(screen, cursor->row, first_column(screen));
		cursor->scroll_due = true;
	}
}

/* Moves to the next tab stop. With none left, the row ends, so that words stay apart. */
void gpiolcd_screen_tab(struct gpiolcd_screen *screen)
{
	struct gpiolcd_cursor *cursor = &screen->cursor;

	if (cursor->scroll_due)
		next_row(screen);

	cursor->returned = 0;
	do {
		if (in_last_column(screen))
			cursor->row_full = true;
		else
			cursor->col += leftwards(screen) ? -1 : 1;
	} while (!cursor->row_full && text_length(screen) % GPIOLCD_TAB_WIDTH);
}

/* Shifts each row left within itself, or for negative @cells right. */
void gpiolcd_screen_shift(struct gpiolcd_screen *screen, int cells)
{
	if (screen->geo->chip_shifts)
		gpiolcd_screen_shift_chip(screen, cells);
	else
		screen->row_shift = ring_add(screen->row_shift, cells, screen->geo->line_length);
}

/* Shifts as the chip itself does. On a folded display this lets row 3 flow into row 1. */
void gpiolcd_screen_shift_chip(struct gpiolcd_screen *screen, int cells)
{
	screen->chip_shift = ring_add(screen->chip_shift, cells,
				      screen->geo->ddram_size / screen->geo->lines);
}

/* Takes a slot for the user, and sets its first @count rows, at most 8. */
void gpiolcd_screen_define(struct gpiolcd_screen *screen, unsigned int slot,
			   const u8 *rows, unsigned int count)
{
	screen->defined |= BIT(slot);
	for (unsigned int i = 0; i < count; i++)
		screen->cgram[slot * GPIOLCD_HEIGHT_5X8 + i] = rows[i] & GPIOLCD_GLYPH_ROW_MASK;
}

/* Gives a user's slot back to the driver. */
void gpiolcd_screen_release(struct gpiolcd_screen *screen, unsigned int slot)
{
	screen->defined &= ~BIT(slot);
	memset(&screen->cgram[slot * GPIOLCD_HEIGHT_5X8], 0, GPIOLCD_HEIGHT_5X8);
}

/* Returns @hash with the cells added. This is FNV-1a, with a cell in the place of each byte. */
u32 gpiolcd_hash_cells(u32 hash, const u32 *cells, unsigned int count)
{
	while (count--)
		hash = (hash ^ *cells++) * FNV_PRIME;

	return hash;
}

/* Returns a hash that changes with the text, but not as a row scrolls, nor with the layers. */
u32 gpiolcd_screen_hash(const struct gpiolcd_screen *screen)
{
	unsigned int length = screen->geo->line_length;
	u32 hash = screen->summary.hash;

	for (unsigned int row = 0; row < screen->geo->rows && !screen->summary.composed; row++)
		if (!(screen->summary.scrolling & BIT(row)))
			hash = gpiolcd_hash_cells(hash, &screen->cells[row * length], length);

	return hash;
}

/* Returns a bit for each slot that some cell names by its code. */
u8 gpiolcd_screen_shown_slots(const struct gpiolcd_screen *screen)
{
	u8 slots = 0;

	for (unsigned int i = 0; i < screen->geo->rows * screen->geo->line_length; i++)
		slots |= gpiolcd_cell_slot(screen->cells[i]);

	return slots;
}
