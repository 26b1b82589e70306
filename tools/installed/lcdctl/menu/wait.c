// SPDX-License-Identifier: GPL-2.0-only
#include <linux/minmax.h>
#include <math.h>

#include "cli/cli.h"
#include "menu/wait.h"

static double timeout, started;

/* Opens the keys, and starts the time of --timeout. */
void wait_begin(struct device *device, unsigned int key_flags)
{
	timeout = option_seconds(OPT_TIMEOUT, INFINITY);
	keys_open(device, key_flags);
	started = time_now();
}

/*
 * Sleeps until there may be a press, @other has an event, or the time is @until. The timeout counts
 * from the last press.
 */
enum wait_result wait_for_keys(struct pollfd *other, double until)
{
	double deadline = max(started, keys_last_activity()) + timeout;
	struct pollfd sources[] = {
		*other,
		{ .fd = keys_fd(), .events = POLLIN },
		{ .fd = option_process(), .events = POLLIN },
	};

	if (time_now() >= deadline)
		return WAIT_TIMED_OUT;

	poll(sources, ARRAY_SIZE(sources), milliseconds(min(until, deadline) - time_now()));
	other->revents = sources[0].revents;

	return sources[2].revents ? WAIT_ABANDONED : WAIT_GOES_ON;
}
