// SPDX-License-Identifier: GPL-2.0-only
/*
 * gpiolcd-leds: the backlight chips of Grove, Waveshare and DFRobot modules.
 * It gives steady light, never reads, and brings the light back after a loss of power.
 */
#include <linux/delay.h>
#include <linux/devm-helpers.h>
#include <linux/i2c.h>
#include <linux/leds.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/property.h>

#include "backoff.h"
#include "compat.h"
#include "match.h"

#define CHANNELS		3
/* A chip that has lost its power cannot say so, so it is told everything again this often. */
#define REFRESH_MS		3000

#define PCA9633_MODE1		0x00	/* 0 is awake */
#define PCA9633_MODE2		0x01	/* 0 is open drain */
#define PCA9633_PWM		0x02
#define PCA9633_OUTPUTS		0x08
#define  PCA9633_THREE_BY_PWM	0x2a
#define PCA9633_INCREMENT	0x80	/* with an address: each byte goes to the next register */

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
#define SN3193_CURRENT		0x03
#define  SN3193_42_MA		0x00
#define  SN3193_10_MA		0x04
#define SN3193_PWM		0x04
#define SN3193_LATCH		0x07
#define SN3193_OUTPUTS		0x1d

struct led_chip;

struct chip_type {
	unsigned int steps;
	const char *prefix;		/* of the names of its LEDs, or NULL */
	const char *labels[CHANNELS];	/* where no node gives them; one for each LED */
	void (*reset)(struct i2c_client *client);
	int (*write)(struct led_chip *chip);
};

/* What each vendor's own library gives an SN3193. The first exceeds neither. */
static const struct sn3193_board {
	const char *name;
	u8 current_code;
	u8 outputs;
} sn3193_boards[] = {
	{ "", SN3193_10_MA, BIT(0) },
	{ "waveshare", SN3193_42_MA, BIT(0) },
	{ "dfrobot", SN3193_10_MA, GENMASK(2, 0) },
};

struct chip_led {
	struct led_classdev cdev;
	struct led_chip *chip;
};

struct led_chip {
	struct i2c_client *client;
	const struct chip_type *type;
	const struct sn3193_board *board;
	struct mutex lock; /* guards the next two, and keeps a chip's writes together */
	struct gpiolcd_backoff backoff;
	u8 levels[CHANNELS];
	struct chip_led leds[CHANNELS];
	struct delayed_work refresh;
};

static int write_all(struct led_chip *chip, const u8 writes[][2], unsigned int count)
{
	int ret = 0;

	for (unsigned int i = 0; i < count && !ret; i++)
		ret = i2c_smbus_write_byte_data(chip->client, writes[i][0], writes[i][1]);

	return ret;
}

/*
 * The chip starts with outputs that push and pull, so those are switched on last. One transfer does
 * it all where the adapter allows: after a reset between two, they would be on in that mode.
 */
static int pca9633_write(struct led_chip *chip)
{
	const u8 values[] = {
		[PCA9633_MODE1] = 0, [PCA9633_MODE2] = 0,
		[PCA9633_PWM] = chip->levels[0], chip->levels[1], chip->levels[2],
		[PCA9633_OUTPUTS] = PCA9633_THREE_BY_PWM,
	};
	struct i2c_client *client = chip->client;
	int ret = 0;

	if (i2c_check_functionality(client->adapter, I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
		return i2c_smbus_write_i2c_block_data(client, PCA9633_INCREMENT, sizeof(values),
						      values);

	for (unsigned int i = 0; i < sizeof(values) && !ret; i++)
		ret = i2c_smbus_write_byte_data(client, i, values[i]);

	return ret;
}

/* The chip may reset itself before it can acknowledge this. */
static void sgm31323_reset(struct i2c_client *client)
{
	i2c_smbus_write_byte_data(client, SGM31323_RESET, SGM31323_RESET_ALL);
	fsleep(SGM31323_RESET_US);
}

/* The chip's lowest current still gives light, so darkness takes a change of mode. */
static int sgm31323_write(struct led_chip *chip)
{
	struct i2c_client *client = chip->client;
	const u8 *levels = chip->levels;
	u8 modes = 0;
	int ret = 0;

	for (unsigned int i = 0; i < CHANNELS && !ret; i++) {
		if (!levels[i])
			continue;
		modes |= SGM31323_MODE_ON << 2 * i;
		ret = i2c_smbus_write_byte_data(client, SGM31323_CURRENT + i, levels[i] - 1);
	}
	if (ret)
		return ret;

	return i2c_smbus_write_byte_data(client, SGM31323_MODES, modes);
}

/* The boards have one white light, on the first output or on all three. */
static int sn3193_write(struct led_chip *chip)
{
	u8 level = *chip->levels, others = chip->board->outputs > 1 ? level : 0;
	const u8 writes[][2] = {
		{ SN3193_SHUTDOWN, SN3193_WORKING }, { SN3193_MODE, 0 },
		{ SN3193_CURRENT, chip->board->current_code },
		{ SN3193_PWM, level }, { SN3193_PWM + 1, others }, { SN3193_PWM + 2, others },
		{ SN3193_OUTPUTS, chip->board->outputs }, { SN3193_LATCH, 0 },
	};

	return write_all(chip, writes, ARRAY_SIZE(writes));
}

static void update_chip(struct led_chip *chip)
{
	ktime_t start = ktime_get();
	int ret = chip->type->write(chip);

	gpiolcd_backoff_update(&chip->backoff, gpiolcd_i2c_result(ret, start));
}

/* A write that fails is made good by the next refresh. */
static int gpiolcd_leds_set_brightness(struct led_classdev *cdev, enum led_brightness brightness)
{
	struct chip_led *led = container_of(cdev, struct chip_led, cdev);
	struct led_chip *chip = led->chip;

	mutex_lock(&chip->lock);
	chip->levels[led - chip->leds] = brightness;
	if (!gpiolcd_backoff_is_active(&chip->backoff))
		update_chip(chip);
	mutex_unlock(&chip->lock);

	return 0;
}

static void schedule_refresh(struct led_chip *chip)
{
	u32 ms = max_t(u32, REFRESH_MS, READ_ONCE(chip->backoff.ms));

	queue_delayed_work(system_freezable_wq, &chip->refresh, msecs_to_jiffies(ms));
}

static void gpiolcd_leds_refresh_work(struct work_struct *work)
{
	struct led_chip *chip = container_of(work, struct led_chip, refresh.work);

	mutex_lock(&chip->lock);
	update_chip(chip);
	mutex_unlock(&chip->lock);
	schedule_refresh(chip);
}

/* An LED without a @node gets the default label, and the trigger of the chip's node. */
static int add_led(struct led_chip *chip, u32 channel, struct fwnode_handle *node)
{
	struct led_init_data init = { .fwnode = node, .devicename = chip->type->prefix };
	struct device *dev = &chip->client->dev;
	struct led_classdev *cdev;
	const char *trigger = "";

	if (channel >= CHANNELS || !chip->type->labels[channel] || chip->leds[channel].chip)
		return dev_err_probe(dev, -EINVAL, "%pfwP: reg must be a free channel\n", node);

	chip->leds[channel].chip = chip;
	cdev = &chip->leds[channel].cdev;
	cdev->max_brightness = chip->type->steps;
	cdev->brightness_set_blocking = gpiolcd_leds_set_brightness;
	cdev->name = chip->type->labels[channel];
	if (!node && !device_property_read_string(dev, "linux,default-trigger", &trigger))
		cdev->default_trigger = devm_kstrdup(dev, trigger, GFP_KERNEL);

	return devm_led_classdev_register_ext(dev, cdev, node ? &init : NULL);
}

static int add_leds(struct led_chip *chip)
{
	struct device *dev = &chip->client->dev;
	struct fwnode_handle *node;
	int ret = 0;

	device_for_each_child_node(dev, node) {
		u32 channel = CHANNELS;

		fwnode_property_read_u32(node, "reg", &channel);
		ret = add_led(chip, channel, node);
		if (ret) {
			fwnode_handle_put(node);
			return ret;
		}
	}

	for (u32 i = 0; i < CHANNELS && chip->type->labels[i] && !dev_of_node(dev) && !ret; i++)
		ret = add_led(chip, i, NULL);

	return ret;
}

static const struct sn3193_board *find_board(struct device *dev)
{
	const char *name = "";

	device_property_read_string(dev, "gpiolcd,board", &name);
	for (unsigned int i = 0; i < ARRAY_SIZE(sn3193_boards); i++)
		if (!strcmp(name, sn3193_boards[i].name))
			return &sn3193_boards[i];

	return NULL;
}

static int gpiolcd_leds_probe(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	struct led_chip *chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);
	int ret;

	if (!chip)
		return -ENOMEM;

	chip->client = client;
	chip->type = gpiolcd_match(dev, dev->driver->of_match_table);
	if (!chip->type)
		return -ENODEV;
	chip->board = find_board(dev);
	if (!chip->board)
		return dev_err_probe(dev, -EINVAL, "gpiolcd,board must be waveshare or dfrobot\n");
	mutex_init(&chip->lock);
	i2c_set_clientdata(client, chip);

	if (chip->type->reset)
		chip->type->reset(client);
	ret = chip->type->write(chip);
	if (ret)
		return dev_err_probe(dev, ret, "no answer at 0x%02x; the module may have another chip\n",
				     client->addr);

	ret = add_leds(chip);
	if (ret)
		return ret;

	ret = devm_delayed_work_autocancel(dev, &chip->refresh, gpiolcd_leds_refresh_work);
	if (ret)
		return ret;

	schedule_refresh(chip);

	return 0;
}

static int __maybe_unused gpiolcd_leds_probe_id(struct i2c_client *client,
						const struct i2c_device_id *id)
{
	return gpiolcd_leds_probe(client);
}

static void gpiolcd_leds_shutdown(struct i2c_client *client)
{
	struct led_chip *chip = i2c_get_clientdata(client);

	cancel_delayed_work_sync(&chip->refresh);
}

/* The LEDs have the names that the kernel's own driver gives them. */
static const struct chip_type pca9633 = {
	.steps = LED_FULL, .prefix = "pca963x", .write = pca9633_write,
	.labels = { "pca963x:lcd:blue:backlight", "pca963x:lcd:green:backlight",
		    "pca963x:lcd:red:backlight" },
};

static const struct chip_type sgm31323 = {
	.steps = SGM31323_STEPS, .reset = sgm31323_reset, .write = sgm31323_write,
	.labels = { "lcd:red:backlight", "lcd:green:backlight", "lcd:blue:backlight" },
};

static const struct chip_type sn3193 = {
	.steps = LED_FULL, .write = sn3193_write, .labels = { "lcd:backlight" },
};

/* The I2C core would offer a client named "sn3193" to the kernel's own driver too. */
static const struct of_device_id gpiolcd_leds_matches[] = {
	{ .compatible = "gpiolcd,pca9633-backlight", .data = &pca9633 },
	{ .compatible = "gpiolcd,sgm31323-backlight", .data = &sgm31323 },
	{ .compatible = "gpiolcd,sn3193-backlight", .data = &sn3193 },
	{ }
};
MODULE_DEVICE_TABLE(of, gpiolcd_leds_matches);

/* For a chip that is described at run time. */
static const struct i2c_device_id gpiolcd_leds_ids[] = { { "gpiolcd-light" }, { } };
MODULE_DEVICE_TABLE(i2c, gpiolcd_leds_ids);

static struct i2c_driver gpiolcd_leds_driver = {
	.driver = { .name = "gpiolcd-leds", .of_match_table = gpiolcd_leds_matches },
	.id_table = gpiolcd_leds_ids,
	.probe = GPIOLCD_I2C_PROBE(gpiolcd_leds_probe, gpiolcd_leds_probe_id),
	.shutdown = gpiolcd_leds_shutdown,
};
module_i2c_driver(gpiolcd_leds_driver);

MODULE_DESCRIPTION("PCA9633, SGM31323 and SN3193 backlights of character displays");
MODULE_LICENSE("GPL");
