// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl info and lcdctl list. */
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>

#include "charset/charset.h"
#include "cli/cli.h"
#include "device/device.h"

static const char *const bus_names[] = {
	"gpio4", "gpio8", "pcf8574", "74hc164", "hef4094", "virtual", "parport", "i2c", "mcp23008",
	"mcp23017", "74hc595",
};

/* Named values, as a JSON object or as a line for each. */
struct record {
	bool json;
	bool started;
};

static void begin_field(struct record *record, const char *name)
{
	if (record->json)
		printf("%s\"%s\": ", record->started ? ", " : "{", name);
	else
		printf("%s%-12s ", record->started ? "\n" : "", name);
	record->started = true;
}

static void put_number(struct record *record, const char *name, unsigned int value)
{
	begin_field(record, name);
	printf("%u", value);
}

static void put_flag(struct record *record, const char *name, bool value)
{
	begin_field(record, name);
	if (record->json)
		fputs(value ? "true" : "false", stdout);
	else
		fputs(value ? "yes" : "no", stdout);
}

static void put_string(struct record *record, const char *name, const char *value)
{
	const char *quote = record->json ? "\"" : "";

	begin_field(record, name);
	fputs(quote, stdout);
	for (size_t length; *value; value += length ?: 1) {
		u32 c;

		length = get_utf8(value, &c);
		if (is_control(c) || (record->json && (c == '"' || c == '\\')))
			printf("\\u%04x", c);
		else
			put_utf8(length ? c : '?', stdout);
	}
	fputs(quote, stdout);
}

static void print_layer_as_json(struct device *device, const struct gpiolcd_layer_info *layer)
{
	const char *cause = layer_hidden_by(device, layer);
	struct record record = { .json = true };

	put_flag(&record, "over", layer->flags & GPIOLCD_LAYER_OVER);
	put_number(&record, "row", layer->row + 1);
	put_number(&record, "column", layer->col + 1);
	put_number(&record, "rows", layer->rows);
	put_number(&record, "columns", layer->cols);
	put_flag(&record, "shown", layer->shown);
	put_string(&record, "tag", layer->tag);
	put_number(&record, "pid", layer->pid);
	put_string(&record, "process", process_name(layer->pid));
	if (cause)
		put_string(&record, "hidden_by", cause);
	putchar('}');
}

static void print_layer_as_line(const struct gpiolcd_layer_info *layer)
{
	printf("%s, %ux%u at %u,%u%s", layer->flags & GPIOLCD_LAYER_OVER ? "over" : "under",
	       layer->cols, layer->rows, layer->row + 1, layer->col + 1,
	       layer->shown ? "" : ", hidden");
	if (*layer->tag)
		printf(", tag %s", quoted(layer->tag));
	if (layer->pid)
		printf(", process %d (%s)", layer->pid, quoted(process_name(layer->pid)));
}

static void put_layers(struct record *record, struct device *device)
{
	static struct gpiolcd_layer_list list;

	device_call(device, GPIOLCD_LIST_LAYERS, &list);
	if (!record->json) {
		for (unsigned int i = 0; i < list.count; i++) {
			const char *cause = layer_hidden_by(device, &list.layers[i]);

			begin_field(record, "layer");
			print_layer_as_line(&list.layers[i]);
			if (cause)
				put_string(record, "hidden by", cause);
		}
		return;
	}

	begin_field(record, "layers");
	putchar('[');
	for (unsigned int i = 0; i < list.count; i++) {
		fputs(i ? ", " : "", stdout);
		print_layer_as_json(device, &list.layers[i]);
	}
	putchar(']');
}

void command_info(struct device *device)
{
	struct record record = { .json = option_flag(OPT_JSON) };
	const struct gpiolcd_info *info = &device->info;

	args_end();
	device_open(device, O_RDONLY);

	put_string(&record, "device", device->path);
	put_string(&record, "label", info->label);
	put_number(&record, "columns", info->cols);
	put_number(&record, "rows", info->rows);
	put_number(&record, "line_length", info->line_length);
	put_string(&record, "bus",
		   info->bus < ARRAY_SIZE(bus_names) ? bus_names[info->bus] : "unknown");
	put_string(&record, "controller", info->controller);
	put_number(&record, "chips", info->chips);
	put_string(&record, "rom", gpiolcd_rom_names[info->rom]);
	put_flag(&record, "readable", info->caps & GPIOLCD_CAP_READ);
	put_flag(&record, "backlight", info->caps & GPIOLCD_CAP_BACKLIGHT);
	put_flag(&record, "font_5x10", info->caps & GPIOLCD_CAP_FONT_5X10);
	put_number(&record, "abi_version", info->abi_version);
	put_flag(&record, "night", device_is_night(device));
	put_layers(&record, device);
	puts(record.json ? "}" : "");
}

static const char *attribute(const char *folder, const char *name)
{
	return read_line(format("%s/%s", folder, name)) ?: "";
}

static void list_as_json(const char *folder)
{
	struct record record = { .json = true };
	const char *size = attribute(folder, "size");

	put_string(&record, "device", format("/dev/%s", file_name(folder)));
	put_number(&record, "columns", atoi(size));
	put_number(&record, "rows", atoi(strchr(size, 'x') ? strchr(size, 'x') + 1 : ""));
	put_string(&record, "bus", attribute(folder, "bus"));
	put_string(&record, "label", attribute(folder, "label"));
	put_string(&record, "state", attribute(folder, "state"));
	putchar('}');
}

/* The label comes last, since it may have spaces. */
static void list_as_line(const char *folder)
{
	const char *size = attribute(folder, "size"), *label = attribute(folder, "label");

	printf("/dev/%-6s %-5s %-9s %s%s%s\n", file_name(folder), size, attribute(folder, "bus"),
	       attribute(folder, "state"), *label ? "  " : "", quoted(label));
}

/* This asks sysfs, so it needs no permission for the nodes. */
void command_list(struct device *device)
{
	char **folders = find_paths(DISPLAY_CLASS "/lcd*");

	args_end();
	if (!*folders)
		warning("there is no display. Run \"sudo lcdctl setup\", or to try without one, %s",
			"\"sudo lcdctl attach virtual\".");

	if (!option_flag(OPT_JSON)) {
		for (char **folder = folders; *folder; folder++)
			list_as_line(*folder);
		return;
	}

	putchar('[');
	for (char **folder = folders; *folder; folder++) {
		fputs(folder == folders ? "" : ",\n ", stdout);
		list_as_json(*folder);
	}
	puts("]");
}
