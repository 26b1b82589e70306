// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl backlight and night. Brightness and colour belong to the LEDs that follow the display. */
#include <fcntl.h>
#include <glob.h>
#include <linux/minmax.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/cli.h"
#include "device/device.h"

#define MAX_LEDS	16
#define UDEV_POLLS	100
#define FULL		255
#define NO_COLOUR	(-1)
#define PCA963X		"pca963x:"	/* the prefix of that driver's LED names */

static const char *const primaries[] = { "red", "green", "blue" };

static const struct {
	const char *name;
	long rgb;
} colours[] = {
	{ "red", 0xff0000 }, { "green", 0x00ff00 }, { "blue", 0x0000ff }, { "yellow", 0xffff00 },
	{ "cyan", 0x00ffff }, { "magenta", 0xff00ff }, { "purple", 0xff00ff },
	{ "orange", 0xff6000 }, { "white", 0xffffff },
};

struct led {
	const char *folder;
	long max_brightness;
	long brightness;
	bool following;
	char *channels;		/* the colours of an LED that has several, or NULL */
};

static struct led leds[MAX_LEDS];
static unsigned int led_count;
static char *trigger;
static bool is_night;

static const char *read_text(const char *folder, const char *name)
{
	return read_file(format("%s/%s", folder, name), NULL) ?: "";
}

static long read_number(const char *folder, const char *name)
{
	return strtol(read_text(folder, name), NULL, 10);
}

static void set_attribute(const struct led *led, const char *name, const char *value)
{
	write_setting(format("%s/%s", led->folder, name), value);
}

static bool shares_bus(struct device *device, const char *folder)
{
	char *ours = realpath(device_setting(device, "device/.."), NULL);

	return ours && !strcmp(ours, realpath(format("%s/device/..", folder), NULL) ?: "");
}

/*
 * Returns whether this display's trigger is the LED's default. An LED has no link to its node in
 * the device tree, so the node is found by its label, to which the kernel adds a number if it is
 * taken. A chip that was attached has no node, and is known by its name and bus. The LEDs of
 * Adafruit's plate are below the display's own device.
 */
static bool began_with_trigger(struct device *device, const char *folder)
{
	const char *name = file_name(folder);
	glob_t nodes;

	if (exists(format("%s/device/../gpiolcd/lcd%u", folder, device->number)))
		return true;
	if (glob(format("%s/device/of_node/*/", folder), 0, NULL, &nodes))
		return !strcmp(read_text(folder, "device/name"), "gpiolcd-light\n") &&
		       shares_bus(device, folder);

	if (starts_with(name, PCA963X))
		name += strlen(PCA963X);
	for (char **node = nodes.gl_pathv; *node; node++) {
		const char *label = read_text(*node, "label");

		if (!strcmp(name, label) || starts_with(name, format("%s_", label)))
			return !strcmp(read_text(*node, "linux,default-trigger"), trigger);
	}

	return false;
}

/* Switching an LED off takes its trigger away, so those that began with it count too. */
static void find_leds(struct device *device)
{
	glob_t found;

	trigger = format("lcd%u-backlight", device->number);
	if (glob("/sys/class/leds/*", 0, NULL, &found))
		return;

	for (size_t i = 0; i < found.gl_pathc && led_count < MAX_LEDS; i++) {
		const char *folder = found.gl_pathv[i];
		const char *triggers = read_text(folder, "trigger");
		bool following = strstr(triggers, format("[%s]", trigger));

		if (following || (strstr(triggers, "[none]") && began_with_trigger(device, folder)))
			leds[led_count++] = (struct led) {
				.folder = folder,
				.max_brightness = read_number(folder, "max_brightness"),
				.following = following,
				.channels = read_file(format("%s/multi_index", folder), NULL),
			};
	}
}

/* Returns the brightness for a @share from 0 to 1. A share above 0 never gives darkness. */
static long scale(const struct led *led, double share)
{
	long brightness = share * led->max_brightness + 0.5;

	return share > 0 ? max(brightness, 1L) : brightness;
}

/* The file on_brightness appears with the trigger, and is writable once udev has seen it. */
static void set_brightness_for_later(const struct led *led, double share)
{
	const char *path = format("%s/on_brightness", led->folder);

	if (!led->following)
		set_attribute(led, "trigger", trigger);
	for (int poll = 0; poll < UDEV_POLLS && access(path, W_OK); poll++)
		sleep_for(0.01);
	write_setting(path, format("%ld", scale(led, share)));
}

static void set_brightness(const struct led *led, double share)
{
	if (is_night) {
		set_brightness_for_later(led, share);
		return;
	}

	if (share > 0 && !led->following)
		set_attribute(led, "trigger", trigger);
	set_attribute(led, "brightness", format("%ld", scale(led, share)));
}

/* Returns how much of a colour goes to the LED or channel with this name, or NO_COLOUR. */
static double colour_share(long rgb, const char *name)
{
	/* An overlay names an LED "mono" if any colour is to light it. */
	if (strstr(name, ":mono:"))
		return 1;

	for (size_t i = 0; i < ARRAY_SIZE(primaries); i++)
		if (strstr(name, primaries[i]))
			return (double)(rgb >> (16 - 8 * i) & FULL) / FULL;

	return NO_COLOUR;
}

static void set_channels(const struct led *led, long rgb)
{
	const char *values = "";

	for (char *name = strtok(led->channels, "\n "); name; name = strtok(NULL, "\n ")) {
		double share = colour_share(rgb, name);

		values = format("%s%s%ld", values, *values ? " " : "",
				share > 0 ? scale(led, share) : 0);
	}
	set_attribute(led, "multi_intensity", values);
	if (!led->following)
		set_brightness(led, 1);
}

static bool has_colours(void)
{
	for (const struct led *led = leds; led < leds + led_count; led++)
		if (led->channels || colour_share(0, file_name(led->folder)) != NO_COLOUR)
			return true;

	return false;
}

static void switch_light(struct device *device, bool on)
{
	device_set_modes(device, GPIOLCD_MODE_BACKLIGHT, on ? GPIOLCD_MODE_BACKLIGHT : 0);
}

/* The LEDs get their brightness back with the next frame, which closing the display waits for. */
static void switch_on_and_read_leds(struct device *device)
{
	switch_light(device, true);
	device_close(device);
	for (unsigned int i = 0; i < led_count; i++)
		leds[i].brightness = read_number(leds[i].folder,
						 is_night ? "on_brightness" : "brightness");
}

static void set_colour(struct device *device, long rgb)
{
	if (!has_colours())
		fail(EXIT_DISPLAY, "%s: its backlight has no colours.", device->path);

	switch_on_and_read_leds(device);
	for (struct led *led = leds; led < leds + led_count; led++) {
		double share = colour_share(rgb, file_name(led->folder));

		if (led->channels)
			set_channels(led, rgb);
		else if (share != NO_COLOUR)
			set_brightness(led, share);
	}
}

/* Returns an LED's brightness as a share of the @brightest. If all are dark, they are equal. */
static double relative_brightness(const struct led *led, double brightest)
{
	return brightest ? led->brightness / brightest / led->max_brightness : 1;
}

/* The brightest LED gets the percentage, and the others keep their proportion to it. */
static void set_percent(struct device *device, double percent)
{
	double brightest = 0;

	switch_on_and_read_leds(device);
	for (struct led *led = leds; led < leds + led_count; led++)
		if (led->brightness > brightest * led->max_brightness)
			brightest = (double)led->brightness / led->max_brightness;
	for (struct led *led = leds; led < leds + led_count; led++)
		set_brightness(led, percent / 100 * relative_brightness(led, brightest));
}

static long parse_colour(const char *word)
{
	for (size_t i = 0; i < ARRAY_SIZE(colours); i++)
		if (!strcasecmp(word, colours[i].name))
			return colours[i].rgb;

	if (*word == '#' && strlen(word) == 7 && strspn(word + 1, "0123456789abcdefABCDEF") == 6)
		return strtol(word + 1, NULL, 16);

	return NO_COLOUR;
}

/* The night, the time-out and notices all override the mode that programs have set. */
static bool is_lit(struct device *device)
{
	struct gpiolcd_light_state light = {};

	fsync(device->fd);
	device_call(device, GPIOLCD_GET_LIGHT, &light);

	return light.lit;
}

static void change_backlight(struct device *device, const char *action)
{
	double percent = parse_decimal(action, "%");
	long rgb = parse_colour(action);

	if (!strcmp(action, "flash"))
		device_write(device, "\033[L*", 4);
	else if (!strcmp(action, "toggle"))
		switch_light(device, !is_lit(device));
	else if (!strcmp(action, "on") || !strcmp(action, "off") || percent == 0 || !rgb)
		switch_light(device, !strcmp(action, "on"));
	else if (percent > 0 && percent <= 100)
		set_percent(device, percent);
	else if (rgb != NO_COLOUR)
		set_colour(device, rgb);
	else
		usage_error("the backlight can be on, off, toggle, flash, a percentage, %s",
			    "or a colour such as red or '#ff6000'");
}

void command_backlight(struct device *device)
{
	const char *action = args_next();

	args_end();
	device_open(device, action ? O_WRONLY : O_RDONLY);
	find_leds(device);
	if (!(device->info.caps & GPIOLCD_CAP_BACKLIGHT) && !led_count)
		fail(EXIT_DISPLAY, "%s: has no backlight line (pin_bl), and no LED follows it.",
		     device->path);

	is_night = device_is_night(device);
	if (action)
		change_backlight(device, action);
	else
		puts(is_lit(device) ? "on" : "off");
}

void command_night(struct device *device)
{
	struct gpiolcd_light_state light = {};
	const char *action = args_next();

	args_end();
	if (action && strcmp(action, "on") && strcmp(action, "off"))
		usage_error("night is on or off, not \"%s\"", action);
	device_open(device, action ? O_WRONLY : O_RDONLY);

	if (!action) {
		puts(device_is_night(device) ? "on" : "off");
		return;
	}

	light.flags = strcmp(action, "on") ? 0 : GPIOLCD_LIGHT_NIGHT;
	device_call(device, GPIOLCD_SET_LIGHT, &light);
}
