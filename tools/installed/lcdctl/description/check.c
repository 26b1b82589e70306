// SPDX-License-Identifier: GPL-2.0-only
/* Whether the parameters of a description fit together. */
#include <string.h>

#include "description/description.h"
#include "screen/geometry.h"

#define DDRAM_SIZE		80
#define WS0010_DDRAM_SIZE	128
#define HEADER_SDA		2
#define HEADER_SCL		3

static bool has_choice(const struct description *display, enum parameter parameter,
		       const char *choice)
{
	return !strcmp(description_text(display, parameter), choice);
}

/* Checks the size and layout with the driver's own code. */
static bool check_shape(const struct description *display, struct fault *fault)
{
	bool is_ws0010 = has_choice(display, PARAM_CONTROLLER, "ws0010");
	struct gpiolcd_geometry geo = {
		.cols = description_number(display, PARAM_WIDTH, DEFAULT_COLS),
		.rows = description_number(display, PARAM_HEIGHT, DEFAULT_ROWS),
		.chips = description_has(display, PARAM_EN2) ? 2 : 1,
		.ddram_size = is_ws0010 ? WS0010_DDRAM_SIZE : DDRAM_SIZE,
		.buffer_width = description_number(display, PARAM_BUFFER_WIDTH, 0),
		.split = has_choice(display, PARAM_LAYOUT, "split"),
		.four_lines = has_choice(display, PARAM_CONTROLLER, "ks0073"),
	};
	const char *problem;

	if (display->kind == KIND_VIRTUAL && geo.rows == GPIOLCD_MAX_ROWS && geo.cols > 20)
		geo.chips = 2;

	problem = gpiolcd_geometry_init(&geo);
	if (problem)
		return fault_set(fault, EXIT_USAGE, "%ux%u: %s%s", geo.cols, geo.rows, problem,
				 geo.rows == 4 && geo.cols == 40 ? "; a 40x4 needs pin_en2" : "");

	return true;
}

static bool check_controller(const struct description *display, struct fault *fault)
{
	const struct kind_spec *kind = description_kind(display);

	if (kind->own_port && description_has(display, PARAM_CONTROLLER))
		return fault_set(fault, EXIT_USAGE, "%s is for one controller only", kind->name);

	if (display->kind == KIND_ST7032 && description_number(display, PARAM_HEIGHT, 1) > 2)
		return fault_set(fault, EXIT_USAGE, "an st7032 has one row or two");

	if (has_choice(display, PARAM_CONTROLLER, "ws0010") &&
	    description_has(display, PARAM_ROM) &&
	    !has_choice(display, PARAM_ROM, "a00") && !has_choice(display, PARAM_ROM, "cyrillic"))
		return fault_set(fault, EXIT_USAGE, "a ws0010 has only rom=a00 and rom=cyrillic");

	return true;
}

static bool check_all_given(const struct description *display, const struct pin *pins,
			    unsigned int count, struct fault *fault)
{
	const char *missing = "";

	for (unsigned int i = 0; i < count; i++)
		if (!description_has(display, pins[i].parameter))
			missing = format("%s %s=", missing,
					 parameter_specs[pins[i].parameter].name);
	if (*missing)
		return fault_set(fault, EXIT_USAGE, "no pin has a default here; give%s", missing);

	return true;
}

static bool check_distinct(const struct pin *pins, unsigned int count, struct fault *fault)
{
	for (unsigned int i = 0; i < count; i++)
		for (unsigned int other = 0; other < i; other++)
			if (pins[i].number == pins[other].number)
				return fault_set(fault, EXIT_USAGE, "%s and %s are both %ld",
						 parameter_specs[pins[other].parameter].name,
						 parameter_specs[pins[i].parameter].name,
						 pins[i].number);

	return true;
}

static bool check_pins(const struct description *display, struct fault *fault)
{
	struct pin pins[MAX_PINS];
	unsigned int count = description_outputs(display, pins);

	if (!check_distinct(pins, count, fault))
		return false;

	count = description_board_pins(display, pins);

	/* Without an overlay, a pin is the name of a GPIO line, so it has no default. */
	return display->for_attach ? check_all_given(display, pins, count, fault) :
				     check_distinct(pins, count, fault);
}

static bool check_buttons(const struct description *display, struct fault *fault)
{
	bool uses_header_bus = description_on_i2c(display) &&
			       !description_has(display, PARAM_I2C_PATH);
	bool has_knob = false;

	for (enum parameter each = PARAM_KNOB_A; each <= PARAM_KNOB_REVERSE; each++)
		has_knob |= description_has(display, each);
	if (has_knob &&
	    !(description_has(display, PARAM_KNOB_A) && description_has(display, PARAM_KNOB_B)))
		return fault_set(fault, EXIT_USAGE, "a knob needs both knob_a= and knob_b=");

	for (enum parameter pin = PARAM_KEY_UP; pin <= PARAM_KNOB_B; pin++) {
		long gpio = description_number(display, pin, -1);

		if (uses_header_bus && (gpio == HEADER_SDA || gpio == HEADER_SCL))
			return fault_set(fault, EXIT_USAGE, "%s=%ld: that is the display's I2C bus",
					 parameter_specs[pin].name, gpio);
	}

	return true;
}

/* Checks that the parameters, each valid by itself, describe a possible display together. */
bool description_check(const struct description *display, struct fault *fault)
{
	return check_shape(display, fault) && check_controller(display, fault) &&
	       check_pins(display, fault) && check_buttons(display, fault);
}
