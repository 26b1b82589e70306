// SPDX-License-Identifier: GPL-2.0-only
/*
 * Borrows the display, and gives it back as it was. The patterns are in a layer, so the owner's
 * text is never touched; the glyphs, the shift, two modes and the timing have to be put back.
 */
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "selftest/selftest.h"

#define OUR_MODES	(GPIOLCD_MODE_DISPLAY | GPIOLCD_MODE_BACKLIGHT)

/* Enough for a chip at a tenth of its usual clock, on wires of several metres. */
static const struct {
	const char *name;
	const char *value;
} slow_timing[TIMINGS] = {
	{ "pulse_ns", "20000" }, { "short_wait_us", "400" }, { "long_wait_us", "20000" },
};

/* The @device is open. From here on, a signal to stop waits for fixture_stop_if_told(). */
void fixture_begin(struct fixture *fixture, struct device *device)
{
	sigset_t signals = block_stop_signals();

	sigaddset(&signals, SIGQUIT);
	sigaddset(&signals, SIGPIPE);
	sigprocmask(SIG_BLOCK, &signals, NULL);

	*fixture = (struct fixture) {
		.device = device,
		.layer = device_named(device->path),
		.signals = signalfd(-1, &signals, SFD_NONBLOCK | SFD_CLOEXEC),
		.old_modes = device_modes(device),
		.old_glyphs = device_get_glyphs(device),
	};
	device_set_modes(device, GPIOLCD_MODE_DISPLAY, GPIOLCD_MODE_DISPLAY);
}

/* Puts everything back, and returns once the glass shows it or the panel has proved dead. */
void fixture_end(struct fixture *fixture)
{
	fixture_restore_timing(fixture);
	fixture_shift_to(fixture, 0);
	device_release_glyphs(fixture->device);
	if (fixture->old_glyphs.count)
		device_call(fixture->device, GPIOLCD_SET_GLYPHS, &fixture->old_glyphs);
	device_set_modes(fixture->device, OUR_MODES, fixture->old_modes & OUR_MODES);
	fixture_hide(fixture);
	fsync(fixture->device->fd);
}

/* If a signal has come, this puts everything back, and lets the signal end the program. */
void fixture_stop_if_told(struct fixture *fixture)
{
	struct signalfd_siginfo caught;
	sigset_t all;

	if (read(fixture->signals, &caught, sizeof(caught)) != sizeof(caught))
		return;

	fixture_end(fixture);
	signal(caught.ssi_signo, SIG_DFL);
	raise(caught.ssi_signo);
	sigfillset(&all);
	sigprocmask(SIG_UNBLOCK, &all, NULL);
}

/* Covers the glass with the chip's own @codes. */
void fixture_show(struct fixture *fixture, pattern_rows codes)
{
	const struct gpiolcd_info *info = &fixture->device->info;
	struct gpiolcd_layer layer = {
		.flags = GPIOLCD_LAYER_OVER, .rows = info->rows, .cols = info->cols
	};

	for (unsigned int row = 0; row < info->rows; row++)
		for (unsigned int col = 0; col < info->cols; col++)
			layer.lines[row][col] = GPIOLCD_CELL_CODE(codes[row][col]);

	if (fixture->layer.fd < 0)
		device_open(&fixture->layer, O_WRONLY);
	device_call(&fixture->layer, GPIOLCD_SET_LAYER, &layer);
}

void fixture_hide(struct fixture *fixture)
{
	device_try_close(&fixture->layer);
}

void fixture_define(struct fixture *fixture, const u8 cgram[GPIOLCD_CGRAM_SIZE])
{
	struct gpiolcd_glyphs all = { .count = GPIOLCD_SLOTS };

	for (unsigned int slot = 0; slot < GPIOLCD_SLOTS; slot++) {
		all.glyphs[slot].slot = slot;
		all.glyphs[slot].height = GPIOLCD_HEIGHT_5X8;
		memcpy(all.glyphs[slot].rows, cgram + slot * GPIOLCD_HEIGHT_5X8,
		       GPIOLCD_HEIGHT_5X8);
	}
	device_call(fixture->device, GPIOLCD_SET_GLYPHS, &all);
}

/* A layer stands still on the glass, so a shift puts it into other cells of DDRAM. */
void fixture_shift_to(struct fixture *fixture, int cells)
{
	struct gpiolcd_shift shift = { .cells = cells - fixture->shifted };

	device_call(fixture->device, GPIOLCD_SHIFT, &shift);
	fixture->shifted = cells;
}

/* Starts the panel afresh, which also tries reading again. Returns whether the panel answered. */
bool fixture_restart(struct fixture *fixture)
{
	bool answered = !device_request(fixture->device, GPIOLCD_REINIT, NULL);

	device_call(fixture->device, GPIOLCD_GET_INFO, &fixture->device->info);

	return answered;
}

/* Returns the value of one of the display's files in sysfs, or "" if that cannot be read. */
const char *fixture_attribute(const struct fixture *fixture, const char *name)
{
	return read_line(device_setting(fixture->device, name)) ?: "";
}

static bool set_attribute(const struct fixture *fixture, const char *name, const char *value)
{
	return !write_file(device_setting(fixture->device, name), value, strlen(value));
}

/* Returns false if we may not, since only root can change the timing. */
bool fixture_slow_down(struct fixture *fixture)
{
	for (unsigned int i = 0; i < TIMINGS; i++) {
		const char *old = fixture_attribute(fixture, slow_timing[i].name);

		if (atol(old) >= atol(slow_timing[i].value))
			continue;
		if (!set_attribute(fixture, slow_timing[i].name, slow_timing[i].value))
			return false;
		fixture->old_timing[i] = old;
	}

	return true;
}

void fixture_restore_timing(struct fixture *fixture)
{
	for (unsigned int i = 0; i < TIMINGS; i++) {
		if (fixture->old_timing[i])
			set_attribute(fixture, slow_timing[i].name, fixture->old_timing[i]);
		fixture->old_timing[i] = NULL;
	}
}

/* Returns the slow timing in the words of lcdctl setup, each after a space. */
const char *fixture_slow_timing(void)
{
	const char *words = "";

	for (unsigned int i = 0; i < TIMINGS; i++)
		words = format("%s %s=%s", words, slow_timing[i].name, slow_timing[i].value);

	return words;
}
