// SPDX-License-Identifier: GPL-2.0-only
/*
 * Glyph files: rows drawn with '#' and '.', or rows as numbers, bare or within
 * the C or Python that glyph editors print. lcdctl(1) describes the format.
 *
 * Whatever is not a row is blanked out in place, so that line numbers hold.
 */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "lcdctl.h"

#define COLUMNS		5
#define MOST_ROWS	(GPIOLCD_SLOTS * GPIOLCD_HEIGHT_5X8)
#define SEPARATORS	" \t\n,;{}[]()"

struct parser {
	struct text *text;
	char *source;			/* the text in ASCII, index for index */
	char *words[MOST_ROWS];
	unsigned int count;
};

#define fail(parser, at, ...)	text_error((parser)->text, (at) - (parser)->source, __VA_ARGS__)

static void blank(char *from, const char *to)
{
	for (; from < to; from++)
		if (*from != '\n')
			*from = ' ';
}

/* A '#' starts a comment if a word follows it, which in a drawing none does. */
static bool starts_comment(const char *at)
{
	if (*at != '#')
		return !strncmp(at, "//", 2);

	return (at[1] == ' ' && !strchr("#.\n", at[1 + strspn(at + 1, " ")])) ||
	       !strncmp(at, "#include", 8) || !strncmp(at, "#define", 7);
}

static void blank_comments(struct parser *p)
{
	for (char *at = p->source; *at; at++) {
		if (!strncmp(at, "/*", 2)) {
			char *end = strstr(at + 2, "*/");

			if (!end)
				fail(p, at, "this comment never ends");
			blank(at, end + 2);
		} else if (at == p->source || !strchr("#.", at[-1])) {
			if (starts_comment(at))
				blank(at, strchrnul(at, '\n'));
		}
	}
}

static char *closing_bracket(struct parser *p, char *open)
{
	int depth = 0;

	for (char *at = open; *at; at++) {
		depth += !!strchr("{[(", *at) - !!strchr("}])", *at);
		if (!depth)
			return at;
	}
	fail(p, open, "this bracket is never closed");
}

/* In a program, the rows are in the brackets after "=" or "= bytes". */
static void blank_program(struct parser *p)
{
	char *rest = p->source;

	if (!strchr(rest, '=') && !strstr(rest, "bytearray") && !strstr(rest, "bytes"))
		return;

	for (char *at = strchr(rest, '=') ?: rest; at; at = strchr(at, '=')) {
		at += *at == '=';
		at += strspn(at, " \t\n");
		if (!strncmp(at, "byte", 4))
			at += strcspn(at, SEPARATORS);
		if (!*at || !strchr("{[(", *at))
			continue;
		blank(rest, at);
		rest = closing_bracket(p, at);
		at = rest;
	}
	if (rest != p->source)
		blank(rest, rest + strlen(rest));
}

static void split(struct parser *p)
{
	for (char *word = strtok(p->source, SEPARATORS); word; word = strtok(NULL, SEPARATORS)) {
		if (p->count == MOST_ROWS)
			fail(p, word, "more rows than the chip's eight glyphs hold");
		p->words[p->count++] = word;
	}
}

static bool made_of(const char *word, const char *characters)
{
	return *word && !word[strspn(word, characters)];
}

static bool is_hex_pair(const char *word)
{
	return strlen(word) == 2 && isxdigit(word[0]) && isxdigit(word[1]);
}

/* A list such as "04 0E 1F" is hexadecimal throughout. */
static bool is_bare_hex(const struct parser *p)
{
	bool letters = false;

	for (unsigned int i = 0; i < p->count; i++) {
		if (!is_hex_pair(p->words[i]))
			return false;
		letters |= !made_of(p->words[i], "0123456789");
	}

	return letters;
}

static u8 parse_drawn(struct parser *p, const char *word)
{
	u8 row = 0;

	if (strlen(word) != COLUMNS || !made_of(word, "#."))
		fail(p, word, "a drawn row is five of '#' and '.', not \"%.20s\"", word);
	while (*word)
		row = row << 1 | (*word++ == '#');

	return row;
}

static u8 parse_number(struct parser *p, const char *word, int base)
{
	const char *digits = word;
	unsigned long row;
	char *end;

	if (!strncasecmp(word, "0x", 2) || (word[0] == '$' && word[1])) {
		digits += word[0] == '$' ? 1 : 2;
		base = 16;
	} else if (base == 10 && (!strncasecmp(word, "0b", 2) || word[0] == 'B')) {
		digits += word[0] == 'B' ? 1 : 2;
		base = 2;
	} else if (made_of(word, "01") && (strlen(word) == COLUMNS || strlen(word) == 8)) {
		base = 2;
	} else if (base == 10 && word[0] == '0' && isdigit(word[1])) {
		fail(p, word, "\"%.20s\" could be in any base; write 0x or 0b, or drop the 0",
		     word);
	}

	row = strtoul(digits, &end, base);
	if (!isxdigit(*digits) || *end)
		fail(p, word, "\"%.20s\" is neither a number nor a row of '#' and '.'", word);
	if (row >> COLUMNS)
		fail(p, word, "%.20s is wider than five dots; the largest row is 31", word);

	return row;
}

/* Seven or ten rows leave out the cursor's. */
static unsigned int find_height(struct parser *p, unsigned int first_slot)
{
	const char *last = p->count ? p->words[p->count - 1] : p->source;
	bool tall = p->count == GPIOLCD_HEIGHT_5X10 || p->count == GPIOLCD_HEIGHT_5X10 - 1;

	if (!tall && p->count != GPIOLCD_HEIGHT_5X8 - 1 &&
	    (!p->count || p->count % GPIOLCD_HEIGHT_5X8))
		fail(p, last, "%u rows; a glyph has 8, or 11 in the 5x10 font", p->count);
	if (tall && first_slot % 2)
		fail(p, last, "%u rows make a 5x10 glyph, which needs an even slot", p->count);
	if (first_slot * GPIOLCD_HEIGHT_5X8 + p->count > MOST_ROWS)
		fail(p, last, "%u glyphs do not fit from slot %u on", p->count / GPIOLCD_HEIGHT_5X8,
		     first_slot);

	return tall ? GPIOLCD_HEIGHT_5X10 : GPIOLCD_HEIGHT_5X8;
}

void glyphs_parse(struct text *text, unsigned int first_slot, struct gpiolcd_glyphs *glyphs)
{
	struct parser p = { .text = text, .source = calloc(text->length + 1, 1) };
	u8 rows[MOST_ROWS];
	unsigned int height;
	int base;

	if (!p.source)
		text_error(text, 0, "out of memory");
	for (size_t i = 0; i < text->length; i++) {
		u32 c = text->chars[i] == 0xa0 ? ' ' : text->chars[i];

		p.source[i] = c == '\n' || c == '\t' || (c >= ' ' && c <= '~') ? c : '?';
	}

	blank_comments(&p);
	blank_program(&p);
	split(&p);
	base = is_bare_hex(&p) ? 16 : 10;
	for (unsigned int i = 0; i < p.count; i++)
		rows[i] = strchr("#.", *p.words[i]) ? parse_drawn(&p, p.words[i]) :
						      parse_number(&p, p.words[i], base);

	height = find_height(&p, first_slot);
	*glyphs = (struct gpiolcd_glyphs) { .count = (p.count + height - 1) / height };
	for (unsigned int i = 0; i < p.count; i++) {
		struct gpiolcd_glyph *glyph = &glyphs->glyphs[i / height];

		glyph->slot = first_slot + i / height;
		glyph->height = height;
		glyph->rows[i % height] = rows[i];
	}
	free(p.source);
}
