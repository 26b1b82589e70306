// SPDX-License-Identifier: GPL-2.0-only
/* "overlay": a blob written to it is applied until the file is closed. */
#include <linux/debugfs.h>
#include <linux/of.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "board.h"

#ifdef CONFIG_OF_OVERLAY
static ssize_t overlay_write(struct file *file, const char __user *buffer, size_t count,
			     loff_t *position)
{
	void *blob = memdup_user(buffer, count);
	int ret, id = 0;

	if (IS_ERR(blob))
		return PTR_ERR(blob);
	ret = of_overlay_fdt_apply(blob, count, &id, NULL);
	file->private_data = (void *)(long)id;
	kfree(blob);

	return ret ?: count;
}

static int overlay_release(struct inode *inode, struct file *file)
{
	int id = (long)file->private_data;

	return id ? of_overlay_remove(&id) : 0;
}

static const struct file_operations overlay_fops = {
	.owner = THIS_MODULE,
	.write = overlay_write,
	.release = overlay_release,
};
#endif

void sim_overlay_add(struct dentry *root)
{
#ifdef CONFIG_OF_OVERLAY
	debugfs_create_file("overlay", 0200, root, NULL, &overlay_fops);
#endif
}
