// SPDX-License-Identifier: GPL-2.0-only
/* From a list of rows to glyphs: what each row's dots are, and where one glyph ends. */
#include <ctype.h>
#include <limits.h>
#include <linux/string.h>
#include <stdlib.h>

#include "glyph/plain/reader.h"

#define HEIGHT		GPIOLCD_HEIGHT_5X8
#define TALL		GPIOLCD_HEIGHT_5X10

struct row {
	const struct token *token;
	const struct token *label;	/* just before it, or NULL */
	u8 dots;
	bool starts_group;	/* a bracket stands between it and the row before */
};

static bool made_of(const char *word, const char *characters)
{
	return *word && !word[strspn(word, characters)];
}

/* Returns whether a token draws five dots: "..#..", "00100", or in quotes also " X ". */
bool glyph_is_picture(const struct token *token)
{
	return strlen(token->text) == DOTS_IN_ROW &&
	       (made_of(token->text, "#.") || made_of(token->text, "01") ||
		(token->kind == TOKEN_STRING && made_of(token->text, "#X*. _-")));
}

static int base_of(const char *word, const char **digits)
{
	if (!strncasecmp(word, "0x", 2) || !strncasecmp(word, "0b", 2)) {
		*digits = word + 2;
		return tolower(word[1]) == 'x' ? 16 : 2;
	}
	*digits = word + (*word == '$' || *word == 'B');
	if (*digits > word)
		return *word == '$' ? 16 : 2;

	return made_of(word, "01") && strlen(word) == 8 ? 2 : 10;
}

/* Stores a row's dots. Returns NULL, or a format for an error message about the token's text. */
static const char *parse_row(const struct token *token, bool bare_hex, bool masked, u8 *dots)
{
	const char *word = token->text, *digits = word;
	int base = bare_hex ? 16 : base_of(word, &digits);
	unsigned long number;
	char *end;

	*dots = 0;
	if (glyph_is_picture(token)) {
		for (; *word; word++)
			*dots = *dots << 1 | !!strchr("#X*1", *word);
		return NULL;
	}

	number = strtoul(digits, &end, base);
	if (*word == '#' || *word == '.')
		return "a drawn row is five of '#' and '.', not \"%.20s\"";
	if (!isxdigit(*digits) || end == digits || end[strspn(end, "uU")])
		return "\"%.20s\" is neither a number nor a row of '#' and '.'";
	if (base == 10 && *word == '0' && number)
		return "\"%.20s\" could be in any base; write 0x or 0b, or drop the 0";
	if (number >> (masked ? CHAR_BIT : DOTS_IN_ROW))
		return "%.20s is wider than five dots; the largest row is 31";
	*dots = number % (1 << DOTS_IN_ROW);

	return NULL;
}

static bool is_hex_pair(const char *word)
{
	return strlen(word) == 2 && isxdigit(word[0]) && isxdigit(word[1]);
}

/* Returns whether a token can be a row of five dots, in any base. */
bool glyph_is_row(const struct token *token)
{
	u8 dots;

	return !parse_row(token, false, false, &dots) ||
	       (is_hex_pair(token->text) && !parse_row(token, true, false, &dots));
}

/* Returns whether a token is a number that fits a byte. */
bool glyph_is_byte(const struct token *token)
{
	u8 dots;

	return !parse_row(token, false, true, &dots);
}

/* Returns whether a token is a pair of digits such as 0E, which cannot be decimal. */
bool glyph_is_bare_hex(const struct token *token)
{
	return isdigit(token->text[0]) && isalpha(token->text[1]) && is_hex_pair(token->text);
}

/* Returns whether a glyph can have so many rows. Seven or ten leave out the cursor's row. */
bool glyph_length_fits(size_t rows)
{
	return rows == HEIGHT - 1 || rows == HEIGHT || rows == TALL - 1 || rows == TALL;
}

/* If the file has a row such as 0E, each list that has only pairs of digits is hexadecimal. */
static bool is_bare_hex(const struct glyph_reader *reader, const struct row *rows, size_t count)
{
	for (size_t i = 0; i < count; i++)
		if (!is_hex_pair(rows[i].token->text))
			return false;

	return reader->bare_hex;
}

enum boundary { GROUP, BLOCK, LINE };

static bool starts_part(const struct row *row, enum boundary boundary)
{
	size_t lines_on = row->token->line - row[-1].token->line;

	if (boundary == GROUP)
		return row->starts_group;

	return lines_on > (boundary == BLOCK ? 1 : 0);
}

/* Returns how many rows there are up to the next bracket, empty line or line end. */
static size_t part_length(const struct row *rows, size_t count, enum boundary boundary)
{
	size_t length = 1;

	while (length < count && !starts_part(&rows[length], boundary))
		length++;

	return length;
}

/* Whether there are several parts, all with @min to @max rows. */
static bool parts_are(const struct row *rows, size_t count, enum boundary boundary, size_t min,
		      size_t max)
{
	for (size_t at = 0, length; at < count; at += length) {
		length = part_length(rows + at, count - at, boundary);
		if (length < min || length > max || length == count)
			return false;
	}

	return true;
}

/* Rows such as "0 0 1 0 0" have a number for each dot. Returns the new count. */
static size_t join_dots(struct row *rows, size_t count)
{
	for (size_t i = 0; i < count; i++)
		if (!made_of(rows[i].token->text, "01") || rows[i].token->text[1])
			return count;
	if (count < (HEIGHT - 1) * DOTS_IN_ROW ||
	    (!parts_are(rows, count, LINE, DOTS_IN_ROW, DOTS_IN_ROW) &&
	     !parts_are(rows, count, GROUP, DOTS_IN_ROW, DOTS_IN_ROW)))
		return count;

	for (size_t i = 0; i < count; i++) {
		struct row *row = &rows[i / DOTS_IN_ROW];

		if (i % DOTS_IN_ROW)
			row->dots = row->dots << 1 | rows[i].dots;
		else
			*row = (struct row) { rows[i].token, rows[i].label, rows[i].dots, false };
	}

	return count / DOTS_IN_ROW;
}

/* In a table, an empty cell may be a blank row. Passing over it would move the rest up. */
static void refuse_empty_cell(const struct glyph_reader *reader, const struct token *token,
			      bool first)
{
	const char *at = token->start;
	unsigned int commas = 0;

	while (at > reader->source && strchr(" \t,;", at[-1]))
		commas += *--at == ',' || *at == ';';
	if (commas > 1 || (commas && first && (at == reader->source || strchr("\n[{(", at[-1]))))
		glyph_error(reader, token->line, "the cell before %s is empty; write 0 for a blank row",
			    token->text);
}

static void add_glyph(struct glyph_reader *reader, const struct row *rows, size_t count,
		      size_t stride)
{
	struct found_glyph *glyph = &reader->found[reader->count];

	if (reader->count == MAX_GLYPHS_FOUND) {
		reader->next_list = NULL;
		glyph_error(reader, rows->token->line, "more than %d glyphs; split the file",
			    MAX_GLYPHS_FOUND);
	}
	reader->count++;

	*glyph = (struct found_glyph) {
		.height = count > HEIGHT ? TALL : HEIGHT,
		.start = rows->token->start,
		.confidence = CERTAIN,
		.evident = true,
		.first_line = rows->token->line,
		.last_line = rows[(count - 1) * stride].token->line,
	};
	strscpy(glyph->name, rows->label ? rows->label->text : "");
	for (size_t i = 0; i < count; i++) {
		if (count < glyph->height)
			refuse_empty_cell(reader, rows[i * stride].token, !i);
		glyph->rows[i] = rows[i * stride].dots;
	}
}

/* Returns how many drawings stand side by side, each a whole number of glyphs tall, or 0. */
static size_t count_columns(struct glyph_reader *reader, const struct row *rows, size_t count)
{
	size_t columns = part_length(rows, count, LINE), lines = count / columns;

	for (size_t i = 0; i < count; i++)
		if (!glyph_is_picture(rows[i].token) ||
		    (i % columns && (rows[i].token->after_comma || rows[i].starts_group)))
			return 0;
	if (columns == 1 || !parts_are(rows, count, LINE, columns, columns) ||
	    (!glyph_length_fits(lines) && lines % HEIGHT))
		return 0;

	if (columns == HEIGHT && made_of(rows->token->text, "01"))
		return 0;
	if (columns == HEIGHT)
		glyph_error(reader, rows->token->line, "%s; %s",
			    "each line could be a glyph, or each column",
			    "put commas in the lines, or draw fewer side by side");

	return columns;
}

static bool blocks_are_drawings(const struct row *rows, size_t count)
{
	for (size_t at = 0, length; at < count; at += length) {
		const struct row *block = rows + at;

		length = part_length(block, count - at, BLOCK);
		if (length == count ||
		    !glyph_length_fits(block[length - 1].token->line - block->token->line + 1))
			return false;
	}

	return true;
}

static void split_glyphs(struct glyph_reader *reader, const struct row *rows, size_t count,
			 bool padded);

static void split_at(struct glyph_reader *reader, const struct row *rows, size_t count,
		     enum boundary boundary, bool padded)
{
	for (size_t at = 0, length; at < count; at += length) {
		length = part_length(rows + at, count - at, boundary);
		split_glyphs(reader, rows + at, length, padded);
	}
}

static void split_columns(struct glyph_reader *reader, const struct row *rows, size_t count,
			  size_t columns)
{
	size_t lines = count / columns, height = glyph_length_fits(lines) ? lines : HEIGHT;

	for (size_t line = 0; line < lines; line += height)
		for (size_t column = 0; column < columns; column++)
			add_glyph(reader, rows + line * columns + column, height, columns);
}

/* The layout decides where it shows whole glyphs. Otherwise every eight rows are one. */
static void split_glyphs(struct glyph_reader *reader, const struct row *rows, size_t count,
			 bool padded)
{
	size_t columns = count_columns(reader, rows, count);

	for (enum boundary boundary = GROUP; boundary <= LINE && !columns; boundary++) {
		if (parts_are(rows, count, boundary, HEIGHT - 1, HEIGHT)) {
			split_at(reader, rows, count, boundary, padded);
			return;
		}
	}

	if (blocks_are_drawings(rows, count) && glyph_is_picture(rows->token))
		split_at(reader, rows, count, BLOCK, padded);
	else if (columns)
		split_columns(reader, rows, count, columns);
	else if (glyph_length_fits(count) || (padded && count < HEIGHT))
		add_glyph(reader, rows, count, 1);
	else if (count % HEIGHT == 0)
		for (size_t at = 0; at < count; at += HEIGHT)
			add_glyph(reader, rows + at, HEIGHT, 1);
	else if (parts_are(rows, count, GROUP, 2, TALL))
		split_at(reader, rows, count, GROUP, true);
	else
		glyph_error(reader, rows[count - 1].token->line,
			    "%zu rows; a glyph has 8, or 11 in the 5x10 font", count);
}

/*
 * Reads the tokens after @open, up to @end or the end of the file, as rows, and adds their glyphs
 * to @reader. A word before a colon is a label. @flags has ROWS_* bits.
 */
void glyph_read_rows(struct glyph_reader *reader, struct token open, const char *end,
		     unsigned int flags)
{
	static struct row *rows;
	const struct token *tokens, *label = NULL;
	bool bracket = false, bare_hex;
	size_t count = 0, length;

	tokens = tokens_gather(open, end, &length);
	if (!tokens)
		glyph_error(reader, open.line, "far too many rows for glyphs");

	rows = resize(rows, length, sizeof(*rows));
	for (const struct token *token = tokens; token < tokens + length; token++) {
		if (token->kind == TOKEN_OPEN || token->kind == TOKEN_CLOSE) {
			bracket = true;
		} else if (token_is(token + 1, ":")) {
			label = token++;
		} else {
			rows[count++] = (struct row) { token, label, 0, bracket };
			bracket = false;
			label = NULL;
		}
	}
	if (!count)
		glyph_error(reader, open.line, "0 rows; a glyph has 8, or 11 in the 5x10 font");

	bare_hex = is_bare_hex(reader, rows, count);
	for (size_t i = 0; i < count; i++) {
		const char *problem = parse_row(rows[i].token, bare_hex, flags & ROWS_MASKED,
						&rows[i].dots);

		if (problem)
			glyph_error(reader, rows[i].token->line, problem, rows[i].token->text);
	}
	split_glyphs(reader, rows, join_dots(rows, count), flags & ROWS_PADDED);
}

/* Prints a row as a glyph file draws it. */
void glyph_row_print(u8 row)
{
	for (u8 dot = 1 << (DOTS_IN_ROW - 1); dot; dot >>= 1)
		putchar(row & dot ? '#' : '.');
}

/* Prints a glyph as a glyph file draws it. */
void glyph_print(const u8 *rows, unsigned int height)
{
	for (unsigned int row = 0; row < height; row++) {
		glyph_row_print(rows[row]);
		putchar('\n');
	}
}
