// SPDX-License-Identifier: GPL-2.0-only
/*
 * Borrows the display. The test shows its pictures in a layer, which goes when the process does,
 * and it changes nothing on the shared screen. Only a slower timing has to be undone.
 */
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>

#include "selftest/selftest.h"

/* Enough for a chip at a tenth of its usual clock, on wires of several metres. */
static const struct {
	const char *name;
	const char *value;
} slow_timing[TIMINGS] = {
	{ "pulse_ns", "20000" }, { "short_wait_us", "400" }, { "long_wait_us", "20000" },
};

static struct fixture the_fixture;
static const char *timing_paths[TIMINGS];

/* This is safe in a signal handler, since restoring the timing only opens and writes files. */
static void restore_timing(void)
{
	fixture_restore_timing(&the_fixture);
}

/* The @device is open. Two tests would count each other's repairs, so a second one waits here. */
struct fixture *fixture_begin(struct device *device)
{
	if (flock(device->fd, LOCK_EX | LOCK_NB)) {
		warning("another selftest is running; waiting for it.");
		flock(device->fd, LOCK_EX);
	}

	the_fixture.device = device;
	for (unsigned int i = 0; i < TIMINGS; i++)
		timing_paths[i] = device_setting(device, slow_timing[i].name);
	clean_up_at_end(restore_timing);

	return &the_fixture;
}

/* Covers the display with the lines of @layer. Its other fields are filled in. */
void fixture_show(struct fixture *fixture, struct gpiolcd_layer *layer)
{
	layer->flags |= GPIOLCD_LAYER_OVER;
	layer->rows = fixture->device->info.rows;
	layer->cols = fixture->device->info.cols;
	device_call(fixture->device, GPIOLCD_SET_LAYER, layer);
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

static bool set_timing(unsigned int index, const char *value)
{
	return !write_file(timing_paths[index], value, strlen(value));
}

/* Returns false if we may not, since only root can change the timing. */
bool fixture_slow_down(struct fixture *fixture)
{
	for (unsigned int i = 0; i < TIMINGS; i++) {
		const char *old = fixture_attribute(fixture, slow_timing[i].name);

		if (atol(old) >= atol(slow_timing[i].value))
			continue;
		fixture->old_timing[i] = old;
		if (!set_timing(i, slow_timing[i].value))
			return false;
	}

	return true;
}

void fixture_restore_timing(struct fixture *fixture)
{
	for (unsigned int i = 0; i < TIMINGS; i++) {
		if (fixture->old_timing[i])
			set_timing(i, fixture->old_timing[i]);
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
