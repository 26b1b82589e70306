// SPDX-License-Identifier: GPL-2.0-only
/*
 * The event loop of a daemon. It prints the screen whenever that changes, and survives both a panel
 * that stops answering and a display that is removed and comes back.
 */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

/* Returns when the display has been removed. */
static void follow(int lcd)
{
	struct pollfd watched = { .fd = lcd, .events = POLLIN };
	char text[4096];

	for (;;) {
		/* This clears POLLIN and POLLERR. */
		ssize_t size = pread(lcd, text, sizeof(text), 0);

		if (size < 0 && errno == ENODEV)
			return;
		if (size < 0 || write(STDOUT_FILENO, text, size) < 0)
			err(1, "cannot copy the screen");

		if (poll(&watched, 1, -1) < 0 && errno != EINTR)
			err(1, "poll");
		if (watched.revents & POLLHUP)
			return;
		if (watched.revents & POLLERR)
			warnx("the panel does not answer");
	}
}

int main(void)
{
	for (;; sleep(1)) {
		int lcd = open("/dev/lcd0", O_RDONLY | O_CLOEXEC);

		/* udev sets the permissions after the node appears. */
		if (lcd < 0 && errno != ENOENT && errno != ENXIO &&
		    errno != ENODEV && errno != EACCES)
			err(1, "/dev/lcd0");
		if (lcd >= 0) {
			follow(lcd);
			close(lcd);
		}
	}
}
