// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl key. It shows nothing and grabs nothing, so the pages go on turning beside it. */
#include <fcntl.h>
#include <math.h>

#include "cli/cli.h"
#include "menu/dialog.h"

void command_key(struct device *device)
{
	static const char *const names[BUTTONS] = {
		[BUTTON_UP] = "up", [BUTTON_DOWN] = "down", [BUTTON_LEFT] = "left",
		[BUTTON_RIGHT] = "right", [BUTTON_SELECT] = "select", [BUTTON_BACK] = "back",
	};
	static struct dialog dialog;
	struct press press;

	args_end();
	/* The display is needed only for its light. */
	if (option_flag(OPT_DEVICE))
		device_open(device, O_WRONLY);
	else
		device_try_open(device, O_WRONLY);
	dialog_begin(&dialog, device, KEYS_ALREADY_HELD);

	do {
		while (!dialog_next_press(&dialog, &press))
			dialog_await(&dialog, INFINITY);
	} while (press.undoes_step);

	puts(names[press.button]);
	dialog_end(&dialog, 0);
}
