// SPDX-License-Identifier: GPL-2.0-only
/* Which page shows when, and for how long. */
#include <linux/minmax.h>
#include <math.h>

#include "watch/watch.h"

#define RETRY_SECONDS	1
/* A page that is as quick as this is run at its turn, and waited for. Others are run ahead. */
#define QUICK_SECONDS	0.5

static struct view view;

static struct {
	struct watched *page;	/* or NULL, while none has anything to show */
	unsigned int version;	/* of its output */
	struct lines lines;
	unsigned int first;	/* the line in the top row */
	double start;
	double end;
	bool redraw;
	bool anew;		/* it is another screen than the layer has */
} turn;

/* The page whose turn is next if it has anything to show, or NULL until that is looked for. */
static struct watched *coming;
static bool wrapped;		/* the search for it has been through the end of the list */

static void begin(struct watched *page, unsigned int first)
{
	if (turn.page)
		turn.page->in_turn = false;
	if (page)
		page->in_turn = true;

	turn.anew |= page != turn.page || first != turn.first;
	turn.redraw = true;
	turn.page = page;
	turn.first = first;
	turn.start = time_now();
	coming = NULL;
	wrapped = false;
}

static struct watched *first_page(void)
{
	if (settings.folder)
		folder_scan();

	return pages;
}

/* Returns NULL once each page has had its chance. */
static struct watched *page_after(struct watched *page)
{
	if (page && page->next)
		return page->next;
	if (wrapped)
		return NULL;
	wrapped = true;

	return first_page();
}

/* Returns when to look again, if the page that is coming is worth waiting for; otherwise 0. */
static double turn_page(void)
{
	static const struct watched *awaited;
	static struct lines lines;

	for (coming = coming ?: page_after(turn.page); coming; coming = page_after(coming)) {
		if (coming != awaited)
			page_start(coming);
		awaited = coming;
		if (coming->run.awaited && coming->took < QUICK_SECONDS &&
		    time_now() < coming->run.started + QUICK_SECONDS)
			return coming->run.started + QUICK_SECONDS;
		awaited = NULL;

		lines_from_page(&lines, coming);
		if (lines.count)
			break;
	}

	turn.lines.count = 0;
	if (coming) {
		lines_from_page(&turn.lines, coming);
		turn.version = coming->version;
	}
	begin(coming, lines_next_screen(&turn.lines, 0, view.rows));

	return 0;
}

static void draw(void)
{
	const struct line *lines = turn.lines.each + turn.first;
	unsigned int count = turn.lines.count - min(turn.first, turn.lines.count);

	view_draw(&view, lines, count, turn.anew);
	turn.end = turn.start + max(settings.page_seconds,
				    view_seconds_to_end(&view, lines, count));
	turn.redraw = false;
	turn.anew = false;
}

/* Returns when there is next something to do. */
static double rotate(void)
{
	unsigned int next;
	double patience = 0;
	bool blank;

	if (turn.page && turn.page->version != turn.version) {
		lines_from_page(&turn.lines, turn.page);
		turn.version = turn.page->version;
		turn.redraw = true;
	}

	next = lines_next_screen(&turn.lines, turn.first, view.rows);
	blank = next != turn.first || next >= turn.lines.count;
	if (blank || time_now() >= turn.end) {
		next = lines_next_screen(&turn.lines, turn.first + view.rows, view.rows);
		if (next < turn.lines.count && !coming)
			begin(turn.page, next);
		else
			patience = turn_page();
	}
	if (turn.redraw)
		draw();

	return patience ?: turn.page ? turn.end : time_now() + RETRY_SECONDS;
}

/* Returns from when a page is to be run whenever it is due. */
static double wanted_from(const struct watched *page)
{
	if (page->timed)
		return view.place.width ? 0 : INFINITY;
	if (!view.rows)
		return INFINITY;
	if (page == turn.page || (!turn.page && !coming))
		return 0;
	if (turn.page && page == (turn.page->next ?: pages) && page->took >= QUICK_SECONDS)
		return turn.end - page->took;

	return INFINITY;
}

/* Returns when there is next something to do. */
static double start_pages(void)
{
	double next = INFINITY;

	for (struct watched *page = pages; page; page = page->next) {
		double from = wanted_from(page);

		if (time_now() >= from)
			page_start(page);
		if (page->runnable && !page->run.group)
			next = min(next, max(from, page->due));
		if (page->output.size)
			next = min(next, page->expires);
	}

	return next;
}

/* While no row is left, the layer is blank, so that nothing stale comes back with it. */
static void follow_display(void)
{
	unsigned int shown = view.is_open ? view.shown : 0;

	if (!(view.is_open ? view_look(&view) : view_open(&view)) || view.shown == shown)
		return;

	if (!view.rows) {
		struct watched *interrupted = turn.page;

		turn.lines.count = 0;
		begin(NULL, 0);
		coming = interrupted;
		draw();
	}
	turn.first = 0;
	turn.redraw = true;
}

void rotation_run(struct place place)
{
	unsigned int events = 0;
	double reopen = 0;

	view.place = place;
	first_page();
	for (;;) {
		double next;

		if (view.is_open ? events & EVENT_DISPLAY : time_now() >= reopen) {
			follow_display();
			reopen = time_now() + RETRY_SECONDS;
		}
		if (events & EVENT_TURN) {
			turn.start = -INFINITY;
			turn.end = -INFINITY;
		}

		next = view.rows ? rotate() : INFINITY;
		next = min(next, start_pages());
		events = events_await(view.is_open ? settings.device->fd : -1,
				      view.is_open ? next : min(next, reopen));
	}
}
