// SPDX-License-Identifier: GPL-2.0-only
/* Finds the display's chip on the I2C bus, in ways that change none of an expander's pins. */
#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "attach/attach.h"

#define FIRST_ADDRESS	0x20
#define FIRST_ADDRESS_A	0x38	/* of the PCF8574A */
#define ADDRESSES	8
/* Displays that speak I2C themselves are here, and a read can hang one until its power is cut. */
#define FIRST_TOUCHY	0x3a
#define LAST_TOUCHY	0x3e
#define WAITS		20

struct scan {
	u8 found[MOST_CHIPS];	/* the usual addresses first */
	unsigned int count;
	const char *held;	/* a sentence about a chip that a driver has, or NULL */
	bool left_out;		/* the adapter cannot look at the touchy addresses */
};

/* Without i2c_arm in the tree, the firmware takes i2c0. */
const char *scan_bus_path(const struct plan *plan)
{
	return plan_value(plan, "i2c-path") ?: board_label_path("i2c_arm") ?:
	       board_label_path("i2c0") ?: "";
}

static const char *find_adapter(const struct plan *plan)
{
	if (plan->attached)
		return bus_require(plan_text(plan, "bus"));

	return board_find_device("/sys/bus/i2c/devices/i2c-*", scan_bus_path(plan));
}

static int open_adapter(const struct plan *plan)
{
	const char *name = find_adapter(plan);

	return name ? open(format("/dev/%s", name), O_RDWR | O_CLOEXEC) : -1;
}

/* With @may_change, it switches the bus on. */
static int open_bus(const struct plan *plan, bool may_change)
{
	int fd = open_adapter(plan);

	if (fd >= 0 || !(plan->attached || *scan_bus_path(plan)) || !may_change)
		return fd;

	module_load("i2c-dev", "/sys/class/i2c-dev");
	if (!plan_value(plan, "i2c-path") && !find_adapter(plan))
		system_run((const char *[]) { "dtparam", "i2c_arm=on", NULL });

	/* udev may have a driver to load. */
	for (int wait = 0; wait < WAITS && (fd = open_adapter(plan)) < 0; wait++)
		sleep_for(0.1);

	return fd;
}

/* Returns a sentence if a driver has the chip, and otherwise NULL. */
static const char *find_holder(const struct plan *plan, long address)
{
	const char *adapter = find_adapter(plan), *driver = NULL;

	if (adapter)
		driver = link_name(format(I2C_DEVICES "/%s/driver",
						bus_client(adapter, address)));

	return driver ? format("The driver %s has the chip at 0x%02lx.", driver, address) : NULL;
}

/* Whether a display that this one replaces has the address. */
static bool is_given_up(const struct plan *plan, long address)
{
	struct plan there = *plan;
	const struct plan *old;

	if (plan->attached && plan_note(&there, format("addr=%ld", address)))
		return attach_find(&there);

	for (unsigned int index = 0; (old = existing_replaced(index)); index++)
		if (plan_address(old) == address &&
		    !strcmp(scan_bus_path(old), scan_bus_path(plan)))
			return true;

	return false;
}

/* A chip that is @touchy, or cannot be read, gets a write of no bytes. Sets errno. */
static bool answers(const struct plan *plan, int fd, u8 address, bool touchy)
{
	union i2c_smbus_data byte;
	struct i2c_smbus_ioctl_data probe = {
		.read_write = touchy ? I2C_SMBUS_WRITE : I2C_SMBUS_READ,
		.size = touchy ? I2C_SMBUS_QUICK : I2C_SMBUS_BYTE,
		.data = &byte,
	};
	unsigned long functions = 0;

	ioctl(fd, I2C_FUNCS, &functions);
	if (touchy && (!(functions & I2C_FUNC_SMBUS_QUICK) ||
		       !bus_sends_empty_writes(find_adapter(plan)))) {
		errno = EOPNOTSUPP;
		return false;
	}

	return !ioctl(fd, I2C_SLAVE, address) && !ioctl(fd, I2C_SMBUS, &probe);
}

/* As the boards are sold. */
static bool is_usual(const struct plan *plan, u8 address)
{
	return plan->kind == KIND_I2C ? address == 0x27 || address == 0x3f : address == 0x20;
}

static void look_at(struct scan *scan, const struct plan *plan, int fd, u8 address)
{
	bool touchy = address >= FIRST_TOUCHY && address <= LAST_TOUCHY;
	const char *holder = find_holder(plan, address);

	if (holder ? is_given_up(plan, address) : answers(plan, fd, address, touchy))
		scan->found[scan->count++] = address;
	else if (holder)
		scan->held = scan->held ?: holder;
	else
		scan->left_out |= touchy && errno == EOPNOTSUPP;
}

static struct scan scan_bus(const struct plan *plan, bool may_change)
{
	unsigned int most = plan->kind == KIND_I2C ? 2 * ADDRESSES : ADDRESSES;
	int fd = open_bus(plan, may_change);
	struct scan scan = {};

	for (int usual = 1; usual >= 0 && fd >= 0; usual--) {
		for (unsigned int i = 0; i < most; i++) {
			u8 address = (i < ADDRESSES ? FIRST_ADDRESS : FIRST_ADDRESS_A) +
				     i % ADDRESSES;

			if (is_usual(plan, address) == usual)
				look_at(&scan, plan, fd, address);
		}
	}
	close(fd);

	return scan;
}

/* Unasked, only a lone chip where such boards are sold is taken for the display's. */
static bool is_the_displays(const struct scan *scan, const struct plan *plan, u8 address)
{
	if (!unattended)
		return confirm(format("There is a chip at 0x%02x. %s %s", address,
				      "Writing to it could switch relays, if it has any.",
				      "Is it the display's?"));

	if (is_given_up(plan, address) ||
	    (scan->count == 1 && is_usual(plan, address) && !(scan->held && existing_bound())))
		return true;
	warning("there is a chip at 0x%02x", address);

	return false;
}

static bool replaces_backpack(void)
{
	return existing_replaced(0) && existing_replaced(0)->kind == KIND_I2C;
}

/* A backpack's driver reads, which could hang these. */
static void ask_for_kind(struct plan *plan)
{
	const char *question = "A lone chip at 0x3e is usually a display that speaks I2C itself.";
	struct plan given = *plan;
	const char *kind;

	if (unattended)
		fail(EXIT_DISPLAY, "%s Say grove, waveshare or st7032; or for a backpack, addr=0x3e.",
		     question);

	*plan = (struct plan) { .attached = given.attached };
	printf("%s\nIt may also be a relay board, which must not be written to.\n", question);
	kind = ask("Is it grove, waveshare or st7032, or a backpack (i2c)?", NULL);
	if (!kind)
		fail(EXIT_DISPLAY, "nothing was written to any chip.");
	plan_set_kind(plan, kind);
	if (!plan->own_port && plan->kind != KIND_I2C)
		usage_error("that is not at 0x3e. Nothing was changed.");
	for (unsigned int i = 0; i < given.count; i++)
		if (!plan_note(plan, given.parameters[i]))
			usage_error("%s does not take %s", plan_kind_name(plan),
				    given.parameters[i]);
	plan_add(plan, format("addr=0x%02x", OWN_PORT_ADDRESS));
	plan_check(plan);
}

void scan_find_address(struct plan *plan, bool dry_run)
{
	struct scan scan = scan_bus(plan, !dry_run);

	if (scan.count == 1 && scan.found[0] == OWN_PORT_ADDRESS &&
	    !(unattended && is_given_up(plan, OWN_PORT_ADDRESS) && replaces_backpack()))
		return ask_for_kind(plan);

	for (unsigned int i = 0; i < scan.count; i++)
		if (is_the_displays(&scan, plan, scan.found[i]))
			return plan_add(plan, format("addr=0x%02x", scan.found[i]));

	if (scan.left_out)
		warning("this adapter cannot look at 0x%02x to 0x%02x safely; for those, give addr=.",
		      FIRST_TOUCHY, LAST_TOUCHY);
	if (scan.held)
		warning("%s", scan.held);

	if (scan.count || (scan.held && !dry_run))
		fail(EXIT_DISPLAY, "nothing was written to any chip. Name the display's with addr=.");
	if (!dry_run)
		fail(EXIT_DISPLAY, "nothing answers on the I2C bus. %s",
		     "Check the four wires and that the bus is on, or give addr=0x27.");
	warning("no chip was found; this is for the overlay's usual address.");
}

/* For an address that was given. A trial that was never saved may be the one who has it. */
void scan_check_address(const struct plan *plan, bool dry_run)
{
	const char *holder = find_holder(plan, plan_address(plan));

	if (!holder || is_given_up(plan, plan_address(plan)) ||
	    (trial_node() && !boot_config_has_block()))
		return;

	warning("%s", holder);
	if (!dry_run)
		fail(EXIT_DISPLAY, "nothing was changed. Remove what loads that, or give another addr=.");
}

void scan_find_light(struct plan *plan, bool dry_run)
{
	int fd;

	for (const struct light *light = lights; light->parameter; light++)
		if (plan_is_named(plan, light->parameter))
			return;

	fd = open_bus(plan, !dry_run);
	for (const struct light *light = lights; light->parameter && fd >= 0; light++) {
		const char *holder = find_holder(plan, light->address);

		if (light->kind != plan->kind)
			continue;
		errno = 0;
		if ((holder ? strstr(holder, "gpiolcd-leds") || strstr(holder, "pca963x") :
			      answers(plan, fd, light->address, true)) &&
		    confirm(format("There is a chip at 0x%02x. Is it the backlight's, and no sensor?",
				   light->address))) {
			plan_add(plan, light->parameter);
			if (!strcmp(light->parameter, "sn3193") && !plan_value(plan, "board"))
				warning("for its full brightness, give board=waveshare or board=dfrobot.");
			break;
		}
		if (errno == EOPNOTSUPP)
			warning("this adapter cannot look for a backlight; if there is one at 0x%02x, give %s.",
			      light->address, light->parameter);
	}
	close(fd);
}
