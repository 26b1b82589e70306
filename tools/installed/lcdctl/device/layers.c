// SPDX-License-Identifier: GPL-2.0-only
/* Says in words which process a layer belongs to, and what is hiding it. */
#include "device/device.h"

/* Returns "" for a process that has gone, or that we cannot see. */
const char *process_name(int pid)
{
	return read_line(format("/proc/%d/comm", pid)) ?: "";
}

/* Returns what hides all of a layer that is under the screen, and the remedy; or NULL. */
const char *layer_hidden_by(const struct device *device, const struct gpiolcd_layer_info *layer)
{
	const char *clear = device->number ? format("lcdctl -d lcd%u clear", device->number) :
					     "lcdctl clear";

	if (layer->flags & GPIOLCD_LAYER_OVER)
		return NULL;

	switch (layer->hidden_by) {
	case GPIOLCD_HIDDEN_BY_LAYER:
		return "newer pages, from another \"lcdctl watch\". Stop that one";
	case GPIOLCD_HIDDEN_BY_ROWS:
		return format("text in each of their rows. Run \"%s\"", clear);
	case GPIOLCD_HIDDEN_BY_TEXT:
		return format("text that was written to /dev/lcd%u. Run \"%s\"", device->number,
			      clear);
	case GPIOLCD_HIDDEN_BY_FILE:
		return format("process %d (%s), which has cleared the screen. End it, and run \"%s\"",
			      layer->hiding_pid, quoted(process_name(layer->hiding_pid)), clear);
	default:
		return NULL;
	}
}
