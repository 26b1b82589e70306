// SPDX-License-Identifier: GPL-2.0-only
#include <linux/minmax.h>

#include "screen/geometry.h"

/*
 * Fills in the derived fields. Returns NULL, or a message that says what is wrong with the others.
 */
const char *gpiolcd_geometry_init(struct gpiolcd_geometry *geo)
{
	bool folded;

	if (!geo->rows || geo->rows > GPIOLCD_MAX_ROWS)
		return "display-height-chars must be 1 to 4";
	if (!geo->cols)
		return "display-width-chars is missing or 0";
	if (geo->chips > 1 && geo->rows != 4)
		return "display-height-chars must be 4 with two enable lines";
	if (geo->split && (geo->rows != 1 || geo->cols % 2))
		return "gpiolcd,layout: only one row of even width can be split";

	if (geo->rows == 1 && !geo->split)
		geo->lines = 1;
	else if (geo->rows > 2 && geo->chips == 1 && geo->four_lines)
		geo->lines = 4;
	else
		geo->lines = 2;

	folded = gpiolcd_geometry_folded(geo);
	geo->line_length = min(geo->ddram_size / (folded ? 4 : geo->lines),
			       GPIOLCD_MAX_CELLS / geo->rows);
	geo->chip_shifts = geo->line_length == geo->ddram_size / geo->lines && !geo->split &&
			   geo->lines != 4;
	if (geo->cols > geo->line_length)
		return "display-width-chars gives more cells than the controllers hold";

	if (!geo->buffer_width)
		geo->buffer_width = folded ? geo->cols : geo->line_length;
	if (folded && (geo->buffer_width < geo->cols ||
		       geo->buffer_width > geo->ddram_size / 2 - geo->cols))
		return "internal-buffer-width leaves no room for two rows in a line";
	if (!folded)
		geo->buffer_width = clamp(geo->buffer_width, geo->cols, geo->line_length);

	return NULL;
}

/*
 * Returns the position of a cell in its chip. @col is below line_length if the chip shifts, and
 * below cols if not.
 */
unsigned int gpiolcd_geometry_position(const struct gpiolcd_geometry *geo,
				       unsigned int row, unsigned int col)
{
	unsigned int line_size = geo->ddram_size / geo->lines;

	if (geo->split && col >= geo->cols / 2)
		return line_size + col - geo->cols / 2;
	if (gpiolcd_geometry_folded(geo) && row >= 2)
		col += geo->buffer_width;

	return row % geo->lines * line_size + col;
}

/*
 * Returns the DDRAM address of a position. The @lines start at equal distances in the 7-bit
 * address space.
 */
u8 gpiolcd_geometry_address(const struct gpiolcd_geometry *geo,
			    unsigned int lines, unsigned int position)
{
	unsigned int line_size = geo->ddram_size / lines;

	return position / line_size * (GPIOLCD_DDRAM_SIZE / lines) + position % line_size;
}
