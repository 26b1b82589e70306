/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Splits the bytes written to one open file into characters and escapes, for its dialect.
 * Nothing in this folder takes a lock. In the kernel, the caller holds the display's.
 */
#ifndef GPIOLCD_WRITER_H
#define GPIOLCD_WRITER_H

#include "text/dialects.h"
#include "text/utf8.h"

/**
 * struct gpiolcd_writer - the text state of a file
 * @charlcd: it speaks mainline's dialect
 * @draft: if not NULL, it speaks that of a row node
 * @line_state: what it has sent since the last newline; private to writer.c
 * @pen: where and how it writes
 * @escape: an unfinished sequence
 * @utf8: an unfinished character
 */
struct gpiolcd_writer {
	bool charlcd;
	struct gpiolcd_draft *draft;
	u8 line_state;
	struct gpiolcd_pen pen;
	struct gpiolcd_escape escape;
	struct gpiolcd_utf8 utf8;
};

void gpiolcd_writer_feed(struct gpiolcd_writer *writer, const u8 *bytes, size_t count);
void gpiolcd_writer_continue(struct gpiolcd_writer *writer, const u8 *bytes, size_t count);
bool gpiolcd_writer_finish(struct gpiolcd_writer *writer);

#endif
