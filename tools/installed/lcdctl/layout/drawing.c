// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <stdlib.h>

#include "cli/cli.h"
#include "layout/drawing.h"

void canvas_from_options(struct device *device, struct canvas *canvas)
{
	canvas->place = place_from_options(device);
	canvas->notice = notice_from_options(&canvas->place);
	canvas->prints = option_flag(OPT_PRINT);
	if (canvas->prints && canvas->notice.seconds)
		usage_error("--print and --for exclude each other");

	canvas->prints |= !!getenv(PAGE_VARIABLE);
	canvas->place.layered |= canvas->prints;
}

/* A printed drawing is as wide as --width, the page, the display or else @usual_width. */
void canvas_open(struct canvas *canvas, unsigned int usual_width)
{
	struct device *device = canvas->place.device;
	const char *columns = getenv(PAGE_VARIABLE) ? getenv("COLUMNS") : NULL;

	if (canvas->prints) {
		if (canvas->place.options.width)
			device->info.cols = GPIOLCD_MAX_LINE;
		else if (columns)
			device->info.cols = require_number(columns, "$COLUMNS", 1,
							   GPIOLCD_MAX_LINE);
		else if (device_try_open(device, O_RDONLY))
			device->info.cols = usual_width;
		device->info.rows = GPIOLCD_MAX_ROWS;
		device->row = -1;
	} else {
		device_open(device, O_WRONLY);
	}
	place_find(&canvas->place);
}

/* Call after drawing in the place. */
void canvas_show(struct canvas *canvas)
{
	const struct gpiolcd_layer *layer = &canvas->place.layer;
	u32 blank = getenv(PAGE_VARIABLE) ? DRAWN_BLANK : ' ';

	if (!canvas->prints)
		return notice_show(canvas->notice, &canvas->place);

	for (unsigned int row = 0; row < layer->rows; row++) {
		printf("%*s", layer->col, "");
		for (const u32 *cell = layer->lines[row]; *cell; cell++)
			put_utf8(*cell == DRAWN_BLANK ? blank : *cell, stdout);
		putchar('\n');
	}
}
