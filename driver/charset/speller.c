// SPDX-License-Identifier: GPL-2.0-only
/* How many cells a character takes, and what is in them. */
#include <linux/kernel.h>

#include "charset/charset.h"

#define JOINER		0x200d
#define FIRST_REGION	0x1f1e6	/* two of these letters make a flag */
#define LAST_REGION	0x1f1ff
#define FLAG		0x1f3f3
#define FIRST_FRACTION	0x2150
#define LAST_FRACTION	0x215f

static const struct {
	u32 first;
	u32 last;
} no_cell[] = {
	{ 0x0080, 0x009f },	/* C1 controls */
	{ 0x00ad, 0x00ad },	/* soft hyphen */
	{ 0x0300, 0x036f },	/* combining marks */
	{ 0x0483, 0x0489 },
	{ 0x1ab0, 0x1aff },
	{ 0x1dc0, 0x1dff },
	{ 0x200b, 0x200f },	/* joiners, direction marks */
	{ 0x202a, 0x202e },
	{ 0x2060, 0x206f },
	{ 0x20d0, 0x20ff },	/* combining marks for symbols */
	{ 0x2de0, 0x2dff },	/* and for Cyrillic */
	{ 0xa66f, 0xa67d },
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

static bool takes_no_cell(u32 c)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(no_cell) && c >= no_cell[i].first; i++)
		if (c <= no_cell[i].last)
			return true;

	return false;
}

/* Arrows to dingbats, and the planes of emoji. */
static bool is_picture(u32 c)
{
	return between(c, 0x2190, 0x2bff) || between(c, 0x1f000, 0x1faff);
}

/* Returns whether @c is part of the last letter. */
static bool join(struct gpiolcd_speller *speller, u32 c)
{
	bool joining = speller->joining;

	speller->joining = c == JOINER;
	if (takes_no_cell(c)) {
		speller->letter = gpiolcd_charset_compose(speller->letter, c);
		return true;
	}
	if (between(c, FIRST_REGION, LAST_REGION) &&
	    between(speller->letter, FIRST_REGION, LAST_REGION)) {
		speller->letter = FLAG;
		return true;
	}

	return joining && is_picture(speller->letter) && is_picture(c);
}

/*
 * Puts the cells that a character adds into @cells, and returns how many they are. If it adds
 * none, it may have changed the speller's last letter, as an accent does.
 */
unsigned int gpiolcd_charset_spell(struct gpiolcd_speller *speller, enum gpiolcd_rom rom, u32 c,
				   u32 cells[GPIOLCD_MAX_SPELLING])
{
	unsigned int count = 0, length;
	const u16 *spelling;

	if (join(speller, c))
		return 0;

	spelling = gpiolcd_charset_spelling(c, &length);
	if (spelling && !gpiolcd_charset_code(rom, c)) {
		/* One and an eighth is not 11/8. */
		if (between(c, FIRST_FRACTION, LAST_FRACTION) && between(speller->letter, '0', '9'))
			cells[count++] = ' ';
		while (length--)
			cells[count++] = *spelling++;
	} else {
		cells[count++] = c;
	}
	speller->letter = cells[count - 1];

	return count;
}
