// SPDX-License-Identifier: GPL-2.0-only
/* Which GPIOs a script has its display on: those of --pins, or else the display's own. */
#include <arpa/inet.h>
#include <stdlib.h>

#include "description/description.h"
#include "run/run.h"
#include "system/system.h"

#define FOUR_LINE_PINS	6
#define EIGHT_LINE_PINS	10
#define MAX_LINES	8
#define FORM		"--pins takes RS, E and D4 to D7, or RS, E and D0 to D7, as in 7,8,25,24,23,18. " \
			"A script for a 40x4, which has a second E, is not served"

/* As python/RPi/GPIO.py has them. */
static const char *const role_names[ROLES] = {
	"rs", "e", "d0", "d1", "d2", "d3", "d4", "d5", "d6", "d7", "rw", "bl"
};

/* One entry of a property such as data-gpios, for the Pi's controller. Its cells are big-endian. */
struct tree_line {
	u32 controller;
	u32 number;
	u32 flags;
};

static struct gpio_pins no_pins(void)
{
	struct gpio_pins pins = { .drivers = "" };

	for (enum gpio_role role = 0; role < ROLES; role++)
		pins.numbers[role] = -1;

	return pins;
}

static bool has_pin(const struct gpio_pins *pins, long number)
{
	for (enum gpio_role role = 0; role < ROLES; role++)
		if (pins->numbers[role] == number)
			return true;

	return false;
}

static void take_pin(struct gpio_pins *pins, enum gpio_role role, const char *text)
{
	long number = require_number(text, "each of --pins", 0, MAX_GPIO);

	if (has_pin(pins, number))
		usage_error("--pins has GPIO %ld twice", number);
	pins->numbers[role] = number;
}

/* @list may be NULL, and may end with "rw=N", and "bl=N" or "bl_low=N". Exits if it is wrong. */
struct gpio_pins gpio_pins_parse(const char *list)
{
	struct gpio_pins pins = no_pins();
	const char *plain[EIGHT_LINE_PINS];
	char *rest = list ? format("%s", list) : NULL;
	unsigned int count = 0;

	while (rest) {
		const char *word = strsep(&rest, ",");

		if (starts_with(word, "rw="))
			take_pin(&pins, ROLE_RW, word + strlen("rw="));
		else if (starts_with(word, "bl="))
			take_pin(&pins, ROLE_LIGHT, word + strlen("bl="));
		else if (starts_with(word, "bl_low="))
			take_pin(&pins, ROLE_LIGHT, word + strlen("bl_low="));
		else if (count < EIGHT_LINE_PINS)
			plain[count++] = word;
		else
			usage_error(FORM);
		pins.light_active_low |= starts_with(word, "bl_low=");
	}
	if (list && count != FOUR_LINE_PINS && count != EIGHT_LINE_PINS)
		usage_error(FORM);

	for (unsigned int i = 0; i < count; i++)
		take_pin(&pins, i <= ROLE_E ? i : i + EIGHT_LINE_PINS - count, plain[i]);

	return pins;
}

/* Returns how many lines the display's property has, or 0 unless all are on the Pi's header. */
static unsigned int read_lines(const struct device *device, const char *signal,
			       struct tree_line lines[MAX_LINES])
{
	const char *header = board_pi_model() ? board_label_path("gpio") : NULL;
	const char *property, *phandle;
	size_t size, phandle_size;

	if (!header)
		return 0;

	property = read_file(device_setting(device, format("device/of_node/%s-gpios", signal)),
			     &size);
	phandle = read_file(format(DEVICE_TREE "%s/phandle", header), &phandle_size);
	if (!property || size > MAX_LINES * sizeof(*lines) || !phandle ||
	    phandle_size != sizeof(u32))
		return 0;

	memcpy(lines, property, size);
	for (size_t i = 0; i < size / sizeof(*lines); i++)
		if (memcmp(&lines[i].controller, phandle, sizeof(u32)))
			return 0;

	return size / sizeof(*lines);
}

/* The last data line is D7, however many there are. A second E is the driver's, and has no role. */
static void add_own(struct gpio_pins *own, const struct device *device, const char *signal,
		    enum gpio_role role)
{
	struct tree_line lines[MAX_LINES];
	unsigned int count = read_lines(device, signal, lines);

	for (unsigned int i = 0; i < count; i++) {
		long number = ntohl(lines[i].number);

		own->drivers = format("%s%s%ld", own->drivers, *own->drivers ? "," : "", number);
		if (role == ROLE_D0)
			own->numbers[ROLE_D0 + MAX_LINES - count + i] = number;
		else if (i == 0)
			own->numbers[role] = number;
	}
	if (count && role == ROLE_LIGHT)
		own->light_active_low = ntohl(lines[0].flags) & 1;
}

/* Adds what the display's own wiring tells. Returns whether the script's pins are known. */
bool gpio_pins_complete(struct gpio_pins *pins, const struct device *device)
{
	struct gpio_pins own = no_pins();

	add_own(&own, device, "rs", ROLE_RS);
	add_own(&own, device, "enable", ROLE_E);
	add_own(&own, device, "data", ROLE_D0);
	add_own(&own, device, "rw", ROLE_RW);
	add_own(&own, device, "backlight", ROLE_LIGHT);
	pins->drivers = own.drivers;

	if (pins->numbers[ROLE_E] < 0) {
		*pins = own;
		return own.numbers[ROLE_RS] >= 0 && own.numbers[ROLE_E] >= 0 &&
		       own.numbers[ROLE_D4] >= 0;
	}

	/* A script for the same wiring uses these too, and could not get them from the driver. */
	if (pins->numbers[ROLE_RW] < 0 && !has_pin(pins, own.numbers[ROLE_RW]))
		pins->numbers[ROLE_RW] = own.numbers[ROLE_RW];
	if (pins->numbers[ROLE_LIGHT] < 0 && !has_pin(pins, own.numbers[ROLE_LIGHT]))
		pins->numbers[ROLE_LIGHT] = own.numbers[ROLE_LIGHT];
	pins->light_active_low |= own.light_active_low &&
				  pins->numbers[ROLE_LIGHT] == own.numbers[ROLE_LIGHT];

	return true;
}

/* Tells the wrapper for RPi.GPIO, through the environment. */
void gpio_pins_export(const struct gpio_pins *pins)
{
	const char *roles = "";

	for (enum gpio_role role = 0; role < ROLES; role++) {
		bool is_inverted = role == ROLE_LIGHT && pins->light_active_low;

		if (pins->numbers[role] >= 0)
			roles = format("%s %s%s=%ld", roles, role_names[role],
				       is_inverted ? "_low" : "", pins->numbers[role]);
	}
	setenv("GPIOLCD_SCRIPT_PINS", roles, 1);
	setenv("GPIOLCD_DRIVER_PINS", pins->drivers, 1);
	/* Otherwise gpiozero 2 uses lgpio, and so passes the wrapper by. */
	setenv("GPIOZERO_PIN_FACTORY", "rpigpio", 0);
}
