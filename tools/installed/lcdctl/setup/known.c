// SPDX-License-Identifier: GPL-2.0-only
/*
 * The displays that are saved already, and which of them a command means. A display is replaced
 * only if the command has its number or its place, or if it has neither and only one can be meant.
 */
#include <stdlib.h>
#include <string.h>

#include "device/device.h"
#include "setup/setup.h"

static long number_of(const char *node)
{
	return atol(node + strlen("/dev/lcd"));
}

static struct known_display *with_number(const struct setup *setup, long number)
{
	for_each_known(known, setup)
		if (known->number == number)
			return known;

	return NULL;
}

/* A display on GPIO lines has no address to be found by, so that one goes by its number. */
static const char *overlay_node(const struct description *display)
{
	const char *pattern = format(DISPLAY_CLASS "/lcd%ld",
				     description_number(display, PARAM_NUMBER, 0));
	const char *adapter = board_find_device(I2C_DEVICES "/i2c-*", overlay_bus_path(display));
	const char *folder;

	if (description_on_i2c(display) && !adapter)
		return NULL;
	if (description_on_i2c(display))
		pattern = format(I2C_DEVICES "/%s/gpiolcd/lcd*",
				 bus_client(adapter, description_address(display)));

	folder = *find_paths(pattern);

	return folder && exists(format("%s/device/of_node", folder)) ?
	       format("/dev/%s", file_name(folder)) : NULL;
}

static void add(struct setup *setup, struct known_display known)
{
	known.number = description_number(known.display, PARAM_NUMBER,
					  known.node ? number_of(known.node) : -1);
	setup->known = resize(setup->known, setup->known_count + 1, sizeof(known));
	setup->known[setup->known_count++] = known;
}

/* Lists the displays of setup->config and setup->saved, which must be loaded. */
void known_load(struct setup *setup)
{
	long unused = 0;

	for_each_boot_entry(entry, &setup->config)
		if (boot_entry_is_ours(entry))
			add(setup, (struct known_display) {
				&entry->display, entry, .node = overlay_node(&entry->display)
			});
	for_each_saved_line(line, &setup->saved)
		if (line->display && line->display->kind)
			add(setup, (struct known_display) {
				line->display, .line = line,
				.node = attach_find(saved_attachment(line))
			});

	for_each_known(known, setup) {
		while (known->number < 0 && with_number(setup, unused))
			unused++;
		if (known->number < 0)
			known->number = unused;
	}
}

static const char *describe(const struct known_display *known)
{
	return format("\n  lcd%ld: %s", known->number, quoted(description_words(known->display)));
}

/* Finds a display by its node or its label. Exits if there is none, or more than one. */
const struct known_display *known_named(const struct setup *setup, const char *name)
{
	const struct known_display *found = NULL;
	unsigned int count = 0;
	const char *all = "";

	for_each_known(known, setup) {
		const char *node = format("/dev/lcd%ld", known->number);

		all = format("%s%s", all, describe(known));
		if (!strcmp(name, node) || !strcmp(name, file_name(node)) ||
		    (*name && !strcmp(name, description_text(known->display, PARAM_LABEL)))) {
			found = known;
			count++;
		}
	}
	if (count != 1)
		fail(EXIT_USAGE, "\"%s\" is not the name of one saved display. %s%s", name,
		     *all ? "These are saved:" : "None is saved.", all);

	return found;
}

static bool is_saved_alike(const struct setup *setup, const struct known_display *known)
{
	return setup->backend->for_attach == !!known->line;
}

/* A bus that is not given is inherited, so it counts as the same. */
static bool may_share_bus(const struct description *display, const struct description *old)
{
	struct fault ignored;

	if (description_has(display, PARAM_BUS))
		return !strcmp(bus_find(description_text(display, PARAM_BUS), &ignored) ?: "-",
			       bus_find(description_text(old, PARAM_BUS), &ignored) ?: "");

	return !description_has(display, PARAM_I2C_PATH) ||
	       !strcmp(overlay_bus_path(display), overlay_bus_path(old));
}

/* Returns another saved display that has this address on the display's bus, or NULL. */
const struct known_display *known_at(const struct setup *setup, long address)
{
	for_each_known(known, setup)
		if (known != setup->old && is_saved_alike(setup, known) &&
		    description_address(known->display) == address &&
		    may_share_bus(&setup->display, known->display))
			return known;

	return NULL;
}

/* A display's place is its address, or the pin that tells it from others on the same lines. */
static enum parameter place_of(const struct description *display)
{
	if (description_on_i2c(display))
		return PARAM_ADDR;

	return display->kind == KIND_74HC595 ? PARAM_LATCH : PARAM_EN;
}

static const char *line_name(const struct description *display)
{
	struct pin pins[MAX_PINS];
	struct gpio_lines lines;
	struct fault ignored;
	unsigned int count = description_board_pins(display, pins);

	for (unsigned int i = 0; i < count; i++) {
		if (pins[i].parameter != place_of(display))
			continue;
		if (!display->for_attach)
			return format("%ld", pins[i].number);
		if (lines_find(display, &lines, &ignored))
			return format("%s:%u", lines.line[i].chip->label, lines.line[i].offset);
		return format("%s:%s", description_text(display, PARAM_CHIP),
			      description_text(display, pins[i].parameter));
	}

	return NULL;
}

/* The place may be the default one. */
static const struct known_display *in_same_place(const struct setup *setup)
{
	const struct description *display = &setup->display;
	const char *name;

	if (description_on_i2c(display))
		return description_has(display, PARAM_ADDR) || description_kind(display)->own_port ?
		       known_at(setup, description_address(display)) : NULL;

	name = line_name(display);
	for_each_known(known, setup)
		if (name && is_saved_alike(setup, known) &&
		    !strcmp(name, line_name(known->display) ?: ""))
			return known;

	return NULL;
}

static bool is_of_same_kind(const struct setup *setup, const struct known_display *known)
{
	return is_saved_alike(setup, known) && known->display->kind == setup->display.kind &&
	       may_share_bus(&setup->display, known->display);
}

static bool is_silent(const struct setup *setup, const struct known_display *known)
{
	if (!is_saved_alike(setup, known) || known->display->kind == KIND_VIRTUAL ||
	    setup->display.kind == KIND_VIRTUAL)
		return false;
	if (!known->node)
		return !scan_finds_chip(setup, known->display);

	return !strcmp(read_line(format(DISPLAY_CLASS "/%s/state", file_name(known->node))) ?: "",
		       "dead");
}

static bool is_any(const struct setup *setup, const struct known_display *known)
{
	return true;
}

static long unused_number(const struct setup *setup)
{
	long number = 0;

	while (with_number(setup, number) ||
	       (exists(format(DISPLAY_CLASS "/lcd%ld", number)) &&
		number != number_of(dtoverlay_unsaved_node() ?: "/dev/lcd-1")))
		number++;

	return number;
}

struct candidates {
	const struct known_display *first;
	unsigned int count;
	const char *listing;
};

static struct candidates find_all(const struct setup *setup,
				  bool (*test)(const struct setup *, const struct known_display *))
{
	struct candidates found = { .listing = "" };

	for_each_known(known, setup) {
		if (!test(setup, known))
			continue;
		found.first = found.first ?: known;
		found.count++;
		found.listing = format("%s%s", found.listing, describe(known));
	}

	return found;
}

/* Returns the display to replace, or NULL to add one. */
static const struct known_display *ask_which(struct setup *setup, const char *reason,
					     struct candidates candidates)
{
	bool may_add = setup->display.kind;
	const char *answer;

	if (setup->unattended)
		setup_stop(setup, EXIT_USAGE, "%s:%s\nNothing was changed. To %s lcd%ld, give number=%ld.%s",
			   reason, candidates.listing, may_add ? "replace" : "change",
			   candidates.first->number, candidates.first->number,
			   may_add ? format(" To add a display, give number=%ld.",
					    unused_number(setup)) : "");

	warning("%s:%s", reason, candidates.listing);
	do
		answer = ask(setup, may_add ? "Name the display to replace, or answer \"add\"." :
					      "Name the display to change.", NULL);
	while (!answer);

	return may_add && !strcmp(answer, "add") ? NULL : known_named(setup, answer);
}

static void replace(struct setup *setup, const struct known_display *known)
{
	setup->old = known;
	if (known->entry)
		known->entry->is_replaced = true;
}

static const struct known_display *find_meant(struct setup *setup, bool may_ask)
{
	const struct description *display = &setup->display;
	const struct known_display *placed = in_same_place(setup), *numbered = NULL;
	bool has_place = description_has(display, place_of(display));
	struct candidates candidates;

	if (description_has(display, PARAM_NUMBER)) {
		numbered = with_number(setup, description_number(display, PARAM_NUMBER, 0));
		if (numbered && ((has_place && placed && placed != numbered) ||
				 !is_saved_alike(setup, numbered)))
			setup_stop(setup, EXIT_USAGE,
				   "another display has that number:%s\nGive number=%ld, or first run \"sudo lcdctl setup --remove lcd%ld\".",
				   describe(numbered),
				   placed ? placed->number : unused_number(setup), numbered->number);
		return numbered ?: placed;
	}

	candidates = find_all(setup, is_of_same_kind);
	if (may_ask && !has_place && candidates.count)
		return candidates.count == 1 ? candidates.first :
		       ask_which(setup, "several saved displays could be meant", candidates);
	if (placed || !may_ask)
		return placed;

	candidates = find_all(setup, is_silent);

	return candidates.count ?
	       ask_which(setup, "this may replace a saved display that does not answer", candidates) :
	       NULL;
}

/* Sets setup->old, or gives the display a number of its own beside the saved ones. */
void known_choose(struct setup *setup, bool may_ask)
{
	const struct known_display *meant = find_meant(setup, may_ask);
	long number = meant ? meant->number : unused_number(setup);
	bool has_others = setup->known_count > (meant ? 1 : 0);
	bool inherits = meant && !setup->afresh && meant->display->kind == setup->display.kind &&
			description_has(meant->display, PARAM_NUMBER);

	if (meant)
		replace(setup, meant);
	if (has_others && number && !inherits && !setup->display.settings[PARAM_NUMBER].named)
		description_set_number(&setup->display, PARAM_NUMBER, number);
}

/* For parameters without a kind, as in "lcdctl setup rom=a02". Also chooses the back end. */
void known_amend(struct setup *setup)
{
	struct candidates all = find_all(setup, is_any);
	const struct known_display *meant = all.count == 1 ? all.first : NULL;

	for (const char **word = setup->words; *word && !meant; word++) {
		const char *number = strstr(format(",%s", *word), ",number=");

		if (number)
			meant = known_named(setup, format("lcd%ld", atol(strchr(number, '=') + 1)));
	}
	replace(setup, meant ?: ask_which(setup, "several displays are saved", all));

	setup->backend = setup->old->line ? &attach_backend : &overlay_backend;
	setup->display.for_attach = setup->backend->for_attach;
	setup->display.kind = setup->old->display->kind;
	ask_take_parameters(setup);
	setup_inherit(setup, setup->old->display, format("the saved lcd%ld", setup->old->number));
}
