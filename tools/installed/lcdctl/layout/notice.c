// SPDX-License-Identifier: GPL-2.0-only
#include <linux/minmax.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/cli.h"
#include "layout/notice.h"

/* Returns @name as a tag. Exits if it is empty or too long. */
struct gpiolcd_tag notice_parse_tag(const char *name)
{
	struct gpiolcd_tag tag = {};

	if (!*name || strlen(name) >= sizeof(tag.name))
		usage_error("a tag has 1 to %zu bytes", sizeof(tag.name) - 1);
	memcpy(tag.name, name, strlen(name));

	return tag;
}

/* Reads --for, --now and --tag. With --for, @place will draw into a layer. */
struct notice notice_from_options(struct place *place)
{
	struct notice notice = { .seconds = option_seconds(OPT_FOR, 0) };

	notice.now = option_flag(OPT_NOW) || option_flag(OPT_TAG);
	if (notice.now && !notice.seconds)
		usage_error("%s needs --for", option_flag(OPT_NOW) ? "--now" : "--tag");
	if ((option_flag(OPT_PID) || option_flag(OPT_READY)) && !notice.seconds)
		usage_error("%s needs --for", option_flag(OPT_PID) ? "--pid" : "--ready");
	if (option_flag(OPT_TAG))
		notice.tag = notice_parse_tag(option_text(OPT_TAG));
	/* The process may end, and its number be reused, while the notice waits for its turn. */
	option_process();
	place->layered = notice.seconds;

	return notice;
}

/*
 * Waits for earlier notices on the same rows, and shows what was drawn in the place. The notice
 * goes when the device is closed.
 */
void notice_begin(struct notice *notice, struct place *place)
{
	struct device *device = place->device;
	struct gpiolcd_layer *layer = &place->layer;

	for (unsigned int row = 0; row < layer->rows && !notice->now; row++) {
		if (device_lock_row(device, layer->row + row, false))
			continue;

		option_report_ready();
		device_lock_row(device, layer->row + row, true);
	}

	if (*notice->tag.name)
		device_call(device, GPIOLCD_SET_TAG, &notice->tag);
	layer->flags = GPIOLCD_LAYER_OVER | GPIOLCD_LAYER_RESTART;
	if (layer->rows)
		device_call(device, GPIOLCD_SET_LAYER, layer);
	notice->end = time_now() + max(notice->seconds, place_seconds_to_end(place));
	if (option_flag(OPT_READY))
		fsync(device->fd);
	option_report_ready();
}

/*
 * Returns true once the notice has had its time or was dismissed, or false as soon as the
 * descriptor @input can be read. That may be -1.
 */
bool notice_await_end(const struct notice *notice, struct place *place, int input)
{
	struct pollfd sources[] = {
		{ .fd = place->device->fd, .events = POLLPRI },
		{ .fd = input, .events = POLLIN },
		{ .fd = option_process(), .events = POLLIN },
	};

	while (time_now() < notice->end) {
		poll(sources, ARRAY_SIZE(sources), milliseconds(notice->end - time_now()));
		if (sources[0].revents && device_layer_is_dismissed(place->device))
			return true;
		if (sources[2].revents)
			exit(0);
		if (sources[1].revents)
			return false;
	}

	return true;
}
