/* SPDX-License-Identifier: GPL-2.0-only */
/* Decides when the panel is drawn and checked, so that no writer waits for a bus. */
#ifndef GPIOLCD_WORKER_H
#define GPIOLCD_WORKER_H

#include <linux/hrtimer.h>
#include <linux/spinlock.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "panel/panel.h"

/**
 * struct gpiolcd_worker - the hand-over from writers to the panel
 * @lock: guards the fields down to @generation; the innermost lock
 * @latest: the screen as the last writer left it
 * @due: the screen to draw next; @latest, unless that is being held back
 * @holding: @latest was just cleared, and its text may be on the way
 * @stopped: nothing may be queued any more
 * @dead: the panel's health, as last acted on
 * @events: GPIOLCD_EVENT_* that @draw has not seen yet
 * @flashing: the backlight is on, whatever the screen says
 * @generation: counts the changes of @latest
 * @drawing: @draw's own copy of @due
 * @panel: what it draws on
 * @interval_ms: between checks, or 0 for none; read with READ_ONCE()
 * @changed: woken when @generation, @stopped or the panel's health changes
 * @hold: ends @holding
 * @draw: draws @due
 * @unflash: ends a flash
 * @check: starts a check of the panel
 * @step: takes its next step
 */
struct gpiolcd_worker {
	spinlock_t lock; /* see above */
	struct gpiolcd_screen latest;
	struct gpiolcd_screen due;
	bool holding;
	bool stopped;
	bool dead;
	u8 events;
	bool flashing;
	unsigned long generation;

	struct gpiolcd_screen drawing;
	struct gpiolcd_panel *panel;
	const u32 *interval_ms;
	wait_queue_head_t changed;
	struct hrtimer hold;
	struct work_struct draw;
	struct delayed_work unflash;
	struct delayed_work check;
	struct delayed_work step;
};

int gpiolcd_worker_module_init(void);
void gpiolcd_worker_module_exit(void);

void gpiolcd_worker_init(struct gpiolcd_worker *worker, struct gpiolcd_panel *panel,
			 const struct gpiolcd_screen *screen, const u32 *interval_ms);
void gpiolcd_worker_start(struct gpiolcd_worker *worker);
void gpiolcd_worker_stop(struct gpiolcd_worker *worker);
void gpiolcd_worker_submit(struct gpiolcd_worker *worker, const struct gpiolcd_screen *screen,
			   u8 events);
int gpiolcd_worker_sync(struct gpiolcd_worker *worker);
void gpiolcd_worker_reschedule(struct gpiolcd_worker *worker);
void gpiolcd_worker_follow_health(struct gpiolcd_worker *worker);

#endif
