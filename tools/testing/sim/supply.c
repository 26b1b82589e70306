// SPDX-License-Identifier: GPL-2.0-only
/* A regulator for the panel, from the child node "supply", that can refuse to come on. */
#include <linux/regulator/driver.h>

#include "board.h"

static int turn(struct regulator_dev *regulator, bool on)
{
	struct sim_board *board = rdev_get_drvdata(regulator);
	int ret = 0;

	spin_lock_irq(&sim_lock);
	if (on && board->supply_refusals) {
		board->supply_refusals--;
		ret = -EIO;
	} else {
		sim_board_set_line(board, SIM_VCC, true, on);
		sim_board_update(board, sim_now());
	}
	spin_unlock_irq(&sim_lock);

	return ret;
}

static int enable(struct regulator_dev *regulator)
{
	return turn(regulator, true);
}

static int disable(struct regulator_dev *regulator)
{
	return turn(regulator, false);
}

static int is_enabled(struct regulator_dev *regulator)
{
	struct sim_board *board = rdev_get_drvdata(regulator);

	return READ_ONCE(board->chips[0].powered);
}

static const struct regulator_ops supply_ops = {
	.enable = enable,
	.disable = disable,
	.is_enabled = is_enabled,
};

static const struct regulator_desc supply = {
	.name = "supply",
	.of_match = "supply",
	.ops = &supply_ops,
	.type = REGULATOR_VOLTAGE,
	.owner = THIS_MODULE,
};

int sim_supply_add(struct sim_board *board)
{
	struct regulator_config config = { .dev = board->dev, .driver_data = board };

	if (!board->switched)
		return 0;

	return PTR_ERR_OR_ZERO(devm_regulator_register(board->dev, &supply, &config));
}
