// SPDX-License-Identifier: GPL-2.0-only
/* Finds the display's chip on the I2C bus, in ways that change none of an expander's pins. */
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "setup/setup.h"

/* Three pins choose among eight addresses. Those of the PCF8574A start elsewhere. */
#define ADDRESSES		8
#define FIRST_ADDRESS		0x20
#define FIRST_PCF8574A		0x38
/* Displays that speak I2C themselves are here, and a read can hang one until its power is cut. */
#define FIRST_UNREADABLE	0x3a
#define LAST_UNREADABLE		0x3e

#define BUS_POLLS		20
#define POLL_SECONDS		0.1

enum probe_result { NO_ANSWER, ANSWERS, CANNOT_PROBE };

struct scan {
	u8 found[2 * ADDRESSES];	/* the factory's addresses first */
	unsigned int count;
	const char *holder;		/* a sentence about a chip that a driver has, or NULL */
	bool incomplete;		/* the adapter cannot look at the unreadable addresses */
};

static int open_adapter(struct setup *setup)
{
	const char *adapter = setup->backend->find_adapter(setup);

	return adapter ? open(format("/dev/%s", adapter), O_RDWR | O_CLOEXEC) : -1;
}

/* Switches the bus on if need be, except in a dry run. Returns -1 if it cannot be opened. */
static int open_bus(struct setup *setup)
{
	int fd = open_adapter(setup);

	if (fd >= 0 || setup->dry_run || !setup->backend->enable_bus(setup))
		return fd;

	/* udev may have a driver to load. */
	for (int poll = 0; poll < BUS_POLLS; poll++) {
		fd = open_adapter(setup);
		if (fd >= 0)
			break;
		sleep_for(POLL_SECONDS);
	}

	return fd;
}

/* Returns a sentence that names the driver of the chip at @address, or NULL if it has none. */
const char *scan_find_holder(struct setup *setup, long address)
{
	const char *adapter = setup->backend->find_adapter(setup), *driver;

	if (!adapter)
		return NULL;

	driver = link_name(format(I2C_DEVICES "/%s/driver", bus_client(adapter, address)));

	return driver ? format("The driver %s has the chip at 0x%02lx.", driver, address) : NULL;
}

static enum probe_result transfer(int fd, u8 address, u8 direction, u32 size)
{
	union i2c_smbus_data data;
	struct i2c_smbus_ioctl_data request = {
		.read_write = direction,
		.size = size,
		.data = &data,
	};

	if (ioctl(fd, I2C_SLAVE, address) || ioctl(fd, I2C_SMBUS, &request))
		return NO_ANSWER;

	return ANSWERS;
}

/* For a chip that must not be read. */
static enum probe_result probe_with_empty_write(struct setup *setup, int fd, u8 address)
{
	unsigned long functions = 0;

	ioctl(fd, I2C_FUNCS, &functions);
	if (!(functions & I2C_FUNC_SMBUS_QUICK) ||
	    !bus_sends_empty_writes(setup->backend->find_adapter(setup)))
		return CANNOT_PROBE;

	return transfer(fd, address, I2C_SMBUS_WRITE, I2C_SMBUS_QUICK);
}

static enum probe_result probe(struct setup *setup, int fd, u8 address)
{
	if (address >= FIRST_UNREADABLE && address <= LAST_UNREADABLE)
		return probe_with_empty_write(setup, fd, address);

	return transfer(fd, address, I2C_SMBUS_READ, I2C_SMBUS_BYTE);
}

/* Returns whether a saved display's chip answers. A bus that is off is not switched on. */
bool scan_finds_chip(const struct setup *setup, const struct description *display)
{
	struct setup other = { .backend = setup->backend, .display = *display };
	struct fault ignored;
	bool answers;
	int fd;

	if (!description_on_i2c(display) ||
	    (display->for_attach && !bus_find(description_text(display, PARAM_BUS), &ignored)))
		return false;

	fd = open_adapter(&other);
	answers = fd >= 0 && probe(&other, fd, description_address(display)) == ANSWERS;
	close(fd);

	return answers;
}

/* Whether boards of this kind are sold with the address. */
static bool is_factory_address(const struct description *display, u8 address)
{
	if (display->kind == KIND_I2C)
		return address == 0x27 || address == 0x3f;

	return address == 0x20;
}

static void scan_address(struct setup *setup, struct scan *scan, int fd, u8 address)
{
	const struct known_display *other = known_at(setup, address);
	const char *holder = scan_find_holder(setup, address);
	enum probe_result result;

	if (other)
		holder = format("The saved display lcd%ld is at 0x%02x.", other->number, address);
	if (other || (holder && !setup->backend->replaces(setup, address))) {
		if (!scan->holder)
			scan->holder = holder;
		return;
	}

	result = holder ? ANSWERS : probe(setup, fd, address);
	if (result == ANSWERS)
		scan->found[scan->count++] = address;
	else if (result == CANNOT_PROBE)
		scan->incomplete = true;
}

/* Looks either at the factory's addresses, or at all the others. */
static void scan_addresses(struct setup *setup, struct scan *scan, int fd, bool factory)
{
	unsigned int count = setup->display.kind == KIND_I2C ? 2 * ADDRESSES : ADDRESSES;

	for (unsigned int i = 0; i < count; i++) {
		u8 address = (i < ADDRESSES ? FIRST_ADDRESS : FIRST_PCF8574A) + i % ADDRESSES;

		if (is_factory_address(&setup->display, address) == factory)
			scan_address(setup, scan, fd, address);
	}
}

static struct scan scan_bus(struct setup *setup)
{
	int fd = open_bus(setup);
	struct scan scan = {};

	if (fd >= 0) {
		scan_addresses(setup, &scan, fd, true);
		scan_addresses(setup, &scan, fd, false);
		close(fd);
	}

	return scan;
}

/* Asks whether a chip is the display's. Unattended, only a lone chip at a factory address is. */
static bool confirm_display_address(struct setup *setup, const struct scan *scan, u8 address)
{
	bool is_alone = scan->count == 1 && !(scan->holder && setup->bound_displays);

	if (!setup->unattended)
		return ask_yes_or_no(setup, format("There is a chip at 0x%02x. %s %s", address,
						   "Writing to it could switch relays, if it has any.",
						   "Is it the display's?"));

	if (setup->backend->replaces(setup, address) ||
	    (is_alone && is_factory_address(&setup->display, address)))
		return true;

	warning("there is a chip at 0x%02x", address);

	return false;
}

/* Whether config.txt already says that the chip at 0x3e is a backpack. */
static bool is_known_backpack(struct setup *setup)
{
	const struct description *old = existing_replaced(setup, 0);

	return old && old->kind == KIND_I2C && setup->backend->replaces(setup, OWN_PORT_ADDRESS);
}

/* A backpack's driver reads, which could hang a display that speaks I2C itself. */
static void ask_kind_at_own_port(struct setup *setup)
{
	const char *fact = "A lone chip at 0x3e is usually a display that speaks I2C itself.";
	struct description *display = &setup->display, given = *display;
	const char *kind;

	if (setup->unattended)
		setup_stop(setup, EXIT_DISPLAY,
			   "%s Say grove, waveshare or st7032; or for a backpack, addr=0x3e.",
			   fact);

	printf("%s\nIt may also be a relay board, which must not be written to.\n", fact);
	kind = ask(setup, "Is it grove, waveshare or st7032, or a backpack (i2c)?", NULL);
	if (!kind)
		setup_stop(setup, EXIT_DISPLAY, "nothing was written to any chip.");

	*display = (struct description) { .for_attach = given.for_attach };
	setup_require(setup, description_parse_kind(display, kind, &setup->fault));
	if (!description_kind(display)->own_port && display->kind != KIND_I2C)
		usage_error("that is not at 0x3e. Nothing was changed.");

	for (unsigned int i = 0; i < given.count; i++) {
		const char *word = given.settings[given.order[i]].word;

		if (!description_parse_word(display, word, &setup->fault))
			usage_error("%s does not take %s", description_kind(display)->name, word);
	}
	description_set_number(display, PARAM_ADDR, OWN_PORT_ADDRESS);
	setup_require(setup, description_check(display, &setup->fault));
}

/* Sets the display's address, or stops. Only a dry run goes on without one. */
void scan_find_address(struct setup *setup)
{
	struct scan scan = scan_bus(setup);

	if (scan.count == 1 && scan.found[0] == OWN_PORT_ADDRESS &&
	    !(setup->unattended && is_known_backpack(setup))) {
		ask_kind_at_own_port(setup);
		return;
	}

	for (unsigned int i = 0; i < scan.count; i++) {
		if (confirm_display_address(setup, &scan, scan.found[i])) {
			description_set_number(&setup->display, PARAM_ADDR, scan.found[i]);
			return;
		}
	}

	if (scan.incomplete)
		warning("this adapter cannot look at 0x%02x to 0x%02x safely; for those, give addr=.",
			FIRST_UNREADABLE, LAST_UNREADABLE);
	if (scan.holder)
		warning("%s", scan.holder);

	if (scan.count || (scan.holder && !setup->dry_run))
		setup_stop(setup, EXIT_DISPLAY,
			   "nothing was written to any chip. Name the display's with addr=.");
	if (!setup->dry_run)
		setup_stop(setup, EXIT_DISPLAY, "nothing answers on the I2C bus. %s",
			   "Check the four wires and that the bus is on, or give addr=0x27.");
	warning("no chip was found; this is for the overlay's usual address.");
}

static bool confirm_backlight_chip(struct setup *setup, int fd, const struct backlight_chip *chip)
{
	const char *holder = scan_find_holder(setup, chip->address);
	enum probe_result result = NO_ANSWER;

	if (!holder)
		result = probe_with_empty_write(setup, fd, chip->address);
	else if (strstr(holder, "gpiolcd-leds") || strstr(holder, "pca963x"))
		result = ANSWERS;

	if (result == CANNOT_PROBE)
		warning("this adapter cannot look for a backlight; if there is one at 0x%02x, give %s.",
			chip->address, parameter_specs[chip->parameter].name);
	if (result != ANSWERS)
		return false;

	return ask_yes_or_no(setup, format("There is a chip at 0x%02x. %s", chip->address,
					   "Is it the backlight's, and no sensor?"));
}

/* Finds out which chip the backlight has, unless the description says. */
void scan_find_backlight(struct setup *setup)
{
	struct description *display = &setup->display;
	const struct backlight_chip *chip;
	int fd;

	for (chip = backlight_chips; chip->kind; chip++)
		if (display->settings[chip->parameter].named)
			return;

	fd = open_bus(setup);
	if (fd < 0)
		return;

	for (chip = backlight_chips; chip->kind; chip++)
		if (chip->kind == display->kind && confirm_backlight_chip(setup, fd, chip))
			break;
	close(fd);
	if (!chip->kind)
		return;

	description_set_flag(display, chip->parameter);
	if (chip->parameter == PARAM_SN3193 && !description_has(display, PARAM_BOARD))
		warning("for its full brightness, give board=waveshare or board=dfrobot.");
}
