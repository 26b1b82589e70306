// SPDX-License-Identifier: GPL-2.0-only
/* The Pi's own GPIOs: which have PWM, and who is using them. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "setup/setup.h"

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

enum pin_use {
	PIN_FREE,
	PIN_USED,	/* by a peripheral or a script, from which the driver can take it */
	PIN_HELD,	/* through gpiolib, so that the driver cannot get it */
};

static void set_pwm_parameter(struct description *display, enum parameter parameter, long value,
			      long pin)
{
	if (description_number(display, parameter, value) != value)
		usage_error("PWM on GPIO %ld needs %s=%ld; leave that out, and it is worked out",
			    pin, parameter_specs[parameter].name, value);
	if (description_has(display, PARAM_BL_PWM_PIN))
		description_set_number(display, parameter, value);
}

/* Works out the function and the channel of the backlight's PWM pin. */
void pins_choose_pwm(struct setup *setup)
{
	struct description *display = &setup->display;
	long pin = description_number(display, PARAM_BL_PWM_PIN, DEFAULT_PWM_PIN);
	int function = 0, channel = NO_CHANNEL;

	for (size_t i = 0; i < ARRAY_SIZE(pwm_pins); i++) {
		if (pwm_pins[i].pin != pin)
			continue;
		function = pwm_pins[i].function;
		channel = board_is_pi_5() ? pwm_pins[i].channel_on_pi_5 : pwm_pins[i].channel;
	}
	if (channel == NO_CHANNEL)
		usage_error("GPIO %ld has no PWM; bl_pwm_pin can be 12, 13, 18 or 19", pin);
	set_pwm_parameter(display, PARAM_BL_PWM_FUNC, function, pin);
	set_pwm_parameter(display, PARAM_BL_PWM_CHANNEL, channel, pin);

	if (!description_has(display, PARAM_BL_PWM))
		warning("bl_pwm_pin does nothing without bl_pwm.");
	else if (!board_is_pi_5() && boot_config_says(&setup->config, "audio"))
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
		if ((u8)words[i] < ' ')
			words[i] = ' ';

	return format("process %d (%.80s)", pid, words ?: "");
}

/* Finds a process with an open file whose link has @target, and whose fdinfo has both details. */
static const char *find_process(const char *target, const char *detail, const char *other_detail)
{
	for (char **link = find_paths("/proc/[0-9]*/fd/*"); *link; link++) {
		char file[32] = "";
		const char *info;
		int pid, fd;

		if (readlink(*link, file, sizeof(file) - 1) < 0 || !strstr(file, target) ||
		    sscanf(*link, "/proc/%d/fd/%d", &pid, &fd) != 2)
			continue;

		info = read_file(format("/proc/%d/fdinfo/%d", pid, fd), NULL) ?: "";
		if (strstr(info, detail) && strstr(info, other_detail))
			return describe_process(pid);
	}

	return NULL;
}

static const char *find_line_holder(const struct gpio_chip *chip, long gpio)
{
	return find_process("gpio-line", format("gpio-chip:\t%s\n", chip->info.name),
			    format("gpio-line:\t%ld\n", gpio));
}

/* RPi.GPIO and its kin write to the registers, behind the kernel's back. */
static const char *find_register_user(void)
{
	return find_process("/dev/gpiomem", "", "");
}

/* Whether a display that this one replaces has the pin. */
static bool is_freed_by_replacement(const struct setup *setup, long gpio, const char *consumer)
{
	const struct description *old;

	for (unsigned int index = 0; (old = existing_replaced(setup, index)); index++) {
		struct pin pins[MAX_PINS];
		unsigned int count = description_board_pins(old, pins);

		for (unsigned int i = 0; i < count; i++)
			if (pins[i].number == gpio)
				return true;
	}

	return dtoverlay_unsaved_node() && !setup->bound_displays && !strcmp(consumer, "gpiolcd");
}

/* Only a Compute Module brings the others out. Elsewhere they run the Wi-Fi and the SD card. */
static void check_on_header(const struct pin *pin)
{
	static const u8 gpio_at_header_pin[] = {
		[28] = 1, [29] = 5, [31] = 6, [32] = 12, [33] = 13, [35] = 19, [36] = 16, [37] = 26,
		[38] = 20, [40] = 21,
	};
	size_t number = pin->number;
	const char *hint = "";

	if (number <= LAST_ON_HEADER || board_is("compute-module"))
		return;

	if (number < ARRAY_SIZE(gpio_at_header_pin) && gpio_at_header_pin[number])
		hint = format("; header pin %zu is GPIO %u", number, gpio_at_header_pin[number]);
	usage_error("%s=%zu: pins go by their GPIO numbers, 0 to %d%s",
		    parameter_specs[pin->parameter].name, number, LAST_ON_HEADER, hint);
}

/* Tells the owner who has the pin, if anybody does. */
static enum pin_use report_pin(const struct setup *setup, const struct gpio_chip *chip,
			       const struct pin *pin)
{
	const char *title = format("GPIO %ld (%s)", pin->number,
				   parameter_specs[pin->parameter].name);
	struct gpio_v2_line_info line = gpio_line_info(chip, pin->number);
	const struct boot_line *planned = boot_config_pin_user(&setup->config, pin->number);
	const char *user = find_peripheral(pin->number);

	if (parameter_is_common_line(pin->parameter) &&
	    existing_partner(setup, &setup->display) >= 0)
		return PIN_FREE;
	if (is_freed_by_replacement(setup, pin->number, line.consumer) ||
	    (user && (strstr(user, "pwm") || strstr(user, "lcd-backlight"))))
		return PIN_FREE;

	if (line.flags & GPIO_V2_LINE_FLAG_USED && *line.consumer) {
		user = find_line_holder(chip, pin->number) ?: user;
		warning("%s is held by \"%s\"%s.", title, line.consumer,
			user ? format(", for %s", user) : "");
		return PIN_HELD;
	}
	if (user) {
		warning("%s is in use by %s, which will stop working.", title, user);
		return PIN_USED;
	}
	if (planned) {
		warning("%s is needed by %s.", title, boot_line_describe(planned));
		return PIN_USED;
	}
	if (line.flags & GPIO_V2_LINE_FLAG_OUTPUT && find_register_user()) {
		warning("%s is an output, and %s may be driving it.", title, find_register_user());
		return PIN_USED;
	}

	return PIN_FREE;
}

/* Warns of pins that others use. Stops setup unless the display may have them all. */
void pins_check(struct setup *setup)
{
	const char *name = board_find_device("/sys/bus/gpio/devices/*", board_label_path("gpio"));
	const struct gpio_chip *chip = name ? gpio_find_chip(name) : NULL;
	bool held = false, used = false, default_is_used = false;
	struct pin pins[MAX_PINS];
	unsigned int count = description_board_pins(&setup->display, pins);

	for (unsigned int i = 0; i < count; i++) {
		enum pin_use use;

		check_on_header(&pins[i]);
		use = report_pin(setup, chip, &pins[i]);
		held |= use == PIN_HELD;
		used |= use == PIN_USED;
		if (use == PIN_USED && !description_has(&setup->display, pins[i].parameter))
			default_is_used = true;
	}
	if (setup->dry_run)
		return;

	if (held)
		setup_stop(setup, EXIT_DISPLAY, "nothing was changed. %s",
			   "Stop that program or remove that overlay, or give other pins.");
	if (default_is_used && setup->unattended)
		setup_stop(setup, EXIT_DISPLAY, "nothing was changed. %s",
			   "Give other pins. To use these pins anyway, give them explicitly.");
	if (used && !ask_yes_or_no(setup, "Use it anyway?"))
		setup_stop(setup, EXIT_DISPLAY, "nothing was changed.");
}
