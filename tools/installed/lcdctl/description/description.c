// SPDX-License-Identifier: GPL-2.0-only
/* What a description says, with the defaults filled in, and what it keeps of an older one. */
#include <string.h>

#include "description/description.h"

/* Returns the table's entry for the display's kind. */
const struct kind_spec *description_kind(const struct description *display)
{
	return &kind_specs[display->kind];
}

bool description_on_i2c(const struct description *display)
{
	return description_kind(display)->address;
}

/* Returns whether the parameter is given, or for a flag, whether it is on. */
bool description_has(const struct description *display, enum parameter parameter)
{
	return display->settings[parameter].given;
}

bool description_has_buttons(const struct description *display)
{
	for (unsigned int i = 0; i < display->count; i++)
		if (parameter_is_for_buttons(display->order[i]))
			return true;

	return false;
}

bool description_has_size(const struct description *display)
{
	return description_has(display, PARAM_WIDTH) || description_has(display, PARAM_HEIGHT);
}

/* Returns the parameter's value, or @fallback if it is not given. */
long description_number(const struct description *display, enum parameter parameter, long fallback)
{
	return description_has(display, parameter) ? display->settings[parameter].number : fallback;
}

/* Returns the parameter's value with its escapes resolved, or "" if it is not given. */
const char *description_text(const struct description *display, enum parameter parameter)
{
	return description_has(display, parameter) ? display->settings[parameter].text : "";
}

/* Returns a text such as "16x2". */
const char *description_size(const struct description *display)
{
	return format("%ldx%ld", description_number(display, PARAM_WIDTH, DEFAULT_COLS),
		      description_number(display, PARAM_HEIGHT, DEFAULT_ROWS));
}

/* Returns the display's I2C address, given or by default; or 0 if it is not on I2C. */
long description_address(const struct description *display)
{
	return description_number(display, PARAM_ADDR, description_kind(display)->address);
}

/* Returns the backlight's own chip, or NULL if it has none. */
const struct backlight_chip *description_backlight_chip(const struct description *display)
{
	for (const struct backlight_chip *chip = backlight_chips; chip->kind; chip++)
		if (chip->kind == display->kind && description_has(display, chip->parameter))
			return chip;

	return NULL;
}

static bool has_eight_data_lines(const struct description *display)
{
	for (enum parameter pin = PARAM_D0; pin <= PARAM_D3; pin++)
		if (description_has(display, pin))
			return true;

	return false;
}

/* Returns a pin's default, or -1 for a pin that is wired only if it is given. */
static long default_pin(const struct description *display, enum parameter parameter)
{
	const struct pin *pin = description_kind(display)->default_pins;

	if (parameter <= PARAM_D3 && !has_eight_data_lines(display))
		return -1;

	for (; pin && pin->parameter; pin++)
		if (pin->parameter == parameter)
			return pin->number;

	return -1;
}

/* An eight-pin backpack has no pin to spare, so its second E takes the place of RW. */
static bool loses_rw(const struct description *display)
{
	return description_has(display, PARAM_EN2) && description_kind(display)->max_pin == 7;
}

/* Returns whether the pin is an output of an expander or a 74HC595, and not the board's own. */
bool description_is_output(const struct description *display, enum parameter pin)
{
	return description_kind(display)->max_pin && pin < PARAM_CLOCK;
}

static unsigned int list_pins(const struct description *display, struct pin pins[MAX_PINS],
			      bool outputs)
{
	unsigned int count = 0;

	for (enum parameter pin = PARAM_D0; pin <= PARAM_DATA; pin++) {
		long fallback = default_pin(display, pin);

		if (description_is_output(display, pin) != outputs ||
		    (pin == PARAM_RW && loses_rw(display)))
			continue;
		if (description_has(display, pin) || fallback >= 0)
			pins[count++] = (struct pin) {
				pin, description_number(display, pin, fallback)
			};
	}

	return count;
}

/* Lists the outputs of an expander or a 74HC595 that the panel uses. Returns their count. */
unsigned int description_outputs(const struct description *display, struct pin pins[MAX_PINS])
{
	return list_pins(display, pins, true);
}

/*
 * Lists the board's own GPIOs that the display and its buttons take, and returns their count. Where
 * they are given as names of lines, the numbers mean nothing.
 */
unsigned int description_board_pins(const struct description *display, struct pin pins[MAX_PINS])
{
	unsigned int count = list_pins(display, pins, false);

	if (description_has(display, PARAM_BL_PWM))
		pins[count++] = (struct pin) {
			PARAM_BL_PWM_PIN,
			description_number(display, PARAM_BL_PWM_PIN, DEFAULT_PWM_PIN)
		};
	for (enum parameter pin = PARAM_KEY_UP; pin <= PARAM_KNOB_B; pin++)
		if (description_has(display, pin))
			pins[count++] = (struct pin) { pin, description_number(display, pin, 0) };

	return count;
}

/* Returns whether an old parameter must go: @display gives it anew, or gives one that conflicts. */
static bool supersedes(const struct description *display, const struct description *old,
		       enum parameter parameter)
{
	static const struct {
		enum parameter old;
		enum parameter new;
	} pairs[] = {
		{ PARAM_BL_PWM_FUNC, PARAM_BL_PWM_PIN }, { PARAM_BL_PWM_CHANNEL, PARAM_BL_PWM_PIN },
		{ PARAM_PCA9633, PARAM_SGM31323 }, { PARAM_SGM31323, PARAM_PCA9633 },
		{ PARAM_PCA9633, PARAM_SN3193 }, { PARAM_SN3193, PARAM_PCA9633 },
	};

	if (display->settings[parameter].named)
		return true;

	for (size_t i = 0; i < ARRAY_SIZE(pairs); i++)
		if (parameter == pairs[i].old && description_has(display, pairs[i].new))
			return true;

	/* Setup names the trigger after the display's number. */
	return parameter == PARAM_BL_TRIGGER && description_has(display, PARAM_NUMBER) &&
	       !strcmp(description_text(old, PARAM_BL_TRIGGER),
		       format("lcd%ld-backlight", description_number(old, PARAM_NUMBER, 0)));
}

/* Adds the parameters of @old that were not given anew. Returns false if one of those is wrong. */
bool description_inherit(struct description *display, const struct description *old,
			 struct fault *fault)
{
	const struct description given = *display;

	for (unsigned int i = 0; i < old->count; i++) {
		enum parameter parameter = old->order[i];

		if (!supersedes(&given, old, parameter) &&
		    !description_parse_word(display, old->settings[parameter].word, fault))
			return false;
	}

	return true;
}

/* Returns the parameters of @old that @display lacks, each after a space. */
const char *description_dropped(const struct description *display, const struct description *old)
{
	struct buffer dropped;

	buffer_open(&dropped);
	for (unsigned int i = 0; i < old->count; i++)
		if (display->kind != old->kind || !description_has(display, old->order[i]))
			fprintf(dropped.file, " %s", old->settings[old->order[i]].word);

	return buffer_close(&dropped);
}
