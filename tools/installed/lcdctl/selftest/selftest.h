/* SPDX-License-Identifier: GPL-2.0-only */
/* lcdctl selftest: is the panel good, and if not, what do its errors point to? */
#ifndef LCDCTL_SELFTEST_H
#define LCDCTL_SELFTEST_H

#include "device/device.h"

#define DATA_LINES	8
#define TIMINGS		3

/* fixture.c: the display while it is being tested */
struct fixture {
	struct device *device;
	const char *old_timing[TIMINGS];	/* while it is slowed down */
};

struct fixture *fixture_begin(struct device *device);
void fixture_show(struct fixture *fixture, struct gpiolcd_layer *layer);
bool fixture_restart(struct fixture *fixture);
bool fixture_slow_down(struct fixture *fixture);
void fixture_restore_timing(struct fixture *fixture);
const char *fixture_slow_timing(void);
const char *fixture_attribute(const struct fixture *fixture, const char *name);

/* patterns.c: what the chip itself can tell */
struct findings {
	unsigned int starts;
	unsigned int failed_starts;
	unsigned int reads;		/* of the whole memory of a chip */
	unsigned int failed_reads;
	unsigned int wrong_ddram;	/* bytes */
	unsigned int wrong_cgram;
	unsigned int line_errors[DATA_LINES];	/* wrong bytes that just this line explains */
	unsigned int garbled;		/* reads with too many wrong bytes to tell a line by */
	unsigned int wiped;		/* reads that found the chip as after power-on */
	long repairs;			/* the driver's counters, over the run */
	long failures;
	bool cannot_read;		/* although RW is declared */
};

struct findings patterns_run(struct fixture *fixture, bool briefly);
bool findings_are_clean(const struct findings *findings);

/* screens.c: what only a person can tell */
enum screen { SCREEN_BLOCKS, SCREEN_TEXT, SCREEN_GLYPHS, SCREEN_LIGHT, SCREENS };
enum answer { NOT_ASKED, ANSWER_YES, ANSWER_NO };

enum answer screens_ask(struct fixture *fixture, enum screen screen);

/* diagnosis.c */
enum cause {
	CAUSE_NONE,
	CAUSE_TIMING,
	CAUSE_KNOWN_LINE,
	CAUSE_SOME_LINE,
	CAUSE_NO_ANSWER,	/* of the bus */
	CAUSE_SUPPLY,
	CAUSE_NOISE,
	CAUSE_GLASS,		/* the person sees something wrong, and no slower timing helps */
	CAUSE_LIGHT,
};

struct results {
	struct findings findings;
	enum answer answers[SCREENS];
	enum cause cause;
	unsigned int line;		/* for CAUSE_KNOWN_LINE */
	bool could_not_slow_down;	/* for lack of permission */
	bool stays_slow;
};

void diagnose_findings(struct fixture *fixture, struct results *results);
void diagnose_by_asking(struct fixture *fixture, struct results *results);

/* report.c */
void report_print(const struct fixture *fixture, const struct results *results);

#endif
