// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl selftest: its steps, in their order. */
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include "cli/cli.h"
#include "selftest/selftest.h"

void command_selftest(struct device *device)
{
	struct results results = {};
	struct fixture *fixture;

	args_end();
	device_open(device, O_RDWR);
	if (device->row >= 0)
		usage_error("selftest needs the whole display, which is /dev/lcd%u",
			    device->number);

	puts("Testing the panel. It shows patterns for a while, and then its own text again.");
	fflush(stdout);
	fixture = fixture_begin(device);
	results.findings = patterns_run(fixture, false);
	diagnose_findings(fixture, &results);
	if (!(device->info.caps & GPIOLCD_CAP_READ) && results.cause != CAUSE_NO_ANSWER &&
	    isatty(STDIN_FILENO))
		diagnose_by_asking(fixture, &results);
	device_try_close(device);

	report_print(fixture, &results);
	if (results.cause)
		exit(EXIT_DISPLAY);
}
