// SPDX-License-Identifier: GPL-2.0-only
/* Reads the .txt files, checks them, and puts accents on letters. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "mktables.h"

#define COLUMNS		5
#define MAX_WORDS	32
#define MAX_CHAIN	12

struct character chars[CHARS];
struct composition compositions[MAX_MARKED];
unsigned int composition_count;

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

static void read_ranks(int count)
{
	for (int i = 1; i < count; i++)
		while (*words[i])
			chars[next_char(&words[i])].rank = *words[0] - '0';
}

static void read_font(void)
{
	struct drawing *band[MAX_WORDS];
	int count;

	while ((count = next_line())) {
		if (!words[0][1] && *words[0] > '0' && *words[0] < '0' + GPIOLCD_RANKS) {
			read_ranks(count);
			continue;
		}
		if (strcmp(words[0], "="))
			fail("expected a rank, or '=' and the names of glyphs");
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

static void read_spelling(struct character *entry, char *word)
{
	for (int i = 0; *word; i++) {
		if (i == MAX_SPELLING)
			fail("a spelling is too long");
		entry->spelling[i] = next_char(&word);
	}
}

static void read_pair(unsigned int c, unsigned int accent, char *word)
{
	unsigned int like = next_char(&word);

	if (*word || like >> GPIOLCD_VALUE_BITS)
		fail("a word is two characters, of which the second is below U+8000");
	if (chars[c].like && !accent)
		fail("a character is listed twice");
	if (accent && composition_count == MAX_MARKED)
		fail("too many letters with a mark");

	if (accent)
		compositions[composition_count++] =
			(struct composition) { GPIOLCD_ENTRY(like, accent), c };
	if (!chars[c].like) {
		chars[c].like = like;
		chars[c].accent = accent;
	}
}

static void read_letters(void)
{
	int count;

	while ((count = next_line())) {
		bool spelled = !strcmp(words[0], "+");
		unsigned int accent = spelled || !strcmp(words[0], "~") ? 0 : next_char(&words[0]);

		for (int i = 1; i < count; i++) {
			unsigned int c = next_char(&words[i]);

			if (spelled)
				read_spelling(&chars[c], words[i]);
			else
				read_pair(c, accent, words[i]);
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
			for (unsigned int primary = GPIOLCD_PRIMARY; *words[i]; primary = 0)
				chars[next_char(&words[i])].codes[rom] = primary | code;
		}
	}
}

static unsigned int like_of(unsigned int c)
{
	if (chars[c].like)
		return chars[c].like;

	return chars[c].spelling[0] ?: '?';
}

/* The driver follows look-alikes until it meets one that the ROM has. */
static void check_chains(unsigned int c)
{
	for (int rom = 0; rom < ROMS; rom++)
		for (unsigned int step = c, n = 0; !chars[step].codes[rom]; step = like_of(step))
			if (n++ == MAX_CHAIN)
				fail_char(c, "its look-alikes never reach a ROM character");
}

/* Put a letter and its accent together, unless they want the same row. */
static void add_accent(unsigned int c)
{
	const struct drawing *accent = &chars[chars[c].accent].plain, *letter = NULL;
	struct drawing both = { .drawn = true };

	if (chars[c].plain.drawn || !accent->drawn)
		return;

	for (unsigned int base = chars[c].like; base && !letter; base = chars[base].like) {
		add_accent(base);
		if (accent->rows[0] && chars[base].lowered.drawn)
			letter = &chars[base].lowered;
		else if (chars[base].plain.drawn)
			letter = &chars[base].plain;
		else if (chars[base].accent)
			return;
	}

	for (int row = 0; row < ROWS; row++) {
		if (!letter || (letter->rows[row] && accent->rows[row]))
			return;
		both.rows[row] = letter->rows[row] | accent->rows[row];
	}
	chars[c].plain = both;
}

void read_tables(char *const paths[2 + ROMS])
{
	open_table(paths[0]);
	read_font();
	open_table(paths[1]);
	read_letters();
	for (int rom = 0; rom < ROMS; rom++) {
		open_table(paths[2 + rom]);
		read_rom(rom);
	}

	for (unsigned int c = 0; c < CHARS; c++)
		check_chains(c);
	for (unsigned int c = 0; c < CHARS; c++)
		add_accent(c);
}
