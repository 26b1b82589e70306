// SPDX-License-Identifier: GPL-2.0-only
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/property.h>

#include "bind/bind.h"
#include "compat.h"
#include "match.h"

enum { PCF8574, AIP31068, ST7032, MCP23008, MCP23017, PLATE };

#define KIND(kind, cols, rows)	((kind) << 16 | (cols) << 8 | (rows))
#define SIZED_ID(cols, rows)	{ "gpiolcd-" #cols "x" #rows, KIND(PCF8574, cols, rows) }

/* Without a device tree, the name that is written to new_device gives the size. */
static const struct i2c_device_id gpiolcd_i2c_ids[] = {
	[PCF8574] = { "gpiolcd-pcf8574", KIND(PCF8574, 16, 2) },
	[AIP31068] = { "gpiolcd-aip31068", KIND(AIP31068, 16, 2) },
	[ST7032] = { "gpiolcd-st7032", KIND(ST7032, 16, 2) },
	[MCP23008] = { "gpiolcd-mcp23008", KIND(MCP23008, 16, 2) },
	[MCP23017] = { "gpiolcd-mcp23017", KIND(MCP23017, 16, 2) },
	[PLATE] = { "gpiolcd-rgb-plate", KIND(PLATE, 16, 2) },
	SIZED_ID(8, 1), SIZED_ID(16, 1), SIZED_ID(20, 1), SIZED_ID(24, 1), SIZED_ID(40, 1),
	SIZED_ID(8, 2), SIZED_ID(12, 2), SIZED_ID(16, 2), SIZED_ID(20, 2), SIZED_ID(24, 2),
	SIZED_ID(40, 2), SIZED_ID(16, 4), SIZED_ID(20, 4),
	{ GPIOLCD_ATTACHED_NAME },	/* its description says what it is */
	{ }
};
MODULE_DEVICE_TABLE(i2c, gpiolcd_i2c_ids);

static const struct of_device_id gpiolcd_i2c_matches[] = {
	{ .compatible = "gpiolcd,pcf8574", .data = &gpiolcd_i2c_ids[PCF8574] },
	{ .compatible = "gpiolcd,aip31068", .data = &gpiolcd_i2c_ids[AIP31068] },
	{ .compatible = "gpiolcd,st7032", .data = &gpiolcd_i2c_ids[ST7032] },
	{ .compatible = "gpiolcd,mcp23008-backpack", .data = &gpiolcd_i2c_ids[MCP23008] },
	{ .compatible = "gpiolcd,mcp23017-backpack", .data = &gpiolcd_i2c_ids[MCP23017] },
	{ .compatible = "gpiolcd,rgb-plate", .data = &gpiolcd_i2c_ids[PLATE] },
	{ }
};
MODULE_DEVICE_TABLE(of, gpiolcd_i2c_matches);

static struct gpiolcd_bus *(*const creators[])(struct device *dev) = {
	[PCF8574] = gpiolcd_pcf8574_create,
	[AIP31068] = gpiolcd_aip31068_create,
	[ST7032] = gpiolcd_st7032_create,
	[MCP23008] = gpiolcd_mcp23008_create,
	[MCP23017] = gpiolcd_mcp23017_create,
	[PLATE] = gpiolcd_plate_create,
};

static int gpiolcd_i2c_probe(struct i2c_client *client)
{
	const struct i2c_device_id *id = i2c_match_id(gpiolcd_i2c_ids, client);
	struct gpiolcd_bus *bus;
	int ret;

	if (!id || !id->driver_data)
		id = gpiolcd_match(&client->dev, gpiolcd_i2c_matches);

	/*
	 * The I2C core also matches a compatible without its vendor, and so
	 * offers us every PCF8574 in the system, whatever is wired to it.
	 */
	if (!id)
		return -ENODEV;

	bus = creators[id->driver_data >> 16](&client->dev);
	if (IS_ERR(bus))
		return PTR_ERR(bus);

	bus->cols = id->driver_data >> 8 & 0xff;
	bus->rows = id->driver_data & 0xff;

	ret = gpiolcd_probe(bus);
	if (ret || id != &gpiolcd_i2c_ids[PLATE])
		return ret;

	return gpiolcd_plate_add_parts(client);
}

static int __maybe_unused gpiolcd_i2c_probe_id(struct i2c_client *client,
					       const struct i2c_device_id *id)
{
	return gpiolcd_i2c_probe(client);
}

static void gpiolcd_i2c_shutdown(struct i2c_client *client)
{
	gpiolcd_shutdown(&client->dev);
}

static struct i2c_driver gpiolcd_i2c_driver = {
	.driver = {
		.name = "gpiolcd-pcf8574",
		.of_match_table = gpiolcd_i2c_matches,
		.pm = pm_sleep_ptr(&gpiolcd_pm_ops),
	},
	.id_table = gpiolcd_i2c_ids,
	.probe = GPIOLCD_I2C_PROBE(gpiolcd_i2c_probe, gpiolcd_i2c_probe_id),
	.shutdown = gpiolcd_i2c_shutdown,
};

int gpiolcd_i2c_module_init(void)
{
	return i2c_add_driver(&gpiolcd_i2c_driver);
}

void gpiolcd_i2c_module_exit(void)
{
	i2c_del_driver(&gpiolcd_i2c_driver);
}
