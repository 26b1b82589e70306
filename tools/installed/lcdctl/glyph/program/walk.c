// SPDX-License-Identifier: GPL-2.0-only
/* Goes through a program's tokens, and tells which statement, bracket and value each is part of. */
#include <ctype.h>
#include <string.h>

#include "glyph/program/walk.h"

void refuse(const struct glyph_reader *reader, size_t line, const char *what)
{
	glyph_error(reader, line, "%s, so the glyph is not certain; give its rows with --rows", what);
}

bool is_one_of(const char *text, const char *words)
{
	char word[WORD_SIZE + 2];

	snprintf(word, sizeof(word), " %s ", text);

	return strstr(words, word);
}

bool is_word(const struct token *token)
{
	return token->kind == TOKEN_WORD && (isalpha(*token->text) || *token->text == '_');
}

bool is_keyword(const struct token *token)
{
	return token->kind == TOKEN_WORD &&
	       is_one_of(token->text, BRANCHES OTHER_CONTROL "in and or not del ");
}

static enum role group_at(const struct walk *walk)
{
	const struct token *before = &walk->before, *open = &walk->token;
	bool is_attached = !open->after_comma && open->line == before->line;
	bool follows_name = is_attached && is_word(before) && !is_keyword(before);

	if (glyph_is_upload(before, open))
		return GROUP_UPLOAD;
	if (token_is(open, "{"))
		return walk->group->kind == GROUP_BLOCK && !walk->target.kind ? GROUP_BLOCK :
										GROUP_LIST;
	if (token_is(open, "[") && (follows_name || (is_attached && before->kind == TOKEN_CLOSE)))
		return GROUP_SUBSCRIPT;
	if (!token_is(open, "(") || !follows_name || glyph_is_collection(before))
		return GROUP_LIST;

	return is_one_of((strrchr(before->text, '.') ?: before->text - 1) + 1, READERS) ?
	       GROUP_READER : GROUP_CALL;
}

static bool starts_statement(const struct walk *walk)
{
	const struct token *before = &walk->before, *token = &walk->token;

	if (walk->group->kind != GROUP_BLOCK || !before->kind)
		return false;
	if (token->after_comma && memchr(before->start, ';', token->start - before->start))
		return true;

	return token->line != before->line && !token_is(before, "=") && !token_is(token, "{");
}

void walk_start(struct walk *walk, const struct glyph_reader *reader)
{
	*walk = (struct walk) { .token = token_first(reader), .groups[0].kind = GROUP_BLOCK };
	walk->group = walk->groups;
}

/* Returns false at the end. A bracket counts as within its own group. */
bool walk_on(struct walk *walk)
{
	if (walk->token.kind == TOKEN_CLOSE && walk->group > walk->groups)
		walk->group--;
	walk->earlier = walk->before;
	walk->before = walk->token;
	token_advance(&walk->token);

	if (starts_statement(walk))
		walk->target.kind = TOKEN_END;
	if (walk->group->kind == GROUP_BLOCK && token_is(&walk->token, "="))
		walk->target = walk->last_name;
	if (walk->group->kind == GROUP_BLOCK && is_word(&walk->token) &&
	    !token_is(&walk->token, "PROGMEM"))
		walk->last_name = walk->token;

	if (walk->token.kind == TOKEN_OPEN) {
		enum role kind = group_at(walk);

		if (walk->group == walk->groups + MAX_DEPTH - 1)
			glyph_error(walk->token.rest.reader, walk->token.line,
				    "these brackets are nested too deeply");
		walk->group++;
		walk->group->kind = kind;
		walk->group->open = walk->token;
		walk->group->before = walk->before;
		walk->group->earlier = walk->earlier;
	}

	return walk->token.kind;
}

bool is_in_upload(const struct walk *walk)
{
	const struct group *group = walk->group;

	while (group->kind == GROUP_LIST)
		group--;

	return group->kind == GROUP_UPLOAD;
}

/* Whether @next ends the value that @last is the end of. */
bool ends_value(const struct token *last, const struct token *next, bool in_brackets)
{
	return !next->kind || next->after_comma || next->kind == TOKEN_CLOSE ||
	       next->kind == TOKEN_ITEM || (!in_brackets && next->line > last->line);
}

/* Whether a value may start at @token: after a sign of assignment, a cast or a constructor. */
bool starts_value(const struct token *earlier, const struct token *before,
		  const struct token *token)
{
	if (token_is(before, "="))
		return is_word(earlier) || earlier->kind == TOKEN_CLOSE || token_is(earlier, ":") ||
		       token_is(earlier, ">");
	if (token_is(before, "&") || (token_is(before, "*") && before->after_comma))
		return before->after_comma || earlier->kind != TOKEN_WORD ||
		       token_is(earlier, "=");

	return token->after_comma || before->kind != TOKEN_WORD || token_is(before, ":") ||
	       token_is(before, "in") || token_is(before, "return") ||
	       (is_word(before) && !is_keyword(before));
}

bool has_conditional(const char *from, const char *to)
{
	static const char *const names[] = { "if", "ifdef", "ifndef", "elif", "else", "endif" };

	for (; (from = memchr(from, '\n', to - from)); from++)
		for (size_t i = 0; i < ARRAY_SIZE(names); i++)
			if (glyph_directive(from + 1, names[i]))
				return true;

	return false;
}

unsigned int indent_of(const struct glyph_reader *reader, const char **at)
{
	while (*at > reader->source && (*at)[-1] != '\n')
		--*at;

	return strspn(*at, " \t");
}

/* Whether the program always runs from the line of @from straight on to @to. */
bool runs_straight(const struct glyph_reader *reader, const struct token *from,
		   const struct token *to, const char *controls)
{
	const char *line = from->start, *last_line = to->start;
	struct token token = *from;
	int depth = 0;

	if (indent_of(reader, &line) > indent_of(reader, &last_line) ||
	    has_conditional(from->start, to->start))
		return false;

	token.rest.at = line;
	for (token_advance(&token); token.kind && token.start < to->start; token_advance(&token)) {
		if (token.start > from->start)
			depth += token_is(&token, "{") - token_is(&token, "}");
		if (depth < 0 || (token.kind == TOKEN_WORD && is_one_of(token.text, controls)))
			return false;
	}

	return true;
}
