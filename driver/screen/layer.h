/* SPDX-License-Identifier: GPL-2.0-only */
/* Layers, and how they and the shared screen make up what the glass shows. */
#ifndef GPIOLCD_LAYER_H
#define GPIOLCD_LAYER_H

#include "screen/row.h"

/**
 * struct gpiolcd_pane - a layer: a small screen of its own, on which each row is a line
 * @newer: the next of the display's layers
 * @over: it lies over the shared screen, not under it
 * @times_out: the light that it switches on obeys the time-out
 * @row: its top row on the glass
 * @col: its left column there
 * @yields: a bit for each row of the glass that it keeps out of
 * @shown: and for each in which it shows; set by gpiolcd_compose()
 * @geo: its size
 * @screen: the part of each line that is within it
 * @lines: the whole lines
 */
struct gpiolcd_pane {
	struct gpiolcd_pane *newer;
	bool over;
	bool times_out;
	u8 row;
	u8 col;
	u8 yields;
	u8 shown;
	struct gpiolcd_geometry geo;
	struct gpiolcd_screen screen;
	struct gpiolcd_row lines[GPIOLCD_MAX_ROWS];
};

void gpiolcd_pane_set(struct gpiolcd_pane *pane, const struct gpiolcd_layer *layer);
u8 gpiolcd_rows_with_text(const struct gpiolcd_screen *screen, unsigned int from,
			  unsigned int count);
void gpiolcd_compose(struct gpiolcd_screen *glass, const struct gpiolcd_screen *shared,
		     struct gpiolcd_pane *oldest);

#endif
