// SPDX-License-Identifier: GPL-2.0-only
/* I2C buses. Their numbers change with a reboot or a replug, but the devices behind them do not. */
#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "attach/attach.h"

static int by_number(const void *a, const void *b)
{
	return strverscmp(*(char *const *)a, *(char *const *)b);
}

static glob_t find_sorted(const char *pattern)
{
	glob_t found = {};

	if (!glob(pattern, 0, NULL, &found))
		qsort(found.gl_pathv, found.gl_pathc, sizeof(*found.gl_pathv), by_number);

	return found;
}

/* On a PC, a chip that ACPI describes has a name such as i2c-10EC5682:00. */
static glob_t find_adapters(const char *folder)
{
	glob_t found = find_sorted(format("%s/i2c-*", folder));
	size_t count = 0;

	for (size_t i = 0; i < found.gl_pathc; i++)
		if (is_number(basename(found.gl_pathv[i]) + strlen("i2c-")))
			found.gl_pathv[count++] = found.gl_pathv[i];
	found.gl_pathc = count;

	return found;
}

static char *folder_above(const char *path)
{
	return format("%.*s", (int)(strrchr(path, '/') - path), path);
}

/* The id and the serial number, or else with @port the socket; NULL if it is not on USB. */
static const char *usb_name(const char *device, bool port)
{
	for (; *device; device = folder_above(device)) {
		const char *vendor = read_line(format("%s/idVendor", device));
		const char *serial = read_line(format("%s/serial", device));

		if (vendor)
			return format("usb:%s:%s%s%s", vendor,
				      read_line(format("%s/idProduct", device)),
				      port ? "@" : serial ? ":" : "",
				      port ? strchr(basename(device), '-') + 1 : serial ?: "");
	}

	return NULL;
}

/* A multiplexer's channel, or one of a device's several buses, is counted among those. */
static const char *name_of(const char *adapter, bool port)
{
	const char *path = realpath(format(I2C_DEVICES "/%s", adapter), NULL) ?: "/";
	const char *parent = folder_above(path), *name;
	glob_t siblings = find_adapters(parent);
	bool channel = starts_with(basename(parent), "i2c-") &&
		       !access(format("%s/new_device", parent), F_OK);

	name = channel ? name_of(basename(parent), port) :
			 usb_name(parent, port) ?: basename(parent);
	for (size_t i = 0; i < siblings.gl_pathc && (channel || siblings.gl_pathc > 1); i++)
		if (!strcmp(siblings.gl_pathv[i], path))
			return format("%s/%zu", name, i);

	return name;
}

/* Returns how many have the name, and sets *@adapter to one of them. */
static unsigned int count_named(const char *name, const char **adapter)
{
	glob_t found = find_adapters(I2C_DEVICES);
	unsigned int count = 0;

	for (size_t i = 0; i < found.gl_pathc; i++) {
		const char *each = basename(found.gl_pathv[i]);

		if (strcmp(name, name_of(each, false)) && strcmp(name, name_of(each, true)))
			continue;
		*adapter = each;
		count++;
	}

	return count;
}

const char *bus_lasting_name(const char *adapter)
{
	const char *other;

	return name_of(adapter, count_named(name_of(adapter, false), &other) > 1);
}

/* By its number, its node or its lasting name. Returns NULL unless there is just one. */
const char *bus_find(const char *name)
{
	const char *number = name, *adapter = NULL;

	number += starts_with(number, "/dev/") ? strlen("/dev/") : 0;
	number += starts_with(number, "i2c-") ? strlen("i2c-") : 0;
	if (!is_number(number))
		return count_named(name, &adapter) == 1 ? adapter : NULL;

	adapter = format("i2c-%s", number);

	return access(format(I2C_DEVICES "/%s", adapter), F_OK) ? NULL : adapter;
}

const char *bus_require(const char *name)
{
	const char *adapter = name ? bus_find(name) : NULL;

	if (adapter)
		return adapter;

	if (!name)
		warning("say which I2C bus the display is on, as in bus=1.");
	else
		warning(count_named(name, &adapter) ? "several I2C buses are named %s." :
						    "there is no I2C bus %s.", name);
	bus_list(stderr, &(unsigned int) { 0 });
	exit(name ? EXIT_DISPLAY : EXIT_USAGE);
}

/* The kernel's name for a chip, such as "1-0027". */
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

	return !starts_with(title, "MCP2221") && !starts_with(name_of(adapter, false), "usb:");
}

/* A BeagleBone's tree has these on the header's bus, whether there are capes or not. */
static bool is_cape_eeprom(const char *client)
{
	return starts_with(link_name(format("%s/of_node", client)) ?: "", "cape_eeprom");
}

/* Returns whether it may be the header's: it has no chips of the board's own, and is no screen's. */
static bool describe(FILE *out, const char *folder)
{
	static const char *const inner[] = { "hdmi", "ddc", "aux", "gmbus", "smbus", "rsb" };
	const char *adapter = basename(folder), *number = adapter + strlen("i2c-");
	const char *title = read_line(format("%s/name", folder)) ?: "";
	glob_t chips = find_sorted(format("%s/%s-*", folder, number));
	bool likely = !find_sorted(format("%s/i2c-*:*", folder)).gl_pathc;

	for (size_t i = 0; i < ARRAY_SIZE(inner); i++)
		likely &= !strcasestr(title, inner[i]) || starts_with(name_of(adapter, 0), "usb:");

	fprintf(out, "  %2s  %s (%s)", number, bus_lasting_name(adapter), title);
	for (size_t i = 0; i < chips.gl_pathc; i++) {
		const char *name = read_line(format("%s/name", chips.gl_pathv[i])) ?: "";

		fprintf(out, "%s %s at 0x%s", i ? "," : ":", name,
			strrchr(chips.gl_pathv[i], '-') + strlen("-00"));
		likely &= starts_with(name, "gpiolcd") || is_cape_eeprom(chips.gl_pathv[i]);
	}
	fputs(likely ? "\n" : "; probably the board's own\n", out);

	return likely;
}

/* With the chips that the kernel knows of. Nothing is sent. Returns how many buses there are. */
unsigned int bus_list(FILE *out, unsigned int *likely)
{
	glob_t found = find_adapters(I2C_DEVICES);

	fputs(found.gl_pathc ? "These I2C buses are on:\n" : "No I2C bus is on.\n", out);
	for (size_t i = 0; i < found.gl_pathc; i++)
		*likely += describe(out, found.gl_pathv[i]);
	if (!*likely)
		fprintf(out, "%s\n", board_bus_advice());

	return found.gl_pathc;
}
