/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_FILE_H
#define GPIOLCD_FILE_H

#include <linux/fs.h>

#include "text/readout.h"
#include "text/writer.h"
#include "user/user.h"

/**
 * struct gpiolcd_file - an open node; guarded by the display's lock
 * @lcd: the display, on which it holds a reference
 * @writer: its text state
 * @layer: its layer, or NULL
 * @tag: the name for its layer
 * @layer_glyphs: the glyphs for its layer
 * @owner: if it has cleared the screen, its entry in the display's list of such files
 * @blanks_row_at_close: it truncated a row node, and has done nothing since
 * @edits: the display's count of writes to that row, when the file was opened
 * @wrote: it has changed the screen
 * @unsynced: it has done so since it last waited for the glass
 * @failures: the panel's count when this file was last used; see gpiolcd_file_poll()
 * @generation: the worker's generation of the screen in @text
 * @length: of @text
 * @text: the screen when a read last started, so that its parts agree
 */
struct gpiolcd_file {
	struct gpiolcd_display *lcd;
	struct gpiolcd_writer writer;
	struct gpiolcd_open_layer *layer;
	char tag[GPIOLCD_TAG_SIZE];
	struct gpiolcd_layer_glyphs layer_glyphs;
	struct gpiolcd_owner owner;
	bool blanks_row_at_close;
	unsigned int edits;
	bool wrote;
	bool unsynced;
	unsigned long failures;
	unsigned long generation;
	size_t length;
	char text[GPIOLCD_READOUT_SIZE];
};

/* Call at any use of the file, which is its chance to learn of a failure. This ends POLLERR. */
static inline void gpiolcd_file_ack_failures(struct gpiolcd_file *f)
{
	WRITE_ONCE(f->failures, READ_ONCE(f->lcd->panel.failures));
}

/* write.c */
void gpiolcd_file_note_change(struct gpiolcd_file *f);
ssize_t gpiolcd_file_write_iter(struct kiocb *iocb, struct iov_iter *from);
int gpiolcd_file_fsync(struct file *file, loff_t start, loff_t end, int datasync);
int gpiolcd_file_flush(struct file *file, fl_owner_t id);
void gpiolcd_file_finish(struct gpiolcd_file *f);

/* ioctl.c */
long gpiolcd_ioctl(struct file *file, unsigned int cmd, unsigned long arg);

#endif
