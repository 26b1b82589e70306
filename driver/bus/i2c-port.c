// SPDX-License-Identifier: GPL-2.0-only
/*
 * Controllers with an I2C port of their own. A transfer is a control byte, which
 * holds RS, and then whole bytes. Nothing is ever read: that can hang a module
 * until its power is cut.
 */
#include <linux/property.h>

#include "bus/adapter.h"
#include "bus/bus.h"

#define CONTROL_INSTRUCTION	0x00
#define CONTROL_DATA		0x40
#define MAX_RUN			8	/* as a vendor sends them; 40 is reported to fail */
/* The address, the control byte and the payload pass before the chip has anything new. */
#define LEAD_BYTES		3
#define PROBE_ATTEMPTS		3

#define WEAK_ACK	"; some of these chips have too weak an ACK for a Raspberry Pi's pull-ups"

/**
 * struct i2c_port - the transfer that is being put together
 * @bus: the common part
 * @client: the controller
 * @queue: a control byte and its payload
 * @queued: how many bytes in all
 * @capacity: how many one transfer can carry
 * @byte_ns: the minimum time that a byte takes on the wire
 * @busy_ns: how long the last byte in @queue keeps the chip busy
 */
struct i2c_port {
	struct gpiolcd_bus bus;
	struct i2c_client *client;
	u8 queue[1 + MAX_RUN];
	unsigned int queued;
	unsigned int capacity;
	u32 byte_ns;
	u32 busy_ns;
};

static struct i2c_port *to_port(struct gpiolcd_bus *bus)
{
	return container_of(bus, struct i2c_port, bus);
}

static int i2c_port_flush(struct gpiolcd_bus *bus)
{
	struct i2c_port *port = to_port(bus);
	u32 lead_ns = LEAD_BYTES * port->byte_ns;
	int ret;

	if (!port->queued)
		return 0;

	gpiolcd_bus_wait(bus, 0);
	ret = gpiolcd_adapter_send(port->client, port->queue, port->queued);
	port->queued = 0;
	if (port->busy_ns > lead_ns)
		gpiolcd_bus_set_busy(bus, 0, port->busy_ns - lead_ns);

	return ret;
}

/* Data goes in runs, if the bus is slow enough for the chip to keep up. */
static int i2c_port_write(struct gpiolcd_bus *bus, unsigned int chip, u16 word, u32 busy_ns)
{
	struct i2c_port *port = to_port(bus);
	bool data = word & HD44780_DATA;
	int ret = data ? 0 : i2c_port_flush(bus);

	if (ret)
		return ret;

	if (!port->queued)
		port->queue[port->queued++] = data ? CONTROL_DATA : CONTROL_INSTRUCTION;
	port->queue[port->queued++] = word;
	port->busy_ns = busy_ns;

	if (data && busy_ns <= port->byte_ns && port->queued < port->capacity)
		return 0;

	return i2c_port_flush(bus);
}

static int i2c_port_reset(struct gpiolcd_bus *bus)
{
	to_port(bus)->queued = 0;

	return 0;
}

static const struct gpiolcd_bus_ops i2c_port_ops = {
	.reset = i2c_port_reset,
	.write = i2c_port_write,
	.flush = i2c_port_flush,
	.park = i2c_port_reset,
};

/* A control byte without a payload does nothing, so it is safe to probe with. */
static bool controller_answers(struct i2c_client *client)
{
	static const u8 control = CONTROL_INSTRUCTION;

	for (int attempt = 0; attempt < PROBE_ATTEMPTS; attempt++) {
		int ret = gpiolcd_adapter_send(client, &control, 1);

		if (!ret || gpiolcd_bus_is_stuck(ret))
			return !ret;
	}

	return false;
}

static struct gpiolcd_bus *i2c_port_create(struct device *dev, const char *controller)
{
	struct i2c_port *port = devm_kzalloc(dev, sizeof(*port), GFP_KERNEL);
	struct i2c_client *client = to_i2c_client(dev);
	int ret;

	if (!port)
		return ERR_PTR(-ENOMEM);

	port->client = client;
	port->byte_ns = gpiolcd_adapter_byte_ns(client);
	port->capacity = gpiolcd_adapter_capacity(client->adapter, sizeof(port->queue));
	port->bus = (struct gpiolcd_bus) {
		.ops = &i2c_port_ops,
		.dev = dev,
		.type = GPIOLCD_BUS_I2C,
		.chips = 1,
		.is_8bit = true,
		.controller = controller, .advice = WEAK_ACK,
	};

	if (port->capacity < 2 &&
	    !i2c_check_functionality(client->adapter, I2C_FUNC_SMBUS_WRITE_BYTE_DATA))
		return ERR_PTR(dev_err_probe(dev, -EOPNOTSUPP,
					     "the adapter cannot send two bytes together\n"));
	if (!device_property_present(dev, "vcc-supply") && !controller_answers(client))
		return ERR_PTR(dev_err_probe(dev, -ENXIO, "no answer at 0x%02x" WEAK_ACK "\n",
					     client->addr));

	ret = gpiolcd_bus_get_backlight(&port->bus);
	if (ret)
		return ERR_PTR(ret);

	return &port->bus;
}

/* For probe: makes a bus to an AiP31068. Returns it, or an ERR_PTR() with the cause logged. */
struct gpiolcd_bus *gpiolcd_aip31068_create(struct device *dev)
{
	return i2c_port_create(dev, "aip31068");
}

/* The same to an ST7032. */
struct gpiolcd_bus *gpiolcd_st7032_create(struct device *dev)
{
	return i2c_port_create(dev, "st7032");
}
