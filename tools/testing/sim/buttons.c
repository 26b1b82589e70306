// SPDX-License-Identifier: GPL-2.0-only
/*
 * A GPIO chip whose lines have pull-ups and interrupts, for buttons and knobs. A mask that is
 * written to "buttons" in debugfs pulls those lines to ground.
 */
#include <linux/debugfs.h>
#include <linux/irq.h>
#include <linux/irqdomain.h>
#include <linux/mod_devicetable.h>
#include <linux/platform_device.h>

#include "board.h"

#define BUTTON_LINES	28

static unsigned long grounded;
static struct dentry *folder;

static int get(struct gpio_chip *gpio, unsigned int line)
{
	return !(READ_ONCE(grounded) & BIT(line));
}

static int direction_input(struct gpio_chip *gpio, unsigned int line)
{
	return 0;
}

static int get_direction(struct gpio_chip *gpio, unsigned int line)
{
	return GPIO_LINE_DIRECTION_IN;
}

static void ignore(struct irq_data *data)
{
}

static int set_type(struct irq_data *data, unsigned int type)
{
	return type == IRQ_TYPE_EDGE_BOTH ? 0 : -EINVAL;
}

static const struct irq_chip edges = {
	.name = SIM_BUTTONS,
	.irq_mask = ignore,
	.irq_unmask = ignore,
	.irq_set_type = set_type,
	.flags = IRQCHIP_IMMUTABLE,
	GPIOCHIP_IRQ_RESOURCE_HELPERS,
};

static int ground(void *data, u64 mask)
{
	unsigned long changed = xchg(&grounded, mask) ^ mask;
	struct gpio_chip *gpio = data;
	unsigned int line;

	for_each_set_bit(line, &changed, BUTTON_LINES)
		generic_handle_domain_irq_safe(gpio->irq.domain, line);

	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(ground_fops, NULL, ground, "%llu\n");

static void remove_file(void *file)
{
	debugfs_remove(file);
}

static int buttons_probe(struct platform_device *pdev)
{
	struct gpio_chip *gpio = devm_kzalloc(&pdev->dev, sizeof(*gpio), GFP_KERNEL);
	int ret;

	if (!gpio)
		return -ENOMEM;

	gpio->label = SIM_BUTTONS;
	gpio->parent = &pdev->dev;
	gpio->owner = THIS_MODULE;
	gpio->base = -1;
	gpio->ngpio = BUTTON_LINES;
	gpio->get = get;
	gpio->get_direction = get_direction;
	gpio->direction_input = direction_input;
	gpio->irq.handler = handle_simple_irq;
	gpio_irq_chip_set_chip(&gpio->irq, &edges);
	ret = devm_gpiochip_add_data(&pdev->dev, gpio, NULL);
	if (ret)
		return ret;

	return devm_add_action_or_reset(&pdev->dev, remove_file,
					debugfs_create_file_unsafe("buttons", 0200, folder, gpio,
								   &ground_fops));
}

static const struct of_device_id buttons_matches[] = {
	{ .compatible = "gpiolcd,simulated-buttons" },
	{ }
};

static struct platform_driver buttons_driver = {
	.driver = { .name = SIM_BUTTONS, .of_match_table = buttons_matches },
	.probe = buttons_probe,
};

int sim_buttons_add(struct dentry *root)
{
	folder = root;

	return platform_driver_register(&buttons_driver);
}

void sim_buttons_remove(void)
{
	platform_driver_unregister(&buttons_driver);
}
