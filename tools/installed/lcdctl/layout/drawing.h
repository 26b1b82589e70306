/* SPDX-License-Identifier: GPL-2.0-only */
/* Where a command draws: on the screen, in a notice, or on standard output. */
#ifndef LCDCTL_DRAWING_H
#define LCDCTL_DRAWING_H

#include "layout/notice.h"

struct canvas {
	struct place place;
	struct notice notice;
	unsigned int lines;	/* that a printed drawing has room for */
};

void canvas_from_options(struct device *device, struct canvas *canvas, bool in_page);
void canvas_open(struct canvas *canvas, int flags, unsigned int default_width);
void canvas_show(struct canvas *canvas);

#endif
