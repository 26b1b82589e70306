// SPDX-License-Identifier: GPL-2.0-only
/* The GPIO lines that a description names, and whether they can be had. */
#include <stdlib.h>
#include <string.h>

#include "attach/attach.h"
#include "device/device.h"

#define for_each_line(each, lines) \
	for (const struct gpio_line *each = (lines)->line; each < (lines)->line + (lines)->count; \
	     each++)

static const char *name_of(const struct gpio_line *line)
{
	return parameter_specs[line->parameter].name;
}

static const char *describe(const struct gpio_line *line)
{
	return format("line %u of %s (%s)", line->offset, line->chip->label, name_of(line));
}

/* With @may_appear, no chip was named, so the line may belong to a chip that is not there yet. */
static bool report_missing_line(const struct gpio_line *line, const char *pin, bool may_appear,
				struct fault *fault)
{
	fault_set(fault, EXIT_DISPLAY, "there is no line %s (%s). %s", pin, name_of(line),
		  gpio_listing());
	fault->absent = may_appear;

	return false;
}

static bool find_by_offset(struct gpio_line *line, const char *pin, struct fault *fault)
{
	const char *error;
	long offset;

	if (!line->chip)
		return fault_set(fault, EXIT_USAGE,
				 "%s=%s is an offset, so say on which chip, as in chip=0",
				 name_of(line), pin);

	error = parse_number(pin, name_of(line), 0, __UINT16_MAX__, &offset);
	if (error)
		return fault_set(fault, EXIT_USAGE, "%s", error);
	line->offset = offset;

	return true;
}

static bool find_by_name(struct gpio_line *line, const char *pin, struct fault *fault)
{
	bool may_appear = !line->chip;
	unsigned int count = gpio_find_line(pin, &line->chip, &line->offset);

	if (!count)
		return report_missing_line(line, pin, may_appear, fault);
	if (count > 1)
		return fault_set(fault, EXIT_USAGE, "several lines are named %s; give CHIP:OFFSET",
				 pin);

	return true;
}

/* A pin is a line's name, or CHIP:OFFSET, or an offset on the chip that chip= gives. */
static bool find_line(const struct description *display, struct gpio_line *line,
		      struct fault *fault)
{
	const char *pin = description_text(display, line->parameter), *colon = strrchr(pin, ':');
	const char *chip_name = description_text(display, PARAM_CHIP);

	if (!*pin)
		return fault_set(fault, EXIT_USAGE, "%s is not given", name_of(line));

	if (colon && is_number(colon + 1)) {
		chip_name = format("%.*s", (int)(colon - pin), pin);
		pin = colon + 1;
	}
	line->chip = *chip_name ? gpio_find_chip(chip_name) : NULL;
	if (*chip_name && !line->chip)
		return fault_set_absent(fault, "there is no GPIO chip %s. %s", chip_name,
					gpio_listing());

	if (is_number(pin) ? !find_by_offset(line, pin, fault) : !find_by_name(line, pin, fault))
		return false;
	if (line->offset >= line->chip->info.lines)
		return report_missing_line(line, pin, false, fault);

	return true;
}

/* Looks up the GPIO lines of a description. A display on I2C, or a virtual one, has none. */
bool lines_find(const struct description *display, struct gpio_lines *lines, struct fault *fault)
{
	struct pin pins[MAX_PINS];

	lines->count = description_board_pins(display, pins);
	for (unsigned int i = 0; i < lines->count; i++) {
		lines->line[i].parameter = pins[i].parameter;
		if (!find_line(display, &lines->line[i], fault))
			return false;
	}

	return true;
}

/*
 * Returns false if another device has one of the pins. A @saved display may have worked on the pin
 * of a spare peripheral, so it gets a warning and goes on doing so.
 */
bool lines_check_multiplexing(const struct gpio_lines *lines, bool saved, struct fault *fault)
{
	for_each_line(line, lines) {
		struct pinmux_state mux;
		const char *fact;

		if (!pinmux_find_line(line->chip->label, line->offset, &mux) || !mux.owner)
			continue;

		fact = format("%s is the pin %s, which %s uses", describe(line), mux.pin,
			      mux.owner);
		if (!saved || pinmux_is_vital(&mux))
			return fault_set(fault, EXIT_DISPLAY,
					 "%s. Give another pin, or switch that device off.", fact);
		warning("%s. That device will stop working.", fact);
	}

	return true;
}

/* Returns the common lines as the driver lists them in sysfs. */
static const char *list_common(const struct gpio_lines *lines)
{
	const char *list = "";

	for_each_line(line, lines)
		if (parameter_is_common_line(line->parameter))
			list = format("%s%s:%u\n", list, line->chip->label, line->offset);

	return list;
}

/* Returns the common lines of the display in this folder of sysfs, or NULL if it has none. */
static const char *read_common(const char *folder)
{
	return read_file(format("%s/device/common_lines", folder), NULL);
}

/* Returns the name of a display that has @line among its common lines, or NULL. */
static const char *find_user(const struct gpio_line *line)
{
	const char *entry = format("\n%s:%u\n", line->chip->label, line->offset);

	for (char **folder = find_paths(DISPLAY_CLASS "/lcd*"); *folder; folder++)
		if (strstr(format("\n%s", read_common(*folder) ?: ""), entry))
			return file_name(*folder);

	return NULL;
}

/* Returns the number of a display that has the same RS, RW and data lines, or -1. */
long lines_find_partner(const struct gpio_lines *lines)
{
	const char *list = list_common(lines);

	for (char **folder = find_paths(DISPLAY_CLASS "/lcd*"); *folder; folder++) {
		const char *own = read_common(*folder);

		if (own && !strcmp(own, list))
			return atol(file_name(*folder) + strlen("lcd"));
	}

	return -1;
}

/* Returns false if the driver could not get one of the lines. */
bool lines_check_free(const struct gpio_lines *lines, struct fault *fault)
{
	bool is_shared = lines_find_partner(lines) >= 0;

	for_each_line(line, lines) {
		struct gpio_v2_line_info state = gpio_line_info(line->chip, line->offset);
		const char *user;

		for (const struct gpio_line *other = lines->line; other < line; other++)
			if (other->chip == line->chip && other->offset == line->offset)
				return fault_set(fault, EXIT_USAGE, "%s and %s are the same line",
						 name_of(other), name_of(line));
		if (gpio_label_is_shared(line->chip))
			return fault_set(fault, EXIT_DISPLAY, "two GPIO chips are labelled %s. %s",
					 line->chip->label,
					 "Only an overlay can tell the kernel which is meant.");
		if (is_shared && parameter_is_common_line(line->parameter))
			continue;
		user = find_user(line);
		if (user)
			return fault_set(fault, EXIT_DISPLAY, "%s is taken by %s. %s", describe(line),
					 user, SHARING_RULE);
		if (state.flags & GPIO_V2_LINE_FLAG_USED)
			return fault_set(fault, EXIT_DISPLAY, "%s is taken by %s.", describe(line),
					 *state.consumer ? format("\"%s\"", state.consumer) :
							   "another function");
	}

	return true;
}

/* Replaces each chip's number in the description with a name that outlasts a reboot. */
bool lines_make_lasting(struct description *display, struct fault *fault)
{
	const struct gpio_chip *common = NULL;
	struct gpio_lines lines;

	if (!lines_find(display, &lines, fault))
		return false;

	for_each_line(line, &lines) {
		const char *pin = format("%s:%u", gpio_lasting_name(line->chip), line->offset);

		if (strchr(description_text(display, line->parameter), ':') &&
		    !description_set_text(display, line->parameter, pin, fault))
			return false;
	}

	if (description_has(display, PARAM_CHIP))
		common = gpio_find_chip(description_text(display, PARAM_CHIP));

	if (!common)
		return true;

	return description_set_text(display, PARAM_CHIP, gpio_lasting_name(common), fault);
}
