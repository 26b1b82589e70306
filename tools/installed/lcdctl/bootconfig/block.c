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

/* Returns the block for a display. Its [all] makes it apply whatever section comes before. */
const char *boot_block_for(const struct description *display, struct fault *fault)
{
	struct buffer block;
	bool fits;

	fputs(BLOCK_BEGIN ": \"lcdctl setup\" replaces this block\n[all]\n", buffer_open(&block));
	fits = put_overlay(block.file, description_kind(display)->overlay, display, fault);
	if (fits && description_has_buttons(display))
		fits = put_overlay(block.file, BUTTONS_OVERLAY, display, fault);
	fputs(BLOCK_END "\n", block.file);
	buffer_close(&block);

	return fits ? block.bytes : NULL;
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
