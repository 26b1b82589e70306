/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The reader of plain glyph files, which are lists of rows. The text is gone over a few
 * times, a token at a time, so that a large file needs little more memory than its size.
 */
#ifndef LCDCTL_GLYPH_READER_H
#define LCDCTL_GLYPH_READER_H

#include <setjmp.h>

#include "base/base.h"

#define DOTS_IN_ROW	5
#define MAX_GLYPHS_FOUND	1024
#define MAX_TOKENS	100000	/* in a list of rows, or in a call */
#define WORD_SIZE	40
#define COMPUTED_LIST	'\1'	/* an opening bracket that program/simplify.c has written */

enum token_kind {
	TOKEN_END,
	TOKEN_WORD,	/* a name, a number, a drawn row, or one sign such as "=" */
	TOKEN_STRING,	/* without its quotes */
	TOKEN_OPEN,	/* a bracket; also the start of a bytes literal or of a YAML list of rows */
	TOKEN_CLOSE,
	TOKEN_ITEM,	/* the dash of any other YAML list */
};

/* The position in the text, and the state of the syntax there. */
struct lexer {
	const struct glyph_reader *reader;
	const char *at;
	const char *bytes_end;	/* within a bytes literal, its closing quote */
	size_t line;
	bool line_started;
	bool in_define;
	bool equals_is_next;	/* the name in "#define NAME {" was just read */
	bool in_list;		/* of YAML, with a bare word in each item */
};

struct token {
	enum token_kind kind;
	char text[WORD_SIZE];
	const char *start;
	size_t line;
	bool after_comma;
	bool in_define;		/* in a #define, which matters only for slot numbers */
	bool defines;		/* it is the "=" that stands for a #define of a list */
	struct lexer rest;
};

/* How likely a list is to be a glyph. Without --name, only the file's best lists are loaded. */
enum confidence { TOO_WIDE, DOUBTFUL, CERTAIN };

struct found_glyph {
	u8 rows[GPIOLCD_HEIGHT_5X10];
	u8 height;
	size_t first_line;
	size_t last_line;
	const char *start;		/* of its first row */
	char name[WORD_SIZE + 8];	/* its key or its owner, for the user */
	char owner[WORD_SIZE];		/* the name that it is assigned to, or empty */
	const char *assigned;		/* where that name stands */
	bool keyed;			/* the owner is a key, and no variable */
	enum confidence confidence;
	bool plain;			/* nothing but its numbers says that it is a glyph */
	bool evident;			/* its type, its digits or a call says that it is one */
	bool wide_type;			/* it is declared with a type wider than a byte */
	bool called;			/* a call uploads it */
	bool loaded;			/* it has been put in a slot */
	u8 slots;			/* a bit for each slot that the file gives it */
};

struct glyph_reader {
	const char *name;
	char *source;
	bool bare_hex;			/* the file has a row such as 0E */
	void *arguments;		/* a tsearch() tree of the words in calls that upload */
	bool has_positions;
	struct found_glyph *found;
	unsigned int count;
	bool unresolved;		/* a call uploads something that was not found */
	size_t unknown_slot_line;		/* of a call whose slot is not known, or 0 */
	size_t ambiguous_line;		/* of one that gives a slot a second glyph, or 0 */
	bool is_program;
	bool anywhere;			/* none was found, so any list of that shape counts */
	/* With --list and --name, a wrong list is a warning, and reading resumes at @next_list. */
	bool browsing;
	jmp_buf *next_list;
};

#define for_each_found_glyph(glyph, reader)						\
	for (struct found_glyph *glyph = (reader)->found;				\
	     glyph < (reader)->found + (reader)->count; glyph++)

/* tokens.c */
struct token token_first(const struct glyph_reader *reader);
void token_read(struct token *token);
void token_advance(struct token *token);
struct token token_after(struct token token);
struct token *tokens_gather(struct token token, const char *end, size_t *count);
bool token_is(const struct token *token, const char *text);
noreturn void glyph_error(const struct glyph_reader *reader, size_t line, const char *format, ...)
	__attribute__((format(printf, 3, 4)));

/* rows.c */
bool glyph_is_row(const struct token *token);
bool glyph_is_byte(const struct token *token);
bool glyph_is_picture(const struct token *token);
bool glyph_is_bare_hex(const struct token *token);
bool glyph_length_fits(size_t rows);
void glyph_row_print(u8 row);
void glyph_print(const u8 *rows, unsigned int height);

#define ROWS_PADDED	1	/* a short glyph is filled up with blank rows */
#define ROWS_MASKED	2	/* as the chip does, ignore the top three bits of a byte */
void glyph_read_rows(struct glyph_reader *reader, struct token open, const char *end,
		     unsigned int flags);

#endif
