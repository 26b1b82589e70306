/* SPDX-License-Identifier: GPL-2.0-only */
/* How a module's glass is wired to its controllers' outputs. */
#ifndef SIM_GLASS_H
#define SIM_GLASS_H

#include "chip.h"

struct sim_glass {
	unsigned int rows;
	unsigned int cols;
	unsigned int chips;
	unsigned int third_row;		/* how far along the first line row 3 starts */
	bool split;			/* the right half is the second line */
};

struct sim_cell {
	u8 code;		/* a space where the glass is not driven */
	u8 chip;
	bool cursor;		/* an underline or a blinking block shows here */
};

struct sim_cell sim_glass_cell(const struct sim_glass *glass, const struct sim_chip *chips,
			       unsigned int row, unsigned int col);

#endif
