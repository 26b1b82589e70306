/* SPDX-License-Identifier: GPL-2.0-only */
/* The serial adapter in front of the chip that a program believes it is driving. */
#ifndef LCDCTL_SERIAL_LCD_H
#define LCDCTL_SERIAL_LCD_H

#include "chip/chip.h"

struct serial_lcd {
	struct chip chip;
	bool switches_light;	/* instructions 2 and 3 are not Home */
	bool escaped;		/* the next byte is an instruction */
};

void serial_lcd_init(struct serial_lcd *lcd, struct device *device, const char *protocol);
void serial_lcd_feed(struct serial_lcd *lcd, u8 byte);

#endif
