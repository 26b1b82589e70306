// SPDX-License-Identifier: GPL-2.0-only
/*
 * Rewrites the two things in a program whose value is certain without running it: "#if 0" and
 * "#if 1", and "*" and "+" between literal lists. Every line keeps its number.
 */
#include <ctype.h>
#include <linux/string.h>
#include <stdlib.h>

#include "glyph/program/program.h"

#define MAX_NESTING	16
#define MAX_ITEMS	(GPIOLCD_SLOTS * GPIOLCD_HEIGHT_5X8)

/* Returns what follows "#name" if the line is that directive, and otherwise NULL. */
const char *glyph_directive(const char *line, const char *name)
{
	line += strspn(line, " \t");
	if (*line != '#')
		return NULL;

	line += 1 + strspn(line + 1, " \t");
	if (!starts_with(line, name) || isalnum(line[strlen(name)]))
		return NULL;

	return line + strlen(name);
}

/* Returns 0 or 1 if that is the whole of a condition, and otherwise -1. */
static int constant_condition(const char *text)
{
	const char *digit = text + strspn(text, " \t"), *rest;

	if (*digit != '0' && *digit != '1')
		return -1;

	rest = digit + 1 + strspn(digit + 1, " \t");

	return *rest == '\n' || starts_with(rest, "//") ? *digit - '0' : -1;
}

struct conditional {
	char *branch;		/* the line at which the current branch began */
	bool is_dead;		/* that branch */
	bool was_taken;		/* an earlier one */
	bool is_constant;	/* all conditions so far */
};

static void blank(char *from, const char *to)
{
	for (; from < to; from++)
		if (*from != '\n')
			*from = ' ';
}

/* A directive that is not constant stays, so that it is noticed later. */
static void end_branch(struct conditional *conditional, const char *line)
{
	if (conditional->is_dead)
		blank(conditional->branch, line);
	else if (conditional->is_constant)
		blank(conditional->branch, strchrnul(conditional->branch, '\n'));
}

static void begin_branch(struct conditional *conditional, char *line, int condition)
{
	conditional->branch = line;
	conditional->is_constant &= condition >= 0 || conditional->was_taken;
	conditional->is_dead = conditional->is_constant && (conditional->was_taken || !condition);
	conditional->was_taken |= condition > 0;
}

static void drop_dead_branches(char *line)
{
	struct conditional stack[MAX_NESTING], *top = stack;

	for (char *end; *line && top < stack + MAX_NESTING - 1; line = end + !!*end) {
		const char *opening = glyph_directive(line, "if");
		const char *other = glyph_directive(line, "elif");

		end = strchrnul(line, '\n');
		if (opening || glyph_directive(line, "ifdef") || glyph_directive(line, "ifndef")) {
			*++top = (struct conditional) { .is_constant = true };
			begin_branch(top, line, opening ? constant_condition(opening) : -1);
		} else if (top > stack && (other || glyph_directive(line, "else"))) {
			end_branch(top, line);
			begin_branch(top, line, other ? constant_condition(other) : 1);
		} else if (top > stack && glyph_directive(line, "endif")) {
			end_branch(top, line);
			if (top->is_constant)
				blank(line, end);
			top--;
		}
	}
}

struct list {
	char items[MAX_ITEMS][WORD_SIZE];
	size_t count;
	size_t longest;		/* of the literals that it was made of */
	bool is_computed;
};

static bool read_sum(struct token *token, struct list *list, unsigned int depth);

/* These three return false if the value is not certain. They leave @token after what they read. */
static bool read_literal(struct token *token, struct list *list, unsigned int depth)
{
	bool is_list = token_is(token, "[") || token_is(token, "\"");
	struct token second = token_after(*token);

	if (!is_list && !token_is(token, "("))
		return false;

	*token = second;
	token_advance(&second);
	if (!is_list && (token->kind == TOKEN_OPEN || token_is(&second, "*"))) {
		if (depth == MAX_NESTING || !read_sum(token, list, depth + 1) || token->after_comma)
			return false;
	} else {
		for (; token->kind == TOKEN_WORD && list->count < MAX_ITEMS; token_advance(token)) {
			if (!isalnum(*token->text))
				return false;
			strscpy(list->items[list->count], token->text);
			list->count++;
		}
		list->longest = list->count;
		/* "(31)" is a number, and "(31,)" is a tuple. */
		if (!is_list && list->count == 1 && !token->after_comma)
			return false;
	}
	if (token->kind != TOKEN_CLOSE)
		return false;

	token_advance(token);

	return true;
}

/* Multiplies *@times by the number at @token, if it is one. */
static bool read_factor(const struct token *token, size_t *times)
{
	if (token->kind != TOKEN_WORD || !is_number(token->text) || strlen(token->text) > 2 ||
	    *times > MAX_ITEMS)
		return false;

	*times *= atoi(token->text);

	return true;
}

static bool is_operator(const struct token *token, const char *sign)
{
	return token_is(token, sign) && !token->after_comma;
}

static bool read_product(struct token *token, struct list *sum, unsigned int depth)
{
	struct list literal = {};
	size_t times = 1;

	for (; read_factor(token, &times); token_advance(token)) {
		token_advance(token);
		if (!is_operator(token, "*"))
			return false;
		sum->is_computed = true;
	}
	if (!read_literal(token, &literal, depth))
		return false;

	for (; is_operator(token, "*"); token_advance(token)) {
		token_advance(token);
		if (!read_factor(token, &times))
			return false;
		sum->is_computed = true;
	}
	if (sum->count + times * literal.count > MAX_ITEMS)
		return false;

	for (size_t i = 0; i < times * literal.count; i++, sum->count++)
		strscpy(sum->items[sum->count], literal.items[i % literal.count]);
	sum->is_computed |= literal.is_computed;
	if (literal.longest > sum->longest)
		sum->longest = literal.longest;

	return true;
}

static bool read_sum(struct token *token, struct list *list, unsigned int depth)
{
	while (read_product(token, list, depth)) {
		if (!is_operator(token, "+"))
			return true;
		list->is_computed = true;
		token_advance(token);
	}

	return false;
}

/*
 * Writes the list in place of the tokens from @first to @last. Returns where the text goes on.
 * A program also makes buffers, such as "[0] * 8", so a list of short parts gets a mark.
 */
static const char *write_list(FILE *out, const struct list *list, const struct token *first,
			      const struct token *last)
{
	fputc(list->longest < GPIOLCD_HEIGHT_5X8 - 1 ? COMPUTED_LIST : '[', out);
	for (size_t i = 0; i < list->count; i++)
		fprintf(out, "%s%s", i ? "," : "", list->items[i]);
	for (size_t line = first->line; line < last->line; line++)
		fputc('\n', out);
	fputc(']', out);

	return last->rest.at;
}

static bool may_start_sum(const struct token *before, const struct token *token)
{
	return token->after_comma || before->kind == TOKEN_OPEN || token_is(before, "=") ||
	       token_is(before, ":");
}

static void evaluate_lists(struct glyph_reader *reader)
{
	struct token token = token_first(reader), before;
	const char *copied = reader->source;
	static struct list list;
	struct buffer result;

	buffer_open(&result);
	do {
		struct token next, first;

		before = token;
		token_advance(&token);
		if (!may_start_sum(&before, &token))
			continue;

		next = token;
		list.count = 0;
		list.longest = 0;
		list.is_computed = false;
		if (!read_sum(&next, &list, 0) || !list.is_computed)
			continue;

		first = token;
		for (struct token each = token;
		     each.kind && (!next.kind || each.start < next.start); token_advance(&each))
			token = each;
		fwrite(copied, 1, first.start - copied, result.file);
		copied = write_list(result.file, &list, &first, &token);
	} while (token.kind);

	if (copied == reader->source) {
		free(buffer_close(&result));
		return;
	}

	fputs(copied, result.file);
	free(reader->source);
	reader->source = buffer_close(&result);
}

void glyph_simplify(struct glyph_reader *reader)
{
	drop_dead_branches(reader->source);
	if (strpbrk(reader->source, "*+"))
		evaluate_lists(reader);
}
