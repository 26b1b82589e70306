// SPDX-License-Identifier: GPL-2.0-only
/* A display's life: probe, unbind, suspend and shutdown. */
#include <linux/export.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "bind/bind.h"
#include "text/writer.h"
#include "user/user.h"

static void write_text(struct gpiolcd_screen *screen, const char *text)
{
	struct gpiolcd_writer writer = { .pen.screen = screen };

	gpiolcd_writer_feed(&writer, text, strlen(text));
	gpiolcd_writer_finish(&writer);
	gpiolcd_slots_summarize(screen);
	screen->events = 0;
	screen->edited = 0;
}

/* What was written before the unbind still reaches the glass, and stays there. */
static void gpiolcd_remove(void *data)
{
	struct gpiolcd_display *lcd = data;

	gpiolcd_display_stop(lcd);
	gpiolcd_worker_draw_last(&lcd->worker, &lcd->screen);
	if (lcd->panel.vcc)
		gpiolcd_trigger_set(lcd->worker.light.trigger, false);
	gpiolcd_panel_power_off(&lcd->panel, false);
}

static int start_display(struct gpiolcd_display *lcd, struct gpiolcd_bus *bus)
{
	struct gpiolcd_config *config = &lcd->config;
	struct regulator *vcc = NULL;
	int ret;

	/* Without the property, the core would hand us any regulator that is named "vcc". */
	if (device_property_present(bus->dev, "vcc-supply"))
		vcc = devm_regulator_get(bus->dev, "vcc");
	if (IS_ERR(vcc))
		return dev_err_probe(bus->dev, PTR_ERR(vcc), "cannot get vcc-supply\n");

	lcd->worker.light.timeout_ms = &config->backlight_timeout_ms;
	lcd->worker.light.is_oled = config->model->oled;
	lcd->worker.light.trigger = gpiolcd_trigger_register(bus->dev, dev_name(&lcd->dev));
	if (IS_ERR(lcd->worker.light.trigger))
		return PTR_ERR(lcd->worker.light.trigger);

	gpiolcd_screen_init(&lcd->screen, &config->geo, config->rom);
	lcd->screen.drive = config->drive;
	write_text(&lcd->screen, config->boot_text);
	lcd->shows_boot_text = true;
	lcd->boot_rows = GPIOLCD_ALL_ROWS;

	lcd->panel.vcc = vcc;
	gpiolcd_controller_init(&lcd->panel.ctl, bus, config->model, &config->timing);
	gpiolcd_panel_init(&lcd->panel, &lcd->screen);
	gpiolcd_worker_init(&lcd->worker, &lcd->panel, &lcd->screen, &config->repair_interval_ms);

	ret = gpiolcd_panel_power_on(&lcd->panel);
	if (ret)
		return dev_err_probe(bus->dev, ret, "cannot switch vcc-supply on\n");
	gpiolcd_worker_start(&lcd->worker);

	return devm_add_action_or_reset(bus->dev, gpiolcd_remove, lcd);
}

/*
 * Makes a display on @bus, from its device's properties. Every step leaves a managed action that
 * undoes it, so a driver needs no remove(). Returns 0 or an errno.
 */
int gpiolcd_probe(struct gpiolcd_bus *bus)
{
	struct gpiolcd_display *lcd = gpiolcd_display_create(bus->dev);
	int ret;

	if (!lcd)
		return -ENOMEM;

	lcd->bus_type = bus->type;
	lcd->has_backlight = gpiolcd_bus_has_backlight(bus);
	dev_set_drvdata(bus->dev, lcd);

	ret = gpiolcd_properties_read(&lcd->config, bus);
	if (ret)
		return ret;
	ret = gpiolcd_nodes_take_number(lcd);
	if (ret)
		return ret;
	ret = start_display(lcd, bus);
	if (ret)
		return ret;

	ret = gpiolcd_led_register(lcd);
	if (ret)
		return ret;

	return gpiolcd_nodes_add(lcd);
}
EXPORT_SYMBOL_GPL(gpiolcd_probe);

/*
 * For a driver's shutdown(): draws the last screen, as the setting "shutdown" says, and leaves it
 * there.
 */
void gpiolcd_shutdown(struct device *parent)
{
	struct gpiolcd_display *lcd = dev_get_drvdata(parent);
	enum gpiolcd_shutdown action = READ_ONCE(lcd->config.shutdown);
	struct gpiolcd_screen *screen = &lcd->screen;

	gpiolcd_display_stop(lcd);

	if (action == GPIOLCD_SHUTDOWN_BLANK)
		gpiolcd_screen_reset(screen, 0);
	if (action == GPIOLCD_SHUTDOWN_MESSAGE) {
		gpiolcd_screen_reset(screen, GPIOLCD_DEFAULT_MODES);
		write_text(screen, lcd->config.shutdown_text);
	}
	gpiolcd_worker_draw_last(&lcd->worker, screen);
	gpiolcd_panel_abandon(&lcd->panel);
}
EXPORT_SYMBOL_GPL(gpiolcd_shutdown);

/* This comes once the worker is frozen, and before any LED or its bus is suspended. */
static int gpiolcd_pm_prepare(struct device *parent)
{
	struct gpiolcd_display *lcd = dev_get_drvdata(parent);

	gpiolcd_trigger_set(lcd->worker.light.trigger, false);

	return 0;
}

static int gpiolcd_pm_suspend(struct device *parent)
{
	struct gpiolcd_display *lcd = dev_get_drvdata(parent);

	gpiolcd_panel_power_off(&lcd->panel, true);

	return 0;
}

static int gpiolcd_pm_resume(struct device *parent)
{
	struct gpiolcd_display *lcd = dev_get_drvdata(parent);

	/* A supply that fails is tried again, and reported, by the worker. */
	gpiolcd_panel_power_on(&lcd->panel);

	return 0;
}

static void gpiolcd_pm_complete(struct device *parent)
{
	struct gpiolcd_display *lcd = dev_get_drvdata(parent);

	gpiolcd_worker_start(&lcd->worker);
}

const struct dev_pm_ops gpiolcd_pm_ops = {
	.prepare = gpiolcd_pm_prepare,
	.complete = gpiolcd_pm_complete,
	SYSTEM_SLEEP_PM_OPS(gpiolcd_pm_suspend, gpiolcd_pm_resume)
};
EXPORT_SYMBOL_GPL(gpiolcd_pm_ops);
