// SPDX-License-Identifier: GPL-2.0-only
/* Four or eight data lines, RS, E and perhaps RW, each on a GPIO. */
#include <linux/bitops.h>
#include <linux/property.h>

#include "bus/lines.h"

/*
 * A GPIO chip sets an array of lines in any order, so what must precede E gets a call of its own.
 */
enum { E = COMMON_LINES, LINES = E + GPIOLCD_MAX_CHIPS };

/* No expander takes this long to set its lines, unless its bus is in trouble. */
#define STALL_MS	50

#define DATA_LINES	GENMASK(RS - 1, DB0)
#define ENABLE_LINES	GENMASK(LINES - 1, E)

/**
 * struct gpio_bus - state of the lines
 * @bus: the common part
 * @common: the lines that other displays may share. Between two operations, it has their state.
 * @lines: NULL for a line that is not wired
 * @wired: a bit for each line that is wired
 * @levels: a bit for each line that was last set high
 * @data_is_input: the data lines are inputs
 * @reviving: an expander has lost its power, and not got all its outputs back yet
 * @can_check: reading E back tells whether an expander still answers
 * @fall: when E last fell
 * @min_edge_ns: the shortest time that a change of E has taken on an expander
 */
struct gpio_bus {
	struct gpiolcd_bus bus;
	struct gpiolcd_lines *common;
	struct gpio_desc *lines[LINES];
	unsigned long wired;
	unsigned long levels;
	bool data_is_input;
	bool reviving;
	bool can_check;
	ktime_t fall;
	s64 min_edge_ns;
};

static struct gpio_bus *to_gpio_bus(struct gpiolcd_bus *bus)
{
	return container_of(bus, struct gpio_bus, bus);
}

static unsigned int first_data_line(const struct gpio_bus *g)
{
	return g->bus.is_8bit ? DB0 : DB4;
}

static bool is_shared(const struct gpio_bus *g)
{
	return READ_ONCE(g->common->users) > 1;
}

static struct gpio_bus *take_lines(struct gpiolcd_bus *bus)
{
	struct gpio_bus *g = to_gpio_bus(bus);

	mutex_lock(&g->common->lock);
	g->levels = (g->levels & ENABLE_LINES) | g->common->levels;
	g->data_is_input = g->common->data_is_input;

	return g;
}

/* A display that shares the lines waits for its chip without them, so that it holds nobody up. */
static struct gpio_bus *take_lines_for(struct gpiolcd_bus *bus, unsigned int chip)
{
	if (is_shared(to_gpio_bus(bus)))
		gpiolcd_bus_wait(bus, chip);

	return take_lines(bus);
}

/* Passes @result on. The next user does not know of our phases, so they end first. */
static int release_lines(struct gpio_bus *g, int result)
{
	if (is_shared(g))
		gpiolcd_bus_finish_phase(&g->bus);
	g->common->levels = g->levels & ~ENABLE_LINES;
	g->common->data_is_input = g->data_is_input;
	mutex_unlock(&g->common->lock);

	return result;
}

/* Older kernels drop the error when an expander refuses a write, so this asks it with a read. */
static int check_expander(struct gpio_bus *g)
{
	int ret;

	if (!g->can_check)
		return 0;

	ret = gpiod_get_value_cansleep(g->lines[E]);

	return ret < 0 ? ret : 0;
}

/* They also drop a time-out, which could then happen hundreds of times in one frame. */
static int set_on_expander(struct gpio_bus *g, unsigned int count, struct gpio_desc **lines,
			   unsigned long *values)
{
	unsigned long stalled = jiffies + msecs_to_jiffies(STALL_MS);
	int ret;

	ret = gpiod_set_array_value_cansleep(count, lines, NULL, values);
	if (ret)
		return ret;

	return time_after(jiffies, stalled) ? check_expander(g) : 0;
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

/*
 * RS and RW must be stable before E rises. On an expander, the data lines may change along with E,
 * which saves a transfer.
 */
static int set_up_lines(struct gpio_bus *g, unsigned long levels)
{
	bool moved = (levels ^ g->levels) & (BIT(RS) | BIT(RW));
	int ret = 0;

	if (moved || !g->bus.slow)
		ret = set_lines(g, levels);
	if (moved)
		gpiolcd_bus_start_phase(&g->bus, GPIOLCD_RS_SETUP);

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

	gpiolcd_bus_finish_phase(&g->bus);
	ret = set_enable(g, chip, levels | BIT(E + chip));
	gpiolcd_bus_start_phase(&g->bus, GPIOLCD_E_HIGH);
	gpiolcd_bus_finish_phase(&g->bus);

	return ret;
}

static int lower_enable(struct gpio_bus *g, unsigned int chip)
{
	ktime_t start = g->bus.slow ? ktime_get() : 0;
	int ret = set_enable(g, chip, g->levels & ~ENABLE_LINES);

	g->fall = gpiolcd_bus_start_phase(&g->bus, GPIOLCD_E_LOW);
	if (g->bus.slow && !ret)
		g->min_edge_ns = min(g->min_edge_ns, ktime_sub(g->fall, start));

	return ret;
}

static int write_pulse(struct gpio_bus *g, unsigned int chip, unsigned long levels)
{
	int ret = raise_enable(g, chip, levels);

	if (ret)
		return ret;

	return lower_enable(g, chip);
}

static int make_data_inputs(struct gpio_bus *g)
{
	int ret = 0;

	if (g->data_is_input)
		return 0;

	g->data_is_input = true;
	for (unsigned int line = first_data_line(g); line < RS && !ret; line++)
		ret = gpiod_direction_input(g->lines[line]);

	return ret;
}

/* The chip drives the data lines only while RW and E are both high. */
static int make_data_outputs(struct gpio_bus *g, unsigned long levels)
{
	int ret;

	if (!g->data_is_input)
		return 0;

	ret = set_up_lines(g, (levels & BIT(RS)) | (g->levels & DATA_LINES));
	for (unsigned int line = first_data_line(g); line < RS && !ret; line++)
		ret = gpiod_direction_output(g->lines[line], levels >> line & 1);
	g->levels = levels;
	g->data_is_input = ret;

	return ret;
}

static int write_word(struct gpio_bus *g, unsigned int chip, u16 word, u32 busy_ns)
{
	struct gpiolcd_bus *bus = &g->bus;
	unsigned long rs = word & HD44780_DATA ? BIT(RS) : 0;
	unsigned long first = rs | (u8)word, second = rs | (u8)(word << DB4);
	int ret;

	/* The lines get their levels while the chip is still busy with the last word. */
	ret = make_data_outputs(g, first);
	if (ret)
		return ret;

	ret = set_up_lines(g, first);
	if (ret)
		return ret;

	gpiolcd_bus_wait(bus, chip);
	ret = write_pulse(g, chip, first);
	if (!ret && !bus->is_8bit && !(word & HD44780_ONE_PULSE)) {
		ret = set_up_lines(g, second);
		if (!ret)
			ret = write_pulse(g, chip, second);
	}

	/*
	 * On an expander, the transfer that next raises E takes time too, which
	 * counts towards the wait. Only half of the shortest one seen is trusted.
	 */
	if (bus->slow)
		busy_ns -= min_t(s64, busy_ns, g->min_edge_ns >> 1);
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

static int read_word(struct gpio_bus *g, unsigned int chip, enum gpiolcd_read what)
{
	struct gpiolcd_bus *bus = &g->bus;
	unsigned long rs = what == GPIOLCD_READ_DATA ? BIT(RS) : 0;
	bool flag_only = what == GPIOLCD_READ_FLAG_ONLY;
	int ret, high, low;

	ret = make_data_inputs(g);
	if (ret)
		return ret;

	ret = set_up_lines(g, (g->levels & DATA_LINES) | BIT(RW) | rs);
	if (ret)
		return ret;

	gpiolcd_bus_wait(bus, chip);
	high = read_pulse(g, chip, flag_only ? DB7 : first_data_line(g));
	if (high < 0 || bus->is_8bit)
		return high;

	/* The second pulse is needed even if none of its lines are. */
	low = read_pulse(g, chip, flag_only ? RS : DB4);
	if (low < 0)
		return low;

	return high | low >> DB4;
}

static int rewrite_directions(struct gpio_bus *g)
{
	int ret;

	g->data_is_input = true;
	ret = gpiod_direction_input(g->lines[DB7]);
	if (ret)
		return ret;

	for (unsigned int line = LINES - 1; line >= RS; line--) {
		ret = gpiod_direction_output(g->lines[line], 0);
		if (ret)
			return ret;
	}

	ret = make_data_outputs(g, 0);
	if (ret)
		return ret;

	return gpiod_direction_output(g->bus.backlight, 0);
}

/*
 * An expander that has lost its power comes back with every line an input, which
 * its driver does not know. Then the panel pulls up a line that we have set low.
 * Changing that line's direction makes the driver write all the directions again.
 *
 * If the bus fails on the way, the driver may forget them instead. So every line
 * is set anew, and the next reset goes on with that until it has succeeded.
 */
static int revive_expander(struct gpio_bus *g)
{
	int ret;

	if (!g->reviving) {
		ret = g->can_check ? gpiod_get_value_cansleep(g->lines[DB7]) : 0;
		if (ret <= 0)
			return ret;
	}

	ret = rewrite_directions(g);
	g->reviving = ret;

	return ret;
}

static int reset_lines(struct gpio_bus *g)
{
	int ret;

	ret = check_expander(g);
	if (ret)
		return ret;

	ret = force_lines(g, ENABLE_LINES, 0);
	if (ret)
		return ret;

	ret = force_lines(g, BIT(RS) | BIT(RW), 0);
	if (ret)
		return ret;

	ret = make_data_outputs(g, 0);
	if (ret)
		return ret;

	ret = force_lines(g, DATA_LINES, 0);
	if (ret)
		return ret;

	return revive_expander(g);
}

static int gpio_bus_reset(struct gpiolcd_bus *bus)
{
	struct gpio_bus *g = take_lines(bus);
	int ret = reset_lines(g);

	if (is_shared(g))
		gpiolcd_bus_start_phase(bus, GPIOLCD_RS_SETUP);

	return release_lines(g, ret);
}

static int gpio_bus_write(struct gpiolcd_bus *bus, unsigned int chip, u16 word, u32 busy_ns)
{
	struct gpio_bus *g = take_lines_for(bus, chip);

	return release_lines(g, write_word(g, chip, word, busy_ns));
}

static int gpio_bus_read(struct gpiolcd_bus *bus, unsigned int chip, enum gpiolcd_read what)
{
	struct gpio_bus *g = take_lines_for(bus, chip);

	return release_lines(g, read_word(g, chip, what));
}

static int gpio_bus_flush(struct gpiolcd_bus *bus)
{
	struct gpio_bus *g = take_lines(bus);

	return release_lines(g, g->data_is_input ? make_data_outputs(g, 0) : check_expander(g));
}

/* E comes first, so that the chip ignores the others. Data inputs become outputs at each write. */
static int gpio_bus_reclaim(struct gpiolcd_bus *bus)
{
	struct gpio_bus *g = take_lines(bus);
	int last = g->data_is_input ? RS : DB0, ret = 0;

	for (int line = LINES - 1; line >= last && !ret; line--)
		ret = gpiolcd_bus_reclaim_line(g->lines[line], g->levels & BIT(line));

	return release_lines(g, ret);
}

static const struct gpiolcd_bus_ops gpio_bus_ops = {
	.reset = gpio_bus_reset,
	.write = gpio_bus_write,
	.read = gpio_bus_read,
	.flush = gpio_bus_flush,
	.reclaim = gpio_bus_reclaim,
	.park = gpio_bus_reset,
};

/* An expander powers up with every line high, which is a read, so E is lowered first. */
static int get_lines(struct gpio_bus *g, struct device *partner)
{
	struct gpiolcd_bus *bus = &g->bus;
	int chips = gpiod_count(bus->dev, "enable");

	if (chips < 1 || chips > GPIOLCD_MAX_CHIPS)
		return dev_err_probe(bus->dev, -EINVAL, "enable-gpios must have 1 or 2 lines\n");
	bus->chips = chips;

	for (int i = 0; i < chips; i++) {
		int ret = gpiolcd_bus_get_line(bus, "enable", i, &g->lines[E + i]);

		if (ret)
			return ret;
	}

	g->common = gpiolcd_lines_get(bus, partner);
	if (IS_ERR(g->common))
		return PTR_ERR(g->common);
	memcpy(g->lines, g->common->lines, sizeof(g->common->lines));
	bus->is_8bit = g->lines[DB0];

	return gpiolcd_bus_get_backlight(bus);
}

/*
 * For probe: makes a bus of GPIO lines. All but E and the backlight are @partner's, unless that is
 * NULL. Returns it, or an ERR_PTR() with the cause logged.
 */
struct gpiolcd_bus *gpiolcd_gpio_create_sharing(struct device *dev, struct device *partner)
{
	struct gpio_bus *g = devm_kzalloc(dev, sizeof(*g), GFP_KERNEL);
	int ret;

	if (!g)
		return ERR_PTR(-ENOMEM);

	g->bus.ops = &gpio_bus_ops;
	g->bus.dev = dev;
	g->min_edge_ns = S64_MAX;
	ret = get_lines(g, partner);
	if (ret)
		return ERR_PTR(ret);

	for (unsigned int line = 0; line < LINES; line++) {
		if (!g->lines[line])
			continue;
		g->wired |= BIT(line);
		g->bus.slow |= gpiod_cansleep(g->lines[line]);
	}
	g->bus.drain = gpiod_cansleep(g->lines[E]) ? NULL : g->lines[E];
	g->can_check = gpiod_cansleep(g->lines[E]) && gpiod_get_value_cansleep(g->lines[E]) >= 0;
	g->bus.type = g->bus.is_8bit ? GPIOLCD_BUS_GPIO8 : GPIOLCD_BUS_GPIO4;
	g->bus.readable = g->lines[RW] && !device_property_read_bool(dev, "gpiolcd,write-only");

	return &g->bus;
}

/* The same with lines of its own. */
struct gpiolcd_bus *gpiolcd_gpio_create(struct device *dev)
{
	return gpiolcd_gpio_create_sharing(dev, NULL);
}

/*
 * The same for mainline's compatible. Its driver never reads, so on those boards a 5 V panel may
 * be wired straight to 3.3 V pins, and reading stays off.
 */
struct gpiolcd_bus *gpiolcd_gpio_create_mainline(struct device *dev)
{
	struct gpiolcd_bus *bus = gpiolcd_gpio_create(dev);

	if (!IS_ERR(bus)) {
		bus->mainline = true;
		bus->readable = false;
	}

	return bus;
}
