// SPDX-License-Identifier: GPL-2.0-only
/* The one reader of text. Text is UTF-8, unless the user names another encoding for iconv. */
#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/cli.h"
#include "input/input.h"
#include "text/utf8.h"

#define MAX_TEXT_LENGTH	(16 << 20)	/* in characters, for input_all() */
#define BOM		0xfeff
/* Each byte gives at most one character, or with a few encodings two. */
#define MAX_PIECE_LENGTH (2 * INPUT_PIECE)

/* Returns the number of the line that has the character at @index, counted from 1. */
size_t text_line(const struct text *text, size_t index)
{
	size_t line = text->lines_before + 1;

	for (size_t i = 0; i < index; i++)
		line += text->chars[i] == '\n' ||
			(text->chars[i] == '\r' && (i + 1 == index || text->chars[i + 1] != '\n'));

	return line;
}

/* Prints a message with the file and line of the character at @index, and exits. */
void text_error(const struct text *text, size_t index, const char *format, ...)
{
	char message[256];
	va_list values;

	va_start(values, format);
	vsnprintf(message, sizeof(message), format, values);
	va_end(values);
	fail(EXIT_INPUT, "%s:%zu: %s", text->name, text_line(text, index), message);
}

static iconv_t open_converter(const char *encoding)
{
	iconv_t converter = iconv_open("WCHAR_T", encoding);

	if (!*encoding || converter == (iconv_t)-1)
		usage_error("there is no encoding \"%s\"; \"iconv -l\" lists them", encoding);

	return converter;
}

/* Discards the converter's state, and follows a change of the encoding. */
static void restart_converter(struct input *input)
{
	iconv_close(input->iconv);
	input->iconv = open_converter(input->encoding ?: "UTF-8");
}

static struct input *start(const char *name, FILE *file, const char *encoding, bool verbatim)
{
	struct input *input;

	if (!file)
		fail_errno(EXIT_INPUT, "%s", name);

	input = resize(NULL, 1, sizeof(*input));
	*input = (struct input) {
		.text.name = name,
		.text.chars = resize(NULL, MAX_PIECE_LENGTH + 1, sizeof(u32)),
		.encoding = encoding,
		.iconv = open_converter(encoding ?: "UTF-8"),
		.verbatim = verbatim,
		.file = file,
		.start = -1,
	};

	return input;
}

/*
 * Opens a file, or standard input for "-". @encoding is NULL for UTF-8. With @verbatim, control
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

/* Opens a program's output, in which a NUL is glyph 0 and a bad byte is a question mark. */
struct input *input_from_memory(const char *name, const char *bytes, size_t size,
				const char *encoding)
{
	struct input *input = start(name, fmemopen((char *)bytes, size, "r"), encoding, false);

	input->bad_bytes = BAD_BYTES_REPLACED;
	input->has_glyphs = true;

	return input;
}

/* Closes the file, and frees @input. */
void input_close(struct input *input)
{
	iconv_close(input->iconv);
	fclose(input->file);
	free(input->text.chars);
	free(input);
}

/* Uses read() where it can, because fread() would wait for a pipe to fill a whole piece. */
static void fill(struct input *input)
{
	size_t room = sizeof(input->bytes) - input->held;
	char *to = input->bytes + input->held;
	int fd = fileno(input->file);
	ssize_t count = fd < 0 ? (ssize_t)fread(to, 1, room, input->file) : read(fd, to, room);

	if (count < 0)
		fail_errno(EXIT_INPUT, "%s", input->text.name);
	input->held += count;
	input->ended = !count || (fd < 0 && feof(input->file));
}

/*
 * For the files that users keep for us, glyph files and saved displays, which have always been
 * allowed in UTF-16 and with any bytes in their comments. Their syntax is ASCII, so in UTF-16 they
 * start with a byte order mark or with a character that has a zero byte.
 */
void input_read_as_stored(struct input *input)
{
	const char *start = input->bytes;

	input->bad_bytes = BAD_BYTES_IGNORED;
	while (input->held < 2 && !input->ended)
		fill(input);
	if (input->encoding || input->held < 2)
		return;

	if (!start[1] || !memcmp(start, "\xff\xfe", 2))
		input->encoding = "UTF-16LE";
	else if (!start[0] || !memcmp(start, "\xfe\xff", 2))
		input->encoding = "UTF-16BE";
	else
		return;
	restart_converter(input);
}

static void add_bad_byte(struct input *input, u8 byte)
{
	static bool has_warned;
	struct text *text = &input->text;
	const char *problem = byte ? "is not valid in" : "is not text in";
	const char *encoding = input->encoding ?: "UTF-8";
	const char *option = option_is_accepted(OPT_ENCODING) ?
			     ", or name the encoding with --encoding" : "";

	if (input->bad_bytes == BAD_BYTES_REFUSED)
		text_error(text, text->length, "byte 0x%02x %s %s; save the text as UTF-8%s",
			   byte, problem, encoding, option);

	if (input->bad_bytes == BAD_BYTES_REPLACED && !has_warned) {
		warning("%s:%zu: byte 0x%02x %s %s; showing \"?\" for this and any others. Use UTF-8%s.",
			text->name, text_line(text, text->length), byte, problem, encoding, option);
		has_warned = true;
	}
	text->chars[text->length++] =
		input->bad_bytes == BAD_BYTES_IGNORED && !is_control(byte) ? byte : '?';
	input->after_return = false;
}

/* Turns CR and CRLF into a newline, and drops byte order marks. */
static void add_character(struct input *input, u32 c)
{
	struct text *text = &input->text;
	bool follows_return = input->after_return;

	input->after_return = c == '\r';
	if (c > GPIOLCD_LAST_CODE_POINT)
		add_bad_byte(input, 0xf4);
	else if (input->verbatim)
		text->chars[text->length++] = c;
	else if (!c && !input->has_glyphs)
		add_bad_byte(input, 0);
	else if (c != BOM && !(c == '\n' && follows_return))
		text->chars[text->length++] = c == '\r' ? '\n' : c;
}

/* Converts the bytes that are held. An unfinished character stays, unless the input has ended. */
static void decode(struct input *input)
{
	static u32 chars[MAX_PIECE_LENGTH];
	char *from = input->bytes;
	bool is_bad;

	do {
		size_t room = (MAX_PIECE_LENGTH - input->text.length) * sizeof(u32);
		char *to = (char *)chars;

		is_bad = iconv(input->iconv, &from, &input->held, &to, &room) == (size_t)-1 &&
			 room && (errno == EILSEQ || (errno == EINVAL && input->ended));
		/* A converter may hold a letter back, in case an accent follows. */
		if (!is_bad && input->ended)
			iconv(input->iconv, NULL, NULL, &to, &room);

		for (const u32 *c = chars; (char *)c < to; c++)
			add_character(input, *c);
		if (is_bad) {
			add_bad_byte(input, *from++);
			input->held--;
		}
	} while (is_bad);

	memmove(input->bytes, from, input->held);
}

/* Puts the next piece, which may be empty, in input->text. Returns false after the last. */
bool input_next(struct input *input)
{
	struct text *text = &input->text;

	if (input->is_finished)
		return false;

	text->lines_before = text_line(text, text->length) - 1;
	text->length = 0;
	if (!input->ended && input->held < sizeof(input->bytes))
		fill(input);
	decode(input);
	text->chars[text->length] = 0;
	input->is_finished = input->ended && !input->held;

	return true;
}

/*
 * Reads a regular file through and rewinds it, so that a fault is found before anything is shown.
 * A pipe cannot be rewound, and its writer should not be cut off, so its bad bytes are replaced.
 */
void input_check(struct input *input)
{
	if (input->start < 0) {
		input->bad_bytes = BAD_BYTES_REPLACED;
		return;
	}

	while (input_next(input))
		;
	if (lseek(fileno(input->file), input->start, SEEK_SET) < 0)
		fail_errno(EXIT_INPUT, "%s", input->text.name);
	restart_converter(input);
	input->ended = false;
	input->is_finished = false;
	input->after_return = false;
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
