// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl number. */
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

static struct {
	struct dialog dialog;
	const char *title;
	long long min, max, step, value;
	long long previous;	/* the value before the last change */
	int decimals;		/* as many as any option has */
	char original[TEXT_SIZE];
	char typed[TEXT_SIZE];	/* shown instead of the value, until a button is pressed */
} number;

static long long to_millionths(double value)
{
	return value * UNIT + (value < 0 ? -0.5 : 0.5);
}

static long long parse_option(enum option_id id, long long fallback)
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
		number.decimals = max_t(int, number.decimals, strlen(point + 1));

	return to_millionths(value);
}

static void parse_options(void)
{
	number.min = parse_option(OPT_MIN, 0);
	number.max = parse_option(OPT_MAX, 100 * UNIT);
	number.step = parse_option(OPT_STEP, UNIT);
	number.value = parse_option(OPT_VALUE, number.min);
	if (number.min > number.max)
		usage_error("--min is above --max");
	if (number.step <= 0)
		usage_error("--step must be above 0");
}

/* Returns the length of the text. */
static unsigned int write_value(long long value, char *text)
{
	return snprintf(text, TEXT_SIZE, "%.*f", number.decimals, value / UNIT);
}

/* The value gets the room of its longest form, so that nothing beside it moves. */
static unsigned int value_width(void)
{
	char text[TEXT_SIZE];
	unsigned int of_min = write_value(number.min, text);

	return max(of_min, write_value(number.max, text));
}

/* Puts the value at the end of a row, and returns how many cells that leaves before it. */
static unsigned int put_value(u32 *cells)
{
	unsigned int cols = number.dialog.device->info.cols, width = value_width();
	char text[TEXT_SIZE];
	unsigned int length = write_value(number.value, text);

	if (*number.typed)
		length = snprintf(text, sizeof(text), "%s", number.typed);
	width = max(width, length);

	memset32(cells, ' ', cols);
	dialog_spell(&number.dialog, text, length, cells + cols - min(length, cols), length);
	keys_echo(text);

	return cols > width ? cols - width - 1 : 0;
}

/* On one row, the title gives way to a bar of a few cells. */
static void draw(void)
{
	struct dialog *dialog = &number.dialog;
	const struct gpiolcd_info *info = &dialog->device->info;
	double range = number.max - number.min;
	double percent = range ? 100 * ((number.value - number.min) / range) : 100;
	size_t title_size = strlen(number.title);
	u32 *top = dialog->layer.lines[0];
	unsigned int room, used;

	room = put_value(top);
	if (info->rows > 1) {
		dialog_spell(dialog, number.title, title_size, top, room);
		bar_fill(dialog->layer.lines[1], info->cols, percent);
	} else {
		used = dialog_spell(dialog, number.title, title_size, top,
				    room > MIN_BAR_CELLS ? room - MIN_BAR_CELLS - 1 : 0);
		used += used > 0;
		bar_fill(top + used, room - used, percent);
	}
}

static void print_value(void)
{
	char text[TEXT_SIZE];

	write_value(number.value, text);
	if (puts(text) < 0 || fflush(stdout))
		fail_errno(EXIT_DISPLAY, "standard output");
}

static void change_to(long long value)
{
	number.previous = number.value;
	number.value = clamp_t(long long, value, number.min, number.max);
	if (number.value == number.previous || !option_flag(OPT_FOLLOW))
		return;

	print_value();
	number.dialog.line_if_cancelled = number.original;
}

/* A knob that is turned clockwise goes down a list, but raises a number. */
static bool raises(struct press press)
{
	if (press.is_step)
		return press.button == BUTTON_DOWN;

	return press.button == BUTTON_UP || press.button == BUTTON_RIGHT;
}

/*
 * The number stops at its ends, so that a volume cannot jump. If the user has no button for the
 * other direction, a new press at one end goes on to the other end instead.
 */
static void take_step(struct press press)
{
	bool up = raises(press);
	bool can_return = up ? keys_include(BUTTON_DOWN) || keys_include(BUTTON_LEFT) :
			       keys_include(BUTTON_UP) || keys_include(BUTTON_RIGHT);

	if (number.value == (up ? number.max : number.min) && !can_return && !press.is_step &&
	    !press.is_repeat)
		change_to(up ? number.min : number.max);
	else
		change_to(number.value + (up ? number.step : -number.step));
}

/* Characters that cannot be part of the number are ignored. A remote control's * is the point. */
static void take_character(u32 c)
{
	size_t length = strlen(number.typed);
	const char *point = strchr(number.typed, '.');
	bool fits;

	if (c == '\b' && !length)
		dialog_end(&number.dialog, EXIT_BACK);
	if (c == '\b') {
		number.typed[length - 1] = '\0';
		return;
	}

	if (c == ',' || c == '*')
		c = '.';
	if (c == '-' || c == '.')
		fits = c == '-' ? !length : !point;
	else
		fits = c >= '0' && c <= '9';

	if (fits && length < min_t(size_t, TEXT_SIZE - 1, number.dialog.device->info.cols))
		number.typed[length] = c;
}

/*
 * Makes the typed text the value. Returns false if that had to be rounded or brought into range,
 * so that the user has not seen the value yet.
 */
static bool accept_typed(void)
{
	double typed = parse_decimal(number.typed, "");
	char text[TEXT_SIZE];

	memset(number.typed, 0, sizeof(number.typed));
	if (isnan(typed))
		return false;

	write_value(to_millionths(clamp_t(double, typed, -LIMIT, LIMIT)), text);
	change_to(to_millionths(parse_decimal(text, "")));

	return number.value == to_millionths(clamp_t(double, typed, -2 * LIMIT, 2 * LIMIT));
}

static void take_press(struct press press)
{
	if (press.character) {
		take_character(press.character);
		return;
	}
	if (press.button == BUTTON_BACK)
		dialog_end(&number.dialog, EXIT_BACK);
	if (*number.typed && !accept_typed())
		return;

	if (press.button == BUTTON_SELECT) {
		print_value();
		dialog_end(&number.dialog, 0);
	}
	if (press.undoes_step)
		change_to(number.previous);
	else
		take_step(press);
}

void command_number(struct device *device)
{
	number.title = args_next() ?: "";
	args_end();
	parse_options();
	write_value(number.value, number.original);
	number.value = clamp_t(long long, number.value, number.min, number.max);

	number.dialog = (struct dialog) {
		.draw = draw,
		.take = take_press,
		.key_flags = KEYS_TYPING,
	};
	dialog_open(&number.dialog, device);
	dialog_run(&number.dialog);
}
