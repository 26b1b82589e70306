// SPDX-License-Identifier: GPL-2.0-only
/*
 * Drawing. First start, resume and recovery are one path: wake the chips, forget
 * the record, and send the difference, which is then everything.
 */
#include <linux/ratelimit.h>

#include "panel/internal.h"

#define MAX_ATTEMPTS		3
#define LOG_INTERVAL		(60 * HZ)

/*
 * Checks by its address counter that a chip has kept step, if it can be read. Returns 0 or an
 * errno.
 */
int gpiolcd_panel_verify(struct gpiolcd_panel *panel, unsigned int chip)
{
	int position = panel->records[chip].position;

	if (!gpiolcd_controller_can_read(&panel->ctl) || position == GPIOLCD_UNKNOWN)
		return 0;

	return gpiolcd_controller_verify(&panel->ctl, chip, gpiolcd_panel_address(panel, position));
}

static int send_difference(struct gpiolcd_panel *panel)
{
	unsigned int words = 0;
	int ret;

	for_each_chip(chip, panel) {
		gpiolcd_planner_run(&panel->plans[chip], &panel->records[chip], &panel->frame,
				    chip);
		words += panel->plans[chip].length;
	}
	if (!words)
		return 0;

	ret = gpiolcd_controller_send(&panel->ctl, panel->plans);
	if (ret)
		return ret;

	for_each_chip(chip, panel) {
		ret = gpiolcd_panel_verify(panel, chip);
		if (ret)
			return ret;
	}

	return gpiolcd_controller_finish(&panel->ctl);
}

static int set_backlight(struct gpiolcd_panel *panel)
{
	panel->lit = panel->frame.backlight;

	return gpiolcd_bus_set_backlight(panel->ctl.bus, panel->lit);
}

/*
 * Brings the chips into step, or with a greater @need starts them afresh. After that the display
 * is off, and the planner switches it on last. Returns 0 or an errno.
 */
int gpiolcd_panel_wake(struct gpiolcd_panel *panel, enum gpiolcd_need need)
{
	struct gpiolcd_controller *ctl = &panel->ctl;
	bool blank = need >= GPIOLCD_NEEDS_RESTART || ctl->model->oled;
	int ret, light_ret;

	ret = gpiolcd_bus_reclaim(ctl->bus, panel->lit);
	if (ret)
		return ret;

	ret = gpiolcd_controller_wake(ctl, panel->plans, &panel->frame,
				      need == GPIOLCD_NEEDS_POWER_UP);
	if (gpiolcd_bus_is_stuck(ret))
		return ret;

	/* The backlight has a line of its own, and may work when the chips do not. */
	light_ret = set_backlight(panel);
	if (ret)
		return ret;
	if (light_ret)
		return light_ret;

	for_each_chip(chip, panel) {
		gpiolcd_record_forget_registers(&panel->records[chip]);
		/* Waking a lit panel is reported to spoil a glyph now and then. */
		gpiolcd_record_forget_memory(&panel->records[chip], GPIOLCD_CGRAM_START,
					     GPIOLCD_CGRAM_SIZE);
		if (blank)
			panel->records[chip].control = HD44780_CONTROL;
	}
	gpiolcd_model_plan_start(ctl->model, panel->plans, blank);

	return gpiolcd_controller_send_all(ctl, panel->plans);
}

static int try_update(struct gpiolcd_panel *panel)
{
	int ret = 0;

	if (panel->need) {
		for_each_chip(chip, panel)
			gpiolcd_record_forget(&panel->records[chip]);
		ret = gpiolcd_panel_enable_supply(panel);
		if (!ret)
			ret = gpiolcd_panel_wake(panel, panel->need);
		/* Chips that will not even wake may have lost their power. */
		panel->need = ret ? GPIOLCD_NEEDS_POWER_UP : GPIOLCD_NEEDS_NOTHING;
	} else if (panel->lit != panel->frame.backlight) {
		ret = set_backlight(panel);
	}
	if (ret)
		return ret;

	return send_difference(panel);
}

static void set_health(struct gpiolcd_panel *panel, int error)
{
	bool chips_fault = error == -ETIME || error == -EPROTO || error == -EILSEQ;
	bool is_dead = error;

	gpiolcd_backoff_update(&panel->backoff, chips_fault ? 0 : error);
	if (error)
		panel->need = GPIOLCD_NEEDS_POWER_UP;
	if (is_dead == panel->dead)
		return;

	if (error) {
		gpiolcd_panel_count(&panel->failures);
		if (__ratelimit(&panel->log_limit))
			dev_err(panel->ctl.bus->dev, "the panel does not answer (%pe); will keep trying%s\n",
				ERR_PTR(error), panel->ctl.bus->advice ?: "");
	}
	WRITE_ONCE(panel->dead, is_dead);
	smp_mb__before_atomic(); /* whoever sees the flag must also see the new state */
	set_bit(GPIOLCD_HEALTH_CHANGED, &panel->flags);
}

/*
 * Makes the panel hold the frame, with retries, and notes whether it is dead. @error is the result
 * of what was last done to it.
 */
void gpiolcd_panel_update(struct gpiolcd_panel *panel, int error)
{
	unsigned int tries = panel->dead ? 1 : MAX_ATTEMPTS;
	bool counted = false, retried = false;

	while (tries-- && !gpiolcd_bus_is_stuck(error)) {
		if (error && !panel->need) {
			gpiolcd_panel_count(&panel->repairs);
			counted = true;
			panel->need = GPIOLCD_NEEDS_WAKE;
		}
		error = try_update(panel);
		if (!error)
			break;
		retried = true;
	}

	/* A start that worked only when it was tried again has hidden a fault too. */
	if (!error && retried && !counted)
		gpiolcd_panel_count(&panel->repairs);

	/* A chip that answers with a wrong address is alive, and the next check tries again. */
	if (error == -EILSEQ)
		error = gpiolcd_controller_finish(&panel->ctl);

	set_health(panel, error);
}

/* For probe: sets the panel up with its first frame. Nothing is sent yet. */
void gpiolcd_panel_init(struct gpiolcd_panel *panel, const struct gpiolcd_screen *screen)
{
	mutex_init(&panel->lock);
	ratelimit_state_init(&panel->log_limit, LOG_INTERVAL, 1);
	ratelimit_set_flags(&panel->log_limit, RATELIMIT_MSG_ON_RELEASE);
	gpiolcd_render(&panel->frame, screen);
}

static void render(struct gpiolcd_panel *panel, const struct gpiolcd_screen *screen)
{
	struct gpiolcd_frame *frame = &panel->frame;
	u8 lines = frame->lines, rom = frame->rom, contrast = frame->drive.contrast;
	bool tall = frame->tall;

	gpiolcd_render(frame, screen);

	/* These go with the function set, which the chip takes only at start-up. */
	if (lines != frame->lines || tall != frame->tall || contrast != frame->drive.contrast ||
	    (rom != frame->rom && panel->ctl.model->oled))
		panel->need = max_t(int, panel->need, GPIOLCD_NEEDS_WAKE);
}

/*
 * Makes the glass show @screen, and returns when it does or the panel has proved dead. Takes the
 * panel's lock.
 */
void gpiolcd_panel_draw(struct gpiolcd_panel *panel, const struct gpiolcd_screen *screen)
{
	mutex_lock(&panel->lock);
	render(panel, screen);

	if (screen->events & GPIOLCD_EVENT_REINIT) {
		panel->need = max_t(int, panel->need, GPIOLCD_NEEDS_RESTART);
		if (panel->ctl.reading == GPIOLCD_READING_UNUSABLE)
			WRITE_ONCE(panel->ctl.reading, GPIOLCD_READING_UNTESTED);
	}

	if (panel->on && (screen->events & GPIOLCD_EVENT_REINIT ||
			  !gpiolcd_backoff_is_active(&panel->backoff))) {
		gpiolcd_panel_update(panel, 0);
		gpiolcd_panel_count(&panel->frames);
	}
	mutex_unlock(&panel->lock);
}
