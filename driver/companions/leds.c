// SPDX-License-Identifier: GPL-2.0-only
/*
 * gpiolcd-leds: the backlight chips of Grove, Waveshare and DFRobot modules for
 * which Raspberry Pi OS ships no driver. It gives steady light, and never reads.
 */
#include <linux/delay.h>
#include <linux/devm-helpers.h>
#include <linux/i2c.h>
#include <linux/leds.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/property.h>

#include "compat.h"

#define CHANNELS		3
/* A chip that has lost its power cannot say so, so it is told everything again this often. */
#define REFRESH_MS		3000

#define SGM31323_RESET		0x00
#define  SGM31323_RESET_ALL	0x07
#define  SGM31323_RESET_US	200
#define SGM31323_MODES		0x04	/* two bits a channel */
#define  SGM31323_MODE_ON	0x01
#define SGM31323_CURRENT	0x06
#define SGM31323_STEPS		192

#define SN3193_SHUTDOWN		0x00
#define  SN3193_WORKING		0x20
#define SN3193_MODE		0x02	/* 0 is steady light */
#define SN3193_CURRENT		0x03	/* 0 is 42 mA */
#define SN3193_PWM		0x04
#define SN3193_LATCH		0x07
#define SN3193_OUTPUTS		0x1d

struct lamp;

struct lamp_kind {
	unsigned int leds;
	unsigned int steps;
	void (*reset)(struct i2c_client *client);
	int (*show)(struct i2c_client *client, const u8 *levels);
};

struct lamp_led {
	struct led_classdev cdev;
	struct lamp *lamp;
};

struct lamp {
	struct i2c_client *client;
	const struct lamp_kind *kind;
	struct mutex lock; /* guards the levels, and keeps a chip's writes together */
	u8 levels[CHANNELS];
	struct lamp_led leds[CHANNELS];
	struct delayed_work refresh;
};

/* The chip may be gone before it can acknowledge this. */
static void sgm31323_reset(struct i2c_client *client)
{
	i2c_smbus_write_byte_data(client, SGM31323_RESET, SGM31323_RESET_ALL);
	fsleep(SGM31323_RESET_US);
}

/* Its lowest current is not darkness, so that takes a change of mode. */
static int sgm31323_show(struct i2c_client *client, const u8 *levels)
{
	u8 modes = 0;
	int ret = 0;

	for (unsigned int i = 0; i < CHANNELS && !ret; i++) {
		if (!levels[i])
			continue;
		modes |= SGM31323_MODE_ON << 2 * i;
		ret = i2c_smbus_write_byte_data(client, SGM31323_CURRENT + i, levels[i] - 1);
	}

	return ret ?: i2c_smbus_write_byte_data(client, SGM31323_MODES, modes);
}

/* The boards have one white light, on the first output or on all three. */
static int sn3193_show(struct i2c_client *client, const u8 *levels)
{
	const u8 writes[][2] = {
		{ SN3193_SHUTDOWN, SN3193_WORKING }, { SN3193_MODE, 0 }, { SN3193_CURRENT, 0 },
		{ SN3193_PWM, *levels }, { SN3193_PWM + 1, *levels }, { SN3193_PWM + 2, *levels },
		{ SN3193_OUTPUTS, GENMASK(CHANNELS - 1, 0) }, { SN3193_LATCH, 0 },
	};
	int ret = 0;

	for (unsigned int i = 0; i < ARRAY_SIZE(writes) && !ret; i++)
		ret = i2c_smbus_write_byte_data(client, writes[i][0], writes[i][1]);

	return ret;
}

/* A write that fails is made good by the next refresh. */
static int set_brightness(struct led_classdev *cdev, enum led_brightness brightness)
{
	struct lamp_led *led = container_of(cdev, struct lamp_led, cdev);
	struct lamp *lamp = led->lamp;

	mutex_lock(&lamp->lock);
	lamp->levels[led - lamp->leds] = brightness;
	lamp->kind->show(lamp->client, lamp->levels);
	mutex_unlock(&lamp->lock);

	return 0;
}

static void schedule_refresh(struct lamp *lamp)
{
	queue_delayed_work(system_freezable_wq, &lamp->refresh, msecs_to_jiffies(REFRESH_MS));
}

static void refresh(struct work_struct *work)
{
	struct lamp *lamp = container_of(work, struct lamp, refresh.work);

	mutex_lock(&lamp->lock);
	lamp->kind->show(lamp->client, lamp->levels);
	mutex_unlock(&lamp->lock);
	schedule_refresh(lamp);
}

static int add_led(struct lamp *lamp, struct fwnode_handle *node)
{
	struct led_init_data init = { .fwnode = node };
	struct device *dev = &lamp->client->dev;
	struct lamp_led *led;
	u32 channel;

	if (fwnode_property_read_u32(node, "reg", &channel) || channel >= lamp->kind->leds ||
	    lamp->leds[channel].lamp)
		return dev_err_probe(dev, -EINVAL, "%pfwP: reg must be a free channel below %u\n",
				     node, lamp->kind->leds);

	led = &lamp->leds[channel];
	led->lamp = lamp;
	led->cdev.max_brightness = lamp->kind->steps;
	led->cdev.brightness_set_blocking = set_brightness;
	led->cdev.flags = LED_RETAIN_AT_SHUTDOWN;

	return devm_led_classdev_register_ext(dev, &led->cdev, &init);
}

static int lamp_probe(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	struct lamp *lamp = devm_kzalloc(dev, sizeof(*lamp), GFP_KERNEL);
	struct fwnode_handle *node;
	int ret;

	if (!lamp)
		return -ENOMEM;

	lamp->client = client;
	lamp->kind = device_get_match_data(dev);
	if (!lamp->kind)
		return -ENODEV;
	mutex_init(&lamp->lock);
	i2c_set_clientdata(client, lamp);

	if (lamp->kind->reset)
		lamp->kind->reset(client);
	ret = lamp->kind->show(client, lamp->levels);
	if (ret)
		return dev_err_probe(dev, ret, "no answer at 0x%02x; the module may have another chip\n",
				     client->addr);

	device_for_each_child_node(dev, node) {
		ret = add_led(lamp, node);
		if (ret) {
			fwnode_handle_put(node);
			return ret;
		}
	}

	ret = devm_delayed_work_autocancel(dev, &lamp->refresh, refresh);
	if (!ret)
		schedule_refresh(lamp);

	return ret;
}

static int __maybe_unused lamp_probe_id(struct i2c_client *client, const struct i2c_device_id *id)
{
	return lamp_probe(client);
}

static void lamp_shutdown(struct i2c_client *client)
{
	struct lamp *lamp = i2c_get_clientdata(client);

	cancel_delayed_work_sync(&lamp->refresh);
}

static const struct lamp_kind sgm31323 = {
	.leds = CHANNELS, .steps = SGM31323_STEPS, .reset = sgm31323_reset, .show = sgm31323_show,
};

static const struct lamp_kind sn3193 = { .leds = 1, .steps = LED_FULL, .show = sn3193_show };

/* The I2C core would offer a client named "sn3193" to the kernel's own driver too. */
static const struct of_device_id lamp_matches[] = {
	{ .compatible = "gpiolcd,sgm31323-backlight", .data = &sgm31323 },
	{ .compatible = "gpiolcd,sn3193-backlight", .data = &sn3193 },
	{ }
};
MODULE_DEVICE_TABLE(of, lamp_matches);

static struct i2c_driver lamp_driver = {
	.driver = { .name = "gpiolcd-leds", .of_match_table = lamp_matches },
	.probe = GPIOLCD_I2C_PROBE(lamp_probe, lamp_probe_id),
	.shutdown = lamp_shutdown,
};
module_i2c_driver(lamp_driver);

MODULE_DESCRIPTION("SGM31323 and SN3193 backlights of character displays");
MODULE_LICENSE("GPL");
