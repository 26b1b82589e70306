// SPDX-License-Identifier: GPL-2.0-only
/* A trial on a Raspberry Pi, whose dtoverlay program loads an overlay into the running kernel. */
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "device/device.h"
#include "setup/setup.h"

/*
 * Has the name of the overlay that is on trial, and on a second line its node. Once the display is
 * saved, the record is renamed after that node, as in gpiolcd-setup.lcd0.
 */
#define RECORD		"/run/gpiolcd-setup"
#define MAX_DISPLAYS	256
#define PROBE_POLLS	50
#define POLL_SECONDS	0.1

static const char *record_of(const char *node)
{
	return format(RECORD ".%s", file_name(node));
}

/* Returns the node of a trial that an earlier run has left behind unsaved, or NULL. */
const char *dtoverlay_unsaved_node(void)
{
	const char *text = read_file(RECORD, NULL), *node = text ? strchr(text, '\n') : NULL;

	return node && node[1] ? node + 1 : NULL;
}

/* Returns whether the display at @node was loaded by setup, and not at boot. */
bool dtoverlay_has_loaded(const char *node)
{
	return exists(record_of(node)) || !strcmp(node, dtoverlay_unsaved_node() ?: "");
}

static double written_at(const char *record)
{
	struct stat file;

	return stat(record, &file) ? 0 : file.st_mtim.tv_sec + file.st_mtim.tv_nsec / 1e9;
}

/* "dtoverlay -r NAME" unloads the last overlay of that name, so only that one can go. */
static bool is_last_of_its_name(const char *record)
{
	const char *overlay = read_line(record);

	for (char **other = find_paths(RECORD ".lcd*"); overlay && *other; other++)
		if (!strcmp(read_line(*other) ?: "", overlay) &&
		    written_at(*other) > written_at(record))
			return false;

	return overlay;
}

bool dtoverlay_can_unload(const char *node)
{
	return is_last_of_its_name(record_of(node));
}

static void unload_record(const char *record)
{
	const char *overlay = read_line(record);

	if (overlay)
		system_run((const char *[]) { "dtoverlay", "-r", overlay, NULL });
	unlink(record);
}

/* Unloads the trial that is not saved, whether it is this run's or an earlier one's. */
void dtoverlay_unload(struct setup *setup)
{
	unload_record(RECORD);
	setup->node = NULL;
}

/* Call when the trial at @node is saved. @node may be NULL. */
void dtoverlay_keep(const char *node)
{
	if (node)
		rename(RECORD, record_of(node));
}

/* Unloads the saved display at @node if it can; with NULL, all that setup has loaded. */
void dtoverlay_withdraw(const char *node)
{
	if (node && dtoverlay_can_unload(node))
		unload_record(record_of(node));
	else if (node && exists(node))
		printf("%s stays until the next reboot.\n", node);

	for (char **record = find_paths(RECORD ".lcd*"); !node && *record; record++)
		unload_record(*record);
}

static void record_trial(const struct description *display, const char *node)
{
	FILE *file = fopen(RECORD, "we");

	if (!file || fprintf(file, "%s\n%s", description_overlay(display), node) < 0 ||
	    fclose(file))
		warning(RECORD " cannot be written.");
}

static bool display_exists(unsigned int number)
{
	char path[sizeof(DISPLAY_CLASS "/lcd4294967295")];

	snprintf(path, sizeof(path), DISPLAY_CLASS "/lcd%u", number);

	return exists(path);
}

static bool apply_overlay(const struct description *display)
{
	const char *words[2 + PARAMETERS + 1] = { "dtoverlay", description_overlay(display) };
	unsigned int count = 2;

	for (unsigned int i = 0; i < display->count; i++)
		if (!parameter_is_for_buttons(display->order[i]))
			words[count++] = display->settings[display->order[i]].word;
	if (system_run(words))
		return false;

	record_trial(display, "");

	return true;
}

/* Returns the node of a display that was not there @before, or NULL if none comes. */
static const char *await_display(const bool before[MAX_DISPLAYS])
{
	for (int poll = 0; poll < PROBE_POLLS; poll++) {
		sleep_for(POLL_SECONDS);
		for (unsigned int number = 0; number < MAX_DISPLAYS; number++)
			if (!before[number] && display_exists(number))
				return format("/dev/lcd%u", number);
	}

	return NULL;
}

/* Older dtoverlay programs load some parameters in a way that the kernel cannot use. */
static enum parameter find_mishandled_parameter(const struct description *display)
{
	static const enum parameter pins[] = {
		PARAM_BL, PARAM_RW, PARAM_EN2, PARAM_D0, PARAM_D1, PARAM_D2, PARAM_D3,
	};

	/* On I2C the pins are plain numbers, which are safe. */
	if (description_on_i2c(display))
		return description_has(display, PARAM_I2C_PATH) ? PARAM_I2C_PATH : PARAM_NONE;

	for (size_t i = 0; i < ARRAY_SIZE(pins); i++)
		if (description_has(display, pins[i]))
			return pins[i];

	return PARAM_NONE;
}

/* Returns why a display that is described rightly may still not have appeared, or NULL. */
static const char *find_harmless_reason(const struct description *display)
{
	const char *version = read_line("/sys/module/gpiolcd/version");
	enum parameter mishandled = find_mishandled_parameter(display);

	if (version && strcmp(version, VERSION))
		return "the gpiolcd module that is loaded is of another version";
	if (mishandled)
		return format("no display appeared, and older dtoverlay programs mishandle %s",
			      parameter_specs[mishandled].name);

	return NULL;
}

/* This is the load() of the overlay's back end. */
void dtoverlay_load(struct setup *setup, const struct description *display)
{
	long partner = existing_partner(setup, display);
	struct description sharer = description_as_sharer(display, partner);
	bool before[MAX_DISPLAYS];

	if (partner >= 0 && display_exists(partner))
		display = &sharer;
	dtoverlay_unload(setup);
	if (setup->old && setup->old->node && exists(record_of(setup->old->node)))
		dtoverlay_withdraw(setup->old->node);
	for (unsigned int number = 0; number < MAX_DISPLAYS; number++)
		before[number] = display_exists(number);

	if (!apply_overlay(display)) {
		setup->why_untried = format("dtoverlay could not load %s",
					    description_overlay(display));
		return;
	}

	setup->node = await_display(before);
	if (setup->node) {
		record_trial(display, setup->node);
		return;
	}

	dtoverlay_unload(setup);
	setup->why_untried = find_harmless_reason(display);
	if (setup->why_untried)
		return;

	if (description_kind(display)->own_port)
		warning("if the wires are right, the chip's ACK may be too weak for the Pi's pull-ups.");
	setup_stop(setup, EXIT_DISPLAY, "no display appeared; \"sudo dmesg | tail\" says why. %s%s",
		   "Nothing was written; --no-trial would save it untried.",
		   setup->old ? " To leave out the saved parameters, give --afresh." : "");
}
