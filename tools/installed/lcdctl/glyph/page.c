// SPDX-License-Identifier: GPL-2.0-only
/* The file has a struct gpiolcd_glyph for each slot. A height of 0 means that it is not defined. */
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "glyph/page.h"
#include "layout/place.h"
#include "screen/screen.h"

#define FILE_VARIABLE	"GPIOLCD_PAGE_GLYPHS"

/*
 * Names the page's file in the environment, for the run that starts next. If *@file is 0, the file
 * is made. A path also reaches programs whose parent has closed its descriptors.
 */
void page_glyphs_export(int *file)
{
	char path[48];

	if (*file <= 0)
		*file = memfd_create("glyphs", MFD_CLOEXEC);
	snprintf(path, sizeof(path), "/proc/%d/fd/%d", getpid(), *file);
	setenv(FILE_VARIABLE, path, 1);
}

/* Returns the glyphs that are defined. A page may have written anything, but these are valid. */
struct gpiolcd_glyphs page_glyphs_read(int file)
{
	struct gpiolcd_glyph stored[GPIOLCD_SLOTS] = {};
	struct gpiolcd_glyphs defined = {};

	if (pread(file, stored, sizeof(stored), 0) <= 0)
		return defined;

	for (unsigned int slot = 0; slot < GPIOLCD_SLOTS; slot++) {
		struct gpiolcd_glyph *glyph = &defined.glyphs[defined.count];

		if (!stored[slot].height)
			continue;

		*glyph = (struct gpiolcd_glyph) { .slot = slot, .height = GPIOLCD_HEIGHT_5X8 };
		for (unsigned int row = 0; row < GPIOLCD_HEIGHT_5X8; row++)
			glyph->rows[row] = stored[slot].rows[row] & GPIOLCD_GLYPH_ROW_MASK;
		defined.count++;
	}

	return defined;
}

/* Returns the file of the page that runs this command for its own display; or else -1. */
int page_glyphs_open(struct device *device)
{
	const char *path = getenv(FILE_VARIABLE);
	int file;

	if (!path || !place_is_in_page(device))
		return -1;

	file = open(path, O_RDWR | O_CLOEXEC);
	if (file < 0)
		fail_errno(EXIT_DISPLAY, "cannot reach the glyphs of this page");

	return file;
}

void page_glyphs_store(int file, const struct gpiolcd_glyph *glyph)
{
	if (pwrite(file, glyph, sizeof(*glyph), glyph->slot * sizeof(*glyph)) < 0)
		fail_errno(EXIT_DISPLAY, "cannot store the glyphs of this page");
}
