// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl bridge: a pty with a serial LCD behind it. */
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/signalfd.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

#include "cli/cli.h"
#include "serial-lcd.h"

/* A program sends a frame a byte at a time. A pause, or this many reads, ends it. */
#define PAUSE_MS	5
#define MOST_READS	512

static const char *link_path;
static int far;		/* our own hold on the pty while no program has it, or -1 */

/*
 * Whoever clears the screen has it while the file is open, and afterwards while that
 * file's text is there. This file writes none, so the pages return with its close.
 */
static void have_screen(struct device *device, bool have)
{
	static int claim = -1;

	if (have && claim < 0) {
		claim = open(device->path, O_WRONLY | O_CLOEXEC);
		ioctl(claim, GPIOLCD_CLEAR);
	} else if (!have && claim >= 0) {
		close(claim);
		claim = -1;
	}
}

static void show(struct chip *chip)
{
	struct device *device = chip->device;
	int error;

	have_screen(device, true);
	error = chip_show(chip);
	if (error)
		fail(EXIT_DISPLAY, "%s: %s", device->path, device_advice(device, error));
}

static void remove_link(void)
{
	unlink(link_path);
}

/* A link left by a bridge that was killed is replaced; nothing else is. */
static void make_link(const char *pty)
{
	char target[16] = "";

	if (readlink(link_path, target, sizeof(target) - 1) > 0 && !strncmp(target, "/dev/pts/", 9))
		remove_link();
	if (symlink(pty, link_path))
		fail_errno(EXIT_DISPLAY, "%s", link_path);
	atexit(remove_link);
}

/* A pty that nobody has open reports so without end. That is wanted only after a program. */
static void hold_far_end(int near, bool hold)
{
	if (hold) {
		far = open(ptsname(near), O_RDWR | O_NOCTTY);
		if (far < 0)
			fail_errno(EXIT_DISPLAY, "%s", ptsname(near));
	} else if (far >= 0) {
		/* A program's claim to sole use would outlast it. */
		ioctl(far, TIOCNXCL);
		close(far);
		far = -1;
	}
}

static int open_pty(struct device *device)
{
	int near = posix_openpt(O_RDWR | O_NOCTTY);
	struct termios settings;
	struct stat display;

	if (near < 0 || unlockpt(near))
		fail_errno(EXIT_DISPLAY, "cannot make a pty");
	hold_far_end(near, true);
	tcgetattr(far, &settings);
	cfmakeraw(&settings);
	tcsetattr(far, TCSANOW, &settings);

	/* It is for the display's group if we are in that, and otherwise for us alone. */
	if (!stat(device->path, &display) && !fchown(far, -1, display.st_gid))
		fchmod(far, 0600 | (display.st_mode & 0060));
	else
		fchmod(far, 0600);

	if (link_path)
		make_link(ptsname(near));
	puts(ptsname(near));
	fflush(stdout);

	return near;
}

/* Returns false if the last program has closed the pty. */
static bool take_bytes(struct serial_lcd *lcd, int pty)
{
	u8 bytes[256];
	ssize_t count = read(pty, bytes, sizeof(bytes));

	if (count < 0 && errno != EIO)
		fail_errno(EXIT_DISPLAY, "reading the pty");
	for (ssize_t i = 0; i < count; i++)
		serial_lcd_feed(lcd, bytes[i]);
	hold_far_end(pty, count < 0);

	return count >= 0;
}

void command_bridge(struct device *device)
{
	const char *protocol = option_text(OPT_PROTOCOL) ?: "serial";
	struct pollfd sources[3] = { [0 ... 2] = { .fd = -1, .events = POLLIN } };
	struct pollfd *pty = &sources[0], *stop = &sources[1], *screen = &sources[2];
	struct serial_lcd lcd;
	unsigned int reads = 0;
	sigset_t signals;

	link_path = option_text(OPT_LINK);
	args_end();
	if (strcmp(protocol, "serial") && strcmp(protocol, "lcdproc") &&
	    strcmp(protocol, "pertelian"))
		usage_error("--protocol is serial, lcdproc or pertelian");

	device_open(device, O_RDWR);
	if (device->info.chips > 1)
		fail(EXIT_DISPLAY, "%s: the protocol cannot address a second controller.",
		     device->path);
	serial_lcd_init(&lcd, device, protocol);
	signals = block_stop_signals();
	stop->fd = signalfd(-1, &signals, 0);
	pty->fd = open_pty(device);

	while (!stop->revents) {
		bool gone;

		if (poll(sources, ARRAY_SIZE(sources), reads ? PAUSE_MS : -1) < 0 && errno != EINTR)
			fail_errno(EXIT_DISPLAY, "poll");
		gone = pty->revents && !take_bytes(&lcd, pty->fd);
		reads += pty->revents && !gone;
		if (reads && (!pty->revents || gone || stop->revents || reads == MOST_READS)) {
			show(&lcd.chip);
			reads = 0;
		}
		if (gone)
			have_screen(device, false);

		/* Once a program has quit, each glyph goes as it leaves the screen. */
		if (screen->revents)
			device_await_change(device, 0);
		if (far >= 0)
			chip_release_glyphs(&lcd.chip, false);
		screen->fd = far >= 0 && lcd.chip.held ? device->fd : -1;
	}
	chip_release_glyphs(&lcd.chip, true);
}
