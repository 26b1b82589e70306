// SPDX-License-Identifier: GPL-2.0-only
#include <linux/minmax.h>
#include <math.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/cli.h"
#include "menu/dialog.h"
#include "text/escape.h"
#include "text/spell.h"

/* How long the last picture waits for the script's next menu to cover it. */
#define LINGER_SECONDS	0.4

/* Opens the keys. The @device is open already, unless nothing is to be shown. */
void dialog_begin(struct dialog *dialog, struct device *device, unsigned int key_flags)
{
	dialog->device = device;
	dialog->timeout = option_seconds(OPT_TIMEOUT, INFINITY);
	keys_open(device, key_flags);
	dialog->deadline = time_now() + dialog->timeout;
}

/* Fills at most @room cells with a text, less its colour codes. Returns how many that took. */
unsigned int dialog_spell(const struct dialog *dialog, const char *text, size_t size, u32 *cells,
			  unsigned int room)
{
	u32 spelled[GPIOLCD_MAX_ROW_TEXT], length = 0;
	struct gpiolcd_escape escape = {};
	u8 plain[GPIOLCD_MAX_UTF8];
	unsigned int count;

	for (size_t i = 0; i < size && length < sizeof(plain); i++)
		if (gpiolcd_escape_feed(&escape, text[i]) == GPIOLCD_TOKEN_TEXT)
			plain[length++] = text[i] == '\t' || text[i] == '\n' ? ' ' : text[i];

	count = gpiolcd_spell_utf8(dialog->device->info.rom, plain, &length, spelled);
	count = min(count, room);
	memcpy(cells, spelled, count * sizeof(*cells));

	return count;
}

/* Shows the layer's lines over the whole screen. This does not wait for the glass. */
void dialog_show(struct dialog *dialog, u32 flags)
{
	struct device *device = dialog->device;
	struct gpiolcd_layer *layer = &dialog->layer;

	if (!layer->rows)
		device_call(device, GPIOLCD_WAKE_LIGHT, NULL);
	else if (device_layer_is_dismissed(device))
		dialog_end(dialog, EXIT_BACK);

	layer->flags = GPIOLCD_LAYER_OVER | GPIOLCD_LAYER_TIMES_OUT | flags;
	layer->rows = device->info.rows;
	layer->cols = device->info.cols;
	device_call(device, GPIOLCD_SET_LAYER, layer);
}

/* Sleeps until there may be a press, or @until. Ends the program at a timeout or a dismissal. */
void dialog_await(struct dialog *dialog, double until)
{
	struct pollfd sources[] = {
		{ .fd = keys_fd(), .events = POLLIN },
		{ .fd = dialog->layer.rows ? dialog->device->fd : -1, .events = POLLPRI },
	};

	if (time_now() >= dialog->deadline)
		dialog_end(dialog, EXIT_TIMED_OUT);

	poll(sources, ARRAY_SIZE(sources), milliseconds(min(until, dialog->deadline) - time_now()));
	if (sources[1].revents && device_layer_is_dismissed(dialog->device))
		dialog_end(dialog, EXIT_BACK);
}

/* Returns false once all presses are taken. Draw only then, so that a fast knob loses nothing. */
bool dialog_next_press(struct dialog *dialog, struct press *press)
{
	bool is_pressed = keys_next(press);

	dialog->deadline = max(dialog->deadline, keys_last_activity() + dialog->timeout);

	return is_pressed;
}

/* A child keeps the layer a little longer, so that the screen beneath does not flash. */
static void leave_layer_behind(void)
{
	if (fork())
		return;

	for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
		close(fd);
	sleep_for(LINGER_SECONDS);
	_exit(0);
}

/* Releases the keys and the display, and exits with @status. Print any answer first. */
void dialog_end(struct dialog *dialog, int status)
{
	keys_close();
	if (fflush(stdout))
		fail_errno(EXIT_DISPLAY, "standard output");

	if (dialog->layer.rows && status != EXIT_TIMED_OUT)
		leave_layer_behind();
	/* The answer stands even if the panel has died meanwhile. */
	device_try_close(dialog->device);
	exit(status);
}
