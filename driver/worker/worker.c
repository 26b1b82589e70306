// SPDX-License-Identifier: GPL-2.0-only
/* When a screen is drawn, and who waits for that. */
#include <linux/poll.h>
#include <linux/sched.h>

#include "compat.h"
#include "worker/worker.h"

/* A shell writes a form feed and each line after it separately. */
#define HOLD_MS		4

struct workqueue_struct *gpiolcd_workqueue;

int gpiolcd_worker_module_init(void)
{
	gpiolcd_workqueue = alloc_workqueue("gpiolcd", WQ_UNBOUND | WQ_FREEZABLE, 0);

	return gpiolcd_workqueue ? 0 : -ENOMEM;
}

void gpiolcd_worker_module_exit(void)
{
	destroy_workqueue(gpiolcd_workqueue);
}

static void release_latest(struct gpiolcd_worker *worker)
{
	lockdep_assert_held(&worker->lock);

	worker->due = worker->latest;
	worker->released++;
	worker->holding = false;
	if (!worker->stopped)
		queue_work(gpiolcd_workqueue, &worker->draw);
}

static enum hrtimer_restart hold_expired(struct hrtimer *timer)
{
	struct gpiolcd_worker *worker = container_of(timer, struct gpiolcd_worker, hold);
	unsigned long flags;

	spin_lock_irqsave(&worker->lock, flags);
	if (worker->holding)
		release_latest(worker);
	spin_unlock_irqrestore(&worker->lock, flags);

	return HRTIMER_NORESTART;
}

static bool is_drawn(struct gpiolcd_worker *worker, unsigned long released)
{
	return (long)(worker->drawn - released) >= 0;
}

static void draw(struct work_struct *work)
{
	struct gpiolcd_worker *worker = container_of(work, struct gpiolcd_worker, draw);
	struct gpiolcd_screen screen;
	unsigned long released;
	ktime_t change;

	spin_lock_irq(&worker->lock);
	released = worker->released;
	screen = worker->due;
	screen.events = worker->events;
	worker->events = 0;
	spin_unlock_irq(&worker->lock);

	change = gpiolcd_light_apply(&worker->light, &screen);
	if (change != KTIME_MAX)
		hrtimer_start(&worker->light_change, change, HRTIMER_MODE_ABS);
	gpiolcd_panel_draw(worker->panel, &screen);
	gpiolcd_worker_follow_health(worker);

	spin_lock_irq(&worker->lock);
	if (!is_drawn(worker, released))
		worker->drawn = released;
	spin_unlock_irq(&worker->lock);
	wake_up_interruptible_all(&worker->progress);
}

static enum hrtimer_restart light_changes(struct hrtimer *timer)
{
	struct gpiolcd_worker *worker = container_of(timer, struct gpiolcd_worker, light_change);
	unsigned long flags;

	spin_lock_irqsave(&worker->lock, flags);
	if (!worker->stopped)
		queue_work(gpiolcd_workqueue, &worker->draw);
	spin_unlock_irqrestore(&worker->lock, flags);

	return HRTIMER_NORESTART;
}

void gpiolcd_worker_init(struct gpiolcd_worker *worker, struct gpiolcd_panel *panel,
			 const struct gpiolcd_screen *screen, const u32 *interval_ms)
{
	spin_lock_init(&worker->lock);
	init_waitqueue_head(&worker->changed);
	init_waitqueue_head(&worker->progress);
	gpiolcd_hrtimer_setup(&worker->hold, hold_expired);
	INIT_WORK(&worker->draw, draw);
	gpiolcd_hrtimer_setup(&worker->light_change, light_changes);
	gpiolcd_worker_init_health(worker);
	gpiolcd_worker_init_query(worker);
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

/* For good. The last screen may not have been drawn. */
void gpiolcd_worker_stop(struct gpiolcd_worker *worker)
{
	spin_lock_irq(&worker->lock);
	worker->stopped = true;
	spin_unlock_irq(&worker->lock);
	wake_up_interruptible_all(&worker->changed);
	wake_up_interruptible_all(&worker->progress);

	hrtimer_cancel(&worker->hold);
	cancel_delayed_work_sync(&worker->check);
	cancel_delayed_work_sync(&worker->step);
	cancel_work_sync(&worker->query.work);
	cancel_work_sync(&worker->draw);
	hrtimer_cancel(&worker->light_change);
}

/* Once it has stopped, draw in the caller's thread. A light that has timed out stays off. */
void gpiolcd_worker_draw_last(struct gpiolcd_worker *worker, struct gpiolcd_screen *screen)
{
	worker->light.flash_end = 0;
	gpiolcd_light_apply(&worker->light, screen);
	gpiolcd_panel_draw(worker->panel, screen);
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
	unsigned long released;
	int ret;

	spin_lock_irq(&worker->lock);
	if (worker->holding)
		release_latest(worker);
	released = worker->released;

	ret = wait_event_interruptible_lock_irq(worker->progress,
						is_drawn(worker, released) || worker->stopped,
						worker->lock);
	if (worker->stopped)
		ret = -ENODEV;
	else if (!ret && READ_ONCE(worker->panel->dead))
		ret = -EIO;
	spin_unlock_irq(&worker->lock);

	return ret;
}
