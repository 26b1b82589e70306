/* SPDX-License-Identifier: GPL-2.0-only */
/* Glyph files, as lcdctl(1) describes them. */
#ifndef LCDCTL_GLYPH_LOAD_H
#define LCDCTL_GLYPH_LOAD_H

#include "glyph/plain/reader.h"
#include "input/input.h"

struct glyph_file {
	struct gpiolcd_glyphs glyphs;
	size_t first_line[GPIOLCD_SLOTS];
	size_t last_line[GPIOLCD_SLOTS];
};

struct glyph_file glyphs_parse(struct input *input, unsigned int first_slot, const char *name);
void glyphs_list(struct input *input);

#endif
