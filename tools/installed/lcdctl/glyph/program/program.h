/* SPDX-License-Identifier: GPL-2.0-only */
/* Finds glyphs, and the slots that they are given, in the source of a program or in YAML. */
#ifndef LCDCTL_GLYPH_PROGRAM_H
#define LCDCTL_GLYPH_PROGRAM_H

#include "glyph/plain/reader.h"

/* lists.c: what stands before a list, and whether it is a glyph */
struct context {
	struct token name;	/* a TOKEN_END if there is none */
	struct token key;	/* the innermost, or likewise */
	bool keyed;		/* the name is a key */
	bool bytes;		/* it is declared or made as bytes */
	bool typed;		/* another word stands before its name */
	bool integers;		/* and that is a wider type, or a struct */
	bool declared;		/* as a glyph's number of bytes, or within a call that takes one */
	bool uploaded;		/* it or its name is handed to such a call */
	bool in_call;
	bool guessed;		/* it is in a #define, or where few languages have lists */
	unsigned int depth;
};

bool glyph_is_collection(const struct token *callee);
struct token glyph_read_list(struct glyph_reader *reader, struct token open,
			     struct context context);
struct token glyph_read_elements(struct glyph_reader *reader, struct token open,
				 struct context context);

/* simplify.c */
const char *glyph_directive(const char *line, const char *name);
void glyph_simplify(struct glyph_reader *reader);

/* certain.c */
void glyph_require_certain(const struct glyph_reader *reader, bool was_picked);

/* program.c */
bool glyph_prescan(struct glyph_reader *reader);
void glyph_read_program(struct glyph_reader *reader);

/* slots.c */
bool glyph_is_upload(const struct token *name, const struct token *next);
void glyph_note_arguments(struct glyph_reader *reader, struct token open);
bool glyph_is_uploaded(const struct glyph_reader *reader, const struct token *name);
size_t glyph_find_use(const struct glyph_reader *reader, const struct found_glyph *glyph);
void glyph_find_slots(struct glyph_reader *reader);

#endif
