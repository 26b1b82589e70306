// SPDX-License-Identifier: GPL-2.0-only
/* The displays and the switches that the lines of config.txt describe. */
#include <ctype.h>
#include <string.h>

#include "bootconfig/bootconfig.h"

/* Raspberry Pi's overlays for mainline's driver have our parameters, once with this prefix. */
#define MAINLINE_PREFIX	"lcd_"

/* Returns NULL unless @overlay is for mainline's driver. */
static const char *our_overlay_for(const char *overlay)
{
	if (!strcmp(overlay, "hd44780-lcd"))
		return kind_specs[KIND_GPIO].overlay;
	if (!strcmp(overlay, "hd44780-i2c-lcd"))
		return kind_specs[KIND_I2C].overlay;

	return NULL;
}

/* Takes wrong values too, as the firmware does. Returns whether the overlay has every parameter. */
static bool add_parameters(struct boot_entry *entry, char *rest)
{
	struct fault ignored = {};
	bool all_known = true;

	while (rest) {
		const char *word = strsep(&rest, ",");

		word += strspn(word, " \t");
		if (entry->mainline && starts_with(word, MAINLINE_PREFIX))
			word += strlen(MAINLINE_PREFIX);
		if (description_find_parameter(&entry->display, word))
			description_parse_word(&entry->display, word, &ignored);
		else
			all_known = false;
	}

	return all_known;
}

/* @rest is what follows "dtoverlay=". Returns NULL for an overlay that is no display. */
static struct boot_entry *add_entry(struct boot_config *config, struct boot_line *line, char *rest)
{
	const char *overlay = strsep(&rest, ",:");
	struct boot_entry entry = {
		.mainline = our_overlay_for(overlay),
		.lines = { line },
		.line_count = 1,
	};

	if (!description_parse_overlay(&entry.display, our_overlay_for(overlay) ?: overlay))
		return NULL;
	add_parameters(&entry, rest);

	config->entries = resize(config->entries, config->entry_count + 1, sizeof(entry));
	config->entries[config->entry_count] = entry;

	return &config->entries[config->entry_count++];
}

/* People put comments after a setting, although the firmware has none there. A text keeps its #. */
static char *without_comment(const char *text)
{
	char *copy = format("%s", text), *end = strchr(copy, '#'), *last_word;

	if (!end || end == copy || !isblank((u8)end[-1]))
		return copy;

	*end = '\0';
	last_word = strrchr(copy, ',') ?: copy;
	if (strstr(last_word, "_text=") || strstr(last_word, "label="))
		return format("%s", text);

	while (end > copy && isblank((u8)end[-1]))
		*--end = '\0';

	return copy;
}

static void find_shared_lines(const struct boot_config *config, struct boot_entry *sharer)
{
	sharer->partner = description_number(&sharer->display, PARAM_SHARE, -1);

	for_each_boot_entry(entry, config)
		if (entry != sharer && entry->display.kind == KIND_GPIO &&
		    description_number(&entry->display, PARAM_NUMBER, 0) == sharer->partner)
			description_take_lines(&sharer->display, &entry->display);
}

/* Fills in the entries from the lines. A dtparam line belongs to the overlay before it. */
void boot_config_find_entries(struct boot_config *config)
{
	struct boot_entry *open = NULL;

	for_each_boot_line(line, config) {
		char *rest = without_comment(line->text);
		const char *key = strsep(&rest, "=");

		if (!rest)
			continue;

		/* In our block, the buttons are part of the display's description. */
		if (line->in_block && open && starts_with(line->text, BUTTONS_LINE)) {
			strsep(&rest, ",:");
			key = "dtparam";
		}

		if (!strcmp(key, "dtoverlay"))
			open = add_entry(config, line, rest);
		else if (!strcmp(key, "dtparam") && open && add_parameters(open, rest) &&
			 open->line_count < MAX_ENTRY_LINES)
			open->lines[open->line_count++] = line;
	}

	for_each_boot_entry(entry, config)
		find_shared_lines(config, entry);
}

/* Returns the last dtparam line that names a switch if that turns it on, and otherwise NULL. */
const struct boot_line *boot_config_says(const struct boot_config *config, const char *parameter)
{
	const struct boot_line *on = NULL;

	for_each_boot_line(line, config) {
		char *rest = format("%s", line->text);

		if (strcmp(strsep(&rest, "="), "dtparam"))
			continue;

		while (rest) {
			char *value = strsep(&rest, ",");

			if (!strcmp(strsep(&value, "="), parameter))
				on = value && firmware_value_is_off(value) ? NULL : line;
		}
	}

	return on;
}

/* Returns the line's text with its number and its file, quoted for printing. */
const char *boot_line_describe(const struct boot_line *line)
{
	return quoted(format("%s, in line %u of %s", line->text, line->number, line->file->path));
}

const char *boot_entry_describe(const struct boot_entry *entry)
{
	return boot_line_describe(entry->lines[0]);
}

/* Returns whether the entry is in setup's block. */
bool boot_entry_is_ours(const struct boot_entry *entry)
{
	return entry->lines[0]->in_block;
}

/* Marks the entry's lines, so that boot_config_edit() comments them out. */
void boot_entry_comment_out(struct boot_entry *entry)
{
	entry->is_replaced = true;
	for (unsigned int i = 0; i < entry->line_count; i++)
		entry->lines[i]->commented_out = true;
}
