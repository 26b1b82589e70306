// SPDX-License-Identifier: GPL-2.0-only
/* The slots that a program gives its glyphs, as in createChar(1, bell) or "position: 1". */
#include <ctype.h>
#include <linux/string.h>
#include <search.h>
#include <stdlib.h>

#include "glyph/program/program.h"

/* In lower case and without underscores, what libraries call the function. */
static const char *const uploads[] = {
	"createchar", "customchar", "definechar", "chardef", "loadchar", "makechar",
};

#define MAX_CALL_TOKENS	512	/* tokens that are looked at */
#define MAX_ARGUMENTS	65536

/* A word in a call. If it is a constant, the rest says what the file makes it. */
struct argument {
	char text[WORD_SIZE];
	bool uploaded;		/* it is not the first */
	bool defined;
	int value;
	unsigned int changes;
	size_t line;		/* of the last change */
};

/* Returns whether two tokens begin a call that uploads a glyph, such as "createChar(". */
bool glyph_is_upload(const struct token *name, const struct token *next)
{
	char plain[WORD_SIZE] = "", *end = plain;

	if (name->kind != TOKEN_WORD || !token_is(next, "("))
		return false;

	for (const char *c = name->text; *c; c++)
		if (*c != '_')
			*end++ = tolower(*c);
	for (size_t i = 0; i < ARRAY_SIZE(uploads); i++)
		if (strstr(plain, uploads[i]))
			return true;

	return false;
}

/* Returns the tokens between a call's brackets, at most MAX_CALL_TOKENS of them. */
static const struct token *gather_call(struct token open, size_t *count)
{
	struct token token = open;

	for (size_t depth = 1, seen = 0; depth && token.kind && seen < MAX_CALL_TOKENS; seen++) {
		token_advance(&token);
		depth += (token.kind == TOKEN_OPEN) - (token.kind == TOKEN_CLOSE);
	}

	return tokens_gather(open, token.kind ? token.start : NULL, count);
}

static int compare_texts(const void *one, const void *other)
{
	return strcmp(one, other);
}

static struct argument *find_argument(const struct glyph_reader *reader, const struct token *word)
{
	struct argument **found = tfind(word->text, &reader->arguments, compare_texts);

	return found ? *found : NULL;
}

/* Returns how many tokens a leading handle takes, as in create_char(&lcd, 1, bell). */
static size_t handle_length(const struct token *tokens, size_t count)
{
	return count > 3 && token_is(tokens, "&") && tokens[2].after_comma ? 2 : 0;
}

/* Records the words in the upload call that @open begins. */
void glyph_note_arguments(struct glyph_reader *reader, struct token open)
{
	static size_t noted;
	size_t count;
	const struct token *tokens = gather_call(open, &count);

	for (size_t i = handle_length(tokens, count); i < count && noted < MAX_ARGUMENTS; i++) {
		struct argument *argument = find_argument(reader, &tokens[i]);

		if (tokens[i].kind != TOKEN_WORD)
			continue;
		if (!argument) {
			argument = resize(NULL, 1, sizeof(*argument));
			*argument = (struct argument) {};
			strscpy(argument->text, tokens[i].text);
			tsearch(argument, &reader->arguments, compare_texts);
			noted++;
		}
		argument->uploaded |= i > 0;
	}
}

/* Returns whether some upload call has @name after its first argument. */
bool glyph_is_uploaded(const struct glyph_reader *reader, const struct token *name)
{
	const struct argument *argument = find_argument(reader, name);

	return argument && argument->uploaded;
}

static int number_in(const struct token *token)
{
	char *end;
	long number = strtol(token->text, &end, strncasecmp(token->text, "0x", 2) ? 10 : 16);

	return isdigit(*token->text) && !*end && number < 2 * GPIOLCD_SLOTS ? number : -1;
}

static void find_values(struct glyph_reader *reader)
{
	struct token token = token_first(reader), name;

	do {
		struct argument *argument;

		name = token;
		token_read(&token);
		argument = name.kind == TOKEN_WORD ? find_argument(reader, &name) : NULL;
		if (!argument || argument->defined)
			continue;

		if (name.in_define) {
			argument->defined = token.line == name.line;
			argument->value = number_in(&token);
		} else if (token_is(&token, "=") || token_is(&token, "+")) {
			name = token_after(token);
			argument->value = token_is(&token, "=") ? number_in(&name) : -1;
			argument->line = token.line;
			argument->changes++;
		}
	} while (token.kind);
}

/* A number, or a name that is given a value just once. Returns -1 for anything else. */
static int value_of(const struct glyph_reader *reader, const struct token *word)
{
	const struct argument *argument = find_argument(reader, word);

	if (number_in(word) >= 0 || !argument)
		return number_in(word);

	return argument->defined || (argument->changes == 1 && argument->line != word->line) ?
	       argument->value : -1;
}

/* The glyph that starts at a token, or that the token names, perhaps with an index. */
static struct found_glyph *glyph_at(struct glyph_reader *reader, const struct token *token)
{
	int index = token_is(token + 1, "[") ? number_in(token + 2) : 0;
	struct found_glyph *found = NULL;

	for_each_found_glyph(glyph, reader) {
		if (glyph->start == token->start)
			return glyph;
		if (!*glyph->owner || !token_is(token, glyph->owner))
			continue;
		/* A name that is assigned again means the last value before the call. */
		if (found && glyph->assigned != found->assigned && glyph->assigned < token->start &&
		    !index)
			found = glyph;
		if (!found && !index--)
			found = glyph;
		if (found)
			index = 0;
	}

	return found;
}

static void give_slot(struct glyph_reader *reader, struct found_glyph *glyph, int slot, size_t line)
{
	/* The chip's codes 8 to 15 are its slots again. */
	u8 bit = 1 << slot % GPIOLCD_SLOTS;

	for_each_found_glyph(other, reader)
		if (other != glyph && other->slots & bit && !reader->ambiguous_line)
			reader->ambiguous_line = line;
	glyph->slots |= bit;
}

/* What may stand before a number without changing it: a cast, or the name of a parameter. */
static bool is_wrapping(const struct token *token)
{
	static const char *const parts[] = { "int", "byte", "char", "unsigned", "cast", "u8" };

	for (size_t i = 0; i < ARRAY_SIZE(parts); i++)
		if (strcasestr(token->text, parts[i]))
			return true;

	return strchr("()<>=:", *token->text) || token_is(token + 1, "=") ||
	       token_is(token + 1, ":");
}

static int read_slot(const struct glyph_reader *reader, const struct token *first,
		     const struct token *end)
{
	while (end > first && token_is(end - 1, ")"))
		end--;
	while (first + 1 < end && is_wrapping(first))
		first++;

	return first + 1 == end ? value_of(reader, first) : -1;
}

/* The slot is the argument before the glyph, or else the only one after it. */
static int slot_in_call(const struct glyph_reader *reader, const struct token *first,
			const struct token *glyph)
{
	const struct token *before = NULL, *argument = first, *token;
	int depth = 0;

	for (token = first; token->kind; token++) {
		if (!depth && token->after_comma && token > first) {
			if (argument > glyph)
				return -1;
			if (token > glyph && before)
				break;
			before = argument;
			argument = token;
		}
		depth += (token->kind == TOKEN_OPEN) - (token->kind == TOKEN_CLOSE);
	}
	if (argument > glyph)
		return read_slot(reader, argument, token);

	return before ? read_slot(reader, before, argument) : -1;
}

static void read_call(struct glyph_reader *reader, struct token open)
{
	size_t count;
	const struct token *tokens = gather_call(open, &count), *token;
	struct found_glyph *glyph, *first = NULL;
	int slot = -1;

	for (token = tokens + handle_length(tokens, count); token->kind; token++) {
		glyph = glyph_at(reader, token);
		if (!glyph || glyph == first)
			continue;
		/* A call with several glyphs has no one slot. */
		slot = first ? -1 : slot_in_call(reader, tokens, token);
		if (!first)
			first = glyph;
		glyph->called = true;
	}

	reader->unresolved |= !first;
	if (slot >= 0)
		give_slot(reader, first, slot, open.line);
	else if (!reader->unknown_slot_line)
		reader->unknown_slot_line = open.line;
}

/* In ESPHome's YAML, an item has a "position" and its "data", in either order. */
static void read_position(struct glyph_reader *reader, const char *item,
			  const struct token *position, const struct token *end)
{
	for_each_found_glyph(glyph, reader)
		if (glyph->start > item && (!end->kind || glyph->start < end->start))
			give_slot(reader, glyph, number_in(position), position->line);
}

/* Gives each glyph the slots that upload calls or YAML positions name for it. */
void glyph_find_slots(struct glyph_reader *reader)
{
	struct token token = token_first(reader), before, position = {};
	const char *item = NULL;

	if (!reader->arguments && !reader->has_positions)
		return;

	find_values(reader);
	do {
		before = token;
		token_advance(&token);
		if (glyph_is_upload(&before, &token))
			read_call(reader, token);
		if (token_is(&before, "position") && token_is(&token, ":"))
			position = token_after(token);
		if (token.kind && token.kind != TOKEN_ITEM)
			continue;

		if (item && number_in(&position) >= 0)
			read_position(reader, item, &position, &token);
		position = (struct token) {};
		item = token.start;
	} while (token.kind);
}

static bool is_assigned_at(const struct glyph_reader *reader, const struct token *name)
{
	for_each_found_glyph(glyph, reader)
		if (glyph->assigned == name->start)
			return true;

	return false;
}

/*
 * Returns the first line that names the glyph without assigning it, or 0. That may give it a slot.
 */
size_t glyph_find_use(const struct glyph_reader *reader, const struct found_glyph *glyph)
{
	struct token token = token_first(reader);

	if (!*glyph->owner || glyph->keyed)
		return 0;

	for (token_read(&token); token.kind; token_read(&token))
		if (token_is(&token, glyph->owner) && !is_assigned_at(reader, &token))
			return token.line;

	return 0;
}
