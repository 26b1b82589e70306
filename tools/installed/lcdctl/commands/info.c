// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl info. */
#include <fcntl.h>
#include <stdlib.h>

#include "charset/charset.h"
#include "input/input.h"

static const char *const bus_names[] = {
	"gpio4", "gpio8", "pcf8574", "74hc164", "hef4094", "virtual", "parport", "i2c", "mcp23008",
};

static bool json;

static void field(const char *name, const char *value)
{
	static bool started;

	if (json)
		printf("%s\"%s\": %s", started ? ", " : "{", name, value);
	else
		printf("%-12s %s\n", name, value);
	started = true;
}

static void number(const char *name, unsigned int value)
{
	char digits[12];

	snprintf(digits, sizeof(digits), "%u", value);
	field(name, digits);
}

static void capability(const char *name, u32 cap)
{
	field(name, info.caps & cap ? (json ? "true" : "yes") : (json ? "false" : "no"));
}

static void string(const char *name, const char *value)
{
	struct text text = input_all(input_from_argument(value, NULL, true));

	if (json)
		field(name, "\"");
	else
		printf("%-12s ", name);

	for (u32 *c = text.chars; *c; c++) {
		if (is_control(*c) || (json && (*c == '"' || *c == '\\')))
			printf("\\u%04x", *c);
		else
			put_utf8(*c, stdout);
	}
	putchar(json ? '"' : '\n');
	free(text.chars);
}

void command_info(void)
{
	json = args_flag("--json");
	args_end();
	device_open(O_RDONLY);

	string("device", device_path);
	string("label", info.label);
	number("columns", info.cols);
	number("rows", info.rows);
	number("line_length", info.line_length);
	string("bus", info.bus < ARRAY_SIZE(bus_names) ? bus_names[info.bus] : "unknown");
	string("controller", info.controller);
	number("chips", info.chips);
	string("rom", gpiolcd_rom_names[info.rom]);
	capability("readable", GPIOLCD_CAP_READ);
	capability("backlight", GPIOLCD_CAP_BACKLIGHT);
	capability("font_5x10", GPIOLCD_CAP_FONT_5X10);
	number("abi_version", info.abi_version);
	if (json)
		puts("}");
}
