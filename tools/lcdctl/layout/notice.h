/* SPDX-License-Identifier: GPL-2.0-only */
/* Text that shows for a while, and then gives its place back. */
#ifndef LCDCTL_NOTICE_H
#define LCDCTL_NOTICE_H

#include "layout/place.h"

/* The text is drawn between these two. */
void notice_begin(struct place *place);
void notice_end(const struct place *place, double seconds);

#endif
