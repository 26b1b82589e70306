// SPDX-License-Identifier: GPL-2.0-only
/* When the panel is checked, and who hears that it has died or come back. */
#include <linux/sysfs.h>

#include "worker/worker.h"

#define RETRY_MS	1000	/* for a dead panel, whatever the repair interval */
/* Between the steps of a check, the cursor shows and others have the bus. */
#define STEP_GAP_MS	70
#define MAX_STEPS	16

static void schedule_check(struct gpiolcd_worker *worker)
{
	u32 ms = READ_ONCE(*worker->interval_ms);

	lockdep_assert_held(&worker->lock);

	if (READ_ONCE(worker->panel->dead))
		ms = READ_ONCE(worker->panel->backoff.ms) ?: RETRY_MS;

	if (ms && !worker->stopped)
		mod_delayed_work(gpiolcd_workqueue, &worker->check, msecs_to_jiffies(ms));
	else
		cancel_delayed_work(&worker->check);
}

/* Counts the time to the next check from now. Takes the worker's lock. */
void gpiolcd_worker_reschedule(struct gpiolcd_worker *worker)
{
	spin_lock_irq(&worker->lock);
	schedule_check(worker);
	spin_unlock_irq(&worker->lock);
}

/*
 * Tells pollers if the panel has died or come back. A dead panel also ends the wait for every
 * frame that is due. Call after using the panel, with no lock held.
 */
void gpiolcd_worker_report_health(struct gpiolcd_worker *worker)
{
	bool changed = test_and_clear_bit(GPIOLCD_HEALTH_CHANGED, &worker->panel->flags);

	spin_lock_irq(&worker->lock);
	if (READ_ONCE(worker->panel->dead))
		worker->drawn_count = worker->due_count;
	if (changed)
		schedule_check(worker);
	if (changed && worker->state_file)
		sysfs_notify_dirent(worker->state_file);
	spin_unlock_irq(&worker->lock);

	if (changed)
		wake_up_interruptible_all(&worker->changed);
}

/*
 * Sets the sysfs file whose pollers are told, or NULL. This takes over the caller's reference, and
 * drops the one to the last file. Takes the worker's lock.
 */
void gpiolcd_worker_set_state_file(struct gpiolcd_worker *worker, struct kernfs_node *state_file)
{
	spin_lock_irq(&worker->lock);
	swap(worker->state_file, state_file);
	spin_unlock_irq(&worker->lock);
	sysfs_put(state_file);
}

static void take_step(struct gpiolcd_worker *worker, bool first)
{
	bool more = gpiolcd_panel_check(worker->panel, first);
	u32 ms = min_t(u32, STEP_GAP_MS, READ_ONCE(*worker->interval_ms) / MAX_STEPS);

	gpiolcd_worker_report_health(worker);
	wake_up_interruptible_all(&worker->progress);

	spin_lock_irq(&worker->lock);
	if (more && !worker->stopped)
		mod_delayed_work(gpiolcd_workqueue, &worker->step, msecs_to_jiffies(ms));
	spin_unlock_irq(&worker->lock);
}

/*
 * Checks start an interval apart. For a dead panel, the pause counts from the end of the attempt.
 */
static void gpiolcd_worker_check_work(struct work_struct *work)
{
	struct gpiolcd_worker *worker = container_of(work, struct gpiolcd_worker, check.work);

	gpiolcd_worker_reschedule(worker);
	take_step(worker, true);
	if (READ_ONCE(worker->panel->dead))
		gpiolcd_worker_reschedule(worker);
}

static void gpiolcd_worker_step_work(struct work_struct *work)
{
	take_step(container_of(work, struct gpiolcd_worker, step.work), false);
}

void gpiolcd_worker_init_health(struct gpiolcd_worker *worker)
{
	INIT_DELAYED_WORK(&worker->check, gpiolcd_worker_check_work);
	INIT_DELAYED_WORK(&worker->step, gpiolcd_worker_step_work);
}
