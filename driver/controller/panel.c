// SPDX-License-Identifier: GPL-2.0-only
/*
 * First start, resume and recovery are one path: wake the chips, forget the
 * record, and send the difference, which is then everything.
 */
#include <linux/ratelimit.h>
#include <linux/regulator/consumer.h>

#include "controller/panel.h"

#define ATTEMPTS		3
#define COMPLAINT_INTERVAL	(60 * HZ)
/* Positions in one step of a check. A new frame waits for no more than that. */
#define CHECK_STEP		16

static unsigned int chips(const struct gpiolcd_panel *panel)
{
	return panel->frame.geo->chips;
}

static void count(unsigned long *counter)
{
	WRITE_ONCE(*counter, *counter + 1);
}

/* Nobody can tell noise from haste, so stop hurrying. */
static void count_repair(struct gpiolcd_panel *panel)
{
	count(&panel->repairs);
	panel->ctl.wary = true;
}

static u8 ddram_address(const struct gpiolcd_panel *panel, unsigned int position)
{
	return gpiolcd_geometry_address(panel->frame.geo, panel->frame.lines, position);
}

/* Where the chips can be read, their address counters show whether they kept step. */
static int verify(struct gpiolcd_panel *panel, unsigned int chip)
{
	int position = panel->records[chip].position;

	if (!gpiolcd_controller_can_read(&panel->ctl) || position == GPIOLCD_UNKNOWN)
		return 0;

	return gpiolcd_controller_verify(&panel->ctl, chip, ddram_address(panel, position));
}

static int send_difference(struct gpiolcd_panel *panel)
{
	int ret;

	for (unsigned int chip = 0; chip < chips(panel); chip++)
		gpiolcd_planner_run(&panel->plans[chip], &panel->records[chip], &panel->frame,
				    chip);
	if (!panel->plans[0].length && !panel->plans[chips(panel) - 1].length)
		return 0;

	ret = gpiolcd_controller_send(&panel->ctl, panel->plans);
	for (unsigned int chip = 0; chip < chips(panel) && !ret; chip++)
		ret = verify(panel, chip);

	return ret ?: gpiolcd_controller_settle(&panel->ctl);
}

static int set_backlight(struct gpiolcd_panel *panel)
{
	panel->lit = panel->frame.backlight;

	return gpiolcd_bus_set_backlight(panel->ctl.bus, panel->lit);
}

/* The backlight has a line of its own, and may work when the chips do not. */
static int wake(struct gpiolcd_panel *panel)
{
	int ret = gpiolcd_controller_wake(&panel->ctl, panel->plans, &panel->frame, panel->cold);
	int light = set_backlight(panel);

	for (unsigned int chip = 0; chip < chips(panel); chip++)
		gpiolcd_record_forget_registers(&panel->records[chip]);
	panel->cold = ret;

	return ret ?: light;
}

static int attempt(struct gpiolcd_panel *panel)
{
	int ret = 0;

	if (!panel->awake) {
		for (unsigned int chip = 0; chip < chips(panel); chip++)
			gpiolcd_record_forget(&panel->records[chip]);
		ret = wake(panel);
	} else if (panel->lit != panel->frame.backlight) {
		ret = set_backlight(panel);
	}

	return ret ?: send_difference(panel);
}

static void set_health(struct gpiolcd_panel *panel, int error)
{
	if (error && !panel->dead) {
		count(&panel->failures);
		if (__ratelimit(&panel->complaints))
			dev_err(panel->ctl.bus->dev, "the panel does not answer (%pe); will keep trying\n",
				ERR_PTR(error));
	}
	WRITE_ONCE(panel->dead, error);
}

/* Make the panel hold the frame. @error is from what was last done to it, or 0. */
static void update(struct gpiolcd_panel *panel, int error)
{
	unsigned int tries = panel->dead ? 1 : ATTEMPTS;

	do {
		if (error && panel->awake)
			count_repair(panel);
		if (error)
			panel->awake = false;
		error = attempt(panel);
	} while (error && --tries);

	/* A chip that answers but counts oddly is alive; the next check sees to it. */
	if (error == -EILSEQ)
		error = gpiolcd_controller_settle(&panel->ctl);

	panel->awake = !error;
	panel->cold = error;
	set_health(panel, error);
}

void gpiolcd_panel_init(struct gpiolcd_panel *panel, const struct gpiolcd_screen *screen)
{
	mutex_init(&panel->lock);
	ratelimit_state_init(&panel->complaints, COMPLAINT_INTERVAL, 1);
	ratelimit_set_flags(&panel->complaints, RATELIMIT_MSG_ON_RELEASE);
	gpiolcd_render(&panel->frame, screen);
}

int gpiolcd_panel_power_on(struct gpiolcd_panel *panel)
{
	int ret;

	mutex_lock(&panel->lock);
	ret = panel->vcc ? regulator_enable(panel->vcc) : 0;
	panel->on = !ret;
	panel->awake = false;
	panel->cold = true;
	WRITE_ONCE(panel->dead, ret);
	mutex_unlock(&panel->lock);

	return ret;
}

/* A high line would power the chip through its protection diodes. */
void gpiolcd_panel_power_off(struct gpiolcd_panel *panel, bool dark)
{
	struct gpiolcd_bus *bus = panel->ctl.bus;

	mutex_lock(&panel->lock);
	if (panel->on && (dark || panel->vcc))
		gpiolcd_bus_set_backlight(bus, false);
	if (panel->on && panel->vcc) {
		bus->ops->park(bus);
		regulator_disable(panel->vcc);
	}
	panel->on = false;
	mutex_unlock(&panel->lock);
}

void gpiolcd_panel_draw(struct gpiolcd_panel *panel, const struct gpiolcd_screen *screen)
{
	struct gpiolcd_frame *frame = &panel->frame;
	bool reinit = screen->events & GPIOLCD_EVENT_REINIT;
	u8 lines, rom;
	bool tall;

	mutex_lock(&panel->lock);
	lines = frame->lines;
	rom = frame->rom;
	tall = frame->tall;
	gpiolcd_render(frame, screen);

	/* These are in the function set, which the chip takes only at start-up. */
	if (reinit || lines != frame->lines || rom != frame->rom || tall != frame->tall)
		panel->awake = false;
	if (reinit && panel->ctl.reading == GPIOLCD_READING_UNUSABLE)
		WRITE_ONCE(panel->ctl.reading, GPIOLCD_READING_UNTESTED);

	if (panel->on) {
		update(panel, 0);
		count(&panel->frames);
	}
	mutex_unlock(&panel->lock);
}

static int seek(struct gpiolcd_panel *panel, unsigned int chip, unsigned int position)
{
	for (unsigned int i = 0; i < chips(panel); i++)
		panel->plans[i].length = 0;
	gpiolcd_planner_seek(&panel->plans[chip], &panel->records[chip], &panel->frame, chip,
			     position);

	return gpiolcd_controller_send(&panel->ctl, panel->plans);
}

/* The run lies within one of the two memories. */
static int read_run(struct gpiolcd_panel *panel, unsigned int chip, unsigned int position,
		    u8 *bytes, unsigned int length)
{
	int ret = seek(panel, chip, position) ?:
		  gpiolcd_controller_read(&panel->ctl, chip, bytes, length);

	panel->records[chip].position = GPIOLCD_UNKNOWN;
	for (unsigned int i = 0; i < length && position >= GPIOLCD_CGRAM_START && !ret; i++)
		bytes[i] &= GPIOLCD_GLYPH_ROW_MASK;

	return ret;
}

static void note_damage(struct gpiolcd_panel *panel)
{
	if (!panel->damaged)
		count_repair(panel);
	panel->damaged = true;
}

/* Modes and shift cannot be read, so every check sets them again. */
static int check_registers(struct gpiolcd_panel *panel)
{
	panel->damaged = false;
	for (unsigned int chip = 0; chip < chips(panel); chip++)
		if (verify(panel, chip))
			note_damage(panel);

	return wake(panel);
}

/* Put the truth in the record: what the chip holds, or that nobody knows. */
static int check_memory(struct gpiolcd_panel *panel, unsigned int chip, unsigned int start)
{
	bool can_read = gpiolcd_controller_can_read(&panel->ctl);
	s16 *recorded = &panel->records[chip].memory[start];
	u8 bytes[CHECK_STEP];
	int ret;

	ret = can_read ? read_run(panel, chip, start, bytes, CHECK_STEP) : 0;
	for (unsigned int i = 0; i < CHECK_STEP && !ret; i++) {
		if (can_read && recorded[i] != bytes[i] &&
		    gpiolcd_frame_uses(&panel->frame, start + i))
			note_damage(panel);
		recorded[i] = can_read ? bytes[i] : GPIOLCD_UNKNOWN;
	}

	return ret;
}

static int check_step(struct gpiolcd_panel *panel, unsigned int step)
{
	unsigned int start = (step - 1) * CHECK_STEP;
	int ret = 0;

	if (!step)
		return check_registers(panel);

	if (gpiolcd_frame_uses(&panel->frame, start) ||
	    gpiolcd_frame_uses(&panel->frame, start + CHECK_STEP - 1)) {
		for (unsigned int chip = 0; chip < chips(panel) && !ret; chip++)
			ret = check_memory(panel, chip, start);
		return ret;
	}

	/* A slot that nobody uses goes unchecked, so it cannot be trusted later. */
	for (unsigned int chip = 0; chip < chips(panel); chip++)
		for (unsigned int i = 0; i < CHECK_STEP; i++)
			panel->records[chip].memory[start + i] = GPIOLCD_UNKNOWN;

	return 0;
}

/*
 * Take one step of a check, counted from 0, and mend what it finds. Returns
 * whether there are more. A dead panel gets one attempt at a fresh start.
 */
bool gpiolcd_panel_check(struct gpiolcd_panel *panel, unsigned int step)
{
	bool more = false;

	mutex_lock(&panel->lock);
	if (panel->on && panel->awake) {
		int ret = check_step(panel, step);

		update(panel, ret);
		more = !ret && step < GPIOLCD_MEMORY_SIZE / CHECK_STEP;
	} else if (panel->on && !step) {
		update(panel, 0);
	}
	mutex_unlock(&panel->lock);

	return more;
}

static int start_reading(struct gpiolcd_panel *panel, unsigned int chip)
{
	int ret = 0;

	if (chip >= chips(panel))
		return -EINVAL;
	if (mutex_lock_interruptible(&panel->lock))
		return -ERESTARTSYS;

	if (!panel->on)
		ret = -ENODEV;
	else if (!gpiolcd_controller_can_read(&panel->ctl))
		ret = -EOPNOTSUPP;
	if (ret)
		mutex_unlock(&panel->lock);

	return ret;
}

/* Put the cursor back, or recover. */
static int finish_reading(struct gpiolcd_panel *panel, int error)
{
	update(panel, error ?: gpiolcd_controller_settle(&panel->ctl));
	mutex_unlock(&panel->lock);

	return error ? -EIO : 0;
}

int gpiolcd_panel_read_status(struct gpiolcd_panel *panel, struct gpiolcd_status *status)
{
	unsigned int chip = status->chip;
	int ret = start_reading(panel, chip);

	if (ret)
		return ret;

	/* Whatever comes of this, it is the register that the caller wants to see. */
	if (panel->awake && !seek(panel, chip, panel->frame.images[chip].cursor))
		verify(panel, chip);

	ret = gpiolcd_controller_status(&panel->ctl, chip);
	status->busy = !!(ret & HD44780_STATUS_BUSY);
	status->address = ret & HD44780_STATUS_ADDRESS;

	return finish_reading(panel, min(ret, 0));
}

int gpiolcd_panel_read_memory(struct gpiolcd_panel *panel, struct gpiolcd_memory *memory)
{
	unsigned int chip = memory->chip, line_size;
	int ret = start_reading(panel, chip);

	if (ret)
		return ret;

	memset(memory->ddram, 0, sizeof(memory->ddram));
	line_size = panel->frame.geo->ddram_size / panel->frame.lines;
	ret = panel->awake ? 0 : -EIO;
	for (unsigned int start = 0; start < panel->frame.geo->ddram_size && !ret;
	     start += line_size)
		ret = read_run(panel, chip, start, &memory->ddram[ddram_address(panel, start)],
			       line_size);
	ret = ret ?: read_run(panel, chip, GPIOLCD_CGRAM_START, memory->cgram, GPIOLCD_CGRAM_SIZE);

	return finish_reading(panel, ret);
}
