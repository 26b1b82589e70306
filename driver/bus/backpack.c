// SPDX-License-Identifier: GPL-2.0-only
/*
 * An I2C backpack. A PCF8574 latches each byte of a write in turn, and so does an
 * MCP23008 that is told to stay at its port's register. So edges are queued as
 * bytes, and short waits are bytes that change nothing.
 */
#include <linux/i2c.h>
#include <linux/property.h>

#include "bus/adapter.h"
#include "bus/bus.h"

#define PINS		8
#define DEFAULT_RW_PIN	1
/* Fits an SMBus block, and holds a 100 kHz bus for no more than 3 ms. */
#define QUEUE_SIZE	32
/* A wait longer than this many bytes is slept, with the bus free. */
#define MAX_PADDING	12

/* Enough for a panel at 125 kHz, and within the 90 us that one byte takes at 100 kHz. */
#define SHORT_WAIT_US	85

#define PROBE_ATTEMPTS	3
#define PCF8574_ADDRESS	0x27
#define PCF8574A_ADDRESS	0x3f	/* of the PCF8574A */
#define MCP23008_ADDRESS 0x20

#define MCP_IODIR	0x00
#define MCP_IOCON	0x05
#define  MCP_SEQOP	0x20	/* a write stays at one register */
#define MCP_GPIO	0x09

/* The first pin of each signal, as the boards are sold. */
struct pin_map {
	u8 data;
	u8 enable;
	u8 rs;
	u8 light;
};

static const struct pin_map pcf8574_pins = { .data = 4, .enable = 2, .rs = 0, .light = 3 };
static const struct pin_map mcp23008_pins = { .data = 3, .enable = 2, .rs = 1, .light = 7 };

/**
 * struct backpack - the pins, each as a mask, and the queue
 * @bus: the common part
 * @client: the expander
 * @mcp: it is an MCP23008, and each transfer starts with a register
 * @mcp_is_set_up: the MCP23008 was seen to have its settings since the last flush
 * @wired: all the pins that are in use
 * @data: DB4 to DB7
 * @enable: each chip's E
 * @rs: RS
 * @rw: RW; 0 if its pin is a second E
 * @light: the backlight
 * @light_inverted: a low pin lights it
 * @light_level: @light or 0, to go in every byte
 * @port: the last byte that was queued, without @light_level
 * @queue: bytes not yet sent
 * @queued: how many
 * @capacity: how many one transfer can carry
 * @byte_ns: the minimum time that a byte takes on the wire
 * @busy_left_ns: how long after the queue's last byte each chip is still busy
 */
struct backpack {
	struct gpiolcd_bus bus;
	struct i2c_client *client;
	bool mcp;
	bool mcp_is_set_up;
	u8 wired;
	u8 data[4];
	u8 enable[GPIOLCD_MAX_CHIPS];
	u8 rs;
	u8 rw;
	u8 light;
	bool light_inverted;
	u8 light_level;
	u8 port;
	u8 queue[QUEUE_SIZE];
	unsigned int queued;
	unsigned int capacity;
	u32 byte_ns;
	u32 busy_left_ns[GPIOLCD_MAX_CHIPS];
};

static struct backpack *to_backpack(struct gpiolcd_bus *bus)
{
	return container_of(bus, struct backpack, bus);
}

static u8 nibble_to_pins(const struct backpack *b, u8 nibble)
{
	u8 pins = 0;

	for (unsigned int i = 0; i < ARRAY_SIZE(b->data); i++)
		pins |= nibble & BIT(i) ? b->data[i] : 0;

	return pins;
}

/* After a loss of power, an MCP23008 would spread a write over all its registers. */
static int check_mcp_settings(struct backpack *b)
{
	int iocon;

	if (!b->mcp || b->mcp_is_set_up)
		return 0;

	iocon = gpiolcd_adapter_read_register(b->client, MCP_IOCON);
	if (iocon < 0)
		return iocon;
	if (iocon != MCP_SEQOP)
		return -EPROTO;

	b->mcp_is_set_up = true;

	return 0;
}

static int send_queue(struct backpack *b)
{
	unsigned int count = b->queued;
	int ret;

	b->queued = 0;
	if (!count)
		return 0;

	ret = check_mcp_settings(b);
	if (ret)
		return ret;

	return gpiolcd_adapter_send(b->client, b->queue, count);
}

static int queue_byte(struct backpack *b, u8 port)
{
	/* The first byte of a transfer comes after the address. */
	u32 passed = b->queued ? b->byte_ns : 2 * b->byte_ns;

	for (unsigned int chip = 0; chip < b->bus.chips; chip++)
		b->busy_left_ns[chip] -= min(b->busy_left_ns[chip], passed);
	if (b->mcp && !b->queued)
		b->queue[b->queued++] = MCP_GPIO;
	b->port = port;
	b->queue[b->queued++] = port | b->light_level;

	return b->queued == b->capacity ? send_queue(b) : 0;
}

/* Queues a byte as often as it takes to fill a phase. At the default timing, that is once. */
static int queue_phase(struct backpack *b, u8 port, enum gpiolcd_phase phase)
{
	int ret = 0;

	for (u32 ns = 0; ns < gpiolcd_bus_phase_ns(&b->bus, phase) && !ret; ns += b->byte_ns)
		ret = queue_byte(b, port);

	return ret;
}

static int backpack_flush(struct gpiolcd_bus *bus)
{
	struct backpack *b = to_backpack(bus);
	int ret = send_queue(b);

	for (unsigned int chip = 0; chip < bus->chips; chip++) {
		gpiolcd_bus_set_busy(bus, chip, b->busy_left_ns[chip]);
		b->busy_left_ns[chip] = 0;
	}
	b->mcp_is_set_up = false;

	return ret;
}

/* Queue whatever has to come before the byte that raises E. */
static int prepare_pulse(struct backpack *b, unsigned int chip, u8 port)
{
	int ret = 0;

	if ((port ^ b->port) & (b->rs | b->rw))
		ret = queue_phase(b, port, GPIOLCD_RS_SETUP);
	if (!ret && b->busy_left_ns[chip] > MAX_PADDING * b->byte_ns)
		ret = backpack_flush(&b->bus);
	while (!ret && b->busy_left_ns[chip] > b->byte_ns)
		ret = queue_byte(b, port);
	gpiolcd_bus_wait(&b->bus, chip);

	return ret;
}

static int pulse(struct backpack *b, unsigned int chip, u8 port)
{
	int ret;

	ret = queue_phase(b, port | b->enable[chip], GPIOLCD_E_HIGH);
	if (ret)
		return ret;

	return queue_phase(b, port, GPIOLCD_E_LOW);
}

static int backpack_write(struct gpiolcd_bus *bus, unsigned int chip, u16 word, u32 busy_ns)
{
	struct backpack *b = to_backpack(bus);
	u8 rs = word & HD44780_DATA ? b->rs : 0;
	u8 high = rs | nibble_to_pins(b, word >> 4);
	int ret;

	ret = prepare_pulse(b, chip, high);
	if (!ret)
		ret = pulse(b, chip, high);
	if (!ret && !(word & HD44780_ONE_PULSE))
		ret = pulse(b, chip, rs | nibble_to_pins(b, word));
	b->busy_left_ns[chip] = busy_ns;

	return ret;
}

/* Returns DB4 to DB7 in the low bits, or an errno. */
static int read_nibble(struct backpack *b, unsigned int chip, u8 port)
{
	int ret, pins, nibble = 0;

	ret = queue_phase(b, port | b->enable[chip], GPIOLCD_E_HIGH);
	if (ret)
		return ret;

	ret = send_queue(b);
	if (ret)
		return ret;

	pins = gpiolcd_adapter_receive(b->client);
	if (pins < 0)
		return pins;

	ret = queue_phase(b, port, GPIOLCD_E_LOW);
	if (ret)
		return ret;

	for (unsigned int i = 0; i < ARRAY_SIZE(b->data); i++)
		if (pins & b->data[i])
			nibble |= BIT(i);

	return nibble;
}

/* A pin that is written high is only pulled up, so the panel can drive it. */
static int backpack_read(struct gpiolcd_bus *bus, unsigned int chip, enum gpiolcd_read what)
{
	struct backpack *b = to_backpack(bus);
	u8 port = nibble_to_pins(b, 0xf) | b->rw | (what == GPIOLCD_READ_DATA ? b->rs : 0);
	int ret, high, low;

	ret = prepare_pulse(b, chip, port);
	if (ret)
		return ret;

	high = read_nibble(b, chip, port);
	if (high < 0)
		return high;

	low = read_nibble(b, chip, port);
	if (low < 0)
		return low;

	ret = backpack_flush(bus);
	if (ret)
		return ret;

	return high << 4 | low;
}

static int read_port(struct backpack *b)
{
	return b->mcp ? gpiolcd_adapter_read_register(b->client, MCP_GPIO) :
			gpiolcd_adapter_receive(b->client);
}

static int send_now(struct backpack *b, u8 port)
{
	int ret;

	ret = queue_byte(b, port);
	if (ret)
		return ret;

	return send_queue(b);
}

/*
 * The latch gets the pins' present levels before they become outputs, so that none of them moves.
 */
static int set_up_mcp(struct backpack *b, u8 port)
{
	int ret;

	ret = gpiolcd_adapter_write_register(b->client, MCP_IOCON, MCP_SEQOP);
	b->mcp_is_set_up = !ret;
	if (ret)
		return ret;

	ret = send_now(b, port);
	if (ret)
		return ret;

	return gpiolcd_adapter_write_register(b->client, MCP_IODIR, ~b->wired);
}

/*
 * At power-on every pin is high, which is a read in progress, and a refused
 * transfer can leave E high too. E has to fall before anything else moves.
 */
static int backpack_reset(struct gpiolcd_bus *bus)
{
	struct backpack *b = to_backpack(bus);
	int port = read_port(b);
	int ret;

	if (port < 0)
		return port;
	if (port & b->rw)
		port |= nibble_to_pins(b, 0xf);
	port &= ~(b->enable[0] | b->enable[1] | b->light);
	b->queued = 0;

	ret = b->mcp ? set_up_mcp(b, port) : queue_byte(b, port);
	if (ret)
		return ret;

	ret = queue_byte(b, 0);
	if (ret)
		return ret;

	return backpack_flush(bus);
}

static int backpack_backlight(struct gpiolcd_bus *bus, bool on)
{
	struct backpack *b = to_backpack(bus);

	b->light_level = on != b->light_inverted ? b->light : 0;

	return send_now(b, b->port);
}

static const struct gpiolcd_bus_ops backpack_ops = {
	.reset = backpack_reset,
	.write = backpack_write,
	.read = backpack_read,
	.flush = backpack_flush,
	.backlight = backpack_backlight,
	.park = backpack_reset,
};

/* @masks has @count entries, for pins that run upwards from @fallback by default. */
static int get_pins(struct backpack *b, const char *name, u32 fallback, u8 *masks,
		    unsigned int count)
{
	struct device *dev = b->bus.dev;
	u32 pins[] = { fallback, fallback + 1, fallback + 2, fallback + 3 };

	if (device_property_present(dev, name) &&
	    (device_property_count_u32(dev, name) != count ||
	     device_property_read_u32_array(dev, name, pins, count)))
		return dev_err_probe(dev, -EINVAL, "%s has the wrong number of pins\n", name);

	for (unsigned int i = 0; i < count; i++) {
		if (pins[i] >= PINS || b->wired & BIT(pins[i]))
			return dev_err_probe(dev, -EINVAL, "%s: pin %u is not free, or not 0 to 7\n",
					     name, pins[i]);
		masks[i] = BIT(pins[i]);
		b->wired |= masks[i];
	}

	return 0;
}

/* Eight pins have room for a second E only in the place of RW. Adafruit's board has no RW. */
static int get_pin_map(struct backpack *b)
{
	const struct pin_map *defaults = b->mcp ? &mcp23008_pins : &pcf8574_pins;
	struct device *dev = b->bus.dev;
	int ret;

	b->bus.chips = device_property_count_u32(dev, "gpiolcd,enable-pins") == 2 ? 2 : 1;
	b->light_inverted = device_property_read_bool(dev, "gpiolcd,backlight-active-low");

	ret = get_pins(b, "gpiolcd,data-pins", defaults->data, b->data, ARRAY_SIZE(b->data));
	if (ret)
		return ret;

	ret = get_pins(b, "gpiolcd,enable-pins", defaults->enable, b->enable, b->bus.chips);
	if (ret)
		return ret;

	ret = get_pins(b, "gpiolcd,rs-pin", defaults->rs, &b->rs, 1);
	if (ret)
		return ret;

	ret = get_pins(b, "gpiolcd,backlight-pin", defaults->light, &b->light, 1);
	if (ret)
		return ret;

	if (b->bus.chips > 1 || (b->mcp && !device_property_present(dev, "gpiolcd,rw-pin")))
		return 0;

	return get_pins(b, "gpiolcd,rw-pin", DEFAULT_RW_PIN, &b->rw, 1);
}

static bool expander_answers(struct backpack *b)
{
	for (int attempt = 0; attempt < PROBE_ATTEMPTS; attempt++) {
		int ret = read_port(b);

		if (ret >= 0 || gpiolcd_bus_is_stuck(ret))
			return ret >= 0;
	}

	return false;
}

static int report_no_answer(const struct backpack *b)
{
	unsigned int address = b->client->addr;

	if (b->mcp)
		return dev_err_probe(b->bus.dev, -ENXIO,
				     "no answer at 0x%02x; the usual address is 0x%02x\n", address,
				     MCP23008_ADDRESS);

	return dev_err_probe(b->bus.dev, -ENXIO,
			     "no answer at 0x%02x; the other usual address is 0x%02x\n", address,
			     address > PCF8574_ADDRESS ? PCF8574_ADDRESS : PCF8574A_ADDRESS);
}

static struct gpiolcd_bus *backpack_create(struct device *dev, enum gpiolcd_bus_type type)
{
	struct backpack *b = devm_kzalloc(dev, sizeof(*b), GFP_KERNEL);
	struct i2c_client *client = to_i2c_client(dev);
	int ret;

	if (!b)
		return ERR_PTR(-ENOMEM);

	b->client = client;
	b->mcp = type == GPIOLCD_BUS_MCP23008;
	b->bus = (struct gpiolcd_bus) {
		.ops = &backpack_ops, .dev = dev, .type = type, .slow = true,
		.short_wait_us = SHORT_WAIT_US,
	};
	ret = get_pin_map(b);
	if (ret)
		return ERR_PTR(ret);

	if (!i2c_check_functionality(client->adapter,
				     b->mcp ? I2C_FUNC_SMBUS_BYTE_DATA : I2C_FUNC_SMBUS_BYTE))
		return ERR_PTR(dev_err_probe(dev, -EOPNOTSUPP,
					     "the adapter cannot send and receive single bytes\n"));

	/* A backpack on a switched supply has no power yet; the panel reports it later. */
	if (!device_property_present(dev, "vcc-supply") && !expander_answers(b))
		return ERR_PTR(report_no_answer(b));

	b->byte_ns = gpiolcd_adapter_byte_ns(client->adapter);
	b->capacity = max(gpiolcd_adapter_capacity(client->adapter, QUEUE_SIZE), 1U + b->mcp);
	b->light_level = b->light_inverted ? 0 : b->light;
	/* An MCP23008's pins would have to change direction for each read. */
	b->bus.readable = b->rw && !b->mcp && !device_property_read_bool(dev, "gpiolcd,write-only");

	return &b->bus;
}

/* For probe: makes a bus through a PCF8574. Returns it, or an ERR_PTR() with the cause logged. */
struct gpiolcd_bus *gpiolcd_pcf8574_create(struct device *dev)
{
	return backpack_create(dev, GPIOLCD_BUS_PCF8574);
}

/* The same through an MCP23008. */
struct gpiolcd_bus *gpiolcd_mcp23008_create(struct device *dev)
{
	return backpack_create(dev, GPIOLCD_BUS_MCP23008);
}
