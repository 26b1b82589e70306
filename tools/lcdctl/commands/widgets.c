// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdctl bar and big. They use only characters, which the driver draws as
 * needed, so they keep no slot once they are off the screen.
 */
#include <fcntl.h>
#include <string.h>

#include "layout/layout.h"

#define DOTS		5
#define FULL_BLOCK	0x2588

/* Rounding can take a script's figure a little beyond either end. */
static double parse_percent(const char *text)
{
	double percent;

	if (!text)
		usage_error("the percentage is missing");
	percent = args_decimal(text, "%");
	if (!(percent > -1 && percent < 101))
		usage_error("the percentage must be a number from 0 to 100, not \"%s\"", text);

	return percent;
}

void command_bar(void)
{
	static const u32 parts[DOTS] = { ' ', U'▏', U'▍', U'▌', U'▊' };
	const char *at = args_option("--at"), *width = args_option("--width");
	double percent = parse_percent(args_next());
	u32 cells[GPIOLCD_MAX_LINE];
	struct box box = {};
	int dots;

	args_end();
	device_open(O_WRONLY);
	box.corner = device_position(at, info.cols);
	box_set_width(&box, width);

	dots = percent * box.width * DOTS / 100 + 0.5;
	for (unsigned int i = 0; i < box.width; i++, dots -= DOTS)
		cells[i] = dots >= DOTS ? FULL_BLOCK : parts[dots > 0 ? dots : 0];
	box_draw_row(&box, 0, cells, box.width);
}

/* Two rows each: '#' is a block, '^' and '_' are bars, and '=' is both. */
static const struct {
	char c;
	const char *rows[2];
} big_font[] = {
	{ '0', { "#^#", "#_#" } }, { '1', { "^# ", "_#_" } }, { '2', { "==#", "#__" } },
	{ '3', { "==#", "__#" } }, { '4', { "#_#", "  #" } }, { '5', { "#==", "__#" } },
	{ '6', { "#==", "#_#" } }, { '7', { "^^#", "  #" } }, { '8', { "#=#", "#_#" } },
	{ '9', { "#=#", "__#" } }, { ':', { ":", ":" } }, { '.', { " ", "." } },
	{ '-', { "__", "  " } }, { ' ', { " ", " " } },
};

static u32 big_cell(char c)
{
	static const u32 cells[] = { FULL_BLOCK, 0x1fb82, U'▂', U'⚌', U'·', '.', ' ' };
	static const char keys[] = "#^_=:. ";

	return cells[strchr(keys, c) - keys];
}

static const char *big_row(char c, unsigned int row)
{
	for (size_t i = 0; i < ARRAY_SIZE(big_font); i++)
		if (big_font[i].c == c)
			return big_font[i].rows[row];

	usage_error("big can draw only digits and \":.- \"");
}

void command_big(void)
{
	const char *at = args_option("--at"), *width = args_option("--width");
	const char *align = args_option("--align"), *digits = args_next();
	struct box box = { .align = align_named(align) };
	u32 cells[2][GPIOLCD_MAX_LINE];
	unsigned int length = 0;

	args_end();
	if (!digits)
		usage_error("the digits are missing");
	device_open(O_WRONLY);
	box.corner = device_position(at, info.cols);
	box_set_width(&box, width);
	if (box.corner.row + 2 > info.rows)
		usage_error("big digits need two rows, and this display ends at row %u", info.rows);

	for (const char *c = digits; *c; c++) {
		unsigned int size = strlen(big_row(*c, 0));
		bool gap = size == 3 && c[1] >= '0' && c[1] <= '9';

		if (length + size + gap > box.width)
			usage_error("\"%s\" does not fit in %u cells", digits, box.width);
		for (unsigned int i = 0; i < size + gap; i++, length++)
			for (unsigned int row = 0; row < 2; row++)
				cells[row][length] = i < size ? big_cell(big_row(*c, row)[i]) : ' ';
	}
	if (!width && !align)
		box.width = length;
	for (unsigned int row = 0; row < 2; row++)
		box_draw_row(&box, row, cells[row], length);
}
