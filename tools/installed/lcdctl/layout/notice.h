/* SPDX-License-Identifier: GPL-2.0-only */
/* A layer that shows over a place for a while. */
#ifndef LCDCTL_NOTICE_H
#define LCDCTL_NOTICE_H

#include "layout/place.h"

struct notice {
	double seconds;		/* or 0, if the command is to draw on the shared screen */
	bool now;		/* it does not wait for other notices */
	struct gpiolcd_tag tag;
	double end;		/* once it shows */
};

struct gpiolcd_tag notice_parse_tag(const char *name);
struct notice notice_from_options(struct place *place);
void notice_begin(struct notice *notice, struct place *place);
bool notice_await_end(const struct notice *notice, struct place *place, int input);

#endif
