// SPDX-License-Identifier: GPL-2.0-only
/* Follows each use of a glyph's name in a program, and refuses any that may change its rows. */
#include <ctype.h>
#include <linux/string.h>

#include "glyph/program/walk.h"

void add_name(const struct glyph_reader *reader, struct names *names, const struct token *name)
{
	for (unsigned int i = 0; i < names->count; i++)
		if (token_is(name, names->each[i]))
			return;

	if (names->count == MAX_NAMES)
		refuse(reader, name->line, "the list is passed on too often");
	strscpy(names->each[names->count], name->text);
	names->count++;
}

/* Returns how many of the loaded glyphs have this owner, and one of them in *@owned. */
static unsigned int count_owned(const struct glyph_reader *reader, const char *name,
				const struct found_glyph **owned)
{
	unsigned int count = 0;

	*owned = NULL;
	for_each_found_glyph(glyph, reader) {
		if (strcmp(glyph->owner, name))
			continue;
		count += !*owned || glyph->assigned == (*owned)->assigned;
		*owned = *owned ?: glyph;
	}

	return count;
}

static bool is_definition(const struct glyph_reader *reader, const struct token *name)
{
	for_each_found_glyph(glyph, reader)
		if (glyph->assigned == name->start)
			return true;

	return false;
}

struct subscripts {
	unsigned int count;
	bool has_slice;
	struct token first;	/* within the first of them */
	struct token last;	/* their last token, or the name */
	struct token next;
};

static struct subscripts skip_subscripts(const struct token *name)
{
	struct subscripts found = { .last = *name, .next = token_after(*name) };

	while (token_is(&found.next, "[") && !found.next.after_comma &&
	       found.next.line == found.last.line) {
		if (!found.count++)
			found.first = token_after(found.next);
		for (int depth = 1; depth && found.next.kind;) {
			token_advance(&found.next);
			depth += (found.next.kind == TOKEN_OPEN) - (found.next.kind == TOKEN_CLOSE);
			found.has_slice |= token_is(&found.next, ":");
		}
		found.last = found.next;
		token_advance(&found.next);
	}

	return found;
}

/* As in "= bell", "= icons[2]" or "= {up, down}". The names on the right are then followed too. */
static bool assigns_only_names(const struct glyph_reader *reader, struct names *names,
			       struct token token)
{
	struct token last = token;
	int depth = 0;

	for (token_advance(&token); token.kind; last = token, token_advance(&token)) {
		if (!depth && !token_is(&last, "=") && ends_value(&last, &token, false))
			break;

		depth += (token.kind == TOKEN_OPEN) - (token.kind == TOKEN_CLOSE);
		if (is_word(&token) && !is_keyword(&token)) {
			struct subscripts after = skip_subscripts(&token);

			if (after.has_slice || token_is(&after.next, "("))
				return false;
			add_name(reader, names, &token);
			token = after.last;
		} else if (token.kind == TOKEN_WORD && !(token_is(&token, "0") && depth) &&
			   !(token_is(&token, ":") && last.kind == TOKEN_STRING)) {
			return false;
		}
	}

	return true;
}

static bool assigns(const struct token *sign)
{
	struct token second = token_after(*sign);

	return token_is(sign, "=") && !sign->after_comma && !token_is(&second, "=");
}

/* "+=", "<<=", "++" and the like. */
static bool changes_in_place(struct token sign)
{
	struct token second = token_after(sign);

	if (sign.kind != TOKEN_WORD || sign.after_comma || !strchr("+-*/%&|^<>", *sign.text))
		return false;
	if (starts_with(sign.text, "--") || (token_is(&sign, "+") && token_is(&second, "+")))
		return true;
	if (strchr("<>/*", *sign.text) && token_is(&second, sign.text))
		token_advance(&second);
	else if (strchr("<>", *sign.text))
		return false;

	return token_is(&second, "=");
}

/* An upload's argument is the whole list, one glyph of a table, or "&list[0]". */
static bool is_plain_argument(const struct glyph_reader *reader, const struct walk *walk,
			      const struct subscripts *after)
{
	const struct found_glyph *owned;
	unsigned int count = count_owned(reader, walk->token.text, &owned);
	bool is_address = token_is(&walk->before, "&") && after->count;

	if (after->has_slice || !ends_value(&after->last, &after->next, true) ||
	    token_is(&walk->before, ":") ||
	    !starts_value(&walk->earlier, &walk->before, &walk->token))
		return false;

	return !is_address || (after->count == 1 && token_is(&after->first, "0")) ||
	       (count > 1 && after->count == 1 && !is_number(after->first.text));
}

static bool uploads(const struct glyph_reader *reader)
{
	for_each_found_glyph(glyph, reader)
		if (glyph->called)
			return true;

	return reader->unresolved;
}

/* Whether a name without a subscript is only read here, or is passed on under another name. */
static bool is_plain_use(const struct glyph_reader *reader, struct names *names,
			 const struct walk *walk, const struct subscripts *after)
{
	enum role kind = walk->group->kind;
	const struct found_glyph *owned;

	count_owned(reader, walk->token.text, &owned);
	if (kind == GROUP_READER || token_is(&walk->before, "in") ||
	    token_is(&walk->before, "sizeof"))
		return true;
	if (token_is(&after->next, "in"))
		return !owned;
	if (!ends_value(&after->last, &after->next, kind != GROUP_BLOCK) ||
	    !starts_value(&walk->earlier, &walk->before, &walk->token))
		return false;

	/* An unknown function may be the upload. Beside a real upload, it may do anything. */
	if (kind == GROUP_CALL)
		return !walk->target.kind && !uploads(reader);
	if (walk->target.kind)
		add_name(reader, names, &walk->target);

	return true;
}

/* Whether the current token, which is exactly a name, leaves that name's value alone. */
static bool is_harmless(const struct glyph_reader *reader, struct names *names,
			const struct walk *walk, bool is_constant)
{
	struct subscripts after = skip_subscripts(&walk->token);
	const struct token *before = &walk->before;
	bool is_declared = is_word(before) && !is_keyword(before) && !walk->token.after_comma &&
			   before->line == walk->token.line;

	is_declared |= token_is(before, "*") && is_word(&walk->earlier) && !before->after_comma &&
		       walk->earlier.line == before->line && !walk->target.kind;
	if (is_definition(reader, &walk->token))
		return !after.count || is_declared || after.first.kind == TOKEN_STRING ||
		       walk->token.after_comma;
	if (changes_in_place(after.next) || token_is(before, "del") ||
	    (token_is(before, "+") && token_is(&walk->earlier, "+")))
		return false;

	if (assigns(&after.next) && walk->group->kind == GROUP_UPLOAD)
		return true;
	if (assigns(&after.next))
		return (is_declared || (!after.count && !token_is(before, "*"))) &&
		       assigns_only_names(reader, names, after.next);
	if (is_declared)
		return true;
	if (is_in_upload(walk))
		return is_plain_argument(reader, walk, &after);
	if (is_constant)
		return true;
	if (!after.count)
		return is_plain_use(reader, names, walk, &after);

	/* A subscript only reads if it is to the right of "=", or within brackets. */
	return !token_is(before, "&") && *after.next.text != '.' &&
	       (walk->target.kind || walk->group->kind != GROUP_BLOCK || is_keyword(before));
}

/* Our words may hold more than a name, as in "bell.append" or "--bell". */
static const char *find_in_word(const struct token *token, const char *name)
{
	const char *at = token->kind == TOKEN_WORD ? strstr(token->text, name) : NULL;

	if (!at || (at > token->text && (isalnum(at[-1]) || strchr("_.", at[-1]))))
		return NULL;

	return isalnum(at[strlen(name)]) || at[strlen(name)] == '_' ? NULL : at;
}

static bool is_declared_constant(const struct glyph_reader *reader, const struct token *name)
{
	const char *line = name->start;
	struct subscripts after = skip_subscripts(name);
	struct token value = token_after(after.next);

	indent_of(reader, &line);

	return memmem(line, name->start - line, "const ", strlen("const ")) ||
	       (token_is(&value, "(") && token_after(value).kind == TOKEN_WORD) ||
	       token_is(&value, "\"") || after.next.defines;
}

static unsigned int count_definitions(const struct glyph_reader *reader, const char *name)
{
	const char *last = NULL;
	unsigned int count = 0;

	for_each_found_glyph(glyph, reader) {
		if (!strcmp(glyph->owner, name) && glyph->assigned != last) {
			last = glyph->assigned;
			count++;
		}
	}

	return count;
}

void check_name(const struct glyph_reader *reader, struct names *names, const char *name)
{
	bool is_redefined = count_definitions(reader, name) > 1;
	bool is_constant = false, was_used = false;
	struct token definition = {};
	struct walk walk;

	for (walk_start(&walk, reader); walk_on(&walk);) {
		const char *at = find_in_word(&walk.token, name);
		const char *rest = at ? at + strlen(name) : NULL;
		bool defines = at && is_definition(reader, &walk.token);

		if (!at)
			continue;

		if (token_is(&walk.token, name) ? !is_harmless(reader, names, &walk, is_constant) :
		    starts_with(walk.token.text, "--") || is_in_upload(&walk) ||
		    (*rest == '.' && !is_one_of(rest + 1, READERS)))
			refuse(reader, walk.token.line,
			       format("this may change %s, or make another list of it", name));

		if (is_redefined && !(defines && (was_used || !definition.kind)) &&
		    (!definition.kind ||
		     !runs_straight(reader, &definition, &walk.token, BRANCHES OTHER_CONTROL)))
			refuse(reader, walk.token.line,
			       format("%s has several values, and which one counts here depends on how the program runs",
				      name));

		was_used = !defines;
		if (defines) {
			definition = walk.token;
			is_constant = is_declared_constant(reader, &definition) &&
				      !reader->unresolved;
		}
	}
}
