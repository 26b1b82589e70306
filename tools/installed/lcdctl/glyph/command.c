// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl glyph. */
#include <fcntl.h>

#include "cli/cli.h"
#include "device/device.h"
#include "glyph/load.h"
#include "glyph/page.h"

static struct gpiolcd_glyph in_current_font(struct device *device, unsigned int slot)
{
	bool tall = device_modes(device) & GPIOLCD_MODE_FONT_5X10 &&
		    device->info.caps & GPIOLCD_CAP_FONT_5X10;

	return (struct gpiolcd_glyph) {
		.slot = tall ? slot & ~1 : slot,
		.height = tall ? GPIOLCD_HEIGHT_5X10 : GPIOLCD_HEIGHT_5X8,
	};
}

/* With --dry-run, standard output is a glyph file whose comments name the slots. */
static void print_glyphs(const struct gpiolcd_glyphs *glyphs)
{
	for (unsigned int i = 0; i < glyphs->count; i++) {
		printf("%s# slot %u\n", i ? "\n" : "", glyphs->glyphs[i].slot);
		glyph_print(glyphs->glyphs[i].rows, glyphs->glyphs[i].height);
	}
}

/* This goes to standard error, so that standard output stays a glyph file or nothing. */
static void report_slots(const struct glyph_file *file)
{
	for (unsigned int i = 0; i < file->glyphs.count; i++) {
		unsigned int slot = file->glyphs.glyphs[i].slot;

		if (file->last_line[i] > file->first_line[i])
			fprintf(stderr, "slot %u: lines %zu-%zu\n", slot, file->first_line[i],
				file->last_line[i]);
		else
			fprintf(stderr, "slot %u: line %zu\n", slot, file->first_line[i]);
	}
}

/* A layer has no 5x10 glyphs of its own, so those are always shared. */
static void define_glyphs(struct device *device, struct gpiolcd_glyphs *glyphs)
{
	int page = page_glyphs_open(device);
	struct gpiolcd_glyphs shared = {};

	for (unsigned int i = 0; i < glyphs->count; i++) {
		if (page >= 0 && glyphs->glyphs[i].height == GPIOLCD_HEIGHT_5X8)
			page_glyphs_store(page, &glyphs->glyphs[i]);
		else
			shared.glyphs[shared.count++] = glyphs->glyphs[i];
	}
	if (!shared.count)
		return;

	device_open(device, O_WRONLY);
	device_call(device, GPIOLCD_SET_GLYPHS, &shared);
}

/* Within a page, releases or prints that page's own glyph. Returns whether that was all. */
static bool use_pages_slot(struct device *device, unsigned int slot, bool release)
{
	int page = page_glyphs_open(device);
	struct gpiolcd_glyphs own = page_glyphs_read(page);

	if (page >= 0 && release) {
		page_glyphs_store(page, &(struct gpiolcd_glyph) { .slot = slot });
		return true;
	}

	for (unsigned int i = 0; i < own.count; i++) {
		if (own.glyphs[i].slot == slot) {
			glyph_print(own.glyphs[i].rows, own.glyphs[i].height);
			return true;
		}
	}

	return false;
}

static struct glyph_file load_glyphs(struct device *device, struct input *input, unsigned int slot)
{
	struct glyph_file file = glyphs_parse(input, slot, option_text(OPT_NAME));

	if (option_flag(OPT_DRY_RUN))
		print_glyphs(&file.glyphs);
	else
		define_glyphs(device, &file.glyphs);

	return file;
}

static void list_file(const char *encoding)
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
	if (option_flag(OPT_DRY_RUN) && !rows && !path)
		usage_error("--dry-run needs a file, or --rows");

	if (rows) {
		load_glyphs(device, input_from_argument(rows, encoding, false), slot);
		return;
	}
	if (path) {
		struct glyph_file file = load_glyphs(device, input_from_file(path, encoding, false),
						     slot);

		report_slots(&file);
		return;
	}

	if (use_pages_slot(device, slot, release))
		return;

	device_open(device, release ? O_WRONLY : O_RDONLY);
	glyph = in_current_font(device, slot);
	if (!device_try(device, release ? GPIOLCD_RELEASE_GLYPH : GPIOLCD_GET_GLYPH, &glyph))
		fail(EXIT_DISPLAY, "slot %u is not defined", slot);
	if (!release)
		glyph_print(glyph.rows, glyph.height);
}

void command_glyph(struct device *device)
{
	const char *encoding = option_text(OPT_ENCODING);

	if (option_flag(OPT_LIST))
		list_file(encoding);
	else
		use_slot(device, encoding);
}
