// SPDX-License-Identifier: GPL-2.0-only
/*
 * The LED trigger lcdN-backlight. The core's own events would set one brightness
 * on every LED; this gives each back the one that it had.
 */
#include <linux/delay.h>
#include <linux/leds.h>
#include <linux/slab.h>

#include "worker/light.h"

/**
 * struct gpiolcd_trigger - lives as long as its display is bound
 * @trigger: the core's part
 * @name: the trigger's name
 * @parent: the display's device
 * @lock: guards the rest, and the followers
 * @followers: the LEDs
 * @on: the backlight's state
 * @refused: the display's own LED has just been refused this trigger
 */
struct gpiolcd_trigger {
	struct led_trigger trigger;
	char name[TRIG_NAME_MAX];
	struct device *parent;
	struct mutex lock; /* see above */
	struct list_head followers;
	bool on;
	bool refused;
};

struct follower {
	struct list_head entry;
	struct gpiolcd_trigger *trigger;
	struct led_classdev *led;
	unsigned int brightness;
};

/* An LED that is lit now has a brightness that the user may have set, so that is remembered. */
static void switch_follower(struct follower *follower, bool on)
{
	follower->brightness = READ_ONCE(follower->led->brightness) ?: follower->brightness;
	led_set_brightness(follower->led, on ? follower->brightness : LED_OFF);
}

static ssize_t on_brightness_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct follower *follower = led_trigger_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n",
			  READ_ONCE(follower->led->brightness) ?: READ_ONCE(follower->brightness));
}

/* Unlike the LED's own brightness file, this does not light it while the backlight is off. */
static ssize_t on_brightness_store(struct device *dev, struct device_attribute *attr,
				   const char *buf, size_t count)
{
	struct follower *follower = led_trigger_get_drvdata(dev);
	struct gpiolcd_trigger *t = follower->trigger;
	unsigned int brightness;
	int ret;

	ret = kstrtouint(buf, 0, &brightness);
	if (ret)
		return ret;
	if (brightness > follower->led->max_brightness)
		return -ERANGE;

	mutex_lock(&t->lock);
	follower->brightness = brightness;
	led_set_brightness(follower->led, t->on ? brightness : LED_OFF);
	mutex_unlock(&t->lock);

	return count;
}
static DEVICE_ATTR_RW(on_brightness);

static struct attribute *follower_attrs[] = { &dev_attr_on_brightness.attr, NULL };
ATTRIBUTE_GROUPS(follower);

static int gpiolcd_trigger_activate(struct led_classdev *led)
{
	struct gpiolcd_trigger *t = container_of(led->trigger, struct gpiolcd_trigger, trigger);
	struct follower *follower;

	/* The display's own LED sets the backlight's mode, so a time-out would switch that off. */
	if (led->dev->parent == t->parent) {
		WRITE_ONCE(t->refused, true);
		return -EINVAL;
	}

	follower = kzalloc(sizeof(*follower), GFP_KERNEL);
	if (!follower)
		return -ENOMEM;

	follower->trigger = t;
	follower->led = led;
	follower->brightness = led->max_brightness;
	led_set_trigger_data(led, follower);

	mutex_lock(&t->lock);
	list_add(&follower->entry, &t->followers);
	switch_follower(follower, t->on);
	mutex_unlock(&t->lock);

	return 0;
}

static void gpiolcd_trigger_deactivate(struct led_classdev *led)
{
	struct follower *follower = led_get_trigger_data(led);

	mutex_lock(&follower->trigger->lock);
	list_del(&follower->entry);
	mutex_unlock(&follower->trigger->lock);
	kfree(follower);
}

/*
 * Switches the LEDs that follow the backlight. The caller is the task that draws, or has stopped
 * or frozen that. Takes the trigger's lock.
 */
void gpiolcd_trigger_set(struct gpiolcd_trigger *t, bool on)
{
	struct follower *follower;

	/* Only one task at a time calls this, so it can read the state without the lock. */
	if (t->on == on)
		return;

	mutex_lock(&t->lock);
	t->on = on;
	list_for_each_entry(follower, &t->followers, entry)
		switch_follower(follower, on);
	/* Before a suspend, an LED on I2C must be told while its bus still works. */
	list_for_each_entry(follower, &t->followers, entry)
		flush_work(&follower->led->set_brightness_work);
	mutex_unlock(&t->lock);
}

/*
 * The LED core switches off an LED that a trigger has refused. Returns true once after such a
 * refusal, so that the caller can ignore that change. Needs no lock.
 */
bool gpiolcd_trigger_take_refusal(struct gpiolcd_trigger *t)
{
	bool refused = READ_ONCE(t->refused);

	WRITE_ONCE(t->refused, false);

	return refused;
}

/* Whether any LED follows the backlight. Needs no lock. */
bool gpiolcd_trigger_has_followers(struct gpiolcd_trigger *t)
{
	return !list_empty(&t->followers);
}

/*
 * Tries to take one LED off the trigger, and returns false once there are none. An LED cannot go
 * away while it is on the list, nor while we hold its trigger_lock. That lock is the outer one, so
 * it can only be tried.
 */
static bool detach_one(struct gpiolcd_trigger *t)
{
	struct led_classdev *led;
	unsigned int brightness;
	bool locked;

	mutex_lock(&t->lock);
	led = list_empty(&t->followers) ? NULL :
	      list_first_entry(&t->followers, struct follower, entry)->led;
	locked = led && down_write_trylock(&led->trigger_lock);
	mutex_unlock(&t->lock);

	if (locked) {
		brightness = READ_ONCE(led->brightness);
		led_trigger_set(led, NULL);
		led_set_brightness(led, brightness);
		up_write(&led->trigger_lock);
	} else if (led) {
		fsleep(USEC_PER_MSEC);
	}

	return led;
}

/*
 * The core would switch the LEDs off at unbind. Like a backlight's line, they are to stay as they
 * are.
 */
static void gpiolcd_trigger_detach_all(void *t)
{
	while (detach_one(t))
		;
}

/*
 * For probe: registers the trigger of the @display, until @parent is unbound. Returns it, or an
 * ERR_PTR().
 */
struct gpiolcd_trigger *gpiolcd_trigger_register(struct device *parent, const char *display)
{
	struct gpiolcd_trigger *t = devm_kzalloc(parent, sizeof(*t), GFP_KERNEL);
	int ret;

	if (!t)
		return ERR_PTR(-ENOMEM);

	mutex_init(&t->lock);
	INIT_LIST_HEAD(&t->followers);
	t->parent = parent;
	t->on = true;
	t->trigger.activate = gpiolcd_trigger_activate;
	t->trigger.deactivate = gpiolcd_trigger_deactivate;
	t->trigger.groups = follower_groups;
	t->trigger.name = t->name;
	snprintf(t->name, sizeof(t->name), "%s-backlight", display);
	ret = devm_led_trigger_register(parent, &t->trigger);
	if (ret)
		return ERR_PTR(ret);

	ret = devm_add_action_or_reset(parent, gpiolcd_trigger_detach_all, t);
	if (ret)
		return ERR_PTR(ret);

	return t;
}
