// SPDX-License-Identifier: GPL-2.0-only
/* Properties of the text path, on seeded random input. */
#include <linux/kernel.h>
#include <locale.h>
#include <string.h>
#include <uchar.h>
#include <wchar.h>

#include "charset/charset.h"
#include "pipeline.h"
#include "text/utf8.h"
#include "unit.h"

static const char *const pieces[] = {
	"a", "Hello, world", "0123456789012345678901234567890123456789", " ", "\n", "\r\n", "\r",
	"\t", "\b", "\f", "\1", "\7", "\\", "~", "°", "ą", "ć", "ę", "ł", "Ж", "щ", "λ", "€", "▃",
	"▅", "Zażółć gęślą", "Привет", "ガ", "e\xcc\x81", "\xcc\x88", "😀", "\xdf", "\xe2\x82",
	"\033", "\033[", "\033[H", "\033[2;3H", "\033[9;99H", "\033[A", "\033[3C", "\033[K",
	"\033[1J", "\033[5X", "\0337", "\0338", "\033c", "\033[31m", "\033]0;t\7", "\033[?7l",
	"\033[?7h", "\033[?25h", "\033[LL", "\033[LR", "\033[Ll", "\033[Lr", "\033[Lk", "\033[LF",
	"℃", "㎯", "⅛", "ệ", "\xcc\xa3", "🇵", "\xe2\x80\x8d",
	"\033[Lf", "\033[Ln\033[LN", "\033[LI", "\033[Lx17y1;", "\033[LG10e1111111111110e;",
};

static void the_glass_equals_the_screen_for_any_input_and_split(void)
{
	srand(1);
	for (int round = 0; round < 1500; round++) {
		u8 input[4096] = { rand(), rand(), rand(), rand() };
		size_t size = 4;

		for (int i = rand() % 90; i; i--) {
			const char *piece = pieces[rand() % ARRAY_SIZE(pieces)];

			memcpy(input + size, piece, strlen(piece));
			size += strlen(piece);
			if (rand() % 20 == 0)
				input[size++] = rand();
		}
		check_pipeline(input, size);
	}
}

static void utf8_agrees_with_the_c_library(void)
{
	CHECK(setlocale(LC_CTYPE, "C.UTF-8"));
	for (u32 c = 0x80; c <= 0x10ffff; c = c == 0xd7ff ? 0xe000 : c + 1) {
		char ours[4], theirs[8];
		size_t length = c32rtomb(theirs, c, &(mbstate_t) {});
		struct gpiolcd_utf8 utf8 = {};
		u32 decoded = 0;

		CHECK(gpiolcd_utf8_encode(c, ours) == length && !memcmp(ours, theirs, length));
		for (size_t i = 0; i < length; i++) {
			CHECK(!i || gpiolcd_utf8_continues(&utf8, theirs[i]));
			CHECK(gpiolcd_utf8_feed(&utf8, theirs[i], &decoded) == (i == length - 1));
		}
		CHECK(decoded == c);
	}
}

/* Follows only characters of the same shape, never mere look-alikes. */
static bool has_own_shape(u32 c, int rom)
{
	static const wchar_t twins[] =
		L"\u00a0\u0387АВСЕНКМОРТХЅІЈасеорхуѕіјГПФкћΑΒΕΖΗΙΚΜΝΟΡΤΥΧκμνοĐ▉▋▎";

	return gpiolcd_charset_code(rom, c) || gpiolcd_charset_glyph(c) ||
	       (wcschr(twins, c) && has_own_shape(gpiolcd_charset_look_alike(c), rom));
}

static void every_promised_character_shows_on_every_rom(void)
{
	static const u32 ranges[][2] = {
		{ 0x20, 0x7e }, { 0xa0, 0xac }, { 0xae, 0x17f }, { 0x386, 0x38a }, { 0x38c, 0x38c },
		{ 0x38e, 0x3a1 }, { 0x3a3, 0x3ce }, { 0x400, 0x45f }, { 0x490, 0x491 },
		{ 0x20ac, 0x20ac }, { 0x2190, 0x2199 }, { 0x2580, 0x259f },
	};

	for (size_t i = 0; i < ARRAY_SIZE(ranges); i++)
		for (u32 c = ranges[i][0]; c <= ranges[i][1]; c++)
			for (int rom = 0; rom < GPIOLCD_ROMS; rom++)
				CHECK(has_own_shape(c, rom));
}

int main(void)
{
	RUN(the_glass_equals_the_screen_for_any_input_and_split);
	RUN(utf8_agrees_with_the_c_library);
	RUN(every_promised_character_shows_on_every_rom);

	return 0;
}
