// SPDX-License-Identifier: GPL-2.0-only
#include <linux/minmax.h>
#include <linux/string.h>

#include "screen/scroller.h"

/* How many steps more than any other place each end of a line is shown for. */
#define REST_STEPS	4

/* Only the cells that can be seen go into the screen, so only they get glyph slots. */
static void show(const struct gpiolcd_scroller *scroller, struct gpiolcd_screen *screen)
{
	const struct gpiolcd_line *line = &scroller->line;
	unsigned int count = min(line->length, screen->geo->cols), offset = 0;

	if (line->length == scroller->round_length && scroller->step > REST_STEPS)
		offset = min(scroller->step - REST_STEPS, line->length - count);

	gpiolcd_screen_erase(screen, scroller->row, count, GPIOLCD_MAX_LINE);
	memcpy(gpiolcd_screen_edit(screen, scroller->row), line->cells + offset,
	       count * sizeof(*line->cells));
	screen->kept |= BIT(scroller->row);
}

static void start_round(struct gpiolcd_scroller *scroller)
{
	scroller->round_length = scroller->line.length;
	scroller->step = 0;
}

/* A line of the same length as the last keeps its place. */
void gpiolcd_scroller_set(struct gpiolcd_scroller *scroller, struct gpiolcd_screen *screen,
			  const struct gpiolcd_line *line, bool complete)
{
	memcpy(scroller->line.cells, line->cells, line->length * sizeof(*line->cells));
	scroller->line.length = line->length;
	screen->digests[scroller->row] = gpiolcd_cells_digest(line->cells, line->length);

	if (!(screen->kept & BIT(scroller->row)) ||
	    (complete && line->length != scroller->round_length))
		start_round(scroller);
	show(scroller, screen);
}

/* No more will be added to the line. */
void gpiolcd_scroller_complete(struct gpiolcd_scroller *scroller)
{
	if (scroller->line.length != scroller->round_length)
		start_round(scroller);
}

/* These two are for a line that moves. */
void gpiolcd_scroller_step(struct gpiolcd_scroller *scroller, struct gpiolcd_screen *screen)
{
	gpiolcd_scroller_complete(scroller);
	if (++scroller->step > scroller->line.length - screen->geo->cols + 2 * REST_STEPS)
		start_round(scroller);
	show(scroller, screen);
}

void gpiolcd_scroller_rewind(struct gpiolcd_scroller *scroller, struct gpiolcd_screen *screen)
{
	start_round(scroller);
	show(scroller, screen);
}
