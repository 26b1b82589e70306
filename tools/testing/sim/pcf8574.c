// SPDX-License-Identifier: GPL-2.0-only
/* The PCF8574: no registers, and each byte goes to the pins. */
#include "board.h"

static void latch(struct sim_board *board, u8 port)
{
	board->expander.port = port;
	for (unsigned int line = 0; line < 8; line++)
		sim_board_set_line(board, line, true, port & BIT(line));
}

static void power_on(struct sim_board *board)
{
	latch(board, 0xff);
}

static void write_port(struct sim_board *board, s64 now, unsigned int index, u8 byte)
{
	latch(board, byte);
}

static u8 read_port(struct sim_board *board, s64 now)
{
	u32 levels = sim_board_sample(board, now);
	u8 port = board->expander.port;

	for (unsigned int line = 0; line < 8; line++)
		if (!(levels & BIT(board->map[line])))
			port &= ~BIT(line);

	return port;
}

const struct sim_expander_kind sim_pcf8574 = { power_on, write_port, read_port };
