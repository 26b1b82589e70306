/* SPDX-License-Identifier: GPL-2.0-only */
/* Text in a rectangle of the screen: cut, padded, wrapped at spaces, or in pages. */
#ifndef LCDCTL_LAYOUT_H
#define LCDCTL_LAYOUT_H

#include "charset/charset.h"
#include "layout/place.h"
#include "text/escape.h"

/* Turns characters into cells as the driver would. */
struct spelling {
	enum gpiolcd_rom rom;
	bool escapes;		/* glyph bytes count, and escape sequences are dropped */
	struct gpiolcd_speller speller;
	struct gpiolcd_escape escape;
	u32 cells[GPIOLCD_MAX_SPELLING];
};

struct page {
	u32 cells[GPIOLCD_MAX_ROWS][GPIOLCD_MAX_ROW_TEXT];
	unsigned int lengths[GPIOLCD_MAX_ROWS];
	unsigned int rows;
};

/* What becomes of text that does not fit the place. */
enum overflow {
	OVERFLOW_SCROLLS,	/* up, and out of the place */
	OVERFLOW_DROPPED,
	OVERFLOW_CUT_FROM_LINE,
	OVERFLOW_PAGED,
	OVERFLOW_RUNS_ON,	/* a line wraps while later ones leave it rows, and then scrolls */
};

struct layout {
	struct place place;
	enum overflow overflow;
	bool words;
	double page_seconds;
	bool loop;
	bool takes_screen;	/* by clearing it, as the first text is drawn */
	size_t later_lines;	/* for OVERFLOW_RUNS_ON */
	struct spelling spelling;

	/* The rest starts as zero. */
	u32 row[GPIOLCD_MAX_ROW_TEXT];
	unsigned int length;
	bool continued;		/* the row goes on from the one before, or from a form feed */
	struct page page;
	bool changed;
	struct page *shown;	/* if they are to loop */
	size_t pages;
	double page_ends;	/* when the one that shows has had its time */
};

/* spelling.c */
unsigned int spelling_add(struct spelling *spelling, u32 c, u32 *last);

/* bar.c */
void bar_fill(u32 *cells, unsigned int width, double percent);

/* layout.c */
void layout_add(struct layout *layout, u32 c);
void layout_show(struct layout *layout);
void layout_end(struct layout *layout);

#endif
