// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl marquee. */
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "input/input.h"
#include "layout/layout.h"

/* One line of cells. Glyph bytes show, and whatever parts two lines or words is a space. */
static size_t to_cells(struct input *input, u32 **cells)
{
	struct spelling spelling = { .escapes = true };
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

void command_marquee(void)
{
	long delay_ms = args_number_option("--delay", 1, 60000, 300);
	long passes = args_number_option("--count", 1, INT_MAX, 0);
	const char *row_text = args_option("--row") ?: "1", *encoding = args_option("--encoding");
	const char *argument = args_next();
	u32 *cells, window[GPIOLCD_MAX_LINE];
	size_t length;
	long row;

	args_end();
	if (!argument)
		usage_error("the text is missing");
	device_open(O_WRONLY);
	row = args_number(row_text, "--row", 1, info.rows) - 1;
	length = to_cells(strcmp(argument, "-") ? input_from_argument(argument, encoding, true) :
						  input_from_file("-", encoding, true), &cells);

	do {
		for (size_t step = 1; step <= length + info.cols; step++) {
			for (unsigned int col = 0; col < info.cols; col++) {
				size_t index = step + col - info.cols;

				window[col] = index < length ? cells[index] : ' ';
			}
			device_set_cells(row, 0, window, info.cols);
			sleep_for(delay_ms / 1000.0);
		}
	} while (!passes || --passes);
	free(cells);
}
