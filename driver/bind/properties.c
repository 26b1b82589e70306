// SPDX-License-Identifier: GPL-2.0-only
/* What the device tree says about a display, apart from its wires. */
#include <linux/of.h>
#include <linux/property.h>
#include <linux/string.h>

#include "bind/bind.h"
#include "charset/charset.h"

/* Leaves a slow bus that is busy with frames two seconds to finish a check. */
#define REPAIR_INTERVAL_MS	3000
#define SCROLL_STEP_MS		300
#define SPLIT_WIDTH		16
#define MAX_FOLDED_WIDTH	20	/* four rows of more need a second chip */

static const char *const layout_names[] = { "linear", "split" };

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

static int read_controller(struct gpiolcd_config *config, struct gpiolcd_bus *bus)
{
	const char *name = bus->controller ?: "hd44780";
	struct device *dev = bus->dev;
	int ret, rom;

	ret = read_text(dev, "gpiolcd,controller", &name, sizeof(config->label));
	if (ret)
		return ret;
	config->model = gpiolcd_model_find(name);
	if (!config->model ||
	    (bus->controller ? strcmp(name, bus->controller) : config->model->own_port))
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

static int read_byte(struct device *dev, const char *name, u8 *byte, u32 min, u32 max)
{
	u32 value = *byte;
	int ret = read_number(dev, name, &value);

	if (!ret && (value < min || value > max))
		return dev_err_probe(dev, -EINVAL, "%s must be %u to %u\n", name, min, max);
	*byte = value;

	return ret;
}

static int read_drive(struct gpiolcd_config *config, struct device *dev)
{
	static const struct gpiolcd_drive
		at_3v3 = { .bias = 5, .booster = 1, .follower = 4, .contrast = 32 },
		at_5v = { .bias = 5, .booster = 0, .follower = 4, .contrast = 9 };
	struct gpiolcd_drive *drive = &config->drive;
	int ret;

	if (!config->model->has_drive)
		return 0;
	if (config->geo.rows > 2)
		return dev_err_probe(dev, -EINVAL, "display-height-chars must be 1 or 2 on an %s\n",
				     config->model->name);

	*drive = device_property_read_bool(dev, "gpiolcd,supply-5v") ? at_5v : at_3v3;

	ret = read_byte(dev, "gpiolcd,bias", &drive->bias, 4, 5);
	if (ret)
		return ret;

	ret = read_byte(dev, "gpiolcd,booster", &drive->booster, 0, 1);
	if (ret)
		return ret;

	ret = read_byte(dev, "gpiolcd,follower", &drive->follower, 0, 7);
	if (ret)
		return ret;

	return read_byte(dev, "gpiolcd,contrast", &drive->contrast, 0, GPIOLCD_MAX_CONTRAST);
}

static int read_geometry(struct gpiolcd_config *config, struct gpiolcd_bus *bus)
{
	struct gpiolcd_geometry *geo = &config->geo;
	struct device *dev = bus->dev;
	const char *problem;
	int ret, split;

	*geo = (struct gpiolcd_geometry) {
		.rows = bus->rows,
		.cols = bus->cols,
		.ddram_size = config->model->ddram_size,
		.four_lines = config->model->four_lines,
		.tall_font = config->model->tall_font,
	};
	ret = read_number(dev, "display-height-chars", &geo->rows);
	if (ret)
		return ret;

	ret = read_number(dev, "display-width-chars", &geo->cols);
	if (ret)
		return ret;

	ret = read_number(dev, "internal-buffer-width", &geo->buffer_width);
	if (ret)
		return ret;

	if (!bus->chips)
		bus->chips = geo->rows == GPIOLCD_MAX_ROWS && geo->cols > MAX_FOLDED_WIDTH ? 2 : 1;
	geo->chips = bus->chips;

	split = geo->rows == 1 && geo->cols == SPLIT_WIDTH && !bus->mainline;
	ret = read_choice(dev, "gpiolcd,layout", layout_names, ARRAY_SIZE(layout_names), &split);
	if (ret)
		return ret;

	geo->split = split;
	problem = gpiolcd_geometry_init(geo);
	if (problem)
		return dev_err_probe(dev, -EINVAL, "%s\n", problem);

	return 0;
}

static int read_settings(struct gpiolcd_config *config, const struct gpiolcd_bus *bus)
{
	gpiolcd_controller_default_timing(&config->timing, config->model, bus);
	/* Mainline's boards have worked without checks, perhaps with any kind of panel. */
	if (!bus->mainline && bus->type != GPIOLCD_BUS_VIRTUAL)
		config->repair_interval_ms = bus->repair_interval_ms ?: REPAIR_INTERVAL_MS;
	config->scroll_step_ms = SCROLL_STEP_MS;

	for (unsigned int i = 0; i < GPIOLCD_SETTINGS; i++) {
		const struct gpiolcd_setting *s = &gpiolcd_settings[i];
		u32 value = gpiolcd_config_get(config, i);
		int ret = read_number(bus->dev, s->property, &value);

		if (ret)
			return ret;
		if (gpiolcd_config_set(config, i, value))
			return dev_err_probe(bus->dev, -EINVAL, "%s must be %u to %u\n",
					     s->property, s->min, s->max);
	}

	return 0;
}

static int read_texts(struct gpiolcd_config *config, struct device *dev)
{
	const char *label = "", *shutdown_text = "";
	int ret, action;

	config->boot_text = "";
	ret = read_text(dev, "label", &label, sizeof(config->label));
	if (ret)
		return ret;

	ret = read_text(dev, "gpiolcd,boot-text", &config->boot_text, GPIOLCD_TEXT_SIZE);
	if (ret)
		return ret;

	ret = read_text(dev, "gpiolcd,shutdown-text", &shutdown_text, GPIOLCD_TEXT_SIZE);
	if (ret)
		return ret;

	strscpy(config->label, label, sizeof(config->label));
	config->shutdown_text = kstrdup(shutdown_text, GFP_KERNEL);
	if (!config->shutdown_text)
		return -ENOMEM;

	action = *shutdown_text ? GPIOLCD_SHUTDOWN_MESSAGE : GPIOLCD_SHUTDOWN_KEEP;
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

/*
 * For probe: fills @config from the properties of the bus's device. Returns 0, or a logged errno.
 */
int gpiolcd_properties_read(struct gpiolcd_config *config, struct gpiolcd_bus *bus)
{
	int ret;

	ret = read_controller(config, bus);
	if (ret)
		return ret;
	ret = read_geometry(config, bus);
	if (ret)
		return ret;
	ret = read_drive(config, bus->dev);
	if (ret)
		return ret;
	ret = read_settings(config, bus);
	if (ret)
		return ret;
	ret = read_texts(config, bus->dev);
	if (ret)
		return ret;

	return read_display_number(config, bus->dev);
}
