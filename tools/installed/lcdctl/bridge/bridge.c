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
#define MAX_FRAME_READS	512

static const char *link_path;
static int own_slave;	/* the pty's slave, which we keep open while no program does; or -1 */

/*
 * A file that has cleared the screen hides the pages while it is open, and afterwards while its
 * text is there. This file writes no text, so the pages return as soon as it is closed.
 */
static void claim_screen(struct device *device, bool claimed)
{
	static int claim = -1;

	if (claimed && claim < 0) {
		claim = open(device->path, O_WRONLY | O_CLOEXEC);
		ioctl(claim, GPIOLCD_CLEAR);
	} else if (!claimed && claim >= 0) {
		close(claim);
		claim = -1;
	}
}

static void show(struct chip *chip)
{
	struct device *device = chip->device;
	int error;

	claim_screen(device, true);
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

/* poll() reports a hang-up for as long as no slave is open, so we open one between programs. */
static void hold_slave(int master, bool hold)
{
	if (hold) {
		own_slave = open(ptsname(master), O_RDWR | O_NOCTTY);
		if (own_slave < 0)
			fail_errno(EXIT_DISPLAY, "%s", ptsname(master));
	} else if (own_slave >= 0) {
		/* A program's TIOCEXCL would outlast it, and lock the next one out. */
		ioctl(own_slave, TIOCNXCL);
		close(own_slave);
		own_slave = -1;
	}
}

static int open_pty(struct device *device)
{
	int master = posix_openpt(O_RDWR | O_NOCTTY);
	struct termios settings;
	struct stat display;

	if (master < 0 || unlockpt(master))
		fail_errno(EXIT_DISPLAY, "cannot make a pty");
	hold_slave(master, true);
	tcgetattr(own_slave, &settings);
	cfmakeraw(&settings);
	tcsetattr(own_slave, TCSANOW, &settings);

	/* The pty goes to the display's group if we are in that group, and is otherwise private. */
	if (!stat(device->path, &display) && !fchown(own_slave, -1, display.st_gid))
		fchmod(own_slave, 0600 | (display.st_mode & 0060));
	else
		fchmod(own_slave, 0600);

	if (link_path)
		make_link(ptsname(master));
	puts(ptsname(master));
	fflush(stdout);

	return master;
}

/* Returns false if the last program has closed the pty. */
static bool read_pty(struct serial_lcd *lcd, int pty)
{
	u8 bytes[256];
	ssize_t count = read(pty, bytes, sizeof(bytes));

	if (count < 0 && errno != EIO)
		fail_errno(EXIT_DISPLAY, "reading the pty");
	for (ssize_t i = 0; i < count; i++)
		serial_lcd_feed(lcd, bytes[i]);
	hold_slave(pty, count < 0);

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
		gone = pty->revents && !read_pty(&lcd, pty->fd);
		reads += pty->revents && !gone;
		if (reads && (!pty->revents || gone || stop->revents || reads == MAX_FRAME_READS)) {
			show(&lcd.chip);
			reads = 0;
		}
		if (gone)
			claim_screen(device, false);

		/* Once a program has quit, each glyph goes as it leaves the screen. */
		if (screen->revents)
			device_await_change(device, 0);
		if (own_slave >= 0)
			chip_release_glyphs(&lcd.chip, false);
		screen->fd = own_slave >= 0 && lcd.chip.held ? device->fd : -1;
	}
	chip_release_glyphs(&lcd.chip, true);
}
