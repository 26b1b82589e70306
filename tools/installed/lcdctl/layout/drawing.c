// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <stdlib.h>

#include "cli/cli.h"
#include "layout/drawing.h"

#define DEFAULT_LINES	2

/* Reads the options of a place and a notice. With @in_page, the drawing is a page's output. */
void canvas_from_options(struct device *device, struct canvas *canvas, bool in_page)
{
	struct place *place = &canvas->place;

	*place = place_from_options(device);
	canvas->notice = notice_from_options(place);
	if (option_flag(OPT_PRINT) && canvas->notice.seconds)
		usage_error("--print and --for exclude each other");

	place->prints = option_flag(OPT_PRINT) || in_page;
	place->layered |= place->prints;
}

/* A printed drawing has the size of the page, or else of the display, or else a default. */
static void find_printed_size(struct canvas *canvas, unsigned int default_width)
{
	struct device *device = canvas->place.device;
	const char *columns = getenv("COLUMNS"), *lines = getenv("LINES");

	if (getenv(PAGE_VARIABLE) && columns) {
		device->info.cols = require_number(columns, "$COLUMNS", 1, GPIOLCD_MAX_LINE);
		canvas->lines = DEFAULT_LINES;
		if (lines)
			canvas->lines = require_number(lines, "$LINES", 1, __INT_MAX__);
	} else if (device_try_open(device, O_RDONLY)) {
		device->info.cols = default_width;
		canvas->lines = DEFAULT_LINES;
	} else {
		canvas->lines = device->info.rows;
	}

	if (canvas->place.options.width)
		device->info.cols = GPIOLCD_MAX_LINE;
	device->info.rows = GPIOLCD_MAX_ROWS;
	device->row = -1;
}

/* Opens the display with @flags, unless the drawing is printed, and finds the place. */
void canvas_open(struct canvas *canvas, int flags, unsigned int default_width)
{
	if (canvas->place.prints)
		find_printed_size(canvas, default_width);
	else
		device_open(canvas->place.device, flags);
	place_find(&canvas->place);
}

/*
 * Prints the drawing, or shows it as a notice until its end. On the shared screen it shows
 * already.
 */
void canvas_show(struct canvas *canvas)
{
	if (canvas->place.prints) {
		place_print(&canvas->place);
	} else if (canvas->notice.seconds) {
		notice_begin(&canvas->notice, &canvas->place);
		notice_await_end(&canvas->notice, &canvas->place, -1);
	}
}
