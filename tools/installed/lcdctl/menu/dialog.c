// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <linux/minmax.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "menu/dialog.h"
#include "text/escape.h"
#include "text/spell.h"

/* How long the last picture waits for the script's next menu to cover it. */
#define LINGER_SECONDS	0.4
/* A display of one row shows the title for this long, and then the rest. */
#define TITLE_SECONDS	1.5

void dialog_open(struct dialog *dialog, struct device *device)
{
	dialog->device = device;
	device_open(device, O_WRONLY);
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

static void put_title(struct dialog *dialog)
{
	dialog_spell(dialog, dialog->title, strlen(dialog->title), dialog->layer.lines[0],
		     GPIOLCD_MAX_ROW_TEXT);
}

/* Puts the title in the top row, if there is one and it fits. Returns the first free row. */
unsigned int dialog_put_title(struct dialog *dialog)
{
	if (!dialog->title || dialog->device->info.rows == 1)
		return 0;

	put_title(dialog);

	return 1;
}

/* Shows the dialog, or only its title, over the whole screen. This does not wait for the panel. */
static void show(struct dialog *dialog, bool only_title)
{
	struct device *device = dialog->device;
	struct gpiolcd_layer *layer = &dialog->layer;

	if (device_layer_is_dismissed(device))
		dialog_end(dialog, EXIT_BACK);

	*layer = (struct gpiolcd_layer) {
		.flags = GPIOLCD_LAYER_OVER | GPIOLCD_LAYER_DIALOG |
			 (dialog->keeps_light_on ? 0 : GPIOLCD_LAYER_TIMES_OUT),
		.rows = device->info.rows,
		.cols = device->info.cols,
	};
	if (only_title)
		put_title(dialog);
	else
		dialog->draw();
	device_call(device, GPIOLCD_SET_LAYER, layer);
}

static void await_event(struct dialog *dialog, double until)
{
	struct pollfd layer = { .fd = dialog->device->fd, .events = POLLPRI };
	enum wait_result result = wait_for_keys(&layer, until);

	if (result == WAIT_TIMED_OUT)
		dialog_end(dialog, EXIT_TIMED_OUT);
	if (result == WAIT_ABANDONED)
		exit(EXIT_BACK);
	if (layer.revents && device_layer_is_dismissed(dialog->device))
		dialog_end(dialog, EXIT_BACK);
}

/* Shows the dialog, and passes it each press. It is drawn only once all presses are taken. */
void dialog_run(struct dialog *dialog)
{
	bool only_title = dialog->title && dialog->device->info.rows == 1;
	double redraw;
	struct press press;

	wait_begin(dialog->device, KEYS_DIALOG | dialog->key_flags);
	device_call(dialog->device, GPIOLCD_WAKE_LIGHT, NULL);
	show(dialog, only_title);
	keys_claim();
	redraw = only_title ? time_now() + TITLE_SECONDS : INFINITY;

	for (;;) {
		while (keys_next(&press)) {
			/* The title hides what such a press would choose. */
			if (!only_title ||
			    (press.button != BUTTON_SELECT && press.button != BUTTON_RIGHT))
				dialog->take(press);
			only_title = false;
			redraw = 0;
		}
		if (time_now() >= redraw) {
			show(dialog, false);
			only_title = false;
			redraw = INFINITY;
		}
		await_event(dialog, redraw);
	}
}

/*
 * A child keeps the picture a little longer, so that the screen beneath does not flash before a
 * submenu. It is no longer a dialog by then.
 */
static void leave_picture_behind(struct dialog *dialog)
{
	struct gpiolcd_layer_state state;

	if (device_request(dialog->device, GPIOLCD_GET_LAYER_STATE, &state) ||
	    state.flags & GPIOLCD_LAYER_DISMISSED)
		return;

	dialog->layer.flags &= ~(GPIOLCD_LAYER_DIALOG | GPIOLCD_LAYER_RESTART);
	dialog->layer.flags |= GPIOLCD_LAYER_TIMES_OUT;
	if (device_request(dialog->device, GPIOLCD_SET_LAYER, &dialog->layer) || fork())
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
	if (status && dialog->line_if_cancelled)
		puts(dialog->line_if_cancelled);
	if (fflush(stdout))
		fail_errno(EXIT_DISPLAY, "standard output");

	if (status != EXIT_TIMED_OUT)
		leave_picture_behind(dialog);
	/* The answer stands even if the panel has died meanwhile. */
	device_try_close(dialog->device);
	exit(status);
}
