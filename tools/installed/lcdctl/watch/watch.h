/* SPDX-License-Identifier: GPL-2.0-only */
/* lcdctl watch: a page is any program that prints. */
#ifndef LCDCTL_WATCH_H
#define LCDCTL_WATCH_H

#include <sys/types.h>

#include "layout/place.h"

#define MAX_OUTPUT	8192	/* bytes of a page; the rest is cut off */
#define MAX_LINES	64
#define MAX_ERROR_TEXT	512	/* bytes that are kept from the end of its standard error */
#define MAX_WARNINGS	8	/* for a page, until its file changes */

struct settings {
	struct device *device;
	double every;
	double page_seconds;
	double timeout;		/* or 0 */
	const char *encoding;
	const char *folder;	/* or NULL, for a single command */
	bool checking;
	bool keeps_screen;
};

extern struct settings settings;

struct output {
	char *bytes;
	size_t size;
};

struct line {
	u32 cells[GPIOLCD_MAX_ROW_TEXT];
	unsigned int length;
};

struct lines {
	struct line each[MAX_LINES];
	unsigned int count;
	struct gpiolcd_glyphs glyphs;
};

/* run.c: one run of a program, in a process group of its own */
struct run {
	pid_t group;		/* 0 once nothing of it is left */
	bool awaited;		/* its result is not in yet */
	bool stopping;		/* it has had SIGTERM */
	bool timed_out;
	bool killed;		/* by a signal, before its time was up */
	int status;		/* as a shell gives it, or -1 while the program runs */
	double started;
	double deadline;	/* for the next signal */
	int pipes[2];		/* its output and its errors, or -1 */
	struct output output;
	char errors[MAX_ERROR_TEXT];
};

void run_start(struct run *run, char *const *command, double seconds);
bool run_update(struct run *run, bool readable);
void run_stop(struct run *run);
const char *run_last_error_line(struct run *run);

/* page.c: when a page runs, and what it has to show */
struct watched {
	struct watched *next;
	char *const *command;
	char *file[2];		/* the command, for a page of a folder */
	bool timed;		/* its name gives its interval */
	bool listed;		/* it is still in the folder */
	bool runnable;
	bool is_showing;		/* it shows, so it must not be freed */
	double interval;
	double due;
	double duration;		/* the last run, in seconds */
	double retry;		/* after this long, while it fails; otherwise 0 */
	double output_time;	/* when @output came */
	double expires;		/* when @output is too old to stand for runs that failed */
	struct output output;
	struct gpiolcd_glyphs glyphs;	/* that go with @output */
	int glyph_file;		/* in which its runs define them; 0 before the first run */
	unsigned int version;	/* of @output and @glyphs */
	struct run run;

	time_t modified;
	u32 warnings[MAX_WARNINGS];
	char *fault;		/* the last of those, for --check */
};

extern struct watched *pages;
void page_warn(struct watched *page, const char *format, ...)
	__attribute__((format(printf, 2, 3)));
void page_start(struct watched *page);
void page_update(struct watched *page, bool readable);

/* events.c */
struct events {
	bool display;	/* its layer's state has changed, or it has gone */
	int turns;	/* the pages are to turn this far; backwards if it is negative */
};

void events_init(void);
struct events events_await(int display, double until);

/* strays.c */
void strays_init(void);
bool strays_kill(void);

/* folder.c */
void folder_scan(void);
void folder_examine(struct watched *page);
const char *folder_explain_failure(const char *path);

/* lines.c */
void lines_from_page(struct lines *lines, const struct watched *page);
unsigned int lines_next_screen(const struct lines *lines, unsigned int first, unsigned int rows);

/* rotation.c and check.c */
noreturn void rotation_run(struct place place);
void check_pages(struct place place);

/* view.c. Those that return a bool give false once the display has gone. */
struct view {
	struct place place;
	bool is_open;
	int last_error;		/* the last errno that was warned of */
	unsigned int shown;	/* a bit for each row of the place that others leave to us */
	unsigned int rows;	/* how many those are */
	double hidden_since;	/* or INFINITY, while some row is left to us */
	bool warned_of_hiding;
	unsigned int cleared[GPIOLCD_MAX_ROWS];	/* cells of the shared screen */
};

void view_export_size(unsigned int columns, unsigned int lines);
bool view_open(struct view *view);
bool view_refresh(struct view *view);
double view_report_hiding(struct view *view);
bool view_draw(struct view *view, const struct line *lines, unsigned int count,
	       struct gpiolcd_glyphs *glyphs, bool restart);

#endif
