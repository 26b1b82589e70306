/* SPDX-License-Identifier: GPL-2.0-only */
/* Text for the driver to lay out: through write(), at the cursor. */
#ifndef LCDCTL_STREAM_H
#define LCDCTL_STREAM_H

#include "device/device.h"
#include "text/writer.h"

struct stream {
	struct device *device;
	bool escapes;		/* control characters are passed on, not shown */
	bool started;
	size_t size;
	char bytes[4096];

	/* A bounded stream must not scroll, so its text is first tried on a private screen. */
	bool bounded;
	bool dropping;
	struct gpiolcd_geometry geo;
	struct gpiolcd_screen screen;
	struct gpiolcd_writer writer;
};

void stream_place(struct stream *stream, struct gpiolcd_position position);
void stream_add(struct stream *stream, u32 c);
void stream_flush(struct stream *stream);

#endif
