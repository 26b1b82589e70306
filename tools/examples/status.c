// SPDX-License-Identifier: GPL-2.0-only
/*
 * A status daemon for one row: a heart that beats, the load and the host's name.
 *
 * Usage: status [ROW-NODE]
 */
#include <err.h>
#include <fcntl.h>
#include <gpiolcd.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/utsname.h>
#include <unistd.h>

static const struct gpiolcd_glyphs hearts[] = {
	{ .count = 1, .glyphs = { { 1, 8, { 0x00, 0x0a, 0x1f, 0x1f, 0x0e, 0x04 } } } },
	{ .count = 1, .glyphs = { { 1, 8, { 0x00, 0x0a, 0x15, 0x11, 0x0a, 0x04 } } } },
};

int main(int argc, char **argv)
{
	const char *path = argc > 1 ? argv[1] : "/dev/lcd0row2";
	int row = open(path, O_WRONLY);
	struct utsname host;

	if (row < 0 || uname(&host))
		err(1, "%s", path);

	for (unsigned int beat = 0;; beat++) {
		double load = 0;

		/* Redefining a glyph changes every cell that shows it. */
		if (ioctl(row, GPIOLCD_SET_GLYPHS, &hearts[beat % 2]))
			err(1, "%s", path);

		/* There is no need to track changes: the driver sends only those. */
		getloadavg(&load, 1);
		dprintf(row, "\1%5.2f %s\n", load, host.nodename);
		sleep(1);
	}
}
