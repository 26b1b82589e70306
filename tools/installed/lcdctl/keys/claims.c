// SPDX-License-Identifier: GPL-2.0-only
/*
 * How dialogs share an input device, also across displays. Each dialog claims the device with a
 * shared lock on one byte of its node, and the offset of that byte is the time at which the dialog
 * appeared. The kernel drops the lock however the process ends.
 *
 * A keyboard must be grabbed to keep its keys from the console, and only one process can do that.
 * The dialog with the newest claim holds the grab.
 */
#include <errno.h>
#include <fcntl.h>
#include <stdint.h>
#include <sys/ioctl.h>

#include "keys/sources.h"

#define GRAB_TRIES	20
#define GRAB_SECONDS	0.05

/* Returns whether another dialog has claimed the device after @after_ns, and by @until_ns. */
bool claim_exists(int fd, u64 after_ns, u64 until_ns)
{
	struct flock range = {
		.l_type = F_WRLCK, .l_start = after_ns + 1, .l_len = until_ns - after_ns,
	};

	return until_ns > after_ns && !fcntl(fd, F_OFD_GETLK, &range) && range.l_type != F_UNLCK;
}

static void try_grab(struct evdev *device)
{
	if (!device->is_grabbed)
		device->is_grabbed = !ioctl(device->fd, EVIOCGRAB, 1);
}

static void ungrab(struct evdev *device)
{
	if (device->is_grabbed)
		ioctl(device->fd, EVIOCGRAB, 0);
	device->is_grabbed = false;
}

/*
 * Call before the dialog shows. Returns EBUSY if a program that is no dialog has grabbed the
 * device, and otherwise 0. It retries, because a dialog that is just starting has no claim yet.
 */
int claim_prepare(struct evdev *device)
{
	for (int try = 0; try < GRAB_TRIES; try++) {
		if (!device->needs_grab || claim_exists(device->fd, 0, INT64_MAX))
			return 0;

		try_grab(device);
		if (device->is_grabbed)
			return 0;
		sleep_for(GRAB_SECONDS);
	}

	return EBUSY;
}

/* Claims the device for the dialog that appeared at @raised_ns. */
void claim_take(struct evdev *device, u64 raised_ns)
{
	struct flock byte = { .l_type = F_RDLCK, .l_start = raised_ns, .l_len = 1 };

	fcntl(device->fd, F_OFD_SETLK, &byte);
	/* The dialog that holds the grab looks for newer claims whenever the node is opened. */
	if (claim_update_grab(device, raised_ns))
		evdev_open_again(device);
}

/* Takes the grab or hands it over. Returns true if it should be ours, but someone still has it. */
bool claim_update_grab(struct evdev *device, u64 raised_ns)
{
	if (!device->needs_grab)
		return false;

	if (claim_exists(device->fd, raised_ns, INT64_MAX)) {
		ungrab(device);
		return false;
	}

	try_grab(device);

	return !device->is_grabbed;
}

/* Call before closing the device, so that it is free when the next dialog hears of the close. */
void claim_drop(struct evdev *device)
{
	fcntl(device->fd, F_OFD_SETLK, &(struct flock) { .l_type = F_UNLCK });
	ungrab(device);
}
