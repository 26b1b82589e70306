// SPDX-License-Identifier: GPL-2.0-only
/* From parameters to the binding's properties, as the overlays do it. Each item ends in a NUL. */
#include <string.h>

#include "attach/attach.h"

static void put(FILE *out, const char *type, const char *name, const char *value)
{
	fprintf(out, "%s %s %s%c", type, name, value, 0);
}

static const char *signal_of(enum parameter pin)
{
	return parameter_specs[pin].signal;
}

/* The pins of one signal, such as the data lines, follow each other in the table. */
static bool have_same_signal(enum parameter pin, enum parameter other)
{
	return !strcmp(signal_of(pin), signal_of(other));
}

static void put_lines(FILE *out, const struct description *display, const struct gpio_lines *lines)
{
	unsigned int index = 0;

	for (unsigned int i = 0; i < lines->count; i++) {
		const struct gpio_line *line = &lines->line[i];
		bool active_low = line->parameter == PARAM_BL &&
				  description_has(display, PARAM_BL_ACTIVE_LOW);

		if (parameter_is_common_line(line->parameter) &&
		    description_has(display, PARAM_SHARE))
			continue;
		if (i && have_same_signal(line->parameter, line[-1].parameter))
			index++;
		else
			index = 0;
		put(out, "line", signal_of(line->parameter),
		    format("%u %u %d %s", index, line->offset, active_low, line->chip->label));
	}
}

static void put_backpack_pins(FILE *out, const struct description *display)
{
	struct pin pins[MAX_PINS];
	unsigned int count = description_outputs(display, pins);
	const char *cells = "";

	for (unsigned int i = 0; i < count; i++) {
		enum parameter pin = pins[i].parameter;
		bool is_list = have_same_signal(pin, PARAM_D4) || have_same_signal(pin, PARAM_EN);

		cells = format("%s%ld ", cells, pins[i].number);
		if (i + 1 < count && have_same_signal(pin, pins[i + 1].parameter))
			continue;
		put(out, "cells", format("gpiolcd,%s-%s", signal_of(pin), is_list ? "pins" : "pin"),
		    cells);
		cells = "";
	}
	if (count && description_has(display, PARAM_BL_ACTIVE_LOW))
		put(out, "flag", "gpiolcd,backlight-active-low", "");
}

static void put_setting(FILE *out, const struct parameter_spec *spec, const struct setting *setting)
{
	if (spec->type == TYPE_FLAG)
		put(out, "flag", spec->property, "");
	else if (spec->type == TYPE_CHOICE || spec->type == TYPE_TEXT)
		put(out, "text", spec->property, setting->text);
	else
		put(out, "cells", spec->property, format("%ld", setting->number));
}

/* Writes a display's properties to @out. @lines are those that lines_find() gave for it. */
void properties_of_display(FILE *out, const struct description *display,
			   const struct gpio_lines *lines)
{
	const char *compatible = description_kind(display)->compatible;
	struct description sized = *display;

	if (description_has(display, PARAM_HEF4094))
		compatible = "gpiolcd,hef4094";
	if (compatible)
		put(out, "text", "compatible", compatible);

	if (!description_has(display, PARAM_WIDTH))
		description_set_number(&sized, PARAM_WIDTH, DEFAULT_COLS);
	if (!description_has(display, PARAM_HEIGHT))
		description_set_number(&sized, PARAM_HEIGHT, DEFAULT_ROWS);
	for_each_parameter(parameter)
		if (parameter_specs[parameter].property && description_has(&sized, parameter))
			put_setting(out, &parameter_specs[parameter], &sized.settings[parameter]);

	if (display->kind == KIND_RGB_PLATE && description_has(display, PARAM_BL_TRIGGER))
		put(out, "text", "linux,default-trigger", description_text(display, PARAM_BL_TRIGGER));

	put_backpack_pins(out, display);
	if (lines)
		put_lines(out, display, lines);
}

/* Writes the properties of the backlight's own chip. @node is the display's. */
void properties_of_backlight(FILE *out, const struct description *display, const char *node)
{
	const char *chip = parameter_specs[description_backlight_chip(display)->parameter].name;
	const char *trigger = format("%s-backlight", file_name(node));

	if (description_has(display, PARAM_BL_TRIGGER))
		trigger = description_text(display, PARAM_BL_TRIGGER);

	put(out, "text", "compatible", format("gpiolcd,%s-backlight", chip));
	put(out, "text", "linux,default-trigger", trigger);
	if (description_has(display, PARAM_BOARD))
		put(out, "text", "gpiolcd,board", description_text(display, PARAM_BOARD));
}
