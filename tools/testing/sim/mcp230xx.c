// SPDX-License-Identifier: GPL-2.0-only
/* The MCP23008, and the MCP23017 with its ports' registers in pairs, as after a reset. */
#include "board.h"

enum { IODIR, IPOL, GPINTEN, DEFVAL, INTCON, IOCON, GPPU, INTF, INTCAP, GPIO, OLAT, REGISTERS };

#define IOCON_SEQOP	0x20	/* the address does not move on to the next register */

static unsigned int ports(const struct sim_board *board)
{
	return board->front == SIM_MCP23017 ? 2 : 1;
}

static void drive(struct sim_board *board)
{
	const u16 *registers = board->expander.registers;

	for (unsigned int line = 0; line < 8 * ports(board); line++)
		sim_board_set_line(board, line, !(registers[IODIR] & BIT(line)),
				   registers[OLAT] & BIT(line));
}

static void power_on(struct sim_board *board)
{
	memset(board->expander.registers, 0, sizeof(board->expander.registers));
	board->expander.registers[IODIR] = 0xffff;
	drive(board);
}

static void advance(struct sim_board *board)
{
	struct sim_expander *chip = &board->expander;

	if (chip->registers[IOCON] & IOCON_SEQOP)
		chip->address ^= ports(board) - 1;
	else
		chip->address = (chip->address + 1) % (REGISTERS * ports(board));
}

/* The first byte of a write is the register's address. */
static void write_register(struct sim_board *board, s64 now, unsigned int index, u8 byte)
{
	struct sim_expander *chip = &board->expander;
	unsigned int name = chip->address / ports(board), shift = chip->address % ports(board) * 8;
	u16 *target = &chip->registers[name == GPIO ? OLAT : name];

	if (!index) {
		chip->address = byte % (REGISTERS * ports(board));
		return;
	}
	*target = name == IOCON ? byte * 0x101 : (*target & ~(0xff << shift)) | byte << shift;
	drive(board);
	advance(board);
}

/* An input that leads nowhere is a button to ground, and floats without its pull-up. */
static u16 read_pins(struct sim_board *board, s64 now)
{
	const struct sim_expander *chip = &board->expander;
	u32 levels = sim_board_sample(board, now);
	u16 pins = chip->registers[OLAT] & ~chip->registers[IODIR];

	for (unsigned int line = 0; line < 8 * ports(board); line++) {
		if (!(chip->registers[IODIR] & BIT(line)))
			continue;
		if (board->map[line] == SIM_NOWHERE)
			pins |= (chip->registers[GPPU] | chip->floats_high) & ~chip->pressed & BIT(line);
		else if (levels & BIT(board->map[line]))
			pins |= BIT(line);
	}

	return pins ^ (chip->registers[IPOL] & chip->registers[IODIR]);
}

static u8 read_register(struct sim_board *board, s64 now)
{
	struct sim_expander *chip = &board->expander;
	unsigned int name = chip->address / ports(board), shift = chip->address % ports(board) * 8;

	advance(board);

	return (name == GPIO ? read_pins(board, now) : chip->registers[name]) >> shift;
}

const struct sim_expander_kind sim_mcp230xx = { power_on, write_register, read_register };
