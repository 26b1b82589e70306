// SPDX-License-Identifier: GPL-2.0-only
/* The slots that a program gives its glyphs, as in createChar(1, bell) or "position: 1". */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "glyph/file.h"

/* In lower case and without underscores, what libraries call the function. */
static const char *const uploads[] = {
	"createchar", "customchar", "definechar", "chardef", "loadchar", "makechar",
};

bool glyph_is_upload(const struct token *name)
{
	char plain[sizeof(name->text)] = "", *end = plain;

	if (name->kind != TOKEN_WORD || !token_is(name + 1, "("))
		return false;

	for (const char *c = name->text; *c; c++)
		if (*c != '_')
			*end++ = tolower(*c);
	for (size_t i = 0; i < ARRAY_SIZE(uploads); i++)
		if (strstr(plain, uploads[i]))
			return true;

	return false;
}

/* Whether the name is a whole argument, or an array in one, other than the first. */
bool glyph_is_uploaded(const struct glyph_reader *r, const struct token *name)
{
	for (const struct token *call = r->tokens; call->kind; call++)
		for (size_t i = 3; glyph_is_upload(call) && i <= call[1].span; i++)
			if (token_is(call + i, name->text))
				return true;

	return false;
}

static int number_in(const struct token *token)
{
	char *end;
	long number = strtol(token->text, &end, strncasecmp(token->text, "0x", 2) ? 10 : 16);

	return isdigit(*token->text) && !*end && number < 2 * GPIOLCD_SLOTS ? number : -1;
}

/* A number, or a name that is given a value just once. Returns -1 for anything else. */
static int value_of(const struct glyph_reader *r, const struct token *word)
{
	int value = number_in(word), changes = 0;

	if (value >= 0 || word->kind != TOKEN_WORD)
		return value;

	for (const struct token *token = r->defines; token->kind; token++)
		if (token_is(token, word->text) && token[1].line == token->line)
			return number_in(token + 1);

	for (const struct token *token = r->tokens; token->kind; token++) {
		if (!token_is(token, word->text) || token->line == word->line)
			continue;
		changes += token_is(token + 1, "=") || token_is(token + 1, "+");
		if (token_is(token + 1, "="))
			value = number_in(token + 2);
	}

	return changes == 1 ? value : -1;
}

/* The glyph that starts at a token, or that the token names, perhaps with an index. */
static struct found_glyph *glyph_at(struct glyph_reader *r, const struct token *token)
{
	int index = token_is(token + 1, "[") ? number_in(token + 2) : 0;
	struct found_glyph *found = NULL;

	for (struct found_glyph *glyph = r->found; glyph < r->found + r->count; glyph++) {
		if (glyph->start == token)
			return glyph;
		if (!glyph->owner || !token_is(token, glyph->owner->text))
			continue;
		/* A name that is assigned again means the last value before the call. */
		if (found && glyph->owner != found->owner && glyph->owner < token && !index)
			found = glyph;
		if (!found && !index--)
			found = glyph;
		if (found)
			index = 0;
	}

	return found;
}

static void give_slot(struct glyph_reader *r, struct found_glyph *glyph, int slot, size_t line)
{
	/* The chip's codes 8 to 15 are its slots again. */
	u8 bit = 1 << slot % GPIOLCD_SLOTS;

	for (struct found_glyph *other = r->found; other < r->found + r->count; other++) {
		if (other == glyph || !(other->slots & bit) || r->ambiguity)
			continue;
		r->ambiguity = "this gives a slot a second glyph";
		r->ambiguous_line = line;
	}
	glyph->slots |= bit;
}

/* The slot is the argument before the glyph, or else the one after it. */
static int slot_in_call(struct glyph_reader *r, const struct token *open, const struct token *glyph)
{
	const struct token *argument = open + 1, *before = NULL, *close = open + open->span;

	for (const struct token *token = open + 1; token < close; token += token->span + 1) {
		if (!token->after_comma)
			continue;
		if (token > glyph)
			return before || token + 1 < close ? -1 : value_of(r, token);
		before = argument;
		argument = token;
		if (before + 1 == argument || (before + 3 == argument && token_is(before + 1, "=")))
			before = argument - 1;
		else
			before = open;
	}

	return before ? value_of(r, before) : -1;
}

static void read_call(struct glyph_reader *r, const struct token *open, struct found_glyph **last)
{
	for (const struct token *token = open + 1; token < open + open->span; token++) {
		struct found_glyph *glyph = glyph_at(r, token);
		int slot = glyph ? slot_in_call(r, open, token) : -1;

		if (!glyph)
			continue;

		/* An unknown slot does no harm while the calls keep the file's order. */
		if (slot >= 0) {
			give_slot(r, glyph, slot, open->line);
		} else if (*last > glyph && !r->ambiguity) {
			r->ambiguity = "the slot here is not a plain number";
			r->ambiguous_line = open->line;
		}
		if (slot < 0)
			*last = glyph;
		return;
	}
}

/* In ESPHome's YAML, an item has a "position" and its "data", in either order. */
static void read_position(struct glyph_reader *r, const struct token *key)
{
	const struct token *first = key, *end = key;
	int slot = number_in(key + 2);

	while (first->kind && first->kind != TOKEN_ITEM)
		first--;
	while (end->kind && end->kind != TOKEN_ITEM)
		end++;

	for (struct found_glyph *glyph = r->found; glyph < r->found + r->count; glyph++)
		if (first->kind && slot >= 0 && glyph->start > first && glyph->start < end)
			give_slot(r, glyph, slot, key->line);
}

void glyph_find_slots(struct glyph_reader *r)
{
	struct found_glyph *last = r->found;

	for (const struct token *token = r->tokens; token->kind; token++) {
		if (glyph_is_upload(token))
			read_call(r, token + 1, &last);
		if (token_is(token, "position") && token_is(token + 1, ":"))
			read_position(r, token);
	}
}
