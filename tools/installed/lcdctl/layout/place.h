/* SPDX-License-Identifier: GPL-2.0-only */
/* Where a command draws. Nothing outside its place changes. */
#ifndef LCDCTL_PLACE_H
#define LCDCTL_PLACE_H

#include "device/device.h"

/* These are in the environment of every page; the second is the node of its display. */
#define PAGE_VARIABLE		"GPIOLCD_PAGE"
#define PAGE_DEVICE_VARIABLE	"GPIOLCD_PAGE_DEVICE"

/* The blank of drawings. It shows as a space, but is never trimmed or mistaken for text. */
#define DRAWN_BLANK	GPIOLCD_CELL_CODE(' ')
/* A no-break space. A row that has one counts as used, so no page shows through it. */
#define HELD_BLANK	0xa0

enum align { ALIGN_LEFT, ALIGN_CENTER, ALIGN_RIGHT };

struct place {
	struct device *device;
	struct {
		const char *at, *row, *width, *align;
	} options;

	/* The rest follows from those and the device, counted from 0. */
	unsigned int row;
	unsigned int col;
	unsigned int width;
	unsigned int height;
	enum align align;
	bool anywhere;		/* no row or column was asked for, so it is the whole screen */
	bool field;		/* it is one row high, and text is cut to it */
	bool padded;		/* otherwise only the cells that get text change */
	bool scrolls;		/* lines may be longer than the width */
	bool layered;		/* lines go into the layer, and not to the shared screen */
	bool prints;		/* and that layer goes to standard output */
	unsigned int drawn[GPIOLCD_MAX_ROWS];
	struct gpiolcd_layer layer;
};

struct place place_from_options(struct device *device);
struct gpiolcd_position place_parse_position(struct device *device, const char *at,
					     unsigned int cols);
bool place_is_in_page(struct device *device);
bool place_is_given(const struct place *place);
void place_find(struct place *place);
void place_make_field(struct place *place);
bool place_has_whole_rows(const struct place *place);
void place_draw(struct place *place, unsigned int row, const u32 *cells, unsigned int length);
double place_seconds_to_end(const struct place *place);
void place_print(const struct place *place);

#endif
