// SPDX-License-Identifier: GPL-2.0-only
/* The pins of an MCP23017 that the panel does not use, as a GPIO chip. */
#include <linux/gpio/driver.h>
#include <linux/pinctrl/pinconf-generic.h>
#include <linux/property.h>

#include "bus/mcp.h"
#include "compat.h"

static int set_pin(struct gpio_chip *chip, enum gpiolcd_mcp_setting setting, unsigned int pin,
		   bool on)
{
	return gpiolcd_mcp_set(gpiochip_get_data(chip), setting, BIT(pin), on);
}

static int spare_request(struct gpio_chip *chip, unsigned int pin)
{
	const struct gpiolcd_mcp *mcp = gpiochip_get_data(chip);

	return mcp->pins->wired & BIT(pin) ? -EBUSY : 0;
}

/* A chip on a switched supply has no power at probe, and so has only inputs. */
static int spare_get_direction(struct gpio_chip *chip, unsigned int pin)
{
	int inputs = gpiolcd_mcp_get(gpiochip_get_data(chip), GPIOLCD_MCP_INPUTS);

	return inputs < 0 || inputs & BIT(pin) ? GPIO_LINE_DIRECTION_IN : GPIO_LINE_DIRECTION_OUT;
}

static int spare_direction_input(struct gpio_chip *chip, unsigned int pin)
{
	return set_pin(chip, GPIOLCD_MCP_INPUTS, pin, true);
}

static int spare_set(struct gpio_chip *chip, unsigned int pin, int level)
{
	return set_pin(chip, GPIOLCD_MCP_LEVELS, pin, level);
}

static void __maybe_unused spare_set_blindly(struct gpio_chip *chip, unsigned int pin, int level)
{
	spare_set(chip, pin, level);
}

static int spare_direction_output(struct gpio_chip *chip, unsigned int pin, int level)
{
	int ret = spare_set(chip, pin, level);

	if (ret)
		return ret;

	return set_pin(chip, GPIOLCD_MCP_INPUTS, pin, false);
}

static int spare_get(struct gpio_chip *chip, unsigned int pin)
{
	return min(gpiolcd_mcp_read(gpiochip_get_data(chip), BIT(pin)), 1);
}

static int spare_get_multiple(struct gpio_chip *chip, unsigned long *mask, unsigned long *levels)
{
	int ret = gpiolcd_mcp_read(gpiochip_get_data(chip), *mask);

	if (ret < 0)
		return ret;

	*levels = ret;

	return 0;
}

static int spare_set_config(struct gpio_chip *chip, unsigned int pin, unsigned long config)
{
	enum pin_config_param name = pinconf_to_config_param(config);

	if (name != PIN_CONFIG_BIAS_PULL_UP && name != PIN_CONFIG_BIAS_DISABLE)
		return -ENOTSUPP;

	return set_pin(chip, GPIOLCD_MCP_PULL_UPS, pin,
		       name == PIN_CONFIG_BIAS_PULL_UP && pinconf_to_config_argument(config));
}

static void put_node(void *node)
{
	fwnode_handle_put(node);
}

/* For probe. Returns 0 or an errno. */
int gpiolcd_mcp_add_gpio_chip(struct gpiolcd_mcp *mcp)
{
	struct device *dev = &mcp->client->dev;
	struct gpio_chip *chip = devm_kmalloc(dev, sizeof(*chip), GFP_KERNEL);
	const char *label = devm_kasprintf(dev, GFP_KERNEL, GPIOLCD_MCP_LABEL, dev_name(dev));
	int ret;

	if (!chip || !label)
		return -ENOMEM;

	/*
	 * The I2C core drops a software node before the unbind. If the GPIO chip's reference were
	 * then the last, the driver core would read the node after freeing it.
	 */
	ret = devm_add_action_or_reset(dev, put_node, fwnode_handle_get(dev_fwnode(dev)));
	if (ret)
		return ret;

	*chip = (struct gpio_chip) {
		.label = label,
		.parent = dev,
		.owner = THIS_MODULE,
		.base = -1,
		.ngpio = mcp->ports * BITS_PER_BYTE,
		.can_sleep = true,
		.request = spare_request,
		.get_direction = spare_get_direction,
		.direction_input = spare_direction_input,
		.direction_output = spare_direction_output,
		.get = spare_get,
		.get_multiple = spare_get_multiple,
		.set = GPIOLCD_GPIO_SET(spare_set, spare_set_blindly),
		.set_config = spare_set_config,
	};

	return devm_gpiochip_add_data(dev, chip, mcp);
}
