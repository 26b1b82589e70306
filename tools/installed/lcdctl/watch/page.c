// SPDX-License-Identifier: GPL-2.0-only
/* One page: when it runs, its output, and its warnings. */
#include <ctype.h>
#include <linux/minmax.h>
#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "glyph/page.h"
#include "screen/screen.h"
#include "watch/watch.h"

#define DEFAULT_TIMEOUT	3
#define TIMED_TIMEOUT	30
#define FIRST_RETRY	10
#define STALE_INTERVALS	3

struct watched *pages;

/* Warns of each cause once. Messages that differ only in their digits count as the same. */
void page_warn(struct watched *page, const char *format, ...)
{
	char message[MAX_ERROR_TEXT + 128];
	va_list values;
	u32 hash = 1;

	va_start(values, format);
	vsnprintf(message, sizeof(message), format, values);
	va_end(values);
	for (const char *c = message; *c; c++)
		if (!isdigit((u8)*c))
			hash = gpiolcd_hash_cells(hash, &(u32) { *c }, 1);

	for (u32 *known = page->warnings; known < page->warnings + MAX_WARNINGS; known++) {
		if (*known == hash)
			return;
		if (*known)
			continue;

		*known = hash;
		if (settings.checking)
			page->fault = strdup(message);
		else
			warning("%s: %s", quoted(*page->command), message);
		return;
	}
}

/* Runs keep in step with the time of day, so that a clock neither lags nor skips a second. */
static double next_in_step(double interval)
{
	struct timespec day;
	struct tm local;
	double now;

	clock_gettime(CLOCK_REALTIME, &day);
	now = day.tv_sec + day.tv_nsec / 1e9;
	if (interval > 60 && localtime_r(&day.tv_sec, &local))
		now += local.tm_gmtoff;

	return time_now() + ((u64)(now / interval) + 1) * interval - now + min(interval / 20, 0.02);
}

static double timeout_of(const struct watched *page)
{
	if (settings.timeout)
		return settings.timeout;

	return page->timed ? TIMED_TIMEOUT : DEFAULT_TIMEOUT;
}

static void replace_output(struct watched *page, struct output *output)
{
	if (output->size != page->output.size ||
	    (output->size && memcmp(output->bytes, page->output.bytes, output->size)))
		page->version++;
	free(page->output.bytes);
	page->output = *output;
	*output = (struct output) {};
	page->expires = INFINITY;
}

/* Starts a page if it is due, and nothing is left of its last run. */
void page_start(struct watched *page)
{
	if (!page->runnable || page->run.group || page->run.awaited || time_now() < page->due)
		return;

	if (settings.folder)
		folder_examine(page);
	if (!page->runnable) {
		replace_output(page, &(struct output) {});
		return;
	}

	free(page->run.output.bytes);
	page_glyphs_export(&page->glyph_file);
	run_start(&page->run, page->command, timeout_of(page));
}

static void take_glyphs(struct watched *page)
{
	struct gpiolcd_glyphs glyphs = page_glyphs_read(page->glyph_file);

	if (memcmp(&glyphs, &page->glyphs, sizeof(glyphs)))
		page->version++;
	page->glyphs = glyphs;
}

static void explain_failure(struct watched *page)
{
	struct run *run = &page->run;
	const char *cause = folder_explain_failure(*page->command);

	if (run->timed_out)
		page_warn(page, "takes over %g s. Allow more time with --timeout.",
			  timeout_of(page));
	else if (cause)
		page_warn(page, "%s", cause);
	else
		page_warn(page, "fails with status %d: %.200s", run->status,
			  run_last_error_line(run));
}

/*
 * Output is shown whatever the exit status, as a monitoring check needs. Failures are retried
 * early.
 */
static void take_result(struct watched *page)
{
	struct run *run = &page->run;
	bool good = run->output.size == MAX_OUTPUT || (!run->timed_out && !run->status);
	bool ended_by_itself = !run->timed_out && !(run->killed && settings.folder);

	page->duration = time_now() - run->started;
	page->retry = good ? 0 : min(page->retry ? 2 * page->retry : FIRST_RETRY, page->interval);
	page->due = next_in_step(page->interval);
	if (!good && page->retry < page->interval)
		page->due = time_now() + page->retry;

	if (good || (ended_by_itself && run->output.size)) {
		replace_output(page, &run->output);
		take_glyphs(page);
		page->output_time = time_now();
	} else {
		explain_failure(page);
		page->expires = page->output_time + STALE_INTERVALS * page->interval;
	}
}

/* Collects a page's output if its pipes are @readable, and drops output that has expired. */
void page_update(struct watched *page, bool readable)
{
	if (run_update(&page->run, readable))
		take_result(page);
	if (time_now() >= page->expires || !page->runnable)
		replace_output(page, &(struct output) {});
}
