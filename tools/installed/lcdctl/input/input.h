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
};

/* What becomes of a byte that is not valid in the encoding, and of a NUL. */
enum bad_bytes {
	BAD_BYTES_REFUSED,
	BAD_BYTES_REPLACED,	/* by a question mark, with one warning */
	BAD_BYTES_IGNORED,	/* they may be in a comment, so they pass as Latin-1, in silence */
};

struct input {
	struct text text;	/* the latest piece; a zero follows its last character */
	const char *encoding;	/* as the user gave it, or NULL for UTF-8 */
	iconv_t iconv;
	enum bad_bytes bad_bytes;
	bool verbatim;		/* control characters and line ends stay as they are */
	bool has_glyphs;	/* so a NUL is no fault */
	FILE *file;
	off_t start;		/* where it can be read again from, or -1 */
	bool ended;		/* the file has */
	bool is_finished;	/* and all of it has been decoded */
	bool after_return;	/* the last character was a carriage return */
	size_t held;		/* bytes that are not decoded yet */
	char bytes[INPUT_PIECE];
};

struct input *input_from_file(const char *path, const char *encoding, bool verbatim);
struct input *input_from_argument(const char *argument, const char *encoding, bool verbatim);
struct input *input_from_memory(const char *name, const char *bytes, size_t size,
				const char *encoding);
void input_read_as_stored(struct input *input);
bool input_next(struct input *input);
void input_check(struct input *input);
void input_close(struct input *input);
struct text input_all(struct input *input);
size_t text_line(const struct text *text, size_t index);
noreturn void text_error(const struct text *text, size_t index, const char *format, ...)
	__attribute__((format(printf, 3, 4)));

#endif
