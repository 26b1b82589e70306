/* SPDX-License-Identifier: GPL-2.0-only */
/* Where and how one open file writes on a screen. The dialects move it. */
#ifndef GPIOLCD_PEN_H
#define GPIOLCD_PEN_H

#include "charset/charset.h"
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
 * @speller: the last character it put, for an accent to join
 * @letter_index: the cell that holds that
 */
struct gpiolcd_pen {
	struct gpiolcd_screen *screen;
	bool raw;
	bool replace;
	bool returned;
	bool placed;
	struct gpiolcd_cursor cursor;
	struct gpiolcd_cursor saved;
	struct gpiolcd_speller speller;
	unsigned int letter_index;
};

/* Returns the cell for a byte that is neither obeyed nor part of UTF-8, or 0 if it is dropped. */
static inline u32 gpiolcd_pen_cell(const struct gpiolcd_pen *pen, u8 byte)
{
	if (pen->raw || byte < GPIOLCD_SLOTS || byte > '~')
		return GPIOLCD_CELL_CODE(byte);

	return byte >= ' ' ? byte : 0;
}

/* Call after moving the cursor at this file's request. */
static inline void gpiolcd_pen_mark_placed(struct gpiolcd_pen *pen)
{
	pen->placed = true;
	pen->replace = false;
	pen->speller.letter = 0;
	pen->cursor = pen->screen->cursor;
}

#endif
