// SPDX-License-Identifier: GPL-2.0-only
/* The backlight as an LED class device, so that triggers can drive it. */
#include <linux/leds.h>
#include <uapi/linux/uleds.h>

#include "user/user.h"

struct backlight {
	struct led_classdev led;
	struct gpiolcd_display *lcd;
	char name[LED_MAX_NAME_SIZE];
};

static struct gpiolcd_display *display_of(struct led_classdev *led)
{
	return container_of(led, struct backlight, led)->lcd;
}

static int gpiolcd_led_set_brightness(struct led_classdev *led, enum led_brightness brightness)
{
	struct gpiolcd_display *lcd = display_of(led);

	if (gpiolcd_trigger_take_refusal(lcd->worker.light.trigger) && !brightness)
		return 0;

	/* A trigger goes on after shutdown, and the core would log each error. */
	if (gpiolcd_display_lock(lcd))
		return 0;

	gpiolcd_screen_set_modes(&lcd->screen, GPIOLCD_MODE_BACKLIGHT, brightness);
	gpiolcd_display_submit_and_unlock(lcd);

	return 0;
}

static enum led_brightness gpiolcd_led_get_brightness(struct led_classdev *led)
{
	/* This takes no lock, since the LED core may ask where it cannot sleep. */
	return data_race(display_of(led)->screen.modes) & GPIOLCD_MODE_BACKLIGHT ? LED_ON : LED_OFF;
}

/* For probe: registers lcdN::backlight, if the display has a backlight. Returns 0 or an errno. */
int gpiolcd_led_register(struct gpiolcd_display *lcd)
{
	struct device *parent = lcd->dev.parent;
	struct backlight *light;

	if (!lcd->has_backlight)
		return 0;

	light = devm_kzalloc(parent, sizeof(*light), GFP_KERNEL);
	if (!light)
		return -ENOMEM;

	light->lcd = lcd;
	snprintf(light->name, sizeof(light->name), "%s::backlight", dev_name(&lcd->dev));
	light->led.name = light->name;
	light->led.max_brightness = LED_ON;
	light->led.flags = LED_RETAIN_AT_SHUTDOWN;
	light->led.brightness_set_blocking = gpiolcd_led_set_brightness;
	light->led.brightness_get = gpiolcd_led_get_brightness;

	return devm_led_classdev_register(parent, &light->led);
}
