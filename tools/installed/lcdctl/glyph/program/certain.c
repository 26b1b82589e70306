// SPDX-License-Identifier: GPL-2.0-only
/*
 * The reader does not run a program. So a glyph is accepted only where nothing can come between the
 * list in the source and the call that uploads it: no operator, no function, no change in place,
 * and no choice between two values. Each check allows a few forms, and refuses the rest.
 */
#include <ctype.h>
#include <linux/string.h>

#include "glyph/program/program.h"

#define MAX_DEPTH	64
#define MAX_NAMES	24

#define BRANCHES	" if else elif switch case try except match ? "
#define OTHER_CONTROL	" for while do def lambda class goto return "
/* These functions and methods never change a list. */
#define READERS		" len sizeof print repr str enumerate zip sum min max count index items keys values get size length "

/* What an open bracket begins. */
enum role { GROUP_LIST, GROUP_BLOCK, GROUP_SUBSCRIPT, GROUP_UPLOAD, GROUP_READER, GROUP_CALL };

struct group {
	enum role kind;
	struct token open, before, earlier;
};

/* A pass over the tokens, with what surrounds the current one. */
struct walk {
	struct token token, before, earlier;
	struct group groups[MAX_DEPTH], *group;
	struct token target;	/* the name that this statement has assigned to so far, if any */
	struct token last_name;	/* outside any brackets */
};

/* The names through which a glyph that is being loaded may be reached. */
struct names {
	char each[MAX_NAMES][WORD_SIZE];
	unsigned int count;
};

static noreturn void refuse(const struct glyph_reader *reader, size_t line, const char *what)
{
	glyph_error(reader, line, "%s, so the glyph is not certain; give its rows with --rows", what);
}

static bool is_one_of(const char *text, const char *words)
{
	char word[WORD_SIZE + 2];

	snprintf(word, sizeof(word), " %s ", text);

	return strstr(words, word);
}

static bool is_word(const struct token *token)
{
	return token->kind == TOKEN_WORD && (isalpha(*token->text) || *token->text == '_');
}

static bool is_keyword(const struct token *token)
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

static void walk_start(struct walk *walk, const struct glyph_reader *reader)
{
	*walk = (struct walk) { .token = token_first(reader), .groups[0].kind = GROUP_BLOCK };
	walk->group = walk->groups;
}

/* Returns false at the end. A bracket counts as within its own group. */
static bool walk_on(struct walk *walk)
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

/* Whether @next ends the value that @last is the end of. */
static bool ends_value(const struct token *last, const struct token *next, bool in_brackets)
{
	return !next->kind || next->after_comma || next->kind == TOKEN_CLOSE ||
	       next->kind == TOKEN_ITEM || (!in_brackets && next->line > last->line);
}

/* Whether a value may start at @token: after a sign of assignment, a cast or a constructor. */
static bool starts_value(const struct token *earlier, const struct token *before,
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

static const struct found_glyph *loaded_within(const struct glyph_reader *reader, const char *from,
					       const char *to)
{
	for_each_found_glyph(glyph, reader)
		if (glyph->loaded && glyph->start >= from && glyph->start < to)
			return glyph;

	return NULL;
}

static bool has_conditional(const char *from, const char *to)
{
	static const char *const names[] = { "if", "ifdef", "ifndef", "elif", "else", "endif" };

	for (; (from = memchr(from, '\n', to - from)); from++)
		for (size_t i = 0; i < ARRAY_SIZE(names); i++)
			if (glyph_directive(from + 1, names[i]))
				return true;

	return false;
}

/* Every bracket around a glyph's rows must be a whole value: nothing is done to it. */
static void check_lists(const struct glyph_reader *reader)
{
	struct walk walk;

	for (walk_start(&walk, reader); walk_on(&walk);) {
		const struct group *group = walk.group;
		bool is_used;
		struct token next;

		if (walk.token.kind != TOKEN_CLOSE || group->kind == GROUP_BLOCK ||
		    group->kind == GROUP_UPLOAD || token_is(&walk.token, "-") ||
		    !loaded_within(reader, group->open.start, walk.token.start))
			continue;

		next = token_after(walk.token);
		is_used = walk.target.kind || group[-1].kind != GROUP_BLOCK;
		if (group->kind != GROUP_LIST && is_used)
			refuse(reader, group->open.line, "a function is applied to this list");
		if (!starts_value(&group->earlier, &group->before, &group->open) ||
		    !ends_value(&walk.token, &next, group[-1].kind != GROUP_BLOCK))
			refuse(reader, walk.token.line, "this list is part of an expression");
		if (has_conditional(group->open.start, walk.token.start) &&
		    token_after(group->open).kind == TOKEN_WORD)
			refuse(reader, group->open.line, "some of these rows depend on an #if");
	}
}

static void add_name(const struct glyph_reader *reader, struct names *names,
		     const struct token *name)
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

static bool is_in_upload(const struct walk *walk)
{
	const struct group *group = walk->group;

	while (group->kind == GROUP_LIST)
		group--;

	return group->kind == GROUP_UPLOAD;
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

static unsigned int indent_of(const struct glyph_reader *reader, const char **at)
{
	while (*at > reader->source && (*at)[-1] != '\n')
		--*at;

	return strspn(*at, " \t");
}

/* Whether the program always runs from the line of @from straight on to @to. */
static bool runs_straight(const struct glyph_reader *reader, const struct token *from,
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

static void check_name(const struct glyph_reader *reader, struct names *names, const char *name)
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

/*
 * Where a call uploads something that was not found, a glyph may reach it under another name.
 * That is the last name among its arguments.
 */
static void add_unknown_arguments(const struct glyph_reader *reader, struct names *names)
{
	struct token name = {};
	struct walk walk;

	for (walk_start(&walk, reader); walk_on(&walk);) {
		if (!is_in_upload(&walk))
			continue;

		if (walk.group->kind == GROUP_UPLOAD &&
		    (walk.token.kind == TOKEN_OPEN ||
		     (walk.token.after_comma && walk.token.kind != TOKEN_CLOSE)))
			name.kind = TOKEN_END;
		if (is_word(&walk.token) && !glyph_is_row(&walk.token))
			name = walk.token;
		if (walk.group->kind == GROUP_UPLOAD && walk.token.kind == TOKEN_CLOSE && name.kind)
			add_name(reader, names, &name);
	}
}

/* Two glyphs for one slot are frames of an animation, unless the program chooses between them. */
static void check_uploads(const struct glyph_reader *reader)
{
	struct token last = {};
	struct walk walk;

	for (walk_start(&walk, reader); walk_on(&walk);) {
		if (walk.token.kind != TOKEN_OPEN || walk.group->kind != GROUP_UPLOAD)
			continue;
		if (last.kind && !runs_straight(reader, &last, &walk.token, BRANCHES))
			refuse(reader, reader->ambiguous_line,
			       "which glyph this slot gets depends on how the program runs");
		last = walk.token;
	}
}

/* Exits unless each glyph that was loaded is certain. @was_picked is for one chosen by its name. */
void glyph_require_certain(const struct glyph_reader *reader, bool was_picked)
{
	struct names names = {};
	bool all_called = true;

	check_lists(reader);
	if (reader->ambiguous_line)
		check_uploads(reader);

	for_each_found_glyph(glyph, reader) {
		struct token owner = { .kind = TOKEN_WORD };

		if (!glyph->loaded)
			continue;
		all_called &= glyph->called;
		strscpy(owner.text, glyph->owner);
		if (is_word(&owner) && !glyph->keyed)
			add_name(reader, &names, &owner);
	}
	if (!was_picked && !all_called && reader->unresolved)
		add_unknown_arguments(reader, &names);

	for (unsigned int i = 0; i < names.count; i++)
		check_name(reader, &names, names.each[i]);
}
