// SPDX-License-Identifier: GPL-2.0-only
#include "text/utf8.h"
#include "uapi/gpiolcd.h"

static unsigned int sequence_length(u8 lead)
{
	if (lead < 0xc2 || lead > 0xf4)
		return 0;
	if (lead < 0xe0)
		return 2;

	return lead < 0xf0 ? 3 : 4;
}

/* Whether @byte may come next in an unfinished character. */
bool gpiolcd_utf8_continues(const struct gpiolcd_utf8 *utf8, u8 byte)
{
	if (byte < 0x80 || byte > 0xbf)
		return false;
	if (utf8->length != 1)
		return true;

	switch (utf8->bytes[0]) {
	case 0xe0:
		return byte >= 0xa0;	/* below that are overlong forms */
	case 0xed:
		return byte < 0xa0;	/* above that are the surrogates */
	case 0xf0:
		return byte >= 0x90;	/* below that are overlong forms */
	case 0xf4:
		return byte < 0x90;	/* above that, Unicode ends */
	default:
		return true;
	}
}

/*
 * Takes a byte above 0x7f, which must continue an unfinished character if there is one. Returns
 * true once *@c has a character, or the chip's code for a byte that starts none.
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

/* Writes a character as UTF-8, and returns its length. */
unsigned int gpiolcd_utf8_encode(u32 c, char *out)
{
	unsigned int length = 1 + (c >= 0x80) + (c >= 0x800) + (c >= 0x10000);

	for (unsigned int i = length - 1; i; i--, c >>= 6)
		out[i] = 0x80 | (c & 0x3f);
	out[0] = length > 1 ? (0xf00 >> length | c) & 0xff : c;

	return length;
}
