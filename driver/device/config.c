// SPDX-License-Identifier: GPL-2.0-only
#include <linux/of.h>
#include <linux/property.h>
#include <linux/string.h>

#include "charset/charset.h"
#include "device/config.h"

/* Leaves a slow bus that is busy with frames two seconds to finish a check. */
#define REPAIR_INTERVAL_MS	3000
#define SPLIT_WIDTH		16

const char *const gpiolcd_shutdown_names[GPIOLCD_SHUTDOWN_ACTIONS] = {
	[GPIOLCD_SHUTDOWN_KEEP] = "keep",
	[GPIOLCD_SHUTDOWN_BLANK] = "blank",
	[GPIOLCD_SHUTDOWN_MESSAGE] = "message",
};

static const char *const layout_names[] = { "linear", "split" };

#define FIELD(member)	offsetof(struct gpiolcd_config, member)

static const struct setting {
	const char *property;
	size_t offset;
	u32 least;
	u32 most;
	bool can_be_off;
} settings[GPIOLCD_SETTINGS] = {
	[GPIOLCD_PULSE] = {
		"gpiolcd,pulse-ns", FIELD(timing.pulse_ns), 800, 100000 },
	[GPIOLCD_SHORT_WAIT] = {
		"gpiolcd,short-wait-us", FIELD(timing.short_wait_us), 1, 5000 },
	[GPIOLCD_LONG_WAIT] = {
		"gpiolcd,long-wait-us", FIELD(timing.long_wait_us), 1, 2000000 },
	[GPIOLCD_BUSY_TIMEOUT] = {
		"gpiolcd,busy-timeout-ms", FIELD(timing.busy_timeout_ms), 1, 2000 },
	[GPIOLCD_REPAIR_INTERVAL] = {
		"gpiolcd,repair-interval-ms", FIELD(repair_interval_ms), 100, 86400000, true },
};

static u32 *field(struct gpiolcd_config *config, unsigned int setting)
{
	return (void *)config + settings[setting].offset;
}

u32 gpiolcd_config_get(struct gpiolcd_config *config, unsigned int setting)
{
	return READ_ONCE(*field(config, setting));
}

int gpiolcd_config_set(struct gpiolcd_config *config, unsigned int setting, u32 value)
{
	const struct setting *s = &settings[setting];

	if ((value < s->least || value > s->most) && (value || !s->can_be_off))
		return -ERANGE;
	WRITE_ONCE(*field(config, setting), value);

	return 0;
}

/* These three leave the value alone if the property is absent. */
static int read_number(struct device *dev, const char *name, u32 *value)
{
	if (device_property_present(dev, name) && device_property_read_u32(dev, name, value))
		return dev_err_probe(dev, -EINVAL, "%s must be a number\n", name);

	return 0;
}

static int read_text(struct device *dev, const char *name, const char **text, size_t size)
{
	if (device_property_present(dev, name) &&
	    (device_property_read_string(dev, name, text) || strlen(*text) >= size))
		return dev_err_probe(dev, -EINVAL, "%s must be a string of under %zu bytes\n",
				     name, size);

	return 0;
}

static int read_choice(struct device *dev, const char *name, const char *const *choices,
		       size_t count, int *choice)
{
	const char *text = "";

	if (!device_property_present(dev, name))
		return 0;

	device_property_read_string(dev, name, &text);
	*choice = match_string(choices, count, text);
	if (*choice < 0)
		return dev_err_probe(dev, -EINVAL, "%s cannot be \"%.32s\"\n", name, text);

	return 0;
}

static int read_controller(struct gpiolcd_config *config, struct device *dev)
{
	const char *name = "hd44780";
	int ret, rom;

	ret = read_text(dev, "gpiolcd,controller", &name, sizeof(config->label));
	if (ret)
		return ret;
	config->model = gpiolcd_model_find(name);
	if (!config->model)
		return dev_err_probe(dev, -EINVAL, "gpiolcd,controller cannot be \"%s\"\n", name);

	rom = config->model->rom;
	ret = read_choice(dev, "gpiolcd,rom", gpiolcd_rom_names, GPIOLCD_ROMS, &rom);
	if (ret)
		return ret;
	config->rom = rom;
	if (!(config->model->roms & BIT(rom)))
		return dev_err_probe(dev, -EINVAL, "gpiolcd,rom: the %s has no %s\n", name,
				     gpiolcd_rom_names[rom]);

	return 0;
}

static int read_geometry(struct gpiolcd_config *config, const struct gpiolcd_bus *bus)
{
	struct gpiolcd_geometry *geo = &config->geo;
	struct device *dev = bus->dev;
	const char *problem;
	int ret, split;

	*geo = (struct gpiolcd_geometry) {
		.rows = bus->rows,
		.cols = bus->cols,
		.chips = bus->chips,
		.ddram_size = config->model->ddram_size,
		.four_lines = config->model->four_lines,
		.tall_font = config->model->tall_font,
	};
	ret = read_number(dev, "display-height-chars", &geo->rows) ?:
	      read_number(dev, "display-width-chars", &geo->cols) ?:
	      read_number(dev, "internal-buffer-width", &geo->buffer_width);

	split = geo->rows == 1 && geo->cols == SPLIT_WIDTH && !bus->mainline;
	ret = ret ?: read_choice(dev, "gpiolcd,layout", layout_names, ARRAY_SIZE(layout_names),
				 &split);
	if (ret)
		return ret;

	geo->split = split;
	problem = gpiolcd_geometry_init(geo);

	return problem ? dev_err_probe(dev, -EINVAL, "%s\n", problem) : 0;
}

static int read_settings(struct gpiolcd_config *config, const struct gpiolcd_bus *bus)
{
	gpiolcd_controller_default_timing(&config->timing, config->model, bus->readable);
	/* Mainline's boards have worked without checks, perhaps with any kind of panel. */
	config->repair_interval_ms = bus->mainline ? 0 : REPAIR_INTERVAL_MS;

	for (unsigned int i = 0; i < GPIOLCD_SETTINGS; i++) {
		const struct setting *s = &settings[i];
		u32 value = gpiolcd_config_get(config, i);
		int ret = read_number(bus->dev, s->property, &value);

		if (ret)
			return ret;
		if (gpiolcd_config_set(config, i, value))
			return dev_err_probe(bus->dev, -EINVAL, "%s must be %u to %u\n",
					     s->property, s->least, s->most);
	}

	return 0;
}

static int read_texts(struct gpiolcd_config *config, struct device *dev)
{
	const char *label = "", *farewell = "";
	int ret, action;

	config->boot_text = "";
	ret = read_text(dev, "label", &label, sizeof(config->label)) ?:
	      read_text(dev, "gpiolcd,boot-text", &config->boot_text, GPIOLCD_TEXT_SIZE) ?:
	      read_text(dev, "gpiolcd,shutdown-text", &farewell, GPIOLCD_TEXT_SIZE);
	if (ret)
		return ret;

	strscpy(config->label, label, sizeof(config->label));
	strscpy(config->shutdown_text, farewell, sizeof(config->shutdown_text));
	action = *farewell ? GPIOLCD_SHUTDOWN_MESSAGE : GPIOLCD_SHUTDOWN_KEEP;
	ret = read_choice(dev, "gpiolcd,shutdown", gpiolcd_shutdown_names,
			  GPIOLCD_SHUTDOWN_ACTIONS, &action);
	config->shutdown = action;

	return ret;
}

/* An overlay parameter can set a property, but cannot name an alias. */
static int read_display_number(struct gpiolcd_config *config, struct device *dev)
{
	u32 number = max(of_alias_get_id(dev_of_node(dev), "lcd"), -1);
	int ret = read_number(dev, "gpiolcd,number", &number);

	if (!ret && number != U32_MAX && number >= GPIOLCD_MAX_DISPLAYS)
		return dev_err_probe(dev, -EINVAL, "gpiolcd,number or the alias must be below %d\n",
				     GPIOLCD_MAX_DISPLAYS);
	config->number = number;

	return ret;
}

int gpiolcd_config_read(struct gpiolcd_config *config, const struct gpiolcd_bus *bus)
{
	return read_controller(config, bus->dev) ?: read_geometry(config, bus) ?:
	       read_settings(config, bus) ?: read_texts(config, bus->dev) ?:
	       read_display_number(config, bus->dev);
}
