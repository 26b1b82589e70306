// SPDX-License-Identifier: GPL-2.0-only
/* /sys/class/gpiolcd/lcdN; see Documentation/sysfs-class-gpiolcd. */
#include <linux/kstrtox.h>
#include <linux/slab.h>
#include <linux/sysfs.h>

#include "charset/charset.h"
#include "user/user.h"

static const char *const bus_names[] = {
	[GPIOLCD_BUS_GPIO4] = "gpio4",
	[GPIOLCD_BUS_GPIO8] = "gpio8",
	[GPIOLCD_BUS_PCF8574] = "pcf8574",
	[GPIOLCD_BUS_74HC164] = "74hc164",
	[GPIOLCD_BUS_HEF4094] = "hef4094",
	[GPIOLCD_BUS_VIRTUAL] = "virtual",
	[GPIOLCD_BUS_PARPORT] = "parport",
	[GPIOLCD_BUS_I2C] = "i2c",
	[GPIOLCD_BUS_MCP23008] = "mcp23008",
};

static const char *const reading_names[] = {
	[GPIOLCD_READING_NONE] = "none",
	[GPIOLCD_READING_UNTESTED] = "untested",
	[GPIOLCD_READING_UNUSABLE] = "unusable",
	[GPIOLCD_READING_WORKS] = "works",
};

/* The arguments may use lcd, the display. */
#define SHOW(name, format, ...)								\
static ssize_t name##_show(struct device *dev, struct device_attribute *attr, char *buf)\
{											\
	struct gpiolcd_display *lcd = dev_get_drvdata(dev);				\
											\
	return sysfs_emit(buf, format "\n", __VA_ARGS__);				\
}

SHOW(label, "%s", lcd->config.label)
SHOW(size, "%ux%u", lcd->config.geo.cols, lcd->config.geo.rows)
SHOW(bus, "%s", bus_names[lcd->bus_type])
SHOW(controller, "%s", lcd->config.model->name)
SHOW(rom, "%s", gpiolcd_rom_names[READ_ONCE(lcd->screen.rom)])
SHOW(contrast, "%u", READ_ONCE(lcd->screen.drive.contrast))
SHOW(shutdown, "%s", gpiolcd_shutdown_names[READ_ONCE(lcd->config.shutdown)])
SHOW(state, "%s", READ_ONCE(lcd->panel.dead) ? "dead" : "ok")
SHOW(busy_flag, "%s", reading_names[READ_ONCE(lcd->panel.ctl.reading)])
SHOW(frames, "%lu", READ_ONCE(lcd->panel.frames))
SHOW(bytes_sent, "%lu", READ_ONCE(lcd->panel.ctl.words_sent))
SHOW(repairs, "%lu", READ_ONCE(lcd->panel.repairs))
SHOW(failures, "%lu", READ_ONCE(lcd->panel.failures))

static ssize_t rom_store(struct device *dev, struct device_attribute *attr, const char *buf,
			 size_t count)
{
	struct gpiolcd_display *lcd = dev_get_drvdata(dev);
	int rom = sysfs_match_string(gpiolcd_rom_names, buf);
	int ret;

	if (rom < 0)
		return rom;
	if (!(lcd->config.model->roms & BIT(rom)))
		return -EOPNOTSUPP;

	ret = gpiolcd_display_lock(lcd);
	if (ret)
		return ret;
	WRITE_ONCE(lcd->screen.rom, rom);
	gpiolcd_display_submit_and_unlock(lcd);

	return count;
}

static ssize_t contrast_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	struct gpiolcd_display *lcd = dev_get_drvdata(dev);
	u8 contrast;
	int ret = kstrtou8(buf, 10, &contrast);

	if (ret)
		return ret;
	if (contrast > GPIOLCD_MAX_CONTRAST)
		return -ERANGE;

	ret = gpiolcd_display_lock(lcd);
	if (ret)
		return ret;
	WRITE_ONCE(lcd->screen.drive.contrast, contrast);
	gpiolcd_display_submit_and_unlock(lcd);

	return count;
}

static ssize_t shutdown_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	struct gpiolcd_display *lcd = dev_get_drvdata(dev);
	int action = sysfs_match_string(gpiolcd_shutdown_names, buf);

	if (action < 0)
		return action;
	WRITE_ONCE(lcd->config.shutdown, action);

	return count;
}

static ssize_t shutdown_text_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct gpiolcd_display *lcd = dev_get_drvdata(dev);
	ssize_t ret = gpiolcd_display_lock(lcd);

	if (ret)
		return ret;
	ret = sysfs_emit(buf, "%s\n", lcd->config.shutdown_text);
	gpiolcd_display_unlock(lcd);

	return ret;
}

static ssize_t shutdown_text_store(struct device *dev, struct device_attribute *attr,
				   const char *buf, size_t count)
{
	struct gpiolcd_display *lcd = dev_get_drvdata(dev);
	size_t length = count - (count && buf[count - 1] == '\n');
	char *text;
	int ret;

	if (length >= GPIOLCD_TEXT_SIZE)
		return -E2BIG;
	if (memchr(buf, '\0', length))
		return -EINVAL;

	text = kmemdup_nul(buf, length, GFP_KERNEL);
	if (!text)
		return -ENOMEM;

	ret = gpiolcd_display_lock(lcd);
	if (!ret) {
		swap(lcd->config.shutdown_text, text);
		gpiolcd_display_unlock(lcd);
	}
	kfree(text);

	return ret ?: count;
}

struct setting_attribute {
	struct device_attribute attr;
	unsigned int setting;
};

static unsigned int setting_of(struct device_attribute *attr)
{
	return container_of(attr, struct setting_attribute, attr)->setting;
}

SHOW(setting, "%u", gpiolcd_config_get(&lcd->config, setting_of(attr)))

/* The others are read whenever they are needed. */
static void take_effect(struct gpiolcd_display *lcd, unsigned int setting)
{
	if (setting == GPIOLCD_REPAIR_INTERVAL)
		gpiolcd_worker_reschedule(&lcd->worker);

	if (setting == GPIOLCD_SCROLL_STEP && !gpiolcd_display_lock(lcd)) {
		gpiolcd_scrolling_restart_timer(lcd);
		gpiolcd_display_submit_and_unlock(lcd);
	}

	if (setting == GPIOLCD_BACKLIGHT_TIMEOUT && !gpiolcd_display_lock(lcd)) {
		lcd->screen.events |= GPIOLCD_EVENT_LIGHT;
		gpiolcd_display_submit_and_unlock(lcd);
	}
}

static ssize_t setting_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	struct gpiolcd_display *lcd = dev_get_drvdata(dev);
	u32 value;
	int ret;

	ret = kstrtou32(buf, 10, &value) ?:
	      gpiolcd_config_set(&lcd->config, setting_of(attr), value);
	if (ret)
		return ret;

	take_effect(lcd, setting_of(attr));

	return count;
}

/* Nothing but the list refers to an attribute, so they are made within it. */
#define IN_PLACE(type, ...)	(&((type[]) { __VA_ARGS__ })[0])
#define READ_ONLY(name)		(&IN_PLACE(struct device_attribute, __ATTR_RO(name))->attr)
#define READ_WRITE(name)	(&IN_PLACE(struct device_attribute, __ATTR_RW(name))->attr)
#define SETTING(name, index)	(&IN_PLACE(struct setting_attribute,			\
	{ __ATTR(name, 0644, setting_show, setting_store), index })->attr.attr)

static struct attribute *attributes[] = {
	READ_ONLY(label),
	READ_ONLY(size),
	READ_ONLY(bus),
	READ_ONLY(controller),
	READ_WRITE(rom),
	READ_WRITE(contrast),
	READ_WRITE(shutdown),
	READ_WRITE(shutdown_text),
	READ_ONLY(state),
	READ_ONLY(busy_flag),
	READ_ONLY(frames),
	READ_ONLY(bytes_sent),
	READ_ONLY(repairs),
	READ_ONLY(failures),
	SETTING(pulse_ns, GPIOLCD_PULSE),
	SETTING(short_wait_us, GPIOLCD_SHORT_WAIT),
	SETTING(long_wait_us, GPIOLCD_LONG_WAIT),
	SETTING(busy_timeout_ms, GPIOLCD_BUSY_TIMEOUT),
	SETTING(repair_interval_ms, GPIOLCD_REPAIR_INTERVAL),
	SETTING(scroll_step_ms, GPIOLCD_SCROLL_STEP),
	SETTING(backlight_timeout_ms, GPIOLCD_BACKLIGHT_TIMEOUT),
	NULL
};

static umode_t is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	struct gpiolcd_display *lcd = dev_get_drvdata(kobj_to_dev(kobj));

	return strcmp(attr->name, "contrast") || lcd->config.model->has_drive ? attr->mode : 0;
}

static const struct attribute_group group = { .attrs = attributes, .is_visible = is_visible };

const struct attribute_group *gpiolcd_sysfs_groups[] = { &group, NULL };
