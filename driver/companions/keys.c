// SPDX-License-Identifier: GPL-2.0-only
/*
 * gpiolcd-keys: buttons beside a display, on lines that have no interrupt. Raspberry Pi
 * OS lacks gpio-keys-polled, of whose properties this takes gpios, linux,code and
 * poll-interval. A false press could answer a menu, so in doubt it reports none.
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
#include "companions/keys.h"

#define MAX_KEYS	16
#define POLL_MS		15	/* a quick press lasts 40 */

/**
 * struct keys - after probe, only the poller uses this
 * @lines: one for each key
 * @codes: the code of each key
 * @count: how many keys there are
 * @pressed: a bit for each key, as last reported
 * @expander: the chip of the first line, if that is on I2C; otherwise NULL
 * @pins: the handle for the lines' pull-ups
 * @unpulled: the state without pull-ups, or NULL
 * @pulled: the state with them
 * @backoff: the pause after a failure of the bus
 */
struct keys {
	struct gpio_desc *lines[MAX_KEYS];
	u32 codes[MAX_KEYS];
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
	int ret;

	ret = gpiod_get_array_value_cansleep(keys->count, keys->lines, NULL, &pressed);
	if (ret)
		return ret;

	return pressed;
}

/* Linux 6.1's MCP driver gives a low level where a read has failed, so ask the bus itself. */
static int check_expander(struct keys *keys)
{
#if IS_REACHABLE(CONFIG_I2C)
	if (keys->expander)
		return min(i2c_smbus_read_byte(keys->expander), 0);
#endif

	return 0;
}

/*
 * An expander loses its pull-ups with its power. Its driver skips a write that changes
 * nothing, so toggle the setting to force one.
 */
static int restore_pull_ups(struct keys *keys)
{
	int ret;

	if (!keys->unpulled)
		return 0;

	ret = pinctrl_select_state(keys->pins, keys->unpulled);
	if (ret)
		return ret;

	return pinctrl_select_state(keys->pins, keys->pulled);
}

static int read_again(struct keys *keys)
{
	int ret;

	ret = check_expander(keys);
	if (ret)
		return ret;

	ret = restore_pull_ups(keys);
	if (ret)
		return ret;

	return read_keys(keys);
}

/* A change counts only if a second read agrees, on a chip that answers and has its pull-ups. */
static int read_confirmed(struct keys *keys)
{
	int ret, first, second;

	if (keys->backoff.ms) {
		ret = check_expander(keys);
		if (ret)
			return ret;
	}

	first = read_keys(keys);
	if (first < 0 || first == keys->pressed)
		return first;

	second = read_again(keys);
	if (second < 0)
		return second;
	/* Nobody presses all the keys at once, but a failed read looks like that. */
	if (keys->count > 2 && second == GENMASK(keys->count - 1, 0))
		return -EIO;

	return second == first ? second : keys->pressed;
}

static void gpiolcd_keys_poll(struct input_dev *input)
{
	struct keys *keys = input_get_drvdata(input);
	ktime_t start = ktime_get();
	int pressed;

	if (gpiolcd_backoff_is_active(&keys->backoff))
		return;

	pressed = read_confirmed(keys);
	gpiolcd_backoff_update(&keys->backoff, gpiolcd_i2c_result(pressed, start));
	keys->pressed = max(pressed, 0);

	for (unsigned int i = 0; i < keys->count; i++)
		input_report_key(input, keys->codes[i], keys->pressed >> i & 1);
	/* As in the input core, a report of 1 marks keys that were lost rather than released. */
	input_event(input, EV_SYN, SYN_REPORT, pressed < 0);
}

static void find_expander(struct device *dev, struct keys *keys)
{
	struct device *chip = gpiod_to_chip(keys->lines[0])->parent;

	/* The link unbinds us before the chip goes. A chip that has made us does that itself. */
	if (IS_REACHABLE(CONFIG_I2C) && chip && i2c_verify_client(chip) && !dev_get_platdata(dev) &&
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

static int add_key(struct input_dev *input, struct gpio_desc *line, u32 code)
{
	struct keys *keys = input_get_drvdata(input);
	struct device *dev = input->dev.parent;

	if (IS_ERR(line))
		return dev_err_probe(dev, PTR_ERR(line), "cannot get the line of key %u\n", code);
	if (keys->count == MAX_KEYS)
		return dev_err_probe(dev, -EINVAL, "more than %d keys\n", MAX_KEYS);

	keys->lines[keys->count] = line;
	keys->codes[keys->count++] = code;
	input_set_capability(input, EV_KEY, code);

	return 0;
}

static int add_node(struct device *dev, struct input_dev *input, struct fwnode_handle *node)
{
	u32 code;

	if (fwnode_property_read_u32(node, "linux,code", &code) || code > KEY_MAX)
		return dev_err_probe(dev, -EINVAL, "%pfwP: linux,code must be a key\n", node);

	return add_key(input, devm_fwnode_gpiod_get(dev, node, NULL, GPIOD_IN, KBUILD_MODNAME),
		       code);
}

static int gpiolcd_keys_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	const struct gpiolcd_keys_data *data = dev_get_platdata(dev);
	struct keys *keys = devm_kzalloc(dev, sizeof(*keys), GFP_KERNEL);
	struct input_dev *input = devm_input_allocate_device(dev);
	struct fwnode_handle *node;
	u32 ms = POLL_MS;
	int ret;

	if (!keys || !input)
		return -ENOMEM;

	input->name = data ? data->name : pdev->name;
	input->id.bustype = BUS_HOST;
	input_set_drvdata(input, keys);
	for (unsigned int i = 0; data && i < data->count; i++) {
		ret = add_key(input, devm_gpiod_get_index(dev, NULL, i, GPIOD_IN), data->codes[i]);
		if (ret)
			return ret;
	}
	device_for_each_child_node(dev, node) {
		ret = add_node(dev, input, node);
		if (ret) {
			fwnode_handle_put(node);
			return ret;
		}
	}
	if (!keys->count)
		return dev_err_probe(dev, -EINVAL, "there is no node for a key\n");
	find_expander(dev, keys);

	ret = input_setup_polling(input, gpiolcd_keys_poll);
	if (ret)
		return ret;
	device_property_read_u32(dev, "poll-interval", &ms);
	input_set_poll_interval(input, ms);

	return input_register_device(input);
}

static const struct of_device_id gpiolcd_keys_matches[] = {
	{ .compatible = "gpiolcd,keys" },
	{ }
};
MODULE_DEVICE_TABLE(of, gpiolcd_keys_matches);

static struct platform_driver gpiolcd_keys_driver = {
	.driver = { .name = "gpiolcd-keys", .of_match_table = gpiolcd_keys_matches },
	.probe = gpiolcd_keys_probe,
};
module_platform_driver(gpiolcd_keys_driver);

MODULE_ALIAS("platform:gpiolcd-keys");
MODULE_DESCRIPTION("Polled buttons beside a character display");
MODULE_LICENSE("GPL");
