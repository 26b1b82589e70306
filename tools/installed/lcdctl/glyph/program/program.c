// SPDX-License-Identifier: GPL-2.0-only
/* Finds the lists in a program, and the names that they are given. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "glyph/program/program.h"

#define HISTORY_SIZE	32	/* tokens */
#define MAX_TYPE_TOKENS	12

/* The latest tokens of the outermost level that is being read. */
struct history {
	struct token tokens[HISTORY_SIZE];
	size_t count;
};

/* Returns the token that was read @steps before the last, or a TOKEN_END. */
static const struct token *recent_token(const struct history *history, size_t steps)
{
	static const struct token none;

	return steps < history->count && steps < HISTORY_SIZE ?
	       &history->tokens[(history->count - 1 - steps) % HISTORY_SIZE] : &none;
}

static bool is_identifier(const struct token *token)
{
	return token->kind == TOKEN_WORD && (isalpha(*token->text) || *token->text == '_');
}

static bool is_name(const struct token *token)
{
	return is_identifier(token) && strlen(token->text) > 2 && !glyph_is_row(token);
}

/* Records what later steps must know of the whole file. Returns whether it is a program. */
bool glyph_prescan(struct glyph_reader *reader)
{
	struct token token = token_first(reader), before;
	bool program = false;

	do {
		before = token;
		token_advance(&token);
		program = program || token_is(&token, "=") || token.kind == TOKEN_ITEM ||
			  (token.kind == TOKEN_OPEN &&
			   (is_name(&before) || token_is(&before, ":")));
		reader->bare_hex |= glyph_is_bare_hex(&token);
		reader->has_positions |= token_is(&before, "position") && token_is(&token, ":");
		if (glyph_is_upload(&before, &token))
			glyph_note_arguments(reader, token);
	} while (token.kind);

	return program;
}

static bool is_byte_type(const struct history *history, size_t at)
{
	const struct token *type = recent_token(history, at);

	return !strcasecmp(type->text, "byte") || strcasestr(type->text, "int8") ||
	       !strcasecmp(type->text + 1, "8") ||
	       (token_is(type, "char") && token_is(recent_token(history, at + 1), "unsigned"));
}

/*
 * In "let bell: [u8; 8] =" and "bell :=", returns how far before the "=" the colon is; or else 0.
 */
static size_t find_annotation(const struct history *history)
{
	static const char keywords[] = " const let mut pub readonly static val var ";
	const struct token *name, *before;
	char word[WORD_SIZE + 2];
	size_t at;

	for (at = 1; !token_is(recent_token(history, at), ":"); at++)
		if (at + 1 == MAX_TYPE_TOKENS || token_is(recent_token(history, at), "="))
			return 0;

	name = recent_token(history, at + 1);
	if (!is_identifier(name) || name->line != recent_token(history, 0)->line ||
	    token_is(name, "else") || token_is(name, "try"))
		return 0;

	before = recent_token(history, at + 2);
	sprintf(word, " %s ", before->text);

	return at == 1 || before->line != name->line || strstr(keywords, word) ? at : 0;
}

/*
 * Walks back from the "=" or ":" that was read last, past attributes and sizes, to the name and
 * type.
 */
static struct context read_left_side(const struct glyph_reader *reader,
				     const struct history *history)
{
	const struct token *sign = recent_token(history, 0), *type;
	struct context context = { .keyed = !token_is(sign, "="), .guessed = sign->defines };
	size_t at = 1 + (context.keyed ? 0 : find_annotation(history));
	bool is_array = false, has_type;
	long size = 0;

	if (token_is(recent_token(history, at), "PROGMEM"))
		at++;
	while (token_is(recent_token(history, at), "]")) {
		/* The last dimension is the size of a glyph. */
		if (!is_array)
			size = strtol(recent_token(history, at + 1)->text, NULL, 10);
		is_array = true;
		while (recent_token(history, at)->kind &&
		       recent_token(history, at)->kind != TOKEN_OPEN)
			at++;
		at++;
	}

	context.name = *recent_token(history, at++);
	if (token_is(recent_token(history, at), "PROGMEM"))
		at++;
	type = recent_token(history, at);
	has_type = type->line == context.name.line;

	context.uploaded = glyph_is_uploaded(reader, &context.name);
	context.bytes = has_type && is_byte_type(history, at);
	context.typed = has_type && !context.bytes && is_identifier(type);
	context.integers = context.typed && is_array;
	context.declared = size > 0 && glyph_length_fits(size) && is_byte_type(history, at);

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
static struct token read_bracket(struct glyph_reader *reader, const struct history *history,
				 struct token open, struct context *assignment)
{
	const struct token *before = recent_token(history, 0), *sign;
	bool bytes = starts_with(before->text, "byte") && token_is(&open, "(");
	struct context context = *assignment;

	sign = recent_token(history, bytes);
	context.bytes |= bytes;
	context.integers |= context.typed && token_is(&open, "{");
	if (token_is(sign, "=") || token_is(sign, ":"))
		return is_type(open) ? open : glyph_read_list(reader, open, context);
	if (bytes)
		return glyph_read_list(reader, open, (struct context) { .bytes = true });
	if (glyph_is_upload(before, &open))
		return glyph_read_elements(reader, open, (struct context) {
			.declared = true, .uploaded = true, .in_call = true });

	context.guessed = true;
	if ((reader->anywhere || (context.name.kind && !context.keyed)) &&
	    (!token_is(&open, "(") || glyph_is_collection(before)) && is_short_and_flat(open))
		return glyph_read_list(reader, open, context);

	return open;
}

/* Adds the glyphs of a program's source to @reader. */
void glyph_read_program(struct glyph_reader *reader)
{
	struct token token = token_after(token_first(reader));
	struct context assignment = {};
	struct history history = {};
	long depth = 0;	/* of brackets, since the assignment */

	for (; token.kind; token_advance(&token)) {
		const struct token *before = recent_token(&history, 0);
		bool follows_sign = token_is(before, "=") || token_is(before, ":");

		if (follows_sign) {
			assignment = read_left_side(reader, &history);
			depth = 0;
		} else if (depth <= 0 && (token.after_comma || token.line != before->line) &&
			   !token_is(&token, "{")) {
			assignment.name.kind = TOKEN_END;
		}

		if (token.kind == TOKEN_OPEN) {
			struct token last = read_bracket(reader, &history, token, &assignment);

			history.tokens[history.count++ % HISTORY_SIZE] = token;
			depth++;
			if (last.kind == TOKEN_OPEN)
				continue;
			token = last;
		}
		depth -= token.kind == TOKEN_CLOSE;
		history.tokens[history.count++ % HISTORY_SIZE] = token;
	}
}
