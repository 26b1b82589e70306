// SPDX-License-Identifier: GPL-2.0-only
/* Which page shows when, and for how long. */
#include <err.h>
#include <limits.h>
#include <linux/minmax.h>
#include <poll.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>

#include "watch/watch.h"

#define RETRY_SECONDS	1

static double every, page_seconds, timeout;
static const char *encoding;
static struct view view;
static bool any_shown;
static char drawn[PATH_MAX];
static unsigned int drawn_first;

/* What the page that ran last printed. */
static struct {
	char name[PATH_MAX];
	struct lines lines;
	double stale;		/* from when */
} page;

/* Runs keep in step with the time of day, so that a clock neither lags nor skips a second. */
static double next_run(void)
{
	struct timespec day;
	double now;

	clock_gettime(CLOCK_REALTIME, &day);
	now = day.tv_sec % (7 * 86400) + day.tv_nsec / 1e9;

	return time_now() + ((u64)(now / every) + 1) * every - now + min(every / 20, 0.02);
}

static void refresh(char *const *command)
{
	static struct output output;

	if (!strcmp(page.name, command[0]) && time_now() < page.stale)
		return;

	snprintf(page.name, sizeof(page.name), "%s", command[0]);
	if (!run_page(command, timeout, &output))
		output.size = 0;
	lines_from_output(&page.lines, page.name, &output, encoding);
	page.stale = next_run();
}

/* Returns sooner if other rows are left to us. No page runs while none is. */
static void pause_until(double until)
{
	do {
		struct pollfd change = { .fd = device_fd(), .events = POLLPRI };

		while (!view.is_open && !view_open(&view))
			sleep_for(RETRY_SECONDS);
		change.fd = device_fd();
		if (poll(&change, 1, view.rows ? milliseconds(until - time_now()) : -1))
			view_look(&view);
	} while (!view.rows);
}

static bool is_blank(unsigned int first)
{
	for (unsigned int i = first; i < min(first + view.rows, page.lines.count); i++)
		if (page.lines.each[i].length)
			return false;

	return true;
}

/* The rows of a page from line @first on, for their time. */
static void show_screen(char *const *command, unsigned int first)
{
	const struct line *lines = page.lines.each + first;
	double start = time_now(), end;
	bool anew = strcmp(drawn, command[0]) || first != drawn_first;

	do {
		refresh(command);
		if (is_blank(first))
			return;

		end = start + max(page_seconds,
				  view_seconds_to_end(&view, lines, page.lines.count - first));
		view_draw(&view, lines, page.lines.count - first, anew);
		anew = false;
		any_shown = true;
		snprintf(drawn, sizeof(drawn), "%s", command[0]);
		drawn_first = first;
		pause_until(min(end, page.stale));
	} while (time_now() < end);
}

static void show_page(char *const *command)
{
	refresh(command);
	for (unsigned int first = 0; first < page.lines.count; first += view.rows)
		show_screen(command, first);
}

static void show_round(char *const *command, const char *folder)
{
	any_shown = false;
	if (command)
		show_page(command);
	else
		folder_each_page(folder, show_page);

	if (!any_shown) {
		view_draw(&view, NULL, 0, true);
		pause_until(next_run());
	}
}

static const char *take_folder(void)
{
	const char *folder = args_next();
	struct stat file;

	if (!folder)
		usage_error("watch needs a folder of pages, or -- and a command");
	if (stat(folder, &file) || !S_ISDIR(file.st_mode))
		errx(EXIT_INPUT, "%s: not a folder. To run it as a command, put -- before it.",
		     folder);
	args_end();

	return folder;
}

void command_watch(void)
{
	const char *folder = NULL;
	char *const *command;

	every = args_seconds_option("--every", 1);
	page_seconds = args_seconds_option("--pages", 5);
	timeout = args_seconds_option("--timeout", 3);
	encoding = args_option("--encoding") ?: "utf-8";
	view.place = place_from_options();
	command = args_command();
	if (!command || !*command)
		folder = take_folder();

	run_init();
	pause_until(0);
	for (;;)
		show_round(command, folder);
}
