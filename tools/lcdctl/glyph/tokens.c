// SPDX-License-Identifier: GPL-2.0-only
/* Splits a glyph file into words and brackets, as far as C, Python and YAML agree. */
#include <ctype.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "glyph/file.h"

#define SEPARATORS	" \t\n,;{}[]()"
#define SIGNS		"=:+&*<>|!/\"'"

struct lexer {
	struct glyph_reader *reader;
	struct token *tokens;
	size_t count;
	size_t room;
	size_t line;
	bool after_comma;
	bool in_define;
	bool in_list;		/* of YAML, with a bare word in each item */
};

void glyph_error(const struct glyph_reader *r, size_t line, const char *format, ...)
{
	char cause[256];
	va_list values;

	va_start(values, format);
	vsnprintf(cause, sizeof(cause), format, values);
	va_end(values);
	text_error(&(struct text) { .name = r->text->name, .lines_before = line - 1 }, 0, "%s",
		   cause);
}

bool token_is(const struct token *token, const char *text)
{
	return token->kind != TOKEN_STRING && !strcmp(token->text, text);
}

static void add(struct lexer *l, enum token_kind kind, const char *text, size_t length)
{
	struct token *token;

	if (l->count == l->room) {
		l->room = 2 * l->room + 64;
		l->tokens = resize(l->tokens, l->room, sizeof(*l->tokens));
	}
	token = &l->tokens[l->count++];
	*token = (struct token) {
		.kind = kind, .line = l->line, .after_comma = l->after_comma,
		.in_define = l->in_define,
	};
	memcpy(token->text, text, length < sizeof(token->text) ? length : sizeof(token->text) - 1);
	l->after_comma = false;
}

/* A '#' starts a comment unless it starts a drawn row, even one with a slip of the pen. */
static bool starts_comment(const char *at)
{
	size_t length = strcspn(at, SEPARATORS), dots = 0;

	if (*at != '#')
		return !strncmp(at, "//", 2);

	for (size_t i = 0; i < length; i++)
		dots += at[i] == '#' || at[i] == '.';
	if (length == DOTS_IN_ROW)
		return dots < 3;

	/* A wrong number of dots is a slip only if no words follow. */
	return length == 1 || dots < length ||
	       !strchr("#.\n", at[length + strspn(at + length, " ")]);
}

static const char *skip_to(struct lexer *l, const char *at, const char *mark)
{
	const char *end = strstr(at + strlen(mark), mark);

	if (!end)
		glyph_error(l->reader, l->line, "this comment never ends");
	for (; at < end; at++)
		l->line += *at == '\n';

	return end + strlen(mark);
}

/* Returns the closing quote, or NULL if the line has none: then it is an apostrophe. */
static const char *string_end(const char *open)
{
	for (const char *at = open + 1; *at && *at != '\n'; at += 1 + (at[0] == '\\' && at[1]))
		if (*at == *open)
			return at;

	return NULL;
}

static int next_byte(const char **at)
{
	static const char letters[] = "abtnvfr";
	const char *start = *at;
	bool hex = start[1] == 'x';
	char *digits, *end;
	int byte;

	*at += *start == '\\' ? 2 : 1;
	if (*start != '\\')
		return *start;
	if (!hex && !isdigit(start[1]))
		return strchr(letters, start[1]) ? '\a' + strchr(letters, start[1]) - letters :
						   start[1];

	digits = strndupa(start + 1 + hex, hex ? 2 : 3);
	byte = isxdigit(*digits) ? strtol(digits, &end, hex ? 16 : 8) : -1;
	if (byte >= 0 && end > digits)
		*at = start + 1 + hex + (end - digits);

	return byte & 0xff;
}

/* A string that starts with a byte by number is a list of numbers. */
static const char *add_string(struct lexer *l, const char *at, const char *end)
{
	char number[8];

	if (at[1] != '\\' || (at[2] != 'x' && !isdigit(at[2]))) {
		add(l, TOKEN_STRING, at + 1, end - at - 1);
		return end + 1;
	}

	add(l, TOKEN_OPEN, "\"", 1);
	for (at++; at < end;)
		add(l, TOKEN_WORD, number, sprintf(number, "%#x", next_byte(&at)));
	add(l, TOKEN_CLOSE, "\"", 1);

	return end + 1;
}

static const char *add_word(struct lexer *l, const char *at)
{
	bool drawn = *at == '#' || *at == '.';
	size_t length = strcspn(at, drawn ? SEPARATORS "/" : SEPARATORS SIGNS "#") ?: 1;

	add(l, TOKEN_WORD, at, length);

	return at + length;
}

/* At the first sign of a line. A YAML list of bare words becomes a list in brackets. */
static const char *start_line(struct lexer *l, const char *at)
{
	bool item = at[0] == '-' && at[1] == ' ';
	bool bare = item && !strchr(":[{", at[strcspn(at, ":[{#\n")] ?: '\n');

	if (l->in_list && !bare && !starts_comment(at))
		add(l, TOKEN_CLOSE, "-", 1);
	if (!l->in_list && item)
		add(l, bare ? TOKEN_OPEN : TOKEN_ITEM, "-", 1);
	else if (item && !bare)
		add(l, TOKEN_ITEM, "-", 1);
	if (!starts_comment(at))
		l->in_list = bare;

	return at + item;
}

static const char *next_token(struct lexer *l, const char *at)
{
	const char *quote = at + (at[0] == 'b' && (at[1] == '"' || at[1] == '\''));

	if (strchr(" \t,;", *at)) {
		l->after_comma |= *at == ',' || *at == ';';
		return at + 1;
	}
	if (!strncmp(at, "#define", 7)) {
		l->in_define = true;
		return at + 7;
	}
	if (starts_comment(at))
		return strchrnul(at, '\n');
	if (!strncmp(at, "/*", 2))
		return skip_to(l, at, "*/");
	if (!strncmp(at, "\"\"\"", 3) || !strncmp(at, "'''", 3))
		return skip_to(l, at, *at == '"' ? "\"\"\"" : "'''");
	if ((*quote == '"' || *quote == '\'') && string_end(quote))
		return add_string(l, quote, string_end(quote));
	if (!strchr("{[()]}", *at))
		return add_word(l, at);

	add(l, strchr("{[(", *at) ? TOKEN_OPEN : TOKEN_CLOSE, at, 1);

	return at + 1;
}

/* Move the tokens of each #define to a list of their own, and pair the brackets of the rest. */
static void sort_out(struct glyph_reader *r, struct token *all, size_t count)
{
	size_t *opens = resize(NULL, count, sizeof(*opens)), depth = 0, kept = 0, defined = 0;

	r->defines = resize(NULL, count, sizeof(*all));
	for (size_t i = 0; i < count; i++) {
		if (all[i].in_define) {
			r->defines[defined++] = all[i];
			continue;
		}
		all[kept] = all[i];
		if (all[kept].kind == TOKEN_OPEN)
			opens[depth++] = kept;
		if (all[kept].kind == TOKEN_CLOSE && depth) {
			depth--;
			all[opens[depth]].span = kept - opens[depth];
		}
		kept++;
	}
	r->defines[defined] = all[0];
	r->tokens = all + 1;
	free(opens);
}

void glyph_tokenize(struct glyph_reader *r)
{
	char *source = resize(NULL, r->text->length + 1, 1);
	struct lexer l = { .reader = r, .line = 1 };
	bool line_started = false;

	for (size_t i = 0; i < r->text->length; i++) {
		u32 c = r->text->chars[i] == 0xa0 ? ' ' : r->text->chars[i];

		source[i] = c == '\n' || c == '\t' || (c >= ' ' && c <= '~') ? c : '?';
	}
	source[r->text->length] = '\0';

	add(&l, TOKEN_END, "", 0);
	for (const char *at = source; *at;) {
		if (*at == '\n') {
			l.line++;
			l.in_define = false;
			line_started = false;
			at++;
		} else if (!line_started && *at != ' ' && *at != '\t') {
			line_started = true;
			at = start_line(&l, at);
		} else {
			at = next_token(&l, at);
		}
	}
	l.in_define = false;
	if (l.in_list)
		add(&l, TOKEN_CLOSE, "-", 1);
	add(&l, TOKEN_END, "", 0);

	sort_out(r, l.tokens, l.count);
	free(source);
}
