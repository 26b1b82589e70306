// SPDX-License-Identifier: GPL-2.0-only
/* From the ways in which people name a pin to a GPIO chip and an offset. */
#include <fcntl.h>
#include <fnmatch.h>
#include <glob.h>
#include <linux/gpio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "attach/attach.h"

#define SUNXI_BANK	32
#define SUNXI_SECOND	'L'	/* this bank and later ones are on a second controller */
#define ROCKCHIP_GROUP	8

static struct chip {
	struct gpiochip_info info;
	const char *label;	/* in full */
	int fd;
} *chips, *chips_end;

/* The device that provides the chip. */
static const char *parent_folder(const struct gpiochip_info *info)
{
	return format("/sys/bus/gpio/devices/%s/..", info->name);
}

/*
 * The character device cuts a label to 31 bytes, but the kernel finds a chip only by all of it.
 * The old sysfs interface has that; and most long labels are the name or path of the device.
 */
static const char *full_label(const struct gpiochip_info *info)
{
	const char *parent = parent_folder(info), *node, *guesses[2];
	glob_t files;

	if (strlen(info->label) < sizeof(info->label) - 1)
		return format("%s", info->label);

	if (!glob(format("%s/gpio/*/label", parent), 0, NULL, &files))
		for (char **file = files.gl_pathv; *file; file++)
			if (starts_with(read_line(*file) ?: "", info->label))
				return read_line(*file);

	node = realpath(format("%s/of_node", parent), NULL) ?: "";
	guesses[0] = link_name(parent) ?: "";
	guesses[1] = starts_with(node, TREE) ? node + strlen(TREE) : "";
	for (size_t i = 0; i < ARRAY_SIZE(guesses); i++)
		if (starts_with(guesses[i], info->label))
			return guesses[i];

	return format("%s", info->label);
}

static struct chip *find_by_node(const char *name)
{
	for (struct chip *chip = chips; chip < chips_end; chip++)
		if (name && !strcmp(name, chip->info.name))
			return chip;

	return NULL;
}

/* A chip counts once, although Raspberry Pi OS has a link gpiochip4 to gpiochip0. */
static void open_chips(void)
{
	glob_t found;

	if (chips || glob("/dev/gpiochip*", 0, NULL, &found))
		return;

	chips = resize(NULL, found.gl_pathc, sizeof(*chips));
	chips_end = chips;
	for (char **path = found.gl_pathv; *path; path++) {
		struct chip chip = { .fd = open(*path, O_RDONLY | O_CLOEXEC) };

		if (ioctl(chip.fd, GPIO_GET_CHIPINFO_IOCTL, &chip.info) ||
		    find_by_node(chip.info.name)) {
			close(chip.fd);
			continue;
		}
		chip.label = full_label(&chip.info);
		*chips_end++ = chip;
	}
}

/*
 * A label may change with the order of probing. An expander's has the number of its bus, as in
 * 1-0020, and a BeagleBone's chips count the lines before them, as in gpio-32-63.
 */
static const char *lasting_name(const struct chip *chip)
{
	const char *label = chip->label, *dash = strchr(label, '-');

	if (!fnmatch("gpio-[0-9]*-[0-9]*", label, 0))
		return link_name(parent_folder(&chip->info)) ?: label;
	if (!dash || access(format(I2C_DEVICES "/%s", label), F_OK) || starts_with(label, "i2c-"))
		return label;

	return format("%s/0x%02lx", bus_lasting_name(format("i2c-%d", atoi(label))),
		      strtol(dash + 1, NULL, 16));
}

/* By its label, its lasting name, its number, its node or a link to that. */
static const struct chip *find_chip(const char *name)
{
	name += starts_with(name, "/dev/") ? strlen("/dev/") : 0;
	for (const struct chip *chip = chips; chip < chips_end; chip++)
		if (!strcmp(name, chip->label) || !strcmp(name, chip->info.label) ||
		    !strcmp(name, lasting_name(chip)))
			return chip;

	return find_by_node(link_name(format("/dev/%s%s", is_number(name) ? "gpiochip" : "",
						   name)));
}

static struct gpio_v2_line_info look_at(const struct chip *chip, unsigned int offset)
{
	struct gpio_v2_line_info line = { .offset = offset };

	ioctl(chip->fd, GPIO_V2_GET_LINEINFO_IOCTL, &line);

	return line;
}

/* A BeagleBone's lines have a remark after their name, as in "P8_13 [ehrpwm2b]". */
static bool is_line_named(const char *full_name, const char *name)
{
	const char *rest = full_name + strlen(name);

	return starts_with(full_name, name) && (!*rest || starts_with(rest, " ["));
}

/* On @only, if that is not NULL. */
static const struct chip *find_by_name(const char *name, const struct chip *only,
				       unsigned int *offset)
{
	const struct chip *found = NULL;

	for (const struct chip *chip = chips; chip < chips_end; chip++) {
		for (unsigned int i = 0; i < chip->info.lines && (!only || chip == only); i++) {
			if (!is_line_named(look_at(chip, i).name, name))
				continue;
			if (found)
				usage_error("several lines are named %s; give CHIP:OFFSET", name);
			found = chip;
			*offset = i;
		}
	}

	return found;
}

static const struct chip *find_sunxi(bool second)
{
	for (const struct chip *chip = chips; chip < chips_end; chip++) {
		const char *kind = read_file(format("/sys/bus/gpio/devices/%s/../of_node/compatible",
						    chip->info.name), NULL) ?: "";

		if (starts_with(kind, "allwinner,") && !strstr(kind, "-r-pinctrl") == !second)
			return chip;
	}

	return NULL;
}

/* PC5 on Allwinner, and GPIO3_A4 on Rockchip. */
static const struct chip *find_by_pin_out(const char *name, unsigned int *offset)
{
	unsigned int bank, number;
	char letter, more;

	if (sscanf(name, "GPIO%u_%c%u%c", &bank, &letter, &number, &more) == 3 &&
	    letter >= 'A' && letter <= 'D' && number < ROCKCHIP_GROUP) {
		*offset = (letter - 'A') * ROCKCHIP_GROUP + number;
		return find_chip(format("gpio%u", bank));
	}
	if (sscanf(name, "P%c%u%c", &letter, &number, &more) != 2 || letter < 'A' || letter > 'Z' ||
	    number >= SUNXI_BANK)
		return NULL;

	*offset = (letter - (letter < SUNXI_SECOND ? 'A' : SUNXI_SECOND)) * SUNXI_BANK + number;

	return find_sunxi(letter >= SUNXI_SECOND);
}

static noreturn void miss(const char *what)
{
	warning("there is no %s. The GPIO chips are:", what);
	for (const struct chip *chip = chips; chip < chips_end; chip++)
		fprintf(stderr, "  %2s  %s, with %u lines\n", chip->info.name + strlen("gpiochip"),
			chip->label, chip->info.lines);
	exit(EXIT_DISPLAY);
}

/* Returns false if it is not there, unless it @must be. */
static bool find_line(const struct plan *plan, struct gpio_line *line, bool must)
{
	const char *pin = plan_text(plan, line->parameter), *colon = strrchr(pin, ':');
	const char *chip_name = plan_text(plan, "chip");
	const struct chip *chip;

	if (colon && is_number(colon + 1)) {
		chip_name = strndupa(pin, colon - pin);
		pin = colon + 1;
	}
	if (is_number(pin) && !chip_name)
		usage_error("%s=%s is an offset, so say on which chip, as in chip=0",
			    line->parameter, pin);

	chip = chip_name ? find_chip(chip_name) : NULL;
	if (chip_name && !chip && must)
		miss(format("GPIO chip %s", chip_name));
	if (is_number(pin))
		line->offset = require_number(pin, line->parameter, 0, __UINT16_MAX__);
	else
		chip = find_by_name(pin, chip, &line->offset) ?:
								find_by_pin_out(pin, &line->offset);

	if (must && (!chip || line->offset >= chip->info.lines))
		miss(format("line %s (%s)", pin, line->parameter));
	line->chip = chip ? chip->info.name : NULL;
	line->label = chip ? chip->label : NULL;

	return chip;
}

/* Returns their number, or 0 if one of them is not there. */
unsigned int lines_find(const struct plan *plan, struct gpio_line lines[MOST_PINS], bool must)
{
	struct pin pins[MOST_PINS];
	unsigned int count = plan_pins(plan, pins);

	open_chips();
	for (unsigned int i = 0; i < count; i++) {
		lines[i].parameter = pins[i].parameter;
		if (!plan_value(plan, lines[i].parameter) || !find_line(plan, &lines[i], must))
			return 0;
	}

	return count;
}

/* A saved display may have worked on a spare peripheral's pin, and goes on doing so. */
static void check_not_multiplexed(const struct gpio_line *line, bool saved)
{
	struct pinmux_state mux;
	const char *fact;

	if (!pinmux_find_line(line->label, line->offset, &mux) || !mux.owner)
		return;

	fact = format("line %u of %s (%s) is the pin %s, which %s uses", line->offset, line->label,
		      line->parameter, mux.pin, mux.owner);
	if (!saved || pinmux_is_vital(&mux))
		fail(EXIT_DISPLAY, "%s. Give another pin, or switch that device off.", fact);
	warning("%s. That device will stop working.", fact);
}

void lines_check_multiplexing(const struct gpio_line *lines, unsigned int count, bool saved)
{
	for (unsigned int i = 0; i < count; i++)
		check_not_multiplexed(&lines[i], saved);
}

void lines_check_free(const struct gpio_line *lines, unsigned int count)
{
	for (const struct gpio_line *line = lines; line < lines + count; line++) {
		struct gpio_v2_line_info state = look_at(find_chip(line->chip), line->offset);

		for (const struct gpio_line *other = lines; other < line; other++)
			if (other->chip == line->chip && other->offset == line->offset)
				usage_error("%s and %s are the same line", other->parameter,
					    line->parameter);
		for (const struct chip *chip = chips; chip < chips_end; chip++)
			if (chip->info.name != line->chip && !strcmp(chip->label, line->label))
				fail(EXIT_DISPLAY, "two GPIO chips are labelled %s. %s",
				     line->label,
				     "Only an overlay can tell the kernel which is meant.");
		if (state.flags & GPIO_V2_LINE_FLAG_USED)
			fail(EXIT_DISPLAY, "line %u of %s (%s) is taken by %s.", line->offset,
			     line->label, line->parameter,
			     *state.consumer ? format("\"%s\"", state.consumer) : "another function");
	}
}

/* Put a name that outlasts a reboot in the place of each chip's number. */
void lines_make_lasting(struct plan *plan)
{
	struct gpio_line lines[MOST_PINS];
	unsigned int count = lines_find(plan, lines, true);
	const struct chip *usual = plan_value(plan, "chip") ? find_chip(plan_text(plan, "chip")) :
							      NULL;

	for (const struct gpio_line *line = lines; line < lines + count; line++)
		if (strchr(plan_value(plan, line->parameter), ':'))
			plan_add(plan, format("%s=%s:%u", line->parameter,
					      lasting_name(find_chip(line->chip)), line->offset));
	if (usual)
		plan_add(plan, format("chip=%s", lasting_name(usual)));
}
