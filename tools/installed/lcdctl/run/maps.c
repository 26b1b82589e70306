// SPDX-License-Identifier: GPL-2.0-only
/* The backpacks that --map names. They are those of lcdctl setup, and come from its tables. */
#include <linux/bits.h>

#include "description/description.h"
#include "run/run.h"

static void describe(struct description *backpack, const char *name)
{
	const char *words = format("i2c,%s", name);
	struct fault fault = {};

	if (is_number(name)) {
		long number = require_number(name, "--map", 1, backpack_pin_map_count);

		words = format("i2c,%s", backpack_pin_maps[number - 1]);
	} else if (starts_with(name, kind_specs[KIND_MCP23008].name)) {
		words = name;
	} else if (!starts_with(name, "pin_") && !starts_with(name, "bl_")) {
		usage_error("--map is 1 to %u, mcp23008, or pins as in pin_rs=4,pin_en=6; not \"%s\"",
			    backpack_pin_map_count, name);
	}

	if (!description_parse_kind(backpack, words, &fault) ||
	    !description_check(backpack, &fault))
		usage_error("--map: %s", fault.message);
}

/* Takes a number, "mcp23008", or an overlay's parameters for the pins. Exits if that is wrong. */
struct pin_map map_parse(const char *name)
{
	struct description backpack = {};
	struct pin pins[MAX_PINS];
	u8 masks[PARAMETERS] = {};
	unsigned int count;

	describe(&backpack, name);
	count = description_outputs(&backpack, pins);
	for (unsigned int i = 0; i < count; i++)
		masks[pins[i].parameter] = BIT(pins[i].number);

	return (struct pin_map) {
		.name = name,
		.is_mcp23008 = backpack.kind == KIND_MCP23008,
		.rs = masks[PARAM_RS],
		.rw = masks[PARAM_RW],
		.enable = masks[PARAM_EN],
		.data = { masks[PARAM_D4], masks[PARAM_D5], masks[PARAM_D6], masks[PARAM_D7] },
		.light = masks[PARAM_BL],
		.light_active_low = description_has(&backpack, PARAM_BL_ACTIVE_LOW),
	};
}

/* Returns the name of each map that has one in turn, from @index 0 on, and then NULL. */
const char *map_known_name(unsigned int index)
{
	if (index < backpack_pin_map_count)
		return format("%u", index + 1);

	return index == backpack_pin_map_count ? kind_specs[KIND_MCP23008].name : NULL;
}
