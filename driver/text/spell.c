// SPDX-License-Identifier: GPL-2.0-only
#include <linux/string.h>

#include "text/spell.h"
#include "text/utf8.h"

/* Returns the length of the first character. A byte that starts none is a chip code. */
static unsigned int decode(const u8 *text, unsigned int length, u32 *c)
{
	struct gpiolcd_utf8 utf8 = {};

	if (*text < 0x80) {
		*c = *text < GPIOLCD_SLOTS || *text == 0x7f ? GPIOLCD_CELL_CODE(*text) : *text;
		return 1;
	}

	for (unsigned int i = 0; i < length; i++) {
		if (i && !gpiolcd_utf8_continues(&utf8, text[i]))
			break;
		if (gpiolcd_utf8_feed(&utf8, text[i], c))
			return i + 1;
	}
	*c = GPIOLCD_CELL_CODE(*text);

	return 1;
}

/*
 * Spells as much of the text as fits in @cells, and sets *@length to the number of
 * bytes that this was. Returns the number of cells. Needs no lock.
 */
unsigned int gpiolcd_spell_utf8(enum gpiolcd_rom rom, const u8 *text, u32 *length,
				u32 cells[GPIOLCD_MAX_ROW_TEXT])
{
	struct gpiolcd_speller speller = {};
	unsigned int used = 0, count = 0;

	while (used < *length) {
		u32 c, added[GPIOLCD_MAX_SPELLING];
		unsigned int size = decode(text + used, *length - used, &c), more = 0;

		if (c >= ' ')
			more = gpiolcd_charset_spell(&speller, rom, c, added);
		if (count + more > GPIOLCD_MAX_ROW_TEXT)
			break;

		memcpy(cells + count, added, more * sizeof(*cells));
		count += more;
		used += size;
		/* An accent changes the letter before it. */
		if (count)
			cells[count - 1] = speller.letter;
	}
	*length = used;

	return count;
}
