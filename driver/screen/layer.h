/* SPDX-License-Identifier: GPL-2.0-only */
/* Layers, and how they and the shared screen make up what the glass shows. */
#ifndef GPIOLCD_LAYER_H
#define GPIOLCD_LAYER_H

#include "screen/row.h"

struct gpiolcd_layer_glyphs {
	u8 rows[GPIOLCD_SLOTS][GPIOLCD_HEIGHT_5X8];
	u8 defined;
};

/**
 * struct gpiolcd_layer_content - what a layer shows: a small screen, each of whose rows has a line
 * @newer: the next of the display's layers
 * @over: it lies over the shared screen, not under it
 * @times_out: the light that it switches on obeys the time-out
 * @dark: it holds the backlight off
 * @row: its top row on the glass
 * @col: its left column there
 * @hidden_rows: a bit for each row of the glass in which it gives way to the shared screen
 * @shown: a bit for each row of the glass in which it shows; set by gpiolcd_compose()
 * @glyphs: its own glyphs, which it shows in place of the shared ones
 * @geo: its size
 * @screen: the part of each line that is within it
 * @lines: the whole lines
 */
struct gpiolcd_layer_content {
	struct gpiolcd_layer_content *newer;
	bool over;
	bool times_out;
	bool dark;
	u8 row;
	u8 col;
	u8 hidden_rows;
	u8 shown;
	struct gpiolcd_layer_glyphs glyphs;
	struct gpiolcd_geometry geo;
	struct gpiolcd_screen screen;
	struct gpiolcd_row lines[GPIOLCD_MAX_ROWS];
};

void gpiolcd_layer_content_set(struct gpiolcd_layer_content *layer,
			       const struct gpiolcd_layer *request);
u8 gpiolcd_rows_with_text(const struct gpiolcd_screen *screen, unsigned int from,
			  unsigned int count);
u8 gpiolcd_layer_rows(const struct gpiolcd_layer_content *layer);
void gpiolcd_compose(struct gpiolcd_screen *glass, const struct gpiolcd_screen *shared,
		     struct gpiolcd_layer_content *oldest);

#endif
