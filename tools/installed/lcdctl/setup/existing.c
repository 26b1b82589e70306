// SPDX-License-Identifier: GPL-2.0-only
/* Displays that are there already: bound to a driver, or named by a line of config.txt. */
#include <ctype.h>
#include <glob.h>
#include <string.h>

#include "setup.h"

/* Raspberry Pi's overlays for mainline's driver have our parameters, once with a prefix. */
static const struct {
	const char *theirs;
	const char *ours;
} mainline_overlays[] = { { "hd44780-lcd", "gpiolcd" }, { "hd44780-i2c-lcd", "gpiolcd-i2c" } };

#define OLD_PREFIX	"lcd_"
#define MAINLINE_LIGHT	"pin_bl=12"	/* whatever the line says */
#define MOST_LINES	16

/* A dtoverlay line, and the dtparam lines that have nothing but its parameters. */
struct entry {
	struct plan plan;
	bool mainline;
	struct boot_line *lines[MOST_LINES];
	unsigned int line_count;
};

static struct entry *entries;
static unsigned int entry_count, bound_count;

static bool is_replaced(const struct entry *entry)
{
	return entry->lines[0]->in_block || entry->lines[0]->retired;
}

static const char *describe(const struct entry *entry)
{
	const struct boot_line *line = entry->lines[0];

	return format("%s, in line %u of %s", line->text, line->number, line->file->path);
}

/* Returns whether the overlay has all of them. */
static bool note_parameters(struct entry *entry, char *rest)
{
	bool all = true;

	for (char *parameter; (parameter = strsep(&rest, ","));) {
		parameter += strspn(parameter, " \t");
		if (entry->mainline && starts_with(parameter, OLD_PREFIX))
			parameter += strlen(OLD_PREFIX);
		all &= plan_note(&entry->plan, parameter);
	}

	return all;
}

/* Returns NULL for an overlay that is no display. */
static struct entry *add_entry(struct boot_line *line, char *rest)
{
	const char *overlay = strsep(&rest, ",:");
	struct entry entry = { .lines = { line }, .line_count = 1 };

	for (size_t i = 0; i < ARRAY_SIZE(mainline_overlays) && !entry.mainline; i++) {
		entry.mainline = !strcmp(overlay, mainline_overlays[i].theirs);
		overlay = entry.mainline ? mainline_overlays[i].ours : overlay;
	}
	if (!plan_set_overlay(&entry.plan, overlay))
		return NULL;
	note_parameters(&entry, rest);

	entries = resize(entries, entry_count + 1, sizeof(entry));
	entries[entry_count] = entry;

	return &entries[entry_count++];
}

/* People add them, although the firmware has none there. In a text, they are part of it. */
static char *without_comment(const char *text)
{
	char *copy = format("%s", text), *end = strchr(copy, '#'), *last;

	if (!end || !isblank((u8)end[-1]))
		return copy;

	*end = '\0';
	last = strrchr(copy, ',') ?: copy;
	if (strstr(last, "_text=") || strstr(last, "label="))
		return format("%s", text);
	while (isblank((u8)end[-1]))
		*--end = '\0';

	return copy;
}

void existing_read(void)
{
	struct entry *open = NULL;

	for (struct boot_line *line = boot.lines; line < boot.lines + boot.line_count; line++) {
		char *rest = without_comment(line->text), *key = strsep(&rest, "=");

		if (rest && !strcmp(key, "dtoverlay"))
			open = add_entry(line, rest);
		else if (rest && !strcmp(key, "dtparam") && open && note_parameters(open, rest) &&
			 open->line_count < MOST_LINES)
			open->lines[open->line_count++] = line;
	}
}

static void find_bound(const char *pattern, bool ours)
{
	glob_t found;

	if (glob(pattern, 0, NULL, &found))
		return;

	for (char **path = found.gl_pathv; *path; path++) {
		const char *device = ours ? link_name(format("%s/device", *path)) :
					    basename(*path);
		const char *node = ours ? format("/dev/%s", basename(*path)) : "/dev/lcd";

		if (!device || strstr(device, "virtual") || !strcmp(node, trial_node() ?: "") ||
		    (!ours && !link_name(format("%s/of_node", *path))))
			continue;
		warning("a display is already there: %s, which %s drives as %s.", device,
		      ours ? "gpiolcd" : "mainline's hd44780", node);
		bound_count++;
	}
}

/* Says what it finds. */
void existing_find(void)
{
	find_bound("/sys/class/gpiolcd/lcd*", true);
	find_bound("/sys/bus/platform/drivers/hd44780/*", false);
	existing_read();
	for (const struct entry *entry = entries; entry < entries + entry_count; entry++)
		if (!is_replaced(entry))
			warning("a display is already there: %s.", describe(entry));
}

/* How many displays are bound, apart from our trial. */
unsigned int existing_bound(void)
{
	return bound_count;
}

/* The displays that the new one replaces, in turn, and then NULL. */
const struct plan *existing_replaced(unsigned int index)
{
	for (const struct entry *entry = entries; entry < entries + entry_count; entry++)
		if (is_replaced(entry) && !index--)
			return &entry->plan;

	return NULL;
}

/* What our own block has, or NULL. */
const struct plan *existing_saved(void)
{
	for (const struct entry *entry = entries; entry < entries + entry_count; entry++)
		if (entry->lines[0]->in_block)
			return &entry->plan;

	return NULL;
}

/* The pins and the address that a line really takes. */
static struct plan in_effect(const struct entry *entry)
{
	struct plan plan = entry->plan;

	if (entry->mainline && !plan.on_i2c && plan_value(&plan, "pin_bl"))
		plan_note(&plan, MAINLINE_LIGHT);

	return plan;
}

/* Returns what the two both want, or NULL. The address counts only once it is known. */
static const char *find_clash(const struct plan *plan, const struct entry *entry)
{
	struct plan old = in_effect(entry);
	struct pin ours[MOST_PINS], theirs[MOST_PINS];
	unsigned int count = plan_pins(plan, ours), old_count = plan_pins(&old, theirs);

	if (plan_value(plan, "addr") && plan_address(plan) == plan_address(&old) &&
	    !strcmp(scan_bus_path(plan), scan_bus_path(&old)))
		return format("the address 0x%02lx", plan_address(plan));

	for (unsigned int i = 0; i < count; i++)
		for (unsigned int j = 0; j < old_count; j++)
			if (ours[i].number == theirs[j].number)
				return format("GPIO %ld", ours[i].number);

	return NULL;
}

static bool says_where(const struct plan *plan)
{
	if (plan->on_i2c)
		return plan_value(plan, "addr") || plan_value(plan, "i2c-path");

	for (unsigned int i = 0; i < plan->count; i++)
		if (starts_with(plan->parameters[i], "pin_") &&
		    !starts_with(plan->parameters[i], "pin_bl") &&
		    !starts_with(plan->parameters[i], "pin_rw"))
			return true;

	return false;
}

/* Beside our own block, a line is for a second display unless it proves to be in the way. */
static bool may_be_meant(const struct plan *plan, const struct entry *entry)
{
	if (is_replaced(entry) || (plan->overlay && plan->kind != entry->plan.kind))
		return false;

	return says_where(plan) ? !!find_clash(plan, entry) : !boot_config_has_block();
}

/* Lines that are in each other's way are for one display. */
static bool several_are_meant(const struct plan *plan)
{
	struct plan first = {};

	for (const struct entry *entry = entries; entry < entries + entry_count; entry++) {
		if (!may_be_meant(plan, entry))
			continue;
		if (first.overlay && !find_clash(&first, entry))
			return true;
		first = in_effect(entry);
		plan_note(&first, format("addr=%ld", plan_address(&first)));
	}

	return false;
}

static bool offer_to_retire(struct entry *entry, const char *question)
{
	if (!confirm(format("%s\n%s", describe(entry), question)))
		return false;

	for (unsigned int i = 0; i < entry->line_count; i++)
		entry->lines[i]->retired = true;
	warning("taking over from %s; \"lcdctl setup --remove\" brings that back.",
		describe(entry));

	return true;
}

/* The old parameters are checked as if they had been typed, and those that were typed win. */
static void inherit(struct plan *plan, const struct entry *entry)
{
	plan_set_overlay(plan, entry->plan.overlay);
	plan_inherit(plan, &entry->plan, describe(entry));
	plan->sized = true;

	if (plan->on_i2c && !plan_value(plan, "addr"))
		plan_add(plan, format("addr=0x%02lx", plan_address(&entry->plan)));
	if (entry->mainline && plan_number(plan, "display_height", 2) == 1 &&
	    !plan_value(plan, "layout"))
		plan_add(plan, "layout=linear");
}

/* For a plan that may not have a kind yet. Returns whether it now describes an old display. */
bool existing_take_over(struct plan *plan)
{
	if (unattended && !says_where(plan) && several_are_meant(plan))
		fail(EXIT_DISPLAY, "there are several displays. %s",
		     "Nothing was changed; say which one with addr= or its pins.");

	for (struct entry *entry = entries; entry < entries + entry_count; entry++) {
		if (may_be_meant(plan, entry) &&
		    offer_to_retire(entry, "Take that display over, with the same parameters?")) {
			inherit(plan, entry);
			return true;
		}
	}

	return false;
}

/* No two overlays are left on the same pins or address. */
void existing_make_way(const struct plan *plan)
{
	for (struct entry *entry = entries; entry < entries + entry_count; entry++) {
		const char *clash = is_replaced(entry) ? NULL : find_clash(plan, entry);

		if (clash &&
		    (plan->kind != entry->plan.kind ||
		     !offer_to_retire(entry, format("That has %s too. Comment it out?", clash))))
			fail(EXIT_DISPLAY, "%s is taken by %s. Nothing was changed.", clash,
			     describe(entry));
	}
}
