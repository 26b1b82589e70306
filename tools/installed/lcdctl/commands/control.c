// SPDX-License-Identifier: GPL-2.0-only
/* The commands that are little more than one ioctl. */
#include <fcntl.h>
#include <limits.h>
#include <string.h>

#include "cli/cli.h"
#include "layout/place.h"

#define CURSOR_MODES	(GPIOLCD_MODE_UNDERLINE | GPIOLCD_MODE_BLINK)

struct named_modes {
	const char *name;
	u32 modes;
};

static const struct named_modes modes[] = {
	{ "display", GPIOLCD_MODE_DISPLAY },
	{ "underline", GPIOLCD_MODE_UNDERLINE },
	{ "blink", GPIOLCD_MODE_BLINK },
	{ "backlight", GPIOLCD_MODE_BACKLIGHT },
	{ "right-to-left", GPIOLCD_MODE_RIGHT_TO_LEFT },
	{ "shift-on-write", GPIOLCD_MODE_SHIFT_ON_WRITE },
	{ "font-5x10", GPIOLCD_MODE_FONT_5X10 },
	{ "wrap", GPIOLCD_MODE_WRAP },
	{ "scroll", GPIOLCD_MODE_SCROLL },
};

static const struct named_modes cursor_looks[] = {
	{ "off", 0 },
	{ "on", GPIOLCD_MODE_UNDERLINE },
	{ "underline", GPIOLCD_MODE_UNDERLINE },
	{ "blink", GPIOLCD_MODE_BLINK },
	{ "both", CURSOR_MODES },
};

static const struct {
	const char *name;
	int rows;
	int cols;
} directions[] = { { "up", -1, 0 }, { "down", 1, 0 }, { "left", 0, -1 }, { "right", 0, 1 } };

static int parse_steps(void)
{
	return args_at_number() ? require_number(args_next(), "the distance", 0, INT_MAX) : 1;
}

void command_clear(struct device *device)
{
	struct place place = place_from_options(device);

	args_end();
	device_open(device, O_WRONLY);
	place_find(&place);
	if (place.anywhere) {
		device_call(device, GPIOLCD_CLEAR, NULL);
		return;
	}

	place_make_field(&place);
	if (place_has_whole_rows(&place))
		place.width = device->info.line_length;
	for (unsigned int row = 0; row < place.height; row++)
		place_draw(&place, row, U"", 0);
}

/* Returns the request for the move that the arguments ask for, or 0. */
static unsigned long parse_move(struct device *device, struct gpiolcd_position *position)
{
	if (args_word("home"))
		return GPIOLCD_HOME;

	if (args_at_number()) {
		const char *place = args_next();

		if (strchr(place, ',')) {
			*position = place_parse_position(device, place, device->info.line_length);
		} else {
			position->row = require_number(place, "the row", 1, device->info.rows) - 1;
			position->col = require_number(args_next(), "the column", 1,
						       device->info.line_length) - 1;
		}
		return GPIOLCD_SET_CURSOR;
	}

	for (size_t i = 0; i < ARRAY_SIZE(directions); i++) {
		if (args_word(directions[i].name)) {
			int steps = parse_steps();

			position->row = directions[i].rows * steps;
			position->col = directions[i].cols * steps;
			return GPIOLCD_MOVE_CURSOR;
		}
	}

	return 0;
}

void command_cursor(struct device *device)
{
	struct gpiolcd_position position = {};
	const struct named_modes *look = NULL;
	unsigned long request;

	device_open(device, args_left() ? O_WRONLY : O_RDONLY);
	request = parse_move(device, &position);
	for (size_t i = 0; i < ARRAY_SIZE(cursor_looks) && !look; i++)
		if (args_word(cursor_looks[i].name))
			look = &cursor_looks[i];
	args_end();

	if (request)
		device_call(device, request, &position);
	if (look)
		device_set_modes(device, CURSOR_MODES, look->modes);
	if (!request && !look) {
		device_call(device, GPIOLCD_GET_CURSOR, &position);
		printf("%d %d\n", position.row + 1, position.col + 1);
	}
}

static void shift_by(struct device *device, int cells)
{
	struct gpiolcd_shift shift = { .cells = cells };

	args_end();
	device_open(device, O_WRONLY);
	device_call(device, GPIOLCD_SHIFT, &shift);
}

static void reset_shift(struct device *device)
{
	struct gpiolcd_shift shift = {};

	args_end();
	device_open(device, O_WRONLY);
	device_call(device, GPIOLCD_GET_SHIFT, &shift);
	shift.cells = -shift.cells;
	device_call(device, GPIOLCD_SHIFT, &shift);
}

static void print_shift(struct device *device)
{
	struct gpiolcd_shift shift = {};

	args_end();
	device_open(device, O_RDONLY);
	device_call(device, GPIOLCD_GET_SHIFT, &shift);
	printf("%d\n", shift.cells);
}

void command_shift(struct device *device)
{
	if (args_word("left"))
		shift_by(device, parse_steps());
	else if (args_word("right"))
		shift_by(device, -parse_steps());
	else if (args_word("reset"))
		reset_shift(device);
	else
		print_shift(device);
}

static u32 parse_mode(const char *word, bool *on)
{
	const char *value = strchrnul(word, '=');

	*on = !strcmp(value, "=on");
	for (size_t i = 0; i < ARRAY_SIZE(modes) && (*on || !strcmp(value, "=off")); i++)
		if (!strcmp(format("%.*s", (int)(value - word), word), modes[i].name))
			return modes[i].modes;

	usage_error("\"%s\" is not NAME=on or NAME=off; \"lcdctl mode\" lists the names", word);
}

void command_mode(struct device *device)
{
	u32 mask = 0, values = 0;

	for (const char *word; (word = args_next());) {
		bool on;
		u32 mode = parse_mode(word, &on);

		mask |= mode;
		values = on ? values | mode : values & ~mode;
	}

	device_open(device, mask ? O_WRONLY : O_RDONLY);
	if (mask) {
		device_set_modes(device, mask, values);
		return;
	}

	values = device_modes(device);
	for (size_t i = 0; i < ARRAY_SIZE(modes); i++)
		printf("%s=%s\n", modes[i].name, values & modes[i].modes ? "on" : "off");
}

void command_status(struct device *device)
{
	args_end();
	device_open(device, O_RDONLY);
	for (unsigned int chip = 0; chip < device->info.chips; chip++) {
		struct gpiolcd_status status = { .chip = chip };

		device_call(device, GPIOLCD_READ_STATUS, &status);
		printf("chip %u: %s, address 0x%02x\n", chip, status.busy ? "busy" : "ready",
		       status.address);
	}
}

void command_reset(struct device *device)
{
	bool all = option_flag(OPT_ALL);

	args_end();
	device_open(device, O_WRONLY);
	if (all) {
		device_write(device, "\033c", 2);
		device_release_glyphs(device);
	}
	device_call(device, GPIOLCD_REINIT, NULL);
}
