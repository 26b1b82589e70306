// SPDX-License-Identifier: GPL-2.0-only
/* The GPIOs that config.txt gives to peripherals, which may not be active before a reboot. */
#include <string.h>

#include "bootconfig/bootconfig.h"

#define I2S_FIRST	18
#define I2S_LAST	21

static const struct {
	const char *parameter;
	long first, last;
} switches[] = {
	{ "i2s", I2S_FIRST, I2S_LAST }, { "spi", 7, 11 }, { "i2c_arm", 2, 3 },
};

/* An overlay that uses I2S refers to one of its labels, so that is among the file's strings. */
static bool uses_i2s(const struct boot_config *config, const char *overlay)
{
	const char *path, *bytes;
	size_t size = 0;

	if (starts_with(overlay, "hifiberry-") || starts_with(overlay, "iqaudio-"))
		return true;

	path = boot_config_find_overlay(config, overlay);
	bytes = path ? read_file(path, &size) : NULL;

	return bytes && (memmem(bytes, size, "\0i2s", sizeof("\0i2s")) ||
			 memmem(bytes, size, "\0i2s_clk_", strlen("i2s_clk_") + 1));
}

/* Returns the line that gives the GPIO to I2S, SPI or I2C, or NULL. */
const struct boot_line *boot_config_pin_user(const struct boot_config *config, long gpio)
{
	for (size_t i = 0; i < ARRAY_SIZE(switches); i++) {
		const struct boot_line *line;

		if (gpio < switches[i].first || gpio > switches[i].last)
			continue;
		line = boot_config_says(config, switches[i].parameter);
		if (line)
			return line;
	}

	for_each_boot_line(line, config) {
		char *rest = format("%s", line->text);

		if (gpio >= I2S_FIRST && gpio <= I2S_LAST &&
		    !strcmp(strsep(&rest, "="), "dtoverlay") && rest &&
		    uses_i2s(config, strsep(&rest, ",: \t")))
			return line;
	}

	return NULL;
}
