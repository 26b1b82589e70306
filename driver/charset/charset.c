// SPDX-License-Identifier: GPL-2.0-only
#include <linux/bits.h>
#include <linux/kernel.h>

#include "charset/charset.h"
#include "charset/entry.h"
#include "charset/tables.h"

#define VALUE_MASK	(BIT(GPIOLCD_VALUE_BITS) - 1)

const char *const gpiolcd_rom_names[GPIOLCD_ROMS] = {
	[GPIOLCD_ROM_A00] = "a00",
	[GPIOLCD_ROM_A02] = "a02",
	[GPIOLCD_ROM_CYRILLIC] = "cyrillic",
	[GPIOLCD_ROM_KS0073] = "ks0073",
	[GPIOLCD_ROM_0B] = "0b",
	[GPIOLCD_ROM_ST7032] = "st7032",
};

static u32 char_of(const u32 *entry)
{
	return *entry >> GPIOLCD_VALUE_BITS;
}

/*
 * Returns the last entry that is not above @key, or else the first. bsearch() would find only an
 * equal one.
 */
static const u32 *floor_of(const u32 *entries, unsigned int count, u32 key)
{
	for (; count > 1; count -= count / 2)
		if (entries[count / 2] <= key)
			entries += count / 2;

	return entries;
}

static const u32 *find(const u32 *entries, unsigned int count, u32 c)
{
	const u32 *entry = floor_of(entries, count, GPIOLCD_ENTRY(c, VALUE_MASK));

	return char_of(entry) == c ? entry : NULL;
}

static bool has_bit(const u8 *bits, unsigned int bit)
{
	return bits[bit / 8] & BIT(bit % 8);
}

/* Returns the ROM's code for a character, or 0 if the ROM lacks it. */
u8 gpiolcd_charset_code(enum gpiolcd_rom rom, u32 c)
{
	const u32 *entry;

	if (c < 0x80 && has_bit(rom_ascii[rom], c))
		return c;
	entry = find(rom_entries + rom_starts[rom], rom_starts[rom + 1] - rom_starts[rom], c);

	return entry ? *entry & 0xff : 0;
}

/* Returns the character that a code shows, or GPIOLCD_CELL_CODE() if that is no character. */
u32 gpiolcd_charset_decode(enum gpiolcd_rom rom, u8 code)
{
	if (code < 0x80 && has_bit(rom_ascii[rom], code))
		return code;

	for (unsigned int i = rom_starts[rom]; i < rom_starts[rom + 1]; i++)
		if ((rom_entries[i] & VALUE_MASK) == (GPIOLCD_PRIMARY | (u32)code))
			return char_of(&rom_entries[i]);

	return GPIOLCD_CELL_CODE(code);
}

/* Returns a character's eight rows in the font, from the top and with bit 4 leftmost; or NULL. */
const u8 *gpiolcd_charset_glyph(u32 c)
{
	const u32 *entry = find(glyph_entries, ARRAY_SIZE(glyph_entries), c);

	return entry ? glyph_rows[*entry % BIT(GPIOLCD_RANK_SHIFT)] : NULL;
}

/*
 * Returns 1 for a character that needs a slot most, a higher number for others, or 0 if the font
 * lacks it.
 */
unsigned int gpiolcd_charset_rank(u32 c)
{
	const u32 *entry = find(glyph_entries, ARRAY_SIZE(glyph_entries), c);

	return entry ? (*entry & VALUE_MASK) >> GPIOLCD_RANK_SHIFT : 0;
}

/* Returns the *@count cells that a character is spelled with, or NULL if it stands for itself. */
const u16 *gpiolcd_charset_spelling(u32 c, unsigned int *count)
{
	const u32 *entry;

	if (c >= GPIOLCD_TABLE_CHARS || !has_bit(spelled_pages, c / GPIOLCD_PAGE_SIZE))
		return NULL;

	/* The last entry is there only to end the one before. */
	entry = find(spelling_entries, ARRAY_SIZE(spelling_entries) - 1, c);
	if (!entry)
		return NULL;
	*count = (entry[1] - entry[0]) & VALUE_MASK;

	return &spellings[*entry & VALUE_MASK];
}

/* Returns the next best character. Every chain of these reaches each ROM, at worst as '?'. */
u32 gpiolcd_charset_look_alike(u32 c)
{
	const u32 *entry = find(like_entries, ARRAY_SIZE(like_entries), c);
	const u16 *spelling;
	unsigned int count;

	if (entry)
		return *entry & VALUE_MASK;

	entry = floor_of(run_entries, ARRAY_SIZE(run_entries), GPIOLCD_ENTRY(c, VALUE_MASK));
	if (c - char_of(entry) < run_lengths[entry - run_entries])
		return (*entry & VALUE_MASK) + c - char_of(entry);

	spelling = gpiolcd_charset_spelling(c, &count);

	return spelling ? *spelling : '?';
}

/* Returns the letter with its accent, or the plain letter if the tables know no such character. */
u32 gpiolcd_charset_compose(u32 letter, u32 accent)
{
	u32 key = GPIOLCD_ENTRY(letter, accent);
	const u32 *entry;

	if (letter >= GPIOLCD_TABLE_CHARS || !GPIOLCD_IS_MARK(accent))
		return letter;
	entry = floor_of(compositions, ARRAY_SIZE(compositions), key);

	return *entry == key ? composed[entry - compositions] : letter;
}

/*
 * Follows the look-alikes of *@cell to the first that the ROM or the font has. Returns its rank
 * in the font, or 0 if it needs no slot.
 */
unsigned int gpiolcd_charset_find_drawn(enum gpiolcd_rom rom, u32 *cell)
{
	while (!GPIOLCD_CELL_IS_CODE(*cell) && !gpiolcd_charset_code(rom, *cell)) {
		unsigned int rank = gpiolcd_charset_rank(*cell);

		if (rank)
			return rank;
		*cell = gpiolcd_charset_look_alike(*cell);
	}

	return 0;
}
