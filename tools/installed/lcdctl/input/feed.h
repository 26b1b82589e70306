/* SPDX-License-Identifier: GPL-2.0-only */
/* An input that may be a pipe from a program that runs for long, taken by whole lines. */
#ifndef LCDCTL_FEED_H
#define LCDCTL_FEED_H

#include "input/input.h"

struct feed {
	struct input *input;
	u32 *chars;		/* that have come, and have not been taken */
	size_t length;
	size_t whole;		/* how many of those make up whole lines */
	size_t taken;		/* at the start of those, by the last feed_take() */
	bool ended;
};

struct feed feed_start(struct input *input);
int feed_fd(const struct feed *feed);
void feed_read(struct feed *feed);
bool feed_await_line(struct feed *feed, double seconds);
void feed_catch_up(struct feed *feed, unsigned int count);
struct text feed_take(struct feed *feed, bool all_lines);

#endif
