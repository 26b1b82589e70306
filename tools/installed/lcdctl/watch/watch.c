// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl watch: its command line. */
#include <err.h>
#include <string.h>
#include <unistd.h>

#include "input/input.h"
#include "watch/watch.h"

struct settings settings;

static void take_command(char *const *command)
{
	static struct watched page = { .runnable = true };

	if (!find_program(*command)) {
		if (!access(*command, F_OK) && strchr(*command, '/'))
			errx(EXIT_INPUT, "%s: not executable. Run chmod a+rx on it.", *command);
		errx(EXIT_INPUT, "%s: no such program or folder%s", *command,
		     strchr(*command, ' ') ? "; for a command line, write: sh -c 'LINE'" : "");
	}

	page.command = command;
	page.interval = settings.every;
	pages = &page;
}

void command_watch(void)
{
	struct place place = place_from_options();
	char *const *command;

	settings.every = args_seconds_option("--every", 1);
	settings.page_seconds = args_seconds_option("--pages", 5);
	settings.timeout = args_seconds_option("--timeout", 0);
	settings.encoding = args_option("--encoding") ?: "utf-8";
	settings.checking = args_flag("--check");
	input_close(input_from_argument(" ", settings.encoding, false));

	command = args_command();
	if (command && *command) {
		take_command(command);
	} else {
		settings.folder = args_next();
		if (!settings.folder)
			usage_error("watch needs a folder of pages, or a command");
		args_end();
	}

	events_init();
	if (settings.checking)
		check_pages(place);
	else
		rotation_run(place);
}
