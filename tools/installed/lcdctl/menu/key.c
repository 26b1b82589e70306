// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl key. It shows nothing and grabs nothing, so the pages go on turning beside it. */
#include <fcntl.h>
#include <math.h>
#include <stdlib.h>
#include <unistd.h>

#include "cli/cli.h"
#include "menu/wait.h"

/* Returns the exit status. */
static int print_presses(void)
{
	/* This reports only an error, which means that the reader of our pipe has gone. */
	struct pollfd output = { .fd = STDOUT_FILENO };
	struct press press;

	for (;;) {
		enum wait_result result;

		while (keys_next(&press)) {
			if (puts(button_names[press.button]) < 0 || fflush(stdout))
				fail_errno(EXIT_DISPLAY, "standard output");
			if (!option_flag(OPT_FOLLOW))
				return 0;
		}

		result = wait_for_keys(&output, INFINITY);
		if (result == WAIT_TIMED_OUT)
			return EXIT_TIMED_OUT;
		if (result == WAIT_ABANDONED || output.revents)
			return EXIT_BACK;
	}
}

void command_key(struct device *device)
{
	int status;

	args_end();
	if (!buttons_wanted())
		usage_error("with --only none, there is no key to wait for");

	/* The display is needed only for its backlight and its dialogs. */
	if (option_flag(OPT_DEVICE))
		device_open(device, O_WRONLY);
	else
		device_try_open(device, O_WRONLY);

	wait_begin(device, KEYS_ALREADY_HELD);
	option_report_ready();
	status = print_presses();
	keys_close();
	device_try_close(device);
	exit(status);
}
