/* SPDX-License-Identifier: GPL-2.0-only */
/* Where and how one open file writes on a screen. The dialects move it. */
#ifndef GPIOLCD_PEN_H
#define GPIOLCD_PEN_H

#include "screen/screen.h"

/**
 * struct gpiolcd_pen - the part of a screen's state that belongs to a file
 * @screen: what it writes on
 * @raw: bytes are the chip's codes, not UTF-8
 * @replace: its first text starts a blank screen
 * @returned: it sent CR, which stops @replace unless it turns out to be CRLF
 * @placed: it has placed the cursor, and so keeps its own place in @cursor
 * @cursor: where it left the cursor
 * @saved: for ESC 7 and ESC 8
 * @letter: the last character it put, for an accent to join; 0 if none
 * @letter_index: the cell that holds @letter
 */
struct gpiolcd_pen {
	struct gpiolcd_screen *screen;
	bool raw;
	bool replace;
	bool returned;
	bool placed;
	struct gpiolcd_cursor cursor;
	struct gpiolcd_cursor saved;
	u32 letter;
	unsigned int letter_index;
};

/* Call after moving the cursor at this file's request. */
static inline void gpiolcd_pen_placed(struct gpiolcd_pen *pen)
{
	pen->placed = true;
	pen->replace = false;
	pen->letter = 0;
	pen->cursor = pen->screen->cursor;
}

#endif
