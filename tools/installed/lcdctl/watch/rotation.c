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
	bool restart;		/* it is another screen than the layer has */
} turn;

/* The search for the next page that has anything to show. */
static struct {
	struct watched *candidate;	/* the page that is being looked at, or NULL */
	bool started;		/* that page has been told to run */
	bool wrapped;		/* the search has been through the end of the list */
	bool backwards;
	bool asked_for;		/* by a signal or a key, so no page is passed over for being slow */
} search;

/* Turns that were asked for and have not begun; backwards if it is negative. */
static int turns_due;

static void begin_turn(struct watched *page, unsigned int first)
{
	if (turn.page)
		turn.page->is_showing = false;
	if (page)
		page->is_showing = true;

	turn.restart |= page != turn.page || first != turn.first;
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

/* Makes the page after @page the candidate, or none once the search has been all the way round. */
static void advance_search(struct watched *page)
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

	search.candidate = next;
	search.started = false;
}

/* Returns until when a candidate that is still running is waited for, or 0. */
static double wait_deadline(const struct watched *page)
{
	if (!page->run.awaited)
		return 0;
	if (search.asked_for && !page->output.size)
		return page->run.deadline;

	return page->duration < QUICK_SECONDS ? page->run.started + QUICK_SECONDS : 0;
}

/* Goes to the next page that has output. Returns 0, or the deadline of a page that it waits for. */
static double turn_page(void)
{
	static struct lines lines;

	if (!search.candidate)
		advance_search(turn.page);

	for (; search.candidate; advance_search(search.candidate)) {
		if (!search.started)
			page_start(search.candidate);
		search.started = true;
		if (time_now() < wait_deadline(search.candidate))
			return wait_deadline(search.candidate);

		lines_from_page(&lines, search.candidate);
		if (lines.count)
			break;
	}

	turn.lines.count = 0;
	if (search.candidate) {
		turn.lines = lines;
		turn.version = search.candidate->version;
	}
	begin_turn(search.candidate, lines_next_screen(&turn.lines, 0, view.rows));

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
	if (search.candidate || first == turn.first || first >= turn.lines.count)
		return turn_page();

	begin_turn(turn.page, first);

	return 0;
}

/* If an earlier press is still waiting for its page, this press skips that page. */
static void begin_asked_turn(void)
{
	bool passes = search.candidate && search.asked_for;

	search.backwards = turns_due < 0;
	search.asked_for = true;
	search.wrapped = false;
	turns_due += search.backwards ? 1 : -1;
	if (passes)
		advance_search(search.candidate);
	else if (search.backwards)
		search.candidate = NULL;
}

static void draw_turn(void)
{
	const struct line *lines = turn.lines.each + turn.first;
	unsigned int count = turn.lines.count - min(turn.first, turn.lines.count);

	view_draw(&view, lines, count, &turn.lines.glyphs, turn.restart);
	turn.end = turn.start + max(settings.page_seconds, place_seconds_to_end(&view.place));
	turn.redraw = false;
	turn.restart = false;
}

/* Turns and redraws the screen if that is due. Returns when to call it again. */
static double rotate(void)
{
	double deadline = 0;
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
		deadline = turn_screen();
	if (turn.redraw)
		draw_turn();

	if (turns_due)
		return time_now();
	if (deadline)
		return deadline;

	return turn.page ? turn.end : time_now() + RETRY_SECONDS;
}

/* Returns from when a page is to be run whenever it is due. */
static double wanted_from(const struct watched *page)
{
	if (page->timed)
		return view.place.width ? 0 : INFINITY;
	if (!view.rows)
		return INFINITY;
	if (page == turn.page || (!turn.page && !search.candidate))
		return 0;
	if (turn.page && page == (turn.page->next ?: pages) && page->duration >= QUICK_SECONDS)
		return turn.end - page->duration;

	return INFINITY;
}

/* Starts the pages that are wanted and due. Returns when to call it again. */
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

/*
 * Reopens the display, or notes which rows others leave to us. While none is left, the layer is
 * blanked, so that stale text does not return with the rows.
 */
static void follow_display(void)
{
	unsigned int shown = view.is_open ? view.shown : 0;

	if (view.is_open)
		view_refresh(&view);
	else
		view_open(&view);
	if (!view.is_open || view.shown == shown)
		return;

	if (!view.rows) {
		struct watched *interrupted = turn.page;

		turn.lines.count = 0;
		begin_turn(NULL, 0);
		search.candidate = interrupted;
		draw_turn();
	}
	turn.first = 0;
	turn.redraw = true;
}

/* Shows the pages in turn, until a signal ends the program. */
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
		next = min(next, view_report_hiding(&view));
		events = events_await(view.is_open ? settings.device->fd : -1,
				      view.is_open ? next : min(next, reopen));
	}
}
