// SPDX-License-Identifier: GPL-2.0-only
/* The properties that assign a chip's outputs to the panel's pins. */
#include <linux/property.h>

#include "bus/pins.h"

struct signal {
	const char *name;
	const u32 *defaults;
	u16 *masks;
	unsigned int count;
};

static int read_signal(struct gpiolcd_pins *pins, struct device *dev, const struct signal *signal,
		       u32 limit)
{
	bool is_given = device_property_present(dev, signal->name);
	u32 numbers[ARRAY_SIZE(pins->data)];

	if (!is_given && *signal->defaults == GPIOLCD_NO_PIN)
		return 0;

	if (!is_given)
		memcpy(numbers, signal->defaults, signal->count * sizeof(*numbers));
	else if (device_property_count_u32(dev, signal->name) != signal->count ||
		 device_property_read_u32_array(dev, signal->name, numbers, signal->count))
		return dev_err_probe(dev, -EINVAL, "%s has the wrong number of pins\n",
				     signal->name);

	for (unsigned int i = 0; i < signal->count; i++) {
		if (numbers[i] >= limit || pins->wired & BIT(numbers[i]))
			return dev_err_probe(dev, -EINVAL, "%s: pin %u is not free, or not 0 to %u\n",
					     signal->name, numbers[i], limit - 1);
		signal->masks[i] = BIT(numbers[i]);
		pins->wired |= signal->masks[i];
	}

	return 0;
}

/* For probe: fills in @pins, and the bus's number of chips. Returns 0, or a logged errno. */
int gpiolcd_pins_read(struct gpiolcd_pins *pins, struct gpiolcd_bus *bus,
		      const struct gpiolcd_pin_defaults *defaults)
{
	unsigned int chips = device_property_count_u32(bus->dev, "gpiolcd,enable-pins") == 2 ? 2 : 1;
	const struct signal signals[] = {
		{ "gpiolcd,data-pins", defaults->data, pins->data, ARRAY_SIZE(pins->data) },
		{ "gpiolcd,enable-pins", &defaults->enable, pins->enable, chips },
		{ "gpiolcd,rs-pin", &defaults->rs, &pins->rs, 1 },
		{ "gpiolcd,backlight-pin", &defaults->light, &pins->light, 1 },
		{ "gpiolcd,rw-pin", &defaults->rw, &pins->rw, 1 },
	};
	/* Eight outputs have room for a second E only in the place of RW. */
	unsigned int count = ARRAY_SIZE(signals) - (chips > 1 && defaults->count == BITS_PER_BYTE);
	int ret = 0;

	bus->chips = chips;
	pins->light_inverted = device_property_read_bool(bus->dev, "gpiolcd,backlight-active-low");
	for (unsigned int i = 0; i < count && !ret; i++)
		ret = read_signal(pins, bus->dev, &signals[i], defaults->count);

	return ret;
}

/* Returns the outputs that are high for the low four bits of @nibble. */
u16 gpiolcd_pins_of_nibble(const struct gpiolcd_pins *pins, u8 nibble)
{
	u16 high = 0;

	for (unsigned int i = 0; i < ARRAY_SIZE(pins->data); i++)
		high |= nibble & BIT(i) ? pins->data[i] : 0;

	return high;
}
