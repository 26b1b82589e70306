// SPDX-License-Identifier: GPL-2.0-only
/* What a page printed, as lines of cells. */
#include <string.h>

#include "input/input.h"
#include "layout/layout.h"
#include "watch/watch.h"

static void end_line(struct lines *lines, struct layout *layout)
{
	struct line *line = &lines->each[lines->count++];

	layout_add(layout, '\n');
	memcpy(line->cells, layout->page.cells[0], sizeof(line->cells));
	line->length = layout->page.lengths[0];
	while (line->length && line->cells[line->length - 1] == ' ')
		line->length--;
}

/* Blank lines at the end do not count. */
void lines_from_output(struct lines *lines, const char *name, const struct output *output,
		       const char *encoding)
{
	struct layout layout = {
		.place = { .height = 1, .scrolls = true },
		.overflow = OVERFLOW_CUT_FROM_LINE,
	};
	struct input *input;

	lines->count = 0;
	if (!output->size)
		return;

	input = input_from_memory(name, output->bytes, output->size, encoding);
	while (input_next(input))
		for (size_t i = 0; i < input->text.length && lines->count < MOST_LINES; i++)
			if (input->text.chars[i] == '\n')
				end_line(lines, &layout);
			else
				layout_add(&layout, input->text.chars[i]);
	input_close(input);

	if (lines->count < MOST_LINES)
		end_line(lines, &layout);
	while (lines->count && !lines->each[lines->count - 1].length)
		lines->count--;
}
