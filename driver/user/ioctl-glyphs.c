// SPDX-License-Identifier: GPL-2.0-only
/* The requests for glyphs. */
#include <linux/nospec.h>

#include "user/ioctl.h"

/* Returns a bit for each slot that the glyph takes, or an errno. */
static int check_glyph(struct gpiolcd_file *f, struct gpiolcd_glyph *glyph)
{
	bool tall = glyph->height == GPIOLCD_HEIGHT_5X10;

	if (!is_zero(glyph->reserved) || glyph->slot >= GPIOLCD_SLOTS ||
	    (tall ? glyph->slot % 2 : glyph->height != GPIOLCD_HEIGHT_5X8))
		return -EINVAL;
	if (tall && !gpiolcd_has_tall_font(&f->lcd->config.geo))
		return -EOPNOTSUPP;
	glyph->slot = array_index_nospec(glyph->slot, GPIOLCD_SLOTS);

	return (tall ? 3 : 1) << glyph->slot;
}

/* Like check_glyph(), for a request that only names a slot, and so may leave the height at 0. */
static int check_slot(struct gpiolcd_file *f, struct gpiolcd_glyph *glyph)
{
	if (!glyph->height)
		glyph->height = GPIOLCD_HEIGHT_5X8;

	return check_glyph(f, glyph);
}

int gpiolcd_ioctl_get_glyph(struct gpiolcd_file *f, union gpiolcd_argument *arg)
{
	struct gpiolcd_screen *screen = &f->lcd->screen;
	struct gpiolcd_glyph *glyph = &arg->glyph;
	int slots = check_slot(f, glyph);

	if (slots < 0)
		return slots;
	if (slots & ~screen->defined)
		return -ENOENT;

	memset(glyph->rows, 0, sizeof(glyph->rows));
	memcpy(glyph->rows, &screen->cgram[glyph->slot * GPIOLCD_HEIGHT_5X8], glyph->height);

	return 0;
}

static int check_glyphs(struct gpiolcd_file *f, struct gpiolcd_glyphs *glyphs)
{
	struct gpiolcd_glyph *glyph, *first = glyphs->glyphs;
	unsigned int count = glyphs->count, taken = 0;

	if (glyphs->reserved || count > GPIOLCD_SLOTS)
		return -EINVAL;

	for (glyph = first; glyph < first + count; glyph++) {
		int slots = check_glyph(f, glyph);

		if (slots < 0)
			return slots;
		if (slots & taken)
			return -EINVAL;
		taken |= slots;
		for (unsigned int i = 0; i < sizeof(glyph->rows); i++)
			if (glyph->rows[i] > (i < glyph->height ? GPIOLCD_GLYPH_ROW_MASK : 0))
				return -EINVAL;
	}

	return 0;
}

int gpiolcd_ioctl_set_glyphs(struct gpiolcd_file *f, union gpiolcd_argument *arg)
{
	struct gpiolcd_glyph *glyph, *first = arg->glyphs.glyphs;
	int ret = arg->glyphs.count ? check_glyphs(f, &arg->glyphs) : -EINVAL;

	if (ret)
		return ret;

	for (glyph = first; glyph < first + arg->glyphs.count; glyph++)
		for (unsigned int row = 0; row < glyph->height; row += GPIOLCD_HEIGHT_5X8)
			gpiolcd_screen_define(&f->lcd->screen,
					      glyph->slot + row / GPIOLCD_HEIGHT_5X8,
					      glyph->rows + row,
					      min_t(int, glyph->height - row, GPIOLCD_HEIGHT_5X8));

	return 0;
}

int gpiolcd_ioctl_release_glyph(struct gpiolcd_file *f, union gpiolcd_argument *arg)
{
	int slots = check_slot(f, &arg->glyph);

	if (slots < 0)
		return slots;

	for (unsigned int slot = 0; slot < GPIOLCD_SLOTS; slot++)
		if (slots & BIT(slot))
			gpiolcd_screen_release(&f->lcd->screen, slot);

	return 0;
}

int gpiolcd_ioctl_set_layer_glyphs(struct gpiolcd_file *f, union gpiolcd_argument *arg)
{
	struct gpiolcd_glyph *glyph, *first = arg->glyphs.glyphs;
	struct gpiolcd_layer_glyphs own = {};
	int ret = check_glyphs(f, &arg->glyphs);

	if (ret)
		return ret;

	for (glyph = first; glyph < first + arg->glyphs.count; glyph++) {
		if (glyph->height != GPIOLCD_HEIGHT_5X8)
			return -EINVAL;
		memcpy(own.rows[glyph->slot], glyph->rows, GPIOLCD_HEIGHT_5X8);
		own.defined |= BIT(glyph->slot);
	}
	f->layer_glyphs = own;

	return 0;
}
