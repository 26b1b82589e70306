// SPDX-License-Identifier: GPL-2.0-only
#include "glass.h"

struct sim_cell sim_glass_cell(const struct sim_glass *glass, const struct sim_chip *chips,
			       unsigned int row, unsigned int col)
{
	struct sim_cell cell = { .code = ' ', .chip = glass->chips == 2 && row >= 2 };
	const struct sim_chip *chip = &chips[cell.chip];
	const struct sim_core *core = &chip->core;
	unsigned int size = sim_core_line_size(chip), line = row % 2, index;

	if (core->four_lines) {
		line = row;
	} else if (glass->split) {
		line = col >= glass->cols / 2;
		col %= glass->cols / 2;
	} else if (glass->chips == 1 && row >= 2) {
		col += glass->third_row;
	}

	if (!chip->powered || !core->display || !core->oled_power || core->graphics ||
	    !sim_core_is_driven(chip) || (line && !core->two_lines && !core->four_lines))
		return cell;

	if (core->swapped && core->two_lines)
		line = !line;
	index = line * size + (col + core->shift) % size;
	cell.code = core->ddram[index];
	cell.cursor = (core->underline || core->blink) &&
		      sim_core_cell(chip, core->address) == (int)index;

	return cell;
}
