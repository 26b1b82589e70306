// SPDX-License-Identifier: GPL-2.0-only
/* What the buses share: their lines, and the operations that some of them lack. */
#include <linux/gpio/driver.h>
#include <linux/property.h>

#include "bus/bus.h"

/*
 * Linux 6.1 crashes if the chip of a line that is in use is unplugged, so the display is linked to
 * that chip and goes first. The driver core makes such a link from a device tree, but drops it if
 * the chip's driver is loaded late. Returns 0, or a logged errno.
 */
int gpiolcd_bus_link_to_chip(struct gpiolcd_bus *bus, struct gpio_desc *line)
{
	struct device *chip = line ? gpiod_to_chip(line)->parent : NULL;

	while (chip && !chip->driver)
		chip = chip->parent;
	if (chip && !device_link_add(bus->dev, chip, DL_FLAG_AUTOREMOVE_CONSUMER))
		return dev_err_probe(bus->dev, -ENODEV, "cannot link to %s\n", dev_name(chip));

	return 0;
}

static int link_and_name_line(struct gpiolcd_bus *bus, struct gpio_desc *line)
{
	int ret = gpiolcd_bus_link_to_chip(bus, line);

	if (ret)
		return ret;

	return gpiod_set_consumer_name(line, KBUILD_MODNAME);
}

/* A display that was described at run time is probed just once, so it cannot wait for its chip. */
static int line_error(struct gpiolcd_bus *bus, struct gpio_desc *line)
{
	if (PTR_ERR(line) == -EPROBE_DEFER && is_software_node(dev_fwnode(bus->dev)))
		return -ENODEV;

	return PTR_ERR(line);
}

/* For probe: gets line @index of "@name-gpios" as a low output. Returns 0, or a logged errno. */
int gpiolcd_bus_get_line(struct gpiolcd_bus *bus, const char *name, unsigned int index,
			 struct gpio_desc **line)
{
	*line = devm_gpiod_get_index(bus->dev, name, index, GPIOD_OUT_LOW);
	if (IS_ERR(*line))
		return dev_err_probe(bus->dev, line_error(bus, *line),
				     "%s-gpios: cannot get line %u\n", name, index);

	return link_and_name_line(bus, *line);
}

/* The same for a property that may be absent, in which case *@line is NULL. */
int gpiolcd_bus_get_optional(struct gpiolcd_bus *bus, const char *name, struct gpio_desc **line)
{
	*line = devm_gpiod_get_optional(bus->dev, name, GPIOD_OUT_LOW);
	if (IS_ERR(*line))
		return dev_err_probe(bus->dev, line_error(bus, *line),
				     "%s-gpios: cannot get the line\n", name);

	return link_and_name_line(bus, *line);
}

/* For probe: gets the backlight's line, if there is one. Returns 0, or a logged errno. */
int gpiolcd_bus_get_backlight(struct gpiolcd_bus *bus)
{
	if (gpiod_count(bus->dev, "backlight") > 1)
		dev_warn(bus->dev, "backlight-gpios: using only the first line; LEDs with the trigger lcdN-backlight can switch more\n");

	return gpiolcd_bus_get_optional(bus, "backlight", &bus->backlight);
}

/*
 * Sets one line, and returns 0 or an errno. For a line that can fail it uses gpiolib's slower call
 * for arrays, because only that returns an errno on every kernel.
 */
int gpiolcd_bus_set_line(struct gpio_desc *line, bool level)
{
	unsigned long levels = level;

	if (gpiod_cansleep(line))
		return gpiod_set_array_value_cansleep(1, &line, NULL, &levels);

	gpiod_set_value(line, level);

	return 0;
}

/*
 * Makes @line, which may be NULL, an output again. A GPIO driver sets the level before the
 * direction, so there is no glitch. An expander's registers are out of a script's reach, and slow
 * to write.
 */
int gpiolcd_bus_reclaim_line(struct gpio_desc *line, bool level)
{
	if (!line || gpiod_cansleep(line))
		return 0;

	return gpiod_direction_output(line, level);
}

/*
 * Takes back the lines that a program has turned into inputs by writing to the GPIO registers, as
 * RPi.GPIO's cleanup() does. @lit is the backlight's state. The caller holds the panel's lock.
 * Returns 0 or an errno.
 */
int gpiolcd_bus_reclaim(struct gpiolcd_bus *bus, bool lit)
{
	int ret = bus->ops->reclaim ? bus->ops->reclaim(bus) : 0;

	if (ret)
		return ret;

	return gpiolcd_bus_reclaim_line(bus->backlight, lit);
}

/*
 * Switches the backlight, if there is one. The caller holds the panel's lock. Returns 0 or an
 * errno.
 */
int gpiolcd_bus_set_backlight(struct gpiolcd_bus *bus, bool on)
{
	if (bus->ops->backlight)
		return bus->ops->backlight(bus, on);

	return bus->backlight ? gpiolcd_bus_set_line(bus->backlight, on) : 0;
}

/*
 * Sends what is queued, and idles the lines. The caller holds the panel's lock. Returns 0 or an
 * errno.
 */
int gpiolcd_bus_flush(struct gpiolcd_bus *bus)
{
	return bus->ops->flush ? bus->ops->flush(bus) : 0;
}
