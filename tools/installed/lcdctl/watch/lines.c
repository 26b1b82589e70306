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

/* Escapes are dropped, and glyph bytes show. Blank lines at the end do not count. */
void lines_from_page(struct lines *lines, const struct watched *page)
{
	struct layout layout = {
		.place = { .height = 1, .scrolls = true },
		.overflow = OVERFLOW_CUT_FROM_LINE,
		.spelling = { .rom = settings.device->info.rom, .escapes = true },
	};
	struct input *input;

	lines->count = 0;
	if (!page->output.size)
		return;

	input = input_from_memory(*page->command, page->output.bytes, page->output.size,
				  settings.encoding);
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

/* The first line of the next screen with text, from @first on; or at least the count. */
unsigned int lines_next_screen(const struct lines *lines, unsigned int first, unsigned int rows)
{
	unsigned int line = first;

	while (line < lines->count && !lines->each[line].length)
		line++;

	return line < lines->count ? line - (line - first) % rows : line;
}
