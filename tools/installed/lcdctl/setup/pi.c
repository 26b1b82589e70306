// SPDX-License-Identifier: GPL-2.0-only
/* The steps of setup on a Raspberry Pi, which end in an overlay's line in config.txt. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "setup.h"

static void read_plan(struct plan *plan, const struct request *request)
{
	const struct plan *saved = existing_saved();
	bool taken_over = !request->kind && existing_take_over(plan), sized;

	if (!taken_over)
		ask_kind(plan, request);
	if (plan->kind == KIND_VIRTUAL)
		usage_error("for that, run \"sudo lcdctl setup virtual\"");
	if (request->kind)
		taken_over = existing_take_over(plan);

	sized = plan->sized;
	if (saved && saved->kind == plan->kind && !taken_over && !request->afresh)
		plan_inherit(plan, saved, "setup's block (--afresh leaves that out)");
	if (!sized)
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

/* Returns why the overlay cannot be loaded before the next boot, or NULL. */
static const char *obstacle(void)
{
	if (existing_bound() && existing_replaced(trial_node() && boot_config_has_block()))
		return "the old settings were loaded at boot";
	if (!system_find_program("dtoverlay"))
		return "this system has no dtoverlay program";

	return module_load("gpiolcd", "/sys/module/gpiolcd");
}

static void set_up(struct plan *plan, bool no_trial, bool pages)
{
	const char *why_not = no_trial ? "it was not tried" : obstacle();
	const char *node = why_not ? NULL : trial_with_help(plan, &why_not);

	boot_config_edit(boot_config_block(plan));
	boot_files_save();
	if (node)
		printf("Saved in %s. Try: echo hello > %s\n", boot.home->path, node);
	else
		printf("Saved in %s. Reboot to see it work: %s.\n", boot.home->path, why_not);
	pages_offer(plan, node, pages);
}

bool pi_remove(bool dry_run)
{
	long number;
	bool changed;

	boot_files_load();
	changed = boot_config_edit(NULL);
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
		fail(EXIT_DISPLAY, "%s", boot.problem);

	return changed;
}

void pi_set_up(const struct request *request)
{
	struct plan plan = {};

	boot_files_load();
	if (!request->dry_run)
		boot_files_require_writable();
	existing_find();
	read_plan(&plan, request);
	complete_plan(&plan);
	/* These refuse what is too long, and half a block, before anything is changed. */
	boot_config_edit(boot_config_block(&plan));
	find_room(&plan, request->dry_run);
	if (existing_saved())
		plan_mention_dropped(&plan, existing_saved());

	if (request->dry_run) {
		warning("this would go in %s:", boot.home ? boot.home->path : "config.txt");
		fputs(boot_config_block(&plan), stdout);
	} else if (boot_files_have_overlay(plan.overlay)) {
		set_up(&plan, request->no_trial, request->pages);
	} else {
		fail(EXIT_DISPLAY, "the boot partition has no overlays/%s.dtbo. %s", plan.overlay,
		     "Run \"sudo make install\" or \"sudo dpkg-reconfigure gpiolcd\" first.");
	}
}
