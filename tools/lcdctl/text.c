// SPDX-License-Identifier: GPL-2.0-only
/* Reads text as people save it. No iconv: a static program cannot load its tables. */
#include <err.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "lcdctl.h"
#include "text/utf8.h"

#define LARGEST_FILE	(16 << 20)
#define BOM		0xfeff
#define DOS_END		0x1a

struct bytes {
	const u8 *data;
	size_t size;
};

/* Codes 80 to 9F; the rest is Latin-1. */
static const u16 windows_1252[32] = {
	0x20ac, 0, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021,
	0x02c6, 0x2030, 0x0160, 0x2039, 0x0152, 0, 0x017d, 0,
	0, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
	0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0, 0x017e, 0x0178,
};

bool is_control(u32 c)
{
	return c < ' ' || (c >= 0x7f && c < 0xa0);
}

void put_utf8(u32 c, FILE *file)
{
	char bytes[GPIOLCD_UTF8_MAX];

	fwrite(bytes, 1, gpiolcd_utf8_encode(c, bytes), file);
}

void text_error(const struct text *text, size_t index, const char *format, ...)
{
	size_t line = 1;
	va_list values;

	for (size_t i = 0; i < index; i++)
		line += text->chars[i] == '\n' ||
			(text->chars[i] == '\r' && text->chars[i + 1] != '\n');

	fprintf(stderr, "lcdctl: %s:%zu: ", text->name, line);
	va_start(values, format);
	vfprintf(stderr, format, values);
	va_end(values);
	fputc('\n', stderr);
	exit(EXIT_INPUT);
}

/* Returns the length of the character at @at, or 0 if it is not UTF-8. */
static size_t utf8_at(struct bytes in, size_t at, u32 *c)
{
	struct gpiolcd_utf8 utf8 = {};

	*c = in.data[at];
	if (*c < 0x80)
		return 1;

	for (size_t i = at; i < in.size; i++) {
		if (utf8.length && !gpiolcd_utf8_continues(&utf8, in.data[i]))
			break;
		if (gpiolcd_utf8_feed(&utf8, in.data[i], c))
			return i > at ? i - at + 1 : 0;
	}

	return 0;
}

static void decode_utf8(struct text *text, struct bytes in)
{
	for (size_t at = 0, length; at < in.size; at += length, text->length++) {
		length = utf8_at(in, at, &text->chars[text->length]);
		if (!length)
			text_error(text, text->length,
				   "byte 0x%02x is not UTF-8; save it as UTF-8, or give --encoding",
				   in.data[at]);
	}
}

static void decode_1252(struct text *text, struct bytes in)
{
	for (; text->length < in.size; text->length++) {
		u8 byte = in.data[text->length];

		text->chars[text->length] = byte >> 5 == 4 ? windows_1252[byte - 0x80] : byte;
		if (byte && !text->chars[text->length])
			text_error(text, text->length,
				   "byte 0x%02x is neither UTF-8 nor Windows-1252", byte);
	}
}

static u32 unit_at(struct bytes in, size_t at, bool big_endian)
{
	return in.data[at + !big_endian] << 8 | in.data[at + big_endian];
}

static void decode_utf16(struct text *text, struct bytes in, bool big_endian)
{
	for (size_t at = 0; at < in.size; at += 2) {
		u32 c, low;

		if (at + 2 > in.size)
			text_error(text, text->length, "the UTF-16 ends within a character");
		c = unit_at(in, at, big_endian);
		if (c >> 11 == 0xd800 >> 11) {
			at += 2;
			low = at + 2 <= in.size ? unit_at(in, at, big_endian) : 0;
			if (c >= 0xdc00 || low >> 10 != 0xdc00 >> 10)
				text_error(text, text->length, "half of a UTF-16 surrogate pair");
			c = 0x10000 + ((c & 0x3ff) << 10 | (low & 0x3ff));
		}
		text->chars[text->length++] = c;
	}
}

static bool starts_with(struct bytes in, const char *prefix, size_t length)
{
	return in.size >= length && !memcmp(in.data, prefix, length);
}

/* Text that is partly UTF-8 is damaged UTF-8, and gets an error, not a guess. */
static const char *detect(const struct text *text, struct bytes in, bool verbatim)
{
	size_t zeros[2] = {}, good = 0, bad = 0, length;
	u32 c;

	if (starts_with(in, "\xff\xfe\0\0", 4) || starts_with(in, "\0\0\xfe\xff", 4))
		text_error(text, 0, "UTF-32 is not supported; save it as UTF-8");
	if (starts_with(in, "\xff\xfe", 2))
		return "utf-16le";
	if (starts_with(in, "\xfe\xff", 2))
		return "utf-16be";

	for (size_t at = 0; at < in.size; at += length ?: 1) {
		length = utf8_at(in, at, &c);
		zeros[at % 2] += !c;
		good += length > 1;
		bad += !length;
	}
	for (int odd = 0; odd < 2 && !verbatim && in.size % 2 == 0; odd++)
		if (zeros[odd] > 4 * zeros[!odd] && zeros[odd] > in.size / 20)
			return odd ? "utf-16le" : "utf-16be";
	if (good || !bad || zeros[0] + zeros[1])
		return "utf-8";

	warnx("%s: not UTF-8; reading it as Windows-1252", text->name);

	return "windows-1252";
}

static bool ends_line(u32 c)
{
	return c == '\n' || c == '\r' || c == 0x85 || c == 0x2028 || c == 0x2029;
}

static void tidy(struct text *text)
{
	u32 *chars = text->chars;
	size_t length = 0;

	if (text->length && chars[text->length - 1] == DOS_END)
		text->length--;

	for (size_t i = 0; i < text->length; i++)
		if (!chars[i])
			text_error(text, i, "a NUL byte; this is not a text file");

	for (size_t i = 0; i < text->length; i++) {
		size_t end = i;

		/* Converting twice leaves CR CR LF. */
		while (chars[end] == '\r')
			end++;
		if (chars[end] == '\n')
			i = end;
		if (chars[i] != BOM)
			chars[length++] = ends_line(chars[i]) ? '\n' : chars[i];
	}
	text->length = length;
	chars[length] = 0;
}

/* A zero follows the last character. */
static struct text decode(const char *name, struct bytes in, const char *encoding, bool verbatim)
{
	struct text text = { .name = name, .chars = calloc(in.size + 1, sizeof(u32)) };

	if (!text.chars)
		err(EXIT_INPUT, "%s", name);

	encoding = encoding ?: detect(&text, in, verbatim);
	if (!strcasecmp(encoding, "utf-8"))
		decode_utf8(&text, in);
	else if (!strcasecmp(encoding, "windows-1252"))
		decode_1252(&text, in);
	else if (!strcasecmp(encoding, "utf-16le") || !strcasecmp(encoding, "utf-16be"))
		decode_utf16(&text, in, !strcasecmp(encoding, "utf-16be"));
	else
		usage_error("--encoding is utf-8, utf-16le, utf-16be or windows-1252");

	if (!verbatim)
		tidy(&text);

	return text;
}

/* With @verbatim, control characters and line ends stay as they are. */
struct text text_from_file(const char *path, const char *encoding, bool verbatim)
{
	FILE *file = strcmp(path, "-") ? fopen(path, "rb") : stdin;
	const char *name = file == stdin ? "standard input" : path;
	u8 *data = malloc(LARGEST_FILE + 1);
	struct text text;
	size_t size;

	if (!file || !data)
		err(EXIT_INPUT, "%s", name);
	size = fread(data, 1, LARGEST_FILE + 1, file);
	if (ferror(file))
		err(EXIT_INPUT, "%s", name);
	if (size > LARGEST_FILE)
		errx(EXIT_INPUT, "%s: larger than %d MiB", name, LARGEST_FILE >> 20);
	fclose(file);

	text = decode(name, (struct bytes) { data, size }, encoding, verbatim);
	free(data);

	return text;
}

struct text text_from_argument(const char *argument, const char *encoding, bool verbatim)
{
	return decode("argument", (struct bytes) { (const u8 *)argument, strlen(argument) },
		      encoding, verbatim);
}
