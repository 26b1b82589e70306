// SPDX-License-Identifier: GPL-2.0-only
#include <math.h>
#include <poll.h>
#include <string.h>

#include "input/feed.h"

/* A program that ends within this long of its last output has printed one text, and is no feed. */
#define PAUSE_SECONDS	0.2
/* A pipe that has not ended this long after its first line is a feed, even if it never pauses. */
#define FIRST_TEXT_SECONDS	0.6
/* A text that never ends is cut into lines of this many characters. */
#define MAX_WAITING	(4 << 20)

/* Returns the descriptor to poll for more, or -1 if no more will come. */
int feed_fd(const struct feed *feed)
{
	return feed->ended ? -1 : fileno(feed->input->file);
}

static void drop_taken(struct feed *feed)
{
	feed->length -= feed->taken;
	memmove(feed->chars, feed->chars + feed->taken, feed->length * sizeof(u32));
	feed->whole -= feed->taken;
	feed->taken = 0;
}

/* Reads what has arrived, and waits if nothing has. */
void feed_read(struct feed *feed)
{
	const struct text *piece = &feed->input->text;

	if (feed->taken)
		drop_taken(feed);
	feed->ended = !input_next(feed->input);
	if (!feed->ended) {
		feed->chars = resize(feed->chars, feed->length + piece->length, sizeof(u32));
		for (size_t i = 0; i < piece->length; i++) {
			feed->chars[feed->length++] = piece->chars[i];
			if (piece->chars[i] == '\n')
				feed->whole = feed->length;
		}
	}

	if (feed->ended || feed->length - feed->whole >= MAX_WAITING)
		feed->whole = feed->length;
}

static bool await_input(const struct feed *feed, double seconds)
{
	struct pollfd source = { .fd = feed_fd(feed), .events = POLLIN };

	/* An argument has no descriptor, and is there already. */
	return source.fd < 0 || poll(&source, 1, milliseconds(seconds)) > 0;
}

/* Waits at most @seconds for a whole line, and returns whether there is one. */
bool feed_await_line(struct feed *feed, double seconds)
{
	double end = time_now() + seconds;

	while (feed->whole == feed->taken) {
		if (feed->ended || !await_input(feed, end - time_now()))
			return false;
		feed_read(feed);
	}

	return true;
}

/*
 * Waits for the first line, and reads on until a pause. If the input has ended by then, it is one
 * text and not a feed, and the result has @ended set. A file is always one text.
 */
struct feed feed_start(struct input *input)
{
	struct feed feed = { .input = input, .chars = resize(NULL, 1, sizeof(u32)) };
	bool is_file = input->start >= 0;
	double end;

	feed_await_line(&feed, INFINITY);
	end = is_file ? INFINITY : time_now() + FIRST_TEXT_SECONDS;
	while (!feed.ended && feed.length < MAX_WAITING && time_now() < end &&
	       await_input(&feed, PAUSE_SECONDS))
		feed_read(&feed);
	feed.ended |= is_file;

	return feed;
}

/* Drops all but the last @count whole lines. */
static void keep_newest(struct feed *feed, unsigned int count)
{
	for (size_t end = feed->whole; end > feed->taken + 1; end--) {
		if (feed->chars[end - 2] == '\n' && !--count) {
			feed->taken = end - 1;
			return;
		}
	}
}

/* Reads what the pipe holds now, and keeps only the last @count lines of all that is waiting. */
void feed_catch_up(struct feed *feed, unsigned int count)
{
	double end = time_now() + PAUSE_SECONDS;

	do {
		if (!feed->ended && await_input(feed, 0))
			feed_read(feed);
		else
			end = 0;
		keep_newest(feed, count);
	} while (time_now() < end);
}

/*
 * Returns the next whole line, or all of them, without the last line end. The text is valid until
 * the next read.
 */
struct text feed_take(struct feed *feed, bool all_lines)
{
	struct text text = { .name = feed->input->text.name, .chars = feed->chars + feed->taken };

	while (feed->taken + text.length < feed->whole &&
	       (text.chars[text.length++] != '\n' || all_lines))
		;

	feed->taken += text.length;
	while (text.length &&
	       (text.chars[text.length - 1] == '\n' || text.chars[text.length - 1] == '\r'))
		text.length--;

	return text;
}
