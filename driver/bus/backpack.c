// SPDX-License-Identifier: GPL-2.0-only
/*
 * An I2C backpack. A PCF8574 latches each byte of a write in turn, and mcp.c makes an MCP23008 or
 * MCP23017 do the same. So edges are queued as states of the pins, and short waits are states that
 * change nothing.
 */
#include <linux/i2c.h>
#include <linux/property.h>

#include "bus/adapter.h"
#include "bus/mcp.h"

/* Fits an SMBus block, and holds a 100 kHz bus for no more than 3 ms. */
#define TRANSFER_SIZE	32
/* A wait longer than this many states is slept, with the bus free. */
#define MAX_PADDING	12

/* Enough for a panel at 125 kHz, and within the 90 us that one byte takes at 100 kHz. */
#define SHORT_WAIT_US	85

/* Its checks take more transfers, and would otherwise use over 2 % of a 100 kHz bus. */
#define MCP23017_REPAIR_MS 4000

#define PROBE_ATTEMPTS	3
#define PCF8574_ADDRESS	0x27
#define PCF8574A_ADDRESS 0x3f
#define MCP_ADDRESS	0x20

static const struct gpiolcd_pin_defaults pcf8574_pins = {
	.count = 8, .data = { 4, 5, 6, 7 }, .enable = 2, .rs = 0, .rw = 1, .light = 3,
};

/* Adafruit's backpack has no RW. */
static const struct gpiolcd_pin_defaults mcp23008_pins = {
	.count = 8, .data = { 3, 4, 5, 6 }, .enable = 2, .rs = 1, .rw = GPIOLCD_NO_PIN, .light = 7,
};

static const struct gpiolcd_pin_defaults mcp23017_pins = {
	.count = 16, .data = { 3, 4, 5, 6 }, .enable = 2, .rs = 1, .rw = GPIOLCD_NO_PIN,
	.light = GPIOLCD_NO_PIN,
};

static const struct gpiolcd_pin_defaults plate_pins = {
	.count = 16, .data = { 12, 11, 10, 9 }, .enable = 13, .rs = 15, .rw = 14,
	.light = GPIOLCD_NO_PIN,
};

/**
 * struct backpack - the pins and the queue
 * @bus: the common part
 * @client: the expander
 * @pins: its wiring
 * @mcp: the registers of an MCP23008 or MCP23017. For a PCF8574, it has no ports.
 * @is_checked: the MCP was seen to have its settings since the last flush
 * @light_level: the backlight's pin or 0, to go in every state
 * @port: the last state that was queued, without @light_level
 * @queue: states not yet sent
 * @queued: how many
 * @capacity: how many one transfer can carry
 * @byte_ns: the minimum time that a byte takes on the wire
 * @state_ns: the same for a state
 * @busy_left_ns: how long after the queue's last state each chip is still busy
 */
struct backpack {
	struct gpiolcd_bus bus;
	struct i2c_client *client;
	struct gpiolcd_pins pins;
	struct gpiolcd_mcp mcp;
	bool is_checked;
	u16 light_level;
	u16 port;
	u16 queue[GPIOLCD_MCP_MAX_TRANSFER];
	unsigned int queued;
	unsigned int capacity;
	u32 byte_ns;
	u32 state_ns;
	u32 busy_left_ns[GPIOLCD_MAX_CHIPS];
};

static struct backpack *to_backpack(struct gpiolcd_bus *bus)
{
	return container_of(bus, struct backpack, bus);
}

/*
 * An MCP23017 may have a relay on a spare pin, which a long write could switch after a reset of the
 * chip. So it is checked before each of those. Two states reach no register that drives a pin.
 */
static int send_to_mcp(struct backpack *b, unsigned int count)
{
	bool check = !b->is_checked || (b->mcp.ports > 1 && (count > 2 || b->mcp.paired));

	b->is_checked = true;

	return gpiolcd_mcp_send(&b->mcp, b->queue, count, check);
}

static int send_queue(struct backpack *b)
{
	unsigned int count = b->queued;
	u8 bytes[TRANSFER_SIZE];

	b->queued = 0;
	if (!count)
		return 0;
	if (b->mcp.ports)
		return send_to_mcp(b, count);

	for (unsigned int i = 0; i < count; i++)
		bytes[i] = b->queue[i];

	return gpiolcd_adapter_send(b->client, bytes, count);
}

static int queue_state(struct backpack *b, u16 port)
{
	/* The first state of a transfer comes after the address. */
	u32 passed = b->state_ns + (b->queued ? 0 : b->byte_ns);

	for (unsigned int chip = 0; chip < b->bus.chips; chip++)
		b->busy_left_ns[chip] -= min(b->busy_left_ns[chip], passed);
	b->port = port;
	b->queue[b->queued++] = port | b->light_level;

	return b->queued == b->capacity ? send_queue(b) : 0;
}

/* Queues a state as often as it takes to fill a phase. At the default timing, that is once. */
static int queue_phase(struct backpack *b, u16 port, enum gpiolcd_phase phase)
{
	int ret = 0;

	for (u32 ns = 0; ns < gpiolcd_bus_phase_ns(&b->bus, phase) && !ret; ns += b->state_ns)
		ret = queue_state(b, port);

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
	b->is_checked = false;

	return ret;
}

/* Queue whatever has to come before the state that raises E. */
static int prepare_pulse(struct backpack *b, unsigned int chip, u16 port)
{
	int ret = 0;

	if ((port ^ b->port) & (b->pins.rs | b->pins.rw))
		ret = queue_phase(b, port, GPIOLCD_RS_SETUP);
	if (!ret && b->busy_left_ns[chip] > MAX_PADDING * b->state_ns)
		ret = backpack_flush(&b->bus);
	while (!ret && b->busy_left_ns[chip] > b->state_ns)
		ret = queue_state(b, port);
	gpiolcd_bus_wait(&b->bus, chip);

	return ret;
}

static int pulse(struct backpack *b, unsigned int chip, u16 port)
{
	int ret;

	ret = queue_phase(b, port | b->pins.enable[chip], GPIOLCD_E_HIGH);
	if (ret)
		return ret;

	return queue_phase(b, port, GPIOLCD_E_LOW);
}

static int backpack_write(struct gpiolcd_bus *bus, unsigned int chip, u16 word, u32 busy_ns)
{
	struct backpack *b = to_backpack(bus);
	u16 rs = word & HD44780_DATA ? b->pins.rs : 0;
	u16 high = rs | gpiolcd_pins_of_nibble(&b->pins, word >> 4);
	int ret;

	ret = prepare_pulse(b, chip, high);
	if (!ret)
		ret = pulse(b, chip, high);
	if (!ret && !(word & HD44780_ONE_PULSE))
		ret = pulse(b, chip, rs | gpiolcd_pins_of_nibble(&b->pins, word));
	b->busy_left_ns[chip] = busy_ns;

	return ret;
}

/* Returns DB4 to DB7 in the low bits, or an errno. */
static int read_nibble(struct backpack *b, unsigned int chip, u16 port)
{
	int ret, pins, nibble = 0;

	ret = queue_phase(b, port | b->pins.enable[chip], GPIOLCD_E_HIGH);
	if (ret)
		return ret;

	ret = send_queue(b);
	if (ret)
		return ret;

	pins = b->mcp.ports ? gpiolcd_mcp_read(&b->mcp, gpiolcd_pins_of_nibble(&b->pins, 0xf)) :
			      gpiolcd_adapter_receive(b->client);
	if (pins < 0)
		return pins;

	ret = queue_phase(b, port, GPIOLCD_E_LOW);
	if (ret)
		return ret;

	for (unsigned int i = 0; i < ARRAY_SIZE(b->pins.data); i++)
		if (pins & b->pins.data[i])
			nibble |= BIT(i);

	return nibble;
}

/* A PCF8574 only pulls a high pin up, so the panel can drive it. An MCP23017 needs inputs. */
static int set_data_inputs(struct backpack *b, bool on)
{
	int ret;

	if (!b->mcp.ports)
		return 0;

	ret = send_queue(b);
	if (ret)
		return ret;

	b->is_checked = true;

	return gpiolcd_mcp_set(&b->mcp, GPIOLCD_MCP_INPUTS, gpiolcd_pins_of_nibble(&b->pins, 0xf),
			       on);
}

static int backpack_read(struct gpiolcd_bus *bus, unsigned int chip, enum gpiolcd_read what)
{
	struct backpack *b = to_backpack(bus);
	u16 rs = what == GPIOLCD_READ_DATA ? b->pins.rs : 0;
	u16 port = gpiolcd_pins_of_nibble(&b->pins, 0xf) | b->pins.rw | rs;
	int ret, high, low;

	ret = set_data_inputs(b, true);
	if (!ret)
		ret = prepare_pulse(b, chip, port);
	if (ret)
		return ret;

	high = read_nibble(b, chip, port);
	if (high < 0)
		return high;

	low = read_nibble(b, chip, port);
	if (low < 0)
		return low;

	ret = set_data_inputs(b, false);
	if (!ret)
		ret = backpack_flush(bus);
	if (ret)
		return ret;

	return high << 4 | low;
}

/*
 * At power-on every pin is high, which is a read in progress, and a refused
 * transfer can leave E high too. E has to fall before anything else moves.
 */
static int lower_pcf8574_enable(struct backpack *b)
{
	const struct gpiolcd_pins *pins = &b->pins;
	int port = gpiolcd_adapter_receive(b->client);

	if (port < 0)
		return port;
	if (port & pins->rw)
		port |= gpiolcd_pins_of_nibble(pins, 0xf);

	return queue_state(b, port & ~(pins->enable[0] | pins->enable[1] | pins->light));
}

static int backpack_reset(struct gpiolcd_bus *bus)
{
	struct backpack *b = to_backpack(bus);
	int ret;

	b->queued = 0;
	ret = b->mcp.ports ? gpiolcd_mcp_reset(&b->mcp, b->light_level) : lower_pcf8574_enable(b);
	b->is_checked = !ret;
	if (ret)
		return ret;

	ret = queue_state(b, 0);
	if (ret)
		return ret;

	return backpack_flush(bus);
}

static int backpack_backlight(struct gpiolcd_bus *bus, bool on)
{
	struct backpack *b = to_backpack(bus);
	int ret;

	b->light_level = gpiolcd_pins_of_light(&b->pins, on);
	ret = queue_state(b, b->port);
	if (ret)
		return ret;

	return send_queue(b);
}

static const struct gpiolcd_bus_ops backpack_ops = {
	.reset = backpack_reset,
	.write = backpack_write,
	.read = backpack_read,
	.flush = backpack_flush,
	.backlight = backpack_backlight,
	.park = backpack_reset,
};

static const struct gpiolcd_bus_ops unlit_backpack_ops = {
	.reset = backpack_reset,
	.write = backpack_write,
	.read = backpack_read,
	.flush = backpack_flush,
	.park = backpack_reset,
};

static bool expander_answers(struct backpack *b)
{
	for (int attempt = 0; attempt < PROBE_ATTEMPTS; attempt++) {
		int ret = b->mcp.ports ? gpiolcd_adapter_read_register(b->client, 0) :
					 gpiolcd_adapter_receive(b->client);

		if (ret >= 0 || gpiolcd_bus_is_stuck(ret))
			return ret >= 0;
	}

	return false;
}

static int report_no_answer(const struct backpack *b)
{
	unsigned int address = b->client->addr;

	if (b->mcp.ports)
		return dev_err_probe(b->bus.dev, -ENXIO,
				     "no answer at 0x%02x; the usual address is 0x%02x\n", address,
				     MCP_ADDRESS);

	return dev_err_probe(b->bus.dev, -ENXIO,
			     "no answer at 0x%02x; the other usual address is 0x%02x\n", address,
			     address > PCF8574_ADDRESS ? PCF8574_ADDRESS : PCF8574A_ADDRESS);
}

/* An MCP's transfer starts with a register. An MCP23017's is long, as each needs a check too. */
static int fit_to_adapter(struct backpack *b)
{
	struct i2c_adapter *adapter = b->client->adapter;
	unsigned int head = !!b->mcp.ports, width = 1 + b->mcp.paired;
	u32 needed = head ? I2C_FUNC_SMBUS_BYTE_DATA : I2C_FUNC_SMBUS_BYTE;
	unsigned int size = TRANSFER_SIZE;

	if (b->mcp.ports > 1 && i2c_check_functionality(adapter, I2C_FUNC_I2C))
		size = GPIOLCD_MCP_MAX_TRANSFER;
	size = max(gpiolcd_adapter_capacity(adapter, size), 1 + head);

	b->capacity = (size - head) / width;
	b->byte_ns = gpiolcd_adapter_byte_ns(b->client);
	b->state_ns = width * b->byte_ns;
	if (!b->capacity || !i2c_check_functionality(adapter, needed))
		return dev_err_probe(b->bus.dev, -EOPNOTSUPP,
				     "the adapter cannot make the transfers that this chip needs\n");

	return 0;
}

static struct gpiolcd_bus *backpack_create(struct device *dev, enum gpiolcd_bus_type type,
					   const struct gpiolcd_pin_defaults *defaults)
{
	struct backpack *b = devm_kzalloc(dev, sizeof(*b), GFP_KERNEL);
	int ret;

	if (!b)
		return ERR_PTR(-ENOMEM);

	b->client = to_i2c_client(dev);
	b->bus = (struct gpiolcd_bus) {
		.dev = dev, .type = type, .slow = true, .short_wait_us = SHORT_WAIT_US,
		.repair_interval_ms = type == GPIOLCD_BUS_MCP23017 ? MCP23017_REPAIR_MS : 0,
	};
	ret = gpiolcd_pins_read(&b->pins, &b->bus, defaults);
	if (ret)
		return ERR_PTR(ret);

	b->bus.ops = b->pins.light ? &backpack_ops : &unlit_backpack_ops;
	b->bus.readable = b->pins.rw && type != GPIOLCD_BUS_MCP23008 &&
			  !device_property_read_bool(dev, "gpiolcd,write-only");
	b->light_level = gpiolcd_pins_of_light(&b->pins, true);
	if (type != GPIOLCD_BUS_PCF8574)
		gpiolcd_mcp_init(&b->mcp, b->client, &b->pins, defaults->count / BITS_PER_BYTE);

	ret = fit_to_adapter(b);
	if (ret)
		return ERR_PTR(ret);

	/* A backpack on a switched supply has no power yet; the panel reports it later. */
	if (!device_property_present(dev, "vcc-supply") && !expander_answers(b))
		return ERR_PTR(report_no_answer(b));

	ret = b->mcp.ports > 1 ? gpiolcd_mcp_add_gpio_chip(&b->mcp) : 0;

	return ret ? ERR_PTR(ret) : &b->bus;
}

/* For probe: makes a bus through a PCF8574. Returns it, or an ERR_PTR() with the cause logged. */
struct gpiolcd_bus *gpiolcd_pcf8574_create(struct device *dev)
{
	return backpack_create(dev, GPIOLCD_BUS_PCF8574, &pcf8574_pins);
}

/* The same through an MCP23008. */
struct gpiolcd_bus *gpiolcd_mcp23008_create(struct device *dev)
{
	return backpack_create(dev, GPIOLCD_BUS_MCP23008, &mcp23008_pins);
}

/* The same through an MCP23017, whose spare pins become a GPIO chip. */
struct gpiolcd_bus *gpiolcd_mcp23017_create(struct device *dev)
{
	return backpack_create(dev, GPIOLCD_BUS_MCP23017, &mcp23017_pins);
}

/* The same with the wiring of Adafruit's plate. */
struct gpiolcd_bus *gpiolcd_plate_create(struct device *dev)
{
	return backpack_create(dev, GPIOLCD_BUS_MCP23017, &plate_pins);
}
