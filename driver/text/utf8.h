/* SPDX-License-Identifier: GPL-2.0-only */
/* UTF-8, a byte at a time. The kernel's helpers need whole characters, and NLS. */
#ifndef GPIOLCD_UTF8_H
#define GPIOLCD_UTF8_H

#include <linux/types.h>

#define GPIOLCD_UTF8_MAX	4
#define GPIOLCD_LAST_CODE_POINT	0x10ffff

/* The bytes of an unfinished character. */
struct gpiolcd_utf8 {
	u8 bytes[GPIOLCD_UTF8_MAX];
	u8 length;
};

bool gpiolcd_utf8_continues(const struct gpiolcd_utf8 *utf8, u8 byte);
bool gpiolcd_utf8_feed(struct gpiolcd_utf8 *utf8, u8 byte, u32 *c);
unsigned int gpiolcd_utf8_encode(u32 c, char *out);

#endif
