// SPDX-License-Identifier: GPL-2.0-only
/* The backlight chips of Grove and Waveshare modules, as far as a steady light needs. */
#include "board.h"

#define SGM31323	0x30
#define SN3193		0x6b	/* any other address is a PCA9633's */

#define PCA_SLEEP	0x10

static void power_on(struct sim_board *board)
{
	struct sim_lamp *lamp = &board->lamp;

	*lamp = (struct sim_lamp) { .address = lamp->address };
	if (lamp->address != SGM31323)
		lamp->registers[0] = lamp->address == SN3193 ? 0x01 : PCA_SLEEP | 0x01;
}

static void write_register(struct sim_board *board, s64 now, unsigned int index, u8 byte)
{
	struct sim_lamp *lamp = &board->lamp;
	u8 *registers = lamp->registers;

	if (!index) {
		lamp->pointer = byte % sizeof(lamp->registers);
		return;
	}

	registers[lamp->pointer] = byte;
	if (lamp->address == SGM31323 && !lamp->pointer && (byte & 0x07) == 0x07)
		power_on(board);
	if (lamp->address == SN3193 && lamp->pointer == 0x07)
		lamp->latched = registers[0x1d] & 0x01 ? registers[0x04] : 0;
}

static u8 read_register(struct sim_board *board, s64 now)
{
	return board->lamp.registers[board->lamp.pointer];
}

/* How bright each colour is, out of 255. A white light has all three alike. */
void sim_lamp_colour(const struct sim_board *board, u8 rgb[3])
{
	const struct sim_lamp *lamp = &board->lamp;
	const u8 *registers = lamp->registers;

	for (unsigned int i = 0; i < 3; i++) {
		unsigned int pca_mode = registers[0x08] >> 2 * (2 - i) & 3;

		if (lamp->address == SN3193)
			rgb[i] = registers[0] == 0x20 && !registers[0x02] ? lamp->latched : 0;
		else if (lamp->address == SGM31323)
			rgb[i] = (registers[0x04] >> 2 * i & 3) != 1 ? 0 :
				 min(registers[0x06 + i] + 1, 192) * 255 / 192;
		else if (registers[0] & PCA_SLEEP || !pca_mode)
			rgb[i] = 0;
		else
			rgb[i] = pca_mode == 1 ? 255 : registers[0x04 - i];
	}
}

const struct sim_expander_kind sim_lamp = { power_on, write_register, read_register };
