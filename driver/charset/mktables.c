// SPDX-License-Identifier: GPL-2.0-only
/*
 * Build-time helper: turns the .txt files here into the tables of charset.c.
 *
 * Usage: mktables font.txt letters.txt rom.txt... > tables.h
 */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHARS		0x20000
#define ROMS		4
#define ROWS		8
#define COLUMNS		5
#define MAX_WORDS	32
#define MAX_CHAIN	8

struct drawing {
	bool drawn;
	unsigned char rows[ROWS];
};

static struct character {
	unsigned int like;
	unsigned int accent;
	unsigned char codes[ROMS];
	struct drawing plain;
	struct drawing lowered;
} chars[CHARS];

static unsigned int rom_chars[ROMS][256];

static const char *path;
static FILE *file;
static unsigned int line_number;
static char *words[MAX_WORDS];

static void fail(const char *problem)
{
	fprintf(stderr, "%s:%u: %s\n", path, line_number, problem);
	exit(1);
}

static void fail_char(unsigned int c, const char *problem)
{
	fprintf(stderr, "mktables: U+%04X: %s\n", c, problem);
	exit(1);
}

static void open_table(const char *name)
{
	if (file)
		fclose(file);
	path = name;
	line_number = 0;
	file = fopen(name, "r");
	if (!file)
		fail("cannot be read");
}

/* Split the next line that says something into words[]; 0 at the end. */
static int next_line(void)
{
	static char line[1024];
	int count = 0;

	while (!count && fgets(line, sizeof(line), file)) {
		line_number++;
		if (line[0] == '#')
			continue;
		for (char *word = strtok(line, " \t\r\n"); word; word = strtok(NULL, " \t\r\n")) {
			if (count == MAX_WORDS)
				fail("too many words");
			words[count++] = word;
		}
	}

	return count;
}

/* Take one character, as UTF-8 or as U+XXXX with a comma before the next. */
static unsigned int next_char(char **text)
{
	unsigned int c = (unsigned char)**text;

	if (!strncmp(*text, "U+", 2)) {
		c = strtoul(*text + 2, text, 16);
	} else if (c) {
		int more = (c >= 0xc0) + (c >= 0xe0) + (c >= 0xf0);

		if (more)
			c &= 0x3f >> more;
		for (++*text; more--; ++*text) {
			if ((**text & 0xc0) != 0x80)
				fail("not UTF-8");
			c = c << 6 | (**text & 0x3f);
		}
	}
	if (**text == ',' && (*text)[1])
		++*text;
	if (c < ' ' || c >= CHARS)
		fail("a character is missing, or out of range");

	return c;
}

static unsigned char parse_row(const char *word)
{
	unsigned char row = 0;

	if (strlen(word) != COLUMNS || strspn(word, "#.") != COLUMNS)
		fail("a row is five of '#' and '.'");
	while (*word)
		row = row << 1 | (*word++ == '#');

	return row;
}

static void read_font(void)
{
	struct drawing *band[MAX_WORDS];
	int count;

	while ((count = next_line())) {
		if (strcmp(words[0], "="))
			fail("expected '=' and the names of glyphs");
		for (int i = 1; i < count; i++) {
			struct character *entry = &chars[next_char(&words[i])];

			band[i] = *words[i] == '^' ? &entry->lowered : &entry->plain;
			if (band[i]->drawn)
				fail("a glyph is drawn twice");
			band[i]->drawn = true;
		}
		for (int row = 0; row < ROWS; row++) {
			if (next_line() != count - 1)
				fail("expected a row for each glyph");
			for (int i = 1; i < count; i++)
				band[i]->rows[row] = parse_row(words[i - 1]);
		}
	}
}

static void read_letters(void)
{
	int count;

	while ((count = next_line())) {
		unsigned int accent = strcmp(words[0], "~") ? next_char(&words[0]) : 0;

		for (int i = 1; i < count; i++) {
			struct character *entry = &chars[next_char(&words[i])];

			if (entry->like)
				fail("a character is listed twice");
			entry->like = next_char(&words[i]);
			entry->accent = accent;
			if (*words[i])
				fail("a word is two characters");
		}
	}
}

static void read_rom(int rom)
{
	int count;

	while ((count = next_line())) {
		unsigned long code = strtoul(words[0], NULL, 16);

		for (int i = 1; i < count; i++, code++) {
			if (code < 0x10 || code > 0xff)
				fail("ROM codes are 10 to FF");
			if (!strcmp(words[i], "--"))
				continue;
			while (*words[i]) {
				unsigned int c = next_char(&words[i]);

				chars[c].codes[rom] = code;
				if (!rom_chars[rom][code])
					rom_chars[rom][code] = c;
			}
		}
	}
}

static void add_accent(unsigned int c)
{
	const struct drawing *accent = &chars[chars[c].accent].plain, *letter = NULL;

	if (chars[c].plain.drawn || !accent->drawn)
		return;

	for (unsigned int base = chars[c].like, n = 0; !letter; base = chars[base].like) {
		if (n++ == MAX_CHAIN)
			fail_char(c, "its letter is not drawn");
		if (accent->rows[0] && chars[base].lowered.drawn)
			letter = &chars[base].lowered;
		else if (chars[base].plain.drawn)
			letter = &chars[base].plain;
	}

	for (int row = 0; row < ROWS; row++) {
		if (letter->rows[row] && accent->rows[row])
			fail_char(c, "its letter leaves no room for the accent");
		chars[c].plain.rows[row] = letter->rows[row] | accent->rows[row];
	}
	chars[c].plain.drawn = true;
}

static bool in_a_rom(unsigned int c)
{
	return chars[c].codes[0] || chars[c].codes[1] || chars[c].codes[2] || chars[c].codes[3];
}

static bool is_listed(unsigned int c)
{
	return chars[c].like || in_a_rom(c);
}

/* The driver follows look-alikes until it meets one that the ROM has. */
static void check_chain(unsigned int c, int rom)
{
	for (unsigned int step = c, n = 0; !chars[step].codes[rom]; step = chars[step].like ?: '?')
		if (n++ == MAX_CHAIN || !is_listed(step))
			fail_char(c, "its look-alikes never reach a ROM character");
}

static void print_char(unsigned int c)
{
	const struct character *entry = &chars[c];

	printf("\t{ %#x, %#x, %#x, %d, {", c, entry->like ?: '?', entry->accent,
	       entry->plain.drawn);
	for (int rom = 0; rom < ROMS; rom++) {
		check_chain(c, rom);
		printf(" %#x,", entry->codes[rom]);
	}
	printf(" }, {");
	for (int row = 0; row < ROWS; row++)
		printf(" %#x,", entry->plain.rows[row]);
	printf(" } },\n");
}

static void print_tables(void)
{
	puts("/* Made by mktables. Edit the .txt files instead. */");
	puts("static const struct gpiolcd_char chars[] = {");
	for (unsigned int c = 0; c < CHARS; c++)
		if (is_listed(c))
			print_char(c);

	puts("};\n\nstatic const u16 accented[] = {");
	for (unsigned int c = 0, index = 0; c < CHARS; index += is_listed(c), c++)
		if (chars[c].accent)
			printf("\t%u,\n", index);

	puts("};\n\nstatic const u32 rom_chars[GPIOLCD_ROMS][256] = {");
	for (int rom = 0; rom < ROMS; rom++)
		for (int code = 0; code < 256; code++)
			if (rom_chars[rom][code])
				printf("\t[%d][%#x] = %#x,\n", rom, code, rom_chars[rom][code]);
	puts("};");
}

int main(int argc, char **argv)
{
	if (argc != 3 + ROMS) {
		fputs("usage: mktables FONT LETTERS ROM ROM ROM\n", stderr);
		return 2;
	}

	open_table(argv[1]);
	read_font();
	open_table(argv[2]);
	read_letters();
	for (int rom = 0; rom < ROMS; rom++) {
		open_table(argv[3 + rom]);
		read_rom(rom);
	}

	for (unsigned int c = 0; c < CHARS; c++)
		if (chars[c].accent)
			add_accent(c);
	print_tables();

	return fflush(stdout) ? 1 : 0;
}
