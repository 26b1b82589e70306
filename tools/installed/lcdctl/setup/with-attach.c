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

static bool share_a_pin(const struct description *one, const struct description *other)
{
	struct pin pins[MAX_PINS], other_pins[MAX_PINS];
	unsigned int count = description_board_pins(one, pins);
	unsigned int other_count = description_board_pins(other, other_pins);

	if (strcmp(description_text(one, PARAM_CHIP), description_text(other, PARAM_CHIP)))
		return false;

	for (unsigned int i = 0; i < count; i++)
		for (unsigned int j = 0; j < other_count; j++)
			if (!strcmp(description_text(one, pins[i].parameter),
				    description_text(other, other_pins[j].parameter)))
				return true;

	return false;
}

static bool share_a_bus(const struct description *one, const struct description *other)
{
	struct fault ignored;
	const char *adapter = bus_find(description_text(one, PARAM_BUS), &ignored);
	const char *other_adapter = bus_find(description_text(other, PARAM_BUS), &ignored);

	return adapter && other_adapter && !strcmp(adapter, other_adapter);
}

/*
 * A saved display is the one being set up if it has the same pins or address. Where the command
 * gives neither, the same kind is enough.
 */
static bool is_same_display(const struct description *display, const struct description *old)
{
	if (!old->kind || description_on_i2c(display) != description_on_i2c(old))
		return false;

	if (display->kind == KIND_VIRTUAL || old->kind == KIND_VIRTUAL) {
		long old_number = description_number(old, PARAM_NUMBER, 0);

		return display->kind == old->kind &&
		       description_number(display, PARAM_NUMBER, old_number) == old_number;
	}
	if (!description_on_i2c(display) && has_every_pin(display))
		return share_a_pin(display, old);
	if (!description_on_i2c(display))
		return display->kind == old->kind;

	if (description_has(display, PARAM_BUS) && !share_a_bus(display, old))
		return false;
	if (description_has(display, PARAM_ADDR))
		return description_address(display) == description_address(old);

	return display->kind == old->kind;
}

/* Returns NULL for a display that has not been saved before. */
static struct saved_line *find_saved_line(struct setup *setup)
{
	struct saved_line *found = NULL;

	for_each_saved_line(line, &setup->saved) {
		if (!line->display || !is_same_display(&setup->display, line->display))
			continue;
		if (found)
			setup_stop(setup, EXIT_DISPLAY,
				   "several displays of " SAVED_PATH " could be meant. %s",
				   "Nothing was changed; say which with bus= and addr=, or its pins.");
		found = line;
	}

	return found;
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

static void attach_find_display(struct setup *setup)
{
	struct description *display = &setup->display;
	struct saved_line *old;
	bool size_was_given;

	setup_require(setup, saved_load(&setup->saved, &setup->fault));
	ask_kind(setup);
	size_was_given = description_has_size(display);
	if (description_on_i2c(display) && !description_has(display, PARAM_BUS) &&
	    (!setup->unattended || setup->afresh || !find_saved_line(setup)))
		ask_bus(setup);
	make_lasting(setup);

	old = find_saved_line(setup);
	if (old && old->display->kind == display->kind && !setup->afresh)
		setup_inherit(setup, old->display, SAVED_PATH " (--afresh leaves that out)");
	if (!size_was_given)
		ask_size(setup);
	setup_require(setup, description_check(display, &setup->fault));
	make_lasting(setup);

	if (description_kind(display)->own_port && !description_has(display, PARAM_ADDR))
		description_set_number(display, PARAM_ADDR, OWN_PORT_ADDRESS);
	if (description_on_i2c(display) && !description_has(display, PARAM_ADDR))
		scan_find_address(setup);
	if (description_kind(display)->own_port)
		scan_find_backlight(setup);

	setup->old_line = old ?: find_saved_line(setup);
	setup->old = setup->old_line ? setup->old_line->display : NULL;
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

	if (setup->old_line)
		setup->took_old_down = take_down(setup, saved_attachment(setup->old_line));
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

	if (!setup->took_old_down || setup->old_line->fault.message)
		return;

	if (!attach_display(saved_attachment(setup->old_line), &fault))
		warning("the display that was saved before did not come back: %s", fault.message);
}

static void attach_save(struct setup *setup)
{
	struct description *display = &setup->display;
	long number = setup->node ? atol(setup->node + strlen("/dev/lcd")) : 0;

	/* Its pages go by the node, whichever display comes up first at the next boot. */
	if (number && !description_has(display, PARAM_NUMBER))
		description_set_number(display, PARAM_NUMBER, number);

	saved_store(&setup->saved, setup->old_line, display);
	setup_require(setup, saved_write(&setup->saved, &setup->fault));
	if (setup->node)
		printf("Saved in " SAVED_PATH ". Try: echo hello > %s\n", setup->node);
	else
		puts("Saved in " SAVED_PATH ". To see it work: sudo lcdctl attach --saved");
}

static void withdraw_line(struct setup *setup, const struct saved_line *line)
{
	const char *node = line->display->kind ? attach_find(saved_attachment(line)) : NULL;

	pages_withdraw(node ?: pages_future_node(line->display));
	if (node)
		setup_require(setup, attach_remove(node, &setup->fault));
}

static bool attach_remove_saved(struct setup *setup)
{
	bool removed = false, kept = false;

	setup_require(setup, saved_load(&setup->saved, &setup->fault));
	for_each_saved_line(line, &setup->saved) {
		if (line->from_setup) {
			line->text = NULL;
			removed = true;
		} else if (line->display) {
			kept = true;
		}
	}

	if (removed && !setup->dry_run) {
		setup_require(setup, saved_write(&setup->saved, &setup->fault));
		for_each_saved_line(line, &setup->saved)
			if (line->from_setup)
				withdraw_line(setup, line);
	}
	if (removed)
		printf("%s setup's lines from " SAVED_PATH ".\n",
		       setup->dry_run ? "Would remove" : "Removed");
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
