/* SPDX-License-Identifier: GPL-2.0-only */
/* What the ROMs and the built-in font can show. The tables are the .txt files here. */
#ifndef GPIOLCD_CHARSET_H
#define GPIOLCD_CHARSET_H

#include <linux/types.h>

#include "uapi/gpiolcd.h"

#define GPIOLCD_ROMS	(GPIOLCD_ROM_KS0073 + 1)

/**
 * struct gpiolcd_char - what the driver knows of a character
 * @c: its code point
 * @like: the look-alike to try if it cannot be shown
 * @accent: if not 0, @c is @like with this combining mark
 * @drawn: the font has it, in @rows
 * @codes: its code in each ROM, or 0
 * @rows: from the top, bit 4 leftmost
 */
struct gpiolcd_char {
	u32 c;
	u16 like;
	u16 accent;
	bool drawn;
	u8 codes[GPIOLCD_ROMS];
	u8 rows[GPIOLCD_HEIGHT_5X8];
};

extern const char *const gpiolcd_rom_names[GPIOLCD_ROMS];

const struct gpiolcd_char *gpiolcd_charset_find(u32 c);
u32 gpiolcd_charset_decode(enum gpiolcd_rom rom, u8 code);
u32 gpiolcd_charset_compose(u32 letter, u32 accent);
unsigned int gpiolcd_charset_spell(u32 c, u32 cells[2]);

#endif
