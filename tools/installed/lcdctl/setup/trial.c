// SPDX-License-Identifier: GPL-2.0-only
/* Brings a display up now, with a greeting on it. */
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "device/device.h"
#include "setup/setup.h"

/* Returns 0 or an errno. */
static int greet(struct device *device)
{
	int error = device_try_open(device, O_WRONLY | O_TRUNC);
	const char *greeting;

	if (error)
		return error;

	greeting = device->info.rows > 1 ? "Hello!\ngpiolcd" : "Hello!";
	if (write(device->fd, greeting, strlen(greeting)) < 0)
		return errno;

	return device_try_close(device);
}

/*
 * Brings @display up with a greeting, and sets setup->node. If it does not appear now but may
 * after a reboot, sets setup->why_untried. Other failures stop setup.
 */
void trial_show(struct setup *setup, const struct description *display)
{
	struct device device;
	int error;

	setup->backend->load(setup, display);
	if (!setup->node)
		return;

	device = device_named(setup->node);
	error = greet(&device);
	if (error) {
		const char *advice = device_advice(&device, error);

		device_try_close(&device);
		setup_stop(setup, EXIT_DISPLAY, "%s: %s", device.path, advice);
	}
}

/* The greeting stays for now, but must not hide the pages, which spare all other text. */
void trial_finish(const struct setup *setup)
{
	struct device device;

	if (!setup->node)
		return;

	device = device_named(setup->node);
	if (!device_try_open(&device, O_WRONLY))
		device_request(&device, GPIOLCD_MARK_BOOT_TEXT, NULL);
	device_try_close(&device);
}
