/* SPDX-License-Identifier: GPL-2.0-only */
/* The HD44780's instruction set. */
#ifndef GPIOLCD_HD44780_H
#define GPIOLCD_HD44780_H

#include <linux/bits.h>

/* A "word" is a byte for the chip, with these flags above it. */
#define HD44780_DATA			BIT(8)	/* RS is high */
#define HD44780_ONE_PULSE		BIT(9)	/* on four lines, send only the high nibble */
#define HD44780_SLOW			BIT(10)	/* takes as long as Home */
#define HD44780_POWER			BIT(11)	/* is followed by the converter's time */

#define HD44780_CLEAR			0x01
#define HD44780_HOME			0x02
#define HD44780_ENTRY			0x04
#define  HD44780_ENTRY_INCREMENT	0x02
#define HD44780_CONTROL			0x08
#define  HD44780_CONTROL_DISPLAY	0x04
#define  HD44780_CONTROL_UNDERLINE	0x02
#define  HD44780_CONTROL_BLINK		0x01
#define HD44780_DISPLAY_LEFT		0x18
#define HD44780_DISPLAY_RIGHT		0x1c
#define HD44780_FUNCTION		0x20
#define  HD44780_FUNCTION_8_BITS	0x10
#define  HD44780_FUNCTION_2_LINES	0x08
#define  HD44780_FUNCTION_5X10		0x04
#define HD44780_CGRAM_ADDRESS		0x40
#define HD44780_DDRAM_ADDRESS		0x80

#define HD44780_STATUS_BUSY		0x80
#define HD44780_STATUS_ADDRESS		0x7f

#endif
