// SPDX-License-Identifier: GPL-2.0-only
/*
 * gpiolcd-keys: buttons beside a display, on lines that have no interrupt. It takes
 * the nodes of gpio-keys-polled, which Raspberry Pi OS does not ship.
 */
#include <linux/gpio/consumer.h>
#include <linux/input.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#define MOST_KEYS	16
#define POLL_MS		50

struct keys {
	struct gpio_desc *lines[MOST_KEYS];
	u32 codes[MOST_KEYS];
	unsigned int count;
};

/* An expander that does not answer may read as all low, which is every button at once. */
static void poll_keys(struct input_dev *input)
{
	struct keys *keys = input_get_drvdata(input);
	unsigned long pressed = 0;

	if (gpiod_get_array_value_cansleep(keys->count, keys->lines, NULL, &pressed) ||
	    (keys->count > 2 && pressed == GENMASK(keys->count - 1, 0)))
		pressed = 0;

	for (unsigned int i = 0; i < keys->count; i++)
		input_report_key(input, keys->codes[i], pressed >> i & 1);
	input_sync(input);
}

static int add_key(struct device *dev, struct input_dev *input, struct fwnode_handle *node)
{
	struct keys *keys = input_get_drvdata(input);
	struct gpio_desc *line;
	u32 code;

	if (keys->count == MOST_KEYS)
		return dev_err_probe(dev, -EINVAL, "more than %d keys\n", MOST_KEYS);
	if (fwnode_property_read_u32(node, "linux,code", &code) || code > KEY_MAX)
		return dev_err_probe(dev, -EINVAL, "%pfwP: linux,code must be a key\n", node);

	line = devm_fwnode_gpiod_get(dev, node, NULL, GPIOD_IN, KBUILD_MODNAME);
	if (IS_ERR(line))
		return dev_err_probe(dev, PTR_ERR(line), "%pfwP: cannot get the line\n", node);

	keys->lines[keys->count] = line;
	keys->codes[keys->count++] = code;
	input_set_capability(input, EV_KEY, code);

	return 0;
}

static int keys_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct keys *keys = devm_kzalloc(dev, sizeof(*keys), GFP_KERNEL);
	struct input_dev *input = devm_input_allocate_device(dev);
	struct fwnode_handle *node;
	u32 ms = POLL_MS;
	int ret;

	if (!keys || !input)
		return -ENOMEM;

	input->name = pdev->name;
	input->id.bustype = BUS_HOST;
	input_set_drvdata(input, keys);
	device_for_each_child_node(dev, node) {
		ret = add_key(dev, input, node);
		if (ret) {
			fwnode_handle_put(node);
			return ret;
		}
	}
	if (!keys->count)
		return dev_err_probe(dev, -EINVAL, "there is no node for a key\n");

	ret = input_setup_polling(input, poll_keys);
	if (ret)
		return ret;
	device_property_read_u32(dev, "poll-interval", &ms);
	input_set_poll_interval(input, ms);

	return input_register_device(input);
}

static const struct of_device_id keys_matches[] = {
	{ .compatible = "gpiolcd,keys" },
	{ }
};
MODULE_DEVICE_TABLE(of, keys_matches);

static struct platform_driver keys_driver = {
	.driver = { .name = "gpiolcd-keys", .of_match_table = keys_matches },
	.probe = keys_probe,
};
module_platform_driver(keys_driver);

MODULE_DESCRIPTION("Polled buttons beside a character display");
MODULE_LICENSE("GPL");
