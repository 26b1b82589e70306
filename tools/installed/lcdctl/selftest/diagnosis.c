// SPDX-License-Identifier: GPL-2.0-only
/* What the errors point to. Whether that is the timing is not guessed, but tried. */
#include <errno.h>
#include <linux/minmax.h>
#include <string.h>

#include "selftest/selftest.h"

/* A line is named if it explains at least this many wrong bytes, and twice as many as the rest. */
#define MIN_LINE_ERRORS	3

static bool slow_down(struct fixture *fixture, struct results *results)
{
	results->could_not_slow_down = !fixture_slow_down(fixture);

	return !results->could_not_slow_down;
}

/* Noise may stay away by chance, so the errors must also come back with the usual timing. */
static bool follows_timing(struct fixture *fixture, struct results *results)
{
	struct findings findings;

	if (!slow_down(fixture, results))
		return false;

	fixture_restart(fixture);
	findings = patterns_run(fixture, true);
	fixture_restore_timing(fixture);
	if (!findings_are_clean(&findings))
		return false;

	findings = patterns_run(fixture, true);

	return !findings_are_clean(&findings);
}

/* Returns whether one line stands out, and if so sets it. */
static bool find_noisy_line(struct results *results)
{
	const unsigned int *errors = results->findings.line_errors;
	unsigned int total = 0, worst = 0;

	for (unsigned int line = 0; line < DATA_LINES; line++) {
		total += errors[line];
		if (errors[line] > errors[worst])
			worst = line;
	}
	results->line = worst;

	return errors[worst] >= MIN_LINE_ERRORS && errors[worst] >= 2 * (total - errors[worst]);
}

/* Even a stuck busy flag can be read, unless the bus itself gives no answer. */
static bool bus_answers(struct device *device)
{
	struct gpiolcd_status status = {};

	if (device->info.caps & GPIOLCD_CAP_READ)
		return device_request(device, GPIOLCD_READ_STATUS, &status) != EIO;

	return !device_request(device, GPIOLCD_REINIT, NULL);
}

/* A fault of the wiring spoils every start, or most patterns. */
static bool always_fails(const struct findings *findings)
{
	if (findings->cannot_read || findings->failed_starts == findings->starts)
		return true;

	return findings->reads &&
	       2 * max_t(long, findings->repairs, findings->garbled) >= findings->reads;
}

static enum cause find_cause(struct fixture *fixture, struct results *results)
{
	const struct findings *findings = &results->findings;

	if (findings->failed_starts == findings->starts && !bus_answers(fixture->device))
		return CAUSE_NO_ANSWER;
	if (follows_timing(fixture, results))
		return CAUSE_TIMING;
	if (find_noisy_line(results))
		return CAUSE_KNOWN_LINE;
	if (always_fails(findings))
		return CAUSE_SOME_LINE;
	if (findings->failures || findings->wiped)
		return CAUSE_SUPPLY;

	return CAUSE_NOISE;
}

/* Sets the cause from the findings, if those are not clean. */
void diagnose_findings(struct fixture *fixture, struct results *results)
{
	if (findings_are_clean(&results->findings))
		return;

	results->cause = find_cause(fixture, results);

	/* Once the driver has read a chip, it takes one that it cannot read for dead. */
	if (results->cause == CAUSE_TIMING && results->findings.cannot_read) {
		fixture_slow_down(fixture);
		memset(fixture->old_timing, 0, sizeof(fixture->old_timing));
		fixture_restart(fixture);
		results->stays_slow = true;
	}
}

static enum cause ask_again_slowly(struct fixture *fixture, struct results *results,
				   enum screen screen)
{
	enum answer answer;

	if (screen == SCREEN_LIGHT)
		return CAUSE_LIGHT;
	if (!slow_down(fixture, results))
		return CAUSE_GLASS;

	puts("Here it is again, with slower timing.");
	fixture_restart(fixture);
	answer = screens_ask(fixture, screen);
	fixture_restore_timing(fixture);

	return answer == ANSWER_YES ? CAUSE_TIMING : CAUSE_GLASS;
}

/* Asks about each screen, until one is wrong. That sets the cause, unless there is one already. */
void diagnose_by_asking(struct fixture *fixture, struct results *results)
{
	struct findings apart_from_reading = results->findings;
	bool all_right = true;

	if (!(device_modes(fixture->device) & GPIOLCD_MODE_DISPLAY)) {
		warning("the display is switched off. To judge it by eye, first run \"%s\".",
			"lcdctl mode display=on");
		return;
	}

	for (enum screen screen = 0; screen < SCREENS; screen++) {
		results->answers[screen] = screens_ask(fixture, screen);
		if (results->answers[screen] == ANSWER_NO) {
			if (!results->cause)
				results->cause = ask_again_slowly(fixture, results, screen);
			return;
		}
		all_right &= results->answers[screen] == ANSWER_YES || screen == SCREEN_LIGHT;
	}

	/* A panel that only cannot be read has RW tied low, and is good. */
	apart_from_reading.cannot_read = false;
	if (all_right && findings_are_clean(&apart_from_reading))
		results->cause = CAUSE_NONE;
}
