// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl watch --check: each page's screens, or its fault, in the terminal. */
#include <fcntl.h>
#include <linux/minmax.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "charset/charset.h"
#include "screen/screen.h"
#include "watch/watch.h"

#define DEFAULT_COLS	16
#define DEFAULT_ROWS	2
#define MAX_COLS	40

static void print_cells(const u32 *cells, unsigned int count)
{
	for (; count--; cells++) {
		u32 c = GPIOLCD_CELL_IS_CODE(*cells) ?
				gpiolcd_charset_decode(settings.device->info.rom, *cells) :
				*cells;

		put_utf8(GPIOLCD_CELL_IS_CODE(c) ? picture_stand_in(c) : c, stdout);
	}
}

/* Prints a screenful in a box. Text that would scroll into view follows the box's edge. */
static void print_screen(struct place *place, const struct lines *lines, unsigned int first)
{
	picture_print_edge("┌", place->width, "┐");
	for (unsigned int row = 0; row < place->height; row++) {
		const struct line *line = first + row < lines->count ? &lines->each[first + row] :
								       &(struct line) {};
		const u32 *cells = place->layer.lines[row];

		place_draw(place, row, line->cells, line->length);
		fputs("│", stdout);
		print_cells(cells, place->width);
		fputs("│", stdout);
		print_cells(cells + place->width, max(line->length, place->width) - place->width);
		putchar('\n');
	}
	picture_print_edge("└", place->width, "┘");
}

/*
 * The service runs as its own user. Returns the first part of the path that is closed to it, or
 * NULL.
 */
static const char *find_closed(const char *page)
{
	char *path = realpath(page, NULL), *closed = NULL;
	mode_t needed = 0005;
	struct stat file;

	while (path && *path) {
		if (!stat(path, &file) && (file.st_mode & needed) != needed)
			closed = format("%s", path);
		*strrchr(path, '/') = '\0';
		needed = 0001;	/* a folder need only be searchable */
	}

	return closed;
}

/* Prints a page's result. Returns false if it has a fault. */
static bool report(struct place *place, const struct watched *page)
{
	const char *closed = settings.folder ? find_closed(*page->command) : NULL;
	static struct lines lines;

	lines_from_page(&lines, page);
	if (!page->fault && !page->runnable)
		return true;

	if (page->fault)
		printf("%s: %s\n", quoted(*page->command), quoted(page->fault));
	else
		printf("%s: %s, and runs every %g s\n", quoted(*page->command),
		       lines.count ? "works" : "prints nothing now", page->interval);
	for (unsigned int first = 0;
	     (first = lines_next_screen(&lines, first, place->height)) < lines.count;
	     first += place->height)
		print_screen(place, &lines, first);
	if (closed && !page->fault)
		printf("The service could not run it, since %s is closed to others.\n",
		       quoted(closed));

	return !page->fault;
}

/*
 * Runs each page once, and prints its screens or its fault. Exits if one fails. The size is the
 * display's, or without a display that of the place that was given, or 16x2.
 */
void check_pages(struct place place)
{
	struct device *device = place.device;
	bool good = true;

	if (device_try_open(device, O_RDONLY)) {
		device->info.cols = place.options.width ? MAX_COLS : DEFAULT_COLS;
		device->info.rows = place.options.row ? GPIOLCD_MAX_ROWS : DEFAULT_ROWS;
		device->row = -1;
	}
	place_find(&place);
	place.padded = true;
	place.layered = true;
	place.scrolls = true;
	view_export_size(place.width, place.height);

	if (settings.folder)
		folder_scan();
	for (struct watched *page = pages; page; page = page->next) {
		page_start(page);
		while (page->run.awaited || (page->run.group && !isinf(page->run.deadline)))
			events_await(-1, INFINITY);
		good &= report(&place, page);
		fflush(stdout);
	}
	if (!good || !pages)
		exit(EXIT_INPUT);
}
