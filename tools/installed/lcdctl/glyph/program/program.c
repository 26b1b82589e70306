// SPDX-License-Identifier: GPL-2.0-only
/* Finds the lists in a program, and the names that they are given. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "glyph/program/program.h"

#define MEMORY		32	/* tokens */
#define LONGEST_TYPE	12

/* The latest tokens of the outermost level that is being read. */
struct trail {
	struct token tokens[MEMORY];
	size_t count;
};

static const struct token *back(const struct trail *trail, size_t steps)
{
	static const struct token none;

	return steps < trail->count && steps < MEMORY ?
	       &trail->tokens[(trail->count - 1 - steps) % MEMORY] : &none;
}

static bool is_identifier(const struct token *token)
{
	return token->kind == TOKEN_WORD && (isalpha(*token->text) || *token->text == '_');
}

static bool is_name(const struct token *token)
{
	return is_identifier(token) && strlen(token->text) > 2 && !glyph_is_row(token);
}

/* Notes what the other steps must know of the whole file. Returns whether it is a program. */
bool glyph_survey(struct glyph_reader *r)
{
	struct token token = token_first(r), before;
	bool program = false;

	do {
		before = token;
		token_advance(&token);
		program = program || token_is(&token, "=") || token.kind == TOKEN_ITEM ||
			  (token.kind == TOKEN_OPEN &&
			   (is_name(&before) || token_is(&before, ":")));
		r->bare_hex |= glyph_is_bare_hex(&token);
		r->has_positions |= token_is(&before, "position") && token_is(&token, ":");
		if (glyph_is_upload(&before, &token))
			glyph_note_arguments(r, token);
	} while (token.kind);

	return program;
}

static bool is_byte_type(const struct trail *trail, size_t at)
{
	const struct token *type = back(trail, at);

	return !strcasecmp(type->text, "byte") || strcasestr(type->text, "int8") ||
	       !strcasecmp(type->text + 1, "8") ||
	       (token_is(type, "char") && token_is(back(trail, at + 1), "unsigned"));
}

/* In "let bell: [u8; 8] =" and "bell :=", how far back from the "=" the colon is; or else 0. */
static size_t find_annotation(const struct trail *trail)
{
	static const char keywords[] = " const let mut pub readonly static val var ";
	const struct token *name, *before;
	char word[WORD_SIZE + 2];
	size_t at = 1;

	while (at < LONGEST_TYPE && !token_is(back(trail, at), ":"))
		if (token_is(back(trail, at++), "="))
			return 0;
	name = back(trail, at + 1);
	before = back(trail, at + 2);
	sprintf(word, " %s ", before->text);

	return at < LONGEST_TYPE && is_identifier(name) && name->line == back(trail, 0)->line &&
	       !token_is(name, "else") && !token_is(name, "try") &&
	       (at == 1 || before->line != name->line || strstr(keywords, word)) ? at : 0;
}

/* From the "=" or ":" that was read last back: past attributes and sizes, to the name and type. */
static struct context read_left_side(const struct glyph_reader *r, const struct trail *trail)
{
	bool assigned = token_is(back(trail, 0), "=");
	size_t at = 1 + (assigned ? find_annotation(trail) : 0);
	struct context context = { .keyed = !assigned, .guessed = back(trail, 0)->defines };
	long size = 0;

	at += token_is(back(trail, at), "PROGMEM");
	while (token_is(back(trail, at), "]")) {
		size = size ?: strtol(back(trail, at + 1)->text, NULL, 10) ?: -1;
		while (back(trail, at)->kind && back(trail, at)->kind != TOKEN_OPEN)
			at++;
		at++;
	}

	context.name = *back(trail, at++);
	at += token_is(back(trail, at), "PROGMEM");
	context.uploaded = glyph_is_uploaded(r, &context.name);
	context.bytes = back(trail, at)->line == context.name.line && is_byte_type(trail, at);
	context.typed = back(trail, at)->line == context.name.line && !context.bytes &&
			is_identifier(back(trail, at));
	context.integers = context.typed && size;
	context.declared = size > 0 && glyph_length_fits(size) && is_byte_type(trail, at);

	return context;
}

/* As in "[]byte{...}" or ": [u8; 8] =", where the list is yet to come. */
static bool is_type(struct token token)
{
	size_t line = token.line;

	for (int words = 0; token.kind != TOKEN_CLOSE; words++, token_advance(&token))
		if (words > 2 || (words ? token.kind != TOKEN_WORD : !token_is(&token, "[")))
			return false;
	token_advance(&token);

	return token.line == line && !token.after_comma &&
	       (is_identifier(&token) || token_is(&token, "=") || token_is(&token, "["));
}

/* Whether brackets have nothing in them but about a glyph's number of words. */
static bool is_short_and_flat(struct token token)
{
	size_t words = 0;

	for (token_advance(&token); words <= GPIOLCD_HEIGHT_5X10; token_advance(&token), words++)
		if (token.kind != TOKEN_WORD && token.kind != TOKEN_STRING)
			break;

	return token.kind == TOKEN_CLOSE && glyph_length_fits(words);
}

/*
 * A list counts where it is assigned, is the value of a key, or is passed to the
 * right function. Further on in an assignment, it counts if it has a glyph's shape.
 * Returns the last token that it has read.
 */
static struct token read_bracket(struct glyph_reader *r, const struct trail *trail,
				 struct token open, struct context *assignment)
{
	const struct token *before = back(trail, 0), *sign;
	bool bytes = starts_with(before->text, "byte") && token_is(&open, "(");
	struct context context = *assignment;

	sign = back(trail, bytes);
	context.bytes |= bytes;
	context.integers |= context.typed && token_is(&open, "{");
	if (token_is(sign, "=") || token_is(sign, ":"))
		return is_type(open) ? open : glyph_read_list(r, open, context);
	if (bytes)
		return glyph_read_list(r, open, (struct context) { .bytes = true });
	if (glyph_is_upload(before, &open))
		return glyph_read_elements(r, open, (struct context) {
			.declared = true, .uploaded = true, .in_call = true });

	context.guessed = true;
	if ((r->anywhere || (context.name.kind && !context.keyed)) &&
	    (!token_is(&open, "(") || glyph_is_collection(before)) && is_short_and_flat(open))
		return glyph_read_list(r, open, context);

	return open;
}

void glyph_read_program(struct glyph_reader *r)
{
	struct token token = token_after(token_first(r));
	struct context assignment = {};
	struct trail trail = {};
	long depth = 0;	/* of brackets, since the assignment */

	for (; token.kind; token_advance(&token)) {
		const struct token *before = back(&trail, 0);
		bool follows_sign = token_is(before, "=") || token_is(before, ":");

		if (follows_sign) {
			assignment = read_left_side(r, &trail);
			depth = 0;
		} else if (depth <= 0 && (token.after_comma || token.line != before->line) &&
			   !token_is(&token, "{")) {
			assignment.name.kind = TOKEN_END;
		}

		if (token.kind == TOKEN_OPEN) {
			struct token last = read_bracket(r, &trail, token, &assignment);

			trail.tokens[trail.count++ % MEMORY] = token;
			depth++;
			if (last.kind == TOKEN_OPEN)
				continue;
			token = last;
		}
		depth -= token.kind == TOKEN_CLOSE;
		trail.tokens[trail.count++ % MEMORY] = token;
	}
}
