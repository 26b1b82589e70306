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

#define MOST_PROPERTIES	40
#define MOST_LINES	16
#define MOST_CELLS	4

/**
 * struct attachment - a description, and the platform device that was made for it
 * @entry: in the list of those that have a device
 * @pdev: that device
 * @text: what was written; the names and strings point into it
 * @properties: ended by an empty one
 * @cells: the numbers of each of those
 * @property_count: so far
 * @lines: GPIO references by software node do not work on Linux 6.1
 * @line_count: so far
 */
struct attachment {
	struct list_head entry;
	struct platform_device *pdev;
	char *text;
	struct property_entry properties[MOST_PROPERTIES + 1];
	u32 cells[MOST_PROPERTIES][MOST_CELLS];
	unsigned int property_count;
	struct gpiod_lookup_table *lines;
	unsigned int line_count;
};

static DEFINE_MUTEX(attachments_lock);
static LIST_HEAD(attachments);

static int parse_line(struct attachment *a, const char *name, const char *value)
{
	unsigned int index, low;
	int label = 0;
	u16 offset;

	if (a->line_count == MOST_LINES)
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
	if (a->property_count == MOST_PROPERTIES)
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
static int parse(struct attachment *a, const char *buf, size_t size)
{
	int ret = 0;

	a->text = kmemdup_nul(buf, size, GFP_KERNEL);
	a->lines = kzalloc(struct_size(a->lines, table, MOST_LINES + 1), GFP_KERNEL);
	if (!a->text || !a->lines)
		return -ENOMEM;

	for (size_t at = strlen(a->text) + 1, length; at < size && !ret; at += length + 1) {
		length = strlen(a->text + at);
		ret = parse_item(a, a->text + at);
	}

	return ret;
}

static void destroy(struct attachment *a)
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

	/* Those that went with their GPIO chip have left their device behind. */
	list_for_each_entry_safe(other, next, &attachments, entry) {
		if (!READ_ONCE(other->pdev->dev.driver))
			destroy(other);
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
static int describe(struct device *dev, const struct property_entry *properties)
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
	ret = describe(dev, a->properties);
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
	ret = parse(a, buf, size);
	if (!ret && !kstrtoint(a->text, 10, &id) && id >= 0)
		ret = add_device(a, id);
	else if (!ret)
		ret = IS_REACHABLE(CONFIG_I2C) ? describe_client(a) : -ENODEV;
	if (ret || !a->pdev)
		destroy(a);
	mutex_unlock(&attachments_lock);

	return ret ?: size;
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
			destroy(a);
			ret = 0;
			break;
		}
	}
	mutex_unlock(&attachments_lock);

	return ret ?: size;
}

static DRIVER_ATTR_WO(attach);
static DRIVER_ATTR_WO(detach);

static struct attribute *attributes[] = {
	&driver_attr_attach.attr, &driver_attr_detach.attr, NULL
};

static const struct attribute_group group = { .attrs = attributes };

const struct attribute_group *gpiolcd_attach_groups[] = { &group, NULL };

/* Call once the driver, and so its files, have gone. */
void gpiolcd_attach_module_exit(void)
{
	while (!list_empty(&attachments))
		destroy(list_first_entry(&attachments, struct attachment, entry));
}
