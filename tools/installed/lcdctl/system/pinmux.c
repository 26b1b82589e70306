// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which device a pin is multiplexed to. Many pin controllers hand out such a pin as a GPIO line
 * all the same, so we ask debugfs. Each controller has a folder there, with two files:
 *
 *   pins:         pin 40 (gpio1-8) 8:gpio1
 *   pinmux-pins:  pin 40 (gpio1-8): fe330000.mmc (GPIO UNCLAIMED) function emmc group emmc-clk
 *
 * A strict controller has "device fe330000.mmc" instead of the two owners.
 */
#include <glob.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>

#include "base/base.h"
#include "system/system.h"

#define PINCTRL	"/sys/kernel/debug/pinctrl"

/* Returns the first line of the file that has @part, or NULL. */
static char *find_line_with(const char *path, const char *part)
{
	char *rest = read_file(path, NULL), *line;

	while ((line = strsep(&rest, "\n")))
		if (strstr(line, part))
			return line;

	return NULL;
}

static void parse_state(char *line, struct pinmux_state *state)
{
	char *function = strstr(line, " function "), *rest = strstr(line, "): ");

	*state = (struct pinmux_state) {};
	if (!function || !rest)
		return;

	*rest = '\0';
	rest += strlen("): ");
	if (starts_with(rest, "device "))
		rest += strlen("device ");
	function += strlen(" function ");

	state->pin = strchr(line, '(') ? strchr(line, '(') + 1 : line;
	state->function = strsep(&function, " ");
	state->owner = strsep(&rest, " ");
}

/* A tree may set a pin up as GPIO, and a BeagleBone has a pinmux helper own every header pin. */
static bool is_set_up_as_gpio(const struct pinmux_state *state)
{
	return starts_with(state->function, "gpio") || strstr(state->owner, "_pinmux") ||
	       strstr(state->owner, "-pinmux");
}

/* Finds what a GPIO line's pin is multiplexed to. Returns false if the system cannot tell. */
bool pinmux_find_line(const char *chip_label, unsigned int offset, struct pinmux_state *state)
{
	const char *line_name = format(") %u:%s ", offset, chip_label);
	char *line = NULL;
	glob_t files;

	if (glob(PINCTRL "/*/pins", 0, NULL, &files))
		return false;

	for (size_t i = 0; i < files.gl_pathc && !line; i++) {
		const char *pin = find_line_with(files.gl_pathv[i], line_name);

		if (pin)
			line = find_line_with(format("%s/pinmux-pins", dirname(files.gl_pathv[i])),
					      format("%.*s", (int)strcspn(pin, "("), pin));
	}
	globfree(&files);
	if (!line)
		return false;

	parse_state(line, state);
	if (state->owner && is_set_up_as_gpio(state))
		state->owner = NULL;

	return true;
}

/* Like pinmux_find_line(), for a Raspberry Pi's GPIO by its number. */
bool pinmux_find_pi_gpio(unsigned int gpio, struct pinmux_state *state)
{
	glob_t files;
	char *line;

	if (glob(PINCTRL "/*.gpio-pinctrl-*/pinmux-pins", 0, NULL, &files))
		return false;

	line = find_line_with(files.gl_pathv[0], format(" (gpio%u): ", gpio));
	globfree(&files);
	if (line)
		parse_state(line, state);

	return line;
}

/* Returns whether the pin's owner is a disk or a network port, to judge by its name. */
bool pinmux_is_vital(const struct pinmux_state *state)
{
	static const char *const parts[] = {
		"mmc", "sdhci", "sdio", "nand", "flash", "sfc", "pcie", "eth", "mac", "mii", "mdio",
	};

	for (size_t i = 0; i < ARRAY_SIZE(parts); i++)
		if (strstr(state->owner, parts[i]) || strstr(state->function, parts[i]))
			return true;

	return false;
}
