// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl marquee. */
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "cli/cli.h"
#include "input/input.h"
#include "layout/layout.h"

/* One line of cells. Glyph bytes show, and whatever parts two lines or words is a space. */
static size_t to_cells(struct device *device, struct input *input, u32 **cells)
{
	struct spelling spelling = { .rom = device->info.rom, .escapes = true };
	struct text text = input_all(input);
	size_t count = 0;

	while (text.length && (text.chars[text.length - 1] == '\n' ||
			       text.chars[text.length - 1] == '\r'))
		text.length--;

	*cells = resize(NULL, text.length, sizeof(spelling.cells));
	for (u32 *c = text.chars; c < text.chars + text.length; c++) {
		unsigned int added;

		if (c[0] == '\r' && c[1] == '\n')
			continue;
		added = spelling_add(&spelling, *c >= '\t' && *c <= '\r' ? ' ' : *c,
				     count ? *cells + count - 1 : NULL);
		memcpy(*cells + count, spelling.cells, added * sizeof(u32));
		count += added;
	}
	free(text.chars);

	return count;
}

static void run_through(struct place *place, const u32 *cells, size_t length, double delay)
{
	u32 window[GPIOLCD_MAX_LINE];

	for (size_t step = 1; step <= length + place->width; step++) {
		for (unsigned int col = 0; col < place->width; col++) {
			size_t index = step + col - place->width;

			window[col] = index < length ? cells[index] : ' ';
		}
		place_draw(place, 0, window, place->width);
		sleep_for(delay);
	}
}

void command_marquee(struct device *device)
{
	const char *given = option_text(OPT_DELAY) ?: "300";
	double delay = parse_seconds(given, 0.001);
	long passes = option_number(OPT_COUNT, 1, INT_MAX, 0);
	const char *encoding = option_text(OPT_ENCODING), *text = option_text(OPT_TEXT);
	struct place place = place_from_options(device);
	const char *argument = text ?: args_next();
	struct input *input;
	size_t length;
	u32 *cells;

	args_end();
	if (!(delay >= 0.001 && delay <= 60))
		usage_error("--delay takes milliseconds, or a time from 1ms to 1m, not \"%s\"",
			    given);
	if (!argument)
		usage_error("the text is missing");
	device_open(device, O_WRONLY);
	place_find(&place);
	place_make_field(&place);
	input = text || strcmp(argument, "-") ? input_from_argument(argument, encoding, true) :
						input_from_file("-", encoding, true);
	input_check(input);
	length = to_cells(device, input, &cells);

	if (place.options.align && length <= place.width)
		place_draw(&place, 0, cells, length);
	else
		do
			run_through(&place, cells, length, delay);
		while (!passes || --passes);
	free(cells);
}
