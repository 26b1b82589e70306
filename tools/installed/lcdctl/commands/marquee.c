// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl marquee. */
#include <fcntl.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "cli/cli.h"
#include "input/feed.h"
#include "layout/layout.h"

struct marquee {
	struct place place;
	struct feed feed;
	double delay;		/* between steps, in seconds */
	long passes;		/* or 0 for no end */
	u32 *cells;
	size_t length;
};

/* Spells the feed's text as one line. Glyph bytes show, and line ends and tabs become spaces. */
static void take_text(struct marquee *marquee)
{
	struct spelling spelling = { .rom = marquee->place.device->info.rom, .escapes = true };
	struct text text = feed_take(&marquee->feed, true);
	u32 *cells = resize(marquee->cells, text.length, sizeof(spelling.cells));
	size_t count = 0;

	for (size_t i = 0; i < text.length; i++) {
		u32 c = text.chars[i];
		unsigned int added;

		if (c == '\r' && i + 1 < text.length && text.chars[i + 1] == '\n')
			continue;
		added = spelling_add(&spelling, c >= '\t' && c <= '\r' ? ' ' : c,
				     count ? &cells[count - 1] : NULL);
		memcpy(cells + count, spelling.cells, added * sizeof(u32));
		count += added;
	}

	marquee->cells = cells;
	marquee->length = count;
}

/* Returns false if a new line of the feed has cut the pass short. */
static bool run_through(struct marquee *marquee)
{
	unsigned int width = marquee->place.width;
	u32 window[GPIOLCD_MAX_LINE];

	for (size_t step = 1; step <= marquee->length + width; step++) {
		double next = time_now() + marquee->delay;

		for (unsigned int col = 0; col < width; col++) {
			size_t index = step + col - width;

			window[col] = index < marquee->length ? marquee->cells[index] : ' ';
		}
		place_draw(&marquee->place, 0, window, width);

		if (feed_await_line(&marquee->feed, marquee->delay))
			return false;
		sleep_for(next - time_now());
	}

	return true;
}

/* Returns after the last pass, or as soon as the feed has a new line. */
static void show_text(struct marquee *marquee)
{
	if (marquee->place.options.align && marquee->length <= marquee->place.width) {
		place_draw(&marquee->place, 0, marquee->cells, marquee->length);
		return;
	}

	for (long pass = 0; !marquee->passes || pass < marquee->passes; pass++)
		if (!run_through(marquee))
			return;
}

void command_marquee(struct device *device)
{
	const char *delay = option_text(OPT_DELAY) ?: "300";
	const char *encoding = option_text(OPT_ENCODING), *text = option_text(OPT_TEXT);
	struct marquee marquee = {
		.delay = parse_seconds(delay, 0.001),
		.passes = option_number(OPT_COUNT, 1, INT_MAX, 0),
		.place = place_from_options(device),
	};
	const char *argument = text ?: args_next();
	struct input *input;

	args_end();
	if (!(marquee.delay >= 0.001 && marquee.delay <= 60))
		usage_error("--delay takes milliseconds, or a time from 1ms to 1m, not \"%s\"",
			    delay);
	if (!argument)
		usage_error("the text is missing");

	device_open(device, O_WRONLY);
	place_find(&marquee.place);
	place_make_field(&marquee.place);
	if (text || strcmp(argument, "-"))
		input = input_from_argument(argument, encoding, true);
	else
		input = input_from_file("-", encoding, true);
	input_check(input);

	marquee.feed = feed_start(input);
	do {
		take_text(&marquee);
		show_text(&marquee);
	} while (feed_await_line(&marquee.feed, INFINITY));
}
