/* SPDX-License-Identifier: GPL-2.0-only */
/* Where a bar or big digits go: to the screen, into a notice, or to standard output. */
#ifndef LCDCTL_DRAWING_H
#define LCDCTL_DRAWING_H

#include "layout/notice.h"

/* It shows as a space, but nobody trims it, and no text in Unicode has it. */
#define DRAWN_BLANK	GPIOLCD_CELL_CODE(' ')

/* Is in the environment of every page. */
#define PAGE_VARIABLE	"GPIOLCD_PAGE"

struct canvas {
	struct place place;
	struct notice notice;
	bool prints;
};

void canvas_from_options(struct device *device, struct canvas *canvas);
void canvas_open(struct canvas *canvas, unsigned int usual_width);
void canvas_show(struct canvas *canvas);

#endif
