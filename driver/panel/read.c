// SPDX-License-Identifier: GPL-2.0-only
/* Reading the chips, for a check or for a user. */
#include "panel/internal.h"

/* Points a chip's address counter at @position, ready for a read. Returns 0 or an errno. */
int gpiolcd_panel_seek(struct gpiolcd_panel *panel, unsigned int chip, unsigned int position)
{
	for_each_chip(other, panel)
		panel->plans[other].length = 0;
	gpiolcd_planner_seek(&panel->plans[chip], &panel->records[chip], &panel->frame, chip,
			     position);

	return gpiolcd_controller_send(&panel->ctl, panel->plans);
}

/* Reads a run of positions that lies within one of the two memories. Returns 0 or an errno. */
int gpiolcd_panel_read_run(struct gpiolcd_panel *panel, unsigned int chip, unsigned int position,
			   u8 *bytes, unsigned int length)
{
	int ret;

	ret = gpiolcd_panel_seek(panel, chip, position);
	if (!ret)
		ret = gpiolcd_controller_read(&panel->ctl, chip, bytes, length);
	panel->records[chip].position = GPIOLCD_UNKNOWN;
	if (ret)
		return ret;

	if (position >= GPIOLCD_CGRAM_START)
		for (unsigned int i = 0; i < length; i++)
			bytes[i] &= GPIOLCD_GLYPH_ROW_MASK;

	return 0;
}

/* Returns 0 with the panel's lock held, or an errno without it. */
static int start_reading(struct gpiolcd_panel *panel, unsigned int chip)
{
	int ret = 0;

	mutex_lock(&panel->lock);
	if (!panel->on)
		ret = -ENODEV;
	else if (chip >= panel->ctl.bus->chips)
		ret = -EINVAL;
	else if (!gpiolcd_controller_can_read(&panel->ctl))
		ret = -EOPNOTSUPP;
	if (ret)
		mutex_unlock(&panel->lock);

	return ret;
}

/* Puts the cursor back, or after an @error recovers, and drops the lock. Returns 0 or -EIO. */
static int finish_reading(struct gpiolcd_panel *panel, int error)
{
	if (error)
		gpiolcd_panel_update(panel, error);
	else
		gpiolcd_panel_update(panel, gpiolcd_controller_finish(&panel->ctl));
	mutex_unlock(&panel->lock);

	return error ? -EIO : 0;
}

/* Returns the status with the address counter at the cursor, or an errno. */
static int read_status_at_cursor(struct gpiolcd_panel *panel, unsigned int chip)
{
	int ret = 0;

	/*
	 * A chip that fails here is read all the same, since its status is what the caller wants.
	 */
	if (!panel->need) {
		ret = gpiolcd_panel_seek(panel, chip, panel->frame.images[chip].cursor);
		if (!ret)
			ret = gpiolcd_panel_verify(panel, chip);
	}
	if (gpiolcd_bus_is_stuck(ret))
		return ret;

	ret = gpiolcd_panel_enable_supply(panel);
	if (ret)
		return ret;

	return gpiolcd_controller_status(&panel->ctl, chip);
}

/* Answers GPIOLCD_READ_STATUS. Takes the panel's lock. Returns 0 or an errno. */
int gpiolcd_panel_read_status(struct gpiolcd_panel *panel, union gpiolcd_query_data *answer)
{
	struct gpiolcd_status *status = &answer->status;
	int ret;

	ret = start_reading(panel, status->chip);
	if (ret)
		return ret;

	ret = read_status_at_cursor(panel, status->chip);
	if (ret < 0)
		return finish_reading(panel, ret);

	status->busy = !!(ret & HD44780_STATUS_BUSY);
	status->address = ret & HD44780_STATUS_ADDRESS;

	return finish_reading(panel, 0);
}

static int read_all_memory(struct gpiolcd_panel *panel, struct gpiolcd_memory *memory)
{
	unsigned int size = panel->frame.geo->ddram_size, line_size = size / panel->frame.lines;

	if (panel->need)
		return -EIO;

	for (unsigned int start = 0; start < size; start += line_size) {
		u8 *line = &memory->ddram[gpiolcd_panel_address(panel, start)];
		int ret = gpiolcd_panel_read_run(panel, memory->chip, start, line, line_size);

		if (ret)
			return ret;
	}

	return gpiolcd_panel_read_run(panel, memory->chip, GPIOLCD_CGRAM_START, memory->cgram,
				      GPIOLCD_CGRAM_SIZE);
}

/* Answers GPIOLCD_READ_MEMORY. Takes the panel's lock. Returns 0 or an errno. */
int gpiolcd_panel_read_memory(struct gpiolcd_panel *panel, union gpiolcd_query_data *answer)
{
	int ret;

	ret = start_reading(panel, answer->memory.chip);
	if (ret)
		return ret;

	memset(answer->memory.ddram, 0, sizeof(answer->memory.ddram));

	return finish_reading(panel, read_all_memory(panel, &answer->memory));
}

/* Answers GPIOLCD_TEST_MEMORY. Takes the panel's lock. Returns 0 or an errno. */
int gpiolcd_panel_test_memory(struct gpiolcd_panel *panel, union gpiolcd_query_data *answer)
{
	struct gpiolcd_memory *memory = &answer->memory;
	struct gpiolcd_frame *frame = &panel->frame;
	struct gpiolcd_image *image, saved;
	u8 saved_slots;
	int ret;

	ret = start_reading(panel, memory->chip);
	if (ret)
		return ret;

	image = &frame->images[memory->chip ? 1 : 0];
	saved = *image;
	saved_slots = frame->slots;
	for (unsigned int position = 0; position < frame->geo->ddram_size; position++)
		image->memory[position] = memory->ddram[gpiolcd_panel_address(panel, position)];
	for (unsigned int i = 0; i < GPIOLCD_CGRAM_SIZE; i++)
		image->memory[GPIOLCD_CGRAM_START + i] = memory->cgram[i] & GPIOLCD_GLYPH_ROW_MASK;
	frame->slots = GPIOLCD_ALL_SLOTS;

	gpiolcd_panel_update(panel, 0);
	ret = read_all_memory(panel, memory);
	*image = saved;
	frame->slots = saved_slots;

	return finish_reading(panel, ret);
}

/*
 * Answers GPIOLCD_GET_FRAME, with what the chip should hold. Takes the panel's lock. Returns 0 or
 * -EINVAL.
 */
int gpiolcd_panel_read_frame(struct gpiolcd_panel *panel, union gpiolcd_query_data *answer)
{
	struct gpiolcd_memory *memory = &answer->memory;
	const u8 *image;

	if (memory->chip >= panel->ctl.bus->chips)
		return -EINVAL;
	image = panel->frame.images[memory->chip ? 1 : 0].memory;

	mutex_lock(&panel->lock);
	memset(memory->ddram, 0, sizeof(memory->ddram));
	for (unsigned int position = 0; position < panel->frame.geo->ddram_size; position++)
		memory->ddram[gpiolcd_panel_address(panel, position)] = image[position];
	memcpy(memory->cgram, image + GPIOLCD_CGRAM_START, sizeof(memory->cgram));
	mutex_unlock(&panel->lock);

	return 0;
}
