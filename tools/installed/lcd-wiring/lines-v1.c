// SPDX-License-Identifier: GPL-2.0-only
/* libgpiod 1.5 and 1.6. */
#include <gpiod.h>

#include "lines.h"

static struct gpiod_chip *chip;

bool lines_open(const char *path)
{
	chip = gpiod_chip_open(path);

	return chip;
}

void lines_close(void)
{
	gpiod_chip_close(chip);
}

const char *lines_label(void)
{
	return gpiod_chip_label(chip);
}

unsigned int lines_count(void)
{
	return gpiod_chip_num_lines(chip);
}

const char *lines_holder(unsigned int offset)
{
	struct gpiod_line *line = gpiod_chip_get_line(chip, offset);

	if (!line || !gpiod_line_is_used(line))
		return NULL;

	return gpiod_line_consumer(line) ?: "the kernel";
}

struct line *line_request(unsigned int offset)
{
	struct gpiod_line *line = gpiod_chip_get_line(chip, offset);

	return line && !gpiod_line_request_output(line, LINES_CONSUMER, 0) ? (void *)line : NULL;
}

int line_change(struct line *line, enum line_state from, enum line_state to)
{
	if (to == LINE_INPUT)
		return gpiod_line_set_direction_input((void *)line);
	if (from == LINE_INPUT)
		return gpiod_line_set_direction_output((void *)line, to == LINE_HIGH);

	return gpiod_line_set_value((void *)line, to == LINE_HIGH);
}

int line_read(struct line *line)
{
	return gpiod_line_get_value((void *)line);
}
