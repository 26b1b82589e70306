// SPDX-License-Identifier: GPL-2.0-only
/* Tells the glyphs in a C, Python or YAML file from its other lists. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "glyph/file.h"

#define DEEPEST		32

/* What the text before a list says about it. */
struct context {
	const struct token *name;
	bool declared;		/* as a glyph's number of bytes, or within a call that takes one */
	bool uploaded;		/* its name is handed to such a call */
	unsigned int depth;
};

struct census {
	size_t words;
	size_t rows;		/* words that could be one */
	size_t binary;		/* rows that are written as dots or bits */
	size_t lists;		/* within it */
	size_t longest;		/* of those */
};

static bool is_name(const struct token *token)
{
	return token->kind == TOKEN_WORD && (isalpha(*token->text) || *token->text == '_') &&
	       !glyph_is_row(token) && strlen(token->text) > 2;
}

bool glyph_is_program(const struct glyph_reader *r)
{
	for (const struct token *token = r->tokens; token->kind; token++)
		if (token_is(token, "=") || token->kind == TOKEN_ITEM ||
		    ((is_name(token) || token_is(token, ":")) && token[1].kind == TOKEN_OPEN))
			return true;

	return false;
}

static struct census take_census(const struct token *open)
{
	struct census c = {};

	for (const struct token *token = open + 1; token < open + open->span; token++) {
		if (token->kind == TOKEN_OPEN) {
			c.lists++;
			c.longest = token->span - 1 > c.longest ? token->span - 1 : c.longest;
		} else if (token->kind != TOKEN_CLOSE) {
			c.words++;
			c.rows += glyph_is_row(token);
			c.binary += glyph_is_row(token) &&
				    (glyph_is_picture(token) || *token->text == 'B' ||
				     !strncasecmp(token->text, "0b", 2));
		}
	}

	return c;
}

/* Such as "pins", "data_pins" or "rowPins", but not "spins". */
static bool names_pins(const struct token *name)
{
	const char *pins = name ? strcasestr(name->text, "pins") : NULL;

	return pins && (pins == name->text || pins[-1] == '_' || *pins == 'P');
}

/* Rows may each have brackets of their own, or a number for each dot. */
static bool is_one_glyph_in_parts(struct census c, struct context context)
{
	if (c.rows < c.words || c.longest > DOTS_IN_ROW)
		return false;
	if (c.longest == DOTS_IN_ROW && c.words == DOTS_IN_ROW * c.lists)
		return glyph_length_fits(c.lists);

	return !context.declared && glyph_length_fits(c.words);
}

/*
 * A list that is meant as a glyph, or is one but for a row or two, is read, and
 * so refused if it is wrong. Passing over it would put the rest in the wrong slots.
 */
static bool may_be_glyphs(struct census c, struct context context)
{
	bool fits = glyph_length_fits(c.words) || c.words % GPIOLCD_HEIGHT_5X8 == 0 ||
		    c.words == (GPIOLCD_HEIGHT_5X8 - 1) * DOTS_IN_ROW;

	if (!c.words)
		return false;
	if (context.uploaded || (c.words > 2 && c.binary + 1 >= c.words))
		return true;
	if (names_pins(context.name) || c.rows + 2 < c.words || 2 * c.rows <= c.words)
		return false;

	return fits || (context.declared && c.words <= GPIOLCD_HEIGHT_5X10);
}

static void read_list(struct glyph_reader *r, const struct token *open, struct context context);

/* Only a list or a call of bytes() holds rows; the arguments of any other call do not. */
static void read_elements(struct glyph_reader *r, const struct token *open, struct context context)
{
	for (const struct token *token = open + 1; token < open + open->span; token++) {
		struct context inner = context;

		if (token->kind != TOKEN_OPEN)
			continue;
		if (token_is(token - 1, ":") || token_is(token - 1, "="))
			inner.name = names_pins(token - 2) ? token - 2 : context.name;
		if (token[-1].kind != TOKEN_WORD || token->after_comma ||
		    !isalnum(*token[-1].text) || !strncmp(token[-1].text, "byte", 4))
			read_list(r, token, inner);
		token += token->span;
	}
}

static void read_list(struct glyph_reader *r, const struct token *open, struct context context)
{
	struct census c = take_census(open);
	unsigned int first = r->count;

	if (!open->span)
		glyph_error(r, open->line, "this bracket is never closed");
	if (++context.depth > DEEPEST)
		glyph_error(r, open->line, "these brackets are nested too deeply");

	if (c.lists && !is_one_glyph_in_parts(c, context)) {
		read_elements(r, open, context);
		return;
	}
	if (c.lists ? names_pins(context.name) : !may_be_glyphs(c, context))
		return;

	glyph_read_rows(r, (struct row_list) { open + 1, open + open->span, .padded = true });
	for (struct found_glyph *glyph = r->found + first; glyph < r->found + r->count; glyph++) {
		glyph->owner = context.name;
		glyph->doubtful = glyph->height > GPIOLCD_HEIGHT_5X8 && !c.binary &&
				  !context.uploaded;
	}
}

static bool is_byte_type(const struct token *type)
{
	return !strcasecmp(type->text, "byte") || strstr(type->text, "8") ||
	       (token_is(type, "char") && token_is(type - 1, "unsigned"));
}

/* From the "=" or ":" back: past attributes and sizes, to the name and its type. */
static struct context read_left_side(const struct glyph_reader *r, const struct token *sign)
{
	const struct token *name = sign - 1;
	struct context context = {};
	long size = 0;

	if (token_is(name, "PROGMEM"))
		name--;
	while (token_is(name, "]")) {
		size = size ?: strtol(name[-1].text, NULL, 10) ?: -1;
		while (name->kind && name->kind != TOKEN_OPEN)
			name--;
		name -= !!name->kind;
	}

	if (name->kind) {
		context.name = name;
		context.uploaded = glyph_is_uploaded(r, name);
		context.declared = size > 0 && glyph_length_fits(size) &&
				   is_byte_type(name - 1 - token_is(name - 1, "PROGMEM"));
	}

	return context;
}

/* A list counts where it is assigned, is the value of a key, or is passed to the right function. */
void glyph_read_program(struct glyph_reader *r)
{
	unsigned int kept = 0;
	bool sure = false;

	for (const struct token *token = r->tokens; token->kind; token++) {
		bool bytes = !strncmp(token[-1].text, "byte", 4) && token_is(token, "(");
		const struct token *before = token - 1 - bytes;

		if (token->kind != TOKEN_OPEN)
			continue;

		if (token_is(before, "=") || token_is(before, ":"))
			read_list(r, token, read_left_side(r, before));
		else if (bytes)
			read_list(r, token, (struct context) {});
		else if (glyph_is_upload(before) && token->span)
			read_elements(r, token, (struct context) { .declared = true });
		else
			continue;
		token += token->span;
	}

	for (unsigned int i = 0; i < r->count; i++)
		sure |= !r->found[i].doubtful;
	for (unsigned int i = 0; i < r->count; i++)
		if (!sure || !r->found[i].doubtful)
			r->found[kept++] = r->found[i];
	r->count = kept;
	if (!kept)
		glyph_error(r, r->tokens->line,
			    "no glyph here: that is a list of 7 or 8 numbers up to 31, in brackets");
}
