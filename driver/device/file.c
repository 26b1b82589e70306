// SPDX-License-Identifier: GPL-2.0-only
/* /dev/lcdN and /dev/lcd as files. */
#include <linux/fs.h>
#include <linux/major.h>
#include <linux/module.h>
#include <linux/poll.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/uio.h>

#include "device/file.h"

#define CHUNK_SIZE	256
/* A signal never cuts short a write of this size or less, as with a pipe. */
#define ATOMIC_SIZE	4096

/* Call with the lock held, when the file has changed the screen. */
void gpiolcd_file_changed(struct gpiolcd_file *f)
{
	f->lcd->pristine = false;
	WRITE_ONCE(f->unsynced, true);
}

/* Mainline takes its greeting down when the device is first opened. */
static int clear_boot_text(struct gpiolcd_display *lcd)
{
	int ret = gpiolcd_display_lock(lcd);

	if (ret)
		return ret;
	if (lcd->pristine)
		gpiolcd_screen_clear(&lcd->screen);
	lcd->pristine = false;
	gpiolcd_display_unlock(lcd);

	return 0;
}

static int file_open(struct inode *inode, struct file *file)
{
	bool charlcd = imajor(inode) == MISC_MAJOR;
	struct gpiolcd_display *lcd;
	struct gpiolcd_file *f;

	if (charlcd)
		lcd = container_of(file->private_data, struct gpiolcd_display, charlcd);
	else
		lcd = container_of(inode->i_cdev, struct gpiolcd_display, cdev);

	/* Only a first open can wait for the lock, which matters under the misc mutex. */
	if (charlcd && file->f_mode & FMODE_WRITE && data_race(lcd->pristine)) {
		int ret = clear_boot_text(lcd);

		if (ret)
			return ret;
	}

	f = kzalloc(sizeof(*f), GFP_KERNEL_ACCOUNT);
	if (!f)
		return -ENOMEM;

	get_device(&lcd->dev);
	f->lcd = lcd;
	f->writer.screen = &lcd->screen;
	f->writer.charlcd = charlcd;
	f->writer.replace = file->f_flags & O_TRUNC;
	file->private_data = f;

	return 0;
}

static int file_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct gpiolcd_file *f = file->private_data;
	int ret;

	WRITE_ONCE(f->unsynced, false);
	ret = gpiolcd_worker_sync(&f->lcd->worker);
	if (ret)
		WRITE_ONCE(f->unsynced, true);

	return ret;
}

/* With the last reference, nobody else can be using the file. */
static void finish_text(struct gpiolcd_file *f)
{
	if (!f->writer.utf8.length || READ_ONCE(f->lcd->gone) || mutex_lock_killable(&f->lcd->lock))
		return;

	gpiolcd_writer_finish(&f->writer);
	gpiolcd_file_changed(f);
	gpiolcd_display_unlock(f->lcd);
}

/*
 * Only flush() can give close() an error, but it runs for every duplicate that
 * a shell or a child closes. Those must not draw half a screen.
 */
static int file_flush(struct file *file, fl_owner_t id)
{
	struct gpiolcd_file *f = file->private_data;

	if (file_count(file) > 1)
		return 0;

	finish_text(f);

	return f->unsynced ? file_fsync(file, 0, 0, 0) : 0;
}

static int file_release(struct inode *inode, struct file *file)
{
	struct gpiolcd_file *f = file->private_data;

	finish_text(f);
	put_device(&f->lcd->dev);
	kfree(f);

	return 0;
}

/* Returns how many bytes were taken, or an errno if none were. */
static ssize_t feed(struct gpiolcd_file *f, struct iov_iter *from)
{
	u8 chunk[CHUNK_SIZE];
	ssize_t done = 0;

	gpiolcd_file_changed(f);
	while (iov_iter_count(from)) {
		size_t count = copy_from_iter(chunk, sizeof(chunk), from);

		if (!count)
			return done ?: -EFAULT;
		gpiolcd_writer_feed(&f->writer, chunk, count);
		done += count;

		if (READ_ONCE(f->lcd->gone))
			return -ENODEV;
		if (done >= ATOMIC_SIZE && signal_pending(current))
			break;
		cond_resched();
	}

	return done;
}

static ssize_t file_write_iter(struct kiocb *iocb, struct iov_iter *from)
{
	struct gpiolcd_file *f = iocb->ki_filp->private_data;
	ssize_t ret = gpiolcd_display_lock(f->lcd);

	if (ret)
		return ret;
	ret = feed(f, from);
	gpiolcd_display_unlock(f->lcd);

	if (ret > 0 && iocb->ki_flags & IOCB_DSYNC)
		return file_fsync(iocb->ki_filp, 0, 0, 0) ?: ret;

	return ret;
}

/* Writes ignore the file position. A read at position 0 takes a new look. */
static ssize_t file_read(struct file *file, char __user *buffer, size_t count, loff_t *position)
{
	struct gpiolcd_file *f = file->private_data;
	struct gpiolcd_display *lcd = f->lcd;
	ssize_t ret = gpiolcd_display_lock(lcd);

	if (ret)
		return ret;

	if (!*position || !f->length) {
		f->length = gpiolcd_readout(&lcd->screen, f->text);
		WRITE_ONCE(f->generation, READ_ONCE(lcd->worker.generation));
	}
	ret = simple_read_from_buffer(buffer, count, position, f->text, f->length);
	gpiolcd_display_unlock(lcd);

	return ret;
}

/* Always writable; readable when the screen has changed since this file read it. */
static __poll_t file_poll(struct file *file, poll_table *table)
{
	struct gpiolcd_file *f = file->private_data;
	struct gpiolcd_display *lcd = f->lcd;
	__poll_t events = EPOLLOUT | EPOLLWRNORM;

	poll_wait(file, &lcd->worker.changed, table);

	if (READ_ONCE(lcd->gone))
		return EPOLLHUP | EPOLLERR;
	if (READ_ONCE(lcd->panel.dead))
		events |= EPOLLERR;
	if (READ_ONCE(f->generation) != READ_ONCE(lcd->worker.generation))
		events |= EPOLLIN | EPOLLRDNORM;

	return events;
}

const struct file_operations gpiolcd_file_operations = {
	.owner = THIS_MODULE,
	.open = file_open,
	.flush = file_flush,
	.release = file_release,
	.llseek = default_llseek,
	.read = file_read,
	.write_iter = file_write_iter,
	.splice_write = iter_file_splice_write,
	.fsync = file_fsync,
	.poll = file_poll,
	.unlocked_ioctl = gpiolcd_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
};
