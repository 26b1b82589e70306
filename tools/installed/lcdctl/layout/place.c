// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <stdlib.h>

#include "cli/cli.h"
#include "layout/place.h"
#include "screen/row.h"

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

/* Reads --at, --row, --width and --align. place_find() checks them against the display. */
struct place place_from_options(struct device *device)
{
	struct place place = { .device = device };

	place.options.at = option_text(OPT_AT);
	place.options.row = option_text(OPT_ROW);
	place.options.width = option_text(OPT_WIDTH);
	place.options.align = option_text(OPT_ALIGN);
	place.align = align_named(place.options.align);
	if (place.options.at && place.options.row)
		usage_error("--at and --row exclude each other");

	return place;
}

/* Returns whether a page runs this command, and has not pointed it at another display. */
bool place_is_in_page(struct device *device)
{
	bool is_named = option_flag(OPT_DEVICE) || getenv("GPIOLCD_DEVICE");
	struct device pages = device_named(getenv(PAGE_DEVICE_VARIABLE) ?: "");

	if (!getenv(PAGE_VARIABLE))
		return false;
	if (device_try_open(&pages, O_RDONLY))
		return true;
	device_try_close(&pages);
	if (is_named && !device_try_open(device, O_RDONLY) && device->number != pages.number)
		return false;

	device->info.rom = pages.info.rom;

	return true;
}

/* Returns whether the command line has any of those options. */
bool place_is_given(const struct place *place)
{
	return place->options.at || place->options.row || place->options.width ||
	       place->options.align;
}

/*
 * Parses "ROW,COL", counted from 1 and within @cols columns. Returns the position counted from 0,
 * which is the top left if @at is NULL.
 */
struct gpiolcd_position place_parse_position(struct device *device, const char *at,
					     unsigned int cols)
{
	struct gpiolcd_position position = {};
	const char *comma, *row;

	if (!at)
		return position;
	comma = strchr(at, ',');
	if (!comma)
		usage_error("--at takes ROW,COL");

	row = format("%.*s", (int)(comma - at), at);
	position.row = require_number(row, "the row", 1, device->info.rows) - 1;
	position.col = require_number(comma + 1, "the column", 1, cols) - 1;

	return position;
}

/* Parses "2" or "1-3" for a display of @rows. Returns how many rows that is. */
static unsigned int parse_rows(const char *text, unsigned int rows, __s32 *first)
{
	const char *dash = *text ? strchr(text + 1, '-') : NULL;
	const char *start = dash ? format("%.*s", (int)(dash - text), text) : text;

	*first = require_number(start, "--row", 1, rows) - 1;
	if (!dash)
		return 1;

	return require_number(dash + 1, "the end of --row", *first + 1, rows) - *first;
}

/* Works out the place's rectangle, once the device is open. Exits if it is off the screen. */
void place_find(struct place *place)
{
	struct device *device = place->device;
	const struct gpiolcd_info *info = &device->info;
	bool has_row = place->options.at || place->options.row, on_row_node = device->row >= 0;
	struct gpiolcd_position corner;
	unsigned int rows = 1;

	corner = place_parse_position(device, place->options.at, info->cols);
	if (place->options.row)
		rows = parse_rows(place->options.row, info->rows, &corner.row);
	if (on_row_node && has_row && (corner.row != device->row || rows > 1))
		usage_error("%s is row %d, so nothing can go to row %d", device->path,
			    device->row + 1, corner.row + rows);

	place->row = on_row_node ? device->row : corner.row;
	place->col = corner.col;
	place->width = info->cols - place->col;
	if (place->options.width)
		place->width = require_number(place->options.width, "--width", 1, place->width);

	place->anywhere = !has_row && !place->options.width && !on_row_node;
	place->padded = !place->options.at || place->options.width || place->options.align;
	place->field = !place->anywhere && place->padded && rows == 1;
	if (place->options.row || place->field || on_row_node)
		place->height = rows;
	else
		place->height = info->rows - place->row;
	place->layer = (struct gpiolcd_layer) { .row = place->row, .col = place->col };
}

/* Makes the place padded, and one row high unless --row names several. */
void place_make_field(struct place *place)
{
	place->padded = true;
	if (!place->options.row)
		place->height = 1;
}

/* Returns whether the place takes its rows from edge to edge. */
bool place_has_whole_rows(const struct place *place)
{
	return place->padded && place->width == place->device->info.cols;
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

/*
 * Draws @length cells in a row of the place, counted from its top. Even without padding, this
 * erases what the last call drew in that row.
 */
void place_draw(struct place *place, unsigned int row, const u32 *cells, unsigned int length)
{
	struct device *device = place->device;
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
		device_set_line(device, place->row + row, padded, count);
	else if (count)
		device_set_cells(device, place->row + row, place->col, padded, count);
}

/* Returns how long it takes until the end of each line of the layer has scrolled into view. */
double place_seconds_to_end(const struct place *place)
{
	const struct gpiolcd_layer *layer = &place->layer;
	unsigned int longest = 0;

	for (unsigned int row = 0; row < layer->rows; row++)
		for (unsigned int col = 0; col < GPIOLCD_MAX_ROW_TEXT && layer->lines[row][col];
		     col++)
			if (!gpiolcd_is_blank(layer->lines[row][col]))
				longest = max(longest, col + 1);
	if (longest <= layer->cols)
		return 0;

	return (longest - layer->cols + 2 * GPIOLCD_PAUSE_STEPS) *
	       device_scroll_step(place->device);
}

/* Prints the layer as text. Outside a page, our special blanks become plain ones. */
void place_print(const struct place *place)
{
	const struct gpiolcd_layer *layer = &place->layer;
	bool in_page = getenv(PAGE_VARIABLE);

	for (unsigned int row = 0; row < layer->rows; row++) {
		printf("%*s", layer->col, "");
		for (unsigned int col = 0; col < GPIOLCD_MAX_ROW_TEXT && layer->lines[row][col];
		     col++) {
			u32 cell = layer->lines[row][col];
			bool is_special = cell == DRAWN_BLANK || cell == HELD_BLANK;

			put_utf8(is_special && !in_page ? ' ' : cell, stdout);
		}
		putchar('\n');
	}
}
