// SPDX-License-Identifier: GPL-2.0-only
/* A PC's parallel port, which the caller has claimed. RW is held low. */
#include "bus/parport.h"

#define PIN_1		PARPORT_CONTROL_STROBE
#define PIN_14		PARPORT_CONTROL_AUTOFD	/* RW */
#define PIN_16		PARPORT_CONTROL_INIT
#define PIN_17		PARPORT_CONTROL_SELECT	/* the second E */
#define INVERTED	(PIN_1 | PIN_14 | PIN_17)

/* The wirings have the names that LCDproc gave them. */
static const struct gpiolcd_parport_wiring wirings[] = {
	{ .name = "winamp", .enable = PIN_1, .rs = PIN_16 },
	{ .name = "8bit", .enable = PIN_16, .rs = PIN_1 },
};

/**
 * struct parport_bus - state of the port
 * @bus: the common part
 * @port: the port
 * @enable: the pin of each chip's E
 * @rs: the pin of RS
 * @high: the control pins that are high
 */
struct parport_bus {
	struct gpiolcd_bus bus;
	struct parport *port;
	u8 enable[GPIOLCD_MAX_CHIPS];
	u8 rs;
	u8 high;
};

/* Reading the register back completes a write that a PCI card may have posted. */
static void set_pins(struct parport_bus *p, u8 high, enum gpiolcd_phase phase)
{
	gpiolcd_bus_finish_phase(&p->bus);
	parport_write_control(p->port, high ^ INVERTED);
	parport_read_status(p->port);
	gpiolcd_bus_start_phase(&p->bus, phase);
	p->high = high;
}

static int parport_bus_write(struct gpiolcd_bus *bus, unsigned int chip, u16 word, u32 busy_ns)
{
	struct parport_bus *p = container_of(bus, struct parport_bus, bus);
	u8 rs = word & HD44780_DATA ? p->rs : 0;

	if (p->high != rs)
		set_pins(p, rs, GPIOLCD_RS_SETUP);
	parport_write_data(p->port, word);

	gpiolcd_bus_wait(bus, chip);
	set_pins(p, rs | p->enable[chip], GPIOLCD_E_HIGH);
	set_pins(p, rs, GPIOLCD_E_LOW);
	gpiolcd_bus_set_busy(bus, chip, busy_ns);

	return 0;
}

/* A port rests with pins 1, 14 and 16 high, which to the panel is a read in progress. */
static int parport_bus_reset(struct gpiolcd_bus *bus)
{
	struct parport_bus *p = container_of(bus, struct parport_bus, bus);
	u8 high = parport_read_control(p->port) ^ INVERTED;

	set_pins(p, high & (p->rs | PIN_14), GPIOLCD_E_LOW);
	set_pins(p, 0, GPIOLCD_E_LOW);
	parport_data_forward(p->port);
	parport_write_data(p->port, 0);

	return 0;
}

static const struct gpiolcd_bus_ops parport_bus_ops = {
	.reset = parport_bus_reset,
	.write = parport_bus_write,
	.park = parport_bus_reset,
};

/* Returns the wiring of that name, or NULL. */
const struct gpiolcd_parport_wiring *gpiolcd_parport_find_wiring(const char *name)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(wirings); i++)
		if (!strcmp(name, wirings[i].name))
			return &wirings[i];

	return NULL;
}

/* For probe: makes a bus on a @port that is claimed. Returns it, or ERR_PTR(-ENOMEM). */
struct gpiolcd_bus *gpiolcd_parport_create(struct device *dev, struct parport *port,
					   const struct gpiolcd_parport_wiring *wiring)
{
	struct parport_bus *p = devm_kzalloc(dev, sizeof(*p), GFP_KERNEL);

	if (!p)
		return ERR_PTR(-ENOMEM);

	*p = (struct parport_bus) {
		.bus = {
			.ops = &parport_bus_ops,
			.dev = dev,
			.type = GPIOLCD_BUS_PARPORT,
			.is_8bit = true,
		},
		.port = port,
		.enable = { wiring->enable, PIN_17 },
		.rs = wiring->rs,
	};

	return &p->bus;
}
