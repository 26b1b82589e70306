/* SPDX-License-Identifier: GPL-2.0-only */
/* lcdctl watch: a page is any program that prints. */
#ifndef LCDCTL_WATCH_H
#define LCDCTL_WATCH_H

#include <sys/types.h>

#include "layout/place.h"

#define MOST_OUTPUT	8192	/* bytes of a page; the rest is cut off */
#define MOST_LINES	64

struct output {
	char bytes[MOST_OUTPUT];
	size_t size;
};

struct line {
	u32 cells[GPIOLCD_MAX_ROW_TEXT];
	unsigned int length;
};

struct lines {
	struct line each[MOST_LINES];
	unsigned int count;
};

/* run.c */
void run_init(void);
bool run_page(char *const *command, double seconds, struct output *output);
void complain_once(const char *path, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* folder.c */
void folder_each_page(const char *folder, void (*show)(char *const *command));

/* lines.c */
void lines_from_output(struct lines *lines, const char *name, const struct output *output,
		       const char *encoding);

/* view.c: the place on the screen, which is ours only until something else writes there */
struct view {
	struct place place;
	double step_seconds;	/* of a line that scrolls; 0 if none does */
	struct line drawn[GPIOLCD_MAX_ROWS];
	struct line seen[GPIOLCD_MAX_ROWS];	/* the same, as the driver gives it back */
	struct line earlier[GPIOLCD_MAX_ROWS];	/* what was seen before that */
	ino_t inode;
	bool taking_over;
	double looked;
	double blank_since;	/* or 0 */
};

void view_open(struct view *view);
double view_seconds_to_end(struct view *view, const struct line *lines, unsigned int count);
bool view_is_ours(struct view *view);
void view_wait(struct view *view, double until);
bool view_draw(struct view *view, const struct line *lines, unsigned int count, double age);

#endif
