// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl print. The driver lays the text out, unless an option asks for more than it can do. */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "input/input.h"
#include "layout/layout.h"
#include "layout/stream.h"

#define LONGEST_PAGE_S	86400

struct options {
	const char *text, *encoding, *at, *row, *width, *align, *pages;
	bool append, escapes, words, loop;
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

static void take_options(struct options *o)
{
	o->text = args_option("--text");
	o->encoding = args_option("--encoding");
	o->at = args_option("--at");
	o->row = args_option("--row");
	o->width = args_option("--width");
	o->align = args_option("--align");
	o->pages = args_option("--pages");
	o->append = args_flag("--append");
	o->escapes = args_flag("--escapes");
	o->words = args_flag("--words");
	o->loop = args_flag("--loop");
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
		errx(EXIT_INPUT, "%s: %s. To show these words themselves, put --text before them.",
		     path, strerror(errno));

	return input_from_file(path ?: "-", o->encoding, o->escapes);
}

static void set_up_layout(struct layout *l, const struct options *o)
{
	bool field = o->row || o->width;

	l->box.corner = device_position(o->at, info.cols);
	if (o->row)
		l->box.corner.row = args_number(o->row, "--row", 1, info.rows) - 1;
	box_set_width(&l->box, o->width);
	l->box.height = field ? 1 : info.rows - l->box.corner.row;
	l->box.align = align_named(o->align);
	l->words = o->words;
	l->loop = o->loop;
	l->spelling.escapes = o->escapes;

	if (o->pages) {
		l->overflow = OVERFLOW_PAGED;
		l->page_seconds = args_decimal(o->pages, "s");
		if (!(l->page_seconds > 0 && l->page_seconds <= LONGEST_PAGE_S))
			usage_error("--pages takes the seconds for each page, not \"%s\"",
				    o->pages);
	} else if (field) {
		l->overflow = OVERFLOW_CUT_FROM_LINE;
	} else if (o->at) {
		l->overflow = OVERFLOW_DROPPED;
	}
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

static void print(struct printer *p, struct input *input, bool escapes)
{
	while (input_next(input)) {
		for (size_t i = 0; i < input->text.length; i++)
			(escapes ? pass_on : add)(p, input->text.chars[i]);
		if (p->laid_out)
			layout_show(&p->layout);
		else
			stream_flush(&p->stream);
	}
	if (p->laid_out)
		layout_end(&p->layout);
}

void command_print(void)
{
	static struct printer p;
	struct input *input;
	struct options o;
	bool whole_screen;

	take_options(&o);
	p.laid_out = o.row || o.width || o.align || o.pages || o.words;
	p.stream.escapes = o.escapes;
	whole_screen = !o.at && !o.row && !o.width && !o.append;
	if (o.append && (o.at || p.laid_out))
		usage_error("--append goes on at the cursor, so it takes no place or layout");
	if (o.at && o.row)
		usage_error("--at and --row exclude each other");
	if (o.loop && !o.pages)
		usage_error("--loop needs --pages");

	input = open_input(&o);
	input_check(input);
	device_open(O_WRONLY | (o.append ? O_APPEND : O_TRUNC));
	if (p.laid_out)
		set_up_layout(&p.layout, &o);
	else if (o.at)
		stream_place(&p.stream, device_position(o.at, info.cols));

	if (whole_screen && p.laid_out)
		device_call(GPIOLCD_HOME, NULL);
	print(&p, input, o.escapes);
	if (whole_screen && !p.laid_out && !p.stream.started)
		device_write("\f", 1);
	input_close(input);
}
