// SPDX-License-Identifier: GPL-2.0-only
/*
 * A pin controller behind the GPIO chip, with one pin multiplexed to a device. Like Rockchip's,
 * it is not strict: it hands that pin out as a GPIO line all the same.
 */
#include <linux/pinctrl/consumer.h>
#include <linux/pinctrl/machine.h>
#include <linux/pinctrl/pinctrl.h>
#include <linux/pinctrl/pinmux.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "board.h"

/* Pins are numbered across all of a controller's banks, so they are not the lines' offsets. */
#define FIRST_PIN	32
#define GROUP		"lines"

struct sim_pinctrl {
	struct pinctrl_desc desc;
	struct pinctrl_pin_desc pins[SIM_LINES];
	struct pinctrl_map map;
	unsigned int muxed_pin;
};

static int count_one(struct pinctrl_dev *controller)
{
	return 1;
}

static const char *group_name(struct pinctrl_dev *controller, unsigned int group)
{
	return GROUP;
}

static int group_pins(struct pinctrl_dev *controller, unsigned int group,
		      const unsigned int **pins, unsigned int *count)
{
	struct sim_pinctrl *pinctrl = pinctrl_dev_get_drvdata(controller);

	*pins = &pinctrl->muxed_pin;
	*count = 1;

	return 0;
}

static const char *function_name(struct pinctrl_dev *controller, unsigned int function)
{
	return "alt2";
}

static int function_groups(struct pinctrl_dev *controller, unsigned int function,
			   const char *const **groups, unsigned int *count)
{
	static const char *const names[] = { GROUP };

	*groups = names;
	*count = ARRAY_SIZE(names);

	return 0;
}

static int set_mux(struct pinctrl_dev *controller, unsigned int function, unsigned int group)
{
	return 0;
}

static const struct pinctrl_ops group_ops = {
	.get_groups_count = count_one,
	.get_group_name = group_name,
	.get_group_pins = group_pins,
};

static const struct pinmux_ops mux_ops = {
	.get_functions_count = count_one,
	.get_function_name = function_name,
	.get_function_groups = function_groups,
	.set_mux = set_mux,
};

/* The GPIO chip outlives the controller. */
static void remove_range(void *gpio)
{
	gpiochip_remove_pin_ranges(gpio);
}

static void unregister_map(void *map)
{
	pinctrl_unregister_mappings(map);
}

static void unregister_owner(void *owner)
{
	platform_device_unregister(owner);
}

static void put_pins(void *pins)
{
	pinctrl_put(pins);
}

static int add_owner(struct device *dev, struct sim_pinctrl *pinctrl, const char *name)
{
	struct platform_device *owner;
	struct pinctrl *pins;
	int ret;

	pinctrl->map = (struct pinctrl_map)
		PIN_MAP_MUX_GROUP_DEFAULT(name, dev_name(dev), GROUP, "alt2");
	ret = pinctrl_register_mappings(&pinctrl->map, 1);
	if (!ret)
		ret = devm_add_action_or_reset(dev, unregister_map, &pinctrl->map);
	if (ret)
		return ret;

	owner = platform_device_register_simple(name, PLATFORM_DEVID_NONE, NULL, 0);
	if (IS_ERR(owner))
		return PTR_ERR(owner);
	ret = devm_add_action_or_reset(dev, unregister_owner, owner);
	if (ret)
		return ret;

	pins = pinctrl_get_select_default(&owner->dev);
	if (IS_ERR(pins))
		return PTR_ERR(pins);

	return devm_add_action_or_reset(dev, put_pins, pins);
}

/* With "sim,muxed-to", that device has the pin of the line SIM_LATCH. */
int sim_pinctrl_add(struct sim_board *board)
{
	struct device *dev = board->dev;
	struct pinctrl_dev *controller;
	struct sim_pinctrl *pinctrl;
	const char *owner;
	int ret;

	if (device_property_read_string(dev, "sim,muxed-to", &owner))
		return 0;

	pinctrl = devm_kzalloc(dev, sizeof(*pinctrl), GFP_KERNEL);
	if (!pinctrl)
		return -ENOMEM;

	for (unsigned int line = 0; line < SIM_LINES; line++)
		pinctrl->pins[line].number = FIRST_PIN + line;
	pinctrl->muxed_pin = FIRST_PIN + SIM_LATCH;
	pinctrl->desc = (struct pinctrl_desc) {
		.name = "lcdsim",
		.pins = pinctrl->pins,
		.npins = SIM_LINES,
		.pctlops = &group_ops,
		.pmxops = &mux_ops,
		.owner = THIS_MODULE,
	};
	controller = devm_pinctrl_register(dev, &pinctrl->desc, pinctrl);
	if (IS_ERR(controller))
		return PTR_ERR(controller);

	ret = gpiochip_add_pin_range(&board->gpio, dev_name(dev), 0, FIRST_PIN, SIM_LINES);
	if (!ret)
		ret = devm_add_action_or_reset(dev, remove_range, &board->gpio);
	if (ret)
		return ret;

	return add_owner(dev, pinctrl, owner);
}
