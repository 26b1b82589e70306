/* SPDX-License-Identifier: GPL-2.0-only */
/* The driver from bytes to plans, in front of the simulated chip, in user space. */
#ifndef UNIT_PIPELINE_H
#define UNIT_PIPELINE_H

#include <linux/types.h>

/*
 * Aborts unless, for this input: any split gives the same screen; after each
 * piece the glass equals the screen; and no slot changes under a cell that
 * should not show the new glyph. The first four bytes pick the display, the
 * dialect, the modes and the split.
 */
void check_pipeline(const u8 *input, size_t size);

#endif
