// SPDX-License-Identifier: GPL-2.0-only
#include <linux/slab.h>

#include "display/display.h"

static void gpiolcd_display_release(struct device *dev)
{
	struct gpiolcd_display *lcd = container_of(dev, struct gpiolcd_display, dev);

	for (unsigned int row = 0; row < GPIOLCD_MAX_ROWS; row++)
		kfree(lcd->rows[row]);
	kfree(lcd->config.shutdown_text);
	kfree(lcd);
}

static void gpiolcd_display_put(void *data)
{
	struct gpiolcd_display *lcd = data;

	put_device(&lcd->dev);
}

/*
 * For probe: returns a display, or NULL for want of memory. @parent holds a reference while it is
 * bound.
 */
struct gpiolcd_display *gpiolcd_display_create(struct device *parent)
{
	struct gpiolcd_display *lcd = kzalloc(sizeof(*lcd), GFP_KERNEL);

	if (!lcd)
		return NULL;

	mutex_init(&lcd->lock);
	INIT_LIST_HEAD(&lcd->owners);
	INIT_LIST_HEAD(&lcd->writers);
	init_waitqueue_head(&lcd->writable);
	gpiolcd_scrolling_init(lcd);
	gpiolcd_layers_init(lcd);
	device_initialize(&lcd->dev);
	lcd->dev.parent = parent;
	lcd->dev.release = gpiolcd_display_release;
	dev_set_drvdata(&lcd->dev, lcd);
	if (devm_add_action_or_reset(parent, gpiolcd_display_put, lcd))
		return NULL;

	return lcd;
}

/* Takes the display's lock. Returns 0, or -ENODEV without the lock once the display has gone. */
int gpiolcd_display_lock(struct gpiolcd_display *lcd)
{
	mutex_lock(&lcd->lock);
	if (!lcd->gone)
		return 0;

	mutex_unlock(&lcd->lock);

	return -ENODEV;
}

/* Drops the lock, for a caller that has changed nothing on the glass. */
void gpiolcd_display_unlock(struct gpiolcd_display *lcd)
{
	mutex_unlock(&lcd->lock);
}

/* Hands the screen with its layers to the worker, as one frame, and drops the lock. */
void gpiolcd_display_submit_and_unlock(struct gpiolcd_display *lcd)
{
	u8 events = lcd->screen.events;
	struct gpiolcd_screen composed, *glass;

	lcd->screen.events = 0;
	gpiolcd_scrolling_update(lcd, false);
	lcd->screen.edited = 0;
	gpiolcd_focus_update(lcd);
	glass = gpiolcd_layers_compose(lcd, &composed) ? &composed : &lcd->screen;
	gpiolcd_slots_summarize(glass);
	gpiolcd_worker_submit(&lcd->worker, glass, events);
	mutex_unlock(&lcd->lock);
}

/*
 * Refuses all further users, and stops the worker. The caller holds no lock, and afterwards has
 * the screen and the panel to itself.
 */
void gpiolcd_display_stop(struct gpiolcd_display *lcd)
{
	mutex_lock(&lcd->lock);
	WRITE_ONCE(lcd->gone, true);
	mutex_unlock(&lcd->lock);
	wake_up_interruptible_all(&lcd->writable);

	hrtimer_cancel(&lcd->scroll_timer);
	cancel_work_sync(&lcd->scroll);
	cancel_delayed_work_sync(&lcd->return_work);
	gpiolcd_worker_stop(&lcd->worker);
}
