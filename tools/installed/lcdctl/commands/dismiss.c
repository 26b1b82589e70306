// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl dismiss. */
#include <fcntl.h>

#include "cli/cli.h"
#include "layout/notice.h"

/* A notice that has already gone is no failure: the caller has what it wanted. */
void command_dismiss(struct device *device)
{
	const char *name = args_next();
	struct gpiolcd_tag tag = {};

	args_end();
	if (name)
		tag = notice_parse_tag(name);
	device_open(device, O_WRONLY);

	if (device_try(device, GPIOLCD_DISMISS_LAYER, &tag))
		return;
	if (name)
		warning("no notice has the tag \"%s\".", name);
	else
		warning("no notice is showing.");
}
