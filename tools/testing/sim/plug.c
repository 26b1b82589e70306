// SPDX-License-Identifier: GPL-2.0-only
/* With "backpack=1", a 20x4 panel on an adapter of its own, for a machine without a device tree. */
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "board.h"

static bool backpack;
module_param(backpack, bool, 0444);
MODULE_PARM_DESC(backpack, "Make a 20x4 panel with a PCF8574 at 0x27");

static const u32 backpack_pins[] = {
	SIM_RS, SIM_RW, SIM_E, SIM_LIGHT, SIM_DB4, SIM_DB4 + 1, SIM_DB4 + 2, SIM_DB4 + 3,
};

static const struct property_entry backpack_properties[] = {
	PROPERTY_ENTRY_STRING("sim,front", "pcf8574"),
	PROPERTY_ENTRY_U32_ARRAY("sim,pins", backpack_pins),
	PROPERTY_ENTRY_U32("sim,cols", 20),
	PROPERTY_ENTRY_U32("sim,rows", 4),
	{ }
};

static struct platform_device *plugged;

int sim_plug_add(void)
{
	const struct platform_device_info info = {
		.name = "lcdsim",
		.id = PLATFORM_DEVID_NONE,
		.properties = backpack_properties,
	};

	if (backpack)
		plugged = platform_device_register_full(&info);

	return PTR_ERR_OR_ZERO(plugged);
}

void sim_plug_remove(void)
{
	platform_device_unregister(plugged);
}
