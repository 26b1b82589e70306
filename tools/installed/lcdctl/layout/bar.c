// SPDX-License-Identifier: GPL-2.0-only
/* A bar is made of characters, so it keeps no slot once it is off the screen. */
#include "layout/layout.h"

#define DOTS	5

/* Fills @width cells with a bar that covers @percent of them. */
void bar_fill(u32 *cells, unsigned int width, double percent)
{
	static const u32 parts[DOTS] = { DRAWN_BLANK, U'▏', U'▍', U'▌', U'▊' };
	int dots = percent * width * DOTS / 100 + 0.5;

	for (unsigned int i = 0; i < width; i++, dots -= DOTS)
		cells[i] = dots >= DOTS ? U'█' : parts[dots > 0 ? dots : 0];
	if (width && cells[0] == DRAWN_BLANK)
		cells[0] = HELD_BLANK;
}
