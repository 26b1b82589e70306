// SPDX-License-Identifier: GPL-2.0-only
/* Displays that a Pi has already: bound to a driver, or named by a line of config.txt. */
#include <string.h>

#include "device/device.h"
#include "setup/setup.h"

/* Mainline's overlay has its backlight on this GPIO, whatever pin_bl says. */
#define MAINLINE_BACKLIGHT_PIN	12

/* Returns the node of the display's bus in the device tree, or "" if that has none. */
const char *overlay_bus_path(const struct description *display)
{
	if (description_has(display, PARAM_I2C_PATH))
		return description_text(display, PARAM_I2C_PATH);
	if (board_label_path("i2c_arm"))
		return board_label_path("i2c_arm");

	/* Without that label, the firmware takes i2c0. */
	return board_label_path("i2c0") ?: "";
}

static void report_bound(struct setup *setup, const char *device, const char *driver,
			 const char *node)
{
	if (!device || strstr(device, "virtual") || dtoverlay_has_loaded(node))
		return;

	warning("a display is already there: %s, which %s drives as %s.", device, driver, node);
	setup->bound_displays++;
}

/* Tells the owner of the displays that are there, and counts those that are bound. */
void existing_report(struct setup *setup)
{
	for (char **path = find_paths(DISPLAY_CLASS "/lcd*"); *path; path++)
		report_bound(setup, link_name(format("%s/device", *path)), "gpiolcd",
			     format("/dev/%s", file_name(*path)));

	for (char **path = find_paths("/sys/bus/platform/drivers/hd44780/*"); *path; path++)
		if (exists(format("%s/of_node", *path)))
			report_bound(setup, file_name(*path), "mainline's hd44780", "/dev/lcd");

	for_each_boot_entry(entry, &setup->config)
		if (!boot_entry_is_ours(entry))
			warning("a display is already there: %s.", boot_entry_describe(entry));
}

/* Returns each display that the new one replaces, counted from 0, and NULL after the last. */
const struct description *existing_replaced(const struct setup *setup, unsigned int index)
{
	for_each_boot_entry(entry, &setup->config)
		if (entry->is_replaced && !index--)
			return &entry->display;

	return NULL;
}

/* Returns the number of a display that stays and has the same common lines, or -1. */
long existing_partner(const struct setup *setup, const struct description *display)
{
	for_each_boot_entry(entry, &setup->config)
		if (!entry->is_replaced && !entry->mainline &&
		    description_shares_lines(display, &entry->display))
			return description_number(&entry->display, PARAM_NUMBER, 0);

	return -1;
}

/* Returns the entry's display, with the pins that it really takes. */
static struct description in_effect(const struct boot_entry *entry)
{
	struct description display = entry->display;

	if (entry->mainline && !description_on_i2c(&display) && description_has(&display, PARAM_BL))
		description_set_number(&display, PARAM_BL, MAINLINE_BACKLIGHT_PIN);

	return display;
}

/* Returns the address or GPIO that both displays use, or NULL. A default address does not count. */
static const char *find_clash(const struct description *display, const struct boot_entry *entry)
{
	struct description old = in_effect(entry);
	struct pin pins[MAX_PINS], old_pins[MAX_PINS];
	unsigned int count = description_board_pins(display, pins);
	unsigned int old_count = description_board_pins(&old, old_pins);
	bool may_share = !entry->mainline && description_shares_lines(display, &old);

	if (description_has(display, PARAM_ADDR) &&
	    description_address(display) == description_address(&old) &&
	    !strcmp(overlay_bus_path(display), overlay_bus_path(&old)))
		return format("the address 0x%02lx", description_address(display));

	for (unsigned int i = 0; i < count; i++)
		for (unsigned int j = 0; j < old_count; j++)
			if (pins[i].number == old_pins[j].number &&
			    !(may_share && parameter_is_common_line(pins[i].parameter)))
				return format("GPIO %ld (%s)", pins[i].number,
					      parameter_specs[pins[i].parameter].name);

	return NULL;
}

/* Returns whether the description gives an address or pins, other than RW and the backlight. */
static bool gives_location(const struct description *display)
{
	if (description_on_i2c(display))
		return description_has(display, PARAM_ADDR) ||
		       description_has(display, PARAM_I2C_PATH);

	for (enum parameter pin = PARAM_D0; pin <= PARAM_DATA; pin++)
		if (description_has(display, pin) && pin != PARAM_BL && pin != PARAM_RW)
			return true;

	return false;
}

/*
 * Returns whether a line of config.txt may describe the display that is being set up. If our block
 * exists, another line is taken for a second display, unless the two clash.
 */
static bool may_be_same_display(const struct setup *setup, const struct boot_entry *entry)
{
	const struct description *display = &setup->display;

	if (boot_entry_is_ours(entry) || entry->is_replaced ||
	    (display->kind && display->kind != entry->display.kind))
		return false;
	if (gives_location(display))
		return find_clash(display, entry);

	return !boot_config_has_block(&setup->config);
}

/* Returns whether several displays could be meant. Lines that clash count as one display. */
static bool is_ambiguous(const struct setup *setup)
{
	struct description previous = {};

	for_each_boot_entry(entry, &setup->config) {
		if (!may_be_same_display(setup, entry))
			continue;
		if (previous.kind && !find_clash(&previous, entry))
			return true;

		previous = in_effect(entry);
		if (description_on_i2c(&previous))
			description_set_number(&previous, PARAM_ADDR,
					       description_address(&previous));
	}

	return false;
}

static bool offer_to_comment_out(struct setup *setup, struct boot_entry *entry,
				 const char *question)
{
	if (!ask_yes_or_no(setup, format("%s\n%s", boot_entry_describe(entry), question)))
		return false;

	boot_entry_comment_out(entry);
	warning("taking over from %s; \"sudo lcdctl setup --remove\" brings that back.",
		boot_entry_describe(entry));

	return true;
}

/* The old parameters are checked as if they had been typed, and those that were typed win. */
static void take_parameters(struct setup *setup, const struct boot_entry *entry)
{
	struct description *display = &setup->display;

	display->kind = entry->display.kind;
	setup_inherit(setup, &entry->display, boot_entry_describe(entry));

	if (description_on_i2c(display) && !description_has(display, PARAM_ADDR))
		description_set_number(display, PARAM_ADDR, description_address(&entry->display));
	/* Mainline's driver never splits a single row. */
	if (entry->mainline && description_number(display, PARAM_HEIGHT, DEFAULT_ROWS) == 1 &&
	    !description_has(display, PARAM_LAYOUT))
		description_set_text(display, PARAM_LAYOUT, "linear", &setup->fault);
}

/*
 * Offers to take over a display that config.txt has already. Returns whether the description,
 * which need not have a kind yet, now has that line's parameters.
 */
bool existing_take_over(struct setup *setup)
{
	if (setup->unattended && !gives_location(&setup->display) && is_ambiguous(setup))
		setup_stop(setup, EXIT_DISPLAY, "there are several displays. %s",
			   "Nothing was changed; say which one with addr= or its pins.");

	for_each_boot_entry(entry, &setup->config) {
		if (may_be_same_display(setup, entry) &&
		    offer_to_comment_out(setup, entry,
					 "Take that display over, with the same parameters?")) {
			take_parameters(setup, entry);
			return true;
		}
	}

	return false;
}

/* Comments out other overlays on the same pins or address, or stops if the owner refuses. */
void existing_resolve_clashes(struct setup *setup)
{
	for_each_boot_entry(entry, &setup->config) {
		const char *clash = find_clash(&setup->display, entry);

		if (!clash || entry->is_replaced)
			continue;
		if (setup->display.kind == entry->display.kind && !boot_entry_is_ours(entry) &&
		    offer_to_comment_out(setup, entry,
					 format("That has %s too. Comment it out?", clash)))
			continue;

		setup_stop(setup, EXIT_DISPLAY, "%s is taken by %s. Nothing was changed. %s", clash,
			   boot_entry_describe(entry),
			   setup->display.kind == KIND_GPIO ? SHARING_RULE : "");
	}
}
