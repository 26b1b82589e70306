// SPDX-License-Identifier: GPL-2.0-only
/* The back end for a Raspberry Pi, which tries an overlay and saves its line in config.txt. */
#include <stdlib.h>
#include <string.h>

#include "setup/setup.h"

static void build_description(struct setup *setup)
{
	struct description *display = &setup->display;
	bool has_kind = *setup->words && !setup->lacks_kind;
	bool taken_over = !has_kind && existing_take_over(setup);
	bool size_is_known;

	if (taken_over)
		ask_take_parameters(setup);
	else
		ask_kind(setup);
	if (display->kind == KIND_VIRTUAL)
		usage_error("for that, run \"sudo lcdctl setup virtual\"");
	if (has_kind)
		taken_over = existing_take_over(setup);

	size_is_known = taken_over || description_has_size(display);
	known_choose(setup, !taken_over);
	if (setup->old && setup->old->display->kind == display->kind && !taken_over &&
	    !setup->afresh)
		setup_inherit(setup, setup->old->display, "setup's block (--afresh leaves that out)");
	if (!size_is_known)
		ask_size(setup);
}

/* A backlight that is an LED of its own follows lcd0, unless it is told another trigger. */
static void name_trigger(struct setup *setup)
{
	struct description *display = &setup->display;
	long number = description_number(display, PARAM_NUMBER, 0);
	bool has_led = display->kind == KIND_GROVE || display->kind == KIND_WAVESHARE ||
		       description_has(display, PARAM_BL_PWM);

	if (number && has_led && !description_has(display, PARAM_BL_TRIGGER))
		description_set_text(display, PARAM_BL_TRIGGER, format("lcd%ld-backlight", number),
				     &setup->fault);
}

/* For a wrong path such as /dev/i2c-3, this suggests the node of that bus. */
static void check_bus_path(const char *path)
{
	const char *dash = strrchr(path, '-'), *node;

	if (*path == '/' && exists(format(DEVICE_TREE "%s/name", path)))
		return;

	node = realpath(format(I2C_DEVICES "/i2c-%s/of_node", dash ? dash + 1 : path), NULL);
	if (node && starts_with(node, DEVICE_TREE))
		node += strlen(DEVICE_TREE);
	else
		node = board_label_path("i2c1") ?: "/soc/i2c@7e804000";
	usage_error("i2c-path is a node of the device tree, as in i2c-path=%s; or give bus=N",
		    node);
}

/* Adds what follows from the board, or from the other parameters. */
static void complete_description(struct setup *setup)
{
	struct description *display = &setup->display;
	const char *header_bus = board_label_path("i2c1");

	if (description_has(display, PARAM_I2C_PATH))
		check_bus_path(description_text(display, PARAM_I2C_PATH));
	/* In the kernel's own trees, which lack this label, the firmware would take i2c0. */
	else if (description_on_i2c(display) && !board_label_path("i2c_arm") && header_bus)
		description_set_text(display, PARAM_I2C_PATH, header_bus, &setup->fault);

	if (description_kind(display)->own_port && !description_has(display, PARAM_ADDR))
		description_set_number(display, PARAM_ADDR, OWN_PORT_ADDRESS);
	name_trigger(setup);
	if (description_has(display, PARAM_BL_PWM) || description_has(display, PARAM_BL_PWM_PIN))
		pins_choose_pwm(setup);
}

static bool overlay_replaces(struct setup *setup, long address)
{
	const struct description *old;

	for (unsigned int index = 0; (old = existing_replaced(setup, index)); index++)
		if (description_address(old) == address &&
		    !strcmp(overlay_bus_path(old), overlay_bus_path(&setup->display)))
			return true;

	return false;
}

/* Stops if another driver has the given address. An unsaved trial of ours may have it. */
static void check_address(struct setup *setup)
{
	long address = description_address(&setup->display);
	const char *holder = scan_find_holder(setup, address);

	if (!holder || overlay_replaces(setup, address) || dtoverlay_unsaved_node())
		return;

	warning("%s", holder);
	if (!setup->dry_run)
		setup_stop(setup, EXIT_DISPLAY,
			   "nothing was changed. Remove what loads that, or give another addr=.");
}

/* Makes sure of the pins and the address. Nothing is changed, but the bus may be switched on. */
static void check_pins_and_address(struct setup *setup)
{
	const struct description *display = &setup->display;

	existing_resolve_clashes(setup);
	pins_check(setup);

	if (description_has(display, PARAM_ADDR)) {
		check_address(setup);
	} else if (description_on_i2c(display)) {
		if (!setup->dry_run)
			dtoverlay_unload(setup);
		scan_find_address(setup);
		name_trigger(setup);
		existing_resolve_clashes(setup);
	}
	if (description_kind(display)->own_port)
		scan_find_backlight(setup);
}

/* Works out the new files without writing them. Returns the block. */
static const char *edit_files(struct setup *setup)
{
	const char *block = boot_block_for(&setup->config, &setup->display, &setup->fault);

	setup_require(setup, block);
	setup_require(setup, boot_config_edit(&setup->config, block, &setup->fault));

	return block;
}

static void overlay_find(struct setup *setup)
{
	if (!setup->dry_run)
		setup_require(setup, boot_config_check_writable(&setup->config, &setup->fault));
	existing_report(setup);

	if (!setup->old)
		build_description(setup);
	setup_require(setup, description_check(&setup->display, &setup->fault));
	complete_description(setup);
	/* This refuses what cannot be saved, before the bus is touched. */
	edit_files(setup);
	check_pins_and_address(setup);
}

static void overlay_preview(struct setup *setup)
{
	const struct boot_file *target = setup->config.target;

	warning("this would go in %s:", target ? target->path : "config.txt");
	fputs(quoted_lines(edit_files(setup)), stdout);
}

static void require_overlay(struct setup *setup, const char *overlay)
{
	if (!boot_config_find_overlay(&setup->config, overlay))
		setup_stop(setup, EXIT_DISPLAY, "the boot partition has no overlays/%s.dtbo. %s",
			   overlay,
			   "Run \"sudo make install\" or \"sudo dpkg-reconfigure gpiolcd\" first.");
}

static const char *overlay_prepare(struct setup *setup)
{
	/* The display that this one replaces may be an earlier run's trial. */
	const char *old = setup->old ? setup->old->node : NULL;
	bool unloadable = old && dtoverlay_can_unload(old);

	require_overlay(setup, description_kind(&setup->display)->overlay);
	if (existing_partner(setup, &setup->display) >= 0)
		require_overlay(setup, SHARED_OVERLAY);
	if (description_has_buttons(&setup->display))
		require_overlay(setup, BUTTONS_OVERLAY);
	if (setup->no_trial)
		return "it was not tried";
	if (setup->bound_displays && existing_replaced(setup, unloadable))
		return "the old settings were loaded at boot";
	if (old && !unloadable)
		return "the old settings cannot be unloaded before the other displays";
	if (!system_find_program("dtoverlay"))
		return "this system has no dtoverlay program";

	return module_load("gpiolcd", "/sys/module/gpiolcd");
}

static void mention_buttons(const struct setup *setup)
{
	if (description_has(&setup->display, PARAM_KNOB_A) &&
	    module_load("rotary_encoder", "/sys/bus/platform/drivers/rotary-encoder"))
		warning("this kernel seems to have no rotary_encoder, without which the knob is dead.");
	puts("After a reboot, try the buttons with: lcdctl menu one two three");
}

static void overlay_save(struct setup *setup)
{
	const char *path = quoted(setup->config.target->path);

	edit_files(setup);
	setup_require(setup, boot_config_save(&setup->config, &setup->fault));
	dtoverlay_keep(setup->node);
	if (setup->node)
		printf("Saved in %s. Try: echo hello > %s\n", path, setup->node);
	else
		printf("Saved in %s. Reboot to see it work: %s.\n", path, setup->why_untried);
	if (description_has_buttons(&setup->display))
		mention_buttons(setup);
}

static void take_down(struct setup *setup, const struct known_display *only)
{
	for_each_known(known, setup)
		if (known->entry && (!only || known == only))
			pages_withdraw(known);

	dtoverlay_unload(setup);
	dtoverlay_withdraw(only ? format("/dev/lcd%ld", only->number) : NULL);
}

/* The lines that setup has commented out come back with the removal of the last display. */
static bool overlay_remove(struct setup *setup, const struct known_display *only)
{
	struct boot_config *config = &setup->config;
	const char *block = NULL;
	bool others_stay = false;

	if (only) {
		only->entry->is_replaced = true;
		for_each_known(known, setup)
			others_stay |= known->entry && known != only;
	}
	if (others_stay)
		block = boot_block_for(config, NULL, &setup->fault);

	setup_require(setup, boot_config_edit(config, block, &setup->fault));
	if (boot_config_changes(config) && !setup->dry_run) {
		setup_require(setup, boot_config_check_writable(config, &setup->fault));
		setup_require(setup, boot_config_save(config, &setup->fault));
	}
	if (!setup->dry_run)
		take_down(setup, only);

	for_each_boot_file(file, config)
		if (file->new_bytes)
			printf("%s %s from %s.\n", setup->dry_run ? "Would remove" : "Removed",
			       only ? format("lcd%ld", only->number) : "setup's changes",
			       quoted(file->path));
	if (!config->target && exists("/boot/config.txt"))
		setup_stop(setup, EXIT_DISPLAY, "%s", config->problem);

	return boot_config_changes(config);
}

static const char *overlay_find_adapter(struct setup *setup)
{
	return board_find_device(I2C_DEVICES "/i2c-*", overlay_bus_path(&setup->display));
}

static bool overlay_enable_bus(struct setup *setup)
{
	if (!*overlay_bus_path(&setup->display))
		return false;

	module_load("i2c-dev", "/sys/class/i2c-dev");
	if (!description_has(&setup->display, PARAM_I2C_PATH) && !overlay_find_adapter(setup))
		system_run((const char *[]) { "dtparam", "i2c_arm=on", NULL });

	return true;
}

const struct backend overlay_backend = {
	.find = overlay_find,
	.preview = overlay_preview,
	.prepare = overlay_prepare,
	.load = dtoverlay_load,
	.unload = dtoverlay_unload,
	.save = overlay_save,
	.remove = overlay_remove,
	.find_adapter = overlay_find_adapter,
	.enable_bus = overlay_enable_bus,
	.replaces = overlay_replaces,
};
