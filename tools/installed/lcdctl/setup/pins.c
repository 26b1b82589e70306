// SPDX-License-Identifier: GPL-2.0-only
/* The Pi's own GPIOs: which have PWM, and who is using them. */
#include <fcntl.h>
#include <glob.h>
#include <linux/gpio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "setup.h"

#define NO_CHANNEL	(-1)
#define LAST_ON_HEADER	27

/* The function is the value of brcm,function. Pins from 40 on are a Compute Module's. */
static const struct {
	int pin;
	int function;
	int channel;
	int channel_on_pi_5;
} pwm_pins[] = {
	{ 12, 4, 0, 0 }, { 13, 4, 1, 1 }, { 18, 2, 0, 2 }, { 19, 2, 1, 3 },
	{ 40, 4, 0, NO_CHANNEL }, { 41, 4, 1, NO_CHANNEL }, { 45, 4, 1, NO_CHANNEL },
	{ 52, 5, 0, NO_CHANNEL }, { 53, 5, 1, NO_CHANNEL },
};

static void insist(struct plan *plan, const char *name, long value, long pin)
{
	if (plan_number(plan, name, value) != value)
		usage_error("PWM on GPIO %ld needs %s=%ld; leave that out, and it is worked out",
			    pin, name, value);
	if (plan_value(plan, "bl_pwm_pin"))
		plan_add(plan, format("%s=%ld", name, value));
}

void pins_choose_pwm(struct plan *plan)
{
	long pin = plan_number(plan, "bl_pwm_pin", pwm_pins->pin);
	int function = 0, channel = NO_CHANNEL;

	for (size_t i = 0; i < ARRAY_SIZE(pwm_pins); i++) {
		if (pwm_pins[i].pin != pin)
			continue;
		function = pwm_pins[i].function;
		channel = board_is_pi_5() ? pwm_pins[i].channel_on_pi_5 : pwm_pins[i].channel;
	}
	if (channel == NO_CHANNEL)
		usage_error("GPIO %ld has no PWM; bl_pwm_pin can be 12, 13, 18 or 19", pin);
	insist(plan, "bl_pwm_func", function, pin);
	insist(plan, "bl_pwm_channel", channel, pin);

	if (!plan_value(plan, "bl_pwm"))
		warning("bl_pwm_pin does nothing without bl_pwm.");
	else if (!board_is_pi_5() && boot_config_says("audio"))
		warning("dtparam=audio=on gives the same PWM to the headphone socket. %s",
		      "Make that audio=off, or the two will disturb each other.");
}

/* Returns the device that has the pin for a function of its own, or NULL. */
static const char *find_peripheral(long gpio)
{
	struct pinmux_state state;

	return pinmux_find_pi_gpio(gpio, &state) ? state.owner : NULL;
}

static const char *describe_process(int pid)
{
	size_t size = 0;
	char *words = read_file(format("/proc/%d/cmdline", pid), &size);

	for (size_t i = 0; i + 1 < size; i++)
		if (is_control((u8)words[i]))
			words[i] = ' ';

	return format("process %d (%.80s)", pid, words ?: "");
}

/* One that has @chip open for this line; or with no chip, that has the GPIO registers open. */
static const char *find_process(const char *chip, long gpio)
{
	glob_t found;
	int pid, fd;

	if (glob("/proc/[0-9]*/fd/*", 0, NULL, &found))
		return NULL;

	for (char **link = found.gl_pathv; *link; link++) {
		char target[32] = "";
		const char *lines;

		if (readlink(*link, target, sizeof(target) - 1) < 0 ||
		    sscanf(*link, "/proc/%d/fd/%d", &pid, &fd) != 2 ||
		    !strstr(target, chip ? "gpio-line" : "/dev/gpiomem"))
			continue;
		lines = read_file(format("/proc/%d/fdinfo/%d", pid, fd), NULL) ?: "";
		if (!chip || (strstr(lines, format("gpio-chip:\t%s\n", chip)) &&
			      strstr(lines, format("gpio-line:\t%ld\n", gpio))))
			return describe_process(pid);
	}

	return NULL;
}

static struct gpio_v2_line_info look_at(const char *chip, long gpio)
{
	struct gpio_v2_line_info line = { .offset = gpio };
	int fd = chip ? open(format("/dev/%s", chip), O_RDONLY | O_CLOEXEC) : -1;

	if (fd >= 0) {
		ioctl(fd, GPIO_V2_GET_LINEINFO_IOCTL, &line);
		close(fd);
	}

	return line;
}

/* Whether a display that this one replaces has the pin. */
static bool is_given_up(long gpio, const char *consumer)
{
	const struct plan *old;
	struct pin pins[MOST_PINS];

	for (unsigned int index = 0; (old = existing_replaced(index)); index++)
		for (unsigned int i = 0, count = plan_pins(old, pins); i < count; i++)
			if (pins[i].number == gpio)
				return true;

	return trial_node() && !existing_bound() && !strcmp(consumer, "gpiolcd");
}

/* Only a Compute Module brings the others out. Elsewhere they run the Wi-Fi and the SD card. */
static void check_on_header(const struct pin *pin)
{
	static const u8 gpio_at[] = {
		[28] = 1, [29] = 5, [31] = 6, [32] = 12, [33] = 13, [35] = 19, [36] = 16, [37] = 26,
		[38] = 20, [40] = 21,
	};
	long number = pin->number;

	if (number <= LAST_ON_HEADER || board_is("compute-module"))
		return;

	usage_error("%s=%ld: pins go by their GPIO numbers, 0 to %d%s", pin->parameter, number,
		    LAST_ON_HEADER, number < (long)ARRAY_SIZE(gpio_at) && gpio_at[number] ?
		    format("; header pin %ld is GPIO %u", number, gpio_at[number]) : "");
}

/* A pin can be taken from a peripheral, or from under a script, but not from whoever holds it. */
void pins_check(const struct plan *plan, bool dry_run)
{
	const char *chip = board_find_device("/sys/bus/gpio/devices/*", board_label_path("gpio"));
	bool held = false, taken = false, by_default = false;
	struct pin pins[MOST_PINS];

	for (unsigned int i = 0, count = plan_pins(plan, pins); i < count; i++) {
		const char *pin = format("GPIO %ld (%s)", pins[i].number, pins[i].parameter);
		struct gpio_v2_line_info line = look_at(chip, pins[i].number);
		const char *user = find_peripheral(pins[i].number);

		check_on_header(&pins[i]);
		if (is_given_up(pins[i].number, line.consumer) ||
		    (user && (strstr(user, "pwm") || strstr(user, "lcd-backlight"))))
			continue;

		if (line.flags & GPIO_V2_LINE_FLAG_USED && *line.consumer) {
			user = find_process(chip, pins[i].number) ?: user;
			warning("%s is held by \"%s\"%s.", pin, line.consumer,
			      user ? format(", for %s", user) : "");
			held = true;
		} else if (user) {
			warning("%s is in use by %s, which will stop working.", pin, user);
			taken = true;
			by_default |= !plan_value(plan, pins[i].parameter);
		} else if (line.flags & GPIO_V2_LINE_FLAG_OUTPUT && find_process(NULL, 0)) {
			warning("%s is an output, and %s may be driving it.", pin,
				find_process(NULL, 0));
			taken = true;
			by_default |= !plan_value(plan, pins[i].parameter);
		}
	}

	if (held && !dry_run)
		fail(EXIT_DISPLAY, "nothing was changed. %s",
		     "Stop that program or remove that overlay, or give other pins.");
	if (by_default && unattended && !dry_run)
		fail(EXIT_DISPLAY, "nothing was changed. %s",
		     "Give other pins, or to take those all the same, give them by name.");
	if (taken && !confirm("Take it all the same?"))
		fail(EXIT_DISPLAY, "nothing was changed.");
}
