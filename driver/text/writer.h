/* SPDX-License-Identifier: GPL-2.0-only */
/* Splits the bytes written to one open file into characters and escapes, for its dialect. */
#ifndef GPIOLCD_WRITER_H
#define GPIOLCD_WRITER_H

#include "text/dialects.h"
#include "text/utf8.h"

/**
 * struct gpiolcd_writer - the text state of a file
 * @charlcd: it speaks mainline's dialect
 * @draft: if not NULL, it speaks that of a row node
 * @line: what it has sent since the last newline; private to writer.c
 * @pen: where it is
 * @escape: an unfinished sequence
 * @utf8: an unfinished character
 */
struct gpiolcd_writer {
	bool charlcd;
	struct gpiolcd_draft *draft;
	u8 line;
	struct gpiolcd_pen pen;
	struct gpiolcd_escape escape;
	struct gpiolcd_utf8 utf8;
};

void gpiolcd_writer_feed(struct gpiolcd_writer *writer, const u8 *bytes, size_t count);
void gpiolcd_writer_carry_on(struct gpiolcd_writer *writer, const u8 *bytes, size_t count);
bool gpiolcd_writer_finish(struct gpiolcd_writer *writer);

#endif
