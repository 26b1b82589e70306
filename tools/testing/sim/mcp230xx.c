// SPDX-License-Identifier: GPL-2.0-only
/* The MCP23008, and the MCP23017 with either layout of its registers. */
#include "board.h"

enum { IODIR, IPOL, GPINTEN, DEFVAL, INTCON, IOCON, GPPU, INTF, INTCAP, GPIO, OLAT, REGISTERS };

#define IOCON_SEQOP	0x20	/* the address does not move on to the next register */
#define IOCON_BANK	0x80	/* each port's registers are together, at 0x00 and 0x10 */

static unsigned int ports(const struct sim_board *board)
{
	return board->front == SIM_MCP23017 ? 2 : 1;
}

static bool has_banks(const struct sim_board *board)
{
	return ports(board) == 1 || board->expander.registers[IOCON] & IOCON_BANK;
}

/* Returns the register at the address pointer, or REGISTERS where there is none. */
static unsigned int decode(const struct sim_board *board, unsigned int *shift)
{
	unsigned int address = board->expander.address;
	unsigned int port = has_banks(board) ? address / 0x10 : address % 2;
	unsigned int name = has_banks(board) ? address % 0x10 : address / 2;

	*shift = port % 2 * 8;

	return name < REGISTERS && port < ports(board) ? name : REGISTERS;
}

static void drive(struct sim_board *board)
{
	struct sim_expander *chip = &board->expander;
	u32 outputs = board->line_outputs, levels = board->line_levels & outputs;

	for (unsigned int line = 0; line < 8 * ports(board); line++)
		sim_board_set_line(board, line, !(chip->registers[IODIR] & BIT(line)),
				   chip->registers[OLAT] & BIT(line));
	chip->changes += hweight32(chip->watched & ((outputs ^ board->line_outputs) |
			 (levels ^ (board->line_levels & board->line_outputs))));
}

static void power_on(struct sim_board *board)
{
	memset(board->expander.registers, 0, sizeof(board->expander.registers));
	board->expander.registers[IODIR] = 0xffff;
	board->expander.was_reset = true;
	drive(board);
}

static void advance(struct sim_board *board)
{
	struct sim_expander *chip = &board->expander;

	if (chip->registers[IOCON] & IOCON_SEQOP)
		chip->address ^= !has_banks(board);
	else if (!has_banks(board))
		chip->address = (chip->address + 1) % (2 * REGISTERS);
	else if (++chip->address % 0x10 >= REGISTERS)
		chip->address = chip->address < 0x10 && ports(board) > 1 ? 0x10 : 0;
}

/* The first byte of a write is the register's address. After a reset, it waits for a start. */
static void write_register(struct sim_board *board, s64 now, unsigned int index, u8 byte)
{
	struct sim_expander *chip = &board->expander;
	unsigned int shift, name = decode(board, &shift);
	u16 *target = &chip->registers[name == GPIO || name == REGISTERS ? OLAT : name];

	if (!index) {
		chip->address = byte;
		chip->was_reset = false;
		return;
	}
	if (chip->was_reset)
		return;

	if (name == IOCON)
		*target = byte * 0x101;
	else if (name != REGISTERS)
		*target = (*target & ~(0xff << shift)) | byte << shift;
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
			pins |= (chip->registers[GPPU] | chip->floats_high) & ~chip->pressed &
				BIT(line);
		else if (levels & BIT(board->map[line]))
			pins |= BIT(line);
	}

	return pins ^ (chip->registers[IPOL] & chip->registers[IODIR]);
}

static u8 read_register(struct sim_board *board, s64 now)
{
	struct sim_expander *chip = &board->expander;
	unsigned int shift, name = decode(board, &shift);

	advance(board);
	if (name == REGISTERS)
		return 0;

	return (name == GPIO ? read_pins(board, now) : chip->registers[name]) >> shift;
}

const struct sim_expander_kind sim_mcp230xx = { power_on, write_register, read_register };
