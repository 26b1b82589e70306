// SPDX-License-Identifier: GPL-2.0-only
/* The steps of setup on any board, which end in a line of the file of saved displays. */
#include <stdlib.h>
#include <string.h>

#include "attach/attach.h"

static const char *text_of(const struct plan *plan, const char *name)
{
	return plan_text(plan, name) ?: "";
}

static bool has_every_pin(const struct plan *plan)
{
	struct pin pins[MOST_PINS];

	for (unsigned int i = plan_pins(plan, pins); i--;)
		if (!plan_value(plan, pins[i].parameter))
			return false;

	return true;
}

static bool shares_a_pin(const struct plan *a, const struct plan *b)
{
	struct pin ours[MOST_PINS], theirs[MOST_PINS];

	for (unsigned int i = plan_pins(a, ours); i--;)
		for (unsigned int j = plan_pins(b, theirs); j--;)
			if (!strcmp(text_of(a, ours[i].parameter), text_of(b, theirs[j].parameter)))
				return !strcmp(text_of(a, "chip"), text_of(b, "chip"));

	return false;
}

/* Of another kind, it must be in the same place. Of the same, nothing must say that it is not. */
static bool is_same_display(const struct plan *plan, const struct plan *old)
{
	const char *bus = bus_find(text_of(plan, "bus")), *old_bus = bus_find(text_of(old, "bus"));

	if (!old->overlay || plan->on_i2c != old->on_i2c)
		return false;
	if (plan->kind == KIND_VIRTUAL || old->kind == KIND_VIRTUAL)
		return plan->kind == old->kind &&
		       (!plan_value(plan, "number") ||
			plan_number(plan, "number", 0) == plan_number(old, "number", 0));
	if (!plan->on_i2c)
		return has_every_pin(plan) ? shares_a_pin(plan, old) : plan->kind == old->kind;

	if (plan_value(plan, "bus") && strcmp(bus ?: "", old_bus ?: "?"))
		return false;

	return plan_value(plan, "addr") ? plan_address(plan) == plan_address(old) :
					  plan->kind == old->kind;
}

static struct saved_line *find_saved(const struct plan *plan)
{
	struct saved_line *found = NULL;

	for (struct saved_line *line = saved_lines; line < saved_lines + saved_count; line++) {
		if (!is_same_display(plan, &line->plan))
			continue;
		if (found)
			fail(EXIT_DISPLAY, "several displays of " SAVED_PATH " could be meant. %s",
			     "Nothing was changed; say which with bus= and addr=, or its pins.");
		found = line;
	}

	return found;
}

/* A board's inner buses carry its power chips and its memory, so none is searched unasked. */
static void choose_bus(struct plan *plan)
{
	const char *answer;

	if (unattended)
		bus_require(NULL);
	if (!bus_list(stdout, &(unsigned int) { 0 }))
		fail(EXIT_DISPLAY, "nothing was changed.");

	answer = ask("Which bus is the display on? Only that one is searched.", NULL);
	if (!answer)
		fail(EXIT_DISPLAY, "nothing was changed.");
	plan_add(plan, format("bus=%s", answer));
}

static void make_lasting(struct plan *plan)
{
	if (plan_value(plan, "bus"))
		plan_add(plan, format("bus=%s", bus_lasting_name(bus_require(text_of(plan, "bus")))));
	else if (has_every_pin(plan))
		lines_make_lasting(plan);
}

/* Returns the line that it replaces, or NULL. */
static struct saved_line *read_plan(struct plan *plan, const struct request *request)
{
	struct saved_line *old;
	bool sized;

	ask_kind(plan, request);
	sized = plan->sized;
	if (plan->on_i2c && !plan_value(plan, "bus") &&
	    (!unattended || request->afresh || !find_saved(plan)))
		choose_bus(plan);
	make_lasting(plan);

	old = find_saved(plan);
	if (old && old->plan.kind == plan->kind && !request->afresh)
		plan_inherit(plan, &old->plan, SAVED_PATH " (--afresh leaves that out)");
	if (!sized)
		ask_size(plan);
	plan_check(plan);
	make_lasting(plan);

	if (plan->own_port && !plan_value(plan, "addr"))
		plan_add(plan, format("addr=0x%02x", OWN_PORT_ADDRESS));
	if (plan->on_i2c && !plan_value(plan, "addr"))
		scan_find_address(plan, request->dry_run);
	if (plan->own_port)
		scan_find_light(plan, request->dry_run);

	return old ?: find_saved(plan);
}

/* Where the system cannot tell what a pin is used for, the owner must. */
static void confirm_lines(const struct plan *plan)
{
	struct gpio_line lines[MOST_PINS];
	unsigned int count = lines_find(plan, lines, true);
	struct pinmux_state mux;
	bool known = true;

	lines_check_multiplexing(lines, count, false);
	for (unsigned int i = 0; i < count; i++)
		known &= pinmux_find_line(lines[i].label, lines[i].offset, &mux);
	if (known)
		return;

	puts("This system cannot tell whether another device uses these pins:");
	for (unsigned int i = 0; i < count; i++)
		printf("  %s=%s is line %u of %s\n", lines[i].parameter,
		       plan_text(plan, lines[i].parameter), lines[i].offset, lines[i].label);
	if (!confirm("A wrong one could cut off a disk or the network. Are they the display's?"))
		fail(EXIT_DISPLAY, "nothing was changed.");
}

/* If the trial comes to nothing, the display that was saved returns. */
static void restore(void)
{
	saved_attach();
}

static const char *try_out(struct plan *plan, const struct saved_line *old)
{
	const char *node, *why_not;

	node = old ? attach_find(&old->plan) : NULL;
	if (node) {
		attach_remove(node);
		atexit(restore);
	}
	if (attach_find(plan))
		attach_remove(attach_find(plan));

	node = trial_with_help(plan, &why_not);
	/* Its pages go by the node, whichever display comes up first at the next boot. */
	if (strcmp(node, "/dev/lcd0") && !plan_value(plan, "number"))
		plan_add(plan, format("number=%s", node + strlen("/dev/lcd")));

	return node;
}

void any_board_set_up(const struct request *request)
{
	struct plan plan = { .attached = true };
	struct saved_line *old;
	const char *node;

	saved_load();
	old = read_plan(&plan, request);
	if (old)
		plan_mention_dropped(&plan, &old->plan);
	if (request->dry_run) {
		warning("this would go in " SAVED_PATH ":");
		puts(saved_words(&plan));
		return;
	}

	confirm_lines(&plan);
	node = request->no_trial ? NULL : try_out(&plan, old);
	saved_store(old, &plan);
	saved_write();
	if (node)
		printf("Saved in " SAVED_PATH ". Try: echo hello > %s\n", node);
	else
		puts("Saved in " SAVED_PATH ". To see it work: sudo lcdctl attach --saved");
	pages_offer(&plan, node, request->pages);
}

static void take_down(const struct saved_line *line)
{
	const char *node = line->plan.overlay ? attach_find(&line->plan) : NULL;

	pages_withdraw(node ?: format("/dev/lcd%ld", plan_number(&line->plan, "number", 0)));
	if (node)
		attach_remove(node);
}

/* Returns whether the file has lines of setup's. */
bool any_board_remove(bool dry_run)
{
	unsigned int removed = 0, kept = 0;

	saved_load();
	for (struct saved_line *line = saved_lines; line < saved_lines + saved_count; line++) {
		removed += line->from_setup;
		kept += line->words && !line->from_setup;
		if (line->from_setup)
			line->text = NULL;
	}

	if (removed && !dry_run) {
		saved_write();
		for (unsigned int i = 0; i < saved_count; i++)
			if (saved_lines[i].from_setup)
				take_down(&saved_lines[i]);
	}
	if (removed)
		printf("%s setup's lines from " SAVED_PATH ".\n", dry_run ? "Would remove" : "Removed");
	if (kept)
		puts("The lines that you wrote in " SAVED_PATH " stay.");

	return removed;
}
