// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl print. The driver lays the text out, unless an option asks for more than it can do. */
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/cli.h"
#include "input/input.h"
#include "layout/layout.h"
#include "layout/notice.h"
#include "layout/stream.h"

struct options {
	const char *text, *encoding;
	bool append, escapes, scroll;
	struct notice notice;
};

struct printer {
	bool laid_out;
	struct layout layout;
	struct stream stream;

	/* Blank lines at the end would scroll the text away, so they wait for more of it. */
	bool line_is_blank;
	size_t newlines;
	size_t blanks;
	char indent[GPIOLCD_MAX_CELLS];
};

static void take_options(struct device *device, struct options *o, struct layout *l)
{
	o->text = option_text(OPT_TEXT);
	o->encoding = option_text(OPT_ENCODING);
	o->append = option_flag(OPT_APPEND);
	o->escapes = option_flag(OPT_ESCAPES);
	o->scroll = option_flag(OPT_SCROLL);
	l->place = place_from_options(device);
	o->notice = notice_from_options(&l->place);
	l->page_seconds = option_seconds(OPT_PAGES, 0);
	l->words = option_flag(OPT_WORDS);
	l->loop = option_flag(OPT_LOOP);
	l->spelling.escapes = o->escapes;

	if (o->append && (place_is_given(&l->place) || l->page_seconds || l->words || o->scroll))
		usage_error("--append goes on at the cursor, so it takes no place or layout");
	if (o->notice.seconds && (o->append || l->page_seconds))
		usage_error("--for shows one notice, so it goes with neither --append nor --pages");
	if (l->loop && !l->page_seconds)
		usage_error("--loop needs --pages");
}

static bool is_piped(void)
{
	struct stat input;

	return !fstat(STDIN_FILENO, &input) && !S_ISCHR(input.st_mode);
}

static struct input *open_input(const struct options *o)
{
	const char *path = o->text ? NULL : args_next();

	if (path && args_next())
		usage_error("print takes one file; for the words themselves, use --text \"WORDS\"");
	args_end();

	if (o->text)
		return input_from_argument(o->text, o->encoding, o->escapes);
	if (!path && !is_piped())
		usage_error("print needs a file, a pipe, or --text TEXT");
	if (path && strcmp(path, "-") && access(path, F_OK) && errno == ENOENT)
		fail(EXIT_INPUT, "%s: %s. To show these words themselves, put --text before them.",
		     path, strerror(errno));

	return input_from_file(path ?: "-", o->encoding, o->escapes);
}

/* The driver lays out plain text for the screen, a row node, or --at. */
static bool needs_layout(const struct layout *l)
{
	const struct place *place = &l->place;

	return place->options.row || place->options.width || place->options.align ||
	       (place->options.at && l->place.device->row >= 0) || place->scrolls ||
	       l->page_seconds || l->words;
}

static void set_up_layout(struct layout *l)
{
	if (l->place.scrolls && (l->place.anywhere || !place_has_whole_rows(&l->place)))
		usage_error("--scroll needs a whole row, as with --row 2; marquee can use part of one");

	if (l->page_seconds)
		l->overflow = OVERFLOW_PAGED;
	else if (l->place.field || l->place.scrolls)
		l->overflow = OVERFLOW_CUT_FROM_LINE;
	else if (!l->place.padded)
		l->overflow = OVERFLOW_DROPPED;
	l->takes_screen = l->place.anywhere;
}

static void pass_on(struct printer *p, u32 c)
{
	if (p->laid_out)
		layout_add(&p->layout, c);
	else
		stream_add(&p->stream, c);
}

static void add(struct printer *p, u32 c)
{
	if (p->line_is_blank && c == '\n') {
		p->newlines++;
		p->blanks = 0;
	} else if (p->line_is_blank && (c == ' ' || c == '\t')) {
		if (p->blanks < sizeof(p->indent))
			p->indent[p->blanks++] = c;
	} else {
		for (; p->newlines; p->newlines--)
			pass_on(p, '\n');
		for (size_t i = 0; i < p->blanks; i++)
			pass_on(p, p->indent[i]);
		p->blanks = 0;
		p->line_is_blank = c == '\n';
		pass_on(p, c);
	}
}

static void add_text(struct printer *p, const struct text *text, bool escapes)
{
	for (size_t i = 0; i < text->length; i++)
		(escapes ? pass_on : add)(p, text->chars[i]);
}

static void print(struct printer *p, struct input *input, bool escapes)
{
	while (input_next(input)) {
		add_text(p, &input->text, escapes);
		if (p->laid_out)
			layout_show(&p->layout);
		else
			stream_flush(&p->stream);
	}
	if (p->laid_out)
		layout_end(&p->layout);
}

static void print_notice(struct printer *p, struct input *input, const struct options *o)
{
	struct layout *l = &p->layout;
	struct text text = input_all(input);

	while (text.length && text.chars[text.length - 1] == '\n')
		text.length--;
	for (size_t i = 0; i < text.length; i++)
		l->later_lines += text.chars[i] == '\n';

	p->laid_out = true;
	l->place.scrolls = true;
	l->overflow = OVERFLOW_RUNS_ON;
	add_text(p, &text, o->escapes);
	layout_end(l);
	notice_show(o->notice, &l->place);
}

void command_print(struct device *device)
{
	static struct printer p;
	struct place *place = &p.layout.place;
	struct input *input;
	struct options o;

	take_options(device, &o, &p.layout);
	input = open_input(&o);
	input_check(input);
	device_open(device, O_WRONLY | (o.append || o.notice.seconds ? O_APPEND : O_TRUNC));
	place_find(place);
	place->scrolls = o.scroll;
	p.layout.spelling.rom = device->info.rom;
	p.stream.device = device;
	if (o.notice.seconds)
		return print_notice(&p, input, &o);

	p.stream.escapes = o.escapes;
	p.laid_out = needs_layout(&p.layout);
	if (p.laid_out)
		set_up_layout(&p.layout);
	else if (place->options.at)
		stream_place(&p.stream, (struct gpiolcd_position) { .row = place->row,
								     .col = place->col });

	print(&p, input, o.escapes);
	if (!p.laid_out && !place->options.at && !o.append && !p.stream.started)
		device_write(device, "\f", 1);
	input_close(input);
}
