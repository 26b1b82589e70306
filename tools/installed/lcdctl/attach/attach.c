// SPDX-License-Identifier: GPL-2.0-only
/* Makes and removes a display's devices. What fails leaves nothing behind. */
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "attach/attach.h"
#include "device/device.h"
#include "screen/screen.h"

#define DRIVER		"/sys/bus/platform/drivers/gpiolcd"
#define ATTACHED_NAME	"gpiolcd-attached"
#define BACKLIGHT_NAME	"gpiolcd-light"
#define MAX_WRITE	4096	/* to a file in sysfs */

/* The I2C bus or the GPIO lines of a display. A virtual display has neither. */
struct location {
	const char *adapter;
	struct gpio_lines lines;
};

/* An I2C device that we make, and the driver that is to take it. */
struct client {
	const char *adapter;
	long address;
	const char *name;
	const char *driver;
	const char *title;	/* for messages */
};

static int write_text(const char *path, const char *text)
{
	return write_file(path, text, strlen(text));
}

/* A request is the name of the device, and then its properties. */
static FILE *begin_request(struct buffer *request, const char *device)
{
	fprintf(buffer_open(request), "%s%c", device, 0);

	return request->file;
}

/* Returns 0 or an errno. */
static int submit_request(struct buffer *request)
{
	buffer_close(request);
	if (request->size >= MAX_WRITE)
		return E2BIG;

	return write_file(DRIVER "/attach", request->bytes, request->size);
}

static bool load_module(const char *name, const char *evidence, struct fault *fault)
{
	const char *reason = module_load(name, evidence);

	if (reason)
		return fault_set(fault, EXIT_DISPLAY, "%s.", reason);

	return true;
}

static bool load_driver(struct fault *fault)
{
	if (!load_module("gpiolcd", DRIVER, fault))
		return false;
	if (!exists(DRIVER "/attach"))
		return fault_set(fault, EXIT_DISPLAY,
				 "the loaded driver is older than this program. Reboot to load the new one.");

	return true;
}

/* Without udev, nobody else would. The display works without them. */
static void load_plate_drivers(void)
{
	static const char *const names[] = { "leds-gpio", "gpiolcd-keys" };

	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		const char *reason = module_load(names[i],
						 format("/sys/bus/platform/drivers/%s", names[i]));

		if (reason)
			warning("%s.", reason);
	}
}

/* Returns NULL if the device in this folder of sysfs has no display. */
static const char *node_of(const char *device)
{
	const char *display = *find_paths(format("%s/gpiolcd/lcd*", device));

	return display ? format("/dev/%s", file_name(display)) : NULL;
}

/* @client is the kernel's name for a chip, such as "1-0027". */
static bool client_has_name(const char *client, const char *name)
{
	return !strcmp(read_line(format(I2C_DEVICES "/%s/name", client)) ?: "", name);
}

static void delete_client(const char *client)
{
	write_text(format(I2C_DEVICES "/i2c-%d/delete_device", atoi(client)),
		   format("0x%s", strchr(client, '-') + 1));
}

/* A device of ours that has no driver is left from an earlier load of the module. */
static bool free_address(const struct client *wanted, struct fault *fault)
{
	const char *client = bus_client(wanted->adapter, wanted->address);
	const char *folder = format(I2C_DEVICES "/%s", client);
	const char *driver = link_name(format("%s/driver", folder));
	const char *holder;

	if (client_has_name(client, BACKLIGHT_NAME) ||
	    (!driver && client_has_name(client, ATTACHED_NAME)))
		delete_client(client);
	if (!exists(folder))
		return true;

	holder = node_of(folder) ?: driver;
	if (!holder)
		holder = read_line(format("%s/name", folder));

	return fault_set(fault, EXIT_DISPLAY, "the address 0x%02lx of %s is taken by %s.",
			 wanted->address, wanted->adapter, holder);
}

static bool report_client_error(const struct client *client, int error, struct fault *fault)
{
	if (error == ENXIO || error == EREMOTEIO)
		return fault_set(fault, EXIT_DISPLAY, "%s does not answer at 0x%02lx on %s. %s",
				 client->title, client->address, client->adapter,
				 "Check the wires; \"sudo lcdctl setup\" can search for the address.");

	return fault_set(fault, EXIT_DISPLAY,
			 "%s at 0x%02lx on %s: %s. \"sudo dmesg | tail\" may say more.", client->title,
			 client->address, client->adapter, strerror(error));
}

static bool add_client(const struct client *client, struct buffer *request, struct fault *fault)
{
	const char *device = bus_client(client->adapter, client->address);
	int error;

	error = write_text(format(I2C_DEVICES "/%s/new_device", client->adapter),
			   format("%s 0x%02lx", client->name, client->address));
	if (error)
		return report_client_error(client, error, fault);

	error = submit_request(request);
	if (!error)
		error = write_text(format("/sys/bus/i2c/drivers/%s/bind", client->driver), device);
	if (exists(format(I2C_DEVICES "/%s/driver", device)))
		return true;

	delete_client(device);

	return report_client_error(client, error ?: ENODEV, fault);
}

static const char *attach_on_i2c(const struct description *display, const char *adapter,
				 struct fault *fault)
{
	const struct backlight_chip *chip = description_backlight_chip(display);
	const struct client panel = {
		adapter, description_address(display), ATTACHED_NAME, "gpiolcd-pcf8574",
		"the display"
	};
	const struct client backlight = {
		adapter, chip ? chip->address : 0, BACKLIGHT_NAME, "gpiolcd-leds",
		"the backlight's chip"
	};
	const char *device = bus_client(adapter, panel.address), *node;
	struct buffer request;

	if (!free_address(&panel, fault))
		return NULL;
	if (chip && !load_module("gpiolcd-leds", "/sys/bus/i2c/drivers/gpiolcd-leds", fault))
		return NULL;
	if (chip && !free_address(&backlight, fault))
		return NULL;

	if (display->kind == KIND_RGB_PLATE)
		load_plate_drivers();
	properties_of_display(begin_request(&request, device), display, NULL);
	if (!add_client(&panel, &request, fault))
		return NULL;

	node = node_of(format(I2C_DEVICES "/%s", device));
	if (!node) {
		report_client_error(&panel, ENODEV, fault);
		goto delete_panel;
	}
	if (!chip)
		return node;

	properties_of_backlight(begin_request(&request, bus_client(adapter, backlight.address)),
				display, node);
	if (add_client(&backlight, &request, fault))
		return node;

delete_panel:
	delete_client(device);

	return NULL;
}

/* A virtual display has no pins or address, so it is identified by its number and its label. */
static const char *virtual_identity(const struct description *display)
{
	const char *word = display->settings[PARAM_LABEL].word ?: "";
	const char *label = strchr(word, '=') ? strchr(word, '=') + 1 : "";

	return format("%ld %s", description_number(display, PARAM_NUMBER, 0), label);
}

/* Returns whether both are virtual displays that differ only in their order. */
bool attach_have_same_identity(const struct description *one, const struct description *other)
{
	return one->kind == KIND_VIRTUAL && other->kind == KIND_VIRTUAL &&
	       !strcmp(virtual_identity(one), virtual_identity(other));
}

/* The id of a platform device is a hash of its E line, so that a later run finds it again. */
static int platform_id(struct attachment attachment, const struct gpio_lines *lines)
{
	const char *identity = virtual_identity(attachment.display);
	u32 hash = 1;

	for (const struct gpio_line *line = lines->line; line < lines->line + lines->count; line++)
		if (line->parameter == PARAM_EN || line->parameter == PARAM_LATCH)
			identity = format("%s:%u", line->chip->label, line->offset);
	for (; *identity; identity++)
		hash = gpiolcd_hash_cells(hash, &(u32) { *identity }, 1);

	return hash % (INT_MAX / 2) + attachment.instance;
}

static const char *platform_node(int id)
{
	return node_of(format("/sys/bus/platform/devices/" ATTACHED_NAME ".%d", id));
}

static const char *attach_on_lines(struct attachment attachment, const struct gpio_lines *lines,
				   struct fault *fault)
{
	struct description display = *attachment.display;
	int id = platform_id(attachment, lines), error;
	long partner = lines_find_partner(lines);
	struct buffer request;

	if (!lines_check_free(lines, fault) ||
	    !lines_check_multiplexing(lines, attachment.saved, fault))
		return NULL;

	if (partner >= 0)
		description_set_number(&display, PARAM_SHARE, partner);
	while (platform_node(id))
		id++;
	properties_of_display(begin_request(&request, format("%d", id)), &display, lines);
	error = submit_request(&request);
	if (!error && platform_node(id))
		return platform_node(id);

	fault_set(fault, EXIT_DISPLAY,
		  "the driver refused the display: %s. \"sudo dmesg | tail\" says why.",
		  strerror(error ?: ENODEV));

	return NULL;
}

static bool locate(const struct description *display, struct location *location,
		   struct fault *fault)
{
	*location = (struct location) {};
	if (!description_on_i2c(display))
		return lines_find(display, &location->lines, fault);

	location->adapter = bus_find(description_text(display, PARAM_BUS), fault);

	return location->adapter;
}

/* Returns the node of the display that is attached at the same pins or address, or NULL. */
const char *attach_find(struct attachment attachment)
{
	struct location location;
	struct fault ignored;
	const char *client;

	if (!locate(attachment.display, &location, &ignored))
		return NULL;
	if (!location.adapter)
		return platform_node(platform_id(attachment, &location.lines));

	client = bus_client(location.adapter, description_address(attachment.display));
	if (!client_has_name(client, ATTACHED_NAME))
		return NULL;

	return node_of(format(I2C_DEVICES "/%s", client));
}

/* Returns a plain file that an early redirection has left where a node should be, or NULL. */
static const char *find_file_in_the_way(const char *node)
{
	for (unsigned int row = 0; row <= GPIOLCD_MAX_ROWS; row++) {
		const char *path = row ? format("%srow%u", node, row) : node;
		const char *class = row ? "gpiolcd-row" : "gpiolcd";
		struct stat file;

		if (!stat(path, &file) && S_ISREG(file.st_mode) &&
		    exists(format("/sys/class/%s/%s", class, file_name(path))))
			return path;
	}

	return NULL;
}

/* Creates the display's devices, and returns its node. Loads the module if it must. */
const char *attach_display(struct attachment attachment, struct fault *fault)
{
	struct location location;
	const char *node, *file;

	if (!locate(attachment.display, &location, fault) || !load_driver(fault))
		return NULL;

	if (location.adapter)
		node = attach_on_i2c(attachment.display, location.adapter, fault);
	else
		node = attach_on_lines(attachment, &location.lines, fault);
	if (!node)
		return NULL;

	file = find_file_in_the_way(node);
	if (!file)
		return node;

	attach_remove(node, fault);
	fault_set(fault, EXIT_DISPLAY, "%s is a plain file, %s. Run \"sudo rm %s\", and try again.",
		  file, "made by a write before the display was there", file);

	return NULL;
}

/* A module with a backlight chip has fixed addresses, so a bus has only one. */
static void remove_backlight(const char *panel)
{
	for (char **path = find_paths(format(I2C_DEVICES "/%d-*", atoi(panel))); *path; path++)
		if (client_has_name(file_name(*path), BACKLIGHT_NAME))
			delete_client(file_name(*path));
}

/* Removes a display. Returns false if there is none at @node, or if it was not attached. */
bool attach_remove(const char *node, struct fault *fault)
{
	const char *folder = format("/sys/class/gpiolcd/%s", file_name(node));
	const char *device = link_name(format("%s/device", folder));

	if (!device)
		return fault_set(fault, EXIT_DISPLAY, "%s: %s", node,
				 device_advice(&(struct device) { .path = node }, ENOENT));

	if (starts_with(device, ATTACHED_NAME ".")) {
		int error = write_text(DRIVER "/detach", strchr(device, '.') + 1);

		if (error)
			return fault_set(fault, EXIT_DISPLAY, DRIVER "/detach: %s",
					 strerror(error));
		return true;
	}
	if (!client_has_name(device, ATTACHED_NAME))
		return fault_set(fault, EXIT_DISPLAY,
				 "%s comes from an overlay or a module, not from attach. If setup saved it, run \"sudo lcdctl setup --remove %s\".",
				 node, file_name(node));

	if (!strcmp(read_line(format("%s/controller", folder)) ?: "", "aip31068"))
		remove_backlight(device);
	delete_client(device);

	return true;
}
