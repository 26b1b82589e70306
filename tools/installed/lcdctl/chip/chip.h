/* SPDX-License-Identifier: GPL-2.0-only */
/* The HD44780 that another program believes it is driving, through the bridge or a backpack. */
#ifndef LCDCTL_CHIP_H
#define LCDCTL_CHIP_H

#include "device/device.h"

#define CHIP_CELLS	80

struct chip {
	struct device *device;	/* on which it shows */

	/* How the glass is wired to it. */
	unsigned int third_row;	/* where that starts in the first line */
	bool split;		/* the only row's right half shows the second line */

	u8 ddram[CHIP_CELLS];
	u8 cgram[GPIOLCD_CGRAM_SIZE];
	u8 address;
	u8 control;		/* the last such instruction */
	u8 data;		/* what a read would give */
	unsigned int shift;	/* to the left */
	bool in_cgram;
	bool four_bits;
	bool two_lines;
	bool leftwards;
	bool autoshift;

	u8 defined;		/* a bit for each slot that the program wrote to */
	u8 held;		/* those of them that we have in the driver now */
};

/* chip.c: its instructions */
void chip_power_on(struct chip *chip, struct device *device);
int chip_cell(const struct chip *chip, u8 address);
void chip_instruct(struct chip *chip, u8 byte);
void chip_write(struct chip *chip, u8 byte);
void chip_read_done(struct chip *chip);

/* mirror.c: from the chip to the real display */
void chip_show(struct chip *chip);
void chip_release_glyphs(struct chip *chip, bool even_if_shown);

#endif
