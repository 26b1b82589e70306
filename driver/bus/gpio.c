// SPDX-License-Identifier: GPL-2.0-only
/* Four or eight data lines, RS, E and perhaps RW, each on a GPIO. */
#include <linux/bitops.h>
#include <linux/property.h>

#include "bus/bus.h"

/* Lines are set in this order, so E follows the others on any chip. */
enum { DB0, DB4 = 4, RS = 8, RW, E, LINES = E + GPIOLCD_MAX_CHIPS };

#define DATA_LINES	GENMASK(RS - 1, DB0)
#define ENABLE_LINES	GENMASK(LINES - 1, E)

/**
 * struct gpio_bus - state of the lines
 * @bus: the common part
 * @lines: NULL where not wired
 * @wired: a bit for each line that is
 * @levels: what they were last set to
 * @released: the data lines are inputs
 * @can_ask: reading E back tells whether an expander still answers
 * @rise: when E last rose
 * @quickest_ns: the least time that a change of E has taken
 * @write_ns: the least time from @rise to the end of a write
 * @read_ns: the same for a read
 */
struct gpio_bus {
	struct gpiolcd_bus bus;
	struct gpio_desc *lines[LINES];
	unsigned long wired;
	unsigned long levels;
	bool released;
	bool can_ask;
	ktime_t rise;
	s64 quickest_ns;
	s64 write_ns;
	s64 read_ns;
};

static struct gpio_bus *to_gpio_bus(struct gpiolcd_bus *bus)
{
	return container_of(bus, struct gpio_bus, bus);
}

/* One call for all of them, which is one transfer on an expander. */
static int force_lines(struct gpio_bus *g, unsigned long mask, unsigned long levels)
{
	struct gpio_desc *lines[LINES];
	unsigned long values = 0;
	unsigned int count = 0;

	g->levels = (g->levels & ~mask) | (levels & mask);
	for (mask &= g->wired; mask; mask &= mask - 1) {
		values |= (levels >> __ffs(mask) & 1) << count;
		lines[count++] = g->lines[__ffs(mask)];
	}

	/* Quicker, and all it lacks is an errno, which matters only on an expander. */
	if (count == 1 && !g->bus.slow) {
		gpiod_set_value(lines[0], values);
		return 0;
	}

	return count ? gpiod_set_array_value_cansleep(count, lines, NULL, &values) : 0;
}

static int set_lines(struct gpio_bus *g, unsigned long levels)
{
	return force_lines(g, levels ^ g->levels, levels);
}

/* RS and RW must stand before E rises. Data may still change as it does. */
static int set_up(struct gpio_bus *g, unsigned long levels)
{
	bool moved = (levels ^ g->levels) & (BIT(RS) | BIT(RW));
	int ret = 0;

	if (moved || !g->bus.slow)
		ret = set_lines(g, levels);
	if (moved)
		gpiolcd_bus_spin(gpiolcd_bus_edge(g->lines[RS]), GPIOLCD_RS_SETUP_NS);

	return ret;
}

static int raise_enable(struct gpio_bus *g, unsigned int chip, unsigned long levels)
{
	int ret;

	gpiolcd_bus_spin(g->rise, GPIOLCD_E_CYCLE_NS);
	ret = set_lines(g, levels | BIT(E + chip));
	g->rise = gpiolcd_bus_edge(g->lines[E + chip]);
	gpiolcd_bus_spin(g->rise, GPIOLCD_E_HIGH_NS);

	return ret;
}

static int lower_enable(struct gpio_bus *g)
{
	ktime_t start = g->bus.slow ? ktime_get() : 0;
	int ret = set_lines(g, g->levels & ~ENABLE_LINES);

	if (g->bus.slow && !ret)
		g->quickest_ns = min(g->quickest_ns, ktime_sub(ktime_get(), start));

	return ret;
}

/* How much longer than at best a pulse has taken: that much was an interruption. */
static s64 overrun(struct gpio_bus *g, ktime_t end, s64 *least_ns)
{
	*least_ns = min(*least_ns, ktime_sub(end, g->rise));

	return ktime_sub(end, g->rise) - *least_ns;
}

static int release_data(struct gpio_bus *g)
{
	int ret = 0;

	if (g->released)
		return 0;

	g->released = true;
	for (unsigned int line = g->bus.wide ? DB0 : DB4; line < RS && !ret; line++)
		ret = gpiod_direction_input(g->lines[line]);

	return ret;
}

/* The chip drives the data lines only while RW and E are both high. */
static int claim_data(struct gpio_bus *g, unsigned long levels)
{
	int ret;

	if (!g->released)
		return 0;

	ret = set_up(g, (levels & BIT(RS)) | (g->levels & DATA_LINES));
	for (unsigned int line = g->bus.wide ? DB0 : DB4; line < RS && !ret; line++)
		ret = gpiod_direction_output(g->lines[line], levels >> line & 1);
	g->levels = levels;
	g->released = ret;

	return ret;
}

static int gpio_bus_write(struct gpiolcd_bus *bus, unsigned int chip, u16 word, u32 busy_ns)
{
	struct gpio_bus *g = to_gpio_bus(bus);
	unsigned long rs = word & HD44780_DATA ? BIT(RS) : 0;
	ktime_t end;
	int ret;

	ret = claim_data(g, rs | (u8)word) ?: set_up(g, rs | (u8)word);
	if (ret)
		return ret;

	gpiolcd_bus_wait(bus, chip);
	ret = raise_enable(g, chip, rs | (u8)word) ?: lower_enable(g);
	if (!ret && !bus->wide && !(word & HD44780_ONE_PULSE))
		ret = raise_enable(g, chip, rs | (u8)(word << DB4)) ?: lower_enable(g);

	/*
	 * On an expander, a whole transfer lies between two edges of E, and
	 * counts towards the wait. Trust half of the quickest that was seen.
	 */
	if (bus->slow)
		busy_ns -= min_t(s64, busy_ns, g->quickest_ns >> 1);
	end = gpiolcd_bus_edge(g->lines[E + chip]);
	bus->ready[chip] = ktime_add_ns(end, busy_ns);
	bus->latched = ktime_sub_ns(end, overrun(g, end, &g->write_ns));

	return ret;
}

static int read_pulse(struct gpio_bus *g, unsigned int chip)
{
	unsigned int first = g->bus.wide ? DB0 : DB4;
	unsigned long values = 0;
	int ret;

	ret = raise_enable(g, chip, g->levels) ?:
	      gpiod_get_array_value_cansleep(RS - first, &g->lines[first], NULL, &values) ?:
	      lower_enable(g);

	return ret ?: values;
}

static int gpio_bus_read(struct gpiolcd_bus *bus, unsigned int chip, bool data)
{
	struct gpio_bus *g = to_gpio_bus(bus);
	int ret, high, low;

	ret = release_data(g) ?:
	      set_up(g, (g->levels & DATA_LINES) | BIT(RW) | (data ? BIT(RS) : 0));
	if (ret)
		return ret;

	gpiolcd_bus_wait(bus, chip);
	high = read_pulse(g, chip);
	bus->sampled = ktime_add_ns(g->rise, overrun(g, ktime_get(), &g->read_ns));
	if (high < 0 || bus->wide)
		return high;
	low = read_pulse(g, chip);

	return low < 0 ? low : high << DB4 | low;
}

/* Older kernels do not pass on the error when an expander refuses a write. */
static int gpio_bus_flush(struct gpiolcd_bus *bus)
{
	struct gpio_bus *g = to_gpio_bus(bus);

	if (g->released)
		return claim_data(g, 0);

	return g->can_ask ? min(gpiod_get_value_cansleep(g->lines[E]), 0) : 0;
}

static int gpio_bus_reset(struct gpiolcd_bus *bus)
{
	struct gpio_bus *g = to_gpio_bus(bus);

	return force_lines(g, ENABLE_LINES, 0) ?: force_lines(g, BIT(RS) | BIT(RW), 0) ?:
	       claim_data(g, 0) ?: force_lines(g, DATA_LINES, 0);
}

static const struct gpiolcd_bus_ops gpio_bus_ops = {
	.reset = gpio_bus_reset,
	.write = gpio_bus_write,
	.read = gpio_bus_read,
	.flush = gpio_bus_flush,
	.park = gpio_bus_reset,
};

/* An expander powers up with every line high, which is a read: lower E and RW first. */
static int get_lines(struct gpio_bus *g)
{
	struct gpiolcd_bus *bus = &g->bus;
	int chips = gpiod_count(bus->dev, "enable");
	int width = gpiod_count(bus->dev, "data");
	int ret = 0;

	if (width != 4 && width != 8)
		return dev_err_probe(bus->dev, -EINVAL, "data-gpios must have 4 or 8 lines\n");
	if (chips < 1 || chips > GPIOLCD_MAX_CHIPS)
		return dev_err_probe(bus->dev, -EINVAL, "enable-gpios must have 1 or 2 lines\n");
	bus->wide = width == 8;
	bus->chips = chips;

	for (int i = 0; i < chips && !ret; i++)
		ret = gpiolcd_bus_get_line(bus, "enable", i, &g->lines[E + i]);
	ret = ret ?: gpiolcd_bus_get_optional(bus, "rw", &g->lines[RW]) ?:
	      gpiolcd_bus_get_line(bus, "rs", 0, &g->lines[RS]);
	for (int i = 0; i < width && !ret; i++)
		ret = gpiolcd_bus_get_line(bus, "data", i, &g->lines[RS - width + i]);

	return ret ?: gpiolcd_bus_get_optional(bus, "backlight", &bus->backlight);
}

struct gpiolcd_bus *gpiolcd_gpio_create(struct device *dev)
{
	struct gpio_bus *g = devm_kzalloc(dev, sizeof(*g), GFP_KERNEL);
	int ret;

	if (!g)
		return ERR_PTR(-ENOMEM);

	g->bus.ops = &gpio_bus_ops;
	g->bus.dev = dev;
	g->quickest_ns = S64_MAX;
	g->write_ns = S64_MAX;
	g->read_ns = S64_MAX;
	ret = get_lines(g);
	if (ret)
		return ERR_PTR(ret);

	for (unsigned int line = 0; line < LINES; line++) {
		if (!g->lines[line])
			continue;
		g->wired |= BIT(line);
		g->bus.slow |= gpiod_cansleep(g->lines[line]);
	}
	g->can_ask = gpiod_cansleep(g->lines[E]) && gpiod_get_value_cansleep(g->lines[E]) >= 0;
	g->bus.type = g->bus.wide ? GPIOLCD_BUS_GPIO8 : GPIOLCD_BUS_GPIO4;
	g->bus.readable = g->lines[RW] && !device_property_read_bool(dev, "gpiolcd,write-only");

	return &g->bus;
}

/* These boards never read, and a 5 V panel would drive their 3.3 V pins. */
struct gpiolcd_bus *gpiolcd_gpio_create_mainline(struct device *dev)
{
	struct gpiolcd_bus *bus = gpiolcd_gpio_create(dev);

	if (!IS_ERR(bus)) {
		bus->mainline = true;
		bus->readable = false;
	}

	return bus;
}
