/* SPDX-License-Identifier: GPL-2.0-only */
/* What key, menu and number share: a layer over the screen, the keys, and the ways to end. */
#ifndef LCDCTL_DIALOG_H
#define LCDCTL_DIALOG_H

#include "keys/keys.h"

enum { EXIT_BACK = 4, EXIT_TIMED_OUT = 124 };

struct dialog {
	struct device *device;
	double timeout;		/* counted from the last press; may be INFINITY */
	double deadline;
	struct gpiolcd_layer layer;
};

void dialog_begin(struct dialog *dialog, struct device *device, unsigned int key_flags);
unsigned int dialog_spell(const struct dialog *dialog, const char *text, size_t size, u32 *cells,
			  unsigned int room);
void dialog_show(struct dialog *dialog, u32 flags);
void dialog_await(struct dialog *dialog, double until);
bool dialog_next_press(struct dialog *dialog, struct press *press);
noreturn void dialog_end(struct dialog *dialog, int status);

#endif
