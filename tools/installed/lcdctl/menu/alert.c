// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl alert. */
#include <string.h>

#include "cli/cli.h"
#include "input/input.h"
#include "layout/layout.h"
#include "layout/notice.h"
#include "menu/dialog.h"

static struct dialog dialog;
static struct layout layout;

static void draw(void)
{
	memcpy(dialog.layer.lines, layout.place.layer.lines, sizeof(dialog.layer.lines));
}

static void take_press(struct press press)
{
	if (press.button == BUTTON_SELECT)
		dialog_end(&dialog, 0);
	if (press.button == BUTTON_BACK)
		dialog_end(&dialog, EXIT_BACK);
}

/* The text is laid out as that of a notice. */
static void lay_out(struct text text)
{
	struct device *device = dialog.device;

	layout.place = place_from_options(device);
	place_find(&layout.place);
	layout.place.layered = true;
	layout.place.scrolls = true;
	layout.overflow = OVERFLOW_RUNS_ON;
	layout.spelling = (struct spelling) { .rom = device->info.rom, .escapes = true };

	while (text.length && text.chars[text.length - 1] == '\n')
		text.length--;
	for (size_t i = 0; i < text.length; i++)
		layout.later_lines += text.chars[i] == '\n';
	for (size_t i = 0; i < text.length; i++)
		layout_add(&layout, text.chars[i]);
	layout_end(&layout);
}

void command_alert(struct device *device)
{
	const char *text = args_next();
	struct gpiolcd_tag tag = {};
	struct input *input;

	if (!text || args_left())
		usage_error("alert needs one text, in quotes if it has spaces");
	if (option_flag(OPT_TAG))
		tag = notice_parse_tag(option_text(OPT_TAG));

	/* An alarm must not be lost over one bad byte. */
	input = input_from_memory("argument", text, strlen(text), NULL);
	dialog = (struct dialog) {
		.draw = draw,
		.take = take_press,
		.key_flags = KEYS_OPTIONAL,
		.keeps_light_on = true,
	};
	dialog_open(&dialog, device);
	lay_out(input_all(input));
	device_call(device, GPIOLCD_SET_TAG, &tag);
	dialog_run(&dialog);
}
