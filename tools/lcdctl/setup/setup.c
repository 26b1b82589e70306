// SPDX-License-Identifier: GPL-2.0-only
/* The steps of lcdctl setup, and its questions. */
#include <err.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "setup.h"

#define DATA_ON_0_TO_3	"pin_d4=0,pin_d5=1,pin_d6=2,pin_d7=3,"

static const char *const other_pin_maps[] = {
	DATA_ON_0_TO_3 "pin_en=4,pin_rw=5,pin_rs=6,pin_bl=7,bl_active_low",
	DATA_ON_0_TO_3 "pin_rs=4,pin_rw=5,pin_en=6,pin_bl=7,bl_active_low",
	DATA_ON_0_TO_3 "pin_rs=4,pin_rw=5,pin_en=7,pin_bl=6",
};

static void ask_size(struct plan *plan)
{
	const char *usual = format("%ldx%ld", plan_number(plan, "display_width", 16),
				   plan_number(plan, "display_height", 2));

	plan_set_size(plan, ask(format("How many columns and rows? [%s]", usual), usual));
}

static void read_plan(struct plan *plan, const char *kind, bool afresh)
{
	const struct plan *saved = existing_saved();
	bool taken_over = !kind && existing_take_over(plan), sized;

	if (!taken_over) {
		if (!kind && unattended)
			usage_error("say what the display is, as in \"lcdctl setup i2c-20x4\"");
		plan_set_kind(plan, kind ?: ask("How is the display connected?\n"
						"  i2c        the usual backpack, with four wires\n"
						"  gpio       straight to GPIO pins\n"
						"  3wire      through a shift register\n"
						"  mcp23008   Adafruit's backpack\n"
						"  rgb-plate  Adafruit's plate\n"
						"  mcp23017   another board with that chip\n"
						"  grove      Seeed's Grove LCD\n"
						"  waveshare  Waveshare's or DFRobot's LCD1602\n"
						"  st7032     AQM0802, AQM1602, and other COG modules\n"
						"[i2c]", "i2c"));
	}
	for (const char *parameter; (parameter = args_next());)
		plan_add(plan, parameter);
	if (kind)
		taken_over = existing_take_over(plan);

	sized = plan->sized;
	if (saved && saved->kind == plan->kind && !taken_over && !afresh)
		plan_inherit(plan, saved, "setup's block (--afresh leaves that out)");
	if (!sized && !unattended)
		ask_size(plan);
	plan_check(plan);
}

static void name_trigger(struct plan *plan)
{
	long number = plan_number(plan, "number", 0);

	if (number && !plan_value(plan, "bl_trigger") &&
	    (plan->kind == KIND_RGB_PLATE || plan->kind == KIND_GROVE ||
	     plan->kind == KIND_WAVESHARE || plan_value(plan, "bl_pwm")))
		plan_add(plan, format("bl_trigger=lcd%ld-backlight", number));
}

static void check_bus_path(const char *path)
{
	const char *number = strrchr(path, '-') ? strrchr(path, '-') + 1 : path, *node;

	if (*path == '/' && !access(format(TREE "%s/name", path), F_OK))
		return;

	node = realpath(format("/sys/bus/i2c/devices/i2c-%s/of_node", number), NULL);
	usage_error("i2c-path is a node of the device tree, as in i2c-path=%s; or give bus=N",
		    node && starts_with(node, TREE) ? node + strlen(TREE) :
		    board_label_path("i2c1") ?: "/soc/i2c@7e804000");
}

/* What follows from the board, or from the other parameters. */
static void complete_plan(struct plan *plan)
{
	const char *header_bus = board_label_path("i2c1");

	if (plan_value(plan, "i2c-path"))
		check_bus_path(plan_value(plan, "i2c-path"));
	/* In the kernel's own trees, which lack this label, the firmware would take i2c0. */
	if (plan->on_i2c && !plan_value(plan, "i2c-path") && !board_label_path("i2c_arm") &&
	    header_bus)
		plan_add(plan, format("i2c-path=%s", header_bus));
	if (plan->own_port && !plan_value(plan, "addr"))
		plan_add(plan, format("addr=0x%02x", OWN_PORT_ADDRESS));
	name_trigger(plan);
	if (plan_value(plan, "bl_pwm") || plan_value(plan, "bl_pwm_pin"))
		pins_choose_pwm(plan);
}

/* Make sure of the pins and the address. Nothing is changed, but the bus may be switched on. */
static void find_room(struct plan *plan, bool dry_run)
{
	existing_make_way(plan);
	pins_check(plan, dry_run);

	if (plan_value(plan, "addr")) {
		scan_check_address(plan, dry_run);
	} else if (plan->on_i2c) {
		if (!dry_run && !boot_config_has_block())
			trial_unload();
		scan_find_address(plan, dry_run);
		name_trigger(plan);
		existing_make_way(plan);
	}
	if (plan->own_port)
		scan_find_light(plan, dry_run);
}

static bool has_own_pins(const struct plan *plan)
{
	for (unsigned int i = 0; i < plan->count; i++)
		if (starts_with(plan->parameters[i], "pin_"))
			return true;

	return false;
}

static void run_lcd_wiring(const struct plan *plan, const char *mode)
{
	const char *words[2 * MOST_PINS] = { "lcd-wiring", mode }, **word = words + 2, *data = "";
	struct pin pins[MOST_PINS];

	for (unsigned int i = 0, count = plan_pins(plan, pins); i < count; i++) {
		const char *name = pins[i].parameter + strlen("pin_");

		if (!starts_with(pins[i].parameter, "pin_") || !strcmp(name, "en2"))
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

/* Each starts from the plan as it was, so that nothing of one map stays in the next. */
static const char *try_pin_maps(struct plan *plan)
{
	for (size_t i = 0; i < ARRAY_SIZE(other_pin_maps); i++) {
		char *rest = format("%s", other_pin_maps[i]);
		const char *node, *excuse;
		struct plan other = *plan;

		printf("Trying pin map %zu of %zu.\n", i + 2, ARRAY_SIZE(other_pin_maps) + 1);
		while (rest)
			plan_add(&other, strsep(&rest, ","));
		node = trial_show(&other, &excuse);
		if (node && confirm("Can you read it now, if you turn the pot again?")) {
			*plan = other;
			return node;
		}
	}

	return NULL;
}

/* From the usual one outwards. */
static bool try_contrasts(struct plan *plan)
{
	static const u8 contrasts[] = { 40, 24, 48, 16, 56, 8, 63, 32, 0 };

	for (size_t i = 0; i < ARRAY_SIZE(contrasts); i++) {
		device_open(O_WRONLY);
		contrast_set(contrasts[i]);
		device_close();
		if (confirm(format("Can you read it now, at contrast %u?", contrasts[i]))) {
			plan_add(plan, format("contrast=%u", contrasts[i]));
			return true;
		}
	}
	puts("On 5 V, it needs supply_5v. See i2c-displays.md in the manual for other settings.");

	return false;
}

static bool try_pot(void)
{
	puts("Turn the contrast pot slowly from end to end. On a backpack it is the blue one.");

	return confirm("Can you read it now?");
}

/* Returns the node, once the user has read the greeting; or NULL, and why it was not tried. */
static const char *try_out(struct plan *plan, const char **why_not)
{
	const char *node = trial_show(plan, why_not);

	if (!node && !confirm(format("The trial failed: %s.\n%s", *why_not,
				     "The firmware may well load it. Save it, and then reboot?")))
		errx(EXIT_DISPLAY, "nothing was written.");
	if (!node || confirm("Can you read \"Hello!\" on the display?"))
		return node;

	if (plan->kind == KIND_ST7032 ? try_contrasts(plan) : try_pot())
		return node;

	node = plan->kind == KIND_I2C && !has_own_pins(plan) ? try_pin_maps(plan) : NULL;
	if (node)
		return node;

	trial_unload();
	if (plan->kind == KIND_GPIO)
		check_wires(plan);
	errx(EXIT_DISPLAY, "nothing was written. See troubleshooting.md in the manual.");
}

/* Returns why the overlay cannot be loaded before the next boot, or NULL. */
static const char *obstacle(void)
{
	if (existing_bound() && existing_replaced(trial_node() && boot_config_has_block()))
		return "the old settings were loaded at boot";
	if (!has_program("dtoverlay"))
		return "this system has no dtoverlay program";
	if (!board_load_module("gpiolcd", "/sys/module/gpiolcd"))
		return "the running kernel has no gpiolcd module";

	return NULL;
}

static void set_up(struct plan *plan, bool no_trial, bool pages)
{
	const char *why_not = no_trial ? "it was not tried" : obstacle();
	const char *node = why_not ? NULL : try_out(plan, &why_not);

	boot_config_edit(boot_config_block(plan));
	boot_files_save();
	if (node)
		printf("Saved in %s. Try: echo hello > %s\n", boot.home->path, node);
	else
		printf("Saved in %s. Reboot to see it work: %s.\n", boot.home->path, why_not);
	pages_offer(plan, node, pages);
}

static void take_out(bool dry_run)
{
	bool changed = boot_config_edit(NULL);
	long number;

	existing_read();
	number = existing_saved() ? plan_number(existing_saved(), "number", 0) : 0;
	if (changed && !dry_run) {
		boot_files_require_writable();
		boot_files_save();
		pages_withdraw(trial_node() ?: format("/dev/lcd%ld", number));
	}
	if (!dry_run)
		trial_unload();

	for (unsigned int i = 0; i < boot.file_count; i++)
		if (boot.files[i].new_bytes)
			printf("%s setup's changes from %s.\n", dry_run ? "Would remove" : "Removed",
			       boot.files[i].path);
	if (!boot.home && !access("/boot/config.txt", F_OK))
		errx(EXIT_DISPLAY, "%s", boot.problem);
}

void command_setup(void)
{
	bool dry_run = args_flag("--dry-run"), remove = args_flag("--remove");
	bool no_trial = args_flag("--no-trial"), pages = args_flag("--enable-pages");
	bool afresh = args_flag("--afresh");
	struct plan plan = {};
	const char *kind;

	unattended = args_flag("--yes") || dry_run;
	kind = remove ? NULL : args_next();
	if (!remove)
		board_require_pi();
	if (geteuid() && !dry_run)
		errx(EXIT_DISPLAY, "run \"sudo lcdctl setup\".");
	boot_files_load();
	if (remove) {
		args_end();
		return take_out(dry_run);
	}

	if (!dry_run)
		boot_files_require_writable();
	existing_find();
	read_plan(&plan, kind, afresh);
	complete_plan(&plan);
	/* These refuse what is too long, and half a block, before anything is changed. */
	boot_config_edit(boot_config_block(&plan));
	find_room(&plan, dry_run);
	if (existing_saved())
		plan_mention_dropped(&plan, existing_saved());
	if (!dry_run && !boot_files_have_overlay(plan.overlay))
		errx(EXIT_DISPLAY, "the boot partition has no overlays/%s.dtbo. %s", plan.overlay,
		     "Run \"sudo make install\" or \"sudo dpkg-reconfigure gpiolcd\" first.");
	if (!dry_run)
		return set_up(&plan, no_trial, pages);

	warnx("this would go in %s:", boot.home ? boot.home->path : "config.txt");
	fputs(boot_config_block(&plan), stdout);
}
