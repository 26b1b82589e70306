// SPDX-License-Identifier: GPL-2.0-only
#include <linux/poll.h>
#include <linux/sched.h>

#include "compat.h"
#include "device/worker.h"

/* A shell writes a form feed and each line after it separately. */
#define HOLD_MS		4
#define FLASH_MS	4000	/* as on mainline */
#define RETRY_MS	1000	/* for a dead panel, whatever the repair interval */
/* Between the steps of a check, the cursor shows and others have the bus. */
#define STEP_GAP_MS	70
#define MOST_STEPS	16

static struct workqueue_struct *workqueue;

/* Freezable, so that nothing is on a bus while devices suspend. */
int gpiolcd_worker_module_init(void)
{
	workqueue = alloc_workqueue("gpiolcd", WQ_UNBOUND | WQ_FREEZABLE, 0);

	return workqueue ? 0 : -ENOMEM;
}

void gpiolcd_worker_module_exit(void)
{
	destroy_workqueue(workqueue);
}

static void release_latest(struct gpiolcd_worker *worker)
{
	lockdep_assert_held(&worker->lock);

	worker->due = worker->latest;
	worker->holding = false;
	if (!worker->stopped)
		queue_work(workqueue, &worker->draw);
}

static void end_hold(struct gpiolcd_worker *worker)
{
	unsigned long flags;

	spin_lock_irqsave(&worker->lock, flags);
	if (worker->holding)
		release_latest(worker);
	spin_unlock_irqrestore(&worker->lock, flags);
}

static enum hrtimer_restart hold_expired(struct hrtimer *timer)
{
	end_hold(container_of(timer, struct gpiolcd_worker, hold));

	return HRTIMER_NORESTART;
}

/* Count the time to the next check from now. */
void gpiolcd_worker_reschedule(struct gpiolcd_worker *worker)
{
	u32 ms;

	spin_lock_irq(&worker->lock);
	ms = READ_ONCE(worker->panel->dead) ? RETRY_MS : READ_ONCE(*worker->interval_ms);
	if (ms && !worker->stopped)
		mod_delayed_work(workqueue, &worker->check, msecs_to_jiffies(ms));
	else
		cancel_delayed_work(&worker->check);
	spin_unlock_irq(&worker->lock);
}

/* Call after using the panel, which may have died or come back. */
void gpiolcd_worker_follow_health(struct gpiolcd_worker *worker)
{
	bool was_dead, dead;

	spin_lock_irq(&worker->lock);
	was_dead = worker->dead;
	dead = READ_ONCE(worker->panel->dead);
	worker->dead = dead;
	spin_unlock_irq(&worker->lock);

	if (dead != was_dead) {
		gpiolcd_worker_reschedule(worker);
		wake_up_interruptible_all(&worker->changed);
	}
}

static void draw(struct work_struct *work)
{
	struct gpiolcd_worker *worker = container_of(work, struct gpiolcd_worker, draw);

	spin_lock_irq(&worker->lock);
	worker->drawing = worker->due;
	worker->drawing.events = worker->events;
	worker->events = 0;
	if (worker->flashing)
		worker->drawing.modes |= GPIOLCD_MODE_BACKLIGHT;
	spin_unlock_irq(&worker->lock);

	gpiolcd_panel_draw(worker->panel, &worker->drawing);
	gpiolcd_worker_follow_health(worker);
}

static void unflash(struct work_struct *work)
{
	struct gpiolcd_worker *worker = container_of(work, struct gpiolcd_worker, unflash.work);

	spin_lock_irq(&worker->lock);
	worker->flashing = false;
	if (!worker->stopped)
		queue_work(workqueue, &worker->draw);
	spin_unlock_irq(&worker->lock);
}

static void take_step(struct gpiolcd_worker *worker, bool first)
{
	bool more = gpiolcd_panel_check(worker->panel, first);
	u32 ms = min_t(u32, STEP_GAP_MS, READ_ONCE(*worker->interval_ms) / MOST_STEPS);

	spin_lock_irq(&worker->lock);
	if (more && !worker->stopped)
		mod_delayed_work(workqueue, &worker->step, msecs_to_jiffies(ms));
	spin_unlock_irq(&worker->lock);
	gpiolcd_worker_follow_health(worker);
}

/* Checks start an interval apart. */
static void check(struct work_struct *work)
{
	struct gpiolcd_worker *worker = container_of(work, struct gpiolcd_worker, check.work);

	gpiolcd_worker_reschedule(worker);
	take_step(worker, true);
}

static void step(struct work_struct *work)
{
	take_step(container_of(work, struct gpiolcd_worker, step.work), false);
}

void gpiolcd_worker_init(struct gpiolcd_worker *worker, struct gpiolcd_panel *panel,
			 const struct gpiolcd_screen *screen, const u32 *interval_ms)
{
	spin_lock_init(&worker->lock);
	init_waitqueue_head(&worker->changed);
	gpiolcd_hrtimer_setup(&worker->hold, hold_expired);
	INIT_WORK(&worker->draw, draw);
	INIT_DELAYED_WORK(&worker->unflash, unflash);
	INIT_DELAYED_WORK(&worker->check, check);
	INIT_DELAYED_WORK(&worker->step, step);
	worker->panel = panel;
	worker->interval_ms = interval_ms;
	worker->latest = *screen;
	worker->generation = 1;
}

/* Call whenever the panel has been powered on. */
void gpiolcd_worker_start(struct gpiolcd_worker *worker)
{
	spin_lock_irq(&worker->lock);
	release_latest(worker);
	spin_unlock_irq(&worker->lock);
	gpiolcd_worker_reschedule(worker);
}

/* For good. @latest changes no more, and may not have been drawn. */
void gpiolcd_worker_stop(struct gpiolcd_worker *worker)
{
	spin_lock_irq(&worker->lock);
	WRITE_ONCE(worker->stopped, true);
	spin_unlock_irq(&worker->lock);
	wake_up_interruptible_all(&worker->changed);

	hrtimer_cancel(&worker->hold);
	cancel_delayed_work_sync(&worker->unflash);
	cancel_delayed_work_sync(&worker->check);
	cancel_delayed_work_sync(&worker->step);
	cancel_work_sync(&worker->draw);
}

/*
 * A screen replaces any that was not drawn yet. One that was just cleared is
 * held back for a moment, until the next clear shows that it was complete.
 */
void gpiolcd_worker_submit(struct gpiolcd_worker *worker, const struct gpiolcd_screen *screen,
			   u8 events)
{
	spin_lock_irq(&worker->lock);
	if (worker->stopped || (!events && !memcmp(&worker->latest, screen, sizeof(*screen)))) {
		spin_unlock_irq(&worker->lock);
		return;
	}

	if (events & GPIOLCD_EVENT_CLEARED) {
		if (worker->holding)
			release_latest(worker);
		worker->holding = true;
		hrtimer_start(&worker->hold, ms_to_ktime(HOLD_MS), HRTIMER_MODE_REL);
	}
	if (events & GPIOLCD_EVENT_FLASH) {
		worker->flashing = true;
		mod_delayed_work(workqueue, &worker->unflash, msecs_to_jiffies(FLASH_MS));
	}

	worker->latest = *screen;
	worker->events |= events;
	WRITE_ONCE(worker->generation, worker->generation + 1);
	if (!worker->holding)
		release_latest(worker);
	spin_unlock_irq(&worker->lock);

	wake_up_interruptible_poll(&worker->changed, EPOLLIN | EPOLLRDNORM);
}

/* Wait until the glass shows what has been submitted: at most two frames' time. */
int gpiolcd_worker_sync(struct gpiolcd_worker *worker)
{
	end_hold(worker);
	flush_work(&worker->draw);

	if (READ_ONCE(worker->stopped))
		return -ENODEV;

	return READ_ONCE(worker->panel->dead) ? -EIO : 0;
}
