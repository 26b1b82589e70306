// SPDX-License-Identifier: GPL-2.0-only
/*
 * The periodic check. Its first step sees to the chips' registers, and each of
 * the others to a stretch of their memory. A step only corrects the record;
 * drawing then mends what differs.
 */
#include "panel/internal.h"

/* Positions in a step. On a backpack at 100 kHz, these hide the cursor for 18 ms. */
#define STEP_SIZE	40
/* Its address has unequal nibbles, so a chip that is out of step cannot give it back. */
#define TEST_POSITION	1

static int test_step(struct gpiolcd_panel *panel, unsigned int chip)
{
	return gpiolcd_panel_verify(panel, chip) ?:
	       gpiolcd_panel_seek(panel, chip, TEST_POSITION) ?: gpiolcd_panel_verify(panel, chip);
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
			ret = test_step(panel, chip);
		gpiolcd_record_forget_registers(&panel->records[chip]);
	}
	gpiolcd_model_plan_modes(ctl->model, panel->plans, &panel->frame, ctl->bus->is_8bit);

	return ret ?: gpiolcd_controller_send_all(ctl, panel->plans);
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
	bool read = gpiolcd_controller_can_read(&panel->ctl) && !panel->ctl.bus->slow;
	int ret = 0;

	for_each_chip(chip, panel) {
		if (read)
			ret = ret ?: compare_run(panel, chip, start, length);
		else
			gpiolcd_record_forget_memory(&panel->records[chip], start, length);
	}

	return ret;
}

/* A slot that nobody uses goes unchecked, so it cannot be trusted later. */
static void skip_unseen(struct gpiolcd_panel *panel)
{
	for (; panel->checked < panel->check_end &&
	       !gpiolcd_frame_shows(&panel->frame, panel->checked); panel->checked++) {
		if (panel->checked < GPIOLCD_CGRAM_START)
			continue;
		for_each_chip(chip, panel)
			panel->records[chip].memory[panel->checked] = GPIOLCD_UNKNOWN;
	}
}

/* Pass over up to @most positions that can be seen, within one of the two memories. */
static unsigned int take_run(struct gpiolcd_panel *panel, unsigned int most)
{
	unsigned int start = panel->checked;

	do
		panel->checked++;
	while (panel->checked - start < most && panel->checked != GPIOLCD_CGRAM_START &&
	       panel->checked < panel->check_end &&
	       gpiolcd_frame_shows(&panel->frame, panel->checked));

	return panel->checked - start;
}

static int check_memory(struct gpiolcd_panel *panel)
{
	unsigned int left = STEP_SIZE;
	int ret = 0;

	skip_unseen(panel);
	while (left && !ret && panel->checked < panel->check_end) {
		unsigned int start = panel->checked, length = take_run(panel, left);

		ret = check_run(panel, start, length);
		left -= length;
		skip_unseen(panel);
	}

	return ret;
}

/*
 * Take the @first or the next step of a check, and mend what it finds. Returns
 * whether there are more. A dead panel gets one attempt at a fresh start.
 */
bool gpiolcd_panel_check(struct gpiolcd_panel *panel, bool first)
{
	bool more = false;

	mutex_lock(&panel->lock);
	if (first) {
		panel->checked = 0;
		panel->check_end = GPIOLCD_MEMORY_SIZE;
		panel->damaged = false;
	}

	if (panel->on && !panel->need) {
		int ret = first ? check_registers(panel) : check_memory(panel);

		gpiolcd_panel_update(panel, ret);
		more = !ret && panel->checked < panel->check_end;
	} else if (panel->on && first && !gpiolcd_backoff_is_active(&panel->backoff)) {
		gpiolcd_panel_update(panel, 0);
	}
	mutex_unlock(&panel->lock);

	return more;
}
