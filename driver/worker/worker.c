// SPDX-License-Identifier: GPL-2.0-only
/* When a screen is drawn, and who waits for that. */
#include <linux/poll.h>
#include <linux/sched.h>

#include "compat.h"
#include "worker/worker.h"

/* A cleared screen is held back this long, since a shell writes each line after it separately. */
#define HOLD_MS		4

struct workqueue_struct *gpiolcd_workqueue;

/* Makes the workqueue that all displays share. Returns 0 or -ENOMEM. */
int gpiolcd_worker_module_init(void)
{
	gpiolcd_workqueue = alloc_workqueue("gpiolcd", WQ_UNBOUND | WQ_FREEZABLE, 0);

	return gpiolcd_workqueue ? 0 : -ENOMEM;
}

void gpiolcd_worker_module_exit(void)
{
	destroy_workqueue(gpiolcd_workqueue);
}

static void make_latest_due(struct gpiolcd_worker *worker)
{
	lockdep_assert_held(&worker->lock);

	worker->due = worker->latest;
	worker->due_count++;
	worker->holding = false;
	if (!worker->stopped)
		queue_work(gpiolcd_workqueue, &worker->draw);
}

static enum hrtimer_restart gpiolcd_worker_hold_timer(struct hrtimer *timer)
{
	struct gpiolcd_worker *worker = container_of(timer, struct gpiolcd_worker, hold);
	unsigned long flags;

	spin_lock_irqsave(&worker->lock, flags);
	if (worker->holding)
		make_latest_due(worker);
	spin_unlock_irqrestore(&worker->lock, flags);

	return HRTIMER_NORESTART;
}

static bool is_drawn(struct gpiolcd_worker *worker, unsigned long due_count)
{
	return (long)(worker->drawn_count - due_count) >= 0;
}

static void gpiolcd_worker_draw_work(struct work_struct *work)
{
	struct gpiolcd_worker *worker = container_of(work, struct gpiolcd_worker, draw);
	struct gpiolcd_screen screen;
	unsigned long due_count;
	ktime_t change;

	spin_lock_irq(&worker->lock);
	due_count = worker->due_count;
	screen = worker->due;
	screen.events = worker->events;
	worker->events = 0;
	spin_unlock_irq(&worker->lock);

	change = gpiolcd_light_apply(&worker->light, &screen);
	if (change != KTIME_MAX)
		hrtimer_start(&worker->light_change, change, HRTIMER_MODE_ABS);
	gpiolcd_panel_draw(worker->panel, &screen);
	gpiolcd_worker_report_health(worker);

	spin_lock_irq(&worker->lock);
	if (!is_drawn(worker, due_count))
		worker->drawn_count = due_count;
	spin_unlock_irq(&worker->lock);
	wake_up_interruptible_all(&worker->progress);
}

static enum hrtimer_restart gpiolcd_worker_light_timer(struct hrtimer *timer)
{
	struct gpiolcd_worker *worker = container_of(timer, struct gpiolcd_worker, light_change);
	unsigned long flags;

	spin_lock_irqsave(&worker->lock, flags);
	if (!worker->stopped)
		queue_work(gpiolcd_workqueue, &worker->draw);
	spin_unlock_irqrestore(&worker->lock, flags);

	return HRTIMER_NORESTART;
}

/* For probe: sets the worker up with the first @screen. Nothing runs until it is started. */
void gpiolcd_worker_init(struct gpiolcd_worker *worker, struct gpiolcd_panel *panel,
			 const struct gpiolcd_screen *screen, const u32 *interval_ms)
{
	spin_lock_init(&worker->lock);
	init_waitqueue_head(&worker->changed);
	init_waitqueue_head(&worker->progress);
	gpiolcd_hrtimer_setup(&worker->hold, gpiolcd_worker_hold_timer);
	INIT_WORK(&worker->draw, gpiolcd_worker_draw_work);
	gpiolcd_hrtimer_setup(&worker->light_change, gpiolcd_worker_light_timer);
	gpiolcd_worker_init_health(worker);
	gpiolcd_worker_init_query(worker);
	worker->panel = panel;
	worker->interval_ms = interval_ms;
	worker->latest = *screen;
	worker->generation = 1;
}

/* Draws the latest screen, and starts the checks. Call after each power-on of the panel. */
void gpiolcd_worker_start(struct gpiolcd_worker *worker)
{
	spin_lock_irq(&worker->lock);
	make_latest_due(worker);
	spin_unlock_irq(&worker->lock);
	gpiolcd_worker_reschedule(worker);
}

/*
 * Stops for good, and waits for the work that is under way. The last screen may not have been
 * drawn. The caller holds no lock.
 */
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

/*
 * Once the worker has stopped, draws @screen in the caller's thread. A light that has timed out
 * stays off. The caller holds no lock.
 */
void gpiolcd_worker_draw_last(struct gpiolcd_worker *worker, struct gpiolcd_screen *screen)
{
	worker->light.flash_end = 0;
	gpiolcd_slots_summarize(screen);
	gpiolcd_light_apply(&worker->light, screen);
	gpiolcd_panel_draw(worker->panel, screen);
}

/*
 * Hands over a copy of @screen, which replaces any that has not been drawn yet. One that was just
 * cleared is held back for a moment, or until the next clear shows that it was complete. The
 * caller holds the display's lock.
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
			make_latest_due(worker);
		worker->holding = true;
		hrtimer_start(&worker->hold, ms_to_ktime(HOLD_MS), HRTIMER_MODE_REL);
	}

	worker->latest = *screen;
	worker->events |= events;
	WRITE_ONCE(worker->generation, worker->generation + 1);
	if (!worker->holding)
		make_latest_due(worker);
	spin_unlock_irq(&worker->lock);

	wake_up_interruptible_poll(&worker->changed, EPOLLIN | EPOLLRDNORM);
}

/*
 * Waits until the glass shows what has been submitted, which takes at most two frames' time. The
 * caller holds no lock. Returns 0, -EIO for a dead panel, -ENODEV or -ERESTARTSYS.
 */
int gpiolcd_worker_sync(struct gpiolcd_worker *worker)
{
	unsigned long due_count;
	int ret;

	spin_lock_irq(&worker->lock);
	if (worker->holding)
		make_latest_due(worker);
	due_count = worker->due_count;

	ret = wait_event_interruptible_lock_irq(worker->progress,
						is_drawn(worker, due_count) || worker->stopped,
						worker->lock);
	if (worker->stopped)
		ret = -ENODEV;
	else if (!ret && READ_ONCE(worker->panel->dead))
		ret = -EIO;
	spin_unlock_irq(&worker->lock);

	return ret;
}
