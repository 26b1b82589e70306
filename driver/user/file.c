// SPDX-License-Identifier: GPL-2.0-only
/* The nodes as files: open, read, poll and release. */
#include <linux/fs.h>
#include <linux/major.h>
#include <linux/module.h>
#include <linux/poll.h>
#include <linux/slab.h>
#include <linux/uio.h>

#include "user/file.h"

/* Mainline takes its greeting down when the device is first opened. */
static void clear_boot_text(struct gpiolcd_display *lcd)
{
	if (gpiolcd_display_lock(lcd))
		return;

	if (lcd->shows_boot_text)
		gpiolcd_screen_clear(&lcd->screen);
	lcd->shows_boot_text = false;
	gpiolcd_display_submit_and_unlock(lcd);
}

static int open_row(struct gpiolcd_file *f, unsigned int index)
{
	struct gpiolcd_row *row;
	int ret = gpiolcd_display_lock(f->lcd);

	if (ret)
		return ret;
	row = gpiolcd_scrolling_get_row(f->lcd, index);
	f->edits = f->lcd->edits[index];
	gpiolcd_display_unlock(f->lcd);

	if (row)
		f->writer.draft = kzalloc(sizeof(*f->writer.draft), GFP_KERNEL_ACCOUNT);
	if (!f->writer.draft)
		return -ENOMEM;
	f->writer.draft->row = row;

	return 0;
}

static int gpiolcd_file_open(struct inode *inode, struct file *file)
{
	struct gpiolcd_file *f = kzalloc(sizeof(*f), GFP_KERNEL_ACCOUNT);
	int ret = 0;

	if (!f)
		return -ENOMEM;

	if (imajor(inode) == MISC_MAJOR) {
		f->lcd = container_of(file->private_data, struct gpiolcd_display, charlcd);
		f->writer.charlcd = true;
		if (file->f_mode & FMODE_WRITE)
			clear_boot_text(f->lcd);
	} else if (iminor(inode) < GPIOLCD_MAX_DISPLAYS) {
		f->lcd = container_of(inode->i_cdev, struct gpiolcd_display, cdev);
	} else {
		f->lcd = container_of(inode->i_cdev, struct gpiolcd_display, row_cdev);
		f->blanks_row_at_close = file->f_flags & O_TRUNC && file->f_mode & FMODE_WRITE;
		ret = open_row(f, iminor(inode) % GPIOLCD_MAX_ROWS);
	}
	if (ret) {
		kfree(f);
		return ret;
	}

	get_device(&f->lcd->dev);
	f->writer.pen.screen = &f->lcd->screen;
	f->writer.pen.replace = file->f_flags & O_TRUNC;
	file->private_data = f;
	file->f_mode |= FMODE_NOWAIT;

	return 0;
}

static int gpiolcd_file_release(struct inode *inode, struct file *file)
{
	struct gpiolcd_file *f = file->private_data;

	gpiolcd_file_finish(f);
	put_device(&f->lcd->dev);
	kfree(f->writer.draft);
	kfree(f);

	return 0;
}

/*
 * Copies the file's text from @position on, and returns its length. At position 0, the screen is
 * read anew.
 */
static ssize_t copy_text(struct gpiolcd_file *f, loff_t position, char *text)
{
	const struct gpiolcd_draft *draft = f->writer.draft;
	struct gpiolcd_display *lcd = f->lcd;
	ssize_t ret = gpiolcd_display_lock(lcd);

	if (ret)
		return ret;

	if (!position || !f->length) {
		const struct gpiolcd_screen *glass = lcd->layers ? &lcd->worker.latest :
								   &lcd->screen;

		f->length = draft ? gpiolcd_readout_row(glass, draft->row->index, f->text) :
				    gpiolcd_readout(glass, f->text);
		WRITE_ONCE(f->generation, READ_ONCE(lcd->worker.generation));
	}
	if (position < f->length) {
		ret = f->length - position;
		memcpy(text, f->text + position, ret);
	}
	gpiolcd_display_unlock(lcd);

	return ret;
}

/* Writes ignore the file position. */
static ssize_t gpiolcd_file_read_iter(struct kiocb *iocb, struct iov_iter *to)
{
	struct gpiolcd_file *f = iocb->ki_filp->private_data;
	char *text = kmalloc(sizeof(f->text), GFP_KERNEL);
	ssize_t ret;

	if (!text)
		return -ENOMEM;

	gpiolcd_file_ack_failures(f);
	ret = copy_text(f, iocb->ki_pos, text);
	ret = min_t(ssize_t, ret, iov_iter_count(to));
	if (ret > 0) {
		ret = copy_to_iter(text, ret, to);
		iocb->ki_pos += ret;
		if (!ret)
			ret = -EFAULT;
	}
	kfree(text);

	return ret;
}

/*
 * EPOLLERR lasts until the file is next used. A poll does not count as a use, since epoll asks
 * twice for each event.
 */
static __poll_t gpiolcd_file_poll(struct file *file, poll_table *table)
{
	struct gpiolcd_file *f = file->private_data;
	struct gpiolcd_display *lcd = f->lcd;
	__poll_t events = 0;

	poll_wait(file, &lcd->worker.changed, table);
	poll_wait(file, &lcd->writable, table);

	if (gpiolcd_display_lock(lcd))
		return EPOLLHUP | EPOLLERR;
	if (f->layer && gpiolcd_layer_state_changed(f->layer))
		events |= EPOLLPRI;
	gpiolcd_display_unlock(lcd);

	if (list_empty(&lcd->writers))
		events |= EPOLLOUT | EPOLLWRNORM;
	if (READ_ONCE(f->generation) != READ_ONCE(lcd->worker.generation))
		events |= EPOLLIN | EPOLLRDNORM;
	if (READ_ONCE(lcd->panel.dead) && READ_ONCE(f->failures) != READ_ONCE(lcd->panel.failures))
		events |= EPOLLERR;

	return events;
}

const struct file_operations gpiolcd_file_operations = {
	.owner = THIS_MODULE,
	.open = gpiolcd_file_open,
	.flush = gpiolcd_file_flush,
	.release = gpiolcd_file_release,
	.llseek = default_llseek,
	.read_iter = gpiolcd_file_read_iter,
	.write_iter = gpiolcd_file_write_iter,
	.splice_write = iter_file_splice_write,
	.fsync = gpiolcd_file_fsync,
	.poll = gpiolcd_file_poll,
	.unlocked_ioctl = gpiolcd_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
};
