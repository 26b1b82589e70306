// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl glyph. */
#include <fcntl.h>

#include "cli/cli.h"
#include "device/device.h"
#include "glyph/load.h"

static struct gpiolcd_glyph in_current_font(struct device *device, unsigned int slot)
{
	bool tall = device_modes(device) & GPIOLCD_MODE_FONT_5X10 &&
		    device->info.caps & GPIOLCD_CAP_FONT_5X10;

	return (struct gpiolcd_glyph) {
		.slot = tall ? slot & ~1 : slot,
		.height = tall ? GPIOLCD_HEIGHT_5X10 : GPIOLCD_HEIGHT_5X8,
	};
}

/* The report goes to standard error, so that standard output stays a glyph file or nothing. */
static void load(struct device *device, struct input *input, unsigned int slot, const char *name,
		 bool report)
{
	struct glyph_file file = glyphs_parse(input, slot, name);

	device_open(device, O_WRONLY);
	device_call(device, GPIOLCD_SET_GLYPHS, &file.glyphs);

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
	if (option_flag(OPT_NAME) || option_flag(OPT_ROWS) || option_flag(OPT_RELEASE))
		usage_error("--list takes only a file, and --encoding");
	if (!path)
		usage_error("--list needs a file");
	glyphs_list(input_from_file(path, encoding, false));
}

static void use_slot(struct device *device, const char *encoding)
{
	const char *rows = option_text(OPT_ROWS), *name = option_text(OPT_NAME);
	bool release = option_flag(OPT_RELEASE);
	unsigned int slot = require_number(args_next(), "the slot", 0, GPIOLCD_SLOTS - 1);
	const char *path = rows || release ? NULL : args_next();
	struct gpiolcd_glyph glyph;

	args_end();
	if (rows && release)
		usage_error("--rows and --release exclude each other");
	if (name && !path)
		usage_error("--name picks a glyph from a file");

	if (rows || path) {
		load(device, rows ? input_from_argument(rows, encoding, false) :
			    input_from_file(path, encoding, false), slot, name, path);
		return;
	}

	device_open(device, release ? O_WRONLY : O_RDONLY);
	glyph = in_current_font(device, slot);
	if (!device_try(device, release ? GPIOLCD_RELEASE_GLYPH : GPIOLCD_GET_GLYPH, &glyph))
		fail(EXIT_DISPLAY, "slot %u is not defined", slot);
	for (unsigned int i = 0; !release && i < glyph.height; i++) {
		glyph_row_print(glyph.rows[i]);
		putchar('\n');
	}
}

void command_glyph(struct device *device)
{
	const char *encoding = option_text(OPT_ENCODING);

	if (option_flag(OPT_LIST))
		draw_file(encoding);
	else
		use_slot(device, encoding);
}
