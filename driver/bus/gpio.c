// SPDX-License-Identifier: GPL-2.0-only
/* Four or eight data lines, RS, E and perhaps RW, each on a GPIO. */
#include <linux/bitops.h>
#include <linux/property.h>

#include "bus/bus.h"

/* A chip sets its lines in its own order, so whatever must precede E has a call of its own. */
enum { DB0, DB4 = 4, DB7 = 7, RS, RW, E, LINES = E + GPIOLCD_MAX_CHIPS };

/* No expander takes this long to set its lines, unless its bus is in trouble. */
#define STALL_MS	50

#define DATA_LINES	GENMASK(RS - 1, DB0)
#define ENABLE_LINES	GENMASK(LINES - 1, E)

/**
 * struct gpio_bus - state of the lines
 * @bus: the common part
 * @lines: NULL where not wired
 * @wired: a bit for each line that is
 * @levels: what they were last set to
 * @released: the data lines are inputs
 * @reviving: an expander has lost its power, and not got all its outputs back yet
 * @can_ask: reading E back tells whether an expander still answers
 * @fall: when E last fell
 * @quickest_ns: the least time that a change of E has taken
 */
struct gpio_bus {
	struct gpiolcd_bus bus;
	struct gpio_desc *lines[LINES];
	unsigned long wired;
	unsigned long levels;
	bool released;
	bool reviving;
	bool can_ask;
	ktime_t fall;
	s64 quickest_ns;
};

static struct gpio_bus *to_gpio_bus(struct gpiolcd_bus *bus)
{
	return container_of(bus, struct gpio_bus, bus);
}

static unsigned int first_data_line(const struct gpio_bus *g)
{
	return g->bus.wide ? DB0 : DB4;
}

/* Older kernels do not pass on the error when an expander refuses a write. */
static int ask_expander(struct gpio_bus *g)
{
	return g->can_ask ? min(gpiod_get_value_cansleep(g->lines[E]), 0) : 0;
}

/* Nor when it times out, which could then happen hundreds of times in a frame. */
static int set_on_expander(struct gpio_bus *g, unsigned int count, struct gpio_desc **lines,
			   unsigned long *values)
{
	unsigned long stalled = jiffies + msecs_to_jiffies(STALL_MS);
	int ret = gpiod_set_array_value_cansleep(count, lines, NULL, values);

	return !ret && time_after(jiffies, stalled) ? ask_expander(g) : ret;
}

/* One call for all of them: one transfer on most expanders, but one each on Linux 6.1's MCP. */
static int force_expander_lines(struct gpio_bus *g, unsigned long mask, unsigned long levels)
{
	struct gpio_desc *lines[LINES];
	unsigned long values = 0;
	unsigned int count = 0, line;

	for_each_set_bit(line, &mask, LINES) {
		values |= (levels >> line & 1) << count;
		lines[count++] = g->lines[line];
	}

	return count ? set_on_expander(g, count, lines, &values) : 0;
}

/* Sets the lines in @mask, whatever their levels are believed to be. */
static int force_lines(struct gpio_bus *g, unsigned long mask, unsigned long levels)
{
	g->levels = (g->levels & ~mask) | (levels & mask);
	mask &= g->wired;
	if (g->bus.slow)
		return force_expander_lines(g, mask, levels);

	/* For a few lines that cannot fail, a call each is quicker than gpiolib's arrays. */
	for (; mask; mask &= mask - 1)
		gpiod_set_value(g->lines[__ffs(mask)], levels >> __ffs(mask) & 1);

	return 0;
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
		gpiolcd_bus_hold(&g->bus, GPIOLCD_RS_SETUP);

	return ret;
}

/* E is on the critical path, so where it cannot fail, it goes straight to gpiolib. */
static int set_enable(struct gpio_bus *g, unsigned int chip, unsigned long levels)
{
	if (g->bus.slow)
		return set_lines(g, levels);

	gpiod_set_value(g->lines[E + chip], levels >> (E + chip) & 1);
	g->levels = levels;

	return 0;
}

/* Returns once E has been high for its time. */
static int raise_enable(struct gpio_bus *g, unsigned int chip, unsigned long levels)
{
	int ret;

	gpiolcd_bus_steady(&g->bus);
	ret = set_enable(g, chip, levels | BIT(E + chip));
	gpiolcd_bus_hold(&g->bus, GPIOLCD_E_HIGH);
	gpiolcd_bus_steady(&g->bus);

	return ret;
}

static int lower_enable(struct gpio_bus *g, unsigned int chip)
{
	ktime_t start = g->bus.slow ? ktime_get() : 0;
	int ret = set_enable(g, chip, g->levels & ~ENABLE_LINES);

	g->fall = gpiolcd_bus_hold(&g->bus, GPIOLCD_E_LOW);
	if (g->bus.slow && !ret)
		g->quickest_ns = min(g->quickest_ns, ktime_sub(g->fall, start));

	return ret;
}

static int write_pulse(struct gpio_bus *g, unsigned int chip, unsigned long levels)
{
	int ret = raise_enable(g, chip, levels);

	if (ret)
		return ret;

	return lower_enable(g, chip);
}

static int release_data(struct gpio_bus *g)
{
	int ret = 0;

	if (g->released)
		return 0;

	g->released = true;
	for (unsigned int line = first_data_line(g); line < RS && !ret; line++)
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
	for (unsigned int line = first_data_line(g); line < RS && !ret; line++)
		ret = gpiod_direction_output(g->lines[line], levels >> line & 1);
	g->levels = levels;
	g->released = ret;

	return ret;
}

static int gpio_bus_write(struct gpiolcd_bus *bus, unsigned int chip, u16 word, u32 busy_ns)
{
	struct gpio_bus *g = to_gpio_bus(bus);
	unsigned long rs = word & HD44780_DATA ? BIT(RS) : 0;
	int ret;

	ret = claim_data(g, rs | (u8)word) ?: set_up(g, rs | (u8)word);
	if (ret)
		return ret;

	gpiolcd_bus_wait(bus, chip);
	ret = write_pulse(g, chip, rs | (u8)word);
	if (!ret && !bus->wide && !(word & HD44780_ONE_PULSE))
		ret = set_up(g, rs | (u8)(word << DB4)) ?:
		      write_pulse(g, chip, rs | (u8)(word << DB4));

	/*
	 * On an expander, a whole transfer lies between two edges of E, and
	 * counts towards the wait. Trust half of the quickest that was seen.
	 */
	if (bus->slow)
		busy_ns -= min_t(s64, busy_ns, g->quickest_ns >> 1);
	bus->ready[chip] = ktime_add_ns(g->fall, busy_ns);

	return ret;
}

/* Returns DB0 to DB7, of which those below @first are not read; or an errno. */
static int sample_data(struct gpio_bus *g, unsigned int first)
{
	unsigned long values = 0;
	int ret;

	if (g->bus.slow && first < RS) {
		ret = gpiod_get_array_value_cansleep(RS - first, &g->lines[first], NULL, &values);
		return ret < 0 ? ret : values << first;
	}

	for (unsigned int line = first; line < RS; line++) {
		ret = gpiod_get_value(g->lines[line]);
		if (ret < 0)
			return ret;
		values |= ret << line;
	}

	return values;
}

/* Each line costs a call, so only those from @first up are read. */
static int read_pulse(struct gpio_bus *g, unsigned int chip, unsigned int first)
{
	int ret, data;

	ret = raise_enable(g, chip, g->levels);
	if (ret)
		return ret;

	data = sample_data(g, first);
	if (data < 0)
		return data;

	ret = lower_enable(g, chip);
	if (ret)
		return ret;

	return data;
}

static int gpio_bus_read(struct gpiolcd_bus *bus, unsigned int chip, enum gpiolcd_read what)
{
	struct gpio_bus *g = to_gpio_bus(bus);
	unsigned long rs = what == GPIOLCD_READ_DATA ? BIT(RS) : 0;
	bool flag_only = what == GPIOLCD_READ_FLAG_ONLY;
	int ret, high, low;

	ret = release_data(g) ?: set_up(g, (g->levels & DATA_LINES) | BIT(RW) | rs);
	if (ret)
		return ret;

	gpiolcd_bus_wait(bus, chip);
	high = read_pulse(g, chip, flag_only ? DB7 : first_data_line(g));
	if (high < 0 || bus->wide)
		return high;
	low = read_pulse(g, chip, flag_only ? RS : DB4);

	return low < 0 ? low : high | low >> DB4;
}

static int gpio_bus_flush(struct gpiolcd_bus *bus)
{
	struct gpio_bus *g = to_gpio_bus(bus);

	return g->released ? claim_data(g, 0) : ask_expander(g);
}

/*
 * An expander that has lost its power comes back with every line an input, which
 * its driver does not know. Then the panel pulls up a line that we have set low.
 * Turning that line round makes the driver write all the directions again.
 *
 * If the bus fails on the way, the driver may forget them instead. So every line
 * is claimed anew, and the next reset goes on with that until it has been done.
 */
static int revive_expander(struct gpio_bus *g)
{
	int ret = g->can_ask && !g->reviving ? gpiod_get_value_cansleep(g->lines[DB7]) :
					       g->reviving;

	if (ret <= 0)
		return ret;

	g->released = true;
	ret = gpiod_direction_input(g->lines[DB7]);
	for (unsigned int line = LINES - 1; line >= RS && !ret; line--)
		ret = gpiod_direction_output(g->lines[line], 0);
	ret = ret ?: claim_data(g, 0) ?: gpiod_direction_output(g->bus.backlight, 0);
	g->reviving = ret;

	return ret;
}

static int gpio_bus_reset(struct gpiolcd_bus *bus)
{
	struct gpio_bus *g = to_gpio_bus(bus);
	int ret;

	ret = ask_expander(g) ?: force_lines(g, ENABLE_LINES, 0) ?:
	      force_lines(g, BIT(RS) | BIT(RW), 0);
	if (ret)
		return ret;

	return claim_data(g, 0) ?: force_lines(g, DATA_LINES, 0) ?: revive_expander(g);
}

/* E comes first, so that the chip ignores the others. Released data lines are claimed anyway. */
static int gpio_bus_reclaim(struct gpiolcd_bus *bus)
{
	struct gpio_bus *g = to_gpio_bus(bus);
	int last = g->released ? RS : DB0;

	for (int line = LINES - 1; line >= last; line--) {
		int ret = gpiolcd_bus_reclaim_line(g->lines[line], g->levels & BIT(line));

		if (ret)
			return ret;
	}

	return 0;
}

static const struct gpiolcd_bus_ops gpio_bus_ops = {
	.reset = gpio_bus_reset,
	.write = gpio_bus_write,
	.read = gpio_bus_read,
	.flush = gpio_bus_flush,
	.reclaim = gpio_bus_reclaim,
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

	return ret ?: gpiolcd_bus_get_backlight(bus);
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
	ret = get_lines(g);
	if (ret)
		return ERR_PTR(ret);

	for (unsigned int line = 0; line < LINES; line++) {
		if (!g->lines[line])
			continue;
		g->wired |= BIT(line);
		g->bus.slow |= gpiod_cansleep(g->lines[line]);
	}
	g->bus.drain = gpiod_cansleep(g->lines[E]) ? NULL : g->lines[E];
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
