// SPDX-License-Identifier: GPL-2.0-only
#include <linux/string.h>

#include "screen/layer.h"

/* @layer has been checked. */
void gpiolcd_pane_set(struct gpiolcd_pane *pane, const struct gpiolcd_layer *layer)
{
	if (layer->flags & GPIOLCD_LAYER_RESTART || layer->cols != pane->geo.cols)
		memset(pane->screen.rows, 0, sizeof(pane->screen.rows));

	pane->over = layer->flags & GPIOLCD_LAYER_OVER;
	pane->times_out = layer->flags & GPIOLCD_LAYER_TIMES_OUT;
	pane->row = layer->row;
	pane->col = layer->col;
	pane->geo.rows = layer->rows;
	pane->geo.cols = layer->cols;
	pane->geo.line_length = layer->cols;
	pane->screen.geo = &pane->geo;

	for (unsigned int i = 0; i < layer->rows; i++) {
		const u32 *cells = layer->lines[i];
		unsigned int length = 0;

		for (unsigned int col = 0; col < GPIOLCD_MAX_ROW_TEXT && cells[col]; col++)
			length = gpiolcd_is_blank(cells[col]) ? length : col + 1;
		pane->lines[i].index = i;
		pane->lines[i].pinned = layer->flags & GPIOLCD_LAYER_PINNED(i);
		gpiolcd_row_write(&pane->lines[i], &pane->screen, cells, length);
		gpiolcd_row_end(&pane->lines[i], &pane->screen);
	}
}

/* A bit for each row with text in these columns of the glass. A line that scrolls has no gaps. */
u8 gpiolcd_rows_with_text(const struct gpiolcd_screen *screen, unsigned int from,
			  unsigned int count)
{
	u8 rows = 0;

	for (unsigned int row = 0; row < screen->geo->rows; row++)
		for (unsigned int col = from; col < from + count && !(rows & BIT(row)); col++)
			if (gpiolcd_long_row(screen, row) ||
			    !gpiolcd_is_blank(gpiolcd_screen_seen(screen, row, col)))
				rows |= BIT(row);

	return rows;
}

static u8 rows_of(const struct gpiolcd_pane *pane)
{
	return (BIT(pane->geo.rows) - 1) << pane->row & ~pane->yields;
}

/* The cells go where the shift brings them into view, so the layer stands still. */
static void paint(struct gpiolcd_screen *glass, const struct gpiolcd_pane *pane, unsigned int row)
{
	unsigned int line = row - pane->row, cols = pane->geo.cols;
	unsigned int col = pane->col + gpiolcd_screen_offset(glass);
	bool whole = cols == glass->geo->cols;

	for (unsigned int i = 0; i < cols; i++, col++) {
		col %= glass->geo->line_length;
		glass->cells[gpiolcd_screen_index(glass, row, col)] =
			pane->screen.cells[line * cols + i];
		if (glass->cursor.row == row && glass->cursor.col == col)
			glass->modes &= ~(GPIOLCD_MODE_UNDERLINE | GPIOLCD_MODE_BLINK);
	}

	if (whole || pane->screen.unseen.scrolling & BIT(line)) {
		glass->rows[row] = pane->screen.rows[line];
		glass->unseen.scrolling &= ~BIT(row);
		glass->unseen.scrolling |= (pane->screen.unseen.scrolling >> line & 1) << row;
	}
	glass->unseen.mixed = (glass->unseen.mixed & ~BIT(row)) | !whole << row;
	if (pane->over && pane->times_out)
		glass->modes |= GPIOLCD_MODE_BACKLIGHT;
	else if (pane->over)
		glass->unseen.lit = true;
	/* Mainline's shift lets rows flow into each other, and no layer could stand in that. */
	if (!glass->geo->chip_shifts)
		glass->chip_shift = 0;
}

/* A layer that is under the shared screen must already yield the rows that have text. */
void gpiolcd_compose(struct gpiolcd_screen *glass, const struct gpiolcd_screen *shared,
		     struct gpiolcd_pane *oldest)
{
	*glass = *shared;
	glass->unseen.digest = gpiolcd_screen_digest(shared);
	glass->unseen.composed = true;

	for (int over = 0; over <= 1; over++) {
		for (struct gpiolcd_pane *pane = oldest; pane; pane = pane->newer) {
			if (pane->over != over)
				continue;

			pane->shown = rows_of(pane);
			for (unsigned int row = 0; row < glass->geo->rows; row++)
				if (pane->shown & BIT(row))
					paint(glass, pane, row);
			for (struct gpiolcd_pane *top = pane->newer; top; top = top->newer)
				if (top->over == over && top->col <= pane->col &&
				    top->col + top->geo.cols >= pane->col + pane->geo.cols)
					pane->shown &= ~rows_of(top);
		}
	}
}
