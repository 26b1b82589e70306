// SPDX-License-Identifier: GPL-2.0-only
/* Reads a glyph file, and puts its glyphs in slots. */
#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "glyph/file.h"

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
		if (!r->found[i].owner || token_is(r->found[i].owner + 1, ":") ||
		    r->count > GPIOLCD_SLOTS)
			glyph_error(r, r->ambiguous_line, "%s; keep only the glyphs that you want",
				    r->ambiguity);
		r->found[i].slots = 0;
	}
	warnx("%s:%zu: %s; loading the glyphs in the order of the file instead", r->text->name,
	      r->ambiguous_line, r->ambiguity);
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
			warnx("%s:%zu: no slot is left for this glyph, which the file does not use",
			      r->text->name, found->first_line);
		else
			glyph_error(r, r->found[r->count - 1].last_line,
				    "%u glyphs do not fit from slot %u on", r->count, first_slot);
	}
}

struct glyph_file glyphs_parse(const struct text *text, unsigned int first_slot)
{
	struct glyph_reader r = { .text = text };
	struct glyph_file file = {};
	struct row_list all = {};

	glyph_tokenize(&r);
	if (glyph_is_program(&r)) {
		glyph_read_program(&r);
		glyph_find_slots(&r);
	} else {
		for (all.first = r.tokens, all.end = r.tokens; all.end->kind;)
			all.end++;
		glyph_read_rows(&r, all);
	}

	if (r.ambiguity)
		resolve_ambiguity(&r);
	place_others(&file, &r, first_slot, place_named(&file, &r, first_slot));
	free(r.tokens - 1);
	free(r.defines);

	return file;
}
