// SPDX-License-Identifier: GPL-2.0-only
/* Breaks text into the rows of a place, and those into pages. */
#include <stdlib.h>
#include <string.h>

#include "layout/layout.h"
#include "screen/screen.h"

static unsigned int row_width(const struct layout *layout)
{
	if (layout->overflow == OVERFLOW_RUNS_ON &&
	    layout->page.rows + layout->later_lines + 1 < layout->place.height)
		return layout->place.width;

	return layout->place.scrolls ? GPIOLCD_MAX_ROW_TEXT : layout->place.width;
}

static void draw_page(struct layout *layout, const struct page *page)
{
	if (layout->takes_screen)
		device_call(layout->place.device, GPIOLCD_CLEAR, NULL);
	layout->takes_screen = false;

	for (unsigned int row = 0; row < layout->place.height; row++)
		place_draw(&layout->place, row, page->cells[row],
			   row < page->rows ? page->lengths[row] : 0);
}

static void draw_page_when_due(struct layout *layout, const struct page *page)
{
	if (layout->place.prints) {
		draw_page(layout, page);
		place_print(&layout->place);
		return;
	}

	sleep_for(layout->page_ends - time_now());
	draw_page(layout, page);
	layout->page_ends = time_now() + layout->page_seconds;
}

static void show_page(struct layout *layout)
{
	draw_page_when_due(layout, &layout->page);
	if (layout->loop) {
		layout->shown = resize(layout->shown, layout->pages + 1, sizeof(*layout->shown));
		layout->shown[layout->pages] = layout->page;
	}
	layout->pages++;
}

/* Shows the page unless it is empty, and starts a new one. */
static void turn_page(struct layout *layout)
{
	unsigned int cells = 0;

	for (unsigned int row = 0; row < layout->page.rows; row++)
		cells += layout->page.lengths[row];

	if (cells)
		show_page(layout);
	layout->page.rows = 0;
}

static void add_row(struct layout *layout, unsigned int length)
{
	struct page *page = &layout->page;

	if (layout->overflow == OVERFLOW_CUT_FROM_LINE && layout->continued)
		return;
	if (page->rows == layout->place.height && layout->overflow == OVERFLOW_DROPPED)
		return;
	if (page->rows == layout->place.height) {
		page->rows--;
		memmove(page->cells, page->cells + 1, page->rows * sizeof(*page->cells));
		memmove(page->lengths, page->lengths + 1, page->rows * sizeof(*page->lengths));
	}

	memcpy(page->cells[page->rows], layout->row, length * sizeof(*layout->row));
	page->lengths[page->rows++] = length;
	layout->changed = true;
	if (page->rows == layout->place.height && layout->overflow == OVERFLOW_PAGED)
		turn_page(layout);
}

/*
 * Ends a full row, which @next would overflow. With --words, the last word moves to the new row,
 * unless it fills the whole row.
 */
static void wrap(struct layout *layout, u32 next)
{
	unsigned int rest = layout->length, end;

	while (layout->words && next != ' ' && rest && layout->row[rest - 1] != ' ')
		rest--;
	for (end = rest; layout->words && end && layout->row[end - 1] == ' ';)
		end--;
	if (!end) {
		end = layout->length;
		rest = layout->length;
	}

	add_row(layout, end);
	layout->length -= rest;
	memmove(layout->row, layout->row + rest, layout->length * sizeof(*layout->row));
	layout->continued = true;
}

static void add_cell(struct layout *layout, u32 cell)
{
	if (layout->length == GPIOLCD_MAX_ROW_TEXT && layout->overflow == OVERFLOW_RUNS_ON)
		return;
	if (layout->length == row_width(layout))
		wrap(layout, cell);
	if (cell != ' ' || layout->length || !layout->words || !layout->continued)
		layout->row[layout->length++] = cell;
}

static void end_line(struct layout *layout)
{
	if (layout->length || !layout->continued)
		add_row(layout, layout->length);
	layout->length = 0;
	layout->continued = false;
	layout->spelling.escape.state = 0;
}

/* Adds a character of the text. */
void layout_add(struct layout *layout, u32 c)
{
	unsigned int count;

	if (c == '\n' && layout->later_lines && layout->page.rows + 1 == layout->place.height) {
		add_cell(layout, ' ');
	} else if (c == '\n') {
		end_line(layout);
		if (layout->later_lines)
			layout->later_lines--;
	} else if (c == '\f' && layout->overflow == OVERFLOW_PAGED) {
		layout->continued = true;
		end_line(layout);
		turn_page(layout);
		layout->continued = true;
	} else if (c == '\t') {
		do
			add_cell(layout, ' ');
		while (layout->length % GPIOLCD_TAB_WIDTH && layout->length < row_width(layout));
	} else {
		count = spelling_add(&layout->spelling, c,
				     layout->length ? &layout->row[layout->length - 1] : NULL);
		for (unsigned int i = 0; i < count; i++)
			add_cell(layout, layout->spelling.cells[i]);
	}
}

/* Draws the rows that are complete. Pages are drawn as they fill, and need no call of this. */
void layout_show(struct layout *layout)
{
	if (layout->changed && layout->overflow != OVERFLOW_PAGED)
		draw_page(layout, &layout->page);
	layout->changed = false;
}

/* Draws the rest of the text, and waits for the last page's time. Looping pages never return. */
void layout_end(struct layout *layout)
{
	if (layout->length)
		end_line(layout);
	if (layout->overflow == OVERFLOW_PAGED)
		turn_page(layout);
	if (!layout->pages)
		draw_page_when_due(layout, &layout->page);

	for (size_t page = 0; layout->loop && layout->pages > 1; page = (page + 1) % layout->pages)
		draw_page_when_due(layout, &layout->shown[page]);
	sleep_for(layout->page_ends - time_now());
	free(layout->shown);
}
