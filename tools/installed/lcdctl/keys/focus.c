// SPDX-License-Identifier: GPL-2.0-only
/*
 * The one rule for who gets a press, judged by the time at which the key went down:
 *
 * - A dialog gets it if that dialog was the top layer of its display.
 * - The pages and "lcdctl key" get it if no dialog was open.
 *
 * Buttons may serve several displays. Then only the newest dialog that reads them gets the press.
 */
#include <errno.h>
#include <unistd.h>

#include "keys/sources.h"

#define NS_PER_SECOND		1e9
/* So that a press that was meant for one dialog cannot answer another that interrupts it. */
#define INTERRUPT_GUARD_NS	300000000

static struct {
	struct device *display;
	bool is_dialog;
	u64 raised_ns;		/* when our dialog appeared, or 0 */
	u64 first_ns;		/* presses before this time are ignored */
} focus;

/* @display need not be open, unless this is a dialog. */
void focus_init(struct device *display, bool is_dialog)
{
	focus.display = display;
	focus.is_dialog = is_dialog;
}

/*
 * A dialog that has been answered leaves its picture behind for a moment, as a plain layer whose
 * backlight times out. A dialog on top of that picture is a submenu, and interrupts nothing.
 */
static bool interrupts_another_dialog(void)
{
	static struct gpiolcd_layer_list list;
	bool interrupts = false;

	device_call(focus.display, GPIOLCD_LIST_LAYERS, &list);
	for (unsigned int i = 0; i < list.count && list.layers[i].pid != getpid(); i++)
		if (list.layers[i].flags & (GPIOLCD_LAYER_DIALOG | GPIOLCD_LAYER_TIMES_OUT))
			interrupts = list.layers[i].flags & GPIOLCD_LAYER_DIALOG;

	return interrupts;
}

/* Call when the dialog has first been shown. Returns the time at which it appeared. */
u64 focus_begin_dialog(void)
{
	struct gpiolcd_focus latest = { .time_ns = ~0ULL };

	device_call(focus.display, GPIOLCD_GET_FOCUS, &latest);
	focus.raised_ns = latest.raised_ns;
	focus.first_ns = latest.raised_ns + (interrupts_another_dialog() ? INTERRUPT_GUARD_NS : 0);

	return focus.raised_ns;
}

/* Returns whether a press at that @time is ours. @fd is its input device, or NO_DEVICE. */
bool focus_allows(double time, int fd)
{
	struct gpiolcd_focus then = { .time_ns = time * NS_PER_SECOND };
	int error;

	if (then.time_ns < focus.first_ns || claim_exists(fd, focus.raised_ns, then.time_ns))
		return false;

	error = device_request(focus.display, GPIOLCD_GET_FOCUS, &then);
	if (focus.is_dialog)
		return then.flags & GPIOLCD_FOCUS_THIS_FILE;

	/* Any other error means that there is no display, and so no dialog on it. */
	return error != ERANGE && !(then.flags & GPIOLCD_FOCUS_ANY_DIALOG);
}
