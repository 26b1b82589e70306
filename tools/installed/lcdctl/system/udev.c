// SPDX-License-Identifier: GPL-2.0-only
/* udev gives a node its group and its links, and runs us when a bus appears. */
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/base.h"
#include "system/system.h"

/* Returns whether udev has started us. It passes an event's properties in the environment. */
bool udev_is_caller(void)
{
	return getenv("ACTION") && getenv("DEVPATH") && getenv("SUBSYSTEM");
}

/*
 * udev throws away what its programs print. From here on, each line of standard error goes
 * to the kernel's log instead, where both dmesg and the journal find it.
 */
void udev_log_to_kernel(void)
{
	int log = open("/dev/kmsg", O_WRONLY | O_CLOEXEC);

	if (log < 0)
		return;

	dup2(log, STDERR_FILENO);
	close(log);
	setvbuf(stderr, NULL, _IOLBF, BUFSIZ);
}

/* Waits until udev has dealt with each new node, unless udev is itself waiting for us. */
void udev_settle(void)
{
	char *printed;

	if (udev_is_caller() || access("/run/udev/control", F_OK))
		return;

	system_run_quietly((const char *[]) { "udevadm", "settle", "--timeout=30", NULL },
			   &printed);
}
