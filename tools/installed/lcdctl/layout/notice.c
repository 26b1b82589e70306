// SPDX-License-Identifier: GPL-2.0-only
#include "cli/cli.h"
#include "layout/notice.h"

struct notice notice_from_options(struct place *place)
{
	struct notice notice = { .seconds = option_seconds(OPT_FOR, 0) };

	notice.now = option_flag(OPT_NOW);
	if (notice.now && !notice.seconds)
		usage_error("--now needs --for");
	place->layered = notice.seconds;

	return notice;
}

/* Call after drawing in the place. The layer goes when the device is closed. */
void notice_show(struct notice notice, struct place *place)
{
	struct device *device = place->device;
	struct gpiolcd_layer *layer = &place->layer;

	if (!notice.seconds)
		return;

	device_need_layers(device);
	for (unsigned int row = 0; row < layer->rows && !notice.now; row++)
		device_lock_row(device, layer->row + row);
	layer->flags = GPIOLCD_LAYER_OVER;
	if (layer->rows)
		device_call(device, GPIOLCD_SET_LAYER, layer);
	sleep_for(notice.seconds);
}
