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

/* The search for the next page that has anything to show. */
static struct {
	struct watched *coming;	/* the page that is being looked at, or NULL */
	bool started;		/* that page has been told to run */
	bool wrapped;		/* the search has been through the end of the list */
	bool backwards;
	bool asked_for;		/* by a signal or a key, so no page is passed over for being slow */
} search;

/* Turns that were asked for and have not begun; backwards if it is negative. */
static int turns_due;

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
	search = (typeof(search)) {};
}

static struct watched *first_page(void)
{
	if (settings.folder)
		folder_scan();

	return pages;
}

/* Returns NULL for the first page, and the last page for NULL. */
static struct watched *page_before(const struct watched *page)
{
	struct watched *before = NULL;

	for (struct watched *each = pages; each && each != page; each = each->next)
		before = each;

	return before;
}

/* Moves the search on from @page. It has no page coming once each has had its chance. */
static void search_on(struct watched *page)
{
	struct watched *next = NULL;

	if (page)
		next = search.backwards ? page_before(page) : page->next;
	if (!next && !search.wrapped) {
		search.wrapped = true;
		next = first_page();
		if (search.backwards)
			next = page_before(NULL);
	}

	search.coming = next;
	search.started = false;
}

/* Returns until when the page that is coming is worth waiting for. */
static double patience_for(const struct watched *page)
{
	if (!page->run.awaited)
		return 0;
	if (search.asked_for && !page->output.size)
		return page->run.deadline;

	return page->took < QUICK_SECONDS ? page->run.started + QUICK_SECONDS : 0;
}

/* Returns when to look again, if it waits for a page; and otherwise 0. */
static double turn_page(void)
{
	static struct lines lines;

	if (!search.coming)
		search_on(turn.page);

	for (; search.coming; search_on(search.coming)) {
		if (!search.started)
			page_start(search.coming);
		search.started = true;
		if (time_now() < patience_for(search.coming))
			return patience_for(search.coming);

		lines_from_page(&lines, search.coming);
		if (lines.count)
			break;
	}

	turn.lines.count = 0;
	if (search.coming) {
		turn.lines = lines;
		turn.version = search.coming->version;
	}
	begin(search.coming, lines_next_screen(&turn.lines, 0, view.rows));

	return 0;
}

/* Returns the first line of the page's screen before the one that shows, or of that one. */
static unsigned int previous_screen(void)
{
	unsigned int previous = turn.first;

	for (unsigned int first = lines_next_screen(&turn.lines, 0, view.rows); first < turn.first;
	     first = lines_next_screen(&turn.lines, first + view.rows, view.rows))
		previous = first;

	return previous;
}

/* Goes to the page's next screen or to the next page. Returns as turn_page() does. */
static double turn_screen(void)
{
	unsigned int first;

	if (search.backwards)
		first = previous_screen();
	else
		first = lines_next_screen(&turn.lines, turn.first + view.rows, view.rows);
	if (search.coming || first == turn.first || first >= turn.lines.count)
		return turn_page();

	begin(turn.page, first);

	return 0;
}

/* A page that is still awaited for an earlier press has had that press, and is passed. */
static void begin_asked_turn(void)
{
	bool passes = search.coming && search.asked_for;

	search.backwards = turns_due < 0;
	search.asked_for = true;
	search.wrapped = false;
	turns_due += search.backwards ? 1 : -1;
	if (passes)
		search_on(search.coming);
	else if (search.backwards)
		search.coming = NULL;
}

static void draw(void)
{
	const struct line *lines = turn.lines.each + turn.first;
	unsigned int count = turn.lines.count - min(turn.first, turn.lines.count);

	view_draw(&view, lines, count, turn.anew);
	turn.end = turn.start + max(settings.page_seconds, place_seconds_to_end(&view.place));
	turn.redraw = false;
	turn.anew = false;
}

/* Returns when there is next something to do. */
static double rotate(void)
{
	double patience = 0;
	bool is_blank;

	if (turn.page && turn.page->version != turn.version) {
		lines_from_page(&turn.lines, turn.page);
		turn.version = turn.page->version;
		turn.redraw = true;
	}

	is_blank = turn.first >= turn.lines.count ||
		   lines_next_screen(&turn.lines, turn.first, view.rows) != turn.first;
	if (turns_due)
		begin_asked_turn();
	if (is_blank || search.asked_for || time_now() >= turn.end)
		patience = turn_screen();
	if (turn.redraw)
		draw();

	if (turns_due)
		return time_now();
	if (patience)
		return patience;

	return turn.page ? turn.end : time_now() + RETRY_SECONDS;
}

/* Returns from when a page is to be run whenever it is due. */
static double wanted_from(const struct watched *page)
{
	if (page->timed)
		return view.place.width ? 0 : INFINITY;
	if (!view.rows)
		return INFINITY;
	if (page == turn.page || (!turn.page && !search.coming))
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
		search.coming = interrupted;
		draw();
	}
	turn.first = 0;
	turn.redraw = true;
}

void rotation_run(struct place place)
{
	struct events events = {};
	double reopen = 0;

	view.place = place;
	first_page();
	for (;;) {
		double next;

		if (view.is_open ? events.display : time_now() >= reopen) {
			follow_display();
			reopen = time_now() + RETRY_SECONDS;
		}
		turns_due = view.rows ? turns_due + events.turns : 0;

		next = view.rows ? rotate() : INFINITY;
		next = min(next, start_pages());
		events = events_await(view.is_open ? settings.device->fd : -1,
				      view.is_open ? next : min(next, reopen));
	}
}
