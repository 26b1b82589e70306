// SPDX-License-Identifier: GPL-2.0-only
#include <linux/bsearch.h>
#include <linux/kernel.h>

#include "charset/charset.h"

/*
 * Made by mktables: chars[], sorted and starting with all of printable ASCII;
 * accented[], the indices of those with an accent; and rom_chars[rom][code].
 */
#include "charset/tables.h"

#define FIRST_ACCENT		0x0300
#define LAST_ACCENT		0x036f
#define VOICED_MARK		0x309b
#define SEMI_VOICED_MARK	0x309c
#define HIRAGANA_TO_KATAKANA	0x60
#define FULLWIDTH_TO_ASCII	0xfee0

const char *const gpiolcd_rom_names[GPIOLCD_ROMS] = {
	[GPIOLCD_ROM_A00] = "a00",
	[GPIOLCD_ROM_A02] = "a02",
	[GPIOLCD_ROM_CYRILLIC] = "cyrillic",
	[GPIOLCD_ROM_KS0073] = "ks0073",
};

static const struct {
	u32 first;
	u32 last;
} no_cell[] = {
	{ 0x0080, 0x009f },	/* C1 controls */
	{ 0x00ad, 0x00ad },	/* soft hyphen */
	{ FIRST_ACCENT, LAST_ACCENT },
	{ 0x0483, 0x0489 },	/* more combining marks */
	{ 0x1ab0, 0x1aff },
	{ 0x1dc0, 0x1dff },
	{ 0x200b, 0x200f },	/* joiners, direction marks */
	{ 0x202a, 0x202e },
	{ 0x2060, 0x206f },
	{ 0x20d0, 0x20ff },	/* combining marks for symbols */
	{ 0xfe00, 0xfe0f },	/* variation selectors */
	{ 0xfe20, 0xfe2f },
	{ 0xfeff, 0xfeff },	/* byte order mark */
	{ 0x1f3fb, 0x1f3ff },	/* skin tones */
	{ 0xe0000, 0xe01ef },	/* tags, more variation selectors */
};

static bool between(u32 c, u32 first, u32 last)
{
	return c >= first && c <= last;
}

static bool is_hiragana(u32 c)
{
	return between(c, 0x3041, 0x3096);
}

static int compare_char(const void *key, const void *element)
{
	return (int)*(const u32 *)key - (int)((const struct gpiolcd_char *)element)->c;
}

/* Returns '?' for a character that the tables lack. */
const struct gpiolcd_char *gpiolcd_charset_find(u32 c)
{
	if (between(c, ' ', '~'))
		return &chars[c - ' '];

	if (is_hiragana(c))
		c += HIRAGANA_TO_KATAKANA;
	else if (between(c, '!' + FULLWIDTH_TO_ASCII, '~' + FULLWIDTH_TO_ASCII))
		c -= FULLWIDTH_TO_ASCII;

	return bsearch(&c, chars, ARRAY_SIZE(chars), sizeof(chars[0]), compare_char) ?:
	       &chars['?' - ' '];
}

u32 gpiolcd_charset_decode(enum gpiolcd_rom rom, u8 code)
{
	return rom_chars[rom][code] ?: GPIOLCD_CELL_CODE(code);
}

/* Returns the plain letter if the two make no character that the tables know. */
u32 gpiolcd_charset_compose(u32 letter, u32 accent)
{
	if (!between(accent, FIRST_ACCENT, LAST_ACCENT))
		return letter;

	for (unsigned int i = 0; i < ARRAY_SIZE(accented); i++)
		if (chars[accented[i]].like == letter && chars[accented[i]].accent == accent)
			return chars[accented[i]].c;

	return letter;
}

/*
 * Give the cells that a character takes: none, one, or two for a voiced kana,
 * which the ROM writes as the plain kana and a mark.
 */
unsigned int gpiolcd_charset_spell(u32 c, u32 cells[2])
{
	const struct gpiolcd_char *entry;

	for (unsigned int i = 0; i < ARRAY_SIZE(no_cell) && c >= no_cell[i].first; i++)
		if (c <= no_cell[i].last)
			return 0;

	cells[0] = c;
	if (!between(c, 0x3041, 0x30ff))
		return 1;

	entry = gpiolcd_charset_find(c);
	if (entry->accent != VOICED_MARK && entry->accent != SEMI_VOICED_MARK)
		return 1;

	cells[0] = entry->like - (is_hiragana(c) ? HIRAGANA_TO_KATAKANA : 0);
	cells[1] = entry->accent;

	return 2;
}
