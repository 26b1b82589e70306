// SPDX-License-Identifier: GPL-2.0-only
/*
 * gpiolcd-keys: buttons beside a display, on lines that have no interrupt. Raspberry Pi
 * OS lacks gpio-keys-polled, of whose properties this takes gpios, linux,code and
 * poll-interval. A false press would type on the console, so in doubt it reports none.
 */
#include <linux/gpio/consumer.h>
#include <linux/gpio/driver.h>
#include <linux/i2c.h>
#include <linux/input.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/pinctrl/consumer.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "backoff.h"

#define MOST_KEYS	16
#define POLL_MS		15	/* a quick press lasts 40 */

/**
 * struct keys - after probe, only the poller uses this
 * @lines: one for each key
 * @codes: likewise
 * @count: of those
 * @pressed: a bit for each key, as last reported
 * @expander: the chip of the first line, if that is on I2C; otherwise NULL
 * @pins: their pull-ups
 * @unpulled: the state without those, or NULL
 * @pulled: and the one with them
 * @backoff: from a bus that fails
 */
struct keys {
	struct gpio_desc *lines[MOST_KEYS];
	u32 codes[MOST_KEYS];
	unsigned int count;
	int pressed;
	struct i2c_client *expander;
	struct pinctrl *pins;
	struct pinctrl_state *unpulled;
	struct pinctrl_state *pulled;
	struct gpiolcd_backoff backoff;
};

/* Returns a bit for each key that is down, or an errno. */
static int read_keys(struct keys *keys)
{
	unsigned long pressed = 0;

	return gpiod_get_array_value_cansleep(keys->count, keys->lines, NULL, &pressed) ?: pressed;
}

/* Linux 6.1's MCP driver gives a low level where a read has failed, so ask the bus itself. */
static int ask_expander(struct keys *keys)
{
#if IS_REACHABLE(CONFIG_I2C)
	if (keys->expander)
		return min(i2c_smbus_read_byte(keys->expander), 0);
#endif

	return 0;
}

/* An expander that lost its power has lost them, and its driver writes only what changes. */
static int restore_pull_ups(struct keys *keys)
{
	if (!keys->unpulled)
		return 0;

	return pinctrl_select_state(keys->pins, keys->unpulled) ?:
	       pinctrl_select_state(keys->pins, keys->pulled);
}

/* A change counts only if a second read agrees, on a chip that answers and pulls up. */
static int read_with_care(struct keys *keys)
{
	int first = (keys->backoff.ms ? ask_expander(keys) : 0) ?: read_keys(keys), second;

	if (first < 0 || first == keys->pressed)
		return first;

	second = ask_expander(keys) ?: restore_pull_ups(keys) ?: read_keys(keys);
	if (keys->count > 2 && second == GENMASK(keys->count - 1, 0))
		return 0;

	return second < 0 || second == first ? second : keys->pressed;
}

static void poll_keys(struct input_dev *input)
{
	struct keys *keys = input_get_drvdata(input);
	ktime_t start = ktime_get();
	int pressed;

	if (gpiolcd_backoff_is_active(&keys->backoff))
		return;

	pressed = read_with_care(keys);
	gpiolcd_backoff_update(&keys->backoff, gpiolcd_i2c_result(pressed, start));
	keys->pressed = max(pressed, 0);

	for (unsigned int i = 0; i < keys->count; i++)
		input_report_key(input, keys->codes[i], keys->pressed >> i & 1);
	input_sync(input);
}

static void find_expander(struct device *dev, struct keys *keys)
{
	struct device *chip = gpiod_to_chip(keys->lines[0])->parent;

	/* The link unbinds us before the chip goes. */
	if (IS_REACHABLE(CONFIG_I2C) && chip && i2c_verify_client(chip) &&
	    device_link_add(dev, chip, DL_FLAG_AUTOREMOVE_CONSUMER))
		keys->expander = to_i2c_client(chip);

	keys->pins = devm_pinctrl_get(dev);
	if (IS_ERR_OR_NULL(keys->pins))
		return;
	keys->pulled = pinctrl_lookup_state(keys->pins, PINCTRL_STATE_DEFAULT);
	keys->unpulled = pinctrl_lookup_state(keys->pins, "unpulled");
	if (IS_ERR(keys->pulled) || IS_ERR(keys->unpulled))
		keys->unpulled = NULL;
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
	find_expander(dev, keys);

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
