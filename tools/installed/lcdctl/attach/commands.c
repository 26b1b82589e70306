// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl attach and lcdctl detach. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "attach/attach.h"
#include "cli/cli.h"
#include "device/device.h"

#define LOCK	"/run/gpiolcd-attach"	/* udev may run several of us at once */

/* udev runs us for each new bus. Only its run for /dev/null, once in a boot, logs what waits. */
static bool should_report_waiting(void)
{
	return !udev_is_caller() || !strcmp(getenv("SUBSYSTEM"), "mem");
}

/*
 * Attaches a line's display unless it is up. Returns its node. @nodes has those of earlier lines.
 */
static const char *bring_up_line(const struct saved_file *file, unsigned int index,
				 const char *const *nodes, struct fault *fault)
{
	const struct saved_line *line = &file->lines[index];
	const char *node;

	if (line->fault.message) {
		*fault = line->fault;
		return NULL;
	}

	node = attach_find(saved_attachment(line));
	if (!node) {
		node = attach_display(saved_attachment(line), fault);
		if (node)
			puts(node);
		return node;
	}

	for (unsigned int earlier = 0; earlier < index; earlier++) {
		if (nodes[earlier] && !strcmp(nodes[earlier], node)) {
			fault_set(fault, EXIT_INPUT, "line %u already has a display at that address or on those pins.",
				  earlier + 1);
			return NULL;
		}
	}

	return node;
}

/* Attaches each saved display whose hardware is there. Returns false if a line has an error. */
static bool attach_saved(void)
{
	struct fault fault = {};
	struct saved_file file;
	bool all_valid = true;
	const char **nodes;

	if (!saved_load(&file, &fault))
		fault_exit(&fault);

	nodes = resize(NULL, file.count, sizeof(*nodes));
	for (unsigned int i = 0; i < file.count; i++) {
		nodes[i] = file.lines[i].display ? bring_up_line(&file, i, nodes, &fault) : NULL;
		if (nodes[i] || !file.lines[i].display)
			continue;

		if (!fault.absent) {
			warning(SAVED_PATH ":%u: %s", i + 1, fault.message);
			all_valid = false;
		} else if (should_report_waiting()) {
			warning(SAVED_PATH ":%u: this line waits, as %s", i + 1,
				fault_first_sentence(&fault));
		}
	}

	return all_valid;
}

static void parse_arguments(struct description *display)
{
	struct fault fault = {};
	bool valid = description_parse_kind(display, args_next(), &fault);

	while (valid && args_left())
		valid = description_parse_argument(display, args_next(), &fault);
	if (!valid || !description_check(display, &fault))
		fault_exit(&fault);
}

void command_attach(struct device *device)
{
	struct description display = { .for_attach = true };
	bool saved = option_flag(OPT_SAVED), all_valid = true;
	struct fault fault = {};
	const char *node = NULL;
	int lock;

	if (udev_is_caller())
		udev_log_to_kernel();
	if (saved == args_left())
		usage_error("say what the display is, as in \"i2c-20x4 bus=1\"; or --saved alone");
	if (!saved)
		parse_arguments(&display);
	cli_require_root();

	lock = lock_take(LOCK, NULL);
	if (saved) {
		all_valid = attach_saved();
	} else {
		node = attach_display((struct attachment) { .display = &display }, &fault);
		if (!node)
			fault_exit(&fault);
	}
	/* udev may be waiting for the lock. */
	close(lock);

	udev_settle();
	if (node)
		puts(node);
	if (!all_valid)
		exit(EXIT_INPUT);
}

void command_detach(struct device *device)
{
	const char *name = args_next();
	struct fault fault = {};
	struct device display;
	int error;

	args_end();
	if (!name)
		usage_error("say which display, as in \"sudo lcdctl detach lcd0\"");
	cli_require_root();

	lock_take(LOCK, NULL);
	display = device_named(name);
	error = device_find(&display);
	if (error)
		fail(EXIT_DISPLAY, "%s: %s", name, device_advice(&display, error));
	if (!attach_remove(realpath(display.path, NULL) ?: name, &fault))
		fault_exit(&fault);
}
