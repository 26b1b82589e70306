// SPDX-License-Identifier: GPL-2.0-only
/* The commands that read users' files: print and glyph. */
#include <err.h>
#include <fcntl.h>
#include <stdlib.h>

#include "lcdctl.h"

/* Blank lines at the end of a file would scroll its text away. */
static void drop_blank_lines(struct text *text)
{
	for (size_t i = text->length; i-- && text->chars[i] && text->chars[i] < 0x80;) {
		if (text->chars[i] == '\n')
			text->length = i + 1;
		else if (text->chars[i] != ' ' && text->chars[i] != '\t')
			break;
	}
}

static void write_text(const struct text *text, bool escapes)
{
	size_t size;
	char *bytes;
	FILE *out = open_memstream(&bytes, &size);

	for (size_t i = 0; out && i < text->length; i++) {
		u32 c = text->chars[i];

		if (!escapes && c < 0x80 && is_control(c) && c != '\n' && c != '\t')
			fprintf(out, "^%c", c ^ 0x40);
		else
			put_utf8(c, out);
	}
	if (!out || fclose(out))
		err(EXIT_INPUT, "%s", text->name);

	device_write(bytes, size);
	free(bytes);
}

void command_print(void)
{
	const char *literal = args_option("--text"), *encoding = args_option("--encoding");
	const char *at = args_option("--at");
	bool append = args_flag("--append"), escapes = args_flag("--escapes");
	const char *path = literal ? NULL : args_next();
	struct text text;

	args_end();
	if (!literal && !path)
		usage_error("print needs a file, \"-\" for standard input, or --text TEXT");
	if (at && append)
		usage_error("--at and --append exclude each other");

	text = literal ? text_from_argument(literal, encoding, escapes) :
			 text_from_file(path, encoding, escapes);
	if (!escapes)
		drop_blank_lines(&text);

	device_open(O_WRONLY | (append ? O_APPEND : O_TRUNC));
	if (at) {
		struct gpiolcd_position position = device_position(at);

		device_call(GPIOLCD_SET_CURSOR, &position);
	} else if (!append && !text.length) {
		device_call(GPIOLCD_CLEAR, NULL);
	}
	write_text(&text, escapes);
	free(text.chars);
}

static struct gpiolcd_glyph in_current_font(unsigned int slot)
{
	struct gpiolcd_modes modes;
	bool tall;

	device_call(GPIOLCD_GET_MODES, &modes);
	tall = modes.values & GPIOLCD_MODE_FONT_5X10 && info.caps & GPIOLCD_CAP_FONT_5X10;

	return (struct gpiolcd_glyph) {
		.slot = tall ? slot & ~1 : slot,
		.height = tall ? GPIOLCD_HEIGHT_5X10 : GPIOLCD_HEIGHT_5X8,
	};
}

void command_glyph(void)
{
	const char *rows = args_option("--rows"), *encoding = args_option("--encoding");
	bool release = args_flag("--release");
	unsigned int slot = args_number(args_next(), "the slot", 0, GPIOLCD_SLOTS - 1);
	const char *path = rows || release ? NULL : args_next();
	struct gpiolcd_glyphs glyphs;
	struct gpiolcd_glyph glyph;

	args_end();
	if (rows && release)
		usage_error("--rows and --release exclude each other");

	if (rows || path) {
		struct text text = rows ? text_from_argument(rows, encoding, false) :
					  text_from_file(path, encoding, false);

		glyphs_parse(&text, slot, &glyphs);
		free(text.chars);
		device_open(O_WRONLY);
		device_call(GPIOLCD_SET_GLYPHS, &glyphs);
		return;
	}

	device_open(release ? O_WRONLY : O_RDONLY);
	glyph = in_current_font(slot);
	if (!device_try(release ? GPIOLCD_RELEASE_GLYPH : GPIOLCD_GET_GLYPH, &glyph))
		errx(EXIT_DISPLAY, "slot %u is not defined", slot);
	for (unsigned int i = 0; !release && i < glyph.height; i++) {
		glyph_row_print(glyph.rows[i]);
		putchar('\n');
	}
}
