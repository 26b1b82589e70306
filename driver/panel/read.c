// SPDX-License-Identifier: GPL-2.0-only
/* Reading the chips, for a check or for a user. */
#include "panel/internal.h"

int gpiolcd_panel_seek(struct gpiolcd_panel *panel, unsigned int chip, unsigned int position)
{
	for_each_chip(other, panel)
		panel->plans[other].length = 0;
	gpiolcd_planner_seek(&panel->plans[chip], &panel->records[chip], &panel->frame, chip,
			     position);

	return gpiolcd_controller_send(&panel->ctl, panel->plans);
}

/* The run lies within one of the two memories. */
int gpiolcd_panel_read_run(struct gpiolcd_panel *panel, unsigned int chip, unsigned int position,
			   u8 *bytes, unsigned int length)
{
	int ret = gpiolcd_panel_seek(panel, chip, position) ?:
		  gpiolcd_controller_read(&panel->ctl, chip, bytes, length);

	panel->records[chip].position = GPIOLCD_UNKNOWN;
	for (unsigned int i = 0; i < length && position >= GPIOLCD_CGRAM_START && !ret; i++)
		bytes[i] &= GPIOLCD_GLYPH_ROW_MASK;

	return ret;
}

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

/* Put the cursor back, or recover. */
static int finish_reading(struct gpiolcd_panel *panel, int error)
{
	gpiolcd_panel_update(panel, error ?: gpiolcd_controller_finish(&panel->ctl));
	mutex_unlock(&panel->lock);

	return error ? -EIO : 0;
}

int gpiolcd_panel_read_status(struct gpiolcd_panel *panel, union gpiolcd_answer *answer)
{
	struct gpiolcd_status *status = &answer->status;
	unsigned int chip = status->chip;
	int ret = start_reading(panel, chip);

	if (ret)
		return ret;

	/* Whatever the chip makes of this, it is its register that the caller wants to see. */
	if (!panel->need)
		ret = gpiolcd_panel_seek(panel, chip, panel->frame.images[chip].cursor) ?:
		      gpiolcd_panel_verify(panel, chip);
	if (!gpiolcd_bus_is_stuck(ret))
		ret = gpiolcd_panel_supply(panel) ?: gpiolcd_controller_status(&panel->ctl, chip);
	status->busy = !!(ret & HD44780_STATUS_BUSY);
	status->address = ret & HD44780_STATUS_ADDRESS;

	return finish_reading(panel, min(ret, 0));
}

int gpiolcd_panel_read_memory(struct gpiolcd_panel *panel, union gpiolcd_answer *answer)
{
	struct gpiolcd_memory *memory = &answer->memory;
	unsigned int chip = memory->chip, line_size;
	int ret = start_reading(panel, chip);

	if (ret)
		return ret;

	memset(memory->ddram, 0, sizeof(memory->ddram));
	line_size = panel->frame.geo->ddram_size / panel->frame.lines;
	ret = panel->need ? -EIO : 0;
	for (unsigned int start = 0; start < panel->frame.geo->ddram_size && !ret;
	     start += line_size)
		ret = gpiolcd_panel_read_run(panel, chip, start,
					     &memory->ddram[gpiolcd_panel_address(panel, start)],
					     line_size);
	ret = ret ?: gpiolcd_panel_read_run(panel, chip, GPIOLCD_CGRAM_START, memory->cgram,
					    GPIOLCD_CGRAM_SIZE);

	return finish_reading(panel, ret);
}

/* What a read of the memory should give. */
int gpiolcd_panel_read_frame(struct gpiolcd_panel *panel, union gpiolcd_answer *answer)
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
