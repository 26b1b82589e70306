/* SPDX-License-Identifier: GPL-2.0-only */
/* Turns the bytes written to one open file into changes of a screen. */
#ifndef GPIOLCD_WRITER_H
#define GPIOLCD_WRITER_H

#include "screen/screen.h"
#include "text/escape.h"
#include "text/utf8.h"

/**
 * struct gpiolcd_writer - the part of the text state that belongs to a file
 * @screen: what it writes to
 * @charlcd: it speaks mainline's dialect, not the terminal's
 * @raw: bytes are the chip's codes, not UTF-8
 * @replace: its first text starts a blank screen
 * @returned: it sent CR, which stops @replace unless it turns out to be CRLF
 * @placed: it has placed the cursor, and so keeps its own place in @cursor
 * @cursor: where it left the cursor
 * @saved: for ESC 7 and ESC 8
 * @letter: the last character it put, for an accent to join; 0 if none
 * @letter_index: the cell that holds @letter
 * @escape: an unfinished sequence
 * @utf8: an unfinished character
 */
struct gpiolcd_writer {
	struct gpiolcd_screen *screen;
	bool charlcd;
	bool raw;
	bool replace;
	bool returned;
	bool placed;
	struct gpiolcd_cursor cursor;
	struct gpiolcd_cursor saved;
	u32 letter;
	unsigned int letter_index;
	struct gpiolcd_escape escape;
	struct gpiolcd_utf8 utf8;
};

void gpiolcd_writer_feed(struct gpiolcd_writer *writer, const u8 *bytes, size_t count);
void gpiolcd_writer_finish(struct gpiolcd_writer *writer);
void gpiolcd_writer_placed(struct gpiolcd_writer *writer);

/* The dialects take a token from gpiolcd_escape_feed() and the byte that made it. */
void gpiolcd_terminal_handle(struct gpiolcd_writer *writer, enum gpiolcd_token token, u8 byte);
void gpiolcd_terminal_put(struct gpiolcd_writer *writer, u32 c);
void gpiolcd_charlcd_handle(struct gpiolcd_writer *writer, enum gpiolcd_token token, u8 byte);
void gpiolcd_charlcd_command(struct gpiolcd_writer *writer);

#endif
