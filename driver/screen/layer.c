// SPDX-License-Identifier: GPL-2.0-only
#include <linux/string.h>

#include "screen/layer.h"

/* While layers are composed, a cell beyond Unicode stands for a glyph of the nth layer. */
#define OWN_GLYPH(n, slot)	(0x110000 + (n) * GPIOLCD_SLOTS + (slot))

/* Gives @layer the place and the lines of a @request that has been checked. */
void gpiolcd_layer_content_set(struct gpiolcd_layer_content *layer,
			       const struct gpiolcd_layer *request)
{
	if (request->flags & GPIOLCD_LAYER_RESTART || request->cols != layer->geo.cols)
		memset(layer->screen.rows, 0, sizeof(layer->screen.rows));

	layer->over = request->flags & GPIOLCD_LAYER_OVER;
	layer->times_out = request->flags & GPIOLCD_LAYER_TIMES_OUT;
	layer->dark = request->flags & GPIOLCD_LAYER_DARK;
	layer->row = request->row;
	layer->col = request->col;
	layer->geo.rows = request->rows;
	layer->geo.cols = request->cols;
	layer->geo.line_length = request->cols;
	layer->screen.geo = &layer->geo;

	for (unsigned int i = 0; i < request->rows; i++) {
		const u32 *cells = request->lines[i];
		unsigned int length = 0;

		for (unsigned int col = 0; col < GPIOLCD_MAX_ROW_TEXT && cells[col]; col++)
			if (!gpiolcd_is_blank(cells[col]))
				length = col + 1;
		layer->lines[i].index = i;
		layer->lines[i].pinned = request->flags & GPIOLCD_LAYER_PINNED(i);
		gpiolcd_row_write(&layer->lines[i], &layer->screen, cells, length);
		gpiolcd_row_end(&layer->lines[i], &layer->screen);
	}
}

/*
 * Returns a bit for each row that has text in these columns of the glass. A line that scrolls
 * counts as text throughout.
 */
u8 gpiolcd_rows_with_text(const struct gpiolcd_screen *screen, unsigned int from,
			  unsigned int count)
{
	u8 rows = 0;

	for (unsigned int row = 0; row < screen->geo->rows; row++)
		for (unsigned int col = from; col < from + count && !(rows & BIT(row)); col++)
			if (gpiolcd_long_row(screen, row) ||
			    !gpiolcd_is_blank(gpiolcd_screen_visible_cell(screen, row, col)))
				rows |= BIT(row);

	return rows;
}

/* Returns a bit for each row of the glass in which the layer does not give way. */
u8 gpiolcd_layer_rows(const struct gpiolcd_layer_content *layer)
{
	return (BIT(layer->geo.rows) - 1) << layer->row & ~layer->hidden_rows;
}

static u32 mark_own_glyph(const struct gpiolcd_layer_content *layer, unsigned int number, u32 cell)
{
	return layer->glyphs.defined & gpiolcd_cell_slot(cell) ?
	       OWN_GLYPH(number, cell % GPIOLCD_SLOTS) : cell;
}

/* The cells go where the shift brings them into view, so the layer stands still. */
static void paint(struct gpiolcd_screen *glass, const struct gpiolcd_layer_content *layer,
		  unsigned int number, unsigned int row)
{
	unsigned int line = row - layer->row, cols = layer->geo.cols;
	unsigned int col = layer->col + gpiolcd_screen_offset(glass);
	bool whole = cols == glass->geo->cols;

	for (unsigned int i = 0; i < cols; i++, col++) {
		col %= glass->geo->line_length;
		glass->cells[gpiolcd_screen_index(glass, row, col)] =
			mark_own_glyph(layer, number, layer->screen.cells[line * cols + i]);
		if (glass->cursor.row == row && glass->cursor.col == col)
			glass->modes &= ~(GPIOLCD_MODE_UNDERLINE | GPIOLCD_MODE_BLINK);
	}

	if (whole || layer->screen.summary.scrolling & BIT(line)) {
		glass->rows[row] = layer->screen.rows[line];
		glass->summary.scrolling &= ~BIT(row);
		if (layer->screen.summary.scrolling & BIT(line))
			glass->summary.scrolling |= BIT(row);
	}
	if (whole)
		glass->summary.partly_covered &= ~BIT(row);
	else
		glass->summary.partly_covered |= BIT(row);

	if (layer->over)
		glass->summary.dark = layer->dark;
	if (layer->over && layer->times_out)
		glass->modes |= GPIOLCD_MODE_BACKLIGHT;
	else if (layer->over)
		glass->summary.lit = true;
	/* Mainline's shift lets rows flow into each other, and no layer could stand in that. */
	if (!glass->geo->chip_shifts)
		glass->chip_shift = 0;
}

/* A layer does not count as shown in a row where a newer one on its side covers its whole width. */
static u8 uncovered_rows(const struct gpiolcd_layer_content *layer)
{
	u8 rows = gpiolcd_layer_rows(layer);

	for (const struct gpiolcd_layer_content *top = layer->newer; top; top = top->newer)
		if (top->over == layer->over && top->col <= layer->col &&
		    top->col + top->geo.cols >= layer->col + layer->geo.cols)
			rows &= ~gpiolcd_layer_rows(top);

	return rows;
}

static void paint_side(struct gpiolcd_screen *glass, struct gpiolcd_layer_content *oldest,
		       bool over)
{
	unsigned int number = 0;

	for (struct gpiolcd_layer_content *layer = oldest; layer; layer = layer->newer, number++) {
		if (layer->over != over)
			continue;

		for (unsigned int row = 0; row < glass->geo->rows; row++)
			if (gpiolcd_layer_rows(layer) & BIT(row))
				paint(glass, layer, number, row);
		layer->shown = uncovered_rows(layer);
	}
}

/* Returns a slot that no cell shows, or -1. It avoids defined ones, and prefers @wanted. */
static int find_unused_slot(const struct gpiolcd_screen *glass, unsigned int wanted)
{
	u8 unused = ~gpiolcd_screen_shown_slots(glass);

	if (gpiolcd_screen_is_tall(glass))
		unused &= unused >> 1 & GPIOLCD_EVEN_SLOTS;
	if (unused & ~glass->defined)
		unused &= ~glass->defined;

	for (unsigned int i = 0; i < GPIOLCD_SLOTS; i++)
		if (unused & BIT((wanted + i) % GPIOLCD_SLOTS))
			return (wanted + i) % GPIOLCD_SLOTS;

	return -1;
}

/* If any cell holds @mark, this defines @rows in a slot, and makes those cells show it. */
static void place_own_glyph(struct gpiolcd_screen *glass, u32 mark, const u8 *rows)
{
	u32 cell = 0;

	for (unsigned int i = 0; i < glass->geo->rows * glass->geo->line_length; i++) {
		if (glass->cells[i] != mark)
			continue;

		if (!cell) {
			int slot = find_unused_slot(glass, mark % GPIOLCD_SLOTS);

			if (slot >= 0)
				gpiolcd_screen_define(glass, slot, rows, GPIOLCD_HEIGHT_5X8);
			cell = slot < 0 ? '?' : GPIOLCD_CELL_CODE(slot);
		}
		glass->cells[i] = cell;
	}
}

static void place_own_glyphs(struct gpiolcd_screen *glass,
			     const struct gpiolcd_layer_content *layer)
{
	for (unsigned int number = 0; layer; layer = layer->newer, number++)
		for (unsigned int slot = 0; slot < GPIOLCD_SLOTS; slot++)
			if (layer->glyphs.defined & BIT(slot))
				place_own_glyph(glass, OWN_GLYPH(number, slot),
						layer->glyphs.rows[slot]);
}

/*
 * Makes @glass the @shared screen with the layers from @oldest on, and sets where each shows.
 * A layer that is under the shared screen must already hide the rows in which that has text.
 */
void gpiolcd_compose(struct gpiolcd_screen *glass, const struct gpiolcd_screen *shared,
		     struct gpiolcd_layer_content *oldest)
{
	*glass = *shared;
	glass->summary.hash = gpiolcd_screen_hash(shared);
	glass->summary.composed = true;

	paint_side(glass, oldest, false);
	paint_side(glass, oldest, true);
	place_own_glyphs(glass, oldest);
}
