// SPDX-License-Identifier: GPL-2.0-only
/*
 * A status daemon: the host's name, the load, and a heart that beats.
 *
 * Usage: status [DEVICE]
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
	{ .count = 1, .glyphs = { { 0, 8, { 0x00, 0x0a, 0x1f, 0x1f, 0x0e, 0x04 } } } },
	{ .count = 1, .glyphs = { { 0, 8, { 0x00, 0x0a, 0x15, 0x11, 0x0a, 0x04 } } } },
};

static void call(int lcd, unsigned long request, const void *argument)
{
	if (ioctl(lcd, request, argument))
		err(1, "ioctl");
}

int main(int argc, char **argv)
{
	const char *path = argc > 1 ? argv[1] : "/dev/lcd0";
	struct gpiolcd_cells heart = { .count = 1, .cells = { GPIOLCD_CELL_CODE(0) } };
	int lcd = open(path, O_WRONLY);
	struct gpiolcd_info info;
	struct utsname host;

	if (lcd < 0 || ioctl(lcd, GPIOLCD_GET_INFO, &info) || uname(&host))
		err(1, "%s", path);

	call(lcd, GPIOLCD_CLEAR, NULL);
	dprintf(lcd, "%.*s", info.cols - 2, host.nodename);
	heart.col = info.cols - 1;
	call(lcd, GPIOLCD_SET_CELLS, &heart);

	for (unsigned int beat = 0;; beat++) {
		double load = 0;

		/* Redefining a glyph changes every cell that shows it. */
		call(lcd, GPIOLCD_SET_GLYPHS, &hearts[beat % 2]);

		/* There is no need to track changes: the driver sends only those. */
		getloadavg(&load, 1);
		call(lcd, GPIOLCD_SET_CURSOR, &(struct gpiolcd_position) { .row = info.rows - 1 });
		dprintf(lcd, "load %5.2f", load);
		sleep(1);
	}
}
