// SPDX-License-Identifier: GPL-2.0-only
/*
 * Writing, and waiting for the glass.
 *
 * User memory may never arrive, so it is copied a chunk at a time with no lock
 * held. A write of one chunk takes effect in one step. A longer one keeps other
 * writes waiting, in the order in which they came, and holds up nothing else.
 */
#include <linux/fs.h>
#include <linux/pid.h>
#include <linux/poll.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/uio.h>

#include "user/file.h"

/* As with a pipe, a signal never cuts short a write of this size or less. */
#define CHUNK_SIZE	4096

/*
 * Notes which rows the file has written, and whether it has cleared. The caller holds the
 * display's lock.
 */
void gpiolcd_file_note_change(struct gpiolcd_file *f)
{
	struct gpiolcd_display *lcd = f->lcd;
	struct gpiolcd_screen *screen = &lcd->screen;

	for (unsigned int row = 0; row < GPIOLCD_MAX_ROWS; row++)
		if (screen->edited & BIT(row))
			lcd->edits[row]++;
	if (screen->edited & GPIOLCD_EDIT_CLEAR && !f->owner.pid) {
		f->owner.pid = get_pid(task_tgid(current));
		list_add(&f->owner.link, &lcd->owners);
	}
	if (f->owner.pid)
		screen->owned |= screen->edited & GPIOLCD_ALL_ROWS;
	if (screen->edited || !f->layer)
		lcd->shows_boot_text = false;
	lcd->boot_rows &= ~screen->edited;
	screen->edited = 0;
	WRITE_ONCE(f->wrote, true);
	WRITE_ONCE(f->unsynced, true);
}

/* Next to a bad page, one copy may stop short of what could be had. */
static size_t copy_chunk(u8 *chunk, struct iov_iter *from)
{
	size_t size = min_t(size_t, iov_iter_count(from), CHUNK_SIZE), count = 0, more;

	do {
		more = copy_from_iter(chunk + count, size - count, from);
		count += more;
	} while (more && count < size);

	return count;
}

/*
 * Waits until @turn is first in the queue of writes. The caller holds the display's lock, which
 * this drops meanwhile.
 */
static int await_turn(struct gpiolcd_display *lcd, struct list_head *turn, bool may_wait)
{
	int ret;

	if (list_is_first(turn, &lcd->writers))
		return 0;
	if (!may_wait)
		return -EAGAIN;

	mutex_unlock(&lcd->lock);
	ret = wait_event_interruptible(lcd->writable,
				       READ_ONCE(lcd->writers.next) == turn ||
				       READ_ONCE(lcd->gone));
	mutex_lock(&lcd->lock);

	return lcd->gone ? -ENODEV : ret;
}

static void end_turn(struct gpiolcd_display *lcd, struct list_head *turn)
{
	list_del(turn);
	if (wq_has_sleeper(&lcd->writable))
		wake_up_interruptible_poll(&lcd->writable, EPOLLOUT | EPOLLWRNORM);
}

/*
 * Feeds the @count bytes in @chunk, and then the rest. The caller holds the display's lock, which
 * this drops for each copy. Returns how many bytes were taken in all, or -ENODEV.
 */
static ssize_t feed_chunks(struct gpiolcd_file *f, struct iov_iter *from, u8 *chunk, size_t count)
{
	struct gpiolcd_display *lcd = f->lcd;
	ssize_t done = count;

	gpiolcd_writer_feed(&f->writer, chunk, count);
	while (count == CHUNK_SIZE && iov_iter_count(from) && !signal_pending(current)) {
		gpiolcd_file_note_change(f);
		mutex_unlock(&lcd->lock);
		cond_resched();
		count = copy_chunk(chunk, from);
		mutex_lock(&lcd->lock);

		if (lcd->gone)
			return -ENODEV;
		gpiolcd_writer_continue(&f->writer, chunk, count);
		done += count;
	}

	return done;
}

static ssize_t write_chunks(struct gpiolcd_file *f, struct iov_iter *from, u8 *chunk, bool may_wait)
{
	struct gpiolcd_display *lcd = f->lcd;
	size_t count = copy_chunk(chunk, from);
	struct list_head turn;
	ssize_t ret;

	if (!count && iov_iter_count(from))
		return -EFAULT;

	ret = gpiolcd_display_lock(lcd);
	if (ret)
		return ret;

	list_add_tail(&turn, &lcd->writers);
	ret = await_turn(lcd, &turn, may_wait);
	if (ret)
		iov_iter_revert(from, count);
	else
		ret = feed_chunks(f, from, chunk, count);
	end_turn(lcd, &turn);

	if (ret < 0) {
		gpiolcd_display_unlock(lcd);
	} else {
		gpiolcd_file_note_change(f);
		gpiolcd_display_submit_and_unlock(lcd);
	}

	return ret;
}

ssize_t gpiolcd_file_write_iter(struct kiocb *iocb, struct iov_iter *from)
{
	struct file *file = iocb->ki_filp;
	struct gpiolcd_file *f = file->private_data;
	bool may_wait = !(file->f_flags & O_NONBLOCK) && !(iocb->ki_flags & IOCB_NOWAIT);
	ssize_t done;
	u8 *chunk;
	int ret;

	if (iov_iter_count(from))
		WRITE_ONCE(f->blanks_row_at_close, false);
	if (iocb->ki_flags & IOCB_NOWAIT && iocb->ki_flags & IOCB_DSYNC)
		return -EAGAIN;

	chunk = kmalloc(min_t(size_t, iov_iter_count(from), CHUNK_SIZE), GFP_KERNEL);
	if (!chunk)
		return -ENOMEM;
	gpiolcd_file_ack_failures(f);
	done = write_chunks(f, from, chunk, may_wait);
	kfree(chunk);
	if (done <= 0 || !(iocb->ki_flags & IOCB_DSYNC))
		return done;

	/* The text has been taken, so a signal must not make the caller write it again. */
	ret = gpiolcd_file_fsync(file, 0, 0, 0);

	return ret && ret != -ERESTARTSYS ? ret : done;
}

int gpiolcd_file_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct gpiolcd_file *f = file->private_data;
	int ret;

	WRITE_ONCE(f->unsynced, false);
	ret = gpiolcd_worker_sync(&f->lcd->worker);
	if (ret)
		WRITE_ONCE(f->unsynced, true);
	gpiolcd_file_ack_failures(f);

	return ret;
}

/* Returns whether the file's end changes the glass. */
static bool finish_text(struct gpiolcd_file *f)
{
	struct gpiolcd_display *lcd = f->lcd;

	/* A command that prints nothing blanks its row, unless another has written there since. */
	if (f->blanks_row_at_close && f->edits == lcd->edits[f->writer.draft->row->index])
		gpiolcd_writer_feed(&f->writer, "\f", 1);

	return gpiolcd_writer_finish(&f->writer) || f->layer || (f->owner.pid && lcd->layers);
}

/* Ends the file's text, and removes its layer. Call at its last close. Takes the display's lock. */
void gpiolcd_file_finish(struct gpiolcd_file *f)
{
	struct gpiolcd_display *lcd = f->lcd;
	bool changed;

	if (!f->wrote && !f->blanks_row_at_close)
		return;

	mutex_lock(&lcd->lock);
	changed = !lcd->gone && finish_text(f);
	if (changed)
		gpiolcd_file_note_change(f);

	if (f->layer)
		gpiolcd_layers_remove(lcd, f->layer);
	if (f->owner.pid)
		list_del(&f->owner.link);
	put_pid(f->owner.pid);
	f->layer = NULL;
	f->owner.pid = NULL;
	f->blanks_row_at_close = false;

	if (changed)
		gpiolcd_display_submit_and_unlock(lcd);
	else
		gpiolcd_display_unlock(lcd);
}

/*
 * Only flush() can give close() an error, but it runs for every duplicate that
 * a shell or a child closes. Those must not draw half a screen, so only the last
 * waits. close() cannot be restarted, so a signal just ends that wait. A process
 * that is exiting takes no signals and hears no errors, so it does not wait.
 */
int gpiolcd_file_flush(struct file *file, fl_owner_t id)
{
	struct gpiolcd_file *f = file->private_data;
	int ret = 0;

	if (file_count(file) == 1) {
		gpiolcd_file_finish(f);
		if (f->unsynced && !(current->flags & PF_EXITING))
			ret = gpiolcd_file_fsync(file, 0, 0, 0);
	}
	if (ret && ret != -ERESTARTSYS)
		return ret;

	return READ_ONCE(f->wrote) && READ_ONCE(f->lcd->panel.dead) ? -EIO : 0;
}
