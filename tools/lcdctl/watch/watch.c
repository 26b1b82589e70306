// SPDX-License-Identifier: GPL-2.0-only
/* Which page shows when, and for how long. */
#include <err.h>
#include <errno.h>
#include <limits.h>
#include <linux/minmax.h>
#include <setjmp.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>

#include "watch/watch.h"

#define RETRY_SECONDS	1
#define AWAY_SECONDS	3600

static double every, page_seconds, timeout;
static const char *encoding;
static struct view view;
static bool any_shown;

/* What the page that ran last printed. */
static struct {
	char name[PATH_MAX];
	struct lines lines;
	double stale;		/* from when */
} page;

static jmp_buf display_failed;
static char last_failure[PATH_MAX];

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

/* No page runs meanwhile. Returns whether there was anything to wait for. */
static bool give_way(void)
{
	bool waited = false;

	for (; !view_is_ours(&view); waited = true)
		view_wait(&view, time_now() + AWAY_SECONDS);

	return waited;
}

static bool is_blank(unsigned int first)
{
	for (unsigned int i = first; i < min(first + view.place.height, page.lines.count); i++)
		if (page.lines.each[i].length)
			return false;

	return true;
}

/* The rows of a page from line @first on, for their time. */
static void show_screen(char *const *command, unsigned int first)
{
	const struct line *lines = page.lines.each + first;
	double start = time_now(), end, next;

	do {
		refresh(command);
		if (is_blank(first))
			return;
		if (give_way()) {
			start = time_now();
			end = start + page_seconds;
			continue;
		}

		end = start + max(page_seconds,
				  view_seconds_to_end(&view, lines, page.lines.count - first));
		next = min(end, page.stale);
		if (view_draw(&view, lines, page.lines.count - first, time_now() - start))
			next = min(next, time_now() + view.step_seconds);
		any_shown = true;
		*last_failure = '\0';
		view_wait(&view, next);
	} while (time_now() < end);
}

static void show_page(char *const *command)
{
	refresh(command);
	for (unsigned int first = 0; first < page.lines.count; first += view.place.height)
		show_screen(command, first);
}

static void show_round(char *const *command, const char *folder)
{
	any_shown = false;
	if (command)
		show_page(command);
	else
		folder_each_page(folder, show_page);

	if (!any_shown && !give_way()) {
		view_draw(&view, page.lines.each, 0, 0);
		sleep_for(next_run() - time_now());
	}
}

static void outlive(int error, const char *message)
{
	if (error == ENOTTY)
		return;

	if (strcmp(message, last_failure))
		warnx("%s Waiting for it.", message);
	snprintf(last_failure, sizeof(last_failure), "%s", message);
	view.taking_over |= error == ENODEV;
	longjmp(display_failed, 1);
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
	static char *const *command;
	static const char *folder;

	every = args_seconds_option("--every", 1);
	page_seconds = args_seconds_option("--pages", 5);
	timeout = args_seconds_option("--timeout", 3);
	encoding = args_option("--encoding") ?: "utf-8";
	view.place = place_from_options();
	command = args_command();
	if (!command || !*command)
		folder = take_folder();

	run_init();
	device_on_failure = outlive;
	if (setjmp(display_failed))
		sleep_for(RETRY_SECONDS);
	view_open(&view);
	for (;;)
		show_round(command, folder);
}
