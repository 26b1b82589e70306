/* SPDX-License-Identifier: GPL-2.0-only */
/* What the handlers of the ioctls share. */
#ifndef GPIOLCD_IOCTL_H
#define GPIOLCD_IOCTL_H

#include <linux/termios.h>

#include "user/file.h"

#define is_zero(field)	(!memchr_inv(&(field), 0, sizeof(field)))

/* The kernel's copy of a request's argument. */
union gpiolcd_argument {
	struct gpiolcd_info info;
	struct gpiolcd_position position;
	struct gpiolcd_shift shift;
	struct gpiolcd_modes modes;
	struct gpiolcd_glyph glyph;
	struct gpiolcd_glyphs glyphs;
	struct gpiolcd_cells cells;
	struct gpiolcd_spelling spelling;
	struct gpiolcd_layer layer;
	struct gpiolcd_layer_state layer_state;
	struct gpiolcd_layer_list layer_list;
	struct gpiolcd_tag tag;
	struct gpiolcd_focus focus;
	struct gpiolcd_light_state light;
	union gpiolcd_query_data answer;
	struct winsize winsize;
};

/* Whether a cell may hold it: it is no control, no surrogate, and within Unicode. */
static inline bool gpiolcd_is_character(u32 c)
{
	return (c >= ' ' && c <= '~') || (c >= 0xa0 && c < 0xd800) ||
	       (c >= 0xe000 && c <= GPIOLCD_LAST_CODE_POINT);
}

static inline bool gpiolcd_has_tall_font(const struct gpiolcd_geometry *geo)
{
	return geo->tall_font && geo->lines == 1;
}

/* ioctl-glyphs.c. The caller holds the display's lock. Each returns 0 or an errno. */
int gpiolcd_ioctl_get_glyph(struct gpiolcd_file *f, union gpiolcd_argument *arg);
int gpiolcd_ioctl_set_glyphs(struct gpiolcd_file *f, union gpiolcd_argument *arg);
int gpiolcd_ioctl_release_glyph(struct gpiolcd_file *f, union gpiolcd_argument *arg);
int gpiolcd_ioctl_set_layer_glyphs(struct gpiolcd_file *f, union gpiolcd_argument *arg);

/* ioctl-layers.c. The caller holds the display's lock. Each returns 0 or an errno. */
int gpiolcd_ioctl_mark_boot_text(struct gpiolcd_file *f, union gpiolcd_argument *arg);
int gpiolcd_ioctl_set_layer(struct gpiolcd_file *f, union gpiolcd_argument *arg);
int gpiolcd_ioctl_get_layer_state(struct gpiolcd_file *f, union gpiolcd_argument *arg);
int gpiolcd_ioctl_set_tag(struct gpiolcd_file *f, union gpiolcd_argument *arg);
int gpiolcd_ioctl_dismiss_layer(struct gpiolcd_file *f, union gpiolcd_argument *arg);
int gpiolcd_ioctl_list_layers(struct gpiolcd_file *f, union gpiolcd_argument *arg);
int gpiolcd_ioctl_get_focus(struct gpiolcd_file *f, union gpiolcd_argument *arg);

#endif
