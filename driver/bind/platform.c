// SPDX-License-Identifier: GPL-2.0-only
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>

#include "bind/bind.h"
#include "match.h"
#include "user/user.h"

/* An overlay cannot refer to another overlay's node, so the other display goes by its number. */
static struct gpiolcd_bus *create_gpio(struct device *dev)
{
	struct gpiolcd_bus *bus;
	struct device *other;
	u32 number;

	if (device_property_read_u32(dev, "gpiolcd,share-lines-with", &number))
		return gpiolcd_gpio_create(dev);

	other = gpiolcd_nodes_find(number);
	if (!other)
		return ERR_PTR(dev_err_probe(dev, dev_of_node(dev) ? -EPROBE_DEFER : -ENODEV,
					     "there is no lcd%u to share lines with\n", number));

	bus = gpiolcd_gpio_create_sharing(dev, other->parent);
	put_device(other);

	return bus;
}

static int gpiolcd_platform_probe(struct platform_device *pdev)
{
	struct gpiolcd_bus *(*create)(struct device *dev) =
		gpiolcd_match(&pdev->dev, gpiolcd_platform_driver.driver.of_match_table);
	struct gpiolcd_bus *bus;

	if (!strcmp(pdev->name, GPIOLCD_VIRTUAL_NAME) ||
	    (!create && !strcmp(pdev->name, GPIOLCD_ATTACHED_NAME)))
		create = gpiolcd_virtual_create;
	if (!create)
		create = gpiolcd_gpio_create;

	bus = create(&pdev->dev);
	if (IS_ERR(bus))
		return PTR_ERR(bus);

	return gpiolcd_probe(bus);
}

static void gpiolcd_platform_shutdown(struct platform_device *pdev)
{
	gpiolcd_shutdown(&pdev->dev);
}

static const struct of_device_id gpiolcd_platform_matches[] = {
	{ .compatible = "gpiolcd,hd44780", .data = create_gpio },
	{ .compatible = "hit,hd44780", .data = gpiolcd_gpio_create_mainline },
	{ .compatible = "gpiolcd,74hc164", .data = gpiolcd_74hc164_create },
	{ .compatible = "gpiolcd,hef4094", .data = gpiolcd_hef4094_create },
	{ .compatible = "gpiolcd,74hc595-backpack", .data = gpiolcd_74hc595_create },
	{ }
};
MODULE_DEVICE_TABLE(of, gpiolcd_platform_matches);

static const struct platform_device_id gpiolcd_platform_ids[] = {
	{ "gpiolcd" },
	{ GPIOLCD_VIRTUAL_NAME },
	{ }
};

struct platform_driver gpiolcd_platform_driver = {
	.driver = {
		.name = "gpiolcd",
		.of_match_table = gpiolcd_platform_matches,
		.groups = gpiolcd_attach_groups,
		.pm = pm_sleep_ptr(&gpiolcd_pm_ops),
	},
	.id_table = gpiolcd_platform_ids,
	.probe = gpiolcd_platform_probe,
	.shutdown = gpiolcd_platform_shutdown,
};
