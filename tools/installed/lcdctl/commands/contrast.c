// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl contrast, for a chip that has no pot. */
#include <err.h>
#include <fcntl.h>
#include <unistd.h>

#include "lcdctl.h"
#include "screen/screen.h"

static const char *contrast_file(void)
{
	const char *path = format("/sys/class/gpiolcd/lcd%u/contrast", device_number);

	if (access(path, F_OK))
		errx(EXIT_DISPLAY, "%s: an %s has no setting for contrast. Turn its pot, if it has one.",
		     device_path, info.controller);

	return path;
}

/* Of the display that is open. */
void contrast_set(long contrast)
{
	write_setting(contrast_file(), format("%ld", contrast));
	if (fsync(device_fd()))
		err(EXIT_DISPLAY, "%s", device_path);
}

void command_contrast(void)
{
	const char *word = args_next();
	long contrast = word ? args_number(word, "the contrast", 0, GPIOLCD_MOST_CONTRAST) : 0;

	args_end();
	device_open(word ? O_WRONLY : O_RDONLY);
	if (word)
		contrast_set(contrast);
	else
		fputs(read_file(contrast_file(), NULL) ?: "", stdout);
}
