// SPDX-License-Identifier: GPL-2.0-only
/* The back end for any board, which attaches the display and saves a line for it in /etc. */
#include <stdlib.h>
#include <string.h>

#include "setup/setup.h"

static bool has_every_pin(const struct description *display)
{
	struct pin pins[MAX_PINS];
	unsigned int count = description_board_pins(display, pins);

	for (unsigned int i = 0; i < count; i++)
		if (!description_has(display, pins[i].parameter))
			return false;

	return true;
}

static const char *attach_find_adapter(struct setup *setup)
{
	const char *adapter = bus_find(description_text(&setup->display, PARAM_BUS), &setup->fault);

	setup_require(setup, adapter);

	return adapter;
}

/* A board's inner buses carry its power chips and its memory, so none is searched unasked. */
static void ask_bus(struct setup *setup)
{
	const char *answer = NULL;

	/* This stops, and says to give bus=. */
	if (setup->unattended)
		attach_find_adapter(setup);

	puts(quoted_lines(bus_listing()));
	if (bus_any())
		answer = ask(setup, "Which bus is the display on? Only that one is searched.",
			     NULL);
	if (!answer)
		setup_stop(setup, EXIT_DISPLAY, "nothing was changed.");

	setup_require(setup,
		      description_set_text(&setup->display, PARAM_BUS, answer, &setup->fault));
}

/* The numbers of buses and chips may change with a reboot, so they give way to names. */
static void make_lasting(struct setup *setup)
{
	struct description *display = &setup->display;

	if (description_has(display, PARAM_BUS)) {
		const char *name = bus_lasting_name(attach_find_adapter(setup));

		setup_require(setup, description_set_text(display, PARAM_BUS, name, &setup->fault));
	} else if (has_every_pin(display)) {
		setup_require(setup, lines_make_lasting(display, &setup->fault));
	}
}

/* With --yes, a saved display of the same kind may give the bus. */
static bool may_inherit_bus(const struct setup *setup)
{
	for_each_known(known, setup)
		if (known->line && known->display->kind == setup->display.kind)
			return setup->unattended && !setup->afresh;

	return false;
}

static void build_description(struct setup *setup)
{
	struct description *display = &setup->display;
	bool size_was_given;

	ask_kind(setup);
	size_was_given = description_has_size(display);
	if (description_on_i2c(display) && !description_has(display, PARAM_BUS) &&
	    !may_inherit_bus(setup))
		ask_bus(setup);
	make_lasting(setup);

	known_choose(setup, true);
	if (setup->old && setup->old->display->kind == display->kind && !setup->afresh)
		setup_inherit(setup, setup->old->display, SAVED_PATH " (--afresh leaves that out)");
	if (description_on_i2c(display) && !description_has(display, PARAM_BUS))
		ask_bus(setup);
	if (!size_was_given)
		ask_size(setup);
}

static void attach_find_display(struct setup *setup)
{
	struct description *display = &setup->display;

	if (!setup->old)
		build_description(setup);
	setup_require(setup, description_check(display, &setup->fault));
	make_lasting(setup);

	if (description_kind(display)->own_port && !description_has(display, PARAM_ADDR))
		description_set_number(display, PARAM_ADDR, OWN_PORT_ADDRESS);
	if (description_on_i2c(display) && !description_has(display, PARAM_ADDR))
		scan_find_address(setup);
	if (description_kind(display)->own_port)
		scan_find_backlight(setup);
}

static void attach_preview(struct setup *setup)
{
	warning("this would go in " SAVED_PATH ":");
	puts(quoted(description_words(&setup->display)));
}

/* Where the system cannot tell what a pin is used for, the owner must. */
static void confirm_lines(struct setup *setup)
{
	struct gpio_lines lines;
	struct pinmux_state mux;
	bool known = true;

	setup_require(setup, lines_find(&setup->display, &lines, &setup->fault));
	setup_require(setup, lines_check_multiplexing(&lines, false, &setup->fault));
	for (unsigned int i = 0; i < lines.count; i++)
		known &= pinmux_find_line(lines.line[i].chip->label, lines.line[i].offset, &mux);
	if (known)
		return;

	puts("This system cannot tell whether another device uses these pins:");
	for (const struct gpio_line *line = lines.line; line < lines.line + lines.count; line++)
		printf("  %s=%s is line %u of %s\n", parameter_specs[line->parameter].name,
		       description_text(&setup->display, line->parameter), line->offset,
		       line->chip->label);
	if (!ask_yes_or_no(setup,
			   "A wrong one could cut off a disk or the network. Are they the display's?"))
		setup_stop(setup, EXIT_DISPLAY, "nothing was changed.");
}

/* Returns whether such a display was up. */
static bool take_down(struct setup *setup, struct attachment attachment)
{
	const char *node = attach_find(attachment);

	if (node)
		setup_require(setup, attach_remove(node, &setup->fault));

	return node;
}

static const char *attach_prepare(struct setup *setup)
{
	confirm_lines(setup);
	if (setup->no_trial)
		return "it was not tried";

	if (setup->old)
		setup->took_old_down = take_down(setup, saved_attachment(setup->old->line));
	take_down(setup, (struct attachment) { .display = &setup->display });

	return NULL;
}

static void attach_unload(struct setup *setup)
{
	struct fault ignored;

	if (setup->node)
		attach_remove(setup->node, &ignored);
	setup->node = NULL;
}

static void attach_load(struct setup *setup, const struct description *display)
{
	attach_unload(setup);
	setup->node = attach_display((struct attachment) { .display = display }, &setup->fault);
	setup_require(setup, setup->node);
}

static void attach_restore(struct setup *setup)
{
	struct fault fault = {};

	if (!setup->took_old_down || setup->old->line->fault.message)
		return;

	if (!attach_display(saved_attachment(setup->old->line), &fault))
		warning("the display that was saved before did not come back: %s", fault.message);
}

static void attach_save(struct setup *setup)
{
	struct description *display = &setup->display;
	long number = setup->node ? atol(setup->node + strlen("/dev/lcd")) : 0;

	/* Its pages go by the node, whichever display comes up first at the next boot. */
	if (number && !description_has(display, PARAM_NUMBER))
		description_set_number(display, PARAM_NUMBER, number);

	saved_store(&setup->saved, setup->old ? setup->old->line : NULL, display);
	setup_require(setup, saved_write(&setup->saved, &setup->fault));
	if (setup->node)
		printf("Saved in " SAVED_PATH ". Try: echo hello > %s\n", setup->node);
	else
		puts("Saved in " SAVED_PATH ". To see it work: sudo lcdctl attach --saved");
}

static bool attach_remove_saved(struct setup *setup, const struct known_display *only)
{
	bool removed = false, kept = false;

	for_each_saved_line(line, &setup->saved) {
		if (only ? line == only->line : line->from_setup) {
			line->text = NULL;
			removed = true;
		} else if (line->display && !only) {
			kept = true;
		}
	}

	if (removed && !setup->dry_run)
		setup_require(setup, saved_write(&setup->saved, &setup->fault));
	for_each_known(known, setup) {
		if (!known->line || known->line->text || setup->dry_run)
			continue;
		pages_withdraw(known);
		if (known->node)
			setup_require(setup, attach_remove(known->node, &setup->fault));
	}

	if (removed)
		printf("%s %s from " SAVED_PATH ".\n", setup->dry_run ? "Would remove" : "Removed",
		       only ? format("lcd%ld", only->number) : "setup's lines");
	if (kept)
		puts("The lines that you wrote in " SAVED_PATH " stay.");

	return removed;
}

/* The bus is on, since it was found by its name; only i2c-dev may be missing. */
static bool attach_enable_bus(struct setup *setup)
{
	module_load("i2c-dev", "/sys/class/i2c-dev");

	return true;
}

static bool attach_replaces(struct setup *setup, long address)
{
	struct description there = setup->display;

	description_set_number(&there, PARAM_ADDR, address);

	return attach_find((struct attachment) { .display = &there });
}

const struct backend attach_backend = {
	.for_attach = true,
	.find = attach_find_display,
	.preview = attach_preview,
	.prepare = attach_prepare,
	.load = attach_load,
	.unload = attach_unload,
	.restore = attach_restore,
	.save = attach_save,
	.remove = attach_remove_saved,
	.find_adapter = attach_find_adapter,
	.enable_bus = attach_enable_bus,
	.replaces = attach_replaces,
};
