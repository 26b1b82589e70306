// SPDX-License-Identifier: GPL-2.0-only
#include <linux/string.h>

#include "screen/layer.h"

/* Gives @layer the place and the lines of a @request that has been checked. */
void gpiolcd_layer_content_set(struct gpiolcd_layer_content *layer,
			       const struct gpiolcd_layer *request)
{
	if (request->flags & GPIOLCD_LAYER_RESTART || request->cols != layer->geo.cols)
		memset(layer->screen.rows, 0, sizeof(layer->screen.rows));

	layer->over = request->flags & GPIOLCD_LAYER_OVER;
	layer->times_out = request->flags & GPIOLCD_LAYER_TIMES_OUT;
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

static u8 rows_of(const struct gpiolcd_layer_content *layer)
{
	return (BIT(layer->geo.rows) - 1) << layer->row & ~layer->hidden_rows;
}

/* The cells go where the shift brings them into view, so the layer stands still. */
static void paint(struct gpiolcd_screen *glass, const struct gpiolcd_layer_content *layer,
		  unsigned int row)
{
	unsigned int line = row - layer->row, cols = layer->geo.cols;
	unsigned int col = layer->col + gpiolcd_screen_offset(glass);
	bool whole = cols == glass->geo->cols;

	for (unsigned int i = 0; i < cols; i++, col++) {
		col %= glass->geo->line_length;
		glass->cells[gpiolcd_screen_index(glass, row, col)] =
			layer->screen.cells[line * cols + i];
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
	u8 rows = rows_of(layer);

	for (const struct gpiolcd_layer_content *top = layer->newer; top; top = top->newer)
		if (top->over == layer->over && top->col <= layer->col &&
		    top->col + top->geo.cols >= layer->col + layer->geo.cols)
			rows &= ~rows_of(top);

	return rows;
}

static void paint_side(struct gpiolcd_screen *glass, struct gpiolcd_layer_content *oldest,
		       bool over)
{
	for (struct gpiolcd_layer_content *layer = oldest; layer; layer = layer->newer) {
		if (layer->over != over)
			continue;

		for (unsigned int row = 0; row < glass->geo->rows; row++)
			if (rows_of(layer) & BIT(row))
				paint(glass, layer, row);
		layer->shown = uncovered_rows(layer);
	}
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
}
