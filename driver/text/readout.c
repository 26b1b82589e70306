// SPDX-License-Identifier: GPL-2.0-only
#include "charset/charset.h"
#include "text/readout.h"

/* A line per row, without trailing blanks. Returns the length; nothing ends the text. */
size_t gpiolcd_readout(const struct gpiolcd_screen *screen, char *text)
{
	const struct gpiolcd_geometry *geo = screen->geo;
	size_t length = 0;

	for (unsigned int row = 0; row < geo->rows; row++) {
		size_t end = length;

		for (unsigned int i = 0; i < geo->cols; i++) {
			unsigned int col = (i + gpiolcd_screen_offset(screen)) % geo->line_length;
			u32 c = screen->cells[gpiolcd_screen_index(screen, row, col)];

			if (GPIOLCD_CELL_IS_CODE(c))
				c = gpiolcd_charset_decode(screen->rom, c);
			length += gpiolcd_utf8_encode(c, text + length);
			if (c != ' ')
				end = length;
		}
		text[end] = '\n';
		length = end + 1;
	}

	return length;
}
