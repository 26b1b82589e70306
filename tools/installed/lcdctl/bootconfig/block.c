// SPDX-License-Identifier: GPL-2.0-only
/* The lines of our block in config.txt. */
#include <string.h>

#include "bootconfig/bootconfig.h"

/* The firmware cuts a line after this many characters. */
#define MAX_LINE_LENGTH	98

/* Parameters that do not fit on the dtoverlay line go on dtparam lines after it. */
static bool put_overlay(FILE *out, const char *overlay, const struct description *display,
			struct fault *fault)
{
	size_t length = fprintf(out, "dtoverlay=%s", overlay);
	bool for_buttons = !strcmp(overlay, BUTTONS_OVERLAY);

	for (unsigned int i = 0; i < display->count; i++) {
		enum parameter parameter = display->order[i];
		const char *word = display->settings[parameter].word;

		if (parameter_is_for_buttons(parameter) != for_buttons)
			continue;
		if (length + 1 + strlen(word) <= MAX_LINE_LENGTH) {
			length += fprintf(out, ",%s", word);
			continue;
		}

		fputc('\n', out);
		length = fprintf(out, "dtparam=%s", word);
		if (length > MAX_LINE_LENGTH)
			return fault_set(fault, EXIT_USAGE,
					 "%s is too long for the %d columns of config.txt",
					 parameter_specs[parameter].name, MAX_LINE_LENGTH);
	}
	fputc('\n', out);

	return true;
}

/* The block while it is written. */
struct writer {
	const struct boot_config *config;
	struct buffer text;
	const struct description **written;
	unsigned int count;
	struct fault *fault;
};

/* Returns the number of the display that names the same common lines, or -1 if there is none. */
static long find_partner(const struct writer *writer, const struct description *display)
{
	for_each_boot_entry(entry, writer->config)
		if (!boot_entry_is_ours(entry) && !entry->is_replaced && !entry->mainline &&
		    entry->partner < 0 && description_shares_lines(display, &entry->display))
			return description_number(&entry->display, PARAM_NUMBER, 0);

	for (unsigned int i = 0; i < writer->count; i++)
		if (description_shares_lines(display, writer->written[i]))
			return description_number(writer->written[i], PARAM_NUMBER, 0);

	return -1;
}

static bool put_display(struct writer *writer, const struct description *display)
{
	FILE *out = writer->text.file;
	struct description saved;
	long partner;

	if (!display)
		return true;

	partner = find_partner(writer, display);
	saved = partner < 0 ? *display : description_as_sharer(display, partner);
	writer->written[writer->count++] = display;

	return put_overlay(out, description_overlay(&saved), &saved, writer->fault) &&
	       (!description_has_buttons(display) ||
		put_overlay(out, BUTTONS_OVERLAY, display, writer->fault));
}

/*
 * Copies our lines from the entry's first up to the next display, unless its partner has changed.
 */
static bool keep_entry(struct writer *writer, const struct boot_entry *entry)
{
	const struct boot_config *config = writer->config;
	const struct boot_line *end = config->lines + config->line_count;

	if (find_partner(writer, &entry->display) != entry->partner)
		return put_display(writer, &entry->display);

	writer->written[writer->count++] = &entry->display;
	if (entry + 1 < config->entries + config->entry_count)
		end = entry[1].lines[0];
	for (const struct boot_line *line = entry->lines[0]; line < end; line++)
		if (line->in_block)
			fprintf(writer->text.file, "%s\n", line->text);

	return true;
}

/*
 * Returns the block with @display in the place of the entry that it replaces, or else added. With
 * NULL, that entry is only left out. The block's [all] makes it apply under any section.
 */
const char *boot_block_for(const struct boot_config *config, const struct description *display,
			   struct fault *fault)
{
	struct writer writer = {
		.config = config,
		.written = resize(NULL, config->entry_count + 1, sizeof(*writer.written)),
		.fault = fault,
	};
	bool fits = true;

	fputs(BLOCK_BEGIN ": \"lcdctl setup\" replaces this block\n[all]\n",
	      buffer_open(&writer.text));
	for_each_boot_entry(entry, config) {
		if (!boot_entry_is_ours(entry))
			continue;

		/* A dtparam after the block belongs to the last display, so that stays last. */
		if (entry->is_replaced || !entry->lines[entry->line_count - 1]->in_block) {
			fits &= put_display(&writer, display);
			display = NULL;
		}
		if (!entry->is_replaced)
			fits &= keep_entry(&writer, entry);
	}
	fits &= put_display(&writer, display);
	fputs(BLOCK_END "\n", writer.text.file);
	buffer_close(&writer.text);

	return fits ? writer.text.bytes : NULL;
}

/*
 * Call for each line of a block in turn, with an @open description that starts out empty. Returns
 * whether the line is ours: one of our overlays, or nothing but parameters of that.
 */
bool boot_block_owns(struct description *open, const char *line)
{
	char *rest = format("%.*s", (int)strcspn(line, "\r\n"), line);
	const char *key = strsep(&rest, "=");

	if (starts_with(line, BUTTONS_LINE))
		return open->kind;
	if (rest && !strcmp(key, "dtoverlay"))
		return description_parse_overlay(open, strsep(&rest, ",:"));
	if (!rest || strcmp(key, "dtparam") || !open->kind)
		return false;

	while (rest)
		if (!description_find_parameter(open, strsep(&rest, ",")))
			return false;

	return true;
}
