/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the ROMs and the built-in font can show. The tables are the .txt files here.
 * They are constant, so these functions need no lock.
 */
#ifndef GPIOLCD_CHARSET_H
#define GPIOLCD_CHARSET_H

#include <linux/types.h>

#include "uapi/gpiolcd.h"

#define GPIOLCD_ROMS			(GPIOLCD_ROM_ST7032 + 1)
#define GPIOLCD_MAX_SPELLING		6

/**
 * struct gpiolcd_speller - what a run of text remembers of its last character
 * @letter: the last cell, which an accent can still change; 0 at the start
 * @joining: a zero-width joiner has followed it
 */
struct gpiolcd_speller {
	u32 letter;
	bool joining;
};

extern const char *const gpiolcd_rom_names[GPIOLCD_ROMS];

/* charset.c: looking characters up */
u8 gpiolcd_charset_code(enum gpiolcd_rom rom, u32 c);
const u8 *gpiolcd_charset_glyph(u32 c);
unsigned int gpiolcd_charset_rank(u32 c);
u32 gpiolcd_charset_look_alike(u32 c);
unsigned int gpiolcd_charset_find_drawn(enum gpiolcd_rom rom, u32 *cell);
u32 gpiolcd_charset_decode(enum gpiolcd_rom rom, u8 code);
u32 gpiolcd_charset_compose(u32 letter, u32 accent);
const u16 *gpiolcd_charset_spelling(u32 c, unsigned int *count);

/* speller.c: from characters to cells */
unsigned int gpiolcd_charset_spell(struct gpiolcd_speller *speller, enum gpiolcd_rom rom, u32 c,
				   u32 cells[GPIOLCD_MAX_SPELLING]);

#endif
