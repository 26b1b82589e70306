// SPDX-License-Identifier: GPL-2.0-only
/* I2C buses. Their numbers change with a reboot or a replug, but the devices behind them do not. */
#include <stdlib.h>
#include <string.h>

#include "system/system.h"

enum usb_naming { BY_SERIAL_NUMBER, BY_PORT };

/* Returns the adapters in @folder, and then NULL. An ACPI chip such as i2c-10EC5682:00 is none. */
static char **find_adapters(const char *folder)
{
	char **paths = find_paths(format("%s/i2c-*", folder));
	size_t count = 0;

	for (char **path = paths; *path; path++)
		if (is_number(file_name(*path) + strlen("i2c-")))
			paths[count++] = *path;
	paths[count] = NULL;

	return paths;
}

/*
 * Returns a name such as "usb:10c4:ea90:0042" for a device in sysfs, or NULL if it is not on USB.
 */
static const char *usb_name(const char *device, enum usb_naming naming)
{
	const char *id, *serial, *port;

	while (!exists(format("%s/idVendor", device))) {
		if (!strcmp(device, "/"))
			return NULL;
		device = parent_folder(device);
	}

	id = format("usb:%s:%s", read_line(format("%s/idVendor", device)) ?: "",
		    read_line(format("%s/idProduct", device)) ?: "");
	serial = read_line(format("%s/serial", device));
	port = strchr(file_name(device), '-');
	if (naming == BY_PORT && port)
		return format("%s@%s", id, port + 1);

	return serial ? format("%s:%s", id, serial) : id;
}

/*
 * Names an adapter after its parent device, with an index if it is one of several or a mux's
 * channel.
 */
static const char *name_of(const char *adapter, enum usb_naming naming)
{
	const char *path = realpath(format(I2C_DEVICES "/%s", adapter), NULL) ?: "/";
	const char *parent = parent_folder(path), *name;
	char **siblings = find_adapters(parent);
	bool is_channel = starts_with(file_name(parent), "i2c-") &&
			  exists(format("%s/new_device", parent));

	if (is_channel)
		name = name_of(file_name(parent), naming);
	else
		name = usb_name(parent, naming) ?: file_name(parent);

	if (is_channel || (siblings[0] && siblings[1]))
		for (size_t i = 0; siblings[i]; i++)
			if (!strcmp(siblings[i], path))
				return format("%s/%zu", name, i);

	return name;
}

static bool is_on_usb(const char *adapter)
{
	return starts_with(name_of(adapter, BY_SERIAL_NUMBER), "usb:");
}

/* Returns how many adapters have the name, and sets *@adapter to one of them. */
static unsigned int count_named(const char *name, const char **adapter)
{
	unsigned int count = 0;

	for (char **path = find_adapters(I2C_DEVICES); *path; path++) {
		if (strcmp(name, name_of(file_name(*path), BY_SERIAL_NUMBER)) &&
		    strcmp(name, name_of(file_name(*path), BY_PORT)))
			continue;
		*adapter = file_name(*path);
		count++;
	}

	return count;
}

/* Returns a name for the adapter that outlasts a reboot. */
const char *bus_lasting_name(const char *adapter)
{
	const char *name = name_of(adapter, BY_SERIAL_NUMBER), *other;

	return count_named(name, &other) > 1 ? name_of(adapter, BY_PORT) : name;
}

/* For "1", "01", "i2c-1", "I2C-1" or "/dev/i2c-1", returns "i2c-1"; and otherwise NULL. */
static const char *adapter_by_number(const char *name)
{
	if (starts_with(name, "/dev/"))
		name += strlen("/dev/");
	if (!strncasecmp(name, "i2c-", strlen("i2c-")))
		name += strlen("i2c-");

	return is_number(name) ? format("i2c-%lu", strtoul(name, NULL, 10)) : NULL;
}

/*
 * Finds a bus by its number, its node or its lasting name. Returns its adapter, or NULL unless
 * there is just one. The fault then lists the buses that there are.
 */
const char *bus_find(const char *name, struct fault *fault)
{
	const char *adapter = adapter_by_number(name);
	unsigned int count;

	if (!*name) {
		fault_set(fault, EXIT_USAGE, "say which I2C bus the display is on, as in bus=1.\n%s",
			  bus_listing());
		return NULL;
	}

	count = adapter ? exists(format(I2C_DEVICES "/%s", adapter)) : count_named(name, &adapter);
	if (count == 1)
		return adapter;

	if (count)
		fault_set(fault, EXIT_DISPLAY, "several I2C buses are named %s.\n%s", name,
			  bus_listing());
	else
		fault_set_absent(fault, "there is no I2C bus %s.\n%s", name, bus_listing());

	return NULL;
}

/* Returns the kernel's name for a chip, such as "1-0027". */
const char *bus_client(const char *adapter, long address)
{
	return format("%s-%04lx", adapter + strlen("i2c-"), address);
}

/*
 * Whether a write of no bytes really has none. The MCP2221's driver sends 0x00, which pulls every
 * pin of a PCF8574 low. So on USB, only the adapters whose drivers we have read are trusted.
 */
bool bus_sends_empty_writes(const char *adapter)
{
	static const char *const trusted[] = { "i2c-tiny-usb ", "i2c-diolan-u2c ", "OSIF " };
	const char *title = read_line(format(I2C_DEVICES "/%s/name", adapter)) ?: "";

	for (size_t i = 0; i < ARRAY_SIZE(trusted); i++)
		if (starts_with(title, trusted[i]))
			return true;

	return !starts_with(title, "MCP2221") && !is_on_usb(adapter);
}

/* A BeagleBone's tree has these on the header's bus, whether there are capes or not. */
static bool is_cape_eeprom(const char *client)
{
	return starts_with(link_name(format("%s/of_node", client)) ?: "", "cape_eeprom");
}

/* Whether the adapter's title says that it serves a monitor or the board's own chips. */
static bool has_inner_title(const char *adapter, const char *title)
{
	static const char *const words[] = { "hdmi", "ddc", "aux", "gmbus", "smbus", "rsb" };

	for (size_t i = 0; i < ARRAY_SIZE(words); i++)
		if (strcasestr(title, words[i]))
			return !is_on_usb(adapter);

	return false;
}

/* Returns whether the bus may be the header's, which has no chips of the board's own. */
static bool describe_bus(FILE *out, const char *folder)
{
	const char *adapter = file_name(folder), *number = adapter + strlen("i2c-");
	const char *title = read_line(format("%s/name", folder)) ?: "";
	char **chips = find_paths(format("%s/%s-*", folder, number));
	bool is_inner = has_inner_title(adapter, title) ||
			*find_paths(format("%s/i2c-*:*", folder));

	fprintf(out, "\n  %2s  %s (%s)", number, bus_lasting_name(adapter), title);
	for (size_t i = 0; chips[i]; i++) {
		const char *name = read_line(format("%s/name", chips[i])) ?: "";

		fprintf(out, "%s %s at 0x%s", i ? "," : ":", name,
			strrchr(chips[i], '-') + strlen("-00"));
		is_inner |= !starts_with(name, "gpiolcd") && !is_cape_eeprom(chips[i]);
	}
	if (is_inner)
		fputs("; probably the board's own", out);

	return !is_inner;
}

/* Returns whether the system has an I2C bus. */
bool bus_any(void)
{
	return *find_adapters(I2C_DEVICES);
}

/* Returns a line for each bus, with the chips that the kernel knows of. Nothing is sent. */
const char *bus_listing(void)
{
	struct buffer listing;
	bool has_header_bus = false;

	fputs(bus_any() ? "These I2C buses are on:" : "No I2C bus is on.", buffer_open(&listing));
	for (char **path = find_adapters(I2C_DEVICES); *path; path++)
		has_header_bus |= describe_bus(listing.file, *path);
	if (!has_header_bus)
		fprintf(listing.file, "\n%s", board_bus_advice());

	return buffer_close(&listing);
}
