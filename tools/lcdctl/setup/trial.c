// SPDX-License-Identifier: GPL-2.0-only
/* Loads the overlay into the running kernel, with Raspberry Pi's dtoverlay. */
#include <err.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "setup.h"

/* Has the name of the overlay that we loaded since boot. */
#define RECORD		"/run/gpiolcd-setup"
#define DISPLAYS	256
#define WAITS		50

bool trial_is_loaded(void)
{
	return !access(RECORD, F_OK);
}

void trial_unload(void)
{
	const char *overlay = read_file(RECORD, NULL);

	if (overlay)
		board_run((const char *[]) { "dtoverlay", "-r", overlay, NULL });
	unlink(RECORD);
}

static bool exists(unsigned int number)
{
	char path[32];

	snprintf(path, sizeof(path), "/sys/class/gpiolcd/lcd%u", number);

	return !access(path, F_OK);
}

static void apply_overlay(const struct plan *plan)
{
	const char *words[2 + MOST_PARAMETERS + 1] = { "dtoverlay", plan->overlay };
	FILE *record;

	memcpy(words + 2, plan->parameters, plan->count * sizeof(*words));
	if (board_run(words))
		errx(EXIT_DISPLAY, "dtoverlay could not load %s. Nothing was written.",
		     plan->overlay);

	record = fopen(RECORD, "we");
	if (!record || fputs(plan->overlay, record) < 0 || fclose(record))
		warn(RECORD);
}

static void greet(const char *node)
{
	const char *greeting;

	device_path = node;
	device_open(O_WRONLY | O_TRUNC);
	greeting = info.rows > 1 ? "Hello!\ngpiolcd" : "Hello!";
	device_write(greeting, strlen(greeting));
	device_close();
}

/* In the place of our last one. Returns the node that now shows a greeting. */
const char *trial_show(const struct plan *plan)
{
	bool before[DISPLAYS];

	trial_unload();
	for (unsigned int number = 0; number < DISPLAYS; number++)
		before[number] = exists(number);
	apply_overlay(plan);

	for (int wait = 0; wait < WAITS; wait++) {
		sleep_for(0.1);
		for (unsigned int number = 0; number < DISPLAYS; number++) {
			if (before[number] || !exists(number))
				continue;
			greet(format("/dev/lcd%u", number));
			return device_path;
		}
	}

	trial_unload();
	errx(EXIT_DISPLAY, "no display appeared; \"dmesg | tail\" says why. Nothing was written.");
}
