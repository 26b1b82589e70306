// SPDX-License-Identifier: GPL-2.0-only
/*
 * The reader does not run a program. So a glyph is accepted only where nothing can come between the
 * list in the source and the call that uploads it: no operator, no function, no change in place,
 * and no choice between two values. Each check allows a few forms, and refuses the rest.
 */
#include <linux/string.h>

#include "glyph/program/walk.h"

static const struct found_glyph *loaded_within(const struct glyph_reader *reader, const char *from,
					       const char *to)
{
	for_each_found_glyph(glyph, reader)
		if (glyph->loaded && glyph->start >= from && glyph->start < to)
			return glyph;

	return NULL;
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
