/* SPDX-License-Identifier: GPL-2.0-only */
/* Files and arguments as code points, a piece at a time, with "\n" ending each line. */
#ifndef LCDCTL_INPUT_H
#define LCDCTL_INPUT_H

#include <iconv.h>

#include "base/base.h"

#define INPUT_PIECE	16384

struct text {
	const char *name;
	u32 *chars;
	size_t length;
	size_t lines_before;
	bool forgiving;		/* bad bytes become a question mark, and are no error */
};

enum encoding { UNDECIDED, ASCII_SO_FAR, UTF_8, UTF_16, UTF_16LE, UTF_16BE, WINDOWS_1252, ICONV };

struct decoder {
	enum encoding encoding;
	const char *name;	/* as the user gave it, or NULL if it is to be detected */
	bool verbatim;		/* control characters and line ends stay as they are */
	bool live;		/* text has come, and then a pause */
	iconv_t iconv;
};

struct input {
	struct text text;	/* the latest piece; a zero follows its last character */
	struct decoder decoder;
	FILE *file;
	off_t start;		/* where it can be read again from, or -1 */
	bool ended;
	bool starts_like_text;	/* the first line has had no control character so far */
	bool first_line_ended;
	bool has_glyphs;	/* so a NUL is no fault */
	unsigned int returns;	/* carriage returns just before this point */
	size_t held;		/* bytes that are not decoded yet */
	u8 bytes[INPUT_PIECE];
};

/* input.c */
struct input *input_from_file(const char *path, const char *encoding, bool verbatim);
struct input *input_from_argument(const char *argument, const char *encoding, bool verbatim);
struct input *input_from_memory(const char *name, const char *bytes, size_t size,
				const char *encoding);
bool input_next(struct input *input);
void input_check(struct input *input);
void input_close(struct input *input);
struct text input_all(struct input *input);
size_t text_line(const struct text *text, size_t index);
noreturn void text_error(const struct text *text, size_t index, const char *format, ...)
	__attribute__((format(printf, 3, 4)));
void text_fault(struct text *text, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* encoding.c */
struct decoder decoder_named(const char *name, bool verbatim);
size_t decode(struct decoder *decoder, struct text *text, const u8 *bytes, size_t size, bool last);

#endif
