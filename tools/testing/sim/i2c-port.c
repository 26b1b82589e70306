// SPDX-License-Identifier: GPL-2.0-only
/* The I2C port of an AiP31068 or ST7032: a control byte says what the bytes after it are. */
#include "board.h"

#define CONTROL_ONE_BYTE	0x80	/* another control byte follows that */
#define CONTROL_DATA		0x40
#define MAX_RUN			20	/* 40 is reported not to work */

static void power_on(struct sim_board *board)
{
	board->expander.hung = false;
}

static void write_byte(struct sim_board *board, s64 now, unsigned int index, u8 byte)
{
	struct sim_expander *port = &board->expander;

	if (!index || port->control_due) {
		port->control = byte;
		port->control_due = false;
		port->run = 0;
		return;
	}

	port->control_due = port->control & CONTROL_ONE_BYTE;
	if (++port->run > MAX_RUN)
		board->chips[0].tally.violations[SIM_LONG_RUN]++;
	else
		sim_chip_byte(&board->chips[0], now, port->control & CONTROL_DATA, byte);
	sim_board_count_down(board, now);
}

const struct sim_expander_kind sim_i2c_port = { power_on, write_byte };
