// SPDX-License-Identifier: GPL-2.0-only

#include "layout/stream.h"

/* Makes the stream start at @position, erase nothing, and drop whatever would scroll the screen. */
void stream_place(struct stream *stream, struct gpiolcd_position position)
{
	struct device *device = stream->device;

	device_call(device, GPIOLCD_SET_CURSOR, &position);

	stream->bounded = true;
	stream->geo = (struct gpiolcd_geometry){
		.rows = device->info.rows,
		.cols = device->info.cols,
		.line_length = device->info.line_length,
		.buffer_width = device->info.cols,
		.chips = device->info.chips,
		.lines = 1,
		.ddram_size = device->info.line_length,
	};
	gpiolcd_screen_init(&stream->screen, &stream->geo, device->info.rom);
	stream->screen.modes = (device->is_charlcd ? 0 : device_modes(device)) |
			       GPIOLCD_MODE_SCROLL;
	gpiolcd_screen_move(&stream->screen, position.row, position.col);
	stream->writer.pen.screen = &stream->screen;
	stream->writer.charlcd = device->is_charlcd;
}

static bool would_scroll(const struct stream *stream, u32 c)
{
	const struct gpiolcd_cursor *cursor = &stream->screen.cursor;
	struct gpiolcd_escape escape = stream->writer.escape;
	u8 byte = c < 0x80 ? c : 0x80;

	if (gpiolcd_escape_feed(&escape, byte) != GPIOLCD_TOKEN_TEXT)
		return false;
	if (cursor->scroll_due && c == '\t')
		return true;

	return gpiolcd_pen_cell(&stream->writer.pen, byte) &&
	       (cursor->scroll_due ||
		(cursor->row_full && cursor->row == stream->device->info.rows - 1 &&
		 stream->screen.modes & GPIOLCD_MODE_WRAP));
}

/* Writes what has been added. */
void stream_flush(struct stream *stream)
{
	device_write(stream->device, stream->bytes, stream->size);
	stream->size = 0;
}

static void append_character(struct stream *stream, u32 c)
{
	unsigned int length;

	if (stream->size + GPIOLCD_UTF8_MAX > sizeof(stream->bytes))
		stream_flush(stream);
	length = gpiolcd_utf8_encode(c, stream->bytes + stream->size);
	if (stream->bounded)
		gpiolcd_writer_feed(&stream->writer, (u8 *)stream->bytes + stream->size, length);
	stream->size += length;
	stream->started = true;
}

/* A newline would erase the rest of the row. This move works in both dialects. */
static void next_row(struct stream *stream)
{
	struct device *device = stream->device;
	bool leftwards = stream->screen.modes & GPIOLCD_MODE_RIGHT_TO_LEFT;
	char move[32];

	if (stream->screen.cursor.row == device->info.rows - 1) {
		stream->screen.cursor.scroll_due = true;
		return;
	}

	snprintf(move, sizeof(move), "\033[Lx%dy%d;", leftwards ? device->info.cols - 1 : 0,
		 stream->screen.cursor.row + 1);
	for (const char *c = move; *c; c++)
		append_character(stream, *c);
}

/*
 * Of a character that takes several cells, adds those that fit. An accent is dropped with its
 * letter.
 */
static void add_bounded(struct stream *stream, u32 c)
{
	struct gpiolcd_speller speller = stream->writer.pen.speller;
	u32 cells[GPIOLCD_MAX_SPELLING];
	unsigned int count = gpiolcd_charset_spell(&speller, stream->device->info.rom, c, cells);

	if (c == '\n') {
		next_row(stream);
		return;
	}
	if (!count && !stream->dropping)
		append_character(stream, c);
	for (unsigned int i = 0; i < count; i++) {
		stream->dropping = would_scroll(stream, cells[i]);
		if (!stream->dropping)
			append_character(stream, cells[i]);
	}
}

/* Adds a character. Unless escapes are passed on, a control character shows as ^X. */
void stream_add(struct stream *stream, u32 c)
{
	struct device *device = stream->device;
	void (*add)(struct stream *stream, u32 c) =
		stream->bounded ? add_bounded : append_character;

	if (c >= 0x80 && device->is_charlcd)
		fail(EXIT_USAGE, "%s expects ROM codes, and would garble U+%04X. %s",
		     device->path, c, "Use /dev/lcd0, which is the same display.");

	if (!stream->escapes && c < 0x80 && is_control(c) && c != '\n' && c != '\t') {
		add(stream, '^');
		c ^= 0x40;
	}
	add(stream, c);
}
