/* SPDX-License-Identifier: GPL-2.0-only */
/* Keeps the record of what the panel holds, and makes the panel match a screen. */
#ifndef GPIOLCD_PANEL_H
#define GPIOLCD_PANEL_H

#include <linux/mutex.h>
#include <linux/ratelimit_types.h>

#include "backoff.h"
#include "controller/controller.h"

struct regulator;

/* What has to happen to the chips before they can be drawn on. */
enum gpiolcd_need {
	GPIOLCD_NEEDS_NOTHING,
	GPIOLCD_NEEDS_WAKE,	/* they are out of step; the glass can stay lit */
	GPIOLCD_NEEDS_RESTART,	/* the datasheet's whole start-up */
	GPIOLCD_NEEDS_POWER_UP,	/* the same, after the time that fresh power takes */
};

/**
 * struct gpiolcd_panel - the hardware's side of a display
 * @lock: guards all of this, and the bus. Others may peek at @dead, @backoff
 *	  and the counters with READ_ONCE(). Nests inside no other lock of ours.
 * @ctl: the chips
 * @vcc: their supply, or NULL
 * @frame: what they should hold
 * @records: what they do hold; not valid unless @need is GPIOLCD_NEEDS_NOTHING
 * @plans: room for the words that take each record to @frame
 * @need: what must happen before the next drawing
 * @on: the bus may be used; nothing is sent while this is false
 * @supplied: @vcc is enabled
 * @dead: the last attempt to draw failed
 * @backoff: a pause after a failure of the bus itself, during which no frame is tried
 * @lit: the backlight's state
 * @damaged: the check that is under way has found something wrong
 * @check_position: the position in memory that this check has reached
 * @check_end: the position at which it ends
 * @log_limit: keeps a loose wire from flooding the log
 * @frames: how many screens have been drawn
 * @repairs: how often damage was found
 * @failures: how often the panel became dead
 * @flags: GPIOLCD_HEALTH_CHANGED, until the worker acts on it; changed atomically
 */
struct gpiolcd_panel {
	struct mutex lock; /* see above */
	struct gpiolcd_controller ctl;
	struct regulator *vcc;
	struct gpiolcd_frame frame;
	struct gpiolcd_record records[GPIOLCD_MAX_CHIPS];
	struct gpiolcd_plan plans[GPIOLCD_MAX_CHIPS];
	enum gpiolcd_need need;
	bool on;
	bool supplied;
	bool dead;
	struct gpiolcd_backoff backoff;
	bool lit;
	bool damaged;
	u8 check_position;
	u8 check_end;
	struct ratelimit_state log_limit;
	unsigned long frames;
	unsigned long repairs;
	unsigned long failures;
	unsigned long flags;
};

#define GPIOLCD_HEALTH_CHANGED	0

/* draw.c */
void gpiolcd_panel_init(struct gpiolcd_panel *panel, const struct gpiolcd_screen *screen);
void gpiolcd_panel_draw(struct gpiolcd_panel *panel, const struct gpiolcd_screen *screen);

/* check.c */
bool gpiolcd_panel_check(struct gpiolcd_panel *panel, bool first);

/* read.c */
union gpiolcd_query_data {
	struct gpiolcd_status status;
	struct gpiolcd_memory memory;
};

typedef int gpiolcd_query_function(struct gpiolcd_panel *panel, union gpiolcd_query_data *answer);

int gpiolcd_panel_read_status(struct gpiolcd_panel *panel, union gpiolcd_query_data *answer);
int gpiolcd_panel_read_memory(struct gpiolcd_panel *panel, union gpiolcd_query_data *answer);
int gpiolcd_panel_test_memory(struct gpiolcd_panel *panel, union gpiolcd_query_data *answer);
int gpiolcd_panel_read_frame(struct gpiolcd_panel *panel, union gpiolcd_query_data *answer);

/* power.c */
int gpiolcd_panel_power_on(struct gpiolcd_panel *panel);
void gpiolcd_panel_power_off(struct gpiolcd_panel *panel, bool dark);
void gpiolcd_panel_abandon(struct gpiolcd_panel *panel);

#endif
