/* SPDX-License-Identifier: GPL-2.0-only */
/* Where each cell of the glass lies in a controller's memory. */
#ifndef GPIOLCD_GEOMETRY_H
#define GPIOLCD_GEOMETRY_H

#include <linux/types.h>

#include "uapi/gpiolcd.h"

#define GPIOLCD_MAX_CHIPS	2
#define GPIOLCD_MAX_CELLS	160	/* a 40x4 */

/**
 * struct gpiolcd_geometry - the shape of a display
 * @rows: visible rows
 * @cols: visible columns
 * @chips: controllers
 * @ddram_size: cells in each controller
 * @buffer_width: how far into its DDRAM line row 3 or 4 starts; 0 for the default
 * @split: one row, whose right half is the second DDRAM line
 * @four_lines: the controller has a four-line mode
 * @tall_font: the controller has a 5x10 font
 * @lines: derived; how many lines DDRAM is divided into
 * @line_length: derived; cells in a row, off-screen ones included
 * @chip_shifts: derived; the chip's shift keeps each row within itself
 *
 * A "position" counts DDRAM cells in the order in which the address counter
 * passes them. Unlike addresses, positions have no holes between the lines.
 */
struct gpiolcd_geometry {
	u32 rows;
	u32 cols;
	u32 chips;
	u32 ddram_size;
	u32 buffer_width;
	bool split;
	bool four_lines;
	bool tall_font;

	u32 lines;
	u32 line_length;
	bool chip_shifts;
};

const char *gpiolcd_geometry_init(struct gpiolcd_geometry *geo);
unsigned int gpiolcd_geometry_position(const struct gpiolcd_geometry *geo,
				       unsigned int row, unsigned int col);
u8 gpiolcd_geometry_address(const struct gpiolcd_geometry *geo,
			    unsigned int lines, unsigned int position);

/* Returns the controller that holds a row. */
static inline unsigned int gpiolcd_geometry_chip(const struct gpiolcd_geometry *geo,
						 unsigned int row)
{
	return geo->chips > 1 ? row / 2 : 0;
}

/* Whether rows 3 and 4 continue the DDRAM lines of rows 1 and 2. */
static inline bool gpiolcd_geometry_folded(const struct gpiolcd_geometry *geo)
{
	return geo->rows > geo->lines * geo->chips;
}

#endif
