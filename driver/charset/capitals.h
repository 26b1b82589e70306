/* SPDX-License-Identifier: GPL-2.0-only */
/* Shows Cyrillic and Greek in capitals, where the small letters need more slots than there are. */
#ifndef GPIOLCD_CAPITALS_H
#define GPIOLCD_CAPITALS_H

#include "screen/screen.h"

#define GPIOLCD_SCRIPT_GREEK	BIT(0)
#define GPIOLCD_SCRIPT_CYRILLIC	BIT(1)

u32 gpiolcd_capitals_convert(u32 c, u8 scripts);
u8 gpiolcd_capitals_find_scripts(const struct gpiolcd_screen *screen);
bool gpiolcd_capitals_lose_fewer(const struct gpiolcd_screen *screen, u8 scripts,
				 unsigned int slots);

/* Returns the capital for @c if it is a letter of one of the @scripts, and otherwise @c. */
static inline u32 gpiolcd_capital(u32 c, u8 scripts)
{
	return scripts ? gpiolcd_capitals_convert(c, scripts) : c;
}

#endif
