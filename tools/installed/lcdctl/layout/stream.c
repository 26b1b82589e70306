// SPDX-License-Identifier: GPL-2.0-only

#include "layout/stream.h"

/* Start at a place, erase nothing, and drop whatever would scroll the screen. */
void stream_place(struct stream *s, struct gpiolcd_position position)
{
	struct device *device = s->device;

	device_call(device, GPIOLCD_SET_CURSOR, &position);

	s->bounded = true;
	s->geo = (struct gpiolcd_geometry){
		.rows = device->info.rows,
		.cols = device->info.cols,
		.line_length = device->info.line_length,
		.buffer_width = device->info.cols,
		.chips = device->info.chips,
		.lines = 1,
		.ddram_size = device->info.line_length,
	};
	gpiolcd_screen_init(&s->screen, &s->geo, device->info.rom);
	s->screen.modes = (device->is_charlcd ? 0 : device_modes(device)) | GPIOLCD_MODE_SCROLL;
	gpiolcd_screen_move(&s->screen, position.row, position.col);
	s->writer.pen.screen = &s->screen;
	s->writer.charlcd = device->is_charlcd;
}

static bool would_scroll(const struct stream *s, u32 c)
{
	const struct gpiolcd_cursor *cursor = &s->screen.cursor;
	struct gpiolcd_escape escape = s->writer.escape;
	u8 byte = c < 0x80 ? c : 0x80;

	if (gpiolcd_escape_feed(&escape, byte) != GPIOLCD_TOKEN_TEXT)
		return false;
	if (cursor->scroll_due && c == '\t')
		return true;

	return gpiolcd_pen_cell(&s->writer.pen, byte) &&
	       (cursor->scroll_due ||
		(cursor->row_full && cursor->row == s->device->info.rows - 1 &&
		 s->screen.modes & GPIOLCD_MODE_WRAP));
}

void stream_flush(struct stream *s)
{
	device_write(s->device, s->bytes, s->size);
	s->size = 0;
}

static void pass_on(struct stream *s, u32 c)
{
	unsigned int length;

	if (s->size + GPIOLCD_UTF8_MAX > sizeof(s->bytes))
		stream_flush(s);
	length = gpiolcd_utf8_encode(c, s->bytes + s->size);
	if (s->bounded)
		gpiolcd_writer_feed(&s->writer, (u8 *)s->bytes + s->size, length);
	s->size += length;
	s->started = true;
}

/* A newline would erase the rest of the row. This move works in both dialects. */
static void next_row(struct stream *s)
{
	struct device *device = s->device;
	bool leftwards = s->screen.modes & GPIOLCD_MODE_RIGHT_TO_LEFT;
	char move[32];

	if (s->screen.cursor.row == device->info.rows - 1) {
		s->screen.cursor.scroll_due = true;
		return;
	}

	snprintf(move, sizeof(move), "\033[Lx%dy%d;", leftwards ? device->info.cols - 1 : 0,
		 s->screen.cursor.row + 1);
	for (const char *c = move; *c; c++)
		pass_on(s, *c);
}

/* A character of several cells may fit in part, and an accent shares its letter's fate. */
static void add_bounded(struct stream *s, u32 c)
{
	struct gpiolcd_speller speller = s->writer.pen.speller;
	u32 cells[GPIOLCD_MAX_SPELLING];
	unsigned int count = gpiolcd_charset_spell(&speller, s->device->info.rom, c, cells);

	if (c == '\n')
		return next_row(s);
	if (!count && !s->dropping)
		pass_on(s, c);
	for (unsigned int i = 0; i < count; i++) {
		s->dropping = would_scroll(s, cells[i]);
		if (!s->dropping)
			pass_on(s, cells[i]);
	}
}

void stream_add(struct stream *s, u32 c)
{
	struct device *device = s->device;
	void (*add)(struct stream *s, u32 c) = s->bounded ? add_bounded : pass_on;

	if (c >= 0x80 && device->is_charlcd)
		fail(EXIT_USAGE, "%s takes the chip's codes, and would garble U+%04X. %s",
		     device->path, c, "Use /dev/lcd0, which is the same display.");

	if (!s->escapes && c < 0x80 && is_control(c) && c != '\n' && c != '\t') {
		add(s, '^');
		c ^= 0x40;
	}
	add(s, c);
}
