/* SPDX-License-Identifier: GPL-2.0-only */
/* What all dialogs share: a layer over the screen, a loop of presses, and the ways to end. */
#ifndef LCDCTL_DIALOG_H
#define LCDCTL_DIALOG_H

#include "menu/wait.h"

struct dialog {
	/* The command fills these in. */
	struct device *device;
	void (*draw)(void);		/* fills the blank lines of @layer, and may add flags */
	void (*take)(struct press press);
	unsigned int key_flags;
	const char *title;		/* shown first, for a moment, on a display of one row */
	bool keeps_light_on;
	const char *line_if_cancelled;	/* printed at the end, unless the status is 0 */

	struct gpiolcd_layer layer;
};

void dialog_open(struct dialog *dialog, struct device *device);
unsigned int dialog_spell(const struct dialog *dialog, const char *text, size_t size, u32 *cells,
			  unsigned int room);
unsigned int dialog_put_title(struct dialog *dialog);
noreturn void dialog_run(struct dialog *dialog);
noreturn void dialog_end(struct dialog *dialog, int status);

#endif
