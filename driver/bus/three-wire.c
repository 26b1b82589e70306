// SPDX-License-Identifier: GPL-2.0-only
/*
 * A shift register, loaded most significant bit first.
 *
 * A 74HC595 has all the panel's pins on its outputs, which change together as its latch rises.
 * A 74HC164 or HEF4094 has only DB0-7 on its outputs.
 *
 * With a 74HC164, RS is the register's data line.
 *
 * With a HEF4094, E is also the register's strobe, and RS follows the clock
 * through an RC filter. Only a rising clock shifts, so the clock can rest at
 * either level once the byte is in. Letting the filter settle then, and not
 * before the byte, leaves nothing that preemption could spoil.
 */
#include "bus/pins.h"

#define FILTER_NS	500000	/* five time constants */
/* Shifting a byte in disturbs the filter. It recovers in this many times the time that took. */
#define FILTER_RECOVERY	8
/*
 * A 74HC595's outputs keep their levels while the next state is shifted in. Shifting at least this
 * many bits takes as long as the shortest pulse of E.
 */
#define MIN_SHIFT_BITS	DIV_ROUND_UP(GPIOLCD_SHIFT_CLOCK, 2)

/**
 * struct three_wire - state of the lines
 * @bus: the common part
 * @clock: the register's clock
 * @data: the register's data input
 * @enable: E, or a 74HC595's latch
 * @filter_level: the level at which the filter last settled, or -1
 * @pins: the wiring of a 74HC595's outputs
 * @outputs: their levels, without @light_level
 * @light_level: the backlight's output or 0
 */
struct three_wire {
	struct gpiolcd_bus bus;
	struct gpio_desc *clock;
	struct gpio_desc *data;
	struct gpio_desc *enable;
	int filter_level;
	struct gpiolcd_pins pins;
	u8 outputs;
	u8 light_level;
};

/* As on Adafruit's backpack. */
static const struct gpiolcd_pin_defaults hc595_pins = {
	.count = 8, .data = { 6, 5, 4, 3 }, .enable = 2, .rs = 1, .rw = GPIOLCD_NO_PIN, .light = 7,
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

/*
 * Shifts in the low @bits of @byte, and leaves the clock high. The clock's usual phase, 400 ns, is
 * slow enough for a HEF4094 at 3.3 V, and for a level shifter. A 74HC595's latch falls during the
 * first bit, so that its pulse takes no time of its own.
 */
static int shift_in(struct three_wire *w, u8 byte, int bits)
{
	bool has_latch = w->bus.type == GPIOLCD_BUS_74HC595;
	int ret;

	for (int bit = bits - 1; bit >= 0; bit--) {
		bool level = byte & BIT(bit);
		bool moves = bit == BITS_PER_BYTE - 1 || level != !!(byte & BIT(bit + 1));

		ret = moves ? gpiolcd_bus_set_line(w->data, level) : 0;
		if (ret)
			return ret;

		ret = set_and_hold(w, w->clock, 0, GPIOLCD_SHIFT_CLOCK);
		if (ret)
			return ret;

		ret = gpiolcd_bus_set_line(w->clock, 1);
		gpiolcd_bus_start_phase(&w->bus, GPIOLCD_SHIFT_CLOCK);
		if (!ret && has_latch && bit == bits - 1)
			ret = gpiolcd_bus_set_line(w->enable, 0);
		gpiolcd_bus_finish_phase(&w->bus);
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

	ret = shift_in(w, word, BITS_PER_BYTE);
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

	ret = shift_in(w, word, BITS_PER_BYTE);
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

/*
 * Returns how many bits have to be shifted in to change the register from @from to @to. That is
 * fewer than eight if the low bits of @from match the high bits of @to.
 */
static int bits_between(u8 from, u8 to)
{
	int bits = MIN_SHIFT_BITS;

	while (bits < BITS_PER_BYTE && (u8)((from << bits) ^ to) >> bits)
		bits++;

	return bits;
}

static int load_outputs(struct three_wire *w, u8 outputs, int bits)
{
	w->outputs = outputs;

	return shift_in(w, outputs | w->light_level, bits);
}

static int set_outputs(struct three_wire *w, u8 outputs)
{
	int ret = load_outputs(w, outputs, BITS_PER_BYTE);

	if (ret)
		return ret;

	return set_and_hold(w, w->enable, 1, GPIOLCD_SHIFT_CLOCK);
}

/* Latches the outputs that were loaded last, and shifts in as few bits as give @outputs. */
static int latch_and_load(struct three_wire *w, u8 outputs)
{
	int bits = bits_between(w->outputs | w->light_level, outputs | w->light_level);
	int ret = gpiolcd_bus_set_line(w->enable, 1);

	if (ret)
		return ret;

	return load_outputs(w, outputs, bits);
}

/*
 * The state that first raises E is shifted in while the chip is still busy. It is shifted in whole,
 * so that a glitch in the register spoils at most one word.
 */
static int hc595_write(struct gpiolcd_bus *bus, unsigned int chip, u16 word, u32 busy_ns)
{
	struct three_wire *w = to_three_wire(bus);
	u8 rs = word & HD44780_DATA ? w->pins.rs : 0, enable = w->pins.enable[chip];
	u8 high = rs | gpiolcd_pins_of_nibble(&w->pins, word >> 4);
	u8 low = rs | gpiolcd_pins_of_nibble(&w->pins, word);
	const u8 steps[] = { high, low | enable, low };
	unsigned int count = word & HD44780_ONE_PULSE ? 1 : ARRAY_SIZE(steps);
	int ret = 0;

	if ((w->outputs ^ rs) & w->pins.rs)
		ret = set_outputs(w, rs);
	if (!ret)
		ret = load_outputs(w, high | enable, BITS_PER_BYTE);
	if (ret)
		return ret;

	gpiolcd_bus_wait(bus, chip);
	for (unsigned int i = 0; i < count && !ret; i++)
		ret = latch_and_load(w, steps[i]);
	if (!ret)
		ret = gpiolcd_bus_set_line(w->enable, 1);
	gpiolcd_bus_start_phase(bus, GPIOLCD_SHIFT_CLOCK);
	gpiolcd_bus_set_busy(bus, chip, busy_ns);
	gpiolcd_bus_finish_phase(bus);

	return ret;
}

static int hc595_reset(struct gpiolcd_bus *bus)
{
	return set_outputs(to_three_wire(bus), 0);
}

static int hc595_backlight(struct gpiolcd_bus *bus, bool on)
{
	struct three_wire *w = to_three_wire(bus);

	w->light_level = gpiolcd_pins_of_light(&w->pins, on);

	return set_outputs(w, w->outputs);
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

static const struct gpiolcd_bus_ops hc595_ops = {
	.reset = hc595_reset,
	.write = hc595_write,
	.backlight = hc595_backlight,
	.reclaim = three_wire_reclaim,
	.park = three_wire_park,
};

static int get_lines(struct three_wire *w)
{
	bool has_latch = w->bus.type == GPIOLCD_BUS_74HC595;
	int ret;

	ret = gpiolcd_bus_get_line(&w->bus, has_latch ? "latch" : "enable", 0, &w->enable);
	if (ret)
		return ret;

	ret = gpiolcd_bus_get_line(&w->bus, "clock", 0, &w->clock);
	if (ret)
		return ret;

	ret = gpiolcd_bus_get_line(&w->bus, "data", 0, &w->data);
	if (ret)
		return ret;

	if (!has_latch)
		return gpiolcd_bus_get_backlight(&w->bus);

	ret = gpiolcd_pins_read(&w->pins, &w->bus, &hc595_pins);
	w->light_level = gpiolcd_pins_of_light(&w->pins, true);

	return ret;
}

static struct gpiolcd_bus *three_wire_create(struct device *dev, const struct gpiolcd_bus_ops *ops,
					     enum gpiolcd_bus_type type)
{
	struct three_wire *w = devm_kzalloc(dev, sizeof(*w), GFP_KERNEL);
	int ret;

	if (!w)
		return ERR_PTR(-ENOMEM);

	w->bus = (struct gpiolcd_bus) {
		.ops = ops, .dev = dev, .type = type, .chips = 1,
		.is_8bit = type != GPIOLCD_BUS_74HC595,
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

/* The same through a 74HC595. */
struct gpiolcd_bus *gpiolcd_74hc595_create(struct device *dev)
{
	return three_wire_create(dev, &hc595_ops, GPIOLCD_BUS_74HC595);
}
