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
 * @name: the trigger's
 * @parent: the display's device
 * @lock: guards the rest, and the followers
 * @followers: the LEDs
 * @on: what they were last told
 * @refused: the display's own LED has just been turned away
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

/* Whatever is found lit was set by the user since, and is kept. */
static void tell(struct follower *follower, bool on)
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

static int activate(struct led_classdev *led)
{
	struct gpiolcd_trigger *t = container_of(led->trigger, struct gpiolcd_trigger, trigger);
	struct follower *follower;

	/* The display's own LED would take a time-out for the user's wish. */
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
	tell(follower, t->on);
	mutex_unlock(&t->lock);

	return 0;
}

static void deactivate(struct led_classdev *led)
{
	struct follower *follower = led_get_trigger_data(led);

	mutex_lock(&follower->trigger->lock);
	list_del(&follower->entry);
	mutex_unlock(&follower->trigger->lock);
	kfree(follower);
}

void gpiolcd_trigger_set(struct gpiolcd_trigger *t, bool on)
{
	struct follower *follower;

	/* Only the one who draws changes it, or whoever has stopped them. */
	if (t->on == on)
		return;

	mutex_lock(&t->lock);
	t->on = on;
	list_for_each_entry(follower, &t->followers, entry)
		tell(follower, on);
	/* Before a suspend, an LED on I2C must be told while its bus still works. */
	list_for_each_entry(follower, &t->followers, entry)
		flush_work(&follower->led->set_brightness_work);
	mutex_unlock(&t->lock);
}

/* The core puts out an LED that a trigger has refused. Returns true for that one change. */
bool gpiolcd_trigger_take_refusal(struct gpiolcd_trigger *t)
{
	bool refused = READ_ONCE(t->refused);

	WRITE_ONCE(t->refused, false);

	return refused;
}

bool gpiolcd_trigger_followed(struct gpiolcd_trigger *t)
{
	return !list_empty(&t->followers);
}

/*
 * Returns false once there are no followers. One that is on the list cannot go
 * away, nor can one whose trigger_lock we hold; but that lock is the outer one.
 */
static bool dismiss_one(struct gpiolcd_trigger *t)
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

/* The core would put the LEDs out. Like a backlight line, they stay as they are. */
static void dismiss_followers(void *t)
{
	while (dismiss_one(t))
		;
}

/* Returns the trigger or an ERR_PTR(). */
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
	t->trigger.activate = activate;
	t->trigger.deactivate = deactivate;
	t->trigger.groups = follower_groups;
	t->trigger.name = t->name;
	snprintf(t->name, sizeof(t->name), "%s-backlight", display);
	ret = devm_led_trigger_register(parent, &t->trigger) ?:
	      devm_add_action_or_reset(parent, dismiss_followers, t);

	return ret ? ERR_PTR(ret) : t;
}
