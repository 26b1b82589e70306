// SPDX-License-Identifier: GPL-2.0-only
/* 0xFE, then an instruction; any other byte is data. */
#include <string.h>

#include "planner/hd44780.h"
#include "serial-lcd.h"

#define ESCAPE			0xfe
#define PERTELIAN_LIGHT_ON	0x03
#define PERTELIAN_THIRD_ROW	0x14
#define SECOND_LINE		(HD44780_DDRAM_ADDRESS | 0x40)

/*
 * Starts the adapter. LCDproc and lcd4linux both know the Pertelian, but address its rows
 * differently, so each has its own @protocol.
 */
void serial_lcd_init(struct serial_lcd *lcd, struct device *device, const char *protocol)
{
	*lcd = (struct serial_lcd) { .switches_light = strcmp(protocol, "serial") };
	chip_power_on(&lcd->chip, device);
	lcd->chip.two_lines = device->info.rows > 1;
	lcd->chip.control = HD44780_CONTROL_DISPLAY;
	if (!strcmp(protocol, "pertelian"))
		lcd->chip.third_row = PERTELIAN_THIRD_ROW;
}

/*
 * Ignores Function Set, as an adapter does. A display of one row takes the addresses of both the
 * 16x1 and the 8x2 layout.
 */
static void instruct(struct serial_lcd *lcd, u8 byte)
{
	struct device *device = lcd->chip.device;

	if (byte >= SECOND_LINE && device->info.rows == 1)
		byte = byte - SECOND_LINE + HD44780_DDRAM_ADDRESS + device->info.cols / 2;

	if (lcd->switches_light && (byte | 1) == PERTELIAN_LIGHT_ON)
		device_set_modes(device, GPIOLCD_MODE_BACKLIGHT,
				 byte == PERTELIAN_LIGHT_ON ? GPIOLCD_MODE_BACKLIGHT : 0);
	else if (byte < HD44780_FUNCTION || byte >= HD44780_CGRAM_ADDRESS)
		chip_instruct(&lcd->chip, byte);
}

/* Takes a byte from the program. */
void serial_lcd_feed(struct serial_lcd *lcd, u8 byte)
{
	if (lcd->escaped)
		instruct(lcd, byte);
	else if (byte != ESCAPE)
		chip_write(&lcd->chip, byte);
	lcd->escaped = !lcd->escaped && byte == ESCAPE;
}
