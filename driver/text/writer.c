// SPDX-License-Identifier: GPL-2.0-only
#include "text/writer.h"

/* Bytes that turned out not to be UTF-8 are ROM codes. */
static void put_unfinished(struct gpiolcd_writer *writer)
{
	for (unsigned int i = 0; i < writer->utf8.length; i++)
		gpiolcd_terminal_put(writer, GPIOLCD_CELL_CODE(writer->utf8.bytes[i]));
	writer->utf8.length = 0;
}

static void feed_byte(struct gpiolcd_writer *writer, u8 byte)
{
	enum gpiolcd_token token;
	u32 c;

	if (writer->utf8.length && !gpiolcd_utf8_continues(&writer->utf8, byte))
		put_unfinished(writer);

	token = gpiolcd_escape_feed(&writer->escape, byte);
	if (token == GPIOLCD_TOKEN_NONE)
		return;

	if (token == GPIOLCD_TOKEN_COMMAND)
		gpiolcd_charlcd_command(writer);
	else if (writer->charlcd)
		gpiolcd_charlcd_handle(writer, token, byte);
	else if (byte < 0x80 || writer->raw)
		gpiolcd_terminal_handle(writer, token, byte);
	else if (gpiolcd_utf8_feed(&writer->utf8, byte, &c))
		gpiolcd_terminal_put(writer, c);
}

/*
 * A file that has placed the cursor carries on from where it stopped, whatever
 * others wrote since. That keeps two programs to their own rows even when the
 * move and the text come in separate writes.
 */
static void resume(struct gpiolcd_writer *writer)
{
	if (writer->placed)
		writer->screen->cursor = writer->cursor;
}

void gpiolcd_writer_feed(struct gpiolcd_writer *writer, const u8 *bytes, size_t count)
{
	resume(writer);
	while (count--)
		feed_byte(writer, *bytes++);
	writer->cursor = writer->screen->cursor;
}

/* No more bytes will come to complete a character. */
void gpiolcd_writer_finish(struct gpiolcd_writer *writer)
{
	if (!writer->utf8.length)
		return;

	resume(writer);
	put_unfinished(writer);
	writer->cursor = writer->screen->cursor;
}

/* Call after moving the cursor at this file's request. */
void gpiolcd_writer_placed(struct gpiolcd_writer *writer)
{
	writer->placed = true;
	writer->replace = false;
	writer->letter = 0;
	writer->cursor = writer->screen->cursor;
}
