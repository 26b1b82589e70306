// SPDX-License-Identifier: GPL-2.0-only
/*
 * Who has which common lines. Only one node names them, because recent kernels put a proxy in front
 * of a line that two nodes name. Another display joins through any display that has them.
 */
#include <linux/gpio/driver.h>
#include <linux/property.h>
#include <linux/slab.h>

#include "bus/lines.h"

/* One display's share. */
struct lines_user {
	struct list_head entry;
	struct device *dev;
	struct gpiolcd_lines *common;
};

static DEFINE_MUTEX(users_lock);	/* guards the list, and each count of users */
static LIST_HEAD(users);

/* Returns the lines that @dev uses, or that it has named and left to the others; or NULL. */
static struct gpiolcd_lines *find_lines(struct device *dev)
{
	struct lines_user *user;

	list_for_each_entry(user, &users, entry)
		if (user->dev == dev || (dev->kobj.sd && user->common->owner == dev->kobj.sd))
			return user->common;

	return NULL;
}

static void free_lines(struct gpiolcd_lines *common)
{
	for (unsigned int i = 0; i < COMMON_LINES; i++)
		if (common->lines[i])
			gpiod_put(common->lines[i]);
	sysfs_put(common->owner);
	kfree(common);
}

/* An expander powers up with every line high, which is a read, so RW is lowered first. */
static int request_lines(struct gpiolcd_bus *bus, struct gpio_desc **lines)
{
	int width = gpiod_count(bus->dev, "data");
	int ret;

	if (width != 4 && width != 8)
		return dev_err_probe(bus->dev, -EINVAL, "data-gpios must have 4 or 8 lines\n");

	ret = gpiolcd_bus_get_optional(bus, "rw", &lines[RW]);
	if (!ret)
		ret = gpiolcd_bus_get_line(bus, "rs", 0, &lines[RS]);
	for (int i = 0; i < width && !ret; i++)
		ret = gpiolcd_bus_get_line(bus, "data", i, &lines[RS - width + i]);

	return ret;
}

static struct gpiolcd_lines *create_lines(struct gpiolcd_bus *bus)
{
	struct gpiolcd_lines *common = kzalloc(sizeof(*common), GFP_KERNEL);
	int ret = common ? request_lines(bus, common->lines) : -ENOMEM;

	if (ret) {
		kfree(common);
		return ERR_PTR(ret);
	}

	/* They may outlive this device. */
	for (unsigned int i = 0; i < COMMON_LINES; i++)
		if (common->lines[i])
			devm_gpiod_unhinge(bus->dev, common->lines[i]);
	mutex_init(&common->lock);
	common->owner = sysfs_get(bus->dev->kobj.sd);
	common->has_supply = device_property_present(bus->dev, "vcc-supply");

	return common;
}

/* A panel without power would draw it from the lines of the others. */
static struct gpiolcd_lines *join_lines(struct gpiolcd_bus *bus, struct gpiolcd_lines *common)
{
	int ret = 0;

	if (!common)
		ret = dev_err_probe(bus->dev, -EINVAL,
				    "gpiolcd,share-lines-with: that display has no lines to share\n");
	else if (common->has_supply || device_property_present(bus->dev, "vcc-supply"))
		ret = dev_err_probe(bus->dev, -EINVAL,
				    "vcc-supply: displays that share lines cannot have one\n");

	for (unsigned int i = 0; i < COMMON_LINES && !ret; i++)
		ret = gpiolcd_bus_link_to_chip(bus, common->lines[i]);

	return ret ? ERR_PTR(ret) : common;
}

static void leave(void *data)
{
	struct lines_user *user = data;
	struct gpiolcd_lines *common = user->common;

	mutex_lock(&users_lock);
	list_del(&user->entry);
	WRITE_ONCE(common->users, common->users - 1);
	if (!common->users)
		free_lines(common);
	mutex_unlock(&users_lock);
}

/* Tells lcdctl which display it can join: each line's chip and offset, from DB0 to RW. */
static ssize_t common_lines_show(struct device *dev, struct device_attribute *attribute, char *buf)
{
	struct gpiolcd_lines *common;
	int size = 0;

	mutex_lock(&users_lock);
	common = find_lines(dev);
	for (unsigned int i = 0; i < COMMON_LINES; i++) {
		struct gpio_chip *chip = common->lines[i] ? gpiod_to_chip(common->lines[i]) : NULL;

		if (chip)
			size += sysfs_emit_at(buf, size, "%s:%d\n", chip->label,
					      desc_to_gpio(common->lines[i]) - chip->base);
	}
	mutex_unlock(&users_lock);

	return size;
}

static DEVICE_ATTR_RO(common_lines);

static struct attribute *lines_attrs[] = { &dev_attr_common_lines.attr, NULL };
static const struct attribute_group lines_group = { .attrs = lines_attrs };

/*
 * For probe: gets the lines that @partner has, or with NULL those that the device names. They last
 * while it is bound. Returns them, or an ERR_PTR() with the cause logged.
 */
struct gpiolcd_lines *gpiolcd_lines_get(struct gpiolcd_bus *bus, struct device *partner)
{
	struct lines_user *user = devm_kzalloc(bus->dev, sizeof(*user), GFP_KERNEL);
	struct gpiolcd_lines *common;
	int ret;

	if (!user)
		return ERR_PTR(-ENOMEM);

	mutex_lock(&users_lock);
	common = find_lines(partner ?: bus->dev);
	common = common || partner ? join_lines(bus, common) : create_lines(bus);
	if (!IS_ERR(common)) {
		WRITE_ONCE(common->users, common->users + 1);
		*user = (struct lines_user) { .dev = bus->dev, .common = common };
		list_add(&user->entry, &users);
	}
	mutex_unlock(&users_lock);
	if (IS_ERR(common))
		return common;

	ret = devm_add_action_or_reset(bus->dev, leave, user);
	if (!ret)
		ret = devm_device_add_group(bus->dev, &lines_group);

	return ret ? ERR_PTR(ret) : common;
}
