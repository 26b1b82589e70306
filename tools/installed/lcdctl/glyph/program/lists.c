// SPDX-License-Identifier: GPL-2.0-only
/* Tells the glyphs in a program from its other lists. */
#include <ctype.h>
#include <linux/string.h>

#include "glyph/program/program.h"

#define DEEPEST		32

struct census {
	size_t words;
	size_t rows;		/* words that could be one */
	size_t bytes;		/* or could with their top bits ignored */
	size_t binary;		/* rows that are written as dots or bits */
	size_t hex;
	size_t blank;
	size_t lists;		/* within it */
	size_t longest;		/* of those */
	struct token close;	/* a TOKEN_END if there is none */
};

static void count_word(struct census *c, const struct token *word)
{
	bool row = glyph_is_row(word);

	c->words++;
	c->rows += row;
	c->bytes += row || glyph_is_byte(word);
	c->binary += row && (glyph_is_picture(word) || *word->text == 'B' ||
			     !strncasecmp(word->text, "0b", 2));
	c->hex += !strncasecmp(word->text, "0x", 2);
	c->blank += token_is(word, "0");
}

static struct census take_census(struct token token)
{
	struct census c = {};
	size_t depth = 0, length = 0;

	for (token_advance(&token); token.kind && (depth || token.kind != TOKEN_CLOSE);
	     token_advance(&token)) {
		depth -= token.kind == TOKEN_CLOSE;
		length = depth ? length + 1 : 0;
		c.longest = length > c.longest ? length : c.longest;
		depth += token.kind == TOKEN_OPEN;
		c.lists += token.kind == TOKEN_OPEN;
		if (token.kind != TOKEN_OPEN && token.kind != TOKEN_CLOSE)
			count_word(&c, &token);
	}
	c.close = token;

	return c;
}

/* Such as "pins", "data_pins" or "rowPins", but not "spins". */
static bool names_pins(const struct token *name)
{
	const char *pins = strcasestr(name->text, "pins");

	return pins && (pins == name->text || pins[-1] == '_' || *pins == 'P');
}

/* Only the call of such a function holds rows: bytes(), Uint8Array(), listOf() and the like. */
bool glyph_is_collection(const struct token *callee)
{
	static const char *const parts[] = { "byte", "array", "list", "tuple", "buffer", "vec" };

	for (size_t i = 0; i < ARRAY_SIZE(parts); i++)
		if (strcasestr(callee->text, parts[i]))
			return true;

	return false;
}

/* Rows may each have brackets of their own, or a number for each dot. */
static bool is_one_glyph_in_parts(const struct census *c, const struct context *context)
{
	if (c->rows < c->words || c->longest > DOTS_IN_ROW)
		return false;
	if (c->longest == DOTS_IN_ROW && c->words == DOTS_IN_ROW * c->lists)
		return glyph_length_fits(c->lists);

	return !context->declared && glyph_length_fits(c->words);
}

/*
 * A list that is meant as a glyph, or is one but for a row or two, is read, and
 * so refused if it is wrong. Passing over it would put the rest in the wrong slots.
 */
static bool may_be_glyphs(const struct census *c, const struct context *context)
{
	bool fits = glyph_length_fits(c->words) || c->words % GPIOLCD_HEIGHT_5X8 == 0 ||
		    c->words == (GPIOLCD_HEIGHT_5X8 - 1) * DOTS_IN_ROW;

	if (context->guessed)
		return glyph_length_fits(c->words) && !names_pins(&context->name) &&
		       (context->uploaded ? c->bytes : c->rows) == c->words;
	if (!c->bytes || (2 * c->bytes <= c->words && !context->declared))
		return false;
	if ((context->uploaded && !context->in_call) || (c->words > 2 && c->binary + 1 >= c->words))
		return true;
	if (context->in_call && c->bytes == c->words && glyph_length_fits(c->words))
		return true;
	if (names_pins(&context->name) || c->rows + 2 < c->words || 2 * c->rows <= c->words)
		return false;

	return fits || (context->declared && c->words <= GPIOLCD_HEIGHT_5X10);
}

static bool is_too_wide(const struct census *c, const struct context *context)
{
	return c->words == GPIOLCD_HEIGHT_5X8 && c->bytes == c->words && c->rows < c->words &&
	       !names_pins(&context->name);
}

static void describe(struct found_glyph *glyph, const struct census *c,
		     const struct context *context)
{
	/* Ten or eleven numbers in a call may as well be a slot, rows and more arguments. */
	bool obvious = c->binary || (context->uploaded &&
				     !(context->in_call && glyph->height > GPIOLCD_HEIGHT_5X8));

	strscpy(glyph->owner, context->name.text);
	strscpy(glyph->name, context->key.kind ? context->key.text : glyph->owner);
	glyph->assigned = context->name.start;
	glyph->keyed = context->keyed;
	glyph->plain = !obvious && !context->bytes && (context->integers || !(c->hex || c->blank));
	glyph->evident = obvious || context->bytes;
	glyph->wide_type = context->integers && !context->bytes;
	if (!obvious && (glyph->height > GPIOLCD_HEIGHT_5X8 || context->guessed))
		glyph->belief = DOUBTFUL;
}

static void read_glyphs(struct glyph_reader *r, const struct token *open, const struct census *c,
			const struct context *context, bool too_wide)
{
	unsigned int first = r->count;
	jmp_buf failed;

	if (setjmp(failed)) {
		r->next_list = NULL;
		r->count = first;
		return;
	}
	r->next_list = r->browsing ? &failed : NULL;
	glyph_read_rows(r, *open, c->close.start,
			ROWS_PADDED | (context->uploaded || too_wide ? ROWS_MASKED : 0));
	r->next_list = NULL;

	for (struct found_glyph *glyph = r->found + first; glyph < r->found + r->count; glyph++) {
		describe(glyph, c, context);
		glyph->belief = too_wide ? TOO_WIDE : glyph->belief;
	}
}

/* Returns the token that closes the list. */
struct token glyph_read_list(struct glyph_reader *r, struct token open, struct context context)
{
	struct census c = take_census(open);

	if (!c.close.kind)
		glyph_error(r, open.line, "this bracket is never closed");
	if (++context.depth > DEEPEST)
		glyph_error(r, open.line, "these brackets are nested too deeply");
	context.bytes |= token_is(&open, "\"");

	if (c.lists && !is_one_glyph_in_parts(&c, &context))
		return glyph_read_elements(r, open, context);

	/* In a call, byte(3), (3) and a[0][1] are no lists. */
	if (context.in_call && c.words == 1 && (token_is(&open, "(") || !open.after_comma))
		return c.close;

	if (c.lists ? !names_pins(&context.name) : may_be_glyphs(&c, &context))
		read_glyphs(r, &open, &c, &context, false);
	else if (is_too_wide(&c, &context) && r->count < MOST_FOUND / 2)
		read_glyphs(r, &open, &c, &context, true);

	return c.close;
}

/* The lists within a list or a call. Returns the token that closes that. */
struct token glyph_read_elements(struct glyph_reader *r, struct token open, struct context context)
{
	struct token token = token_after(open), before = open, earlier = {};

	for (; token.kind && token.kind != TOKEN_CLOSE; token_advance(&token)) {
		bool called = before.kind == TOKEN_WORD && isalnum(*before.text) &&
			      !token.after_comma;

		if (token.kind == TOKEN_OPEN && called && !glyph_is_collection(&before)) {
			token = take_census(token).close;
		} else if (token.kind == TOKEN_OPEN) {
			struct context inner = context;

			if (token_is(&before, ":") || token_is(&before, "="))
				*(names_pins(&earlier) ? &inner.name : &inner.key) = earlier;
			inner.guessed |= called && !starts_with(before.text, "byte");
			token = glyph_read_list(r, token, inner);
		}
		earlier = before;
		before = token;
	}

	return token;
}
