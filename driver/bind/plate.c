// SPDX-License-Identifier: GPL-2.0-only
/* Adafruit's plate has LEDs and buttons on the spare pins of its MCP23017. */
#include <linux/gpio/machine.h>
#include <linux/input.h>
#include <linux/leds.h>
#include <linux/property.h>

#include "bind/bind.h"
#include "bus/mcp.h"
#include "companions/keys.h"
#include "display/display.h"

#define FIRST_KEY_PIN	0
#define FIRST_LED_PIN	6

static const u32 key_codes[] = {
	KEY_SELECT, BTN_DPAD_RIGHT, BTN_DPAD_DOWN, BTN_DPAD_UP, BTN_DPAD_LEFT,
};

static const char *const led_names[] = {
	"lcd:red:backlight", "lcd:green:backlight", "lcd:blue:backlight",
};

/* A device for another driver, on consecutive pins. */
struct part {
	const char *driver;
	const void *data;
	size_t size;
	unsigned int first_pin;
	unsigned int count;
	unsigned long flags;
};

static void remove_lookup_table(void *table)
{
	gpiod_remove_lookup_table(table);
}

static void remove_part(void *pdev)
{
	platform_device_unregister(pdev);
}

static int add_part(struct i2c_client *client, const struct part *part)
{
	int id = client->adapter->nr << BITS_PER_BYTE | client->addr;
	struct device *dev = &client->dev;
	const char *chip = devm_kasprintf(dev, GFP_KERNEL, GPIOLCD_MCP_LABEL, dev_name(dev));
	struct gpiod_lookup_table *lines;
	struct platform_device *pdev;
	int ret;

	lines = devm_kzalloc(dev, struct_size(lines, table, part->count + 1), GFP_KERNEL);
	if (!chip || !lines)
		return -ENOMEM;

	lines->dev_id = devm_kasprintf(dev, GFP_KERNEL, "%s.%d", part->driver, id);
	if (!lines->dev_id)
		return -ENOMEM;

	for (unsigned int i = 0; i < part->count; i++)
		lines->table[i] = GPIO_LOOKUP_IDX(chip, part->first_pin + i, NULL, i, part->flags);
	gpiod_add_lookup_table(lines);
	ret = devm_add_action_or_reset(dev, remove_lookup_table, lines);
	if (ret)
		return ret;

	pdev = platform_device_register_data(dev, part->driver, id, part->data, part->size);
	if (IS_ERR(pdev))
		return PTR_ERR(pdev);

	return devm_add_action_or_reset(dev, remove_part, pdev);
}

/* The plate of one colour has its light on the red pin, and nothing on the others. */
static int add_leds(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	struct gpiolcd_display *lcd = dev_get_drvdata(dev);
	bool is_mono = device_property_read_bool(dev, "gpiolcd,mono");
	unsigned int count = is_mono ? 1 : ARRAY_SIZE(led_names);
	struct gpio_led *leds = devm_kcalloc(dev, count, sizeof(*leds), GFP_KERNEL);
	struct gpio_led_platform_data data = { .num_leds = count, .leds = leds };
	const char *trigger;

	if (device_property_read_string(dev, "linux,default-trigger", &trigger))
		trigger = devm_kasprintf(dev, GFP_KERNEL, "%s-backlight", dev_name(&lcd->dev));
	if (!leds || !trigger)
		return -ENOMEM;

	for (unsigned int i = 0; i < count; i++)
		leds[i] = (struct gpio_led) {
			.name = is_mono ? "lcd:mono:backlight" : led_names[i],
			.default_trigger = trigger,
			.default_state = LEDS_GPIO_DEFSTATE_ON,
			.retain_state_shutdown = true,
		};

	return add_part(client, &(struct part) {
		"leds-gpio", &data, sizeof(data), FIRST_LED_PIN, count, GPIO_ACTIVE_LOW
	});
}

static int add_keys(struct i2c_client *client)
{
	struct gpiolcd_keys_data data = { .count = ARRAY_SIZE(key_codes), .codes = key_codes };

	snprintf(data.name, sizeof(data.name), "lcd-plate-keys@%x", client->addr);

	return add_part(client, &(struct part) {
		"gpiolcd-keys", &data, sizeof(data), FIRST_KEY_PIN, data.count,
		GPIO_ACTIVE_LOW | GPIO_PULL_UP
	});
}

/*
 * Call once the display is probed. Its LEDs and buttons go before it does. Returns 0 or an errno.
 */
int gpiolcd_plate_add_parts(struct i2c_client *client)
{
	int ret = add_leds(client);

	if (ret)
		return ret;

	return add_keys(client);
}
