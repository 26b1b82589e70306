// SPDX-License-Identifier: GPL-2.0-only
/* The steps of lcdctl setup, and its questions. */
#include <err.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "setup.h"

static const char *const other_pin_map[] = {
	"pin_d4=0", "pin_d5=1", "pin_d6=2", "pin_d7=3", "pin_en=4", "pin_rw=5", "pin_rs=6",
	"pin_bl=7", "bl_active_low",
};

static bool unattended;

/* Returns @usual for an empty answer. */
static const char *ask(const char *question, const char *usual)
{
	char *line = NULL;
	size_t size;

	printf("%s ", question);
	fflush(stdout);
	if (getline(&line, &size, stdin) < 0)
		errx(EXIT_USAGE, "no answer; to go on without questions, give --yes.");

	return strtok(line, " \t\r\n") ?: usual;
}

static bool confirm(const char *question)
{
	const char *answer;

	do
		answer = ask(format("%s [y/n]", question), "?");
	while (!strchr("yYnN", *answer));

	return strchr("yY", *answer);
}

static void read_plan(struct plan *plan, const char *kind)
{
	if (!kind && unattended)
		usage_error("say what the display is, as in \"lcdctl setup i2c-20x4\"");

	plan_set_kind(plan, kind ?: ask("How is the display connected?\n"
					"  i2c        the usual backpack, with four wires\n"
					"  gpio       straight to GPIO pins\n"
					"  3wire      through a shift register\n"
					"  mcp23008   Adafruit's backpack\n"
					"  rgb-plate  Adafruit's plate\n[i2c]", "i2c"));
	for (const char *parameter; (parameter = args_next());)
		plan_add(plan, parameter);
	if (!plan->sized && !unattended)
		plan_set_size(plan, ask("How many columns and rows? [16x2]", "16x2"));
	plan_check(plan);
}

/* What follows from the board, or from the other parameters. */
static void complete_plan(struct plan *plan)
{
	const char *header_bus = board_label_path("i2c1");
	long number = plan_number(plan, "number", 0);

	/* In the kernel's own trees, which lack this label, the firmware would take i2c0. */
	if (plan->on_i2c && !plan_value(plan, "i2c-path") && !board_label_path("i2c_arm") &&
	    header_bus)
		plan_add(plan, format("i2c-path=%s", header_bus));
	if (number && !plan_value(plan, "bl_trigger") &&
	    (plan->kind == KIND_RGB_PLATE || plan_value(plan, "bl_pwm")))
		plan_add(plan, format("bl_trigger=lcd%ld-backlight", number));
}

static void warn_of_pins(const struct plan *plan)
{
	struct pin pins[MOST_PINS];
	bool taken = false;

	for (unsigned int i = 0, count = plan_pins(plan, pins); i < count; i++) {
		const char *user = board_pin_user(pins[i].number);

		if (!user || strstr(user, "pwm"))
			continue;
		warnx("GPIO %ld (%s) is in use by %s, which will stop working.",
		      pins[i].number, pins[i].parameter, user);
		taken = true;
	}
	if (taken && !unattended && !confirm("Take it all the same?"))
		errx(EXIT_DISPLAY, "nothing was changed.");
}

/* Unasked, only a lone chip where such boards are sold is taken for the display's. */
static void find_address(struct plan *plan, bool dry_run, bool ours_is_bound)
{
	u8 found[16];
	unsigned int count = scan_bus(plan, !dry_run, ours_is_bound, found);

	if (!count && dry_run) {
		warnx("no chip was found; this is for the overlay's usual address.");
		return;
	}
	if (!count)
		errx(EXIT_DISPLAY, "nothing answers on the I2C bus. %s",
		     "Check the four wires and that the bus is on, or give addr=0x27.");

	for (unsigned int i = 0; i < count; i++) {
		const char *question = format("There is a chip at 0x%02x. %s %s", found[i],
					      "Writing to it could switch relays, if it has any.",
					      "Is it the display's?");

		if (unattended && (count > 1 || !scan_is_usual(plan, found[i])))
			warnx("there is a chip at 0x%02x", found[i]);
		else if (unattended || confirm(question))
			return plan_add(plan, format("addr=0x%02x", found[i]));
	}
	errx(EXIT_DISPLAY, "nothing was written to any chip. Name the display's with addr=.");
}

static bool has_own_pins(const struct plan *plan)
{
	for (unsigned int i = 0; i < plan->count; i++)
		if (!strncmp(plan->parameters[i], "pin_", 4))
			return true;

	return false;
}

static void run_lcd_wiring(const struct plan *plan, const char *mode)
{
	const char *words[2 * MOST_PINS] = { "lcd-wiring", mode }, **word = words + 2, *data = "";
	struct pin pins[MOST_PINS];

	for (unsigned int i = 0, count = plan_pins(plan, pins); i < count; i++) {
		const char *name = pins[i].parameter + strlen("pin_");

		if (strncmp(pins[i].parameter, "pin_", 4) || !strcmp(name, "en2"))
			continue;
		if (*name == 'd')
			data = format("%s,%ld", data, pins[i].number);
		else
			*word++ = format("--%s=%ld", name, pins[i].number);
	}
	*word = format("--data=%s", data + 1);
	board_run(words);
}

static void check_wires(const struct plan *plan)
{
	puts("Trying the wires slowly, without the driver.");
	run_lcd_wiring(plan, "pattern");
	if (confirm("Does the display show that?"))
		puts("The wires are right. Try again with pulse_ns=40000, or with controller=ws0010.");
	else if (confirm("Go through the wires one by one, with a multimeter?"))
		run_lcd_wiring(plan, "step");
}

/* Returns the node, once the user has read the greeting on it. */
static const char *try_out(struct plan *plan)
{
	const char *node = trial_show(plan);

	if (unattended || confirm("Can you read \"Hello!\" on the display?"))
		return node;

	puts("Turn the contrast pot slowly from end to end. On a backpack it is the blue one.");
	if (confirm("Can you read it now?"))
		return node;

	if (plan->kind == KIND_I2C && !has_own_pins(plan)) {
		puts("Trying the other way in which backpacks are wired.");
		for (size_t i = 0; i < ARRAY_SIZE(other_pin_map); i++)
			plan_add(plan, other_pin_map[i]);
		node = trial_show(plan);
		if (confirm("Can you read it now, if you turn the pot again?"))
			return node;
	}

	trial_unload();
	if (plan->kind == KIND_GPIO)
		check_wires(plan);
	errx(EXIT_DISPLAY, "nothing was written. See troubleshooting.md in the manual.");
}

/* Returns why the overlay cannot be loaded before the next boot, or NULL. */
static const char *obstacle(bool loaded_at_boot)
{
	if (loaded_at_boot)
		return "the old settings were loaded at boot";
	if (!board_has_program("dtoverlay"))
		return "this system has no dtoverlay program";
	if (!board_load_module("gpiolcd", "/sys/module/gpiolcd"))
		return "the running kernel has no gpiolcd module";

	return NULL;
}

static void set_up(struct plan *plan, const char *path)
{
	bool loaded_at_boot = boot_config_has_block(path) && !trial_is_loaded() &&
			      !access("/sys/class/gpiolcd/lcd0", F_OK);
	const char *why_not = obstacle(loaded_at_boot), *node = NULL;

	if (plan->on_i2c && !plan_value(plan, "addr")) {
		trial_unload();
		find_address(plan, false, loaded_at_boot);
	}
	if (!why_not)
		node = try_out(plan);

	boot_config_store(path, boot_config_block(plan));
	if (node)
		printf("Saved in %s. Try: echo hello > %s\n", path, node);
	else
		printf("Saved in %s. Reboot to see it work: %s.\n", path, why_not);
}

static void take_out(const char *path, bool dry_run)
{
	bool has_block = path && boot_config_has_block(path);

	if (has_block && !dry_run)
		boot_config_store(path, NULL);
	if (!dry_run)
		trial_unload();
	if (has_block)
		printf("%s the block from %s.\n", dry_run ? "Would remove" : "Removed", path);
}

void command_setup(void)
{
	bool dry_run = args_flag("--dry-run"), remove = args_flag("--remove");
	const char *path = boot_config_path(), *kind;
	struct plan plan = {};

	unattended = args_flag("--yes") || dry_run;
	kind = remove ? NULL : args_next();
	if (!remove)
		board_require_pi();
	if (geteuid() && !dry_run)
		errx(EXIT_DISPLAY, "run \"sudo lcdctl setup\".");
	if (remove) {
		args_end();
		return take_out(path, dry_run);
	}

	read_plan(&plan, kind);
	complete_plan(&plan);
	/* This refuses what is too long, before anything is changed. */
	boot_config_block(&plan);
	warn_of_pins(&plan);
	if (!path && !dry_run)
		errx(EXIT_DISPLAY, "there is no /boot/firmware/config.txt. Is that mounted?");
	if (!dry_run)
		return set_up(&plan, path);

	if (plan.on_i2c && !plan_value(&plan, "addr"))
		find_address(&plan, true, true);
	warnx("this would go in %s:", path ?: "config.txt");
	fputs(boot_config_block(&plan), stdout);
}
