// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl number. */
#include <fcntl.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <math.h>

#include "cli/cli.h"
#include "layout/layout.h"
#include "menu/dialog.h"

/* Numbers are kept in millionths, so that steps of 0.1 add up exactly. */
#define MAX_DECIMALS	6
#define UNIT		1e6
#define LIMIT		1e9
#define TEXT_SIZE	24
#define MIN_BAR_CELLS	4

struct number {
	struct dialog dialog;
	const char *title;
	long long min, max, step, value;
	long long previous;	/* the value before the last change */
	int decimals;		/* as many as any option has */
};

static long long parse_option(struct number *number, enum option_id id, long long fallback)
{
	const char *text = option_text(id), *point;
	double value;

	if (!text)
		return fallback;

	value = parse_decimal(text, "");
	point = strpbrk(text, ".,");
	if (!(value >= -LIMIT && value <= LIMIT) || (point && strlen(point + 1) > MAX_DECIMALS))
		usage_error("--%s takes a number such as 40, -5 or 0.5, not \"%s\"",
			    option_specs[id].name, text);
	if (point)
		number->decimals = max_t(int, number->decimals, strlen(point + 1));

	return value * UNIT + (value < 0 ? -0.5 : 0.5);
}

static void parse_options(struct number *number)
{
	number->min = parse_option(number, OPT_MIN, 0);
	number->max = parse_option(number, OPT_MAX, 100 * UNIT);
	number->step = parse_option(number, OPT_STEP, UNIT);
	number->value = parse_option(number, OPT_VALUE, number->min);
	if (number->min > number->max)
		usage_error("--min is above --max");
	if (number->step <= 0)
		usage_error("--step must be above 0");
	number->value = clamp_t(long long, number->value, number->min, number->max);
}

/* Returns the length of the text. */
static unsigned int write_value(const struct number *number, long long value, char *text)
{
	return snprintf(text, TEXT_SIZE, "%.*f", number->decimals, value / UNIT);
}

/* The value gets the room of its longest form, so that nothing beside it moves. */
static unsigned int value_width(const struct number *number)
{
	char text[TEXT_SIZE];
	unsigned int of_min = write_value(number, number->min, text);

	return max(of_min, write_value(number, number->max, text));
}

/* Puts the value at the end of a row, and returns how many cells that leaves before it. */
static unsigned int put_value(struct number *number, u32 *cells)
{
	unsigned int cols = number->dialog.device->info.cols, width = value_width(number);
	char text[TEXT_SIZE];
	unsigned int length = write_value(number, number->value, text);

	memset32(cells, ' ', cols);
	dialog_spell(&number->dialog, text, length, cells + cols - min(length, cols), length);
	keys_echo(text);

	return cols > width ? cols - width - 1 : 0;
}

/* On one row, the title gives way to a bar of a few cells. */
static void draw(struct number *number)
{
	struct dialog *dialog = &number->dialog;
	const struct gpiolcd_info *info = &dialog->device->info;
	double range = number->max - number->min;
	double percent = range ? 100 * ((number->value - number->min) / range) : 100;
	size_t title_size = strlen(number->title);
	u32 *top = dialog->layer.lines[0];
	unsigned int room, used;

	memset(dialog->layer.lines, 0, sizeof(dialog->layer.lines));
	room = put_value(number, top);
	if (info->rows > 1) {
		dialog_spell(dialog, number->title, title_size, top, room);
		bar_fill(dialog->layer.lines[1], info->cols, percent);
	} else {
		used = dialog_spell(dialog, number->title, title_size, top,
				    room > MIN_BAR_CELLS ? room - MIN_BAR_CELLS - 1 : 0);
		used += used > 0;
		bar_fill(top + used, room - used, percent);
	}
	dialog_show(dialog, 0);
}

static void print_value(const struct number *number)
{
	char text[TEXT_SIZE];

	write_value(number, number->value, text);
	if (puts(text) < 0 || fflush(stdout))
		fail_errno(EXIT_DISPLAY, "standard output");
}

static void change_to(struct number *number, long long value)
{
	number->previous = number->value;
	number->value = clamp_t(long long, value, number->min, number->max);
	if (number->value != number->previous && option_flag(OPT_FOLLOW))
		print_value(number);
}

/* A knob that is turned clockwise goes down a list, but raises a number. */
static bool raises(struct press press)
{
	if (press.is_step)
		return press.button == BUTTON_DOWN;

	return press.button == BUTTON_UP || press.button == BUTTON_RIGHT;
}

static void take_press(struct number *number, struct press press)
{
	if (press.button == BUTTON_BACK)
		dialog_end(&number->dialog, EXIT_BACK);
	if (press.button == BUTTON_SELECT) {
		print_value(number);
		dialog_end(&number->dialog, 0);
	}

	if (press.undoes_step)
		change_to(number, number->previous);
	else
		change_to(number, number->value + (raises(press) ? number->step : -number->step));
}

void command_number(struct device *device)
{
	static struct number number;
	struct press press;

	number.title = args_next() ?: "";
	args_end();
	parse_options(&number);

	device_open(device, O_WRONLY);
	device_need_abi(device, ABI_TAGS_AND_NIGHT);
	dialog_begin(&number.dialog, device, KEYS_GRAB);
	draw(&number);
	for (;;) {
		long long shown = number.value;

		while (dialog_next_press(&number.dialog, &press))
			take_press(&number, press);
		if (number.value != shown)
			draw(&number);
		dialog_await(&number.dialog, INFINITY);
	}
}
