// SPDX-License-Identifier: GPL-2.0-only
/* The layer in which the pages show. A display may come and go, so no failure of it is fatal. */
#include <errno.h>
#include <fcntl.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <math.h>
#include <stdlib.h>
#include <unistd.h>

#include "screen/screen.h"
#include "watch/watch.h"

/* Even "lcdctl clear" hides the pages for a moment, which is not worth a warning. */
#define HIDDEN_SECONDS	2

/* Sets $COLUMNS and $LINES for the pages that start from now on. */
void view_export_size(unsigned int columns, unsigned int lines)
{
	char text[16];

	snprintf(text, sizeof(text), "%u", columns);
	setenv("COLUMNS", text, 1);
	snprintf(text, sizeof(text), "%u", lines);
	setenv("LINES", text, 1);
}

/* Marks the display as gone, and warns once of each cause. Returns false. */
static bool display_failed(struct view *view, int error)
{
	struct device *device = view->place.device;

	if (error == ENOTTY || error == EPROTO)
		fail(EXIT_DISPLAY, "%s: %s", device->path, device_advice(device, error));
	if (error != view->last_error)
		warning("%s: %s Waiting for it.", device->path, device_advice(device, error));
	view->last_error = error;
	view->is_open = false;
	view->rows = 0;

	return false;
}

/*
 * Blanks the shared screen under the layer, but only in cells that the layer has just grown into.
 */
static void clear_new_cells(struct view *view)
{
	struct device *device = view->place.device;
	const struct gpiolcd_layer *layer = &view->place.layer;

	for (unsigned int row = 0; row < layer->rows; row++) {
		unsigned int end = layer->cols == device->info.cols ? device->info.line_length :
								      layer->cols;
		struct gpiolcd_cells run = {
			.row = layer->row + row,
			.col = layer->col + view->cleared[row],
			.count = end - view->cleared[row],
		};

		memset32(run.cells, ' ', run.count);
		if (run.count)
			device_request(device, GPIOLCD_SET_CELLS, &run);
		view->cleared[row] = end;
	}
}

/*
 * Puts @lines in the rows that are left to us, with the @glyphs of their page. With @restart,
 * scrolling lines start again.
 */
bool view_draw(struct view *view, const struct line *lines, unsigned int count,
	       struct gpiolcd_glyphs *glyphs, bool restart)
{
	struct place *place = &view->place;
	int error;

	for (unsigned int row = 0; row < place->height; row++) {
		bool used = count && view->shown & BIT(row);

		place_draw(place, row, used ? lines->cells : U"", used ? lines->length : 0);
		lines += used;
		count -= used;
	}
	if (!place->layer.rows)
		return true;

	place->layer.flags = restart ? GPIOLCD_LAYER_RESTART : 0;
	if (settings.keeps_screen) {
		place->layer.flags |= GPIOLCD_LAYER_ENDS_BOOT_TEXT;
	} else {
		place->layer.flags |= GPIOLCD_LAYER_BESIDE_OLD_TEXT;
		clear_new_cells(view);
	}

	error = device_request(place->device, GPIOLCD_SET_LAYER_GLYPHS, glyphs);
	if (!error)
		error = device_request(place->device, GPIOLCD_SET_LAYER, &place->layer);

	return error ? display_failed(view, error) : true;
}

static void warn_of_hiding(struct view *view)
{
	struct device *device = view->place.device;
	static struct gpiolcd_layer_list list;

	if (view->warned_of_hiding || device_request(device, GPIOLCD_LIST_LAYERS, &list))
		return;

	for (unsigned int i = 0; i < list.count; i++) {
		const char *cause = list.layers[i].pid == getpid() ?
				    layer_hidden_by(device, &list.layers[i]) : NULL;

		if (cause)
			warning("%s: the pages are hidden by %s.", device->path, cause);
		view->warned_of_hiding |= !!cause;
	}
}

/* Finds the rows that are left to us. Rows that the layer has yet to grow into count as free. */
bool view_refresh(struct view *view)
{
	const struct place *place = &view->place;
	struct gpiolcd_layer_state state = {};
	int error = device_request(place->device, GPIOLCD_GET_LAYER_STATE, &state);

	if (error && error != ENOENT)
		return display_failed(view, error);

	view->shown = state.shown >> place->row;
	if (view->shown || !place->layer.rows)
		view->shown |= BIT(place->height) - BIT(place->layer.rows);
	view->rows = __builtin_popcount(view->shown);
	view_export_size(place->width, view->rows ?: place->height);

	view->hidden_since = view->rows ? INFINITY : min(view->hidden_since, time_now());

	return true;
}

/* Warns, just once, if the pages have been hidden for a while. Returns when to call it again. */
double view_report_hiding(struct view *view)
{
	double due = view->hidden_since + HIDDEN_SECONDS;

	if (!view->is_open || time_now() < due)
		return view->is_open ? due : INFINITY;

	warn_of_hiding(view);

	return INFINITY;
}

/* Opens the display, and makes an empty layer on it. */
bool view_open(struct view *view)
{
	struct device *device = view->place.device;
	int error = device_try_open(device, O_RDWR);

	if (error)
		return display_failed(view, error);

	setenv(PAGE_DEVICE_VARIABLE, device->path, 1);
	place_find(&view->place);
	view->place.layered = true;
	view->place.scrolls = true;
	memset(view->cleared, 0, sizeof(view->cleared));
	memset(view->place.drawn, 0, sizeof(view->place.drawn));
	view->hidden_since = INFINITY;
	view->is_open = view_draw(view, NULL, 0, &(struct gpiolcd_glyphs) {}, true) &&
			view_refresh(view);
	if (view->is_open)
		view->last_error = 0;

	return view->is_open;
}
