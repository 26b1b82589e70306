/* SPDX-License-Identifier: GPL-2.0-only */
/* What the checks for a certain glyph share. This is private to certain.c and uses.c. */
#ifndef LCDCTL_GLYPH_WALK_H
#define LCDCTL_GLYPH_WALK_H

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

/* walk.c: the statements, brackets and values that a program's tokens form */
noreturn void refuse(const struct glyph_reader *reader, size_t line, const char *what);
bool is_one_of(const char *text, const char *words);
bool is_word(const struct token *token);
bool is_keyword(const struct token *token);
void walk_start(struct walk *walk, const struct glyph_reader *reader);
bool walk_on(struct walk *walk);
bool is_in_upload(const struct walk *walk);
bool ends_value(const struct token *last, const struct token *next, bool in_brackets);
bool starts_value(const struct token *earlier, const struct token *before,
		  const struct token *token);
bool has_conditional(const char *from, const char *to);
unsigned int indent_of(const struct glyph_reader *reader, const char **at);
bool runs_straight(const struct glyph_reader *reader, const struct token *from,
		   const struct token *to, const char *controls);

/* uses.c: what a program does with the names of a glyph */
void add_name(const struct glyph_reader *reader, struct names *names, const struct token *name);
void check_name(const struct glyph_reader *reader, struct names *names, const char *name);

#endif
