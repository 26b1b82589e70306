// SPDX-License-Identifier: GPL-2.0-only
/* Reads a glyph file, chooses among its glyphs, and puts them in slots or lists them. */
#include <stdlib.h>
#include <string.h>

#include "glyph/load.h"
#include "glyph/program/program.h"

#define LARGEST_FILE	(16 << 20)
#define MOST_NOTICES	8
#define AMBIGUOUS	"this gives a slot a second glyph"
#define IN_ORDER	"loading the glyphs in the order of the file instead"
#define PICK_ONE	"\"lcdctl glyph --list FILE\" shows them, and --name NAME loads one"

/* Returns a bit for each slot that the glyph takes. */
static unsigned int place(struct glyph_file *file, const struct glyph_reader *r,
			  const struct found_glyph *found, unsigned int slot)
{
	bool tall = found->height == GPIOLCD_HEIGHT_5X10;
	unsigned int index = file->glyphs.count++;

	if (tall && slot % 2)
		glyph_error(r, found->last_line,
			    "these rows make a 5x10 glyph, which needs an even slot");

	file->glyphs.glyphs[index].slot = slot;
	file->glyphs.glyphs[index].height = found->height;
	memcpy(file->glyphs.glyphs[index].rows, found->rows, found->height);
	file->first_line[index] = found->first_line;
	file->last_line[index] = found->last_line;

	return (tall ? 3 : 1) << slot;
}

/*
 * A program that only assigns its glyphs has always loaded in the order of the
 * file, and still does. For any other, there is nothing to go by.
 */
static void resolve_ambiguity(struct glyph_reader *r)
{
	for (unsigned int i = 0; i < r->count; i++) {
		if (!*r->found[i].owner || r->found[i].keyed || r->count > GPIOLCD_SLOTS)
			glyph_error(r, r->ambiguous_line, AMBIGUOUS "; " PICK_ONE);
		r->found[i].slots = 0;
	}
	warning("%s:%zu: " AMBIGUOUS "; " IN_ORDER, r->name, r->ambiguous_line);
}

static unsigned int place_named(struct glyph_file *file, const struct glyph_reader *r,
				unsigned int first_slot)
{
	unsigned int taken = 0;

	for (unsigned int slot = 0; slot < GPIOLCD_SLOTS; slot++) {
		for (const struct found_glyph *found = r->found; found < r->found + r->count;
		     found++) {
			if (!(found->slots & 1 << slot))
				continue;
			if (first_slot + slot >= GPIOLCD_SLOTS || taken & 1 << (first_slot + slot))
				glyph_error(r, found->first_line,
					    "this is for slot %u, which does not fit from slot %u on",
					    slot, first_slot);
			taken |= place(file, r, found, first_slot + slot);
		}
	}

	return taken;
}

/* Glyphs that the file gives no slot take the free ones, or stay out if it uses others. */
static void place_others(struct glyph_file *file, const struct glyph_reader *r,
			 unsigned int slot, unsigned int taken)
{
	unsigned int first_slot = slot;
	bool some_named = taken;

	for (const struct found_glyph *found = r->found; found < r->found + r->count; found++) {
		if (found->slots)
			continue;
		while (taken & (found->height == GPIOLCD_HEIGHT_5X10 ? 3 : 1) << slot)
			slot++;

		if (slot < GPIOLCD_SLOTS)
			taken |= place(file, r, found, slot);
		else if (some_named)
			warning("%s:%zu: no slot is left for this glyph, which the file does not use",
			      r->name, found->first_line);
		else
			glyph_error(r, r->found[r->count - 1].last_line,
				    "%u glyphs do not fit from slot %u on; " PICK_ONE, r->count,
				    first_slot);
	}
}

/* Only ASCII matters to the reader, so a character takes one byte. Closes the input. */
static char *read_source(struct input *input)
{
	char *source = NULL;
	size_t length = 0;

	input->text.forgiving = true;
	while (input_next(input)) {
		if (length + input->text.length > LARGEST_FILE)
			fail(EXIT_INPUT, "%s: larger than %d MiB", input->text.name,
			     LARGEST_FILE >> 20);
		source = resize(source, length + input->text.length + 1, 1);
		for (const u32 *c = input->text.chars; *c; c++)
			source[length++] = *c == '\n' || *c == '\t' || (*c >= ' ' && *c <= '~') ?
					   *c : *c == 0xa0 ? ' ' : '?';
		source[length] = '\0';
	}
	input_close(input);

	return source;
}

/* Glyphs that share a name are told apart as in a[0], and those without one by their number. */
static void complete_names(struct glyph_reader *r)
{
	for (unsigned int i = 0; i < r->count; i++) {
		char *name = strdupa(r->found[i].name);
		unsigned int sharing = 0, index = 0;

		for (unsigned int other = i; other < r->count; other++)
			sharing += !strcmp(r->found[other].name, name);
		for (unsigned int other = i; other < r->count && *name && sharing > 1; other++)
			if (!strcmp(r->found[other].name, name))
				sprintf(r->found[other].name, "%s[%u]", name, index++);
		if (!*name)
			sprintf(r->found[i].name, "%u", i + 1);
	}
}

static struct glyph_reader *find_glyphs(struct input *input, bool browsing)
{
	static struct glyph_reader r;

	r = (struct glyph_reader) { .name = input->text.name, .browsing = browsing };
	r.source = read_source(input);
	r.found = resize(NULL, MOST_FOUND, sizeof(*r.found));
	if (glyph_survey(&r))
		glyph_read_program(&r);
	else
		glyph_read_rows(&r, token_first(&r), NULL, 0);
	r.anywhere = !r.count;
	if (r.anywhere)
		glyph_read_program(&r);
	complete_names(&r);

	return &r;
}

static void require_glyphs(const struct glyph_reader *r)
{
	if (!r->count)
		glyph_error(r, token_after(token_first(r)).line,
			    "no glyph here: that is a list of 7 or 8 numbers up to 31, in brackets");
}

/* Keep those that are at least this sure, and mention the others. */
static void keep_from(struct glyph_reader *r, enum belief least)
{
	unsigned int kept = 0;

	for (unsigned int i = 0; i < r->count; i++) {
		const struct found_glyph *glyph = &r->found[i];

		if (glyph->belief >= least)
			r->found[kept++] = *glyph;
		else if (i - kept < MOST_NOTICES)
			warning("%s:%zu: passing over this list, which %s; --name '%s' loads it",
			      r->name, glyph->first_line, glyph->belief == TOO_WIDE ?
			      "is wider than five dots" : "may be no glyph", glyph->name);
	}
	r->count = kept;
}

/* A list of plain numbers may be anything, if the file has better ways to mark its glyphs. */
static bool is_outranked(const struct glyph_reader *r, const struct found_glyph *glyph)
{
	bool some_called = false, some_evident = false;

	for (unsigned int i = 0; i < r->count; i++) {
		some_called |= r->found[i].called;
		some_evident |= r->found[i].evident;
	}
	if (glyph->called || !glyph->plain)
		return false;

	return some_called ? !r->unresolved : some_evident && glyph->wide_type;
}

static void choose(struct glyph_reader *r)
{
	bool sure = false;

	if (r->anywhere && r->count)
		glyph_error(r, r->found->first_line,
			    "nothing says that this is a glyph; " PICK_ONE);
	for (unsigned int i = 0; i < r->count; i++)
		sure |= r->found[i].belief == SURE;
	keep_from(r, sure ? SURE : DOUBTFUL);
	require_glyphs(r);

	glyph_find_slots(r);
	for (struct found_glyph *glyph = r->found; glyph < r->found + r->count; glyph++)
		glyph->belief = is_outranked(r, glyph) ? DOUBTFUL : SURE;
	keep_from(r, SURE);
}

/*
 * A list is loaded in silence only if two things are known. It is a glyph: the file says so, or has
 * no other list. And its slot is right: the file gives it one, or never names it again. Whatever the
 * reader has not understood fails one of these tests, and so gets a notice.
 */
static void report_doubts(struct glyph_reader *r)
{
	unsigned int unplaced = 0;

	for (const struct found_glyph *glyph = r->found; glyph < r->found + r->count; glyph++) {
		if (glyph->slots || ++unplaced > GPIOLCD_SLOTS)
			continue;
		if (!glyph->evident && !glyph->called && r->count > 1)
			warning("%s:%zu: taking this list for a glyph, by its shape alone", r->name,
				glyph->first_line);
		if (!r->unsure_line)
			r->unsure_line = glyph_find_use(r, glyph);
	}

	if (r->ambiguous_line)
		resolve_ambiguity(r);
	else if (r->unsure_line)
		warning("%s:%zu: which slot this gives a glyph is not known; " IN_ORDER "; " PICK_ONE,
			r->name, r->unsure_line);
}

/* A name without an index means all the glyphs that share it. */
static void choose_by_name(struct glyph_reader *r, const char *name)
{
	unsigned int kept = 0;

	for (const struct found_glyph *glyph = r->found; glyph < r->found + r->count; glyph++)
		if (starts_with(glyph->name, name) && strchr("[", glyph->name[strlen(name)]))
			r->found[kept++] = *glyph;
	r->count = kept;
	if (!kept)
		fail(EXIT_INPUT, "%s: no glyph is named \"%s\"; \"lcdctl glyph --list FILE\" has the names",
		     r->name, name);
}

/* With a @name, just that glyph. Closes the input. */
struct glyph_file glyphs_parse(struct input *input, unsigned int first_slot, const char *name)
{
	struct glyph_reader *r = find_glyphs(input, name);
	struct glyph_file file = {};

	if (name) {
		choose_by_name(r, name);
	} else {
		choose(r);
		report_doubts(r);
	}
	place_others(&file, r, first_slot, place_named(&file, r, first_slot));

	return file;
}

void glyphs_list(struct input *input)
{
	const struct glyph_reader *r = find_glyphs(input, true);

	require_glyphs(r);
	for (const struct found_glyph *glyph = r->found; glyph < r->found + r->count; glyph++) {
		printf("%s# %s, line %zu\n", glyph == r->found ? "" : "\n", glyph->name,
		       glyph->first_line);
		glyph_print(glyph->rows, glyph->height);
	}
}
