// SPDX-License-Identifier: GPL-2.0-only
/* Reads a glyph file, chooses among its glyphs, and puts them in slots or lists them. */
#include <stdlib.h>
#include <string.h>

#include "glyph/load.h"
#include "glyph/program/program.h"

#define MAX_FILE_SIZE	(16 << 20)
#define MAX_WARNINGS	8
#define NO_BREAK_SPACE	0xa0
#define AMBIGUOUS	"this gives a slot a second glyph"
#define IN_ORDER	"loading the glyphs in the order of the file instead"
#define PICK_ONE	"\"lcdctl glyph --list FILE\" shows them, and --name NAME loads one"

/* Puts a glyph in @slot. Returns a bit for each slot that it takes; a 5x10 glyph takes two. */
static unsigned int add_to_slot(struct glyph_file *file, const struct glyph_reader *reader,
				struct found_glyph *found, unsigned int slot)
{
	bool tall = found->height == GPIOLCD_HEIGHT_5X10;
	unsigned int index = file->glyphs.count++;

	if (tall && slot % 2)
		glyph_error(reader, found->last_line,
			    "these rows make a 5x10 glyph, which needs an even slot");

	found->loaded = true;
	file->glyphs.glyphs[index].slot = slot;
	file->glyphs.glyphs[index].height = found->height;
	memcpy(file->glyphs.glyphs[index].rows, found->rows, found->height);
	file->first_line[index] = found->first_line;
	file->last_line[index] = found->last_line;

	return (tall ? 3 : 1) << slot;
}

/*
 * Handles a file that gives one slot two glyphs. If all its glyphs are in variables and fit, they
 * are loaded in the order of the file, as released formats were. Otherwise this exits.
 */
static void resolve_ambiguity(struct glyph_reader *reader)
{
	for (unsigned int i = 0; i < reader->count; i++) {
		if (!*reader->found[i].owner || reader->found[i].keyed ||
		    reader->count > GPIOLCD_SLOTS)
			glyph_error(reader, reader->ambiguous_line, AMBIGUOUS "; " PICK_ONE);
		reader->found[i].slots = 0;
	}
	warning("%s:%zu: " AMBIGUOUS "; " IN_ORDER, reader->name, reader->ambiguous_line);
}

static unsigned int place_named(struct glyph_file *file, const struct glyph_reader *reader,
				unsigned int first_slot)
{
	unsigned int taken = 0;

	for (unsigned int slot = 0; slot < GPIOLCD_SLOTS; slot++) {
		for_each_found_glyph(found, reader) {
			if (!(found->slots & 1 << slot))
				continue;
			if (first_slot + slot >= GPIOLCD_SLOTS || taken & 1 << (first_slot + slot))
				glyph_error(reader, found->first_line,
					    "this is for slot %u, which does not fit from slot %u on",
					    slot, first_slot);
			taken |= add_to_slot(file, reader, found, first_slot + slot);
		}
	}

	return taken;
}

/*
 * Puts the glyphs that the file gives no slot into the free slots, from @slot on. If they do not
 * fit, that is an error, unless the file names slots for other glyphs.
 */
static void place_others(struct glyph_file *file, const struct glyph_reader *reader,
			 unsigned int slot, unsigned int taken)
{
	unsigned int first_slot = slot;
	bool some_named = taken;

	for_each_found_glyph(found, reader) {
		if (found->slots)
			continue;
		while (taken & (found->height == GPIOLCD_HEIGHT_5X10 ? 3 : 1) << slot)
			slot++;

		if (slot < GPIOLCD_SLOTS)
			taken |= add_to_slot(file, reader, found, slot);
		else if (some_named)
			warning("%s:%zu: no slot is left for this glyph, which the file does not use",
				reader->name, found->first_line);
		else
			glyph_error(reader, reader->found[reader->count - 1].last_line,
				    "%u glyphs do not fit from slot %u on; " PICK_ONE,
				    reader->count, first_slot);
	}
}

static char to_ascii(u32 c)
{
	if (c == '\n' || c == '\t' || (c >= ' ' && c <= '~'))
		return c;

	return c == NO_BREAK_SPACE ? ' ' : '?';
}

/* Only ASCII matters to the reader, so a character takes one byte. Closes the input. */
static char *read_source(struct input *input)
{
	char *source = NULL;
	size_t length = 0;

	input_read_as_stored(input);
	while (input_next(input)) {
		if (length + input->text.length > MAX_FILE_SIZE)
			fail(EXIT_INPUT, "%s: larger than %d MiB", input->text.name,
			     MAX_FILE_SIZE >> 20);
		source = resize(source, length + input->text.length + 1, 1);
		for (const u32 *c = input->text.chars; *c; c++)
			source[length++] = to_ascii(*c);
		source[length] = '\0';
	}
	input_close(input);

	return source;
}

/* Glyphs that share a name are told apart as in a[0], and those without one by their number. */
static void complete_names(struct glyph_reader *reader)
{
	for (unsigned int i = 0; i < reader->count; i++) {
		char *name = strdupa(reader->found[i].name);
		unsigned int sharing = 0, index = 0;

		for (unsigned int other = i; other < reader->count; other++)
			sharing += !strcmp(reader->found[other].name, name);
		for (unsigned int other = i; other < reader->count && *name && sharing > 1; other++)
			if (!strcmp(reader->found[other].name, name))
				sprintf(reader->found[other].name, "%s[%u]", name, index++);
		if (!*name)
			sprintf(reader->found[i].name, "%u", i + 1);
	}
}

static struct glyph_reader *find_glyphs(struct input *input, bool browsing)
{
	static struct glyph_reader reader;

	reader = (struct glyph_reader) { .name = input->text.name, .browsing = browsing };
	reader.source = read_source(input);
	reader.found = resize(NULL, MAX_GLYPHS_FOUND, sizeof(*reader.found));
	glyph_simplify(&reader);
	reader.is_program = glyph_prescan(&reader);
	if (reader.is_program)
		glyph_read_program(&reader);
	else
		glyph_read_rows(&reader, token_first(&reader), NULL, 0);
	reader.anywhere = !reader.count;
	if (reader.anywhere)
		glyph_read_program(&reader);
	complete_names(&reader);

	return &reader;
}

static void require_glyphs(const struct glyph_reader *reader)
{
	if (!reader->count)
		glyph_error(reader, token_after(token_first(reader)).line,
			    "no glyph here: that is a list of 7 or 8 numbers up to 31, in brackets");
}

/* Drops the lists whose confidence is below @min, with a warning for each. */
static void keep_at_least(struct glyph_reader *reader, enum confidence min)
{
	unsigned int kept = 0;

	for (unsigned int i = 0; i < reader->count; i++) {
		const struct found_glyph *glyph = &reader->found[i];
		const char *reason = glyph->confidence == TOO_WIDE ? "is wider than five dots" :
								     "may be no glyph";

		if (glyph->confidence >= min)
			reader->found[kept++] = *glyph;
		else if (i - kept < MAX_WARNINGS)
			warning("%s:%zu: passing over this list, which %s; --name '%s' loads it",
				reader->name, glyph->first_line, reason, glyph->name);
	}
	reader->count = kept;
}

/* A list of plain numbers is doubtful in a file that marks its other glyphs more clearly. */
static bool has_better_candidates(const struct glyph_reader *reader,
				  const struct found_glyph *glyph)
{
	bool some_called = false, some_evident = false;

	for (unsigned int i = 0; i < reader->count; i++) {
		some_called |= reader->found[i].called;
		some_evident |= reader->found[i].evident;
	}
	if (glyph->called || !glyph->plain)
		return false;

	return some_called ? !reader->unresolved : some_evident && glyph->wide_type;
}

static void choose_glyphs(struct glyph_reader *reader)
{
	bool any_certain = false;

	if (reader->anywhere && reader->count)
		glyph_error(reader, reader->found->first_line,
			    "nothing says that this is a glyph; " PICK_ONE);
	for (unsigned int i = 0; i < reader->count; i++)
		any_certain |= reader->found[i].confidence == CERTAIN;
	keep_at_least(reader, any_certain ? CERTAIN : DOUBTFUL);
	require_glyphs(reader);

	glyph_find_slots(reader);
	for_each_found_glyph(glyph, reader)
		glyph->confidence = has_better_candidates(reader, glyph) ? DOUBTFUL : CERTAIN;
	keep_at_least(reader, CERTAIN);
}

/*
 * A list is loaded without a warning only if two things are known. It is a glyph, because the file
 * says so or has no other list. And its slot is right, because the file gives it one or never
 * names it again. Code that the reader has not understood fails one of these tests.
 */
static void warn_of_guesses(struct glyph_reader *reader)
{
	unsigned int unplaced = 0;

	for_each_found_glyph(glyph, reader) {
		if (glyph->slots || ++unplaced > GPIOLCD_SLOTS)
			continue;
		if (!glyph->evident && !glyph->called && reader->count > 1)
			warning("%s:%zu: taking this list for a glyph, by its shape alone",
				reader->name, glyph->first_line);
		if (!reader->unknown_slot_line)
			reader->unknown_slot_line = glyph_find_use(reader, glyph);
	}

	if (reader->ambiguous_line)
		resolve_ambiguity(reader);
	else if (reader->unknown_slot_line)
		warning("%s:%zu: which slot this gives a glyph is not known; "
			IN_ORDER "; " PICK_ONE,
			reader->name, reader->unknown_slot_line);
}

/* A name without an index means all the glyphs that share it. */
static void choose_by_name(struct glyph_reader *reader, const char *name)
{
	unsigned int kept = 0;

	for_each_found_glyph(glyph, reader)
		if (starts_with(glyph->name, name) && strchr("[", glyph->name[strlen(name)]))
			reader->found[kept++] = *glyph;
	reader->count = kept;
	if (!kept)
		fail(EXIT_INPUT, "%s: no glyph is named \"%s\"; \"lcdctl glyph --list FILE\" has the names",
		     reader->name, name);
}

/*
 * Reads a glyph file, or only the glyph called @name if that is not NULL, and closes the input.
 * Returns its glyphs in slots from @first_slot on. Exits if the file is wrong.
 */
struct glyph_file glyphs_parse(struct input *input, unsigned int first_slot, const char *name)
{
	struct glyph_reader *reader = find_glyphs(input, name);
	struct glyph_file file = {};

	if (name) {
		choose_by_name(reader, name);
	} else {
		choose_glyphs(reader);
		warn_of_guesses(reader);
	}
	place_others(&file, reader, first_slot, place_named(&file, reader, first_slot));
	if (reader->is_program)
		glyph_require_certain(reader, name);

	return file;
}

/* Prints each glyph of a file with its name, and closes the input. */
void glyphs_list(struct input *input)
{
	const struct glyph_reader *reader = find_glyphs(input, true);

	require_glyphs(reader);
	for_each_found_glyph(glyph, reader) {
		printf("%s# %s, line %zu\n", glyph == reader->found ? "" : "\n", glyph->name,
		       glyph->first_line);
		glyph_print(glyph->rows, glyph->height);
	}
}
