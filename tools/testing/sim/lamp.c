// SPDX-License-Identifier: GPL-2.0-only
/* The backlight chips of Grove and Waveshare modules, as far as a steady light needs. */
#include "board.h"

#define SGM31323	0x30
#define SN3193		0x6b	/* any other address is a PCA9633's */

#define PCA_INCREMENT	0x80
#define PCA_SLEEP	0x10
#define PCA_TOTEM_POLE	0x04

static void power_on(struct sim_board *board)
{
	struct sim_lamp *lamp = &board->lamp;

	*lamp = (struct sim_lamp) { .address = lamp->address, .board = lamp->board };
	if (lamp->address != SGM31323)
		lamp->registers[0] = lamp->address == SN3193 ? 0x01 : PCA_SLEEP | 0x01;
	if (lamp->address != SGM31323 && lamp->address != SN3193)
		lamp->registers[1] = PCA_TOTEM_POLE | 0x01;
}

/* What an SN3193 gives all its outputs together, rounded up. */
unsigned int sim_lamp_milliamps(const struct sim_lamp *lamp)
{
	static const u8 each[] = { 42, 10, 5, 30, 18, 18, 18, 18 };

	return each[lamp->registers[0x03] >> 2 & 7] * hweight8(lamp->outputs);
}

/*
 * Waveshare gives an SN3193 42 mA on its first output, and DFRobot 10 mA on all three.
 * Vendors light three outputs of the other chips, a PCA9633's with open drains.
 */
static bool is_overdriven(const struct sim_lamp *lamp)
{
	const u8 *registers = lamp->registers;

	if (lamp->address == SGM31323)
		return registers[0x04] & 0xc0;
	if (lamp->address != SN3193)
		return registers[0x08] &&
		       (registers[1] & PCA_TOTEM_POLE || (registers[0x08] & 0xc0 && registers[5]));

	return (lamp->outputs > 1 && lamp->board != SIM_DFROBOT) ||
	       (sim_lamp_milliamps(lamp) > 10 * hweight8(lamp->outputs) &&
		lamp->board != SIM_WAVESHARE);
}

static void write_register(struct sim_board *board, s64 now, unsigned int index, u8 byte)
{
	struct sim_lamp *lamp = &board->lamp;
	u8 *registers = lamp->registers;

	if (!index) {
		lamp->pointer = (byte & ~PCA_INCREMENT) % sizeof(lamp->registers);
		lamp->increments = byte & PCA_INCREMENT;
		return;
	}

	registers[lamp->pointer] = byte;
	if (lamp->address == SGM31323 && !lamp->pointer && (byte & 0x07) == 0x07)
		power_on(board);
	if (lamp->address == SN3193 && lamp->pointer == 0x07) {
		lamp->latched = registers[0x1d] & 0x01 ? registers[0x04] : 0;
		lamp->outputs = 0;
		for (unsigned int i = 0; i < 3; i++)
			lamp->outputs |= registers[0x04 + i] ? registers[0x1d] & BIT(i) : 0;
	}
	board->chips[0].tally.violations[SIM_OVERDRIVEN] += is_overdriven(lamp);
	lamp->pointer = (lamp->pointer + lamp->increments) % sizeof(lamp->registers);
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
