// SPDX-License-Identifier: GPL-2.0-only
#include "charset/charset.h"
#include "text/readout.h"

/* Writes @count cells of a ring of @size as a line, without trailing blanks. Returns its length. */
static size_t read_line(const struct gpiolcd_screen *screen, const u32 *cells, unsigned int size,
			unsigned int first, unsigned int count, char *text)
{
	size_t length = 0, end = 0;

	for (unsigned int i = 0; i < count; i++) {
		u32 c = cells[(first + i) % size];

		if (GPIOLCD_CELL_IS_CODE(c))
			c = gpiolcd_charset_decode(screen->rom, c);
		length += gpiolcd_utf8_encode(c, text + length);
		if (c != ' ')
			end = length;
	}
	text[end] = '\n';

	return end + 1;
}

static size_t read_row(const struct gpiolcd_screen *screen, unsigned int row, char *text)
{
	return read_line(screen, &screen->cells[gpiolcd_screen_index(screen, row, 0)],
			 screen->geo->line_length, gpiolcd_screen_offset(screen),
			 screen->geo->cols, text);
}

/* Writes each row of the glass as a line of UTF-8. Returns the length; no NUL follows. */
size_t gpiolcd_readout(const struct gpiolcd_screen *screen, char *text)
{
	size_t length = 0;

	for (unsigned int row = 0; row < screen->geo->rows; row++)
		length += read_row(screen, row, text + length);

	return length;
}

/* The same for one row, with all of its line if that is too long for the glass. */
size_t gpiolcd_readout_row(const struct gpiolcd_screen *screen, unsigned int index, char *text)
{
	const struct gpiolcd_row *row = screen->rows[index];

	if (!row || screen->summary.partly_covered & BIT(index))
		return read_row(screen, index, text);

	return read_line(screen, row->cells, row->length, 0, row->length, text);
}
