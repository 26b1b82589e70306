// SPDX-License-Identifier: GPL-2.0-only
#include <linux/minmax.h>
#include <linux/string.h>

#include "layout/place.h"

static enum align align_named(const char *name)
{
	if (!name || !strcmp(name, "left"))
		return ALIGN_LEFT;
	if (!strcmp(name, "center") || !strcmp(name, "centre"))
		return ALIGN_CENTER;
	if (!strcmp(name, "right"))
		return ALIGN_RIGHT;

	usage_error("--align is left, center or right, not \"%s\"", name);
}

struct place place_from_options(void)
{
	struct place place = {};

	place.options.at = args_option("--at");
	place.options.row = args_option("--row");
	place.options.width = args_option("--width");
	place.options.align = args_option("--align");
	place.align = align_named(place.options.align);
	if (place.options.at && place.options.row)
		usage_error("--at and --row exclude each other");

	return place;
}

bool place_is_given(const struct place *place)
{
	return place->options.at || place->options.row || place->options.width ||
	       place->options.align;
}

/* "2", or "1-3". Returns how many rows that is. */
static unsigned int parse_rows(const char *text, __s32 *first)
{
	const char *dash = *text ? strchr(text + 1, '-') : NULL;

	*first = args_number(dash ? strndupa(text, dash - text) : text, "--row", 1, info.rows) - 1;

	return dash ? args_number(dash + 1, "the end of --row", *first + 1, info.rows) - *first : 1;
}

/* Call once the device is open. */
void place_find(struct place *place)
{
	struct gpiolcd_position corner = device_position(place->options.at, info.cols);
	bool has_row = place->options.at || place->options.row, on_row_node = device_row >= 0;
	unsigned int rows = place->options.row ? parse_rows(place->options.row, &corner.row) : 1;

	if (on_row_node && has_row && (corner.row != device_row || rows > 1))
		usage_error("%s is row %d, so nothing can go to row %d", device_path,
			    device_row + 1, corner.row + rows);

	place->row = on_row_node ? device_row : corner.row;
	place->col = corner.col;
	place->width = info.cols - place->col;
	if (place->options.width)
		place->width = args_number(place->options.width, "--width", 1, place->width);

	place->anywhere = !has_row && !place->options.width && !on_row_node;
	place->padded = !place->options.at || place->options.width || place->options.align;
	place->field = !place->anywhere && place->padded && rows == 1;
	place->height = place->options.row || place->field || on_row_node ? rows :
									    info.rows - place->row;
	place->layer = (struct gpiolcd_layer) { .row = place->row, .col = place->col };
}

/* For what fills one row of its place, or each of the rows that --row names. */
void place_make_field(struct place *place)
{
	place->padded = true;
	if (!place->options.row)
		place->height = 1;
}

bool place_has_whole_rows(const struct place *place)
{
	return place->padded && place->width == info.cols;
}

/* Without padding, the layer grows to hold the cells that have ever had text. */
static void draw_in_layer(struct place *place, unsigned int row, const u32 *cells,
			  unsigned int count)
{
	struct gpiolcd_layer *layer = &place->layer;

	memset(layer->lines[row], 0, sizeof(layer->lines[row]));
	memcpy(layer->lines[row], cells, count * sizeof(*cells));
	if (count)
		layer->rows = max_t(unsigned int, layer->rows, row + 1);
	layer->cols = clamp_t(unsigned int, count, layer->cols, place->width);
}

/* @row counts from the top of the place. Even without padding, it erases its own last text. */
void place_draw(struct place *place, unsigned int row, const u32 *cells, unsigned int length)
{
	u32 padded[GPIOLCD_MAX_ROW_TEXT];
	unsigned int count;

	length = min_t(unsigned int, length, place->scrolls ? GPIOLCD_MAX_ROW_TEXT : place->width);
	count = max(length, place->padded ? place->width : place->drawn[row]);
	place->drawn[row] = length;

	memset32(padded, ' ', count);
	memcpy(padded + (place->width - min(length, place->width)) * place->align / ALIGN_RIGHT,
	       cells, length * sizeof(*cells));

	if (place->layered)
		draw_in_layer(place, row, padded, count);
	else if (place->scrolls)
		device_set_line(place->row + row, padded, count);
	else if (count)
		device_set_cells(place->row + row, place->col, padded, count);
}
