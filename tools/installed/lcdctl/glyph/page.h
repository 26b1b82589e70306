/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A glyph that a page defines belongs to that page. "lcdctl watch" keeps a file in memory for each
 * page, and within the page "lcdctl glyph" uses that file instead of the display.
 */
#ifndef LCDCTL_GLYPH_PAGE_H
#define LCDCTL_GLYPH_PAGE_H

#include "device/device.h"

/* For "lcdctl watch". */
void page_glyphs_export(int *file);
struct gpiolcd_glyphs page_glyphs_read(int file);

/* For "lcdctl glyph". */
int page_glyphs_open(struct device *device);
void page_glyphs_store(int file, const struct gpiolcd_glyph *glyph);

#endif
