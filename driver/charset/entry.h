/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The tables that mktables writes for charset.c. Most are sorted arrays of
 * entries, each a character and a value in 32 bits:
 *
 *   rom_entries	a code, and whether that code reads back as this character;
 *			each ROM's start at rom_starts[rom]. ASCII that is in
 *			its own place is a bit in rom_ascii[rom] instead.
 *   glyph_entries	a rank, and an index into glyph_rows
 *   like_entries	a look-alike
 *   run_entries	the look-alike of the first in a run of run_lengths[i]
 *			characters, whose look-alikes follow each other too
 *   spelling_entries	where its cells start in spellings; they end where the
 *			next entry's start
 *   compositions	a mark, with which the character gives composed[i]
 *
 * spelled_pages has a bit for each page in which some character has a spelling.
 */
#ifndef GPIOLCD_ENTRY_H
#define GPIOLCD_ENTRY_H

#define GPIOLCD_TABLE_CHARS	0x20000
#define GPIOLCD_VALUE_BITS	15
#define GPIOLCD_ENTRY(c, value)	((unsigned int)(c) << GPIOLCD_VALUE_BITS | (value))
#define GPIOLCD_PRIMARY		0x100
#define GPIOLCD_RANKS		3
#define GPIOLCD_RANK_SHIFT	13
#define GPIOLCD_PAGE_SIZE	64
#define GPIOLCD_IS_MARK(c)	((unsigned int)(c) - 0x0300 < 0x70)

#endif
