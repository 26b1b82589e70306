// SPDX-License-Identifier: GPL-2.0-only
/* A PCF8574 or an MCP23008, with four data lines to the chip. */
#include <linux/bits.h>

#include "run/run.h"

#define ALL_PINS	0xff
#define UNWIRED_LINES	0x0f	/* the chip pulls D0 to D3 up */
#define FIRST_LINE	4

enum { MCP_IODIR = 0, MCP_IPOL = 1, MCP_IOCON = 5, MCP_GPPU = 6, MCP_GPIO = 9, MCP_OLAT = 10 };

#define MCP_IOCON_SEQOP	BIT(5)	/* the pointer stays where it is */

struct backpack backpack_power_on(struct pin_map map, unsigned int address)
{
	return (struct backpack) {
		.map = map, .address = address, .latch = ALL_PINS, .registers[MCP_IODIR] = ALL_PINS
	};
}

/* Leaves it as an earlier program would have: all pins outputs, and low but for the light. */
void backpack_set_up(struct backpack *backpack, bool lit)
{
	backpack->latch = lit != backpack->map.light_active_low ? backpack->map.light : 0;
	backpack->registers[MCP_IODIR] = 0;
	backpack->registers[MCP_OLAT] = backpack->latch;
}

/* Returns the levels that the expander gives its pins. */
static u8 output_levels(const struct backpack *backpack)
{
	const u8 *registers = backpack->registers;

	if (!backpack->map.is_mcp23008)
		return backpack->latch;

	return (registers[MCP_OLAT] & ~registers[MCP_IODIR]) |
	       (registers[MCP_GPPU] & registers[MCP_IODIR]);
}

static void drive_chip(const struct backpack *backpack, struct chip *chip)
{
	const struct pin_map *map = &backpack->map;
	u8 levels = output_levels(backpack);
	struct chip_pins pins = {
		.rs = levels & map->rs,
		.rw = levels & map->rw,
		.enable = levels & map->enable,
		.data = UNWIRED_LINES,
	};

	for (size_t i = 0; i < ARRAY_SIZE(map->data); i++)
		if (levels & map->data[i])
			pins.data |= BIT(FIRST_LINE + i);
	chip_set_pins(chip, pins);
}

static void advance_pointer(struct backpack *backpack)
{
	if (!(backpack->registers[MCP_IOCON] & MCP_IOCON_SEQOP))
		backpack->pointer = (backpack->pointer + 1) % MCP23008_REGISTERS;
}

static void write_register(struct backpack *backpack, u8 byte)
{
	if (backpack->pointer == MCP_GPIO)
		backpack->registers[MCP_OLAT] = byte;
	else if (backpack->pointer < MCP23008_REGISTERS)
		backpack->registers[backpack->pointer] = byte;
	advance_pointer(backpack);
}

/* Takes one I2C message. To an MCP23008, its first byte is the number of a register. */
void backpack_write(struct backpack *backpack, struct chip *chip, const u8 *bytes, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		if (!backpack->map.is_mcp23008)
			backpack->latch = bytes[i];
		else if (i == 0)
			backpack->pointer = bytes[i];
		else
			write_register(backpack, bytes[i]);
		drive_chip(backpack, chip);
	}
}

/* A PCF8574's pin that was written high is only pulled up, so the chip can pull it low. */
static u8 input_levels(const struct backpack *backpack, const struct chip *chip)
{
	u8 levels = output_levels(backpack), lines = chip_data_lines(chip);

	for (size_t i = 0; i < ARRAY_SIZE(backpack->map.data); i++)
		if (!(lines & BIT(FIRST_LINE + i)))
			levels &= ~backpack->map.data[i];

	return levels;
}

static u8 read_register(struct backpack *backpack, const struct chip *chip)
{
	const u8 *registers = backpack->registers;
	u8 byte = 0;

	if (backpack->pointer == MCP_GPIO)
		byte = input_levels(backpack, chip) ^ (registers[MCP_IPOL] & registers[MCP_IODIR]);
	else if (backpack->pointer < MCP23008_REGISTERS)
		byte = registers[backpack->pointer];
	advance_pointer(backpack);

	return byte;
}

void backpack_read(struct backpack *backpack, const struct chip *chip, u8 *bytes, size_t count)
{
	for (size_t i = 0; i < count; i++)
		bytes[i] = backpack->map.is_mcp23008 ? read_register(backpack, chip) :
						       input_levels(backpack, chip);
}

enum light backpack_light(const struct backpack *backpack)
{
	const struct pin_map *map = &backpack->map;
	bool is_high = output_levels(backpack) & map->light;

	if (map->is_mcp23008 && backpack->registers[MCP_IODIR] & map->light)
		return LIGHT_UNDRIVEN;

	return is_high != map->light_active_low ? LIGHT_ON : LIGHT_OFF;
}
