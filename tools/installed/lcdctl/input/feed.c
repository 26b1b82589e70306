// SPDX-License-Identifier: GPL-2.0-only
#include <poll.h>
#include <string.h>

#include "input/feed.h"

/* A program that ends within this long of its last output has printed one text, and is no feed. */
#define PAUSE_SECONDS	0.2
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
	feed->taken = 0;
}

/* Reads what has arrived, and waits if nothing has. */
void feed_read(struct feed *feed)
{
	const struct text *piece = &feed->input->text;

	if (feed->taken)
		drop_taken(feed);
	if (!input_next(feed->input)) {
		feed->ended = true;
		return;
	}

	feed->chars = resize(feed->chars, feed->length + piece->length, sizeof(u32));
	memcpy(feed->chars + feed->length, piece->chars, piece->length * sizeof(u32));
	feed->length += piece->length;
}

static bool await_input(const struct feed *feed, double seconds)
{
	struct pollfd source = { .fd = feed_fd(feed), .events = POLLIN };

	/* An argument has no descriptor, and is there already. */
	return source.fd < 0 || poll(&source, 1, milliseconds(seconds)) > 0;
}

/* Returns the length of the first whole line, or of all whole lines; 0 if there is none. */
static size_t whole_length(const struct feed *feed, bool all_lines)
{
	const u32 *chars = feed->chars + feed->taken;
	size_t length = feed->length - feed->taken, whole = 0;

	for (size_t i = 0; i < length && (all_lines || !whole); i++)
		if (chars[i] == '\n')
			whole = i + 1;

	if (feed->ended && (all_lines || !whole))
		return length;
	if (!whole && length >= MAX_WAITING)
		return length;

	return whole;
}

/* Waits at most @seconds for a whole line, and returns whether there is one. */
bool feed_await_line(struct feed *feed, double seconds)
{
	double end = time_now() + seconds;

	while (!whole_length(feed, false)) {
		if (feed->ended || !await_input(feed, end - time_now()))
			return false;
		feed_read(feed);
	}

	return true;
}

/*
 * Waits for the first line, and reads on until a pause. If the input has ended by then, it is one
 * text and not a feed, and the result has @ended set.
 */
struct feed feed_start(struct input *input)
{
	struct feed feed = { .input = input, .chars = resize(NULL, 1, sizeof(u32)) };

	while (!feed.ended && !whole_length(&feed, false))
		feed_read(&feed);
	while (!feed.ended && feed.length < MAX_WAITING && await_input(&feed, PAUSE_SECONDS))
		feed_read(&feed);

	return feed;
}

/*
 * Returns the next whole line, or all of them, without the last line end. The text is valid until
 * the next read.
 */
struct text feed_take(struct feed *feed, bool all_lines)
{
	struct text text = {
		.name = feed->input->text.name,
		.chars = feed->chars + feed->taken,
		.length = whole_length(feed, all_lines),
	};

	feed->taken += text.length;
	while (text.length &&
	       (text.chars[text.length - 1] == '\n' || text.chars[text.length - 1] == '\r'))
		text.length--;

	return text;
}
