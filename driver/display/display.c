// SPDX-License-Identifier: GPL-2.0-only
#include <linux/slab.h>

#include "display/display.h"

static void release(struct device *dev)
{
	struct gpiolcd_display *lcd = container_of(dev, struct gpiolcd_display, dev);

	for (unsigned int row = 0; row < GPIOLCD_MAX_ROWS; row++)
		kfree(lcd->rows[row]);
	kfree(lcd->config.shutdown_text);
	kfree(lcd);
}

static void put_display(void *data)
{
	struct gpiolcd_display *lcd = data;

	put_device(&lcd->dev);
}

/* @parent holds a reference for as long as it is bound. Returns NULL for want of memory. */
struct gpiolcd_display *gpiolcd_display_create(struct device *parent)
{
	struct gpiolcd_display *lcd = kzalloc(sizeof(*lcd), GFP_KERNEL);

	if (!lcd)
		return NULL;

	mutex_init(&lcd->lock);
	INIT_LIST_HEAD(&lcd->writers);
	init_waitqueue_head(&lcd->writable);
	gpiolcd_scrolling_init(lcd);
	gpiolcd_layers_init(lcd);
	device_initialize(&lcd->dev);
	lcd->dev.parent = parent;
	lcd->dev.release = release;
	dev_set_drvdata(&lcd->dev, lcd);

	return devm_add_action_or_reset(parent, put_display, lcd) ? NULL : lcd;
}

/* Take the screen, to look at or to change. */
int gpiolcd_display_lock(struct gpiolcd_display *lcd)
{
	mutex_lock(&lcd->lock);
	if (!lcd->gone)
		return 0;

	mutex_unlock(&lcd->lock);

	return -ENODEV;
}

/* Leave with nothing new for the glass. */
void gpiolcd_display_unlock(struct gpiolcd_display *lcd)
{
	mutex_unlock(&lcd->lock);
}

/* Leave, and send whatever changed to the glass as one frame. */
void gpiolcd_display_submit_and_unlock(struct gpiolcd_display *lcd)
{
	u8 events = lcd->screen.events;
	struct gpiolcd_screen composed, *glass;

	lcd->screen.events = 0;
	gpiolcd_scrolling_update(lcd, false);
	lcd->screen.edited = 0;
	glass = gpiolcd_layers_compose(lcd, &composed) ? &composed : &lcd->screen;
	if (glass->summary.scrolling)
		gpiolcd_slots_rank_scrolling(glass);
	gpiolcd_worker_submit(&lcd->worker, glass, events);
	mutex_unlock(&lcd->lock);
}

/* Shut every user out, and stop the worker. The screen and the panel are then the caller's. */
void gpiolcd_display_retire(struct gpiolcd_display *lcd)
{
	mutex_lock(&lcd->lock);
	WRITE_ONCE(lcd->gone, true);
	mutex_unlock(&lcd->lock);
	wake_up_interruptible_all(&lcd->writable);

	hrtimer_cancel(&lcd->scroll_timer);
	cancel_work_sync(&lcd->scroll);
	cancel_delayed_work_sync(&lcd->returning);
	gpiolcd_worker_stop(&lcd->worker);
}
