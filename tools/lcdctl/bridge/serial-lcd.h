/* SPDX-License-Identifier: GPL-2.0-only */
/* What a program believes it is driving: an HD44780 behind a serial adapter. */
#ifndef LCDCTL_SERIAL_LCD_H
#define LCDCTL_SERIAL_LCD_H

#include "lcdctl.h"

struct serial_lcd {
	bool switches_light;	/* instructions 2 and 3 are not Home */
	bool fixed_rows;	/* row 3 starts at 0x14, whatever the width */
	bool escaped;		/* the next byte is an instruction */
	bool in_cgram;
	bool leftwards;
	bool autoshift;
	u8 address;
	u8 cgram[GPIOLCD_CGRAM_SIZE];
	u8 defined;		/* a bit for each slot that the program wrote to */
	u8 held;		/* those of them that we have in the driver now */
	int shift;		/* to the left */
	u32 mode_mask;		/* the modes that the program has set */
	u32 modes;
	u32 cells[GPIOLCD_MAX_ROWS][GPIOLCD_MAX_LINE];
};

bool serial_lcd_init(struct serial_lcd *lcd, const char *protocol);
void serial_lcd_feed(struct serial_lcd *lcd, u8 byte);
void serial_lcd_show(struct serial_lcd *lcd);
void serial_lcd_release(struct serial_lcd *lcd, bool even_if_shown);

#endif
