// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl glyph. */
#include <err.h>
#include <fcntl.h>

#include "glyph/file.h"

static struct gpiolcd_glyph in_current_font(unsigned int slot)
{
	bool tall = device_modes() & GPIOLCD_MODE_FONT_5X10 && info.caps & GPIOLCD_CAP_FONT_5X10;

	return (struct gpiolcd_glyph) {
		.slot = tall ? slot & ~1 : slot,
		.height = tall ? GPIOLCD_HEIGHT_5X10 : GPIOLCD_HEIGHT_5X8,
	};
}

/* The report goes to standard error, so that standard output stays a glyph file or nothing. */
static void load(struct input *input, unsigned int slot, const char *name, bool report)
{
	struct glyph_file file = glyphs_parse(input, slot, name);

	device_open(O_WRONLY);
	device_call(GPIOLCD_SET_GLYPHS, &file.glyphs);

	for (unsigned int i = 0; report && i < file.glyphs.count; i++) {
		bool several = file.last_line[i] > file.first_line[i];

		fprintf(stderr, "slot %u: line%s %zu", file.glyphs.glyphs[i].slot,
			several ? "s" : "", file.first_line[i]);
		if (several)
			fprintf(stderr, "-%zu", file.last_line[i]);
		fputc('\n', stderr);
	}
}

static void draw_file(const char *encoding)
{
	const char *path = args_next();

	args_end();
	if (!path)
		usage_error("--list needs a file");
	glyphs_list(input_from_file(path, encoding, false));
}

static void use_slot(const char *encoding)
{
	const char *rows = args_option("--rows"), *name = args_option("--name");
	bool release = args_flag("--release");
	unsigned int slot = args_number(args_next(), "the slot", 0, GPIOLCD_SLOTS - 1);
	const char *path = rows || release ? NULL : args_next();
	struct gpiolcd_glyph glyph;

	args_end();
	if (rows && release)
		usage_error("--rows and --release exclude each other");
	if (name && !path)
		usage_error("--name picks a glyph from a file");

	if (rows || path) {
		load(rows ? input_from_argument(rows, encoding, false) :
			    input_from_file(path, encoding, false), slot, name, path);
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

void command_glyph(void)
{
	const char *encoding = args_option("--encoding");

	if (args_flag("--list"))
		draw_file(encoding);
	else
		use_slot(encoding);
}
