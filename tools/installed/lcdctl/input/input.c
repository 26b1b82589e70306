// SPDX-License-Identifier: GPL-2.0-only
/* Reads text as people save it, and as it arrives. */
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "input/input.h"

#define MAX_TEXT_LENGTH	(16 << 20)	/* in characters, for input_all() */
#define BOM		0xfeff
#define DOS_END		0x1a
/* Carriage returns are counted until the next character shows whether an LF ends them. */
#define MAX_PENDING_RETURNS	256

/* Returns the number of the line that has the character at @index, counted from 1. */
size_t text_line(const struct text *text, size_t index)
{
	size_t line = text->lines_before + 1;

	for (size_t i = 0; i < index; i++)
		line += text->chars[i] == '\n' ||
			(text->chars[i] == '\r' && (i + 1 == index || text->chars[i + 1] != '\n'));

	return line;
}

static void report(const struct text *text, size_t index, const char *template, va_list values,
		   const char *ending)
{
	char message[256];

	vsnprintf(message, sizeof(message), template, values);
	warning("%s:%zu: %s%s", text->name, text_line(text, index), message, ending);
}

/* Prints a message with the file and line of the character at @index, and exits. */
void text_error(const struct text *text, size_t index, const char *format, ...)
{
	va_list values;

	va_start(values, format);
	report(text, index, format, values, "");
	va_end(values);
	exit(EXIT_INPUT);
}

/*
 * Reports bytes that are not a character. A forgiving text gets a question mark for them, and only
 * the first fault is reported. For any other text, this exits.
 */
void text_fault(struct text *text, const char *format, ...)
{
	static bool reported;
	va_list values;

	va_start(values, format);
	if (!reported || !text->forgiving)
		report(text, text->length, format, values,
		       text->forgiving ? ". Showing \"?\" for this and any others." : "");
	va_end(values);
	if (!text->forgiving)
		exit(EXIT_INPUT);

	reported = true;
	text->chars[text->length++] = '?';
}

static struct input *start(const char *name, FILE *file, const char *encoding, bool verbatim)
{
	struct decoder decoder = decoder_named(encoding, verbatim);
	struct input *input;

	if (!file)
		fail_errno(EXIT_INPUT, "%s", name);

	input = resize(NULL, 1, sizeof(*input));
	*input = (struct input) {
		.text.name = name,
		.text.chars = resize(NULL, MAX_PENDING_RETURNS + INPUT_PIECE + 1, sizeof(u32)),
		.decoder = decoder,
		.file = file,
		.start = -1,
	};

	return input;
}

/*
 * Opens a file, or standard input for "-". @encoding is NULL to detect it. With @verbatim, control
 * characters and line ends are left as they are. Exits if the file cannot be opened.
 */
struct input *input_from_file(const char *path, const char *encoding, bool verbatim)
{
	struct input *input = strcmp(path, "-") ?
			      start(path, fopen(path, "rb"), encoding, verbatim) :
			      start("standard input", stdin, encoding, verbatim);
	struct stat file;

	if (!fstat(fileno(input->file), &file) && S_ISREG(file.st_mode) && file.st_size)
		input->start = lseek(fileno(input->file), 0, SEEK_CUR);

	return input;
}

/* Like input_from_file(), for a word of the command line. */
struct input *input_from_argument(const char *argument, const char *encoding, bool verbatim)
{
	return start("argument", fmemopen((char *)argument, strlen(argument), "r"), encoding,
		     verbatim);
}

/* Opens a program's output as a forgiving text, in which a NUL is glyph 0. */
struct input *input_from_memory(const char *name, const char *bytes, size_t size,
				const char *encoding)
{
	struct input *input = start(name, fmemopen((char *)bytes, size, "r"), encoding, false);

	input->text.forgiving = true;
	input->first_line_ended = true;
	input->has_glyphs = true;

	return input;
}

/* Closes the file, and frees @input. */
void input_close(struct input *input)
{
	if (input->decoder.encoding == ICONV)
		iconv_close(input->decoder.iconv);
	fclose(input->file);
	free(input->text.chars);
	free(input);
}

/* Uses read() where it can, because fread() would wait for a pipe to fill a whole piece. */
static void fill(struct input *input)
{
	size_t room = sizeof(input->bytes) - input->held;
	u8 *to = input->bytes + input->held;
	int fd = fileno(input->file);
	ssize_t count = fd < 0 ? (ssize_t)fread(to, 1, room, input->file) : read(fd, to, room);

	if (count < 0)
		fail_errno(EXIT_INPUT, "%s", input->text.name);
	input->held += count;
	input->ended = !count || (fd < 0 && feof(input->file));
}

static bool ends_line(u32 c)
{
	return c == '\n' || c == 0x85 || c == 0x2028 || c == 0x2029;
}

/* A binary file nearly always has other control characters before its first NUL. */
static bool is_text_character(u32 c)
{
	return !is_control(c) || c == '\t' || c == '\033';
}

/*
 * Turns every kind of line end into a newline, and drops byte order marks. A file that was
 * converted to DOS twice has CR CR LF, which is one line end; CR CR and a letter are two.
 */
static void normalize(struct input *input, const struct text *raw)
{
	struct text *text = &input->text;

	for (size_t i = 0; i < raw->length; i++) {
		u32 c = raw->chars[i];

		if (!c &&
		    !(text->forgiving && (input->starts_like_text || input->first_line_ended)))
			text_error(text, text->length, "a NUL byte; this is not a text file");
		if (!input->first_line_ended && c)
			input->starts_like_text = is_text_character(c) &&
						  (input->starts_like_text || !text->length);
		input->first_line_ended |= c == '\n' || c == '\r';
		if (c == '\r') {
			if (!input->returns)
				text->chars[text->length++] = '\n';
			input->returns += input->returns < MAX_PENDING_RETURNS;
			continue;
		}

		for (; c != '\n' && input->returns > 1; input->returns--)
			text->chars[text->length++] = '\n';
		if (!c && !input->has_glyphs)
			text_fault(text, "a NUL byte");
		else if (c != BOM && !(c == '\n' && input->returns) &&
			 !(c == DOS_END && i + 1 == raw->length))
			text->chars[text->length++] = ends_line(c) ? '\n' : c;
		input->returns = 0;
	}
}

/* Puts the next piece, which may be empty, in input->text. Returns false after the last. */
bool input_next(struct input *input)
{
	struct text *text = &input->text, raw;
	size_t used;

	if (input->ended && !input->held)
		return false;

	text->lines_before = text_line(text, text->length) - 1;
	text->length = 0;
	if (!input->ended)
		fill(input);

	raw = *text;
	if (!input->decoder.verbatim)
		raw.chars += MAX_PENDING_RETURNS;
	used = decode(&input->decoder, &raw, input->bytes, input->held, input->ended);
	input->decoder.live |= text->forgiving && used && input->held < sizeof(input->bytes);
	input->held -= used;
	memmove(input->bytes, input->bytes + used, input->held);

	if (input->decoder.verbatim)
		text->length = raw.length;
	else
		normalize(input, &raw);
	text->chars[text->length] = 0;

	return true;
}

/*
 * Reads a regular file through and rewinds it, so that a fault is found before anything is shown.
 * A pipe cannot be rewound, so its text is made forgiving.
 */
void input_check(struct input *input)
{
	input->text.forgiving = input->start < 0;
	if (input->text.forgiving)
		return;

	while (input_next(input))
		;
	if (lseek(fileno(input->file), input->start, SEEK_SET) < 0)
		fail_errno(EXIT_INPUT, "%s", input->text.name);
	input->ended = false;
	input->returns = 0;
	input->text.length = 0;
	input->text.lines_before = 0;
}

/* Reads the rest of the input, and closes it. Returns the text, with a zero after it. */
struct text input_all(struct input *input)
{
	struct text all = { .name = input->text.name };

	while (input_next(input)) {
		if (all.length + input->text.length > MAX_TEXT_LENGTH)
			fail(EXIT_INPUT, "%s: larger than %d MiB", all.name, MAX_TEXT_LENGTH >> 20);
		all.chars = resize(all.chars, all.length + input->text.length + 1, sizeof(u32));
		memcpy(all.chars + all.length, input->text.chars,
		       (input->text.length + 1) * sizeof(u32));
		all.length += input->text.length;
	}
	input_close(input);

	return all;
}
