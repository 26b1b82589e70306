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

/* Turns a page's output into cells. Escapes are dropped, and so are blank lines at the end. */
void lines_from_page(struct lines *lines, const struct watched *page)
{
	struct layout layout = {
		.place = { .height = 1, .scrolls = true },
		.overflow = OVERFLOW_CUT_FROM_LINE,
		.spelling = { .rom = settings.device->info.rom, .escapes = true },
	};
	struct input *input;

	lines->count = 0;
	lines->glyphs = page->glyphs;
	if (!page->output.size)
		return;

	input = input_from_memory(*page->command, page->output.bytes, page->output.size,
				  settings.encoding);
	while (input_next(input))
		for (size_t i = 0; i < input->text.length && lines->count < MAX_LINES; i++)
			if (input->text.chars[i] == '\n')
				end_line(lines, &layout);
			else
				layout_add(&layout, input->text.chars[i]);
	input_close(input);

	if (lines->count < MAX_LINES)
		end_line(lines, &layout);
	while (lines->count && !lines->each[lines->count - 1].length)
		lines->count--;
}

/*
 * Returns the first line of the next screenful that has text, from @first on. If there is none,
 * the result is at least lines->count.
 */
unsigned int lines_next_screen(const struct lines *lines, unsigned int first, unsigned int rows)
{
	unsigned int line = first;

	while (line < lines->count && !lines->each[line].length)
		line++;

	return line < lines->count ? line - (line - first) % rows : line;
}
