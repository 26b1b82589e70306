// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl menu. */
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/cli.h"
#include "input/input.h"
#include "menu/dialog.h"

#define MARKER		'>'

/* Of standard input. They keep an endless pipe from using up the memory. */
#define MAX_LINES	4000000
#define MAX_CHARACTERS	(64 << 20)

struct item {
	const char *text;
	size_t number;		/* of its argument or line, counted from 1 */
};

static struct {
	struct dialog dialog;
	struct item *items;
	size_t count;
	size_t current;
	size_t previous;	/* the current one before the last move */
	size_t top;		/* the first that is in sight */
} menu;

static void add_item(const char *text, size_t number)
{
	/* The room doubles at each power of two. */
	if (!(menu.count & (menu.count - 1)))
		menu.items = resize(menu.items, 2 * menu.count + 1, sizeof(*menu.items));
	menu.items[menu.count++] = (struct item) { text, number };
}

/* Returns all of standard input in UTF-8. Exits if that is too much, or takes too long. */
static char *read_lines(void)
{
	struct input *input = input_from_file("-", option_text(OPT_ENCODING), false);
	double deadline = time_now() + option_seconds(OPT_TIMEOUT, INFINITY);
	struct pollfd pipe = { .fd = STDIN_FILENO, .events = POLLIN };
	struct buffer lines;
	size_t length = 0;

	if (input->start < 0)
		input->bad_bytes = BAD_BYTES_REPLACED;
	buffer_open(&lines);
	do {
		length += input->text.length;
		if (length > MAX_CHARACTERS ||
		    text_line(&input->text, input->text.length) - 1 > MAX_LINES)
			fail(EXIT_INPUT, "standard input: a menu has at most %d lines and %d MiB.",
			     MAX_LINES, MAX_CHARACTERS >> 20);
		for (size_t i = 0; i < input->text.length; i++)
			put_utf8(input->text.chars[i], lines.file);

		if (input->start < 0 && !input->ended &&
		    (time_now() > deadline || !poll(&pipe, 1, milliseconds(deadline - time_now()))))
			exit(EXIT_TIMED_OUT);
	} while (input_next(input));

	return buffer_close(&lines);
}

static void read_items(void)
{
	char *rest;

	if (isatty(STDIN_FILENO))
		usage_error("menu needs items, as arguments or as lines from a pipe");

	rest = read_lines();
	for (size_t number = 1; rest; number++) {
		const char *line = strsep(&rest, "\n");

		if (line[strspn(line, " \t")])
			add_item(line, number);
	}
	if (!menu.count)
		fail(EXIT_INPUT, "standard input has no items.");
}

/* A script often passes last time's choice, which may have gone since. */
static size_t find_selected(void)
{
	const char *selected = option_text(OPT_SELECTED);

	if (!selected || !*selected)
		return 0;

	for (size_t i = 0; i < menu.count; i++)
		if (!strcmp(menu.items[i].text, selected))
			return i;
	for (size_t i = 0; i < menu.count && option_flag(OPT_INDEX) && is_number(selected); i++)
		if (menu.items[i].number == strtoul(selected, NULL, 10))
			return i;

	warning("--selected: there is no item \"%s\".", selected);

	return 0;
}

/* Only the current item may be longer than its row, and so scroll. */
static void put_item(size_t index, u32 *cells)
{
	unsigned int cols = menu.dialog.device->info.cols;
	const struct item *item = &menu.items[index];
	bool is_current = index == menu.current;

	cells[0] = is_current ? MARKER : ' ';
	dialog_spell(&menu.dialog, item->text, strlen(item->text), cells + 1,
		     (is_current ? GPIOLCD_MAX_ROW_TEXT : cols) - 1);
}

static void draw(void)
{
	struct gpiolcd_layer *layer = &menu.dialog.layer;
	unsigned int first_row = dialog_put_title(&menu.dialog);
	size_t visible = layer->rows - first_row;

	if (menu.current < menu.top)
		menu.top = menu.current;
	if (menu.current >= menu.top + visible)
		menu.top = menu.current - visible + 1;

	for (size_t i = 0; i < visible && menu.top + i < menu.count; i++)
		put_item(menu.top + i, layer->lines[first_row + i]);

	layer->flags |= GPIOLCD_LAYER_RESTART |
			GPIOLCD_LAYER_PINNED(first_row + menu.current - menu.top);
	keys_echo(menu.items[menu.current].text);
}

static noreturn void choose(void)
{
	const struct item *item = &menu.items[menu.current];

	if (option_flag(OPT_INDEX))
		printf("%zu\n", item->number);
	else
		puts(item->text);
	dialog_end(&menu.dialog, 0);
}

static void take_press(struct press press)
{
	if (press.undoes_step) {
		menu.current = menu.previous;
		return;
	}

	menu.previous = menu.current;
	if (press.button == BUTTON_DOWN)
		menu.current = (menu.current + 1) % menu.count;
	else if (press.button == BUTTON_UP)
		menu.current = (menu.current + menu.count - 1) % menu.count;
	else if (press.button == BUTTON_SELECT || press.button == BUTTON_RIGHT)
		choose();
	else
		dialog_end(&menu.dialog, EXIT_BACK);
}

void command_menu(struct device *device)
{
	bool reads_stdin = !args_left();

	for (const char *text; (text = args_next());)
		add_item(text, menu.count + 1);
	if (reads_stdin)
		read_items();
	menu.current = find_selected();

	menu.dialog = (struct dialog) {
		.draw = draw,
		.take = take_press,
		.key_flags = reads_stdin ? KEYS_STDIN_USED : 0,
		.title = option_text(OPT_TITLE),
	};
	dialog_open(&menu.dialog, device);
	dialog_run(&menu.dialog);
}
