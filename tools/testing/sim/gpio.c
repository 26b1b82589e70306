// SPDX-License-Identifier: GPL-2.0-only
/* The host's side of the wires as a GPIO chip that, like a BCM2835, sets one line a call. */
#include <linux/delay.h>
#include <linux/property.h>

#include "board.h"

#define SLEEPING_CALL_US	10

static struct sim_board *reach(struct gpio_chip *gpio)
{
	if (gpio->can_sleep)
		usleep_range(SLEEPING_CALL_US, SLEEPING_CALL_US);

	return container_of(gpio, struct sim_board, gpio);
}

static int drive(struct gpio_chip *gpio, unsigned int line, int output, bool level)
{
	struct sim_board *board = reach(gpio);
	unsigned long flags;

	if (line < board->first_line)
		return 0;
	line -= board->first_line;

	spin_lock_irqsave(&sim_lock, flags);
	sim_board_set_line(board, line, output < 0 ? board->line_outputs & BIT(line) : output,
			   level);
	sim_board_update(board, sim_now());
	if (board->stall_us)
		udelay(board->stall_us);
	board->stall_us = 0;
	spin_unlock_irqrestore(&sim_lock, flags);

	return 0;
}

static int direction_input(struct gpio_chip *gpio, unsigned int line)
{
	return drive(gpio, line, false, false);
}

static int direction_output(struct gpio_chip *gpio, unsigned int line, int level)
{
	return drive(gpio, line, true, level);
}

static int __maybe_unused set_with_result(struct gpio_chip *gpio, unsigned int line, int level)
{
	return drive(gpio, line, -1, level);
}

static void __maybe_unused set(struct gpio_chip *gpio, unsigned int line, int level)
{
	drive(gpio, line, -1, level);
}

static int get(struct gpio_chip *gpio, unsigned int line)
{
	struct sim_board *board = reach(gpio);
	unsigned long flags;
	bool level;

	if (line < board->first_line)
		return 0;
	line -= board->first_line;

	spin_lock_irqsave(&sim_lock, flags);
	if (board->line_outputs & BIT(line))
		level = board->line_levels & BIT(line);
	else
		level = sim_board_sample(board, sim_now()) & BIT(board->map[line]);
	spin_unlock_irqrestore(&sim_lock, flags);

	return level;
}

static int get_direction(struct gpio_chip *gpio, unsigned int line)
{
	struct sim_board *board = container_of(gpio, struct sim_board, gpio);

	line -= board->first_line;

	return line < SIM_LINES && READ_ONCE(board->line_outputs) & BIT(line) ?
	       GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

int sim_gpio_add(struct sim_board *board)
{
	const char *label = dev_name(board->dev);
	int ret;

	device_property_read_string(board->dev, "sim,label", &label);
	device_property_read_u32(board->dev, "sim,first-line", &board->first_line);
	board->gpio = (struct gpio_chip) {
		.label = label,
		.parent = board->dev,
		.owner = THIS_MODULE,
		.base = -1,
		.ngpio = board->first_line + SIM_LINES,
		.can_sleep = device_property_read_bool(board->dev, "sim,sleeps"),
		.get_direction = get_direction,
		.direction_input = direction_input,
		.direction_output = direction_output,
		.get = get,
		/* It returns an errno since 6.17, and in some stable kernels. */
		.set = _Generic(board->gpio.set, typeof(&set) : set, default : set_with_result),
	};

	ret = devm_gpiochip_add_data(board->dev, &board->gpio, board);
	if (ret)
		return ret;

	return sim_pinctrl_add(board);
}
