// SPDX-License-Identifier: GPL-2.0-only
/* Shows a greeting: on a display that is attached, or whose overlay the Pi's dtoverlay loads. */
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "attach/attach.h"

/* Has the name of the overlay that we loaded since boot, and on a second line its node. */
#define RECORD		"/run/gpiolcd-setup"
#define DISPLAYS	256
#define WAITS		50

/* Older dtoverlay programs load these in a way that the kernel cannot use. */
static const char *const troubled[] = {
	"i2c-path", "pin_bl", "pin_rw", "pin_en2", "pin_d0", "pin_d1", "pin_d2", "pin_d3",
};

static const char *attached;

/* Returns NULL if no trial is loaded. */
const char *trial_node(void)
{
	char *rest = read_file(RECORD, NULL);

	return strsep(&rest, "\n") ? rest ?: "/dev/lcd0" : NULL;
}

void trial_unload(void)
{
	char *rest = read_file(RECORD, NULL);

	if (attached) {
		attach_remove(attached);
		attached = NULL;
		return;
	}
	if (rest)
		system_run((const char *[]) { "dtoverlay", "-r", strsep(&rest, "\n"), NULL });
	unlink(RECORD);
}

static void record(const struct plan *plan, const char *node)
{
	FILE *file = fopen(RECORD, "we");

	if (!file || fprintf(file, "%s\n%s", plan->overlay, node) < 0 || fclose(file))
		warning(RECORD " cannot be written.");
}

static bool has_display(unsigned int number)
{
	char path[32];

	snprintf(path, sizeof(path), "/sys/class/gpiolcd/lcd%u", number);

	return !access(path, F_OK);
}

static bool apply_overlay(const struct plan *plan)
{
	const char *words[2 + MOST_PARAMETERS + 1] = { "dtoverlay", plan->overlay };

	memcpy(words + 2, plan->parameters, plan->count * sizeof(*words));
	if (system_run(words))
		return false;
	record(plan, "");

	return true;
}

/* Returns why a display that is right may still not have appeared, or NULL. */
static const char *find_excuse(const struct plan *plan)
{
	const char *version = read_file("/sys/module/gpiolcd/version", NULL);

	if (version && strcmp(version, VERSION "\n"))
		return "the gpiolcd module that is loaded is of another version";

	/* On I2C, the pins are plain numbers. */
	for (size_t i = 0; i < (plan->on_i2c ? 1 : ARRAY_SIZE(troubled)); i++)
		if (plan_value(plan, troubled[i]))
			return format("no display appeared, and older dtoverlay programs spoil %s",
				      troubled[i]);

	return NULL;
}

static void greet(const char *node)
{
	struct device display = device_named(node);
	const char *greeting;

	device_open(&display, O_WRONLY | O_TRUNC);
	greeting = display.info.rows > 1 ? "Hello!\ngpiolcd" : "Hello!";
	device_write(&display, greeting, strlen(greeting));
	device_close(&display);
}

/*
 * In the place of our last one. Returns the node that now shows a greeting, or
 * NULL and an @excuse if the next boot may yet do better.
 */
const char *trial_show(const struct plan *plan, const char **excuse)
{
	bool before[DISPLAYS];

	if (attached || !plan->attached)
		trial_unload();
	if (plan->attached) {
		attached = attach_display(plan);
		greet(attached);
		return attached;
	}

	for (unsigned int number = 0; number < DISPLAYS; number++)
		before[number] = has_display(number);
	if (!apply_overlay(plan)) {
		*excuse = format("dtoverlay could not load %s", plan->overlay);
		return NULL;
	}

	for (int wait = 0; wait < WAITS; wait++) {
		sleep_for(0.1);
		for (unsigned int number = 0; number < DISPLAYS; number++) {
			if (before[number] || !has_display(number))
				continue;
			record(plan, format("/dev/lcd%u", number));
			greet(trial_node());
			return trial_node();
		}
	}

	trial_unload();
	*excuse = find_excuse(plan);
	if (!*excuse && plan->own_port)
		warning("if the wires are right, the chip's ACK may be too weak for the Pi's pull-ups.");
	if (!*excuse)
		fail(EXIT_DISPLAY, "no display appeared; \"dmesg | tail\" says why. %s%s",
		     "Nothing was written; --no-trial would save it untried.",
		     existing_saved() ? " For another display than last time, give --afresh." : "");

	return NULL;
}
