// SPDX-License-Identifier: GPL-2.0-only
/* Breaks text into the rows of a place, and those into pages. */
#include <stdlib.h>
#include <string.h>

#include "layout/layout.h"
#include "screen/screen.h"

static unsigned int row_width(const struct layout *l)
{
	if (l->overflow == OVERFLOW_RUNS_ON && l->page.rows + l->later_lines + 1 < l->place.height)
		return l->place.width;

	return l->place.scrolls ? GPIOLCD_MAX_ROW_TEXT : l->place.width;
}

static void draw(struct layout *l, const struct page *page)
{
	if (l->takes_screen)
		device_call(l->place.device, GPIOLCD_CLEAR, NULL);
	l->takes_screen = false;

	for (unsigned int row = 0; row < l->place.height; row++)
		place_draw(&l->place, row, page->cells[row],
			   row < page->rows ? page->lengths[row] : 0);
}

static void draw_in_turn(struct layout *l, const struct page *page)
{
	if (l->place.prints) {
		draw(l, page);
		place_print(&l->place);
		return;
	}

	sleep_for(l->page_ends - time_now());
	draw(l, page);
	l->page_ends = time_now() + l->page_seconds;
}

static void show_page(struct layout *l)
{
	draw_in_turn(l, &l->page);
	if (l->loop) {
		l->shown = resize(l->shown, l->pages + 1, sizeof(*l->shown));
		l->shown[l->pages] = l->page;
	}
	l->pages++;
}

/* A page with nothing on it is passed over. */
static void turn_page(struct layout *l)
{
	unsigned int cells = 0;

	for (unsigned int row = 0; row < l->page.rows; row++)
		cells += l->page.lengths[row];

	if (cells)
		show_page(l);
	l->page.rows = 0;
}

static void add_row(struct layout *l, unsigned int length)
{
	struct page *page = &l->page;

	if (l->overflow == OVERFLOW_CUT_FROM_LINE && l->continued)
		return;
	if (page->rows == l->place.height && l->overflow == OVERFLOW_DROPPED)
		return;
	if (page->rows == l->place.height) {
		page->rows--;
		memmove(page->cells, page->cells + 1, page->rows * sizeof(*page->cells));
		memmove(page->lengths, page->lengths + 1, page->rows * sizeof(*page->lengths));
	}

	memcpy(page->cells[page->rows], l->row, length * sizeof(*l->row));
	page->lengths[page->rows++] = length;
	l->changed = true;
	if (page->rows == l->place.height && l->overflow == OVERFLOW_PAGED)
		turn_page(l);
}

/* The row is full, and @next follows. A word that is longer than a row is broken. */
static void wrap(struct layout *l, u32 next)
{
	unsigned int rest = l->length, end;

	while (l->words && next != ' ' && rest && l->row[rest - 1] != ' ')
		rest--;
	for (end = rest; l->words && end && l->row[end - 1] == ' ';)
		end--;
	if (!end) {
		end = l->length;
		rest = l->length;
	}

	add_row(l, end);
	l->length -= rest;
	memmove(l->row, l->row + rest, l->length * sizeof(*l->row));
	l->continued = true;
}

static void add_cell(struct layout *l, u32 cell)
{
	if (l->length == GPIOLCD_MAX_ROW_TEXT && l->overflow == OVERFLOW_RUNS_ON)
		return;
	if (l->length == row_width(l))
		wrap(l, cell);
	if (cell != ' ' || l->length || !l->words || !l->continued)
		l->row[l->length++] = cell;
}

static void end_line(struct layout *l)
{
	if (l->length || !l->continued)
		add_row(l, l->length);
	l->length = 0;
	l->continued = false;
	l->spelling.escape.state = 0;
}

void layout_add(struct layout *l, u32 c)
{
	unsigned int count;

	if (c == '\n' && l->later_lines && l->page.rows + 1 == l->place.height) {
		add_cell(l, ' ');
	} else if (c == '\n') {
		end_line(l);
		l->later_lines -= l->later_lines > 0;
	} else if (c == '\f' && l->overflow == OVERFLOW_PAGED) {
		l->continued = true;
		end_line(l);
		turn_page(l);
		l->continued = true;
	} else if (c == '\t') {
		do
			add_cell(l, ' ');
		while (l->length % GPIOLCD_TAB_WIDTH && l->length < row_width(l));
	} else {
		count = spelling_add(&l->spelling, c, l->length ? &l->row[l->length - 1] : NULL);
		for (unsigned int i = 0; i < count; i++)
			add_cell(l, l->spelling.cells[i]);
	}
}

/* Show the rows that are complete. Pages show themselves as they fill. */
void layout_show(struct layout *l)
{
	if (l->changed && l->overflow != OVERFLOW_PAGED)
		draw(l, &l->page);
	l->changed = false;
}

/* Does not return if several pages are to loop. */
void layout_end(struct layout *l)
{
	if (l->length)
		end_line(l);
	if (l->overflow == OVERFLOW_PAGED)
		turn_page(l);
	if (!l->pages)
		draw_in_turn(l, &l->page);

	for (size_t page = 0; l->loop && l->pages > 1; page = (page + 1) % l->pages)
		draw_in_turn(l, &l->shown[page]);
	sleep_for(l->page_ends - time_now());
	free(l->shown);
}
