/* SPDX-License-Identifier: GPL-2.0-only */
/* The visible screen as UTF-8, for read(). */
#ifndef GPIOLCD_READOUT_H
#define GPIOLCD_READOUT_H

#include "screen/screen.h"
#include "text/utf8.h"

#define GPIOLCD_READOUT_SIZE	(GPIOLCD_MAX_CELLS * GPIOLCD_UTF8_MAX + GPIOLCD_MAX_ROWS)

size_t gpiolcd_readout(const struct gpiolcd_screen *screen, char *text);

#endif
