// SPDX-License-Identifier: GPL-2.0-only
/* Draws lines in the place, and tells whether something else has written there since. */
#include <fcntl.h>
#include <linux/minmax.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "screen/row.h"
#include "watch/watch.h"

#define USUAL_STEP_MS	300
/* A program that clears the screen and then writes has this long between the two. */
#define BLANK_SECONDS	0.7
/* The screen is looked at no more often, however busy a neighbour is. */
#define LOOK_SECONDS	0.2

static bool is_same(const struct line *a, const struct line *b)
{
	return a->length == b->length && !memcmp(a->cells, b->cells, a->length * sizeof(u32));
}

static void set_number(const char *name, unsigned int number)
{
	char text[16];

	snprintf(text, sizeof(text), "%u", number);
	setenv(name, text, 1);
}

static double read_step_seconds(void)
{
	unsigned int ms = USUAL_STEP_MS;
	char path[64], *text;

	snprintf(path, sizeof(path), "/sys/class/gpiolcd/lcd%u/scroll_step_ms", device_number);
	text = read_file(path, NULL);
	if (text)
		ms = strtoul(text, NULL, 10);
	free(text);

	return ms / 1000.0;
}

/* A display that has come anew has only its boot text to lose. One that was dead keeps its text. */
void view_open(struct view *view)
{
	struct stat node = {};

	device_open(O_RDWR);
	stat(device_path, &node);
	view->taking_over |= node.st_ino != view->inode;
	view->inode = node.st_ino;

	place_find(&view->place);
	set_number("COLUMNS", view->place.width);
	set_number("LINES", view->place.height);
}

/* How long it takes until the end of each line has been shown. */
double view_seconds_to_end(struct view *view, const struct line *lines, unsigned int count)
{
	unsigned int longest = 0;

	for (unsigned int row = 0; row < min(count, view->place.height); row++)
		longest = max(longest, lines[row].length);
	if (longest <= view->place.width)
		return 0;

	view->step_seconds = read_step_seconds();

	return (longest - view->place.width + 2 * GPIOLCD_REST_STEPS) * view->step_seconds;
}

static void look(const struct view *view, unsigned int row, struct line *line)
{
	const struct place *place = &view->place;

	line->length = view->drawn[row].length;
	if (line->length > place->width)
		line->length = device_get_line(place->row + row, line->cells);
	else
		device_get_cells(place->row + row, place->col, line->cells, line->length);
}

static bool is_blank(const struct line *line)
{
	for (unsigned int col = 0; col < line->length; col++)
		if (line->cells[col] != ' ')
			return false;

	return true;
}

/*
 * It is ours while it shows what we drew, and again once it has been blank for a moment.
 * A notice that began just as we drew puts back the page before, so that counts too.
 */
bool view_is_ours(struct view *view)
{
	bool same = true, restored = true, blank = true;
	struct line now;

	for (unsigned int row = 0; row < view->place.height && !view->taking_over; row++) {
		look(view, row, &now);
		same &= is_same(&now, &view->seen[row]);
		restored &= is_same(&now, &view->seen[row]) || is_same(&now, &view->earlier[row]);
		blank &= is_blank(&now);
	}

	view->taking_over |= restored && !same && !blank;
	view->blank_since = same || !blank ? 0 : view->blank_since ?: time_now();
	view->taking_over |= view->blank_since && time_now() >= view->blank_since + BLANK_SECONDS;

	return same || view->taking_over;
}

/* Returns sooner if the screen changes. */
void view_wait(struct view *view, double until)
{
	if (view->blank_since)
		until = min(until, view->blank_since + BLANK_SECONDS);

	sleep_for(min(until, view->looked + LOOK_SECONDS) - time_now());
	device_await_change(milliseconds(until - time_now()));
	view->looked = time_now();
}

/* The driver scrolls whole rows. In part of one, a line moves here, in the same way. */
static unsigned int offset_at(const struct view *view, const struct line *line, double age)
{
	unsigned int most = line->length - view->place.width;
	unsigned int step = (u64)(age / view->step_seconds) % (most + 2 * GPIOLCD_REST_STEPS + 1);

	return step > GPIOLCD_REST_STEPS ? min(step - GPIOLCD_REST_STEPS, most) : 0;
}

/* @age is for how long these lines have been showing. Returns whether to call again each step. */
bool view_draw(struct view *view, const struct line *lines, unsigned int count, double age)
{
	struct place *place = &view->place;
	bool moves = false;

	if (view->taking_over && place->anywhere)
		device_call(GPIOLCD_HOME, NULL);

	for (unsigned int row = 0; row < place->height; row++) {
		static const struct line none;
		const struct line *given = row < count ? &lines[row] : &none;
		unsigned int offset = 0;
		struct line line;

		place->scrolls = given->length > place->width && place_has_whole_rows(place);
		if (given->length > place->width && !place->scrolls && view->step_seconds) {
			offset = offset_at(view, given, age);
			moves = true;
		}
		line.length = place_pad(place, line.cells, given->cells + offset,
					given->length - offset);
		/* Without padding, the place is the cells that have ever had text. */
		if (!place->padded)
			line.length = min(line.length, max(given->length, view->drawn[row].length));
		if (is_same(&line, &view->drawn[row]) && !view->taking_over)
			continue;

		place_draw(place, row, line.cells, line.length);
		view->drawn[row] = line;
		view->earlier[row] = view->seen[row];
		view->seen[row] = line;
		if (place->scrolls)
			look(view, row, &view->seen[row]);
	}
	view->taking_over = false;
	view->blank_since = 0;

	return moves;
}
