// SPDX-License-Identifier: GPL-2.0-only
/* The parts of a picture of a display that show and watch --check share. */
#include "device/device.h"

#define SUBSCRIPT_ZERO	0x2080
#define UNKNOWN_CHAR	0xfffd

/* Prints the top or bottom edge of the box, between the two corners. */
void picture_print_edge(const char *left, unsigned int width, const char *right)
{
	fputs(left, stdout);
	while (width--)
		fputs("─", stdout);
	puts(right);
}

/* Returns what to print for a code that is no character. For a slot, that is a small digit. */
u32 picture_stand_in(u8 code)
{
	return code < 2 * GPIOLCD_SLOTS ? SUBSCRIPT_ZERO + code % GPIOLCD_SLOTS : UNKNOWN_CHAR;
}
