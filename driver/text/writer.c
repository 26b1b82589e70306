// SPDX-License-Identifier: GPL-2.0-only
#include "text/writer.h"

/* Bytes that turned out not to be UTF-8 are ROM codes. */
static void put_unfinished(struct gpiolcd_writer *writer)
{
	for (unsigned int i = 0; i < writer->utf8.length; i++)
		gpiolcd_terminal_put(&writer->pen, GPIOLCD_CELL_CODE(writer->utf8.bytes[i]));
	writer->utf8.length = 0;
}

static void feed_byte(struct gpiolcd_writer *writer, u8 byte)
{
	bool mainline = writer->dialect == GPIOLCD_DIALECT_CHARLCD;
	struct gpiolcd_escape *esc = &writer->escape;
	struct gpiolcd_pen *pen = &writer->pen;
	enum gpiolcd_token token;
	u32 c;

	if (writer->utf8.length && !gpiolcd_utf8_continues(&writer->utf8, byte))
		put_unfinished(writer);

	token = gpiolcd_escape_feed(esc, byte);
	if (token == GPIOLCD_TOKEN_NONE)
		return;

	if (token == GPIOLCD_TOKEN_COMMAND) {
		if (!gpiolcd_charlcd_setting(pen->screen, esc->command, mainline))
			gpiolcd_charlcd_edit(pen, esc->command);
	} else if (mainline) {
		gpiolcd_charlcd_handle(pen, esc, token, byte);
	} else if (token == GPIOLCD_TOKEN_PRIVATE) {
		gpiolcd_terminal_set_modes(pen->screen, esc, byte);
	} else if (byte < 0x80 || pen->raw) {
		gpiolcd_terminal_handle(pen, esc, token, byte);
	} else if (gpiolcd_utf8_feed(&writer->utf8, byte, &c)) {
		gpiolcd_terminal_put(pen, c);
	}
}

/*
 * A file that has placed the cursor carries on from where it stopped, whatever
 * others wrote since. That keeps two programs to their own rows even when the
 * move and the text come in separate writes.
 */
static void resume(struct gpiolcd_pen *pen)
{
	if (pen->placed)
		pen->screen->cursor = pen->cursor;
}

void gpiolcd_writer_feed(struct gpiolcd_writer *writer, const u8 *bytes, size_t count)
{
	resume(&writer->pen);
	while (count--)
		feed_byte(writer, *bytes++);
	writer->pen.cursor = writer->pen.screen->cursor;
}

/* Feed the next part of the same write, wherever the cursor was put meanwhile. */
void gpiolcd_writer_carry_on(struct gpiolcd_writer *writer, const u8 *bytes, size_t count)
{
	writer->pen.screen->cursor = writer->pen.cursor;
	gpiolcd_writer_feed(writer, bytes, count);
}

/* No more bytes will come to complete a character. Returns whether one was waiting. */
bool gpiolcd_writer_finish(struct gpiolcd_writer *writer)
{
	if (!writer->utf8.length)
		return false;

	resume(&writer->pen);
	put_unfinished(writer);
	writer->pen.cursor = writer->pen.screen->cursor;

	return true;
}
