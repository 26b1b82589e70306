// SPDX-License-Identifier: GPL-2.0-only
/*
 * The periodic check. Its first step covers the chips' registers, and each of
 * the others a stretch of their memory. A step only corrects the record;
 * drawing then mends what differs.
 */
#include "panel/internal.h"

/* Positions in a step. On a backpack at 100 kHz, these hide the cursor for 18 ms. */
#define STEP_SIZE	40
/* Its address has unequal nibbles, so a chip that is out of step cannot give it back. */
#define TEST_POSITION	1

static int check_in_step(struct gpiolcd_panel *panel, unsigned int chip)
{
	int ret;

	ret = gpiolcd_panel_verify(panel, chip);
	if (ret)
		return ret;

	ret = gpiolcd_panel_seek(panel, chip, TEST_POSITION);
	if (ret)
		return ret;

	return gpiolcd_panel_verify(panel, chip);
}

/* Modes and shift cannot be read, so every check sets them again. */
static int check_registers(struct gpiolcd_panel *panel)
{
	struct gpiolcd_controller *ctl = &panel->ctl;
	bool can_read = gpiolcd_controller_can_read(ctl);
	int ret;

	/* A wake-up also reclaims the lines, and has the glyphs written again. */
	if (!can_read && !ctl->model->oled && !ctl->model->own_port) {
		panel->check_end = GPIOLCD_CGRAM_START;
		return gpiolcd_panel_wake(panel, GPIOLCD_NEEDS_WAKE);
	}

	ret = gpiolcd_bus_reclaim(ctl->bus, panel->lit);
	for_each_chip(chip, panel) {
		if (can_read && !ret)
			ret = check_in_step(panel, chip);
		gpiolcd_record_forget_registers(&panel->records[chip]);
	}
	if (ret)
		return ret;

	gpiolcd_model_plan_modes(ctl->model, panel->plans, &panel->frame, ctl->bus->is_8bit);

	return gpiolcd_controller_send_all(ctl, panel->plans);
}

static int compare_run(struct gpiolcd_panel *panel, unsigned int chip, unsigned int start,
		       unsigned int length)
{
	s16 *recorded = &panel->records[chip].memory[start];
	u8 bytes[STEP_SIZE];
	int ret = gpiolcd_panel_read_run(panel, chip, start, bytes, length);

	for (unsigned int i = 0; i < length && !ret; i++) {
		if (recorded[i] == bytes[i])
			continue;
		/* Text that has gone is the one sign that an OLED has lost its power. */
		if (panel->ctl.model->oled && bytes[i] == ' ')
			return -EILSEQ;
		if (!panel->damaged)
			gpiolcd_panel_count(&panel->repairs);
		panel->damaged = true;
		recorded[i] = bytes[i];
	}

	return ret;
}

/* Through an expander, reading a cell takes three times as long as writing it again. */
static int check_run(struct gpiolcd_panel *panel, unsigned int start, unsigned int length)
{
	bool reads = gpiolcd_controller_can_read(&panel->ctl) && !panel->ctl.bus->slow;
	int ret = 0;

	for_each_chip(chip, panel) {
		if (!reads)
			gpiolcd_record_forget_memory(&panel->records[chip], start, length);
		else if (!ret)
			ret = compare_run(panel, chip, start, length);
	}

	return ret;
}

static bool is_at_visible(const struct gpiolcd_panel *panel)
{
	return panel->check_position < panel->check_end &&
	       gpiolcd_frame_shows(&panel->frame, panel->check_position);
}

/* A slot that nobody uses goes unchecked, so the record forgets it, in case it is used later. */
static void skip_invisible(struct gpiolcd_panel *panel)
{
	while (panel->check_position < panel->check_end && !is_at_visible(panel)) {
		unsigned int position = panel->check_position++;

		if (position < GPIOLCD_CGRAM_START)
			continue;
		for_each_chip(chip, panel)
			gpiolcd_record_forget_memory(&panel->records[chip], position, 1);
	}
}

/* Advances over up to @limit visible positions within one of the two memories. Returns how many. */
static unsigned int take_run(struct gpiolcd_panel *panel, unsigned int limit)
{
	unsigned int length = 0;

	do {
		panel->check_position++;
		length++;
	} while (length < limit && panel->check_position != GPIOLCD_CGRAM_START &&
		 is_at_visible(panel));

	return length;
}

static int check_memory(struct gpiolcd_panel *panel)
{
	unsigned int left = STEP_SIZE;
	int ret = 0;

	skip_invisible(panel);
	while (left && !ret && panel->check_position < panel->check_end) {
		unsigned int start = panel->check_position, length = take_run(panel, left);

		ret = check_run(panel, start, length);
		left -= length;
		skip_invisible(panel);
	}

	return ret;
}

/*
 * Takes the @first or the next step of a check, and mends what that finds. A dead panel gets one
 * attempt at a fresh start instead. Takes the panel's lock. Returns whether there are more steps.
 */
bool gpiolcd_panel_check(struct gpiolcd_panel *panel, bool first)
{
	bool more = false;

	mutex_lock(&panel->lock);
	if (first) {
		panel->check_position = 0;
		panel->check_end = GPIOLCD_MEMORY_SIZE;
		panel->damaged = false;
	}

	if (panel->on && !panel->need) {
		int ret = first ? check_registers(panel) : check_memory(panel);

		gpiolcd_panel_update(panel, ret);
		more = !ret && panel->check_position < panel->check_end;
	} else if (panel->on && first && !gpiolcd_backoff_is_active(&panel->backoff)) {
		gpiolcd_panel_update(panel, 0);
	}
	mutex_unlock(&panel->lock);

	return more;
}
