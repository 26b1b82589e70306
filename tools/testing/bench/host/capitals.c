// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads screens of ROWS lines from standard input, and prints for how many of them every character
 * gets its true shape on ROM A00: as written, and as the driver shows it. Usage: capitals ROWS
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "charset/capitals.h"
#include "charset/render.h"
#include "text/writer.h"

#define COLS	20

static bool shows_all(const struct gpiolcd_screen *screen)
{
	static struct gpiolcd_frame frame;

	gpiolcd_render(&frame, screen);
	for (unsigned int i = 0; i < screen->geo->rows * screen->geo->line_length; i++) {
		u32 c = gpiolcd_capital(screen->cells[i], screen->summary.capitals);

		if (gpiolcd_charset_find_drawn(screen->rom, &c) &&
		    gpiolcd_frame_find(&frame, c, frame.slots) < 0)
			return false;
	}

	return true;
}

int main(int argc, char **argv)
{
	struct gpiolcd_geometry geo = {
		.rows = atoi(argv[1]), .cols = COLS, .chips = 1, .ddram_size = 80
	};
	unsigned int as_written = 0, as_shown = 0;
	struct gpiolcd_screen screen;
	char line[256];

	if (gpiolcd_geometry_init(&geo))
		return 1;

	for (;;) {
		struct gpiolcd_writer writer = { .pen.screen = &screen };

		gpiolcd_screen_init(&screen, &geo, GPIOLCD_ROM_A00);
		for (unsigned int row = 0; row < geo.rows; row++) {
			if (!fgets(line, sizeof(line), stdin))
				return printf("%u %u\n", as_written, as_shown) < 0;
			gpiolcd_writer_feed(&writer, (u8 *)line, strlen(line));
		}
		as_written += shows_all(&screen);
		gpiolcd_slots_summarize(&screen);
		as_shown += shows_all(&screen);
	}
}
