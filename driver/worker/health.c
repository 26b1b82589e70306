// SPDX-License-Identifier: GPL-2.0-only
/* When the panel is checked, and who hears that it has died or come back. */
#include <linux/sysfs.h>

#include "worker/worker.h"

#define RETRY_MS	1000	/* for a dead panel, whatever the repair interval */
/* Between the steps of a check, the cursor shows and others have the bus. */
#define STEP_GAP_MS	70
#define MOST_STEPS	16

static void schedule_check(struct gpiolcd_worker *worker)
{
	u32 ms = READ_ONCE(worker->panel->dead) ? READ_ONCE(worker->panel->backoff.ms) ?: RETRY_MS :
						  READ_ONCE(*worker->interval_ms);

	lockdep_assert_held(&worker->lock);

	if (ms && !worker->stopped)
		mod_delayed_work(gpiolcd_workqueue, &worker->check, msecs_to_jiffies(ms));
	else
		cancel_delayed_work(&worker->check);
}

/* Count the time to the next check from now. */
void gpiolcd_worker_reschedule(struct gpiolcd_worker *worker)
{
	spin_lock_irq(&worker->lock);
	schedule_check(worker);
	spin_unlock_irq(&worker->lock);
}

/* Call after using the panel. If it is dead, that answers for the frames that are waiting too. */
void gpiolcd_worker_follow_health(struct gpiolcd_worker *worker)
{
	bool changed = test_and_clear_bit(GPIOLCD_HEALTH_CHANGED, &worker->panel->flags);

	spin_lock_irq(&worker->lock);
	if (READ_ONCE(worker->panel->dead))
		worker->drawn = worker->released;
	if (changed)
		schedule_check(worker);
	if (changed && worker->state_file)
		sysfs_notify_dirent(worker->state_file);
	spin_unlock_irq(&worker->lock);

	if (changed)
		wake_up_interruptible_all(&worker->changed);
}

/* Takes over the reference to @state_file, and drops that to the last one. */
void gpiolcd_worker_report_to(struct gpiolcd_worker *worker, struct kernfs_node *state_file)
{
	spin_lock_irq(&worker->lock);
	swap(worker->state_file, state_file);
	spin_unlock_irq(&worker->lock);
	sysfs_put(state_file);
}

static void take_step(struct gpiolcd_worker *worker, bool first)
{
	bool more = gpiolcd_panel_check(worker->panel, first);
	u32 ms = min_t(u32, STEP_GAP_MS, READ_ONCE(*worker->interval_ms) / MOST_STEPS);

	gpiolcd_worker_follow_health(worker);
	wake_up_interruptible_all(&worker->progress);

	spin_lock_irq(&worker->lock);
	if (more && !worker->stopped)
		mod_delayed_work(gpiolcd_workqueue, &worker->step, msecs_to_jiffies(ms));
	spin_unlock_irq(&worker->lock);
}

/* Checks start an interval apart. A dead panel's pause follows the attempt. */
static void check(struct work_struct *work)
{
	struct gpiolcd_worker *worker = container_of(work, struct gpiolcd_worker, check.work);

	gpiolcd_worker_reschedule(worker);
	take_step(worker, true);
	if (READ_ONCE(worker->panel->dead))
		gpiolcd_worker_reschedule(worker);
}

static void step(struct work_struct *work)
{
	take_step(container_of(work, struct gpiolcd_worker, step.work), false);
}

void gpiolcd_worker_init_health(struct gpiolcd_worker *worker)
{
	INIT_DELAYED_WORK(&worker->check, check);
	INIT_DELAYED_WORK(&worker->step, step);
}
