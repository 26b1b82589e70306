/* SPDX-License-Identifier: GPL-2.0-only */
/* A whole text as cells, for those who lay it out themselves. */
#ifndef GPIOLCD_SPELL_H
#define GPIOLCD_SPELL_H

#include "charset/charset.h"

unsigned int gpiolcd_spell_utf8(enum gpiolcd_rom rom, const u8 *text, u32 *length,
				u32 cells[GPIOLCD_MAX_ROW_TEXT]);

#endif
