// SPDX-License-Identifier: GPL-2.0-only
/*
 * marquee, bar, big and romtest. They use only characters, which the driver
 * draws as needed, so they keep no slot once they are off the screen.
 */
#include <err.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "charset/charset.h"
#include "lcdctl.h"

#define DOTS		5
#define FULL_BLOCK	0x2588

/* The cells that a text takes, as the driver would join and split it. */
static size_t to_cells(const char *argument, u32 **cells)
{
	struct text text = text_from_argument(argument, NULL, false);
	size_t count = 0;

	*cells = calloc(2 * text.length + 1, sizeof(u32));
	if (!*cells)
		err(EXIT_INPUT, "%s", text.name);

	for (u32 *c = text.chars; *c; c++) {
		unsigned int taken = gpiolcd_charset_spell(is_control(*c) ? ' ' : *c,
							   *cells + count);

		if (!taken && count)
			(*cells)[count - 1] = gpiolcd_charset_compose((*cells)[count - 1], *c);
		count += taken;
	}
	free(text.chars);

	return count;
}

void command_marquee(void)
{
	long delay_ms = args_number_option("--delay", 1, 60000, 300);
	long passes = args_number_option("--count", 1, INT_MAX, 0);
	long row = args_number_option("--row", 1, GPIOLCD_MAX_ROWS, 1) - 1;
	const char *argument = args_next();
	u32 *cells, window[GPIOLCD_MAX_LINE];
	size_t length;

	args_end();
	if (!argument)
		usage_error("the text is missing");
	length = to_cells(argument, &cells);
	device_open(O_WRONLY);

	do {
		for (size_t step = 1; step <= length + info.cols; step++) {
			for (unsigned int col = 0; col < info.cols; col++) {
				size_t index = step + col - info.cols;

				window[col] = index < length ? cells[index] : ' ';
			}
			device_set_cells(row, 0, window, info.cols);
			usleep(delay_ms * 1000);
		}
	} while (!passes || --passes);
	free(cells);
}

static double parse_percent(const char *text)
{
	double percent;
	char *end;

	if (!text)
		usage_error("the percentage is missing");
	percent = strtod(text, &end);
	if (end == text || end[*end == '%'] || !(percent >= 0 && percent <= 100))
		usage_error("the percentage must be a number from 0 to 100, not \"%s\"", text);

	return percent;
}

void command_bar(void)
{
	static const u32 parts[DOTS] = { ' ', U'▏', U'▍', U'▌', U'▊' };
	const char *at = args_option("--at"), *width_text = args_option("--width");
	double percent = parse_percent(args_next());
	struct gpiolcd_position position;
	u32 cells[GPIOLCD_MAX_LINE];
	int width, dots;

	args_end();
	device_open(O_WRONLY);
	position = device_position(at);
	width = info.cols - position.col;
	if (width_text)
		width = args_number(width_text, "--width", 1, width);

	dots = percent * width * DOTS / 100 + 0.5;
	for (int i = 0; i < width; i++, dots -= DOTS)
		cells[i] = dots >= DOTS ? FULL_BLOCK : parts[dots > 0 ? dots : 0];
	device_set_cells(position.row, position.col, cells, width);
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
	const char *at = args_option("--at"), *digits = args_next();
	struct gpiolcd_position position;
	u32 cells[2][GPIOLCD_MAX_LINE];
	int width = 0;

	args_end();
	if (!digits)
		usage_error("the digits are missing");
	device_open(O_WRONLY);
	position = device_position(at);

	for (const char *c = digits; *c; c++) {
		int size = strlen(big_row(*c, 0));
		int gap = size == 3 && c[1] >= '0' && c[1] <= '9';

		if (position.row + 2 > info.rows || position.col + width + size + gap > info.cols)
			usage_error("\"%s\" does not fit there", digits);
		for (int i = 0; i < size + gap; i++, width++)
			for (unsigned int row = 0; row < 2; row++)
				cells[row][width] = i < size ? big_cell(big_row(*c, row)[i]) : ' ';
	}
	for (unsigned int row = 0; row < 2; row++)
		device_set_cells(position.row + row, position.col, cells[row], width);
}

static void show_codes(unsigned int code)
{
	u32 cells[GPIOLCD_MAX_LINE];

	for (unsigned int row = 0; row < info.rows && code <= 0xff; row++) {
		unsigned int count = 0;

		printf("Row %u starts at 0x%02x.\n", row + 1, code);
		while (count < info.cols && code <= 0xff)
			cells[count++] = GPIOLCD_CELL_CODE(code++);
		device_set_cells(row, 0, cells, count);
	}
}

/* Each of these codes is a different character in each ROM. */
static void show_telltales(void)
{
	static const u8 codes[] = { 0x5c, 0xb1, 0xe4, 0xfd };

	for (size_t i = 0; i < ARRAY_SIZE(codes); i++)
		device_set_cells(0, i, &(u32) { GPIOLCD_CELL_CODE(codes[i]) }, 1);

	puts("Find the line that the display shows:\n");
	for (unsigned int rom = 0; rom < GPIOLCD_ROMS; rom++) {
		printf("  rom=%-10s", gpiolcd_rom_names[rom]);
		for (size_t i = 0; i < ARRAY_SIZE(codes); i++)
			put_utf8(gpiolcd_charset_decode(rom, codes[i]), stdout);
		puts(rom == info.rom ? "   (the current setting)" : "");
	}
	puts("\nAdd it to the overlay line, or write the name to /sys/class/gpiolcd/lcdN/rom.");
}

void command_romtest(void)
{
	const char *first = args_next();
	int code = first ? args_number(first, "the code", 0, 0xff) : -1;

	args_end();
	device_open(O_WRONLY);
	device_call(GPIOLCD_CLEAR, NULL);
	if (code < 0)
		show_telltales();
	else
		show_codes(code);
}
