// SPDX-License-Identifier: GPL-2.0-only
#include <linux/idr.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>
#include <linux/slab.h>

#include "device/display.h"
#include "text/writer.h"

static bool charlcd = true;
module_param(charlcd, bool, 0644);
MODULE_PARM_DESC(charlcd, "Also offer display 0 as mainline's /dev/lcd (default: yes)");

static DEFINE_IDA(numbers);
static dev_t first_devt;

static struct class gpiolcd_class = {
	.name = "gpiolcd",
	.dev_groups = gpiolcd_sysfs_groups,
};

int gpiolcd_display_module_init(void)
{
	int ret = alloc_chrdev_region(&first_devt, 0, GPIOLCD_MAX_DISPLAYS, "gpiolcd");

	if (ret)
		return ret;

	ret = class_register(&gpiolcd_class);
	if (ret)
		unregister_chrdev_region(first_devt, GPIOLCD_MAX_DISPLAYS);

	return ret;
}

void gpiolcd_display_module_exit(void)
{
	class_unregister(&gpiolcd_class);
	unregister_chrdev_region(first_devt, GPIOLCD_MAX_DISPLAYS);
}

/* Take the screen, to look at or to change. */
int gpiolcd_display_lock(struct gpiolcd_display *lcd)
{
	if (mutex_lock_interruptible(&lcd->lock))
		return -ERESTARTSYS;
	if (!READ_ONCE(lcd->gone))
		return 0;

	mutex_unlock(&lcd->lock);

	return -ENODEV;
}

/* Whatever changed goes to the glass as one frame. */
void gpiolcd_display_unlock(struct gpiolcd_display *lcd)
{
	u8 events = lcd->screen.events;

	lcd->screen.events = 0;
	gpiolcd_worker_submit(&lcd->worker, &lcd->screen, events);
	mutex_unlock(&lcd->lock);
}

static void write_text(struct gpiolcd_screen *screen, const char *text)
{
	struct gpiolcd_writer writer = { .screen = screen };

	gpiolcd_writer_feed(&writer, text, strlen(text));
	gpiolcd_writer_finish(&writer);
	screen->events = 0;
}

static void release(struct device *dev)
{
	kfree(container_of(dev, struct gpiolcd_display, dev));
}

static void put_display(void *data)
{
	struct gpiolcd_display *lcd = data;

	put_device(&lcd->dev);
}

static void free_number(void *data)
{
	struct gpiolcd_display *lcd = data;

	ida_free(&numbers, MINOR(lcd->dev.devt));
}

/* Displays that ask for no number leave those of the aliases free. */
static int take_number(struct gpiolcd_display *lcd, struct device *parent)
{
	int wanted = lcd->config.number;
	int number = wanted < 0 ? -ENOSPC : ida_alloc_range(&numbers, wanted, wanted, GFP_KERNEL);

	if (number == -ENOSPC)
		number = ida_alloc_range(&numbers, max(of_alias_get_highest_id("lcd") + 1, 0),
					 GPIOLCD_MAX_DISPLAYS - 1, GFP_KERNEL);
	if (number < 0)
		return dev_err_probe(parent, number, "no display number is free\n");
	if (wanted >= 0 && number != wanted)
		dev_warn(parent, "lcd%d is taken; this display is lcd%d\n", wanted, number);

	lcd->dev.devt = MKDEV(MAJOR(first_devt), number);

	return devm_add_action_or_reset(parent, free_number, lcd) ?:
	       dev_set_name(&lcd->dev, "lcd%d", number);
}

/* What was written before the unbind still reaches the glass, and stays there. */
static void stop(void *data)
{
	struct gpiolcd_display *lcd = data;

	gpiolcd_worker_stop(&lcd->worker);
	gpiolcd_panel_draw(&lcd->panel, &lcd->worker.latest);
	gpiolcd_panel_power_off(&lcd->panel, false);
}

static int start(struct gpiolcd_display *lcd, struct gpiolcd_bus *bus)
{
	struct gpiolcd_config *config = &lcd->config;
	struct regulator *vcc = NULL;
	int ret;

	/* Without the property, the core would hand us any regulator that is named "vcc". */
	if (device_property_present(bus->dev, "vcc-supply"))
		vcc = devm_regulator_get(bus->dev, "vcc");
	if (IS_ERR(vcc))
		return dev_err_probe(bus->dev, PTR_ERR(vcc), "cannot get vcc-supply\n");

	gpiolcd_screen_init(&lcd->screen, &config->geo, config->rom);
	write_text(&lcd->screen, config->boot_text);
	lcd->pristine = true;

	lcd->panel.vcc = vcc;
	gpiolcd_controller_init(&lcd->panel.ctl, bus, config->model, &config->timing);
	gpiolcd_panel_init(&lcd->panel, &lcd->screen);
	gpiolcd_worker_init(&lcd->worker, &lcd->panel, &lcd->screen, &config->repair_interval_ms);

	ret = gpiolcd_panel_power_on(&lcd->panel);
	if (ret)
		return dev_err_probe(bus->dev, ret, "cannot switch vcc-supply on\n");
	gpiolcd_worker_start(&lcd->worker);

	return devm_add_action_or_reset(bus->dev, stop, lcd);
}

/* Setting @gone first cuts short a long write, which sysfs or the LED may be waiting for. */
static void remove_node(void *data)
{
	struct gpiolcd_display *lcd = data;

	WRITE_ONCE(lcd->gone, true);
	cdev_device_del(&lcd->cdev, &lcd->dev);
}

static int add_node(struct gpiolcd_display *lcd, struct device *parent)
{
	cdev_init(&lcd->cdev, &gpiolcd_file_operations);
	lcd->cdev.owner = THIS_MODULE;

	return cdev_device_add(&lcd->cdev, &lcd->dev) ?:
	       devm_add_action_or_reset(parent, remove_node, lcd);
}

static void remove_charlcd_node(void *data)
{
	misc_deregister(data);
}

static int add_charlcd_node(struct gpiolcd_display *lcd, struct device *parent)
{
	if (!READ_ONCE(charlcd) || MINOR(lcd->dev.devt))
		return 0;

	lcd->charlcd = (struct miscdevice) {
		.minor = LCD_MINOR,
		.name = "lcd",
		.fops = &gpiolcd_file_operations,
		.parent = parent,
	};
	if (misc_register(&lcd->charlcd)) {
		dev_info(parent, "/dev/lcd is not available; use /dev/lcd0\n");
		return 0;
	}

	return devm_add_action_or_reset(parent, remove_charlcd_node, &lcd->charlcd);
}

/* Every step leaves a managed action that undoes it, so there is no remove(). */
int gpiolcd_display_probe(struct gpiolcd_bus *bus)
{
	struct gpiolcd_display *lcd = kzalloc(sizeof(*lcd), GFP_KERNEL);
	struct device *parent = bus->dev;

	if (!lcd)
		return -ENOMEM;

	mutex_init(&lcd->lock);
	lcd->bus_type = bus->type;
	lcd->has_backlight = gpiolcd_bus_has_backlight(bus);
	device_initialize(&lcd->dev);
	lcd->dev.class = &gpiolcd_class;
	lcd->dev.parent = parent;
	lcd->dev.release = release;
	dev_set_drvdata(&lcd->dev, lcd);
	dev_set_drvdata(parent, lcd);

	return devm_add_action_or_reset(parent, put_display, lcd) ?:
	       gpiolcd_config_read(&lcd->config, bus) ?:
	       take_number(lcd, parent) ?:
	       start(lcd, bus) ?:
	       gpiolcd_led_register(lcd) ?:
	       add_node(lcd, parent) ?:
	       add_charlcd_node(lcd, parent);
}

/* A writer that is stuck on the lock must not hold up the system, so it is not taken. */
void gpiolcd_display_shutdown(struct device *parent)
{
	struct gpiolcd_display *lcd = dev_get_drvdata(parent);
	enum gpiolcd_shutdown action = READ_ONCE(lcd->config.shutdown);
	struct gpiolcd_screen *screen = &lcd->worker.latest;

	WRITE_ONCE(lcd->gone, true);
	gpiolcd_worker_stop(&lcd->worker);

	if (action == GPIOLCD_SHUTDOWN_BLANK)
		gpiolcd_screen_reset(screen, 0);
	if (action == GPIOLCD_SHUTDOWN_MESSAGE) {
		gpiolcd_screen_reset(screen, GPIOLCD_DEFAULT_MODES);
		write_text(screen, lcd->config.shutdown_text);
	}
	gpiolcd_panel_draw(&lcd->panel, screen);
}

static int suspend(struct device *parent)
{
	struct gpiolcd_display *lcd = dev_get_drvdata(parent);

	gpiolcd_panel_power_off(&lcd->panel, true);

	return 0;
}

static int resume(struct device *parent)
{
	struct gpiolcd_display *lcd = dev_get_drvdata(parent);

	/* A supply that fails is tried again, and reported, by the worker. */
	gpiolcd_panel_power_on(&lcd->panel);
	gpiolcd_worker_start(&lcd->worker);

	return 0;
}

const struct dev_pm_ops gpiolcd_display_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(suspend, resume)
};
