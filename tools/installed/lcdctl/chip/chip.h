/* SPDX-License-Identifier: GPL-2.0-only */
/* The HD44780 that another program believes it is driving, through the bridge or lcdctl run. */
#ifndef LCDCTL_CHIP_H
#define LCDCTL_CHIP_H

#include "device/device.h"

#define CHIP_CELLS	80

/* The levels at the chip's pins. A data line that is not wired is pulled up. */
struct chip_pins {
	bool rs;
	bool rw;
	bool enable;
	u8 data;
};

struct chip {
	struct device *device;	/* on which it shows */

	/* How the glass is wired to it. */
	unsigned int third_row;	/* where that starts in the first line */
	bool split;		/* the only row's right half shows the second line */

	/* A cell has one of the chip's codes, or a character that was adopted from the screen. */
	u32 ddram[CHIP_CELLS];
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

	struct chip_pins pins;
	u8 first_nibble;
	bool at_second_nibble;
	bool was_written;	/* E has fallen with RW low */

	u8 defined;		/* a bit for each slot that the program wrote to */
	u8 held;		/* those of them that we have in the driver now */
	/* The adopted cells of the glass that the program has not changed yet; otherwise 0. */
	u32 untouched[GPIOLCD_MAX_ROWS][GPIOLCD_MAX_LINE];
};

/* chip.c: its instructions */
void chip_power_on(struct chip *chip, struct device *device);
int chip_cell(const struct chip *chip, u8 address);
void chip_instruct(struct chip *chip, u8 byte);
void chip_write(struct chip *chip, u8 byte);
void chip_read_done(struct chip *chip);

/* pins.c: its bus */
void chip_set_pins(struct chip *chip, struct chip_pins pins);
u8 chip_data_lines(const struct chip *chip);

/* mirror.c: between the chip and the real display */
void chip_adopt_screen(struct chip *chip);
int chip_show(struct chip *chip);
void chip_release_glyphs(struct chip *chip, bool even_if_shown);

#endif
