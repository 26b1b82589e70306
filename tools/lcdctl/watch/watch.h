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

/* view.c. Those that return a bool give false once the display has gone. */
struct view {
	struct place place;
	bool is_open;
	int last_error;		/* that was mentioned */
	unsigned int shown;	/* a bit for each row of the place that others leave to us */
	unsigned int rows;	/* how many those are */
	unsigned int cleared[GPIOLCD_MAX_ROWS];	/* cells of the shared screen */
};

bool view_open(struct view *view);
bool view_look(struct view *view);
bool view_draw(struct view *view, const struct line *lines, unsigned int count, bool anew);
double view_seconds_to_end(const struct view *view, const struct line *lines, unsigned int count);

#endif
