/* SPDX-License-Identifier: GPL-2.0-only */
/* Which output of an expander or a shift register leads to which pin of the panel. */
#ifndef GPIOLCD_PINS_H
#define GPIOLCD_PINS_H

#include "bus/bus.h"

#define GPIOLCD_NO_PIN	U32_MAX

/* How many outputs a chip has, and how its usual board uses them. */
struct gpiolcd_pin_defaults {
	u32 count;
	u32 data[4];
	u32 enable;
	u32 rs;
	u32 rw;
	u32 light;
};

/**
 * struct gpiolcd_pins - each output as a mask, which is 0 if it is not wired
 * @wired: all that are in use
 * @data: DB4 to DB7
 * @enable: each chip's E
 * @rs: RS
 * @rw: RW
 * @light: the backlight
 * @light_inverted: a low output lights it
 */
struct gpiolcd_pins {
	u16 wired;
	u16 data[4];
	u16 enable[GPIOLCD_MAX_CHIPS];
	u16 rs;
	u16 rw;
	u16 light;
	bool light_inverted;
};

int gpiolcd_pins_read(struct gpiolcd_pins *pins, struct gpiolcd_bus *bus,
		      const struct gpiolcd_pin_defaults *defaults);
u16 gpiolcd_pins_of_nibble(const struct gpiolcd_pins *pins, u8 nibble);

static inline u16 gpiolcd_pins_of_light(const struct gpiolcd_pins *pins, bool on)
{
	return on != pins->light_inverted ? pins->light : 0;
}

#endif
