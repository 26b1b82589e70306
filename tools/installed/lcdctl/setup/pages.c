// SPDX-License-Identifier: GPL-2.0-only
/* The service that shows pages from boot on. */
#include <string.h>

#include "setup/setup.h"

static const char *unit_for(const char *node)
{
	return format("gpiolcd-pages@%s.service", file_name(node));
}

static bool is_enabled(const char *unit)
{
	return *find_paths(format("/etc/systemd/system/*.wants/%s", unit));
}

/* Offers to enable the pages' service. The display is saved by now, so a failure undoes nothing. */
void pages_offer(struct setup *setup)
{
	long number = description_number(&setup->display, PARAM_NUMBER, 0);
	const char *unit = unit_for(setup->node ?: format("lcd%ld", number));
	const char *now = setup->node ? "--now" : NULL;
	const char *const enable[] = { "systemctl", "enable", unit, now, NULL };
	bool has_systemd = system_find_program("systemctl");

	if (setup->enable_pages && !has_systemd)
		fail(EXIT_DISPLAY, "the pages need systemd, or a start of \"lcdctl watch\" by hand.");
	if (!setup->enable_pages &&
	    (!has_systemd || is_enabled(unit) ||
	     !ask_optional(setup, "Show the IP address, the time and more on it, from boot on?")))
		return;

	if (system_run(enable))
		fail(EXIT_DISPLAY, "the display is set up, but %s could not be enabled.", unit);
	printf("The pages are in /etc/gpiolcd. To stop them: sudo systemctl disable --now %s\n",
	       unit);
}

/* Disables the service, since the next display on its node may have another use. */
void pages_withdraw(const struct known_display *known)
{
	const char *unit = unit_for(format("lcd%ld", known->number));

	if (is_enabled(unit))
		system_run((const char *[]) { "systemctl", "disable", "--now", unit, NULL });
}
