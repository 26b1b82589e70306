/* SPDX-License-Identifier: GPL-2.0-only */
/* Keeps the record of what the panel holds, and makes the panel match a screen. */
#ifndef GPIOLCD_PANEL_H
#define GPIOLCD_PANEL_H

#include <linux/mutex.h>
#include <linux/ratelimit_types.h>

#include "controller/controller.h"

struct regulator;

/**
 * struct gpiolcd_panel - the hardware's side of a display
 * @lock: guards all of this, and the bus. Others may peek at @dead and the
 *	  counters with READ_ONCE(). Nests inside no other lock of the driver.
 * @ctl: the chips
 * @vcc: their supply, or NULL
 * @frame: what they should hold
 * @records: what they do hold
 * @plans: room for the difference
 * @on: there is power and a bus; nothing is sent while this is false
 * @awake: the chips are set up for @frame, and @records can be trusted
 * @cold: power may have come on only just now
 * @dead: the last attempt to draw failed
 * @lit: the backlight's state
 * @damaged: the check under way has found something wrong
 * @complaints: keeps a loose wire from flooding the log
 * @frames: screens drawn
 * @repairs: times that damage was found
 * @failures: times that it became dead
 */
struct gpiolcd_panel {
	struct mutex lock; /* see above */
	struct gpiolcd_controller ctl;
	struct regulator *vcc;
	struct gpiolcd_frame frame;
	struct gpiolcd_record records[GPIOLCD_MAX_CHIPS];
	struct gpiolcd_plan plans[GPIOLCD_MAX_CHIPS];
	bool on;
	bool awake;
	bool cold;
	bool dead;
	bool lit;
	bool damaged;
	struct ratelimit_state complaints;
	unsigned long frames;
	unsigned long repairs;
	unsigned long failures;
};

void gpiolcd_panel_init(struct gpiolcd_panel *panel, const struct gpiolcd_screen *screen);
int gpiolcd_panel_power_on(struct gpiolcd_panel *panel);
void gpiolcd_panel_power_off(struct gpiolcd_panel *panel, bool dark);
void gpiolcd_panel_draw(struct gpiolcd_panel *panel, const struct gpiolcd_screen *screen);
bool gpiolcd_panel_check(struct gpiolcd_panel *panel, unsigned int step);
int gpiolcd_panel_read_status(struct gpiolcd_panel *panel, struct gpiolcd_status *status);
int gpiolcd_panel_read_memory(struct gpiolcd_panel *panel, struct gpiolcd_memory *memory);

#endif
