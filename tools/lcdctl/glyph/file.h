/* SPDX-License-Identifier: GPL-2.0-only */
/* The parts of the reader of glyph files. lcdctl(1) describes what it takes. */
#ifndef LCDCTL_GLYPH_FILE_H
#define LCDCTL_GLYPH_FILE_H

#include "input/input.h"

#define DOTS_IN_ROW	5
#define MOST_FOUND	256

enum token_kind {
	TOKEN_END,
	TOKEN_WORD,	/* a name, a number, a drawn row, or one sign such as "=" */
	TOKEN_STRING,	/* without its quotes */
	TOKEN_OPEN,	/* a bracket; also the start of a bytes literal or of a YAML list of rows */
	TOKEN_CLOSE,
	TOKEN_ITEM,	/* the dash of any other YAML list */
};

struct token {
	enum token_kind kind;
	char text[40];
	size_t line;
	bool after_comma;
	bool in_define;		/* in a #define, which matters only for slot numbers */
	size_t span;		/* from a bracket to the one that closes it; 0 if none does */
};

struct found_glyph {
	u8 rows[GPIOLCD_HEIGHT_5X10];
	u8 height;
	size_t first_line;
	size_t last_line;
	const struct token *start;	/* its first row */
	const struct token *owner;	/* the name that it is assigned to, or NULL */
	bool doubtful;			/* it may as well be a list of something else */
	u8 slots;			/* a bit for each slot that the file gives it */
};

struct glyph_reader {
	const struct text *text;
	struct token *tokens;	/* a TOKEN_END stands before the first and after the last */
	struct token *defines;
	struct found_glyph found[MOST_FOUND];
	unsigned int count;
	/* Why the file's own slots cannot be followed, or NULL. */
	const char *ambiguity;
	size_t ambiguous_line;
};

/* A run of tokens, of which the brackets only group the rows. */
struct row_list {
	const struct token *first;
	const struct token *end;
	bool padded;		/* a short glyph is filled up with blank rows */
};

/* tokens.c */
void glyph_tokenize(struct glyph_reader *r);
bool token_is(const struct token *token, const char *text);
noreturn void glyph_error(const struct glyph_reader *r, size_t line, const char *format, ...)
	__attribute__((format(printf, 3, 4)));

/* rows.c */
bool glyph_is_row(const struct token *token);
bool glyph_is_picture(const struct token *token);
bool glyph_length_fits(size_t rows);
void glyph_read_rows(struct glyph_reader *r, struct row_list list);

/* program.c */
bool glyph_is_program(const struct glyph_reader *r);
void glyph_read_program(struct glyph_reader *r);

/* slots.c */
bool glyph_is_upload(const struct token *name);
bool glyph_is_uploaded(const struct glyph_reader *r, const struct token *name);
void glyph_find_slots(struct glyph_reader *r);

#endif
