// SPDX-License-Identifier: GPL-2.0-only
/* Bytes to code points. The common encodings are built in, so that a static program has them. */
#include <ctype.h>
#include <errno.h>
#include <link.h>
#include <string.h>
#include <sys/auxv.h>

#include "input/input.h"
#include "text/utf8.h"

#define BUILT_IN	"utf-8, utf-16, utf-16le, utf-16be, windows-1252 and latin1"

struct bytes {
	const u8 *data;
	size_t size;
	bool last;	/* no more will follow */
};

/* In lower case, and without punctuation. Like a browser, take Latin-1 for its superset. */
static const struct {
	const char *name;
	enum encoding encoding;
} names[] = {
	{ "utf8", UTF_8 }, { "utf8sig", UTF_8 }, { "utf8bom", UTF_8 }, { "ascii", UTF_8 },
	{ "usascii", UTF_8 }, { "utf16", UTF_16 }, { "unicode", UTF_16 }, { "utf16le", UTF_16LE },
	{ "utf16be", UTF_16BE }, { "windows1252", WINDOWS_1252 }, { "win1252", WINDOWS_1252 },
	{ "cp1252", WINDOWS_1252 }, { "latin1", WINDOWS_1252 }, { "iso88591", WINDOWS_1252 },
};

/* Codes 80 to 9F; the rest is Latin-1. */
static const u16 windows_1252[32] = {
	0x20ac, 0, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021,
	0x02c6, 0x2030, 0x0160, 0x2039, 0x0152, 0, 0x017d, 0,
	0, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
	0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0, 0x017e, 0x0178,
};

/* Compares @given with @name, without regard to case and punctuation. */
static bool name_matches(const char *given, const char *name)
{
	for (; *given; given++)
		if (isalnum((u8)*given) && tolower((u8)*given) != *name++)
			return false;

	return !*name;
}

/* The GNU C library's converters are shared libraries, which a static program cannot load. */
static bool has_iconv(void)
{
#ifdef __GLIBC__
	for (size_t i = 0; i < getauxval(AT_PHNUM); i++)
		if (((ElfW(Phdr) *)getauxval(AT_PHDR))[i].p_type == PT_INTERP)
			return true;

	return false;
#else
	return true;
#endif
}

/* Returns a decoder for an encoding, or one that detects it if @name is NULL. Exits if unknown. */
struct decoder decoder_named(const char *name, bool verbatim)
{
	struct decoder decoder = { .name = name, .verbatim = verbatim };

	if (!name)
		return decoder;

	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		if (name_matches(name, names[i].name))
			decoder.encoding = names[i].encoding;
	if (decoder.encoding)
		return decoder;

	if (!has_iconv())
		usage_error("this static build lacks the encoding \"%s\"; it has " BUILT_IN, name);
	decoder.encoding = ICONV;
	decoder.iconv = iconv_open("WCHAR_T", name);
	if (!*name || decoder.iconv == (iconv_t)-1)
		usage_error("there is no encoding \"%s\"; \"iconv -l\" lists them", name);

	return decoder;
}

/* Returns the length of the character at @at, 0 if it is not UTF-8, or -1 if it is cut off. */
static int utf8_at(struct bytes in, size_t at, u32 *c)
{
	struct gpiolcd_utf8 utf8 = {};

	*c = in.data[at];
	if (*c < 0x80)
		return 1;

	for (size_t i = at; i < in.size; i++) {
		if (utf8.length && !gpiolcd_utf8_continues(&utf8, in.data[i]))
			return 0;
		if (gpiolcd_utf8_feed(&utf8, in.data[i], c))
			return i > at ? i - at + 1 : 0;
	}

	return in.last ? 0 : -1;
}

/* Each of these adds to the text, and returns how many bytes it has used. */
static size_t decode_utf8(struct text *text, struct bytes in)
{
	size_t at = 0;

	while (at < in.size) {
		int length = utf8_at(in, at, &text->chars[text->length]);

		if (length < 0)
			break;
		if (length) {
			at += length;
			text->length++;
			continue;
		}

		text_fault(text, "byte 0x%02x is not UTF-8; save it as UTF-8, or give --encoding",
			   in.data[at]);
		/* Continuation bytes that follow belong to the same fault. */
		do
			at++;
		while (at < in.size && (in.data[at] & 0xc0) == 0x80);
	}

	return at;
}

static size_t decode_1252(struct text *text, struct bytes in)
{
	for (size_t at = 0; at < in.size; at++) {
		u8 byte = in.data[at];
		u32 c = byte >= 0x80 && byte < 0xa0 ? windows_1252[byte - 0x80] : byte;

		if (byte && !c)
			text_fault(text, "byte 0x%02x is neither UTF-8 nor Windows-1252; give --encoding",
				   byte);
		else
			text->chars[text->length++] = c;
	}

	return in.size;
}

static bool is_high_surrogate(u32 unit)
{
	return unit >= 0xd800 && unit < 0xdc00;
}

static bool is_low_surrogate(u32 unit)
{
	return unit >= 0xdc00 && unit < 0xe000;
}

static u32 unit_at(struct bytes in, size_t at, bool big_endian)
{
	return in.data[at + !big_endian] << 8 | in.data[at + big_endian];
}

static size_t decode_utf16(struct text *text, struct bytes in, bool big_endian)
{
	size_t at;

	for (at = 0; at + 2 <= in.size; at += 2) {
		u32 c = unit_at(in, at, big_endian), low;

		if (is_high_surrogate(c) || is_low_surrogate(c)) {
			if (at + 4 > in.size && !in.last)
				break;
			low = at + 4 <= in.size ? unit_at(in, at + 2, big_endian) : 0;
			if (!is_high_surrogate(c) || !is_low_surrogate(low)) {
				text_fault(text, "half of a UTF-16 surrogate pair");
				continue;
			}
			at += 2;
			c = 0x10000 + ((c & 0x3ff) << 10 | (low & 0x3ff));
		}
		text->chars[text->length++] = c;
	}
	if (at < in.size && in.last)
		text_fault(text, "the UTF-16 ends within a character");

	return in.last ? in.size : at;
}

static size_t decode_iconv(struct decoder *decoder, struct text *text, struct bytes in)
{
	char *from = (char *)in.data;
	size_t left = in.size;
	bool failed;

	do {
		char *start = (char *)&text->chars[text->length], *to = start;
		size_t room = (INPUT_PIECE - text->length) * sizeof(u32);

		failed = iconv(decoder->iconv, &from, &left, &to, &room) == (size_t)-1 && room &&
			 (errno == EILSEQ || (errno == EINVAL && in.last));
		/* A converter may hold a letter back, in case an accent follows. */
		if (!failed && in.last)
			iconv(decoder->iconv, NULL, NULL, &to, &room);
		text->length += (to - start) / sizeof(u32);
		if (failed)
			text_fault(text, "byte 0x%02x is not %s", (u8)*from++, decoder->name);
		left -= failed;
	} while (failed);

	return in.size - left;
}

static bool has_bom(struct bytes in, const char *prefix, size_t length)
{
	return in.size >= length && !memcmp(in.data, prefix, length);
}

/*
 * Without a byte order mark, UTF-16 shows by every other byte: that is 0 for
 * ASCII, and 3 to 6 for Greek, Cyrillic, Hebrew and Arabic.
 */
static enum encoding guess_utf16(struct bytes in)
{
	size_t zeros[2] = {}, pages[2] = {};

	for (size_t at = 0; at < in.size; at++) {
		zeros[at % 2] += !in.data[at];
		pages[at % 2] += !in.data[at] || (in.data[at] >= 3 && in.data[at] <= 6);
	}
	for (int odd = 0; odd < 2 && in.size % 2 == 0; odd++)
		if ((zeros[odd] > 4 * zeros[!odd] && zeros[odd] > in.size / 20) ||
		    (pages[odd] > pages[!odd] && pages[odd] > in.size / 4))
			return odd ? UTF_16LE : UTF_16BE;

	return ASCII_SO_FAR;
}

/* Tells UTF-16 from the 8-bit encodings. Returns UNDECIDED after half a byte order mark. */
static enum encoding detect_width(struct decoder *decoder, const struct text *text, struct bytes in)
{
	if (!in.last && in.size < 4 && in.data[0] >= 0xfe)
		return UNDECIDED;
	if (has_bom(in, "\xff\xfe\0\0", 4) || has_bom(in, "\0\0\xfe\xff", 4))
		text_error(text, 0, "UTF-32 is not detected; save it as UTF-8, or give --encoding");
	if (has_bom(in, "\xff\xfe", 2))
		return UTF_16LE;
	if (has_bom(in, "\xfe\xff", 2))
		return UTF_16BE;
	if (decoder->encoding == UTF_16)
		return guess_utf16(in) == UTF_16BE ? UTF_16BE : UTF_16LE;

	/* A line of a log may have a stray NUL, but does not end as a line of UTF-16 does. */
	if (text->forgiving && in.size > 1 && in.data[in.size - 1] == '\n' && in.data[in.size - 2])
		return ASCII_SO_FAR;

	return decoder->verbatim ? ASCII_SO_FAR : guess_utf16(in);
}

/* Text that is partly UTF-8 is damaged UTF-8, and so is a stream that has begun as ASCII. */
static enum encoding detect_8_bits(const struct decoder *decoder, const struct text *text,
				   struct bytes in)
{
	enum encoding current = decoder->encoding;
	bool has_utf8 = false, has_other = false;
	int length = 0;
	u32 c;

	for (size_t at = 0; at < in.size && length >= 0; at += length ?: 1) {
		length = utf8_at(in, at, &c);
		has_utf8 |= length > 1;
		has_other |= !length;
	}
	if (has_utf8 && current == WINDOWS_1252 && !text->forgiving)
		text_error(text, 0, "UTF-8 follows text that was not; give --encoding");
	if (has_utf8 || (has_other && (memchr(in.data, 0, in.size) ||
				       (decoder->live && current == ASCII_SO_FAR))))
		return UTF_8;
	if (has_other && current != WINDOWS_1252)
		warning("%s: not UTF-8; reading it as Windows-1252 (see --encoding)", text->name);

	return has_other ? WINDOWS_1252 : current;
}

/*
 * Decodes bytes, and adds up to INPUT_PIECE characters to @text. @last says that no more bytes
 * will follow. Returns how many bytes were used; the others begin an unfinished character.
 */
size_t decode(struct decoder *decoder, struct text *text, const u8 *bytes, size_t size, bool last)
{
	struct bytes in = { bytes, size, last };

	if (size && (decoder->encoding == UNDECIDED || decoder->encoding == UTF_16)) {
		enum encoding detected = detect_width(decoder, text, in);

		if (detected != UNDECIDED)
			decoder->encoding = detected;
	}
	if (!decoder->name &&
	    (decoder->encoding == ASCII_SO_FAR || decoder->encoding == WINDOWS_1252))
		decoder->encoding = detect_8_bits(decoder, text, in);

	switch (decoder->encoding) {
	case ASCII_SO_FAR:
	case UTF_8:
		return decode_utf8(text, in);
	case UTF_16LE:
	case UTF_16BE:
		return decode_utf16(text, in, decoder->encoding == UTF_16BE);
	case WINDOWS_1252:
		return decode_1252(text, in);
	case ICONV:
		return decode_iconv(decoder, text, in);
	default:
		return 0;
	}
}
