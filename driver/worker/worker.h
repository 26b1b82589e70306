/* SPDX-License-Identifier: GPL-2.0-only */
/* Does all that uses the bus, so that no user's process ever waits on it directly. */
#ifndef GPIOLCD_WORKER_H
#define GPIOLCD_WORKER_H

#include <linux/hrtimer.h>
#include <linux/spinlock.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "panel/panel.h"
#include "worker/light.h"

struct kernfs_node;

/**
 * struct gpiolcd_query - a user's request to read a chip
 * @lock: held by the one user who is waiting for an answer
 * @work: calls @function
 * @pending: @work owns the fields below; guarded by the worker's lock
 * @function: reads the chip
 * @answer: goes in with the chip's number, and comes back filled
 * @result: 0 or an errno
 */
struct gpiolcd_query {
	struct mutex lock; /* see above */
	struct work_struct work;
	bool pending;
	gpiolcd_query_function *function;
	union gpiolcd_query_data answer;
	int result;
};

/**
 * struct gpiolcd_worker - the hand-over from writers to the panel
 * @lock: guards the fields down to @state_file; the innermost lock
 * @latest: the screen as the last writer left it, with its layers. It changes only
 *	    under the display's lock too, so either lock will do for reading it.
 * @due: the screen to draw next; @latest, unless that is being held back
 * @holding: @latest was just cleared, and its text may be on the way
 * @stopped: nothing may be queued any more
 * @events: GPIOLCD_EVENT_* that @draw has not seen yet
 * @generation: counts the changes of @latest
 * @due_count: counts the changes of @due
 * @drawn_count: the value of @due_count that is on the glass, or has failed to get there
 * @state_file: in sysfs, for its pollers; or NULL
 * @light: belongs to @draw
 * @panel: what it draws on
 * @interval_ms: between checks, or 0 for none; read with READ_ONCE()
 * @changed: woken when @generation, @stopped or the panel's health changes
 * @progress: woken when the panel has been used, or @stopped changes
 * @hold: ends @holding
 * @draw: draws @due
 * @light_change: queues @draw when a flash or the time-out ends
 * @check: starts a check of the panel
 * @step: takes its next step
 * @query: see the struct
 */
struct gpiolcd_worker {
	spinlock_t lock; /* see above */
	struct gpiolcd_screen latest;
	struct gpiolcd_screen due;
	bool holding;
	bool stopped;
	u8 events;
	unsigned long generation;
	unsigned long due_count;
	unsigned long drawn_count;
	struct kernfs_node *state_file;

	struct gpiolcd_light light;
	struct gpiolcd_panel *panel;
	const u32 *interval_ms;
	wait_queue_head_t changed;
	wait_queue_head_t progress;
	struct hrtimer hold;
	struct work_struct draw;
	struct hrtimer light_change;
	struct delayed_work check;
	struct delayed_work step;
	struct gpiolcd_query query;
};

/* Freezable, so that nothing is on a bus while devices suspend. */
extern struct workqueue_struct *gpiolcd_workqueue;

/* worker.c: frames */
int gpiolcd_worker_module_init(void);
void gpiolcd_worker_module_exit(void);
void gpiolcd_worker_init(struct gpiolcd_worker *worker, struct gpiolcd_panel *panel,
			 const struct gpiolcd_screen *screen, const u32 *interval_ms);
void gpiolcd_worker_start(struct gpiolcd_worker *worker);
void gpiolcd_worker_stop(struct gpiolcd_worker *worker);
void gpiolcd_worker_draw_last(struct gpiolcd_worker *worker, struct gpiolcd_screen *screen);
void gpiolcd_worker_submit(struct gpiolcd_worker *worker, const struct gpiolcd_screen *screen,
			   u8 events);
int gpiolcd_worker_sync(struct gpiolcd_worker *worker);

/* health.c: checks, and a panel that dies or comes back */
void gpiolcd_worker_init_health(struct gpiolcd_worker *worker);
void gpiolcd_worker_reschedule(struct gpiolcd_worker *worker);
void gpiolcd_worker_report_health(struct gpiolcd_worker *worker);
void gpiolcd_worker_set_state_file(struct gpiolcd_worker *worker, struct kernfs_node *state_file);

/* query.c: reading a chip */
void gpiolcd_worker_init_query(struct gpiolcd_worker *worker);
int gpiolcd_worker_query(struct gpiolcd_worker *worker, gpiolcd_query_function *function,
			 union gpiolcd_query_data *answer);

#endif
