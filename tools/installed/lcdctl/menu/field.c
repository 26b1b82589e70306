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
	struct buffer echo;

	before = tail_of(before);
	start = dialog_spell(dialog, before, strlen(before), cells, GPIOLCD_MAX_ROW_TEXT);
	length = start;
	cells[length++] = '[';
	length += dialog_spell(dialog, current, strlen(current), cells + length, cols);
	cells[length++] = ']';

	first = min(start, length > cols ? length - cols : 0);
	length += dialog_spell(dialog, after, strlen(after), cells + length, cols);
	memcpy(row, cells + first, min(length - first, cols) * sizeof(*row));

	buffer_open(&echo);
	for (unsigned int col = 0; row[col]; col++)
		put_utf8(row[col], echo.file);
	keys_echo(buffer_close(&echo));
	free(echo.bytes);
}

void command_input(struct device *device)
{
	static struct dialog dialog = { .key_flags = KEYS_TYPING };

	dialog.title = args_next();
	args_end();
	if (option_flag(OPT_IP))
		field_address_init(&dialog);
	else
		field_text_init(&dialog);

	dialog_open(&dialog, device);
	dialog_run(&dialog);
}
