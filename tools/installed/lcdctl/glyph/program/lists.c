// SPDX-License-Identifier: GPL-2.0-only
/* Tells the glyphs in a program from its other lists. */
#include <ctype.h>
#include <linux/string.h>

#include "glyph/program/program.h"

#define MAX_DEPTH	32

struct list_stats {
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

static void count_word(struct list_stats *stats, const struct token *word)
{
	bool row = glyph_is_row(word);

	stats->words++;
	stats->rows += row;
	stats->bytes += row || glyph_is_byte(word);
	stats->binary += row && (glyph_is_picture(word) || *word->text == 'B' ||
				 !strncasecmp(word->text, "0b", 2));
	stats->hex += !strncasecmp(word->text, "0x", 2);
	stats->blank += token_is(word, "0");
}

/* Counts what is in the list that @token opens. */
static struct list_stats count_list(struct token token)
{
	struct list_stats stats = {};
	size_t depth = 0, length = 0;

	for (token_advance(&token); token.kind && (depth || token.kind != TOKEN_CLOSE);
	     token_advance(&token)) {
		depth -= token.kind == TOKEN_CLOSE;
		length = depth ? length + 1 : 0;
		stats.longest = length > stats.longest ? length : stats.longest;
		depth += token.kind == TOKEN_OPEN;
		stats.lists += token.kind == TOKEN_OPEN;
		if (token.kind != TOKEN_OPEN && token.kind != TOKEN_CLOSE)
			count_word(&stats, &token);
	}
	stats.close = token;

	return stats;
}

/* Such as "pins", "data_pins" or "rowPins", but not "spins". */
static bool names_pins(const struct token *name)
{
	const char *pins = strcasestr(name->text, "pins");

	return pins && (pins == name->text || pins[-1] == '_' || *pins == 'P');
}

/* Returns whether a function makes a list, as bytes(), Uint8Array() and listOf() do. */
bool glyph_is_collection(const struct token *callee)
{
	static const char *const parts[] = { "byte", "array", "list", "tuple", "buffer", "vec" };

	for (size_t i = 0; i < ARRAY_SIZE(parts); i++)
		if (strcasestr(callee->text, parts[i]))
			return true;

	return false;
}

/* Rows may each have brackets of their own, or a number for each dot. */
static bool is_one_glyph_in_parts(const struct list_stats *stats, const struct context *context)
{
	if (stats->rows < stats->words || stats->longest > DOTS_IN_ROW)
		return false;
	if (stats->longest == DOTS_IN_ROW && stats->words == DOTS_IN_ROW * stats->lists)
		return glyph_length_fits(stats->lists);

	return !context->declared && glyph_length_fits(stats->words);
}

/*
 * A list that looks like a glyph but for a row or two counts too, so that reading it reports the
 * error. Skipping it would put the later glyphs in the wrong slots.
 */
static bool may_be_glyphs(const struct list_stats *stats, const struct context *context)
{
	bool fits = glyph_length_fits(stats->words) || stats->words % GPIOLCD_HEIGHT_5X8 == 0 ||
		    stats->words == (GPIOLCD_HEIGHT_5X8 - 1) * DOTS_IN_ROW;

	if (context->guessed)
		return glyph_length_fits(stats->words) && !names_pins(&context->name) &&
		       (context->uploaded ? stats->bytes : stats->rows) == stats->words;
	if (!stats->bytes || (2 * stats->bytes <= stats->words && !context->declared))
		return false;
	if ((context->uploaded && !context->in_call) ||
	    (stats->words > 2 && stats->binary + 1 >= stats->words))
		return true;
	if (context->in_call && stats->bytes == stats->words && glyph_length_fits(stats->words))
		return true;
	if (names_pins(&context->name) || stats->rows + 2 < stats->words ||
	    2 * stats->rows <= stats->words)
		return false;

	return fits || (context->declared && stats->words <= GPIOLCD_HEIGHT_5X10);
}

static bool is_too_wide(const struct list_stats *stats, const struct context *context)
{
	return stats->words == GPIOLCD_HEIGHT_5X8 && stats->bytes == stats->words &&
	       stats->rows < stats->words &&
	       !names_pins(&context->name);
}

static void describe(struct found_glyph *glyph, const struct list_stats *stats,
		     const struct context *context)
{
	/* Ten or eleven numbers in a call may as well be a slot, rows and more arguments. */
	bool obvious = stats->binary || (context->uploaded &&
					 !(context->in_call && glyph->height > GPIOLCD_HEIGHT_5X8));

	strscpy(glyph->owner, context->name.text);
	strscpy(glyph->name, context->key.kind ? context->key.text : glyph->owner);
	glyph->assigned = context->name.start;
	glyph->keyed = context->keyed;
	glyph->plain = !obvious && !context->bytes &&
		       (context->integers || !(stats->hex || stats->blank));
	glyph->evident = obvious || context->bytes;
	glyph->wide_type = context->integers && !context->bytes;
	if (!obvious && (glyph->height > GPIOLCD_HEIGHT_5X8 || context->guessed))
		glyph->confidence = DOUBTFUL;
}

static void read_glyphs(struct glyph_reader *reader, const struct token *open,
			const struct list_stats *stats, const struct context *context,
			bool too_wide)
{
	unsigned int first = reader->count;
	jmp_buf failed;

	if (setjmp(failed)) {
		reader->next_list = NULL;
		reader->count = first;
		return;
	}
	reader->next_list = reader->browsing ? &failed : NULL;
	glyph_read_rows(reader, *open, stats->close.start,
			ROWS_PADDED | (context->uploaded || too_wide ? ROWS_MASKED : 0));
	reader->next_list = NULL;

	for (struct found_glyph *glyph = reader->found + first;
	     glyph < reader->found + reader->count; glyph++) {
		describe(glyph, stats, context);
		glyph->confidence = too_wide ? TOO_WIDE : glyph->confidence;
	}
}

/* Adds the glyphs in the list that @open begins, if any. Returns the token that closes it. */
struct token glyph_read_list(struct glyph_reader *reader, struct token open, struct context context)
{
	struct list_stats stats = count_list(open);

	if (!stats.close.kind)
		glyph_error(reader, open.line, "this bracket is never closed");
	if (++context.depth > MAX_DEPTH)
		glyph_error(reader, open.line, "these brackets are nested too deeply");
	context.bytes |= token_is(&open, "\"");
	context.guessed |= *open.text == COMPUTED_LIST && !context.uploaded;

	if (stats.lists && !is_one_glyph_in_parts(&stats, &context))
		return glyph_read_elements(reader, open, context);

	/* In a call, byte(3), (3) and a[0][1] are no lists. */
	if (context.in_call && stats.words == 1 && (token_is(&open, "(") || !open.after_comma))
		return stats.close;

	if (stats.lists ? !names_pins(&context.name) : may_be_glyphs(&stats, &context))
		read_glyphs(reader, &open, &stats, &context, false);
	else if (is_too_wide(&stats, &context) && reader->count < MAX_GLYPHS_FOUND / 2)
		read_glyphs(reader, &open, &stats, &context, true);

	return stats.close;
}

/* Reads the lists within a list or a call. Returns the token that closes it. */
struct token glyph_read_elements(struct glyph_reader *reader, struct token open,
				 struct context context)
{
	struct token token = token_after(open), before = open, earlier = {};

	for (; token.kind && token.kind != TOKEN_CLOSE; token_advance(&token)) {
		bool called = before.kind == TOKEN_WORD && isalnum(*before.text) &&
			      !token.after_comma;

		if (token.kind == TOKEN_OPEN && called && !glyph_is_collection(&before)) {
			token = count_list(token).close;
		} else if (token.kind == TOKEN_OPEN) {
			struct context inner = context;

			if (token_is(&before, ":") || token_is(&before, "=")) {
				if (names_pins(&earlier))
					inner.name = earlier;
				else
					inner.key = earlier;
			}
			inner.guessed |= called && !starts_with(before.text, "byte");
			token = glyph_read_list(reader, token, inner);
		}
		earlier = before;
		before = token;
	}

	return token;
}
