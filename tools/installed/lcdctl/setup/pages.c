// SPDX-License-Identifier: GPL-2.0-only
/* The service that shows pages from boot on. */
#include <glob.h>
#include <string.h>

#include "setup.h"

static const char *unit_for(const char *node)
{
	return format("gpiolcd-pages@%s.service", strrchr(node, '/') + 1);
}

static bool is_enabled(const char *unit)
{
	glob_t found;

	return !glob(format("/etc/systemd/system/*.wants/%s", unit), 0, NULL, &found);
}

/* @node is NULL for a display that appears only at the next boot. */
void pages_offer(const struct plan *plan, const char *node, bool wanted)
{
	const char *unit = unit_for(node ?: format("/dev/lcd%ld", plan_number(plan, "number", 0)));
	bool possible = system_find_program("systemctl");

	if (wanted && !possible)
		fail(EXIT_DISPLAY, "the pages need systemd, or a start of \"lcdctl watch\" by hand.");
	if (!wanted && (!possible || is_enabled(unit) ||
			!offer("Show the IP address, the time and more on it, from boot on?")))
		return;

	if (system_run((const char *[]) { "systemctl", "enable", unit, node ? "--now" : NULL,
					 NULL }))
		fail(EXIT_DISPLAY, "the display is set up, but %s could not be enabled.", unit);
	printf("The pages are in /etc/gpiolcd. To stop them: sudo systemctl disable --now %s\n",
	       unit);
}

/* The next display to get this node may be for something else. The owner's pages stay. */
void pages_withdraw(const char *node)
{
	const char *unit = unit_for(node);

	if (is_enabled(unit))
		system_run((const char *[]) { "systemctl", "disable", "--now", unit, NULL });
}
