/* SPDX-License-Identifier: GPL-2.0-only */
/* Takes a terminal's colour codes out of a text, and leaves all other escapes in it. */
#ifndef LCDCTL_COLOURS_H
#define LCDCTL_COLOURS_H

#include "base/base.h"

#define MAX_COLOUR_CODE	64

struct colour_filter {
	void (*put)(void *context, u32 c);	/* gets all that is no colour code */
	void *context;
	char held[MAX_COLOUR_CODE];		/* what may yet turn out to be one */
	unsigned int count;
};

void colour_filter_add(struct colour_filter *filter, u32 c);
void colour_filter_flush(struct colour_filter *filter);

#endif
