// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl watch: its command line. */
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "cli/cli.h"
#include "input/input.h"
#include "keys/keys.h"
#include "watch/watch.h"

struct settings settings;

static void take_command(char *const *command)
{
	static struct watched page = { .runnable = true };

	if (!find_program(*command)) {
		if (!access(*command, F_OK) && strchr(*command, '/'))
			fail(EXIT_INPUT, "%s: not executable. Run chmod a+rx on it.", *command);
		fail(EXIT_INPUT, "%s: no such program or folder%s", *command,
		     strchr(*command, ' ') ? "; for a command line, write: sh -c 'LINE'" : "");
	}

	page.command = command;
	page.interval = settings.every;
	pages = &page;
}

void command_watch(struct device *device)
{
	struct place place = place_from_options(device);
	char *const *command;

	settings.device = device;
	settings.every = option_seconds(OPT_EVERY, 1);
	settings.page_seconds = option_seconds(OPT_PAGES, 5);
	settings.timeout = option_seconds(OPT_TIMEOUT, 0);
	settings.encoding = option_text(OPT_ENCODING);
	settings.checking = option_flag(OPT_CHECK);
	settings.keeps_screen = option_flag(OPT_KEEP);
	/* This exits if the encoding is unknown. */
	input_close(input_from_argument(" ", settings.encoding, false));

	command = args_program();
	if (command && *command) {
		take_command(command);
	} else {
		settings.folder = args_next();
		if (!settings.folder)
			usage_error("watch needs a folder of pages, or a command");
		args_end();
	}

	events_init();
	if (settings.checking) {
		check_pages(place);
		return;
	}

	if (buttons_wanted() &&
	    (settings.folder || option_flag(OPT_KEYS) || option_flag(OPT_ONLY))) {
		/* Which buttons are the display's depends on its number. */
		device_try_open(device, O_RDONLY);
		keys_open(device, KEYS_OPTIONAL | KEYS_NO_TERMINAL);
	}
	rotation_run(place);
}
