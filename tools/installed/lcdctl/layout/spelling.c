// SPDX-License-Identifier: GPL-2.0-only
/* Characters as cells, counted as the driver counts them. */
#include "layout/layout.h"

/*
 * Spells a character into spelling->cells, and returns how many cells it takes. A combining accent
 * takes none, and changes the cell @last, if that is not NULL.
 */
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
	count = gpiolcd_charset_spell(&spelling->speller, spelling->rom, c, spelling->cells);
	if (!count && last)
		*last = spelling->speller.letter;

	return count;
}
