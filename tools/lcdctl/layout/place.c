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
	struct place place = { .blank = ' ' };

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

/* Call once the device is open. */
void place_find(struct place *place)
{
	struct gpiolcd_position corner = device_position(place->options.at, info.cols);
	bool has_row = place->options.at || place->options.row, on_row_node = device_row >= 0;

	if (place->options.row)
		corner.row = args_number(place->options.row, "--row", 1, info.rows) - 1;
	if (on_row_node && has_row && corner.row != device_row)
		usage_error("%s is row %d, so nothing can go to row %d", device_path,
			    device_row + 1, corner.row + 1);

	place->row = on_row_node ? device_row : corner.row;
	place->col = corner.col;
	place->width = info.cols - place->col;
	if (place->options.width)
		place->width = args_number(place->options.width, "--width", 1, place->width);

	place->anywhere = !has_row && !place->options.width && !on_row_node;
	place->padded = !place->options.at || place->options.width || place->options.align;
	place->field = !place->anywhere && place->padded;
	place->height = place->field || on_row_node ? 1 : info.rows - place->row;
}

/* For what fills one row of its place, however that was given. */
void place_make_field(struct place *place)
{
	place->field = true;
	place->padded = true;
	place->height = 1;
}

bool place_has_whole_rows(const struct place *place)
{
	return place->padded && place->width == info.cols;
}

/* Fill @padded with a line as it stands in the place, and return its length. */
unsigned int place_pad(const struct place *place, u32 *padded, const u32 *cells,
		       unsigned int length)
{
	length = min_t(unsigned int, length, place->scrolls ? GPIOLCD_MAX_ROW_TEXT : place->width);

	memset32(padded, place->blank, place->width);
	memcpy(padded + (place->width - min(length, place->width)) * place->align / ALIGN_RIGHT,
	       cells, length * sizeof(*cells));

	return max(length, place->width);
}

/* @row counts from the top of the place. Even without padding, it erases its own last text. */
void place_draw(struct place *place, unsigned int row, const u32 *cells, unsigned int length)
{
	u32 padded[GPIOLCD_MAX_ROW_TEXT];
	unsigned int count = place_pad(place, padded, cells, length);

	if (!place->padded)
		count = min(max(length, place->drawn[row]), count);
	place->drawn[row] = length;

	if (place->scrolls)
		device_set_line(place->row + row, padded, count);
	else if (count)
		device_set_cells(place->row + row, place->col, padded, count);
}
