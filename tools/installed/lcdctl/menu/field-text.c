// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdctl input: a line of text. Up, down and the knob turn a wheel of characters and actions, and
 * select applies the entry that shows.
 */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "cli/cli.h"
#include "menu/field.h"

#define MAX_LENGTH	1024
#define DIGITS		"0123456789"
#define MASK		'*'

/* On the wheel, these control characters stand for the actions. */
#define FINISH		'\n'
#define DELETE		'\b'
#define ACTIONS		"\n\b"

/* The actions follow each group, so that they are never far away. */
static const char printable_ascii[] =
	"abcdefghijklmnopqrstuvwxyz" ACTIONS DIGITS ACTIONS "ABCDEFGHIJKLMNOPQRSTUVWXYZ" ACTIONS
	" .,-_@!?#$%&*+/=:;'\"`^~|\\()[]{}<>" ACTIONS;

static struct {
	struct dialog *dialog;
	struct text wheel;
	size_t entry;		/* of the wheel; it is the one that shows */
	size_t previous;	/* that entry before the last step */
	u32 kept;		/* shown instead of the entry until the wheel turns, or 0 */

	u32 chars[MAX_LENGTH];
	size_t length;
	size_t max_length;
	size_t position;	/* of the character that is being edited, or the length */
} field;

static u32 current(void)
{
	return field.kept ?: field.wheel.chars[field.entry];
}

static bool is_action(u32 entry)
{
	return entry == FINISH || entry == DELETE;
}

static char *shown(const u32 *chars, size_t count)
{
	char *text = to_utf8(chars, count);

	if (option_flag(OPT_SECRET)) {
		memset(text, MASK, count);
		text[count] = '\0';
	}

	return text;
}

static void draw(void)
{
	u32 entry = current();
	/* A character replaces the one at the position, but an action is shown before it. */
	size_t rest = field.position + (field.position < field.length && !is_action(entry));
	char *before = shown(field.chars, field.position);
	char *after = shown(field.chars + rest, field.length - rest);
	char *character = to_utf8(&entry, 1);

	if (is_action(entry))
		field_draw(field.dialog, before, entry == FINISH ? "OK" : "Del", after);
	else
		field_draw(field.dialog, before, character, after);
	free(before);
	free(after);
	free(character);
}

/* Returns the next place of @entry on the wheel, or the wheel's length if it is not there. */
static size_t find_entry(u32 entry)
{
	for (size_t i = 0; i < field.wheel.length; i++)
		if (field.wheel.chars[(field.entry + i) % field.wheel.length] == entry)
			return (field.entry + i) % field.wheel.length;

	return field.wheel.length;
}

static bool is_on_wheel(u32 entry)
{
	return find_entry(entry) < field.wheel.length;
}

static void turn_to(u32 entry)
{
	field.kept = is_on_wheel(entry) ? 0 : entry;
	if (!field.kept)
		field.entry = find_entry(entry);
}

/* Once the text has its greatest length, only the actions are left at its end. */
static void turn(size_t steps)
{
	field.previous = field.entry;
	field.kept = 0;
	do
		field.entry = (field.entry + steps) % field.wheel.length;
	while (field.position == field.max_length && !is_action(current()));
}

/* At the end of the text the wheel stays where it is, since the next character is often near. */
static void move_to(size_t position)
{
	bool was_inside = field.position < field.length;

	field.position = position;
	if (position < field.length)
		turn_to(field.chars[position]);
	else if (was_inside || position == field.max_length)
		turn_to(FINISH);
}

/* Deletes the character to the left of the position. */
static void delete(void)
{
	if (!field.position)
		return;

	memmove(field.chars + field.position - 1, field.chars + field.position,
		(field.length - field.position) * sizeof(u32));
	field.position--;
	field.length--;
}

/* Stores the character that shows, and moves on. */
static void accept(void)
{
	bool appends = field.position == field.length;

	if (is_action(current())) {
		if (!appends)
			move_to(field.position + 1);
		return;
	}

	field.chars[field.position] = current();
	if (appends)
		field.position = ++field.length;
	move_to(field.position + !appends);
}

/* Without --chars, any character may be typed. Otherwise a letter may stand for its other case. */
static void take_character(u32 c)
{
	if (c < 0x80 && isalpha(c) && !is_on_wheel(c))
		c = islower(c) ? toupper(c) : tolower(c);

	if (c == DELETE) {
		delete();
	} else if (field.length < field.max_length && (is_on_wheel(c) || !option_flag(OPT_CHARS))) {
		memmove(field.chars + field.position + 1, field.chars + field.position,
			(field.length++ - field.position) * sizeof(u32));
		field.chars[field.position++] = c;
	}
	turn_to(FINISH);
}

static void take_select(void)
{
	if (current() == FINISH) {
		puts(to_utf8(field.chars, field.length));
		dialog_end(field.dialog, 0);
	}

	if (current() == DELETE)
		delete();
	else
		accept();
}

/* Within the text, a character that was changed stays changed. */
static void move_left(void)
{
	if (field.position < field.length && !is_action(current()))
		field.chars[field.position] = current();
	if (field.position)
		move_to(field.position - 1);
}

static void take_press(struct press press)
{
	if (press.character)
		take_character(press.character);
	else if (press.undoes_step)
		field.entry = field.previous;
	else if (press.button == BUTTON_DOWN)
		turn(1);
	else if (press.button == BUTTON_UP)
		turn(field.wheel.length - 1);
	else if (press.button == BUTTON_LEFT)
		move_left();
	else if (press.button == BUTTON_RIGHT)
		accept();
	else if (press.button == BUTTON_SELECT)
		take_select();
	else
		dialog_end(field.dialog, EXIT_BACK);
}

static struct text decode_argument(const char *text)
{
	return input_all(input_from_argument(text, NULL, true));
}

static const char *wheel_text(void)
{
	const char *chars = option_text(OPT_CHARS);

	if (!chars)
		return printable_ascii;
	if (!strcmp(chars, "digits"))
		return DIGITS ACTIONS;
	if (!strcmp(chars, "hex"))
		return DIGITS "abcdef" ACTIONS;
	if (!*chars)
		usage_error("--chars accepts digits, hex, or the characters themselves");
	field_refuse_controls(decode_argument(chars), "--chars");

	return format("%s" ACTIONS, chars);
}

/* Reads the options, and makes @dialog an editor for the text @value. */
void field_text_init(struct dialog *dialog, struct text value)
{
	field.wheel = decode_argument(wheel_text());
	field.max_length = option_number(OPT_MAX_LENGTH, 1, MAX_LENGTH, MAX_LENGTH);
	if (value.length > field.max_length)
		usage_error("the value is longer than %zu characters", field.max_length);

	memcpy(field.chars, value.chars, value.length * sizeof(u32));
	field.length = value.length;
	field.position = value.length;
	/* So Enter alone keeps the value, or gives an empty text. */
	field.entry = field.wheel.length - 1;
	while (current() != FINISH)
		field.entry--;

	field.dialog = dialog;
	dialog->draw = draw;
	dialog->take = take_press;
}
