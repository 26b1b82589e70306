// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl print. The driver lays the text out, unless an option asks for more than it can do. */
#include <errno.h>
#include <fcntl.h>
#include <linux/minmax.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/cli.h"
#include "input/feed.h"
#include "layout/drawing.h"
#include "layout/layout.h"
#include "layout/stream.h"

#define DEFAULT_WIDTH	16
/* If more lines of a pipe than this wait to be notices, the oldest are dropped. */
#define MAX_WAITING_NOTICES	4

/* Text loses its escapes, passes the wait for blank lines, and ends in a layout or a stream. */
struct printer {
	struct canvas canvas;
	struct gpiolcd_escape escape;
	bool laid_out;
	struct layout layout;
	struct stream stream;

	/* Blank lines at the end would scroll the text away, so they wait for more of it. */
	bool holds_blank_lines;
	bool line_is_blank;
	size_t newlines;
	size_t blanks;
	char indent[GPIOLCD_MAX_CELLS];
};

static void check_options(const struct canvas *canvas)
{
	bool append = option_flag(OPT_APPEND), pages = option_seconds(OPT_PAGES, 0);

	if (append && (place_is_given(&canvas->place) || pages || option_flag(OPT_WORDS) ||
		       option_flag(OPT_SCROLL)))
		usage_error("--append continues at the cursor, so it cannot have a region or a layout");
	if (canvas->notice.seconds && (append || pages))
		usage_error("--for shows one notice, so it goes with neither --append nor --pages");
	if (option_flag(OPT_LOOP) && !pages)
		usage_error("--loop needs --pages");
}

static bool is_piped(void)
{
	struct stat input;

	return !fstat(STDIN_FILENO, &input) && !S_ISCHR(input.st_mode);
}

static struct input *open_input(void)
{
	const char *text = option_text(OPT_TEXT), *encoding = option_text(OPT_ENCODING);
	const char *path = text ? NULL : args_next();

	if (path && args_next())
		usage_error("print accepts one file; to show the words themselves, use --text \"WORDS\"");
	args_end();

	if (text)
		return input_from_argument(text, encoding, option_flag(OPT_ESCAPES));
	if (!path && !is_piped())
		usage_error("print needs a file, a pipe, or --text TEXT");
	if (path && strcmp(path, "-") && access(path, F_OK) && errno == ENOENT)
		fail(EXIT_INPUT, "%s: %s. To show these words themselves, put --text before them.",
		     path, strerror(errno));

	return input_from_file(path ?: "-", encoding, option_flag(OPT_ESCAPES));
}

static void start_layout(struct printer *printer, enum overflow overflow)
{
	const struct place *place = &printer->canvas.place;

	printer->laid_out = true;
	printer->layout = (struct layout) {
		.place = *place,
		.overflow = overflow,
		.words = option_flag(OPT_WORDS),
		.page_seconds = option_seconds(OPT_PAGES, 0),
		.loop = option_flag(OPT_LOOP) && !place->prints,
		.takes_screen = place->anywhere && !place->layered,
		.spelling = { .rom = place->device->info.rom, .escapes = option_flag(OPT_ESCAPES) },
	};
}

/* The driver lays out plain text for the screen, a row node, or --at. */
static bool needs_layout(const struct place *place)
{
	return place->options.row || place->options.width || place->options.align ||
	       (place->options.at && place->device->row >= 0) || place->scrolls || place->prints ||
	       option_flag(OPT_PAGES) || option_flag(OPT_WORDS);
}

static enum overflow choose_overflow(const struct place *place)
{
	if (option_flag(OPT_PAGES))
		return OVERFLOW_PAGED;
	if (place->field || place->scrolls || (place->options.row && !option_flag(OPT_WORDS)))
		return OVERFLOW_CUT_FROM_LINE;

	return place->padded ? OVERFLOW_SCROLLS : OVERFLOW_DROPPED;
}

static void emit(struct printer *printer, u32 c)
{
	if (printer->laid_out)
		layout_add(&printer->layout, c);
	else
		stream_add(&printer->stream, c);
}

static void hold_blank_lines(struct printer *printer, u32 c)
{
	if (printer->line_is_blank && c == '\n') {
		printer->newlines++;
		printer->blanks = 0;
		return;
	}
	if (printer->line_is_blank && (c == ' ' || c == '\t')) {
		if (printer->blanks < sizeof(printer->indent))
			printer->indent[printer->blanks++] = c;
		return;
	}

	for (; printer->newlines; printer->newlines--)
		emit(printer, '\n');
	for (size_t i = 0; i < printer->blanks; i++)
		emit(printer, printer->indent[i]);
	printer->blanks = 0;
	printer->line_is_blank = c == '\n' && printer->holds_blank_lines;
	emit(printer, c);
}

static void add_text(struct printer *printer, const struct text *text)
{
	bool escapes = option_flag(OPT_ESCAPES);

	for (size_t i = 0; i < text->length; i++) {
		u32 c = text->chars[i];

		if (escapes)
			emit(printer, c);
		else if (gpiolcd_escape_feed(&printer->escape, min(c, 0x80U)) == GPIOLCD_TOKEN_TEXT)
			hold_blank_lines(printer, c);
	}
}

static void print_laid_out(struct printer *printer, struct input *input)
{
	struct place *place = &printer->canvas.place;
	bool is_feed = input->start < 0 && !option_flag(OPT_TEXT);

	if (place->scrolls && (place->anywhere || !place_has_whole_rows(place)))
		usage_error("--scroll needs a whole row, as with --row 2; marquee can use part of one");
	if (place->prints && place->anywhere)
		place->height = min(place->height, printer->canvas.lines);

	start_layout(printer, choose_overflow(place));
	/*
	 * In a field each line of a feed replaces the last, so an empty one is meant to blank it.
	 */
	printer->holds_blank_lines = !(is_feed && place->field);
	while (input_next(input)) {
		add_text(printer, &input->text);
		layout_show(&printer->layout);
	}
	layout_end(&printer->layout);
}

static void print_streamed(struct printer *printer, struct input *input)
{
	const struct place *place = &printer->canvas.place;

	printer->stream.device = place->device;
	printer->stream.escapes = option_flag(OPT_ESCAPES);
	printer->holds_blank_lines = place->device->row < 0 || input->start >= 0 ||
				     option_flag(OPT_TEXT);
	if (place->options.at)
		stream_place(&printer->stream,
			     (struct gpiolcd_position) { .row = place->row, .col = place->col });

	while (input_next(input)) {
		add_text(printer, &input->text);
		stream_flush(&printer->stream);
	}

	if (!place->options.at && !option_flag(OPT_APPEND) && !printer->stream.started)
		device_write(place->device, "\f", 1);
}

static void begin_notice(struct printer *printer, struct text text)
{
	start_layout(printer, OVERFLOW_RUNS_ON);
	printer->layout.place.scrolls = true;
	for (size_t i = 0; i < text.length; i++)
		printer->layout.later_lines += text.chars[i] == '\n';

	printer->escape = (struct gpiolcd_escape) {};
	add_text(printer, &text);
	layout_end(&printer->layout);
	notice_begin(&printer->canvas.notice, &printer->layout.place);
}

/* Waits for the notice's end. With --now or --tag, the feed's next line ends it too. */
static void await_notice(struct printer *printer, struct feed *feed)
{
	const struct notice *notice = &printer->canvas.notice;
	struct place *place = &printer->layout.place;

	while (!(notice->now && feed_await_line(feed, 0)) &&
	       !notice_await_end(notice, place, feed_fd(feed)))
		feed_catch_up(feed, MAX_WAITING_NOTICES);
}

/* A text is one notice, and each line of a feed is one. */
static void print_notices(struct printer *printer, struct input *input)
{
	struct device *device = printer->canvas.place.device;
	struct feed feed = feed_start(input);

	printer->holds_blank_lines = true;
	if (feed.ended) {
		begin_notice(printer, feed_take(&feed, true));
		await_notice(printer, &feed);
		return;
	}

	while (feed_await_line(&feed, INFINITY)) {
		struct text line;

		feed_catch_up(&feed, MAX_WAITING_NOTICES);
		line = feed_take(&feed, false);
		if (line.length) {
			if (device->fd < 0)
				device_open(device, O_WRONLY);
			begin_notice(printer, line);
			await_notice(printer, &feed);
		}
		if (!feed_await_line(&feed, 0))
			device_close(device);
	}
}

void command_print(struct device *device)
{
	static struct printer printer;
	struct canvas *canvas = &printer.canvas;
	struct input *input;
	bool is_notice;

	canvas_from_options(device, canvas, place_is_in_page(device));
	check_options(canvas);
	input = open_input();
	input_check(input);

	is_notice = canvas->notice.seconds && !canvas->place.prints;
	canvas_open(canvas, O_WRONLY | (is_notice || option_flag(OPT_APPEND) ? O_APPEND : O_TRUNC),
		    DEFAULT_WIDTH);
	canvas->place.scrolls = option_flag(OPT_SCROLL);

	if (is_notice)
		print_notices(&printer, input);
	else if (needs_layout(&canvas->place))
		print_laid_out(&printer, input);
	else
		print_streamed(&printer, input);
	input_close(input);
}
