// SPDX-License-Identifier: GPL-2.0-only
/* A bus that leads nowhere, for writing programs without a panel. */
#include "bus/bus.h"

static int virtual_reset(struct gpiolcd_bus *bus)
{
	return 0;
}

static int virtual_write(struct gpiolcd_bus *bus, unsigned int chip, u16 word, u32 busy_ns)
{
	return 0;
}

static int virtual_backlight(struct gpiolcd_bus *bus, bool on)
{
	return 0;
}

static const struct gpiolcd_bus_ops virtual_ops = {
	.reset = virtual_reset,
	.write = virtual_write,
	.backlight = virtual_backlight,
	.park = virtual_reset,
};

/* For probe: makes a bus that takes everything at once. Returns it, or ERR_PTR(-ENOMEM). */
struct gpiolcd_bus *gpiolcd_virtual_create(struct device *dev)
{
	struct gpiolcd_bus *bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);

	if (!bus)
		return ERR_PTR(-ENOMEM);

	bus->ops = &virtual_ops;
	bus->dev = dev;
	bus->type = GPIOLCD_BUS_VIRTUAL;

	return bus;
}
