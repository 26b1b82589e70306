// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl big. It is made of characters, so it keeps no slot once it is off the screen. */
#include <fcntl.h>
#include <linux/minmax.h>
#include <stdlib.h>
#include <string.h>

#include "cli/cli.h"
#include "input/input.h"
#include "layout/drawing.h"

#define LOW		2
#define TALL		4
#define WIDE		4	/* where room is short, such a figure loses its second column */

/* In the font, '#' is a block, '^' and '_' are bars, '=' is both, and a space is DRAWN_BLANK. */
static const char keys[] = "#^_=:* ";
static const u32 low_cells[] = U"█\U0001fb82▂⚌·°\uf020", tall_cells[] = U"█▀▄ •°\uf020";

static const struct figure {
	u32 c;
	bool spaced;	/* a blank column parts it from another such figure */
	const char *low[LOW];
	const char *tall[TALL];
} font[] = {
	{ '0', true, { "#^#", "#_#" }, { "#^^#", "#  #", "#  #", "#__#" } },
	{ '1', true, { "^# ", "_#_" }, { "^^# ", "  # ", "  # ", "__#_" } },
	{ '2', true, { "==#", "#__" }, { "^^^#", "___#", "#   ", "#___" } },
	{ '3', true, { "==#", "__#" }, { "^^^#", "___#", "   #", "___#" } },
	{ '4', true, { "#_#", "  #" }, { "#  #", "#__#", "   #", "   #" } },
	{ '5', true, { "#==", "__#" }, { "#^^^", "#___", "   #", "___#" } },
	{ '6', true, { "#==", "#_#" }, { "#^^^", "#___", "#  #", "#__#" } },
	{ '7', true, { "^^#", "  #" }, { "^^^#", "   #", "   #", "   #" } },
	{ '8', true, { "#=#", "#_#" }, { "#^^#", "#__#", "#  #", "#__#" } },
	{ '9', true, { "#=#", "__#" }, { "#^^#", "#__#", "   #", "___#" } },
	{ 'C', true, { "#^^", "#__" }, { "#^^^", "#   ", "#   ", "#___" } },
	{ 'F', true, { "#==", "#  " }, { "#^^^", "#___", "#   ", "#   " } },
	{ '%', true, { "*/", "/o" }, { "# _", " _^", "_^ ", "^ #" } },
	{ U'°', false, { "*", " " }, { "*", " ", " ", " " } },
	{ ':', false, { ":", ":" }, { " ", ":", ":", " " } },
	{ '.', false, { " ", "." }, { " ", " ", " ", ":" } },
	{ ',', false, { " ", "," }, { " ", " ", " ", "," } },
	{ '+', false, { "+", " " }, { " ", "+", " ", " " } },
	{ '-', false, { "__", "  " }, { "  ", "__", "  ", "  " } },
	{ ' ', false, { " ", " " }, { " ", " ", " ", " " } },
};

struct drawing {
	unsigned int height;
	bool narrow;
	bool after_figure;
	unsigned int length;	/* may be more than there is room for */
	u32 cells[TALL][GPIOLCD_MAX_LINE];
};

static const struct figure *find_figure(u32 c)
{
	for (size_t i = 0; i < ARRAY_SIZE(font); i++)
		if (font[i].c == (c == U'−' ? '-' : c))
			return &font[i];

	usage_error("big can draw only digits, spaces and \":.,+-%%°CF\"");
}

/* Adds column @col of a figure's @rows, or a blank column if @rows is NULL. */
static void add_column(struct drawing *drawing, const char *const *rows, unsigned int col)
{
	const u32 *cells = drawing->height == TALL ? tall_cells : low_cells;

	for (unsigned int row = 0; row < drawing->height && drawing->length < GPIOLCD_MAX_LINE;
	     row++) {
		char c = rows ? rows[row][col] : ' ';
		const char *key = strchr(keys, c);

		drawing->cells[row][drawing->length] = key ? cells[key - keys] : (u32)c;
	}
	drawing->length++;
}

static void add_figure(struct drawing *drawing, u32 c)
{
	const struct figure *figure = find_figure(c);
	const char *const *rows = drawing->height == TALL ? figure->tall : figure->low;
	unsigned int width = strlen(*rows);

	if (figure->spaced && drawing->after_figure)
		add_column(drawing, NULL, 0);
	for (unsigned int col = 0; col < width; col++)
		if (!drawing->narrow || width < WIDE || col != 1)
			add_column(drawing, rows, col);
	drawing->after_figure = figure->spaced;
}

static struct drawing draw(const u32 *text, unsigned int height, bool narrow)
{
	struct drawing drawing = { .height = height, .narrow = narrow };

	for (; *text; text++) {
		if (*text == U'℃' || *text == U'℉') {
			add_figure(&drawing, U'°');
			add_figure(&drawing, *text == U'℃' ? 'C' : 'F');
		} else {
			add_figure(&drawing, *text);
		}
	}

	return drawing;
}

static bool matches_at(const struct drawing *figure, const struct drawing *screen, unsigned int col)
{
	bool same = col + figure->length <= screen->length;

	for (unsigned int row = 0; row < screen->height && same; row++)
		same = !memcmp(figure->cells[row], screen->cells[row] + col,
			       figure->length * sizeof(u32));

	return same;
}

/*
 * Returns the width of the big number that the place shows now, so that it can be erased. Its
 * special blanks tell it from text with the same signs.
 */
static unsigned int length_of_old_number(const struct place *place)
{
	struct drawing screen = { .height = place->height, .length = place->width };
	unsigned int length = 0, longest;

	for (unsigned int row = 0; row < screen.height; row++)
		device_get_cells(place->device, place->row + row, place->col, screen.cells[row],
				 screen.length);

	do {
		longest = 0;
		for (size_t i = 0; i < 2 * ARRAY_SIZE(font); i++) {
			struct drawing figure = draw((u32[]) { font[i / 2].c, 0 }, screen.height,
						     i % 2);

			if (matches_at(&figure, &screen, length))
				longest = max(longest, figure.length);
		}
		length += longest;
	} while (longest);

	return length;
}

/* Returns the height of the digits. A notice for the whole screen, or --row, may be taller. */
static unsigned int make_room(struct canvas *canvas, unsigned int height)
{
	struct device *device = canvas->place.device;
	struct place *place = &canvas->place;
	bool several = place->options.row && place->height > 1;

	if (!height)
		height = several && place->height == TALL ? TALL : LOW;
	if (device->row >= 0)
		usage_error("big digits need %u rows, and %s is one; use /dev/lcd%u with --row",
			    height, device->path, device->number);
	if (place->row + height > device->info.rows)
		usage_error("big digits need %u rows, and this display ends at row %u", height,
			    device->info.rows);
	if (several && place->height < height)
		usage_error("big digits need %u rows, and --row gives %u", height, place->height);

	place->padded &= place_is_given(place) || canvas->notice.seconds;
	if (place->prints || !(several || (place->anywhere && canvas->notice.seconds)))
		place->height = height;

	return height;
}

/* Prints the digits as ordinary text, for a page that has only one row. */
static void print_plain(struct place *place, const struct text *text)
{
	place->scrolls = true;
	place_draw(place, 0, text->chars, text->length);
	place_print(place);
}

void command_big(struct device *device)
{
	long height = option_number(OPT_HEIGHT, LOW, TALL, 0);
	const char *digits = option_text(OPT_TEXT);
	struct canvas canvas;
	struct place *place = &canvas.place;
	unsigned int last_length;
	struct drawing drawing;
	struct text text;

	canvas_from_options(device, &canvas, getenv(PAGE_VARIABLE));
	if (!digits)
		digits = args_next();
	args_end();
	if (!digits)
		usage_error("the digits are missing");
	if (height && height != LOW && height != TALL)
		usage_error("--height is %d or %d", LOW, TALL);

	canvas_open(&canvas, O_WRONLY, GPIOLCD_MAX_LINE);
	height = make_room(&canvas, height);

	text = input_all(input_from_argument(digits, NULL, false));
	drawing = draw(text.chars, height, false);
	if (getenv(PAGE_VARIABLE) && canvas.lines < LOW) {
		print_plain(place, &text);
		return;
	}
	if (drawing.length > place->width)
		drawing = draw(text.chars, height, true);
	if (drawing.length > place->width)
		usage_error("\"%s\" does not fit in %u cells", digits, place->width);
	free(text.chars);

	last_length = place->padded || place->layered ? 0 : length_of_old_number(place);
	for (unsigned int row = 0; row < place->height; row++) {
		place->drawn[row] = last_length;
		place_draw(place, row, drawing.cells[row], row < height ? drawing.length : 0);
	}
	canvas_show(&canvas);
}
