// SPDX-License-Identifier: GPL-2.0-only
/* Looks for expanders on the I2C bus. It only reads, which changes none of their pins. */
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "setup.h"

#define FIRST_ADDRESS	0x20
#define FIRST_ADDRESS_A	0x38	/* of the PCF8574A */
#define ADDRESSES	8
#define WAITS		20

/* Returns the open /dev/i2c-N of the adapter with this path in the tree, or -1. */
static int open_adapter(const char *path)
{
	const char *wanted = format("/sys/firmware/devicetree/base%s", path);
	glob_t found;

	if (glob("/sys/bus/i2c/devices/i2c-*", 0, NULL, &found))
		return -1;

	for (char **bus = found.gl_pathv; *bus; bus++)
		if (!strcmp(realpath(format("%s/of_node", *bus), NULL) ?: "", wanted))
			return open(format("/dev/%s", basename(*bus)), O_RDWR | O_CLOEXEC);

	return -1;
}

static int open_bus(const struct plan *plan, bool may_change)
{
	const char *given = plan_value(plan, "i2c-path");
	const char *path = given ?: board_label_path("i2c_arm");
	int fd = path ? open_adapter(path) : -1;

	if (fd >= 0 || !path || !may_change)
		return fd;

	board_load_module("i2c-dev", "/sys/class/i2c-dev");
	if (!given && open_adapter(path) < 0)
		board_run((const char *[]) { "dtparam", "i2c_arm=on", NULL });

	/* udev may have a driver to load. */
	for (int wait = 0; wait < WAITS && (fd = open_adapter(path)) < 0; wait++)
		sleep_for(0.1);

	return fd;
}

static bool answers(int fd, u8 address, bool busy_too)
{
	union i2c_smbus_data byte;
	struct i2c_smbus_ioctl_data read = {
		.read_write = I2C_SMBUS_READ, .size = I2C_SMBUS_BYTE, .data = &byte,
	};

	if (ioctl(fd, I2C_SLAVE, address))
		return errno == EBUSY && busy_too;

	return !ioctl(fd, I2C_SMBUS, &read);
}

/* As the boards are sold. */
bool scan_is_usual(const struct plan *plan, u8 address)
{
	return plan->kind == KIND_I2C ? address == 0x27 || address == 0x3f : address == 0x20;
}

/*
 * Returns how many chips of the plan's kind may be there, the usual addresses
 * first. With @may_change it switches the bus on; @busy_too counts those that a
 * driver has.
 */
unsigned int scan_bus(const struct plan *plan, bool may_change, bool busy_too, u8 found[16])
{
	unsigned int count = 0, most = plan->kind == KIND_I2C ? 2 * ADDRESSES : ADDRESSES;
	int fd = open_bus(plan, may_change);

	for (int usual = 1; usual >= 0 && fd >= 0; usual--) {
		for (unsigned int i = 0; i < most; i++) {
			u8 first = i < ADDRESSES ? FIRST_ADDRESS : FIRST_ADDRESS_A;
			u8 address = first + i % ADDRESSES;

			if (scan_is_usual(plan, address) == usual && answers(fd, address, busy_too))
				found[count++] = address;
		}
	}
	close(fd);

	return count;
}
