// SPDX-License-Identifier: GPL-2.0-only
/*
 * A shift register on DB0-7, loaded most significant bit first.
 *
 * With a 74HC164, RS is the register's data line.
 *
 * With a HEF4094, E is also the register's strobe, and RS follows the clock
 * through an RC filter. Only a rising clock shifts, so the clock can rest at
 * either level once the byte is in. Letting the filter settle then, and not
 * before the byte, leaves nothing that preemption could spoil.
 */
#include "bus/bus.h"

#define FILTER_NS	500000	/* five time constants */
/* Shifting a byte in disturbs the filter. It recovers in this many times the time that took. */
#define FILTER_RECOVERY	8

/**
 * struct three_wire - state of the lines
 * @bus: the common part
 * @clock: the register's clock
 * @data: the register's data input
 * @enable: E
 * @filter_level: the level at which the filter last settled, or -1
 */
struct three_wire {
	struct gpiolcd_bus bus;
	struct gpio_desc *clock;
	struct gpio_desc *data;
	struct gpio_desc *enable;
	int filter_level;
};

static struct three_wire *to_three_wire(struct gpiolcd_bus *bus)
{
	return container_of(bus, struct three_wire, bus);
}

static int set_and_hold(struct three_wire *w, struct gpio_desc *line, bool level,
			enum gpiolcd_phase phase)
{
	int ret = gpiolcd_bus_set_line(line, level);

	gpiolcd_bus_start_phase(&w->bus, phase);
	gpiolcd_bus_finish_phase(&w->bus);

	return ret;
}

/* Leaves the clock high. Its usual phase, 400 ns, is slow enough for a HEF4094 at 3.3 V. */
static int shift_in(struct three_wire *w, u8 byte)
{
	int ret;

	for (int bit = 7; bit >= 0; bit--) {
		ret = gpiolcd_bus_set_line(w->clock, 0);
		if (ret)
			return ret;

		ret = set_and_hold(w, w->data, byte & BIT(bit), GPIOLCD_SHIFT_CLOCK);
		if (ret)
			return ret;

		ret = set_and_hold(w, w->clock, 1, GPIOLCD_SHIFT_CLOCK);
		if (ret)
			return ret;
	}

	return 0;
}

static int strobe(struct three_wire *w, u32 busy_ns)
{
	int ret;

	gpiolcd_bus_wait(&w->bus, 0);
	ret = set_and_hold(w, w->enable, 1, GPIOLCD_E_HIGH);
	if (!ret)
		ret = set_and_hold(w, w->enable, 0, GPIOLCD_E_LOW);
	gpiolcd_bus_set_busy(&w->bus, 0, busy_ns);

	return ret;
}

static int hc164_write(struct gpiolcd_bus *bus, unsigned int chip, u16 word, u32 busy_ns)
{
	struct three_wire *w = to_three_wire(bus);
	int ret;

	ret = shift_in(w, word);
	if (ret)
		return ret;

	ret = set_and_hold(w, w->data, word & HD44780_DATA, GPIOLCD_RS_SETUP);
	if (ret)
		return ret;

	return strobe(w, busy_ns);
}

static int hef4094_write(struct gpiolcd_bus *bus, unsigned int chip, u16 word, u32 busy_ns)
{
	struct three_wire *w = to_three_wire(bus);
	bool rs = word & HD44780_DATA;
	ktime_t start = ktime_get();
	s64 settle_ns = FILTER_NS;
	int ret;

	ret = shift_in(w, word);
	if (!ret)
		ret = gpiolcd_bus_set_line(w->clock, rs);

	if (w->filter_level == rs)
		settle_ns = min(settle_ns, FILTER_RECOVERY * ktime_sub(ktime_get(), start));
	w->filter_level = rs;
	gpiolcd_bus_set_busy(bus, 0, settle_ns);
	if (ret)
		return ret;

	return strobe(w, busy_ns);
}

static int three_wire_reset(struct gpiolcd_bus *bus)
{
	struct three_wire *w = to_three_wire(bus);

	w->filter_level = -1;

	return gpiolcd_bus_set_line(w->enable, 0);
}

/* Each byte is shifted in afresh, so the register's lines may rest at either level. */
static int three_wire_reclaim(struct gpiolcd_bus *bus)
{
	struct three_wire *w = to_three_wire(bus);
	int ret;

	w->filter_level = -1;
	ret = gpiolcd_bus_reclaim_line(w->enable, 0);
	if (ret)
		return ret;

	ret = gpiolcd_bus_reclaim_line(w->clock, 0);
	if (ret)
		return ret;

	return gpiolcd_bus_reclaim_line(w->data, 0);
}

/* The register is taken to share the panel's supply. */
static int three_wire_park(struct gpiolcd_bus *bus)
{
	struct three_wire *w = to_three_wire(bus);
	int ret;

	ret = three_wire_reset(bus);
	if (ret)
		return ret;

	ret = gpiolcd_bus_set_line(w->clock, 0);
	if (ret)
		return ret;

	return gpiolcd_bus_set_line(w->data, 0);
}

static const struct gpiolcd_bus_ops hc164_ops = {
	.reset = three_wire_reset,
	.write = hc164_write,
	.reclaim = three_wire_reclaim,
	.park = three_wire_park,
};

static const struct gpiolcd_bus_ops hef4094_ops = {
	.reset = three_wire_reset,
	.write = hef4094_write,
	.reclaim = three_wire_reclaim,
	.park = three_wire_park,
};

static int get_lines(struct three_wire *w)
{
	int ret;

	ret = gpiolcd_bus_get_line(&w->bus, "enable", 0, &w->enable);
	if (ret)
		return ret;

	ret = gpiolcd_bus_get_line(&w->bus, "clock", 0, &w->clock);
	if (ret)
		return ret;

	ret = gpiolcd_bus_get_line(&w->bus, "data", 0, &w->data);
	if (ret)
		return ret;

	return gpiolcd_bus_get_backlight(&w->bus);
}

static struct gpiolcd_bus *three_wire_create(struct device *dev, const struct gpiolcd_bus_ops *ops,
					     enum gpiolcd_bus_type type)
{
	struct three_wire *w = devm_kzalloc(dev, sizeof(*w), GFP_KERNEL);
	int ret;

	if (!w)
		return ERR_PTR(-ENOMEM);

	w->bus = (struct gpiolcd_bus) {
		.ops = ops, .dev = dev, .type = type, .chips = 1, .is_8bit = true,
	};
	ret = get_lines(w);
	if (ret)
		return ERR_PTR(ret);

	w->bus.drain = gpiod_cansleep(w->enable) ? NULL : w->enable;

	return &w->bus;
}

/* For probe: makes a bus through a 74HC164. Returns it, or an ERR_PTR() with the cause logged. */
struct gpiolcd_bus *gpiolcd_74hc164_create(struct device *dev)
{
	return three_wire_create(dev, &hc164_ops, GPIOLCD_BUS_74HC164);
}

/* The same through a HEF4094. */
struct gpiolcd_bus *gpiolcd_hef4094_create(struct device *dev)
{
	return three_wire_create(dev, &hef4094_ops, GPIOLCD_BUS_HEF4094);
}
