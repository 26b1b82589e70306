/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_FILE_H
#define GPIOLCD_FILE_H

#include "device/display.h"
#include "text/readout.h"
#include "text/writer.h"

/**
 * struct gpiolcd_file - an open /dev/lcdN or /dev/lcd; guarded by the display's lock
 * @lcd: the display, on which it holds a reference
 * @writer: its text state
 * @unsynced: it has changed the screen since the glass last caught up
 * @generation: that of the screen in @text
 * @length: of @text
 * @text: the screen when a read last started, so that its parts agree
 */
struct gpiolcd_file {
	struct gpiolcd_display *lcd;
	struct gpiolcd_writer writer;
	bool unsynced;
	unsigned long generation;
	size_t length;
	char text[GPIOLCD_READOUT_SIZE];
};

void gpiolcd_file_changed(struct gpiolcd_file *f);
long gpiolcd_ioctl(struct file *file, unsigned int cmd, unsigned long arg);

#endif
