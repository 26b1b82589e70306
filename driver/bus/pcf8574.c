// SPDX-License-Identifier: GPL-2.0-only
/*
 * An I2C backpack. The PCF8574 latches each byte of a write in turn, so edges
 * are queued as bytes, and short waits are bytes that change nothing.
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

/**
 * struct backpack - the pins, each as a mask, and the queue
 * @bus: the common part
 * @client: the PCF8574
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

static int send_queue(struct backpack *b)
{
	unsigned int count = b->queued;

	b->queued = 0;

	return count ? gpiolcd_adapter_send(b->client, b->queue, count) : 0;
}

static int queue(struct backpack *b, u8 port)
{
	/* The first byte of a transfer comes after the address. */
	u32 passed = b->queued ? b->byte_ns : 2 * b->byte_ns;

	for (unsigned int chip = 0; chip < b->bus.chips; chip++)
		b->owed_ns[chip] -= min(b->owed_ns[chip], passed);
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
		      i2c_smbus_read_byte(b->client);
		if (ret < 0)
			break;
		for (int i = ARRAY_SIZE(b->data) - 1; i >= 0; i--)
			byte = byte << 1 | (ret & b->data[i] ? 1 : 0);
		ret = queue_phase(b, port, GPIOLCD_E_LOW);
	}

	return ret ?: backpack_flush(bus) ?: byte;
}

/*
 * At power-on every pin is high, which is a read in progress, and a refused
 * transfer can leave E high too. E has to fall before anything else moves.
 */
static int backpack_reset(struct gpiolcd_bus *bus)
{
	struct backpack *b = to_backpack(bus);
	int port = i2c_smbus_read_byte(b->client);

	if (port < 0)
		return port;
	if (port & b->rw)
		port |= nibble_to_pins(b, 0xf);
	port &= ~(b->enable[0] | b->enable[1] | b->light);
	b->queued = 0;

	return queue(b, port) ?: queue(b, 0) ?: backpack_flush(bus);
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
		    unsigned int count, u8 *taken)
{
	struct device *dev = b->bus.dev;
	u32 pins[] = { usual, usual + 1, usual + 2, usual + 3 };

	if (device_property_present(dev, name) &&
	    (device_property_count_u32(dev, name) != count ||
	     device_property_read_u32_array(dev, name, pins, count)))
		return dev_err_probe(dev, -EINVAL, "%s has the wrong number of pins\n", name);

	for (unsigned int i = 0; i < count; i++) {
		if (pins[i] >= PINS || *taken & BIT(pins[i]))
			return dev_err_probe(dev, -EINVAL, "%s: pin %u is not free, or not 0 to 7\n",
					     name, pins[i]);
		masks[i] = BIT(pins[i]);
		*taken |= masks[i];
	}

	return 0;
}

/* Eight pins have room for a second E only in the place of RW. */
static int get_pin_map(struct backpack *b)
{
	struct device *dev = b->bus.dev;
	u8 taken = 0;
	int ret;

	b->bus.chips = device_property_count_u32(dev, "gpiolcd,enable-pins") == 2 ? 2 : 1;
	b->light_inverted = device_property_read_bool(dev, "gpiolcd,backlight-active-low");

	ret = get_pins(b, "gpiolcd,data-pins", 4, b->data, ARRAY_SIZE(b->data), &taken) ?:
	      get_pins(b, "gpiolcd,enable-pins", 2, b->enable, b->bus.chips, &taken);
	if (ret)
		return ret;
	ret = get_pins(b, "gpiolcd,rs-pin", 0, &b->rs, 1, &taken) ?:
	      get_pins(b, "gpiolcd,backlight-pin", 3, &b->light, 1, &taken);
	if (ret || b->bus.chips > 1)
		return ret;

	return get_pins(b, "gpiolcd,rw-pin", 1, &b->rw, 1, &taken);
}

static bool answers(struct i2c_client *client)
{
	for (int attempt = 0; attempt < PROBE_ATTEMPTS; attempt++) {
		int ret = i2c_smbus_read_byte(client);

		if (ret >= 0 || gpiolcd_bus_stuck(ret))
			return ret >= 0;
	}

	return false;
}

struct gpiolcd_bus *gpiolcd_pcf8574_create(struct device *dev)
{
	struct backpack *b = devm_kzalloc(dev, sizeof(*b), GFP_KERNEL);
	struct i2c_client *client = to_i2c_client(dev);
	int ret;

	if (!b)
		return ERR_PTR(-ENOMEM);

	b->client = client;
	b->bus = (struct gpiolcd_bus) {
		.ops = &backpack_ops, .dev = dev, .type = GPIOLCD_BUS_PCF8574, .slow = true,
	};
	ret = get_pin_map(b);
	if (ret)
		return ERR_PTR(ret);

	if (!i2c_check_functionality(client->adapter, I2C_FUNC_SMBUS_BYTE))
		return ERR_PTR(dev_err_probe(dev, -EOPNOTSUPP,
					     "the adapter cannot send and receive single bytes\n"));

	/* A backpack on a switched supply has no power yet; the panel reports it later. */
	if (!device_property_present(dev, "vcc-supply") && !answers(client))
		return ERR_PTR(dev_err_probe(dev, -ENXIO,
					     "no answer at 0x%02x; the other usual address is 0x%02x\n",
					     client->addr, client->addr > USUAL_ADDRESS ?
					     USUAL_ADDRESS : USUAL_ADDRESS_A));

	b->byte_ns = gpiolcd_adapter_byte_ns(client->adapter);
	b->capacity = gpiolcd_adapter_capacity(client->adapter, QUEUE_SIZE);
	b->light_level = b->light_inverted ? 0 : b->light;
	b->bus.readable = b->rw && !device_property_read_bool(dev, "gpiolcd,write-only");

	return &b->bus;
}
