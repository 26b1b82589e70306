// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl bar. */
#include <fcntl.h>
#include <stdlib.h>

#include "cli/cli.h"
#include "layout/drawing.h"
#include "layout/layout.h"

#define DEFAULT_WIDTH	16

/* Rounding can take a script's figure a little beyond either end. */
static double parse_percent(const char *text)
{
	double percent;

	if (!text)
		usage_error("the percentage is missing");
	percent = parse_decimal(text, "%");
	if (!(percent > -1 && percent < 101))
		usage_error("the percentage must be a number from 0 to 100, not \"%s\"", text);

	return percent;
}

void command_bar(struct device *device)
{
	struct canvas canvas;
	struct place *place = &canvas.place;
	u32 cells[GPIOLCD_MAX_LINE];
	double percent;

	canvas_from_options(device, &canvas, getenv(PAGE_VARIABLE));
	percent = parse_percent(args_next());
	args_end();
	if (place->align != ALIGN_LEFT)
		usage_error("a bar grows from the left; move it with --at");
	canvas_open(&canvas, O_WRONLY, DEFAULT_WIDTH);
	place_make_field(place);

	bar_fill(cells, place->width, percent);
	for (unsigned int row = 0; row < place->height; row++)
		place_draw(place, row, cells, place->width);
	canvas_show(&canvas);
}
