// SPDX-License-Identifier: GPL-2.0-only
/* GPIO chips, and the names by which people know their lines. */
#include <fcntl.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "system/system.h"

#define SUNXI_BANK_SIZE		32
#define SUNXI_SECOND_CHIP	'L'	/* this bank and later ones are on a second controller */
#define ROCKCHIP_GROUP_SIZE	8

static struct gpio_chip *chips, *chips_end;

#define for_each_chip(chip) \
	for (const struct gpio_chip *chip = open_chips(); chip < chips_end; chip++)

/* Returns the folder of the device that provides the chip. */
static const char *provider_folder(const struct gpiochip_info *info)
{
	return format("/sys/bus/gpio/devices/%s/..", info->name);
}

/*
 * The character device cuts a label to 31 bytes, but the kernel finds a chip only by all of it.
 * The old sysfs interface has that; and most long labels are the name or path of the device.
 */
static const char *full_label(const struct gpiochip_info *info)
{
	const char *provider = provider_folder(info), *name, *node;

	if (strlen(info->label) < sizeof(info->label) - 1)
		return format("%s", info->label);

	for (char **file = find_paths(format("%s/gpio/*/label", provider)); *file; file++)
		if (starts_with(read_line(*file) ?: "", info->label))
			return read_line(*file);

	name = link_name(provider);
	if (name && starts_with(name, info->label))
		return name;

	node = realpath(format("%s/of_node", provider), NULL);
	if (node && starts_with(node, format(DEVICE_TREE "%s", info->label)))
		return node + strlen(DEVICE_TREE);

	return format("%s", info->label);
}

static const struct gpio_chip *find_open_chip(const char *node_name)
{
	for (const struct gpio_chip *chip = chips; chip < chips_end; chip++)
		if (!strcmp(node_name, chip->info.name))
			return chip;

	return NULL;
}

/*
 * Returns the first of the chips. Each is listed once, though Pi OS links gpiochip4 to gpiochip0.
 */
static const struct gpio_chip *open_chips(void)
{
	size_t count = 0;
	char **paths;

	if (chips)
		return chips;

	paths = find_paths("/dev/gpiochip*");
	while (paths[count])
		count++;
	chips = resize(NULL, count, sizeof(*chips));
	chips_end = chips;

	for (char **path = paths; *path; path++) {
		struct gpio_chip chip = { .fd = open(*path, O_RDONLY | O_CLOEXEC) };

		if (chip.fd < 0)
			continue;
		if (ioctl(chip.fd, GPIO_GET_CHIPINFO_IOCTL, &chip.info) ||
		    find_open_chip(chip.info.name)) {
			close(chip.fd);
			continue;
		}
		chip.label = full_label(&chip.info);
		*chips_end++ = chip;
	}

	return chips;
}

/*
 * Returns a name for the chip that outlasts a reboot. A label may change with the order of
 * probing. An expander's has the number of its bus, as in 1-0020, and a BeagleBone's chips count
 * the lines before them, as in gpio-32-63.
 */
const char *gpio_lasting_name(const struct gpio_chip *chip)
{
	const char *label = chip->label, *dash = strchr(label, '-');

	if (!fnmatch("gpio-[0-9]*-[0-9]*", label, 0))
		return link_name(provider_folder(&chip->info)) ?: label;
	if (!dash || !exists(format(I2C_DEVICES "/%s", label)) || starts_with(label, "i2c-"))
		return label;

	return format("%s/0x%02lx", bus_lasting_name(format("i2c-%d", atoi(label))),
		      strtol(dash + 1, NULL, 16));
}

/* Finds a chip by its label, lasting name, number, node or a link to that. Returns it, or NULL. */
const struct gpio_chip *gpio_find_chip(const char *name)
{
	const char *node_name;

	if (starts_with(name, "/dev/"))
		name += strlen("/dev/");

	for_each_chip(chip)
		if (!strcmp(name, chip->label) || !strcmp(name, chip->info.label) ||
		    !strcmp(name, gpio_lasting_name(chip)))
			return chip;

	node_name = link_name(format(is_number(name) ? "/dev/gpiochip%s" : "/dev/%s", name));

	return node_name ? find_open_chip(node_name) : NULL;
}

/* Returns whether another chip has the same label. */
bool gpio_label_is_shared(const struct gpio_chip *chip)
{
	for_each_chip(other)
		if (other != chip && !strcmp(other->label, chip->label))
			return true;

	return false;
}

/* Returns a line's name, consumer and flags. They are empty if @chip is NULL or cannot be asked. */
struct gpio_v2_line_info gpio_line_info(const struct gpio_chip *chip, unsigned int offset)
{
	struct gpio_v2_line_info line = { .offset = offset };

	if (chip)
		ioctl(chip->fd, GPIO_V2_GET_LINEINFO_IOCTL, &line);

	return line;
}

/* A BeagleBone's lines have a remark after their name, as in "P8_13 [ehrpwm2b]". */
static bool line_has_name(const struct gpio_chip *chip, unsigned int offset, const char *name)
{
	struct gpio_v2_line_info line = gpio_line_info(chip, offset);
	const char *rest;

	if (!starts_with(line.name, name))
		return false;

	rest = line.name + strlen(name);

	return !*rest || starts_with(rest, " [");
}

static const struct gpio_chip *find_sunxi_chip(bool second)
{
	for_each_chip(chip) {
		const char *path = format("%s/of_node/compatible", provider_folder(&chip->info));
		const char *compatible = read_file(path, NULL) ?: "";
		bool is_second = strstr(compatible, "-r-pinctrl");

		if (starts_with(compatible, "allwinner,") && is_second == second)
			return chip;
	}

	return NULL;
}

/* Finds the chip and offset for an Allwinner name such as PC5. */
static const struct gpio_chip *find_sunxi_pin(const char *name, unsigned int *offset)
{
	unsigned int number;
	char bank, more;
	bool second;

	if (sscanf(name, "P%c%u%c", &bank, &number, &more) != 2 || bank < 'A' || bank > 'Z' ||
	    number >= SUNXI_BANK_SIZE)
		return NULL;

	second = bank >= SUNXI_SECOND_CHIP;
	*offset = (bank - (second ? SUNXI_SECOND_CHIP : 'A')) * SUNXI_BANK_SIZE + number;

	return find_sunxi_chip(second);
}

/* Finds the chip and offset for a Rockchip name such as GPIO3_A4. */
static const struct gpio_chip *find_rockchip_pin(const char *name, unsigned int *offset)
{
	unsigned int bank, number;
	char group, more;

	if (sscanf(name, "GPIO%u_%c%u%c", &bank, &group, &number, &more) != 3 || group < 'A' ||
	    group > 'D' || number >= ROCKCHIP_GROUP_SIZE)
		return NULL;

	*offset = (group - 'A') * ROCKCHIP_GROUP_SIZE + number;

	return gpio_find_chip(format("gpio%u", bank));
}

/*
 * Finds a line by the name that the kernel or the board's pin-out has for it. If *@chip is not
 * NULL, only that chip's names count. Returns how many lines have the name, and sets *@chip and
 * *@offset to one of them.
 */
unsigned int gpio_find_line(const char *name, const struct gpio_chip **chip, unsigned int *offset)
{
	const struct gpio_chip *only = *chip;
	unsigned int count = 0;

	for_each_chip(each) {
		if (only && each != only)
			continue;
		for (unsigned int i = 0; i < each->info.lines; i++) {
			if (!line_has_name(each, i, name))
				continue;
			*chip = each;
			*offset = i;
			count++;
		}
	}
	if (count)
		return count;

	*chip = find_rockchip_pin(name, offset);
	if (!*chip)
		*chip = find_sunxi_pin(name, offset);

	return *chip ? 1 : 0;
}

/* Returns a heading, and a line for each chip. */
const char *gpio_listing(void)
{
	struct buffer listing;

	fputs("The GPIO chips are:", buffer_open(&listing));
	for_each_chip(chip)
		fprintf(listing.file, "\n  %2s  %s, with %u lines",
			chip->info.name + strlen("gpiochip"), chip->label, chip->info.lines);

	return buffer_close(&listing);
}
