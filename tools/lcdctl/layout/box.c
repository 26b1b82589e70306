// SPDX-License-Identifier: GPL-2.0-only
/* Rows of a fixed width, counted in cells. */
#include <linux/string.h>

#include "layout/layout.h"

enum align align_named(const char *name)
{
	if (!name || !strcmp(name, "left"))
		return ALIGN_LEFT;
	if (!strcmp(name, "center") || !strcmp(name, "centre"))
		return ALIGN_CENTER;
	if (!strcmp(name, "right"))
		return ALIGN_RIGHT;

	usage_error("--align is left, center or right, not \"%s\"", name);
}

/* From the value of --width, or with NULL to the end of the row. */
void box_set_width(struct box *box, const char *width)
{
	box->width = info.cols - box->corner.col;
	if (width)
		box->width = args_number(width, "--width", 1, box->width);
}

/* @length is at most the width. */
void box_draw_row(const struct box *box, unsigned int row, const u32 *cells, unsigned int length)
{
	u32 padded[GPIOLCD_MAX_LINE];

	memset32(padded, ' ', box->width);
	memcpy(padded + (box->width - length) * box->align / ALIGN_RIGHT, cells,
	       length * sizeof(*cells));
	device_set_cells(box->corner.row + row, box->corner.col, padded, box->width);
}

/* Returns how many of spelling->cells a character adds. An accent changes @last, if not NULL. */
unsigned int spelling_add(struct spelling *spelling, u32 c, u32 *last)
{
	unsigned int count;

	if (spelling->escapes &&
	    gpiolcd_escape_feed(&spelling->escape, c < 0x80 ? c : 0x80) != GPIOLCD_TOKEN_TEXT)
		return 0;

	if (c < 0x80 && is_control(c) && !spelling->escapes) {
		spelling->cells[0] = '^';
		spelling->cells[1] = c ^ 0x40;
		return 2;
	}
	if (c < GPIOLCD_SLOTS || c == 0x7f)
		c = GPIOLCD_CELL_CODE(c);
	if (c < ' ')
		return 0;

	spelling->speller.letter = last ? *last : 0;
	count = gpiolcd_charset_spell(&spelling->speller, info.rom, c, spelling->cells);
	if (!count && last)
		*last = spelling->speller.letter;

	return count;
}
