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
/* Fits an SMBus block, and holds a 100 kHz bus for no more than 3 ms. */
#define QUEUE_SIZE	32
/* A wait longer than this many bytes is slept, with the bus free. */
#define MOST_PADDING	12

#define PROBE_ATTEMPTS	3
#define USUAL_ADDRESS	0x27
#define USUAL_ADDRESS_A	0x3f	/* of the PCF8574A */
#define USUAL_ADDRESS_MCP 0x20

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
 * @set_up: that has been seen to have its settings since the last flush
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
 * @byte_ns: the least time that a byte takes on the wire
 * @owed_ns: how long after the queue's last byte each chip is still busy
 */
struct backpack {
	struct gpiolcd_bus bus;
	struct i2c_client *client;
	bool mcp;
	bool set_up;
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
	u32 owed_ns[GPIOLCD_MAX_CHIPS];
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
static int check_set_up(struct backpack *b)
{
	int ret = MCP_SEQOP;

	if (b->mcp && !b->set_up)
		ret = gpiolcd_adapter_read_register(b->client, MCP_IOCON);
	b->set_up = ret == MCP_SEQOP;

	return b->set_up ? 0 : ret < 0 ? ret : -EPROTO;
}

static int send_queue(struct backpack *b)
{
	unsigned int count = b->queued;

	b->queued = 0;

	return count ? check_set_up(b) ?: gpiolcd_adapter_send(b->client, b->queue, count) : 0;
}

static int queue(struct backpack *b, u8 port)
{
	/* The first byte of a transfer comes after the address. */
	u32 passed = b->queued ? b->byte_ns : 2 * b->byte_ns;

	for (unsigned int chip = 0; chip < b->bus.chips; chip++)
		b->owed_ns[chip] -= min(b->owed_ns[chip], passed);
	if (b->mcp && !b->queued)
		b->queue[b->queued++] = MCP_GPIO;
	b->port = port;
	b->queue[b->queued++] = port | b->light_level;

	return b->queued == b->capacity ? send_queue(b) : 0;
}

/* Queue a byte as often as it takes to fill a phase; by default, once. */
static int queue_phase(struct backpack *b, u8 port, enum gpiolcd_phase phase)
{
	int ret = 0;

	for (u32 ns = 0; ns < gpiolcd_bus_phase_ns(&b->bus, phase) && !ret; ns += b->byte_ns)
		ret = queue(b, port);

	return ret;
}

static int backpack_flush(struct gpiolcd_bus *bus)
{
	struct backpack *b = to_backpack(bus);
	int ret = send_queue(b);

	for (unsigned int chip = 0; chip < bus->chips; chip++) {
		gpiolcd_bus_busy(bus, chip, b->owed_ns[chip]);
		b->owed_ns[chip] = 0;
	}
	b->set_up = false;

	return ret;
}

/* Queue whatever has to come before the byte that raises E. */
static int prepare(struct backpack *b, unsigned int chip, u8 port)
{
	int ret = 0;

	if ((port ^ b->port) & (b->rs | b->rw))
		ret = queue_phase(b, port, GPIOLCD_RS_SETUP);
	if (!ret && b->owed_ns[chip] > MOST_PADDING * b->byte_ns)
		ret = backpack_flush(&b->bus);
	while (!ret && b->owed_ns[chip] > b->byte_ns)
		ret = queue(b, port);
	gpiolcd_bus_wait(&b->bus, chip);

	return ret;
}

static int pulse(struct backpack *b, unsigned int chip, u8 port)
{
	return queue_phase(b, port | b->enable[chip], GPIOLCD_E_HIGH) ?:
	       queue_phase(b, port, GPIOLCD_E_LOW);
}

static int backpack_write(struct gpiolcd_bus *bus, unsigned int chip, u16 word, u32 busy_ns)
{
	struct backpack *b = to_backpack(bus);
	u8 rs = word & HD44780_DATA ? b->rs : 0;
	u8 high = rs | nibble_to_pins(b, word >> 4);
	int ret;

	ret = prepare(b, chip, high) ?: pulse(b, chip, high);
	if (!ret && !(word & HD44780_ONE_PULSE))
		ret = pulse(b, chip, rs | nibble_to_pins(b, word));
	b->owed_ns[chip] = busy_ns;

	return ret;
}

/* A pin that is written high is only pulled up, so the panel can drive it. */
static int backpack_read(struct gpiolcd_bus *bus, unsigned int chip, enum gpiolcd_read what)
{
	struct backpack *b = to_backpack(bus);
	u8 port = nibble_to_pins(b, 0xf) | b->rw | (what == GPIOLCD_READ_DATA ? b->rs : 0);
	int ret = prepare(b, chip, port);
	u8 byte = 0;

	for (unsigned int nibble = 0; nibble < 2 && !ret; nibble++) {
		ret = queue_phase(b, port | b->enable[chip], GPIOLCD_E_HIGH) ?: send_queue(b) ?:
		      gpiolcd_adapter_receive(b->client);
		if (ret < 0)
			break;
		for (int i = ARRAY_SIZE(b->data) - 1; i >= 0; i--)
			byte = byte << 1 | (ret & b->data[i] ? 1 : 0);
		ret = queue_phase(b, port, GPIOLCD_E_LOW);
	}

	return ret ?: backpack_flush(bus) ?: byte;
}

static int read_port(struct backpack *b)
{
	return b->mcp ? gpiolcd_adapter_read_register(b->client, MCP_GPIO) :
			gpiolcd_adapter_receive(b->client);
}

/* The pins become outputs only once they are to drive what they show already. */
static int set_up_mcp(struct backpack *b, u8 port)
{
	int ret = gpiolcd_adapter_write_register(b->client, MCP_IOCON, MCP_SEQOP);

	b->set_up = !ret;

	return ret ?: queue(b, port) ?: send_queue(b) ?:
	       gpiolcd_adapter_write_register(b->client, MCP_IODIR, ~b->wired);
}

/*
 * At power-on every pin is high, which is a read in progress, and a refused
 * transfer can leave E high too. E has to fall before anything else moves.
 */
static int backpack_reset(struct gpiolcd_bus *bus)
{
	struct backpack *b = to_backpack(bus);
	int port = read_port(b);

	if (port < 0)
		return port;
	if (port & b->rw)
		port |= nibble_to_pins(b, 0xf);
	port &= ~(b->enable[0] | b->enable[1] | b->light);
	b->queued = 0;

	return (b->mcp ? set_up_mcp(b, port) : queue(b, port)) ?: queue(b, 0) ?:
	       backpack_flush(bus);
}

static int backpack_backlight(struct gpiolcd_bus *bus, bool on)
{
	struct backpack *b = to_backpack(bus);

	b->light_level = on != b->light_inverted ? b->light : 0;

	return queue(b, b->port) ?: send_queue(b);
}

static const struct gpiolcd_bus_ops backpack_ops = {
	.reset = backpack_reset,
	.write = backpack_write,
	.read = backpack_read,
	.flush = backpack_flush,
	.backlight = backpack_backlight,
	.park = backpack_reset,
};

/* @masks has @count entries, for pins that run upwards from @usual by default. */
static int get_pins(struct backpack *b, const char *name, u32 usual, u8 *masks,
		    unsigned int count)
{
	struct device *dev = b->bus.dev;
	u32 pins[] = { usual, usual + 1, usual + 2, usual + 3 };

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
	const struct pin_map *usual = b->mcp ? &mcp23008_pins : &pcf8574_pins;
	struct device *dev = b->bus.dev;
	int ret;

	b->bus.chips = device_property_count_u32(dev, "gpiolcd,enable-pins") == 2 ? 2 : 1;
	b->light_inverted = device_property_read_bool(dev, "gpiolcd,backlight-active-low");

	ret = get_pins(b, "gpiolcd,data-pins", usual->data, b->data, ARRAY_SIZE(b->data)) ?:
	      get_pins(b, "gpiolcd,enable-pins", usual->enable, b->enable, b->bus.chips);
	if (ret)
		return ret;
	ret = get_pins(b, "gpiolcd,rs-pin", usual->rs, &b->rs, 1) ?:
	      get_pins(b, "gpiolcd,backlight-pin", usual->light, &b->light, 1);
	if (ret || b->bus.chips > 1 || (b->mcp && !device_property_present(dev, "gpiolcd,rw-pin")))
		return ret;

	return get_pins(b, "gpiolcd,rw-pin", 1, &b->rw, 1);
}

static bool answers(struct backpack *b)
{
	for (int attempt = 0; attempt < PROBE_ATTEMPTS; attempt++) {
		int ret = read_port(b);

		if (ret >= 0 || gpiolcd_bus_stuck(ret))
			return ret >= 0;
	}

	return false;
}

static struct gpiolcd_bus *create(struct device *dev, enum gpiolcd_bus_type type)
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
	};
	ret = get_pin_map(b);
	if (ret)
		return ERR_PTR(ret);

	if (!i2c_check_functionality(client->adapter,
				     b->mcp ? I2C_FUNC_SMBUS_BYTE_DATA : I2C_FUNC_SMBUS_BYTE))
		return ERR_PTR(dev_err_probe(dev, -EOPNOTSUPP,
					     "the adapter cannot send and receive single bytes\n"));

	/* A backpack on a switched supply has no power yet; the panel reports it later. */
	if (!device_property_present(dev, "vcc-supply") && !answers(b))
		return ERR_PTR(dev_err_probe(dev, -ENXIO,
					     "no answer at 0x%02x; the %susual address is 0x%02x\n",
					     client->addr, b->mcp ? "" : "other ",
					     b->mcp ? USUAL_ADDRESS_MCP :
					     client->addr > USUAL_ADDRESS ? USUAL_ADDRESS :
									    USUAL_ADDRESS_A));

	b->byte_ns = gpiolcd_adapter_byte_ns(client->adapter);
	b->capacity = max(gpiolcd_adapter_capacity(client->adapter, QUEUE_SIZE), 1U + b->mcp);
	b->light_level = b->light_inverted ? 0 : b->light;
	/* An MCP23008's pins would have to be turned round for each read. */
	b->bus.readable = b->rw && !b->mcp && !device_property_read_bool(dev, "gpiolcd,write-only");

	return &b->bus;
}

struct gpiolcd_bus *gpiolcd_pcf8574_create(struct device *dev)
{
	return create(dev, GPIOLCD_BUS_PCF8574);
}

struct gpiolcd_bus *gpiolcd_mcp23008_create(struct device *dev)
{
	return create(dev, GPIOLCD_BUS_MCP23008);
}
