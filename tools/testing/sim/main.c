// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdsim: simulated panels, for testing in a virtual machine. Binding a node
 * makes a fresh panel, and then devices for the node's children.
 */
#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "board.h"

static const char *const kinds[] = {
	"hd44780", "st7066u", "ks0073", "ws0010", "aip31068", "st7032",
};
static const char *const fronts[] = {
	"direct", "parport", "pcf8574", "mcp23008", "mcp23017", "i2c-port",
	"74hc164", "hef4094", "74hc595",
};

static const struct sim_expander_kind *const on_i2c[ARRAY_SIZE(fronts)] = {
	[SIM_PCF8574] = &sim_pcf8574, [SIM_MCP23008] = &sim_mcp230xx,
	[SIM_MCP23017] = &sim_mcp230xx, [SIM_I2C_PORT] = &sim_i2c_port,
};

static struct dentry *root;

static int read_choice(struct device *dev, const char *name, const char *const *choices,
		       size_t count)
{
	const char *text = choices[0];

	device_property_read_string(dev, name, &text);

	return match_string(choices, count, text);
}

static u32 read_number(struct device *dev, const char *name, u32 value)
{
	device_property_read_u32(dev, name, &value);

	return value;
}

static int read_wires(struct sim_board *board)
{
	struct device *dev = board->dev;
	int count = device_property_count_u32(dev, "sim,pins");

	for (int line = 0; line < SIM_LINES; line++)
		board->map[line] = count > 0 ? SIM_NOWHERE : line;
	if (count > 0)
		device_property_read_u32_array(dev, "sim,pins", board->map, min(count, SIM_LINES));
	for (int line = 0; line < SIM_LINES; line++)
		if (board->map[line] >= SIM_PINS)
			return -EINVAL;

	board->switched = device_property_read_bool(dev, "sim,switched");
	board->light_inverted = device_property_read_bool(dev, "sim,light-inverted");
	board->tied = device_property_read_bool(dev, "sim,rw-low") ? BIT(SIM_RW) : 0;
	board->reg.is_backpack = device_property_read_bool(dev, "sim,backpack");
	board->expander.kind = on_i2c[board->front];
	if (board->expander.kind)
		board->expander.kind->power_on(board);

	return 0;
}

static int add_host_side(struct sim_board *board)
{
	if (board->front == SIM_PARPORT)
		return sim_parport_add(board);

	return board->expander.kind ? sim_backpack_add(board) : sim_gpio_add(board);
}

static void stop_sharing(void *board)
{
	spin_lock_irq(&sim_lock);
	sim_board_share(board, false);
	spin_unlock_irq(&sim_lock);
}

static int sim_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct sim_board *board = devm_kzalloc(dev, sizeof(*board), GFP_KERNEL);
	int kind = read_choice(dev, "sim,controller", kinds, ARRAY_SIZE(kinds));
	int front = read_choice(dev, "sim,front", fronts, ARRAY_SIZE(fronts));
	int ret;

	if (!board)
		return -ENOMEM;

	platform_set_drvdata(pdev, board);
	board->dev = dev;
	board->front = front;
	board->glass = (struct sim_glass) {
		.rows = read_number(dev, "sim,rows", 2),
		.cols = read_number(dev, "sim,cols", 16),
		.chips = read_number(dev, "sim,chips", 1),
		.third_row = read_number(dev, "sim,third-row", 20),
		.split = device_property_read_bool(dev, "sim,split"),
	};
	if (kind < 0 || front < 0 || board->glass.rows > 4 || board->glass.cols > 128 ||
	    board->glass.chips > 2 || read_wires(board))
		return -EINVAL;
	sim_board_init(board, kind);

	if (devm_add_action(dev, stop_sharing, board) || sim_debugfs_add(board, root))
		return -ENOMEM;

	ret = sim_supply_add(board);
	if (ret)
		return ret;

	ret = add_host_side(board);
	if (ret)
		return ret;

	return dev->of_node ? devm_of_platform_populate(dev) : 0;
}

static void sim_shutdown(struct platform_device *pdev)
{
	sim_report(platform_get_drvdata(pdev));
}

static const struct of_device_id sim_matches[] = {
	{ .compatible = "gpiolcd,simulated-panel" },
	{ }
};

static struct platform_driver sim_driver = {
	.driver = { .name = "lcdsim", .of_match_table = sim_matches },
	.probe = sim_probe,
	.shutdown = sim_shutdown,
};

static int __init sim_init(void)
{
	int ret = sim_clock_add();

	if (ret)
		return ret;

	root = debugfs_create_dir("lcdsim", NULL);
	sim_overlay_add(root);
	ret = platform_driver_register(&sim_driver);
	if (ret)
		goto remove_files;

	ret = sim_buttons_add(root);
	if (ret)
		goto unregister_driver;

	ret = sim_plug_add();
	if (ret)
		goto remove_buttons;
	sim_plug_keys_add(root);

	return 0;

remove_buttons:
	sim_buttons_remove();
unregister_driver:
	platform_driver_unregister(&sim_driver);
remove_files:
	debugfs_remove(root);
	sim_clock_remove();

	return ret;
}
module_init(sim_init);

static void __exit sim_exit(void)
{
	sim_plug_keys_remove();
	sim_plug_remove();
	sim_buttons_remove();
	platform_driver_unregister(&sim_driver);
	debugfs_remove(root);
	sim_clock_remove();
}
module_exit(sim_exit);

MODULE_DESCRIPTION("Simulated HD44780 panels");
MODULE_LICENSE("GPL");
