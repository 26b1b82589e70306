// SPDX-License-Identifier: GPL-2.0-only
/*
 * Displays that root describes at run time, for "lcdctl attach". The description becomes
 * the properties that a device tree would give; Documentation/sysfs-class-gpiolcd has its form.
 *
 * An I2C client is only described here. It is made and deleted through its adapter's own
 * files, so the I2C core alone decides how long it lives.
 */
#include <linux/capability.h>
#include <linux/gpio/machine.h>
#include <linux/i2c.h>
#include <linux/property.h>
#include <linux/slab.h>

#include "bind/bind.h"

#define MAX_PROPERTIES	40
#define MAX_LINES	16
#define MAX_CELLS	4

/**
 * struct attachment - a description, and the platform device that was made for it
 * @entry: in the list of those that have a device
 * @pdev: that device
 * @text: what was written; the names and strings point into it
 * @properties: its properties, ended by an empty one
 * @cells: the numbers of each property
 * @property_count: how many have been parsed
 * @lines: its GPIO lines. Linux 6.1 cannot refer to those from a software node.
 * @line_count: how many have been parsed
 */
struct attachment {
	struct list_head entry;
	struct platform_device *pdev;
	char *text;
	struct property_entry properties[MAX_PROPERTIES + 1];
	u32 cells[MAX_PROPERTIES][MAX_CELLS];
	unsigned int property_count;
	struct gpiod_lookup_table *lines;
	unsigned int line_count;
};

/* Guards the list. It is held across a probe or an unbind, so it is outside every other lock. */
static DEFINE_MUTEX(attachments_lock);
static LIST_HEAD(attachments);

static int parse_line(struct attachment *a, const char *name, const char *value)
{
	unsigned int index, low;
	int label = 0;
	u16 offset;

	if (a->line_count == MAX_LINES)
		return -E2BIG;
	if (sscanf(value, "%u %hu %u %n", &index, &offset, &low, &label) != 3 || !label)
		return -EINVAL;

	a->lines->table[a->line_count++] =
		GPIO_LOOKUP_IDX(value + label, offset, name, index, low ? GPIO_ACTIVE_LOW : 0);

	return 0;
}

static int parse_item(struct attachment *a, char *item)
{
	const char *type = strsep(&item, " "), *name = strsep(&item, " "), *value = item ?: "";
	struct property_entry *property = &a->properties[a->property_count];
	u32 *cells;
	int count;

	if (!name)
		return -EINVAL;
	if (!strcmp(type, "line"))
		return parse_line(a, name, value);
	if (a->property_count == MAX_PROPERTIES)
		return -E2BIG;

	cells = a->cells[a->property_count++];
	count = sscanf(value, "%u %u %u %u", cells, cells + 1, cells + 2, cells + 3);
	if (!strcmp(type, "flag"))
		*property = PROPERTY_ENTRY_BOOL(name);
	else if (!strcmp(type, "text"))
		*property = PROPERTY_ENTRY_STRING(name, value);
	else if (!strcmp(type, "cells") && count > 0)
		*property = PROPERTY_ENTRY_U32_ARRAY_LEN(name, cells, count);
	else
		return -EINVAL;

	return 0;
}

/* The first item, which is left at the start of the text, names the device. */
static int parse_description(struct attachment *a, const char *buf, size_t size)
{
	int ret = 0;

	a->text = kmemdup_nul(buf, size, GFP_KERNEL);
	a->lines = kzalloc(struct_size(a->lines, table, MAX_LINES + 1), GFP_KERNEL);
	if (!a->text || !a->lines)
		return -ENOMEM;

	for (size_t at = strlen(a->text) + 1, length; at < size && !ret; at += length + 1) {
		length = strlen(a->text + at);
		ret = parse_item(a, a->text + at);
	}

	return ret;
}

static void destroy_attachment(struct attachment *a)
{
	if (a->pdev) {
		list_del(&a->entry);
		gpiod_remove_lookup_table(a->lines);
		platform_device_unregister(a->pdev);
	}
	kfree(a->lines);
	kfree(a->text);
	kfree(a);
}

/* No driver matches the name, so the only probe is this one, and its errno is not lost. */
static int add_device(struct attachment *a, int id)
{
	struct platform_device_info info = {
		.name = GPIOLCD_ATTACHED_NAME, .id = id, .properties = a->properties,
	};
	struct attachment *other, *next;
	struct platform_device *pdev;

	/* A display that was unbound along with its GPIO chip has left its device behind. */
	list_for_each_entry_safe(other, next, &attachments, entry) {
		if (!READ_ONCE(other->pdev->dev.driver))
			destroy_attachment(other);
		else if (other->pdev->id == id)
			return -EEXIST;
	}

	pdev = platform_device_register_full(&info);
	if (IS_ERR(pdev))
		return PTR_ERR(pdev);

	a->pdev = pdev;
	a->lines->dev_id = dev_name(&pdev->dev);
	gpiod_add_lookup_table(a->lines);
	list_add(&a->entry, &attachments);

	return device_driver_attach(&gpiolcd_platform_driver.driver, &pdev->dev);
}

/* The I2C core takes the node away with its client, and would free a managed one twice. */
static int add_software_node(struct device *dev, const struct property_entry *properties)
{
	struct fwnode_handle *node;
	int ret;

	if (!i2c_verify_client(dev) || !device_is_registered(dev))
		return -ENODEV;
	if (dev->driver || dev_fwnode(dev))
		return -EBUSY;

	node = fwnode_create_software_node(properties, NULL);
	if (IS_ERR(node))
		return PTR_ERR(node);
	ret = device_add_software_node(dev, to_software_node(node));
	fwnode_remove_software_node(node);

	return ret;
}

static int describe_client(struct attachment *a)
{
	struct device *dev = bus_find_device_by_name(&i2c_bus_type, NULL, a->text);
	int ret;

	if (!dev)
		return -ENODEV;

	device_lock(dev);
	ret = add_software_node(dev, a->properties);
	device_unlock(dev);
	put_device(dev);

	return ret;
}

static ssize_t attach_store(struct device_driver *driver, const char *buf, size_t size)
{
	struct attachment *a;
	int ret, id;

	if (!capable(CAP_SYS_ADMIN))
		return -EPERM;
	a = kzalloc(sizeof(*a), GFP_KERNEL);
	if (!a)
		return -ENOMEM;

	mutex_lock(&attachments_lock);
	ret = parse_description(a, buf, size);
	if (!ret && !kstrtoint(a->text, 10, &id) && id >= 0)
		ret = add_device(a, id);
	else if (!ret)
		ret = IS_REACHABLE(CONFIG_I2C) ? describe_client(a) : -ENODEV;
	if (ret || !a->pdev)
		destroy_attachment(a);
	mutex_unlock(&attachments_lock);
	if (ret)
		return ret;

	return size;
}

static ssize_t detach_store(struct device_driver *driver, const char *buf, size_t size)
{
	struct attachment *a;
	int ret = -ENODEV, id;

	if (!capable(CAP_SYS_ADMIN))
		return -EPERM;
	if (kstrtoint(buf, 10, &id))
		return -EINVAL;

	mutex_lock(&attachments_lock);
	list_for_each_entry(a, &attachments, entry) {
		if (a->pdev->id == id) {
			destroy_attachment(a);
			ret = 0;
			break;
		}
	}
	mutex_unlock(&attachments_lock);
	if (ret)
		return ret;

	return size;
}

static DRIVER_ATTR_WO(attach);
static DRIVER_ATTR_WO(detach);

static struct attribute *gpiolcd_attach_attrs[] = {
	&driver_attr_attach.attr, &driver_attr_detach.attr, NULL
};

static const struct attribute_group gpiolcd_attach_group = { .attrs = gpiolcd_attach_attrs };

const struct attribute_group *gpiolcd_attach_groups[] = { &gpiolcd_attach_group, NULL };

/*
 * Removes every attached display. Call once the driver's files have gone, so that no lock is
 * needed.
 */
void gpiolcd_attach_module_exit(void)
{
	while (!list_empty(&attachments))
		destroy_attachment(list_first_entry(&attachments, struct attachment, entry));
}
