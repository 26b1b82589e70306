// SPDX-License-Identifier: GPL-2.0-only
/* libgpiod 2. */
#include <gpiod.h>
#include <stdio.h>
#include <stdlib.h>

#include "lines.h"

struct line {
	struct gpiod_line_request *request;
	unsigned int offset;
};

static struct gpiod_chip *chip;
static struct gpiod_chip_info *chip_info;

bool lines_open(const char *path)
{
	chip = gpiod_chip_open(path);
	chip_info = chip ? gpiod_chip_get_info(chip) : NULL;

	return chip_info;
}

void lines_close(void)
{
	gpiod_chip_info_free(chip_info);
	gpiod_chip_close(chip);
}

const char *lines_label(void)
{
	return gpiod_chip_info_get_label(chip_info);
}

unsigned int lines_count(void)
{
	return gpiod_chip_info_get_num_lines(chip_info);
}

const char *lines_holder(unsigned int offset)
{
	struct gpiod_line_info *info = gpiod_chip_get_line_info(chip, offset);
	bool used = info && gpiod_line_info_is_used(info);
	static char name[64];

	if (used)
		snprintf(name, sizeof(name), "%s",
			 gpiod_line_info_get_consumer(info) ?: "the kernel");
	gpiod_line_info_free(info);

	return used ? name : NULL;
}

static struct gpiod_line_config *configure(unsigned int offset, enum line_state state)
{
	struct gpiod_line_settings *settings = gpiod_line_settings_new();
	struct gpiod_line_config *config = gpiod_line_config_new();

	if (!settings || !config)
		abort();
	gpiod_line_settings_set_direction(settings, state == LINE_INPUT ?
					  GPIOD_LINE_DIRECTION_INPUT : GPIOD_LINE_DIRECTION_OUTPUT);
	gpiod_line_settings_set_output_value(settings, state == LINE_HIGH);
	gpiod_line_config_add_line_settings(config, &offset, 1, settings);
	gpiod_line_settings_free(settings);

	return config;
}

struct line *line_request(unsigned int offset)
{
	struct gpiod_request_config *naming = gpiod_request_config_new();
	struct gpiod_line_config *config = configure(offset, LINE_LOW);
	struct line *line = malloc(sizeof(*line));

	if (!naming || !line)
		abort();
	gpiod_request_config_set_consumer(naming, LINES_CONSUMER);
	line->offset = offset;
	line->request = gpiod_chip_request_lines(chip, naming, config);
	gpiod_request_config_free(naming);
	gpiod_line_config_free(config);
	if (line->request)
		return line;
	free(line);

	return NULL;
}

int line_change(struct line *line, enum line_state from, enum line_state to)
{
	struct gpiod_line_config *config;
	int ret;

	if (from != LINE_INPUT && to != LINE_INPUT)
		return gpiod_line_request_set_value(line->request, line->offset, to == LINE_HIGH);

	config = configure(line->offset, to);
	ret = gpiod_line_request_reconfigure_lines(line->request, config);
	gpiod_line_config_free(config);

	return ret;
}

int line_read(struct line *line)
{
	return gpiod_line_request_get_value(line->request, line->offset);
}
