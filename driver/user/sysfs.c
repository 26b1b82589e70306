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
	[GPIOLCD_BUS_MCP23017] = "mcp23017",
	[GPIOLCD_BUS_74HC595] = "74hc595",
};

static const char *const reading_names[] = {
	[GPIOLCD_READING_NONE] = "none",
	[GPIOLCD_READING_UNTESTED] = "untested",
	[GPIOLCD_READING_UNUSABLE] = "unusable",
	[GPIOLCD_READING_WORKS] = "works",
};

static ssize_t label_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct gpiolcd_display *lcd = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", lcd->config.label);
}
static DEVICE_ATTR_RO(label);

static ssize_t size_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct gpiolcd_display *lcd = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%ux%u\n", lcd->config.geo.cols, lcd->config.geo.rows);
}
static DEVICE_ATTR_RO(size);

static ssize_t bus_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct gpiolcd_display *lcd = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", bus_names[lcd->bus_type]);
}
static DEVICE_ATTR_RO(bus);

static ssize_t controller_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct gpiolcd_display *lcd = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", lcd->config.model->name);
}
static DEVICE_ATTR_RO(controller);

static ssize_t state_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct gpiolcd_display *lcd = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", READ_ONCE(lcd->panel.dead) ? "dead" : "ok");
}
static DEVICE_ATTR_RO(state);

static ssize_t busy_flag_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct gpiolcd_display *lcd = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", reading_names[READ_ONCE(lcd->panel.ctl.reading)]);
}
static DEVICE_ATTR_RO(busy_flag);

static ssize_t frames_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct gpiolcd_display *lcd = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%lu\n", READ_ONCE(lcd->panel.frames));
}
static DEVICE_ATTR_RO(frames);

static ssize_t bytes_sent_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct gpiolcd_display *lcd = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%lu\n", READ_ONCE(lcd->panel.ctl.words_sent));
}
static DEVICE_ATTR_RO(bytes_sent);

static ssize_t repairs_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct gpiolcd_display *lcd = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%lu\n", READ_ONCE(lcd->panel.repairs));
}
static DEVICE_ATTR_RO(repairs);

static ssize_t failures_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct gpiolcd_display *lcd = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%lu\n", READ_ONCE(lcd->panel.failures));
}
static DEVICE_ATTR_RO(failures);

static ssize_t rom_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct gpiolcd_display *lcd = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", gpiolcd_rom_names[READ_ONCE(lcd->screen.rom)]);
}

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
static DEVICE_ATTR_RW(rom);

static ssize_t contrast_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct gpiolcd_display *lcd = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(lcd->screen.drive.contrast));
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
static DEVICE_ATTR_RW(contrast);

static ssize_t shutdown_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct gpiolcd_display *lcd = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", gpiolcd_shutdown_names[READ_ONCE(lcd->config.shutdown)]);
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
static DEVICE_ATTR_RW(shutdown);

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
	if (ret)
		return ret;

	return count;
}
static DEVICE_ATTR_RW(shutdown_text);

static ssize_t show_setting(struct device *dev, unsigned int setting, char *buf)
{
	struct gpiolcd_display *lcd = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", gpiolcd_config_get(&lcd->config, setting));
}

/*
 * Three settings have a timer that must be restarted. The others are read whenever they are
 * needed.
 */
static void apply_setting(struct gpiolcd_display *lcd, unsigned int setting)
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

static ssize_t store_setting(struct device *dev, unsigned int setting, const char *buf,
			     size_t count)
{
	struct gpiolcd_display *lcd = dev_get_drvdata(dev);
	u32 value;
	int ret;

	ret = kstrtou32(buf, 10, &value);
	if (ret)
		return ret;

	ret = gpiolcd_config_set(&lcd->config, setting, value);
	if (ret)
		return ret;

	apply_setting(lcd, setting);

	return count;
}

#define GPIOLCD_SETTING_ATTR(name, setting)						\
static ssize_t name##_show(struct device *dev, struct device_attribute *attr, char *buf)\
{											\
	return show_setting(dev, setting, buf);						\
}											\
static ssize_t name##_store(struct device *dev, struct device_attribute *attr,		\
			    const char *buf, size_t count)				\
{											\
	return store_setting(dev, setting, buf, count);					\
}											\
static DEVICE_ATTR_RW(name)

GPIOLCD_SETTING_ATTR(pulse_ns, GPIOLCD_PULSE);
GPIOLCD_SETTING_ATTR(short_wait_us, GPIOLCD_SHORT_WAIT);
GPIOLCD_SETTING_ATTR(long_wait_us, GPIOLCD_LONG_WAIT);
GPIOLCD_SETTING_ATTR(busy_timeout_ms, GPIOLCD_BUSY_TIMEOUT);
GPIOLCD_SETTING_ATTR(repair_interval_ms, GPIOLCD_REPAIR_INTERVAL);
GPIOLCD_SETTING_ATTR(scroll_step_ms, GPIOLCD_SCROLL_STEP);
GPIOLCD_SETTING_ATTR(backlight_timeout_ms, GPIOLCD_BACKLIGHT_TIMEOUT);

static struct attribute *gpiolcd_sysfs_attrs[] = {
	&dev_attr_label.attr,
	&dev_attr_size.attr,
	&dev_attr_bus.attr,
	&dev_attr_controller.attr,
	&dev_attr_rom.attr,
	&dev_attr_contrast.attr,
	&dev_attr_shutdown.attr,
	&dev_attr_shutdown_text.attr,
	&dev_attr_state.attr,
	&dev_attr_busy_flag.attr,
	&dev_attr_frames.attr,
	&dev_attr_bytes_sent.attr,
	&dev_attr_repairs.attr,
	&dev_attr_failures.attr,
	&dev_attr_pulse_ns.attr,
	&dev_attr_short_wait_us.attr,
	&dev_attr_long_wait_us.attr,
	&dev_attr_busy_timeout_ms.attr,
	&dev_attr_repair_interval_ms.attr,
	&dev_attr_scroll_step_ms.attr,
	&dev_attr_backlight_timeout_ms.attr,
	NULL
};

static umode_t gpiolcd_sysfs_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	struct gpiolcd_display *lcd = dev_get_drvdata(kobj_to_dev(kobj));

	if (attr == &dev_attr_contrast.attr && !lcd->config.model->has_drive)
		return 0;

	return attr->mode;
}

static const struct attribute_group gpiolcd_sysfs_group = {
	.attrs = gpiolcd_sysfs_attrs,
	.is_visible = gpiolcd_sysfs_is_visible,
};

const struct attribute_group *gpiolcd_sysfs_groups[] = { &gpiolcd_sysfs_group, NULL };
