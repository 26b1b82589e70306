// SPDX-License-Identifier: GPL-2.0-only
/* A display's number, and its nodes in /dev and /sys. */
#include <linux/fs.h>
#include <linux/idr.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/slab.h>

#include "user/user.h"

/* The displays' own minors come first, and then those of each one's rows. */
#define MINORS	(GPIOLCD_MAX_DISPLAYS * (1 + GPIOLCD_MAX_ROWS))

static bool charlcd = true;
module_param(charlcd, bool, 0644);
MODULE_PARM_DESC(charlcd, "Also offer display 0 as mainline's /dev/lcd (default: yes)");

static DEFINE_IDA(numbers);
static dev_t first_devt;

static struct class gpiolcd_class = {
	.name = "gpiolcd",
	.dev_groups = gpiolcd_sysfs_groups,
};

static struct class row_class = {
	.name = "gpiolcd-row",
};

/* Registers the device numbers and the two classes. Returns 0 or an errno. */
int gpiolcd_nodes_module_init(void)
{
	int ret = alloc_chrdev_region(&first_devt, 0, MINORS, "gpiolcd");

	if (ret)
		return ret;
	ret = class_register(&gpiolcd_class);
	if (ret)
		goto free_region;
	ret = class_register(&row_class);
	if (ret)
		goto unregister_class;

	return 0;

unregister_class:
	class_unregister(&gpiolcd_class);
free_region:
	unregister_chrdev_region(first_devt, MINORS);

	return ret;
}

void gpiolcd_nodes_module_exit(void)
{
	class_unregister(&row_class);
	class_unregister(&gpiolcd_class);
	unregister_chrdev_region(first_devt, MINORS);
}

static void gpiolcd_nodes_free_number(void *data)
{
	struct gpiolcd_display *lcd = data;

	ida_free(&numbers, MINOR(lcd->dev.devt));
}

/*
 * For probe: gives the display its number and its name. One that asks for no number leaves those
 * of the device tree's aliases free. Returns 0 or an errno.
 */
int gpiolcd_nodes_take_number(struct gpiolcd_display *lcd)
{
	struct device *parent = lcd->dev.parent;
	int wanted = lcd->config.number;
	int number = -ENOSPC, ret;

	if (wanted >= 0)
		number = ida_alloc_range(&numbers, wanted, wanted, GFP_KERNEL);
	if (number == -ENOSPC)
		number = ida_alloc_range(&numbers, max(of_alias_get_highest_id("lcd") + 1, 0),
					 GPIOLCD_MAX_DISPLAYS - 1, GFP_KERNEL);
	if (number < 0)
		return dev_err_probe(parent, number, "no display number is free\n");
	if (wanted >= 0 && number != wanted)
		dev_warn(parent, "lcd%d is taken; this display is lcd%d\n", wanted, number);

	lcd->dev.devt = MKDEV(MAJOR(first_devt), number);

	ret = devm_add_action_or_reset(parent, gpiolcd_nodes_free_number, lcd);
	if (ret)
		return ret;

	return dev_set_name(&lcd->dev, "lcd%d", number);
}

static void gpiolcd_nodes_remove_main(void *data)
{
	struct gpiolcd_display *lcd = data;

	gpiolcd_worker_set_state_file(&lcd->worker, NULL);
	cdev_device_del(&lcd->cdev, &lcd->dev);
}

static int add_node(struct gpiolcd_display *lcd)
{
	int ret;

	lcd->dev.class = &gpiolcd_class;
	cdev_init(&lcd->cdev, &gpiolcd_file_operations);
	lcd->cdev.owner = THIS_MODULE;
	ret = cdev_device_add(&lcd->cdev, &lcd->dev);
	if (ret)
		return ret;
	gpiolcd_worker_set_state_file(&lcd->worker, sysfs_get_dirent(lcd->dev.kobj.sd, "state"));

	return devm_add_action_or_reset(lcd->dev.parent, gpiolcd_nodes_remove_main, lcd);
}

static dev_t row_devt(struct gpiolcd_display *lcd, unsigned int row)
{
	return first_devt + GPIOLCD_MAX_DISPLAYS + MINOR(lcd->dev.devt) * GPIOLCD_MAX_ROWS + row;
}

static void gpiolcd_nodes_release_row(struct device *dev)
{
	kfree(dev);
}

/* This does not use device_create(), which would spend a kilobyte on a "power" folder. */
static int add_row(struct gpiolcd_display *lcd, unsigned int row)
{
	struct device *dev = kzalloc(sizeof(*dev), GFP_KERNEL);
	int ret;

	if (!dev)
		return -ENOMEM;

	device_initialize(dev);
	device_set_pm_not_required(dev);
	dev->class = &row_class;
	dev->parent = &lcd->dev;
	dev->devt = row_devt(lcd, row);
	dev->release = gpiolcd_nodes_release_row;
	ret = dev_set_name(dev, "%srow%u", dev_name(&lcd->dev), row + 1);
	if (!ret)
		ret = device_add(dev);
	if (ret)
		put_device(dev);

	return ret;
}

static int gpiolcd_nodes_remove_row(struct device *dev, void *unused)
{
	device_unregister(dev);

	return 0;
}

static void gpiolcd_nodes_remove_rows(void *data)
{
	struct gpiolcd_display *lcd = data;

	device_for_each_child(&lcd->dev, NULL, gpiolcd_nodes_remove_row);
	cdev_del(&lcd->row_cdev);
}

static int add_rows(struct gpiolcd_display *lcd)
{
	int ret;

	cdev_init(&lcd->row_cdev, &gpiolcd_file_operations);
	lcd->row_cdev.owner = THIS_MODULE;
	cdev_set_parent(&lcd->row_cdev, &lcd->dev.kobj);
	ret = cdev_add(&lcd->row_cdev, row_devt(lcd, 0), lcd->config.geo.rows);
	if (ret)
		return ret;

	ret = devm_add_action_or_reset(lcd->dev.parent, gpiolcd_nodes_remove_rows, lcd);
	for (unsigned int row = 0; row < lcd->config.geo.rows && !ret; row++)
		ret = add_row(lcd, row);

	return ret;
}

static void gpiolcd_nodes_remove_charlcd(void *data)
{
	misc_deregister(data);
}

static int add_charlcd_node(struct gpiolcd_display *lcd)
{
	struct device *parent = lcd->dev.parent;

	if (!READ_ONCE(charlcd) || MINOR(lcd->dev.devt))
		return 0;

	lcd->charlcd = (struct miscdevice) {
		.minor = LCD_MINOR,
		.name = "lcd",
		.fops = &gpiolcd_file_operations,
		.parent = parent,
	};
	if (misc_register(&lcd->charlcd)) {
		dev_info(parent, "/dev/lcd is not available; use /dev/lcd0\n");
		return 0;
	}

	return devm_add_action_or_reset(parent, gpiolcd_nodes_remove_charlcd, &lcd->charlcd);
}

/* For probe: makes the display's nodes, from when on it can be opened. Returns 0 or an errno. */
int gpiolcd_nodes_add(struct gpiolcd_display *lcd)
{
	int ret;

	ret = add_node(lcd);
	if (ret)
		return ret;

	ret = add_rows(lcd);
	if (ret)
		return ret;

	return add_charlcd_node(lcd);
}

/* Returns a reference to the device of /dev/lcd@number, or NULL. */
struct device *gpiolcd_nodes_find(u32 number)
{
	char name[sizeof("lcd4294967295")];

	snprintf(name, sizeof(name), "lcd%u", number);

	return class_find_device_by_name(&gpiolcd_class, name);
}
