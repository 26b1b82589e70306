/* SPDX-License-Identifier: GPL-2.0-only */
/* The visible screen, or the line of a row node, as UTF-8 for read(). */
#ifndef GPIOLCD_READOUT_H
#define GPIOLCD_READOUT_H

#include "screen/row.h"
#include "text/utf8.h"

/* A row node's line can be longer than a whole screen. */
#define GPIOLCD_READOUT_SIZE	(GPIOLCD_MAX_ROW_TEXT * GPIOLCD_UTF8_MAX + 1)

size_t gpiolcd_readout(const struct gpiolcd_screen *screen, char *text);
size_t gpiolcd_readout_row(const struct gpiolcd_screen *screen, unsigned int index, char *text);

#endif
