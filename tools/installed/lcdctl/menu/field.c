// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl input: its command line, and the row that shows the text. */
#include <linux/minmax.h>
#include <stdlib.h>
#include <string.h>

#include "cli/cli.h"
#include "menu/field.h"

/* Returns the end of a text: more than any row can show, but no more than dialog_spell() takes. */
static const char *tail_of(const char *text)
{
	size_t characters = 0;
	const char *at = text + strlen(text);

	while (at > text && characters < GPIOLCD_MAX_ROW_TEXT / 4)
		characters += (*--at & 0xc0) != 0x80;

	return at;
}

/* Draws "before[current]after" below the title. A text that is too wide is moved to the left. */
void field_draw(struct dialog *dialog, const char *before, const char *current, const char *after)
{
	u32 *row = dialog->layer.lines[dialog_put_title(dialog)];
	u32 cells[GPIOLCD_MAX_ROW_TEXT + 2 * GPIOLCD_MAX_LINE];
	unsigned int cols = dialog->layer.cols, start, length, first;
	char *echo;

	before = tail_of(before);
	start = dialog_spell(dialog, before, strlen(before), cells, GPIOLCD_MAX_ROW_TEXT);
	length = start;
	cells[length++] = '[';
	length += dialog_spell(dialog, current, strlen(current), cells + length, cols);
	cells[length++] = ']';

	first = min(start, length > cols ? length - cols : 0);
	length += dialog_spell(dialog, after, strlen(after), cells + length, cols);
	length = min(length - first, cols);
	memcpy(row, cells + first, length * sizeof(*row));

	echo = to_utf8(row, length);
	keys_echo(echo);
	free(echo);
}

/* Exits if @text, which the message calls @name, has a control character. */
void field_refuse_controls(struct text text, const char *name)
{
	for (size_t i = 0; i < text.length; i++)
		if (is_control(text.chars[i]))
			usage_error("%s must be one line, with no control character", name);
}

static struct text read_value(struct dialog *dialog)
{
	const char *path = option_text(OPT_VALUE_FILE), *given = option_text(OPT_VALUE);
	struct text value;

	if (path && given)
		usage_error("--value cannot be combined with --value-file");

	if (path) {
		value = input_all(input_from_file(path, NULL, false));
		value.length -= value.length && value.chars[value.length - 1] == '\n';
		dialog->key_flags |= strcmp(path, "-") ? 0 : KEYS_STDIN_USED;
	} else {
		value = input_all(input_from_argument(given ?: "", NULL, true));
	}
	field_refuse_controls(value, "the value");

	/* Every user can read the command line, for as long as the dialog is open. */
	if (given && option_flag(OPT_SECRET))
		explicit_bzero((char *)given, strlen(given));

	return value;
}

void command_input(struct device *device)
{
	static struct dialog dialog = { .key_flags = KEYS_TYPING };

	dialog.title = args_next();
	args_end();
	if (option_flag(OPT_IP))
		field_address_init(&dialog, read_value(&dialog));
	else
		field_text_init(&dialog, read_value(&dialog));

	dialog_open(&dialog, device);
	dialog_run(&dialog);
}
