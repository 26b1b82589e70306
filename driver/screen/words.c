// SPDX-License-Identifier: GPL-2.0-only
/* A word is a run of letters, or a figure such as 21.5 or 12:35. All figures count as equal. */
#include <linux/ctype.h>

#include "screen/words.h"

#define FIRST_ACCENTED	0x00c0
#define FIRST_SIGN	0x2000	/* punctuation, arrows, blocks and the like, up to the kana */
#define FIRST_KANA	0x3040

static u32 base_character(u32 cell)
{
	return GPIOLCD_CELL_IS_CODE(cell) ? cell & 0xff : cell;
}

static bool is_letter(u32 c)
{
	if (c < FIRST_ACCENTED)
		return c < 0x80 && isalpha(c);

	return c < FIRST_SIGN || c >= FIRST_KANA;
}

static bool is_digit(u32 c)
{
	return c >= '0' && c <= '9';
}

static bool continues_figure(u32 c)
{
	return is_digit(c) || c == '.' || c == ',' || c == ':';
}

/* Moves *@at past the next word, and sets its *@hash. Returns false if there is none. */
static bool next_word(const u32 **at, const u32 *end, u16 *hash)
{
	const u32 *cell = *at;

	while (cell < end && !is_letter(base_character(*cell)) && !is_digit(base_character(*cell)))
		cell++;
	if (cell == end)
		return false;

	*hash = 0;
	if (is_digit(base_character(*cell))) {
		while (cell < end && continues_figure(base_character(*cell)))
			cell++;
	} else {
		for (; cell < end && is_letter(base_character(*cell)); cell++)
			*hash = *hash * 31 + base_character(*cell);
	}
	*at = cell;

	return true;
}

/* Fills @words with the hashes of a line's words. */
void gpiolcd_words_record(struct gpiolcd_words *words, const u32 *cells, unsigned int length)
{
	const u32 *end = cells + length;
	u16 hash;

	words->count = 0;
	while (next_word(&cells, end, &hash))
		words->hashes[words->count++] = hash;
}

/*
 * Sets *@count to the number of a line's words. Returns how many of those are among @words, each
 * of which is matched once.
 */
unsigned int gpiolcd_words_in_common(const struct gpiolcd_words *words, const u32 *cells,
				     unsigned int length, unsigned int *count)
{
	bool taken[GPIOLCD_MAX_ROW_TEXT] = {};
	const u32 *end = cells + length;
	unsigned int shared = 0;
	u16 hash;

	for (*count = 0; next_word(&cells, end, &hash); ++*count) {
		unsigned int i = 0;

		while (i < words->count && (taken[i] || words->hashes[i] != hash))
			i++;
		if (i < words->count) {
			taken[i] = true;
			shared++;
		}
	}

	return shared;
}
