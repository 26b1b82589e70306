// SPDX-License-Identifier: GPL-2.0-only
#include <linux/string.h>

#include "text/writer.h"

/* What a file has sent since its last newline. */
enum { EMPTY, ONLY_SETTINGS, TEXT };

static void put_character(struct gpiolcd_writer *writer, u32 c)
{
	if (writer->draft)
		gpiolcd_draft_put(&writer->pen, writer->draft, c);
	else
		gpiolcd_terminal_put(&writer->pen, c);
}

/* Bytes that turned out not to be UTF-8 are ROM codes. */
static void put_unfinished(struct gpiolcd_writer *writer)
{
	for (unsigned int i = 0; i < writer->utf8.length; i++)
		put_character(writer, GPIOLCD_CELL_CODE(writer->utf8.bytes[i]));
	writer->utf8.length = 0;
}

/*
 * Obeys a sequence if that leaves the text and the cursor alone. Returns whether it was such a
 * one.
 */
static bool obey_setting(struct gpiolcd_writer *writer, enum gpiolcd_token token, u8 byte)
{
	struct gpiolcd_screen *screen = writer->pen.screen;

	/* Text for one row must not shift, blank or halve the others. */
	if (token == GPIOLCD_TOKEN_COMMAND && writer->draft &&
	    strchr("LRnNFfd", *writer->escape.command))
		return true;
	if (token == GPIOLCD_TOKEN_COMMAND)
		return gpiolcd_charlcd_setting(screen, writer->escape.command, writer->charlcd);
	if (token != GPIOLCD_TOKEN_PRIVATE || writer->charlcd)
		return false;
	gpiolcd_terminal_set_modes(screen, &writer->escape, byte);

	return true;
}

/*
 * Follows the state of the line. Returns true for the newline that echo adds to a setting, which
 * is no text.
 */
static bool swallows_newline(struct gpiolcd_writer *writer, u8 byte)
{
	bool after_settings = writer->line_state == ONLY_SETTINGS;

	if (byte == '\r')
		return false;

	writer->line_state = byte == '\n' ? EMPTY : TEXT;
	if (byte != '\n' || !after_settings || writer->charlcd)
		return false;
	writer->pen.returned = false;

	return true;
}

static void dispatch(struct gpiolcd_writer *writer, enum gpiolcd_token token, u8 byte)
{
	struct gpiolcd_pen *pen = &writer->pen;
	u32 c;

	if (byte >= 0x80 && !pen->raw && !writer->charlcd) {
		if (gpiolcd_utf8_feed(&writer->utf8, byte, &c))
			put_character(writer, c);
	} else if (writer->draft) {
		if (token == GPIOLCD_TOKEN_TEXT)
			gpiolcd_draft_handle(pen, writer->draft, byte);
	} else if (token == GPIOLCD_TOKEN_COMMAND) {
		gpiolcd_charlcd_edit(pen, writer->escape.command);
	} else if (writer->charlcd) {
		gpiolcd_charlcd_handle(pen, &writer->escape, token, byte);
	} else {
		gpiolcd_terminal_handle(pen, &writer->escape, token, byte);
	}
}

static void feed_byte(struct gpiolcd_writer *writer, u8 byte)
{
	enum gpiolcd_token token;

	if (writer->utf8.length && !gpiolcd_utf8_continues(&writer->utf8, byte))
		put_unfinished(writer);

	token = gpiolcd_escape_feed(&writer->escape, byte);
	if (token == GPIOLCD_TOKEN_NONE)
		return;

	if (token != GPIOLCD_TOKEN_TEXT && obey_setting(writer, token, byte)) {
		if (writer->line_state == EMPTY)
			writer->line_state = ONLY_SETTINGS;
	} else if (!swallows_newline(writer, byte)) {
		dispatch(writer, token, byte);
	}
}

/* Most bytes are printable ASCII for /dev/lcdN, outside any sequence. Those take a short cut. */
static bool is_plain_ascii(const struct gpiolcd_writer *writer, u8 byte)
{
	return byte >= ' ' && byte <= '~' && !writer->escape.state && !writer->utf8.length &&
	       !writer->pen.raw && !writer->charlcd && !writer->draft;
}

/*
 * A file that has placed the cursor carries on from where it stopped, whatever
 * others wrote since. That keeps two programs to their own rows even when the
 * move and the text come in separate writes.
 */
static void restore_cursor(struct gpiolcd_writer *writer, bool always)
{
	if ((writer->pen.placed || always) && !writer->draft)
		writer->pen.screen->cursor = writer->pen.cursor;
}

static void save_cursor(struct gpiolcd_writer *writer)
{
	writer->pen.cursor = writer->pen.screen->cursor;
	if (writer->draft)
		gpiolcd_draft_pause(&writer->pen, writer->draft);
}

/* Takes the bytes of one write, which may end in the middle of a character or a sequence. */
void gpiolcd_writer_feed(struct gpiolcd_writer *writer, const u8 *bytes, size_t count)
{
	restore_cursor(writer, false);
	for (; count--; bytes++) {
		if (is_plain_ascii(writer, *bytes)) {
			writer->line_state = TEXT;
			gpiolcd_terminal_put_cell(&writer->pen, *bytes);
		} else {
			feed_byte(writer, *bytes);
		}
	}
	save_cursor(writer);
}

/*
 * Takes the next part of the same write. It goes on where the last ended, whoever has moved the
 * cursor since.
 */
void gpiolcd_writer_continue(struct gpiolcd_writer *writer, const u8 *bytes, size_t count)
{
	restore_cursor(writer, true);
	gpiolcd_writer_feed(writer, bytes, count);
}

/*
 * Call when no more bytes will come to complete a character or a line. Returns whether one was
 * waiting.
 */
bool gpiolcd_writer_finish(struct gpiolcd_writer *writer)
{
	bool waiting = writer->utf8.length;

	if (waiting) {
		restore_cursor(writer, false);
		put_unfinished(writer);
		save_cursor(writer);
	}
	if (!writer->draft || !writer->draft->shown)
		return waiting;
	gpiolcd_row_end(writer->draft->row, writer->pen.screen);
	writer->draft->shown = false;

	return true;
}
