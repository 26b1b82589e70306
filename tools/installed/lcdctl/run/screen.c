// SPDX-License-Identifier: GPL-2.0-only
/* Shows the imitated chip on the real display, a frame at a time, for as long as that is there. */
#include <fcntl.h>
#include <linux/minmax.h>
#include <math.h>
#include <unistd.h>

#include "run/run.h"

/* A program sends a frame a byte at a time. A pause ends the frame, and so does this much time. */
#define PAUSE_SECONDS	0.005
#define FRAME_SECONDS	0.1
#define REOPEN_SECONDS	1.0

static struct {
	struct chip *chip;
	bool keep;		/* the chip has adopted the screen */
	bool is_taken;		/* the screen shows the chip */
	enum light wanted_light;
	enum light shown_light;
	double first_write;	/* of those that have not been shown, or 0 */
	double last_write;
	double next_reopen;	/* while the display is gone */
} screen;

void screen_start(struct chip *chip, bool keep)
{
	screen.chip = chip;
	screen.keep = keep;
}

/* Call after each write by the program, with the @light that it asks for now. */
void screen_note_write(enum light light)
{
	if (light != LIGHT_UNDRIVEN)
		screen.wanted_light = light;
	screen.last_write = time_now();
	if (!screen.first_write)
		screen.first_write = screen.last_write;
}

/* Clearing the screen also makes it ours, so that no page shows through. */
static int take_screen(struct device *device)
{
	struct gpiolcd_shift shift = {};

	screen.is_taken = true;
	if (!screen.keep)
		return device_request(device, GPIOLCD_CLEAR, NULL);

	device_request(device, GPIOLCD_GET_SHIFT, &shift);

	return shift.cells ? device_request(device, GPIOLCD_HOME, NULL) : 0;
}

/* A program that only switches the light has never pulsed E, and must change nothing else. */
static int show_text(struct device *device)
{
	int error = 0;

	if (!screen.chip->was_written)
		return 0;

	if (!screen.is_taken)
		error = take_screen(device);
	if (error)
		return error;

	return chip_show(screen.chip);
}

/* Only a change counts, or no time-out of the backlight could ever run out. */
static int show_light(struct device *device)
{
	struct gpiolcd_modes modes = { .mask = GPIOLCD_MODE_BACKLIGHT };

	if (screen.wanted_light == screen.shown_light)
		return 0;

	screen.shown_light = screen.wanted_light;
	if (screen.wanted_light == LIGHT_ON)
		modes.values = GPIOLCD_MODE_BACKLIGHT;

	return device_request(device, GPIOLCD_SET_MODES, &modes);
}

/* Returns whether a display that had gone is open again. */
static bool reopen(struct device *device)
{
	if (time_now() < screen.next_reopen)
		return false;

	screen.next_reopen = time_now() + REOPEN_SECONDS;
	if (!device_try_open(device, O_RDWR))
		return true;
	device_try_close(device);

	return false;
}

/* The program goes on without its display, since it may be reading a sensor too. */
static void show(void)
{
	struct device *device = screen.chip->device;
	int error;

	screen.first_write = 0;
	if (device->fd < 0 && !reopen(device))
		return;

	error = show_text(device);
	if (!error)
		error = show_light(device);
	if (!error)
		return;

	warning("%s: %s The program goes on without it.", device->path,
		device_advice(device, error));
	device_try_close(device);
	screen.is_taken = false;
	screen.shown_light = LIGHT_UNDRIVEN;
}

/* Returns when to call again. */
double screen_show_if_due(void)
{
	double due = min(screen.last_write + PAUSE_SECONDS, screen.first_write + FRAME_SECONDS);

	if (!screen.first_write)
		return INFINITY;
	if (time_now() < due)
		return due;

	show();

	return INFINITY;
}

/* Returns once the glass shows all that has been written. */
void screen_sync(void)
{
	if (screen.first_write)
		show();
	fsync(screen.chip->device->fd);
}

/* The program's text stays, and so do the glyphs that show in it. */
void screen_leave(void)
{
	if (screen.first_write)
		show();
	chip_release_glyphs(screen.chip, false);
}
