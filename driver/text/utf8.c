// SPDX-License-Identifier: GPL-2.0-only
#include "text/utf8.h"
#include "uapi/gpiolcd.h"

static unsigned int sequence_length(u8 lead)
{
	if (lead < 0xc2 || lead > 0xf4)
		return 0;

	return lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

/* The second byte rules out overlong forms, surrogates and what is beyond Unicode. */
bool gpiolcd_utf8_continues(const struct gpiolcd_utf8 *utf8, u8 byte)
{
	u8 lead = utf8->length == 1 ? utf8->bytes[0] : 0;
	u8 lowest = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
	u8 highest = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;

	return byte >= lowest && byte <= highest;
}

/*
 * Take a byte above 0x7f, which must continue an unfinished character if there
 * is one. Returns true with a character, or with a ROM code for a stray byte.
 */
bool gpiolcd_utf8_feed(struct gpiolcd_utf8 *utf8, u8 byte, u32 *c)
{
	unsigned int length = sequence_length(utf8->length ? utf8->bytes[0] : byte);

	if (!length) {
		*c = GPIOLCD_CELL_CODE(byte);
		return true;
	}

	utf8->bytes[utf8->length++] = byte;
	if (utf8->length < length)
		return false;

	*c = utf8->bytes[0] & (0x7f >> length);
	for (unsigned int i = 1; i < length; i++)
		*c = *c << 6 | (utf8->bytes[i] & 0x3f);
	utf8->length = 0;

	return true;
}

unsigned int gpiolcd_utf8_encode(u32 c, char *out)
{
	unsigned int length = 1 + (c >= 0x80) + (c >= 0x800) + (c >= 0x10000);

	for (unsigned int i = length - 1; i; i--, c >>= 6)
		out[i] = 0x80 | (c & 0x3f);
	out[0] = length > 1 ? (0xf00 >> length | c) & 0xff : c;

	return length;
}
