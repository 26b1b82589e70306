/* SPDX-License-Identifier: GPL-2.0-only */
/* A line's words, by which to tell how much the next has in common with it. */
#ifndef GPIOLCD_WORDS_H
#define GPIOLCD_WORDS_H

#include <linux/types.h>

#include "uapi/gpiolcd.h"

struct gpiolcd_words {
	u16 hashes[GPIOLCD_MAX_ROW_TEXT];
	unsigned int count;
};

void gpiolcd_words_record(struct gpiolcd_words *words, const u32 *cells, unsigned int length);
unsigned int gpiolcd_words_in_common(const struct gpiolcd_words *words, const u32 *cells,
				     unsigned int length, unsigned int *count);

#endif
