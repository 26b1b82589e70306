// SPDX-License-Identifier: GPL-2.0-only
/* Packs the characters into tables.h. */
#include <stdio.h>
#include <stdlib.h>

#include "mktables.h"

#define MAX_RUN		255

static void start_table(const char *type, const char *name)
{
	printf("\nstatic const %s %s = {\n", type, name);
}

static void end_table(void)
{
	puts("};");
}

static void print_entry(unsigned int c, unsigned int value)
{
	printf("\tGPIOLCD_ENTRY(%#x, %#x),\n", c, value);
}

static bool is_own_code(unsigned int c, int rom)
{
	return c < 0x80 && chars[c].codes[rom] == (GPIOLCD_PRIMARY | c);
}

/* Such as a half-width kana: it has no glyph, so it comes to the same code by its look-alike. */
static bool is_implied(unsigned int c, int rom)
{
	const struct character *ch = &chars[c];

	return !ch->plain.drawn && !ch->spelling[0] && ch->like &&
	       !(ch->codes[rom] & GPIOLCD_PRIMARY) &&
	       chars[ch->like].codes[rom] == (GPIOLCD_PRIMARY | ch->codes[rom]);
}

static void print_roms(void)
{
	unsigned int starts[ROMS + 1] = {};

	start_table("u32", "rom_entries[]");
	for (int rom = 0; rom < ROMS; rom++) {
		starts[rom + 1] = starts[rom];
		for (unsigned int c = 0; c < CHARS; c++) {
			if (!chars[c].codes[rom] || is_own_code(c, rom) || is_implied(c, rom))
				continue;
			print_entry(c, chars[c].codes[rom]);
			starts[rom + 1]++;
		}
	}
	end_table();

	start_table("u16", "rom_starts[GPIOLCD_ROMS + 1]");
	for (int rom = 0; rom <= ROMS; rom++)
		printf("\t%u,\n", starts[rom]);
	end_table();

	start_table("u8", "rom_ascii[GPIOLCD_ROMS][16]");
	for (int rom = 0; rom < ROMS; rom++) {
		printf("\t{ 0");
		for (unsigned int c = 1; c < 0x80; c++)
			printf(c % 8 ? " | %d" : ", %d", is_own_code(c, rom) << c % 8);
		printf(" },\n");
	}
	end_table();
}

/* Marks, and letters that every ROM has, are drawn only to be put together. */
static bool needs_glyph(unsigned int c)
{
	for (int rom = 0; rom < ROMS; rom++)
		if (!chars[c].codes[rom])
			return chars[c].plain.drawn && !GPIOLCD_IS_MARK(c);

	return false;
}

static unsigned int rank_of(unsigned int c)
{
	while (!chars[c].rank && chars[c].accent)
		c = chars[c].like;

	return chars[c].rank ?: GPIOLCD_RANKS;
}

static void print_glyphs(void)
{
	start_table("u32", "glyph_entries[]");
	for (unsigned int c = 0, index = 0; c < CHARS; c++)
		if (needs_glyph(c))
			print_entry(c, rank_of(c) << GPIOLCD_RANK_SHIFT | index++);
	end_table();

	start_table("u8", "glyph_rows[][GPIOLCD_HEIGHT_5X8]");
	for (unsigned int c = 0; c < CHARS; c++) {
		if (!needs_glyph(c))
			continue;
		printf("\t/* %#x */ {", c);
		for (int row = 0; row < ROWS; row++)
			printf(" %#x,", chars[c].plain.rows[row]);
		printf(" },\n");
	}
	end_table();
}

static unsigned int run_length(unsigned int c)
{
	unsigned int length = 1;

	while (chars[c].like && length < MAX_RUN && c + length < CHARS &&
	       chars[c + length].like == chars[c].like + length)
		length++;

	return length;
}

static void print_likes(void)
{
	start_table("u32", "like_entries[]");
	for (unsigned int c = 0; c < CHARS; c += run_length(c))
		if (chars[c].like && run_length(c) == 1)
			print_entry(c, chars[c].like);
	end_table();

	start_table("u32", "run_entries[]");
	for (unsigned int c = 0; c < CHARS; c += run_length(c))
		if (run_length(c) > 1)
			print_entry(c, chars[c].like);
	end_table();

	start_table("u8", "run_lengths[]");
	for (unsigned int c = 0; c < CHARS; c += run_length(c))
		if (run_length(c) > 1)
			printf("\t%u,\n", run_length(c));
	end_table();
}

static void print_spellings(void)
{
	unsigned char pages[CHARS / GPIOLCD_PAGE_SIZE / 8] = {};
	unsigned int cells = 0;

	start_table("u16", "spellings[]");
	for (unsigned int c = 0; c < CHARS; c++)
		for (unsigned int *cell = chars[c].spelling; *cell; cell++)
			printf("\t%#x,\n", *cell);
	end_table();

	start_table("u32", "spelling_entries[]");
	for (unsigned int c = 0; c < CHARS; c++) {
		if (!chars[c].spelling[0])
			continue;
		print_entry(c, cells);
		for (unsigned int *cell = chars[c].spelling; *cell; cell++)
			cells++;
		pages[c / GPIOLCD_PAGE_SIZE / 8] |= 1 << c / GPIOLCD_PAGE_SIZE % 8;
	}
	print_entry(CHARS - 1, cells);
	end_table();

	start_table("u8", "spelled_pages[]");
	for (unsigned int i = 0; i < sizeof(pages); i++)
		printf("\t%#x,\n", pages[i]);
	end_table();
}

static int compare_compositions(const void *one, const void *other)
{
	const struct composition *a = one, *b = other;

	return (a->key > b->key) - (a->key < b->key);
}

static void print_compositions(void)
{
	qsort(compositions, composition_count, sizeof(*compositions), compare_compositions);

	start_table("u32", "compositions[]");
	for (unsigned int i = 0; i < composition_count; i++)
		printf("\t%#x,\n", compositions[i].key);
	end_table();

	start_table("u16", "composed[]");
	for (unsigned int i = 0; i < composition_count; i++)
		printf("\t%#x,\n", compositions[i].c);
	end_table();
}

int main(int argc, char **argv)
{
	if (argc != 3 + ROMS) {
		fputs("usage: mktables FONT LETTERS ROM...\n", stderr);
		return 2;
	}
	read_tables(argv + 1);

	puts("/* Made by mktables. Edit the .txt files instead. */");
	print_roms();
	print_glyphs();
	print_likes();
	print_spellings();
	print_compositions();

	return fflush(stdout) ? 1 : 0;
}
