// SPDX-License-Identifier: GPL-2.0-only
/* How a run of setup ends early, and leaves the system as it found it. */
#include <stdarg.h>

#include "setup/setup.h"

/* Takes the trial down, and brings back what had to make way for it. */
void setup_undo(struct setup *setup)
{
	if (setup->node)
		setup->backend->unload(setup);
	if (setup->backend->restore)
		setup->backend->restore(setup);
}

static noreturn void undo_and_exit(struct setup *setup, struct fault fault)
{
	setup_undo(setup);
	fault_exit(&fault);
}

/* Undoes the trial, prints a message, and exits with @status. */
void setup_stop(struct setup *setup, int status, const char *template, ...)
{
	struct buffer message;
	va_list values;

	va_start(values, template);
	vfprintf(buffer_open(&message), template, values);
	va_end(values);

	undo_and_exit(setup,
		      (struct fault) { .message = buffer_close(&message), .status = status });
}

/* Stops with the setup's fault, unless the call that was given that fault has @succeeded. */
void setup_require(struct setup *setup, bool succeeded)
{
	if (!succeeded)
		undo_and_exit(setup, setup->fault);
}

/* Takes the parameters of @old that were not given anew. A wrong one is blamed on @origin. */
void setup_inherit(struct setup *setup, const struct description *old, const char *origin)
{
	if (!description_inherit(&setup->display, old, &setup->fault))
		setup_stop(setup, setup->fault.status, "%s: %s", origin, setup->fault.message);
}
