// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl contrast, for a chip that has no pot. */
#include <fcntl.h>
#include <unistd.h>

#include "cli/cli.h"
#include "device/device.h"
#include "screen/screen.h"

static const char *contrast_file(struct device *device)
{
	const char *path = device_setting(device, "contrast");

	if (access(path, F_OK))
		fail(EXIT_DISPLAY, "%s: an %s has no setting for contrast. Turn its pot, if it has one.",
		     device->path, device->info.controller);

	return path;
}


void command_contrast(struct device *device)
{
	const char *word = args_next();
	long contrast = word ? require_number(word, "the contrast", 0, GPIOLCD_MAX_CONTRAST) : 0;

	args_end();
	device_open(device, word ? O_WRONLY : O_RDONLY);
	if (!word) {
		fputs(read_file(contrast_file(device), NULL) ?: "", stdout);
		return;
	}

	write_setting(contrast_file(device), format("%ld", contrast));
	if (fsync(device->fd))
		fail_errno(EXIT_DISPLAY, "%s", device->path);
}
