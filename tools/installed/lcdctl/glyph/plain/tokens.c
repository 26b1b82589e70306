// SPDX-License-Identifier: GPL-2.0-only
/* Splits a glyph file into words and brackets, as far as C, Python and YAML agree. */
#include <ctype.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "glyph/plain/reader.h"

#define SEPARATORS	" \t\n,;{}[]()\1"
#define SIGNS		"=:+&*<>|!/\"'"

/* Reports an error in a line of the file. Exits, or jumps to reader->next_list if that is set. */
void glyph_error(const struct glyph_reader *reader, size_t line, const char *format, ...)
{
	char message[256];
	va_list values;

	va_start(values, format);
	vsnprintf(message, sizeof(message), format, values);
	va_end(values);
	warning("%s:%zu: %s", reader->name, line, message);
	if (reader->next_list)
		longjmp(*reader->next_list, 1);
	exit(EXIT_INPUT);
}

/* Returns whether a token has this text, and is not a quoted string. */
bool token_is(const struct token *token, const char *text)
{
	return *token->text == *text && token->kind != TOKEN_STRING && !strcmp(token->text, text);
}

static void set_token(struct token *token, enum token_kind kind, const char *text, size_t length)
{
	length = length < WORD_SIZE ? length : WORD_SIZE - 1;
	memcpy(token->text, text, length);
	token->text[length] = '\0';
	token->kind = kind;
}

/* A '#' starts a comment unless it starts a drawn row, even a mistyped one. */
static bool starts_comment(const char *at)
{
	size_t length, dots = 0;

	if (*at != '#')
		return at[0] == '/' && at[1] == '/';

	length = strcspn(at, SEPARATORS);
	for (size_t i = 0; i < length; i++)
		dots += at[i] == '#' || at[i] == '.';
	if (length == DOTS_IN_ROW)
		return dots < 3;

	/* A wrong number of dots is a typing error only if no words follow. */
	return length == 1 || dots < length ||
	       !strchr("#.\n", at[length + strspn(at + length, " ")]);
}

static const char *skip_to(struct lexer *lexer, const char *at, const char *mark)
{
	const char *end = strstr(at + strlen(mark), mark);

	if (!end)
		glyph_error(lexer->reader, lexer->line, "this comment never ends");
	for (; at < end; at++)
		lexer->line += *at == '\n';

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
	char digits[4], *end;
	int byte;

	*at += *start == '\\' ? 2 : 1;
	if (*start != '\\')
		return *start;
	if (!hex && !isdigit(start[1]))
		return strchr(letters, start[1]) ? '\a' + strchr(letters, start[1]) - letters :
						   start[1];

	snprintf(digits, sizeof(digits), "%.*s", hex ? 2 : 3, start + 1 + hex);
	byte = isxdigit(*digits) ? strtol(digits, &end, hex ? 16 : 8) : -1;
	if (byte >= 0 && end > digits)
		*at = start + 1 + hex + (end - digits);

	return byte & 0xff;
}

/* Each of the next functions may set the token, and returns where reading continues. */

/* A string that starts with a byte by number is a list of numbers. */
static const char *read_string(struct token *token, const char *at, const char *end)
{
	if (at[1] != '\\' || (at[2] != 'x' && !isdigit(at[2]))) {
		set_token(token, TOKEN_STRING, at + 1, end - at - 1);
		return end + 1;
	}

	set_token(token, TOKEN_OPEN, "\"", 1);
	token->rest.bytes_end = end;

	return at + 1;
}

static const char *read_byte(struct token *token, const char *at)
{
	const char *end = token->rest.bytes_end;
	char number[8];

	if (at < end) {
		set_token(token, TOKEN_WORD, number, sprintf(number, "%#x", next_byte(&at)));
		return at;
	}

	set_token(token, TOKEN_CLOSE, "\"", 1);
	token->rest.bytes_end = NULL;

	return end + 1;
}

static const char *read_word(struct token *token, const char *at)
{
	const char *ends = *at == '#' || *at == '.' ? SEPARATORS "/" : SEPARATORS SIGNS "#";
	size_t length = 0;

	while (isalnum(at[length]) || !strchr(ends, at[length]))
		length++;
	/* A sign such as "=" is a word by itself. */
	if (!length)
		length = 1;
	set_token(token, TOKEN_WORD, at, length);

	return at + length;
}

/* At the first sign of a line, or at the end. A YAML list of bare words gets brackets. */
static const char *start_line(struct token *token, const char *at)
{
	struct lexer *lexer = &token->rest;
	bool item = at[0] == '-' && at[1] == ' ';
	char after_word = at[strcspn(at, ":[{#\n")];
	bool bare = item && (!after_word || after_word == '#' || after_word == '\n');

	if (lexer->in_list && !bare && !starts_comment(at)) {
		set_token(token, TOKEN_CLOSE, "-", 1);
		lexer->in_list = false;
		return at;
	}
	if (item && !lexer->in_list)
		set_token(token, bare ? TOKEN_OPEN : TOKEN_ITEM, "-", 1);
	lexer->in_list |= bare;
	lexer->line_started = true;

	return at + item;
}

/* Whether what follows "#define" is a name and a list in braces. */
static bool defines_list(const char *at)
{
	at += strspn(at, " \t");
	while (isalnum(*at) || *at == '_')
		at++;
	at += strspn(at, " \t");
	if (starts_with(at, "\\\n"))
		at += 2 + strspn(at + 2, " \t");

	return *at == '{';
}

/* "#define UP {...}" is read as "UP = {...}". Any other #define is passed over. */
static const char *read_define(struct token *token, const char *at)
{
	at += strlen("#define");
	if (!defines_list(at)) {
		token->rest.in_define = true;
		return at;
	}

	token->rest.equals_is_next = true;
	token->start = at + strspn(at, " \t");
	at = token->start;
	while (isalnum(*at) || *at == '_')
		at++;
	set_token(token, TOKEN_WORD, token->start, at - token->start);

	return at;
}

static const char *read_in_line(struct token *token, const char *at)
{
	const char *quote = at + (at[0] == 'b' && (at[1] == '"' || at[1] == '\''));
	struct lexer *lexer = &token->rest;

	if (*at == ',' || *at == ';') {
		token->after_comma = true;
		return at + 1;
	}
	if (*at == '#' && starts_with(at, "#define"))
		return read_define(token, at);
	if (at[0] == '\\' && at[1] == '\n') {
		lexer->line++;
		return at + 2;
	}
	if (starts_comment(at))
		return strchrnul(at, '\n');
	if (at[0] == '/' && at[1] == '*')
		return skip_to(lexer, at, "*/");
	if ((*at == '"' || *at == '\'') && at[1] == *at && at[2] == *at)
		return skip_to(lexer, at, *at == '"' ? "\"\"\"" : "'''");
	if ((*quote == '"' || *quote == '\'') && string_end(quote))
		return read_string(token, quote, string_end(quote));
	if (!strchr("{[()]}", *at) && *at != COMPUTED_LIST)
		return read_word(token, at);

	set_token(token, strchr(")]}", *at) ? TOKEN_CLOSE : TOKEN_OPEN, at, 1);

	return at + 1;
}

/* Replaces @token with the next one, including those within a #define. */
void token_read(struct token *token)
{
	struct lexer *lexer = &token->rest;

	set_token(token, TOKEN_END, "", 0);
	token->after_comma = false;
	token->defines = lexer->equals_is_next;
	if (lexer->equals_is_next)
		set_token(token, TOKEN_WORD, "=", 1);
	lexer->equals_is_next = false;

	while (!token->kind && (*lexer->at || lexer->in_list)) {
		token->start = lexer->at;
		if (lexer->bytes_end) {
			lexer->at = read_byte(token, lexer->at);
		} else if (*lexer->at == ' ' || *lexer->at == '\t') {
			lexer->at++;
		} else if (*lexer->at == '\n') {
			lexer->line++;
			lexer->in_define = false;
			lexer->line_started = false;
			lexer->at++;
		} else if (!lexer->line_started || !*lexer->at) {
			lexer->in_define &= !!*lexer->at;
			lexer->at = start_line(token, lexer->at);
		} else {
			lexer->at = read_in_line(token, lexer->at);
		}
	}
	token->line = lexer->line;
	token->in_define = lexer->in_define && token->kind;
}

/* Replaces @token with the next one that is not within a #define. */
void token_advance(struct token *token)
{
	do
		token_read(token);
	while (token->in_define);
}

/* Returns the token after @token. */
struct token token_after(struct token token)
{
	token_advance(&token);

	return token;
}

/* Returns a TOKEN_END that stands before the file's first token. */
struct token token_first(const struct glyph_reader *reader)
{
	return (struct token) {
		.line = 1,
		.rest = { .reader = reader, .at = reader->source, .line = 1 },
	};
}

/*
 * Returns the tokens after @token and before @end, or up to the end of the file if that is NULL,
 * with a TOKEN_END after them. They are valid until the next call. Returns NULL if there are too
 * many.
 */
struct token *tokens_gather(struct token token, const char *end, size_t *count)
{
	static struct token *tokens;

	if (!tokens)
		tokens = resize(NULL, MAX_TOKENS + 1, sizeof(*tokens));
	for (*count = 0; *count < MAX_TOKENS; tokens[(*count)++] = token) {
		token_advance(&token);
		if (!token.kind || (end && token.start >= end)) {
			tokens[*count] = (struct token) {};
			return tokens;
		}
	}

	return NULL;
}
