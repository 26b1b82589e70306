// SPDX-License-Identifier: GPL-2.0-only
/*
 * Many more capitals than small letters of Cyrillic and Greek look like Latin letters, which every
 * ROM has. The decision goes by the whole of each scrolling line, and not by the part that is in
 * view, so it does not change as the line moves. The caller holds the display's lock.
 */
#include <linux/kernel.h>
#include <linux/minmax.h>

#include "charset/capitals.h"
#include "charset/charset.h"
#include "charset/entry.h"
#include "screen/row.h"

/* With this many characters in need of a slot, further ones are not told apart. */
#define MAX_DRAWN	48

/* Each @step-th character from @first to @last has its capital that far after @capital. */
static const struct {
	u16 first, last, capital, step;
} ranges[] = {
	/* Greek in capitals has no stress marks. */
	{ 0x386, 0x386, 0x391, 1 }, { 0x3ac, 0x3ac, 0x391, 1 }, { 0x388, 0x388, 0x395, 1 },
	{ 0x3ad, 0x3ad, 0x395, 1 }, { 0x389, 0x389, 0x397, 1 }, { 0x3ae, 0x3ae, 0x397, 1 },
	{ 0x38a, 0x38a, 0x399, 1 }, { 0x3af, 0x3af, 0x399, 1 }, { 0x38c, 0x38c, 0x39f, 1 },
	{ 0x3cc, 0x3cc, 0x39f, 1 }, { 0x38e, 0x38e, 0x3a5, 1 }, { 0x3cd, 0x3cd, 0x3a5, 1 },
	{ 0x38f, 0x38f, 0x3a9, 1 }, { 0x3ce, 0x3ce, 0x3a9, 1 }, { 0x390, 0x390, 0x3aa, 1 },
	{ 0x3b0, 0x3b0, 0x3ab, 1 }, { 0x3c2, 0x3c2, 0x3a3, 1 }, { 0x3b1, 0x3cb, 0x391, 1 },
	/* Cyrillic. From U+0460 on, each small letter follows its capital. */
	{ 0x430, 0x44f, 0x410, 1 }, { 0x450, 0x45f, 0x400, 1 }, { 0x461, 0x481, 0x460, 2 },
	{ 0x48b, 0x4bf, 0x48a, 2 }, { 0x4c2, 0x4ce, 0x4c1, 2 }, { 0x4d1, 0x52f, 0x4d0, 2 },
};

/* The characters that need a slot, and how often each is in view. */
struct tally {
	u32 chars[MAX_DRAWN];
	u8 in_view[MAX_DRAWN];
	unsigned int known;
	unsigned int distinct;		/* how many are in view */
	enum gpiolcd_rom rom;
	u8 scripts;
};

static u8 script_of(u32 c)
{
	if (c >= 0x370 && c < 0x400)
		return GPIOLCD_SCRIPT_GREEK;

	return c >= 0x400 && c < 0x530 ? GPIOLCD_SCRIPT_CYRILLIC : 0;
}

u32 gpiolcd_capitals_convert(u32 c, u8 scripts)
{
	if (!(script_of(c) & scripts))
		return c;

	for (unsigned int i = 0; i < ARRAY_SIZE(ranges); i++)
		if (c >= ranges[i].first && c <= ranges[i].last &&
		    (c - ranges[i].first) % ranges[i].step == 0)
			return ranges[i].capital + c - ranges[i].first;

	return c;
}

/* Returns how many cells a row has: those of its whole line if it scrolls. */
static unsigned int row_length(const struct gpiolcd_screen *screen, unsigned int row)
{
	return screen->summary.scrolling & BIT(row) ? screen->rows[row]->length : screen->geo->cols;
}

static u32 row_cell(const struct gpiolcd_screen *screen, unsigned int row, unsigned int i)
{
	return screen->summary.scrolling & BIT(row) ? screen->rows[row]->cells[i] :
						      gpiolcd_screen_visible_cell(screen, row, i);
}

/* Returns the GPIOLCD_SCRIPT_* that have a letter on the screen which needs a slot. */
u8 gpiolcd_capitals_find_scripts(const struct gpiolcd_screen *screen)
{
	u8 scripts = 0;

	for (unsigned int row = 0; row < screen->geo->rows; row++) {
		for (unsigned int i = 0, length = row_length(screen, row); i < length; i++) {
			u32 c = row_cell(screen, row, i);
			u8 script = script_of(c);

			if (script & ~scripts && gpiolcd_charset_find_drawn(screen->rom, &c))
				scripts |= script;
		}
	}

	return scripts;
}

/* A cell comes into view for a @change of 1, and leaves it for -1. */
static void count(struct tally *tally, u32 cell, int change)
{
	u32 c = gpiolcd_capital(cell, tally->scripts);
	unsigned int rank = gpiolcd_charset_find_drawn(tally->rom, &c), i = 0;

	/* Latin letters that would only lose an accent never keep a letter of ours from a slot. */
	if (!rank || (rank == GPIOLCD_RANKS && !script_of(cell)))
		return;

	while (i < tally->known && tally->chars[i] != c)
		i++;
	if (i == MAX_DRAWN)
		return;
	tally->chars[i] = c;
	tally->known = max(tally->known, i + 1);

	tally->distinct -= !!tally->in_view[i];
	tally->in_view[i] += change;
	tally->distinct += !!tally->in_view[i];
}

/* Moves a view along a scrolling line. Returns the most slots that it needs beyond the others. */
static unsigned int most_for_line(struct tally *tally, const struct gpiolcd_row *line,
				  unsigned int cols)
{
	unsigned int before = tally->distinct, most = before;

	for (unsigned int i = 0; i < line->length + cols; i++) {
		if (i >= cols)
			count(tally, line->cells[i - cols], -1);
		if (i < line->length)
			count(tally, line->cells[i], 1);
		most = max(most, tally->distinct);
	}

	return most - before;
}

/* Returns the most slots that the screen may need at one time, with @scripts in capitals. */
static unsigned int slots_needed(const struct gpiolcd_screen *screen, u8 scripts)
{
	struct tally tally = { .rom = screen->rom, .scripts = scripts };
	unsigned int for_lines = 0;

	for (unsigned int row = 0; row < screen->geo->rows; row++)
		for (unsigned int i = 0;
		     !(screen->summary.scrolling & BIT(row)) && i < screen->geo->cols; i++)
			count(&tally, row_cell(screen, row, i), 1);

	for (unsigned int row = 0; row < screen->geo->rows; row++)
		if (screen->summary.scrolling & BIT(row))
			for_lines += most_for_line(&tally, screen->rows[row], screen->geo->cols);

	return min(tally.distinct + for_lines, tally.known);
}

/* Returns whether the screen needs more than @slots as written, and fewer than that in capitals. */
bool gpiolcd_capitals_lose_fewer(const struct gpiolcd_screen *screen, u8 scripts,
				 unsigned int slots)
{
	unsigned int as_written = slots_needed(screen, 0);

	return as_written > slots && slots_needed(screen, scripts) < as_written;
}
