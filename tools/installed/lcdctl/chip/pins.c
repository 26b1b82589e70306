// SPDX-License-Identifier: GPL-2.0-only
/* The chip's bus: pulses of E become bytes. */
#include "chip/chip.h"

#define HIGH_NIBBLE	0xf0
#define PULLED_UP	0xff

static void end_pulse(struct chip *chip)
{
	const struct chip_pins *pins = &chip->pins;
	u8 byte = chip->four_bits ? chip->first_nibble | pins->data >> 4 : pins->data;

	chip->was_written |= !pins->rw;
	chip->first_nibble = pins->data & HIGH_NIBBLE;
	chip->at_second_nibble = chip->four_bits && !chip->at_second_nibble;
	if (chip->at_second_nibble)
		return;

	if (pins->rw && pins->rs)
		chip_read_done(chip);
	else if (pins->rs)
		chip_write(chip, byte);
	else if (!pins->rw)
		chip_instruct(chip, byte);
}

/* Sets the levels at the chip's pins. When E falls, the chip takes those that they had before. */
void chip_set_pins(struct chip *chip, struct chip_pins pins)
{
	if (chip->pins.enable && !pins.enable)
		end_pulse(chip);
	chip->pins = pins;
}

/* Returns the levels that the chip gives D0 to D7. It drives them only during a read. */
u8 chip_data_lines(const struct chip *chip)
{
	u8 byte = chip->pins.rs ? chip->data : chip->address;

	if (!chip->pins.enable || !chip->pins.rw)
		return PULLED_UP;

	return chip->at_second_nibble ? byte << 4 : byte;
}
