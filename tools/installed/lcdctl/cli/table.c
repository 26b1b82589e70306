// SPDX-License-Identifier: GPL-2.0-only
/* Every command and every option. A test checks lcdctl(1) against this. */
#include <string.h>

#include "cli/cli.h"

#define KIND_NAMES	"i2c gpio 3wire 74hc595 mcp23008 mcp23017 rgb-plate grove waveshare st7032 virtual"

const struct option_spec option_specs[OPTIONS] = {
	[OPT_DEVICE] = { "device", "NAME",
			 "a path, a node such as lcd1, or a label (default: $GPIOLCD_DEVICE or lcd0)" },
	[OPT_HELP] = { "help" },
	[OPT_VERSION] = { "version" },
	[OPT_AT] = { "at", "ROW,COL", "start at this cell, counted from 1" },
	[OPT_ROW] = { "row", "ROW[-ROW]", "use only this row, or this range of rows" },
	[OPT_WIDTH] = { "width", "CELLS", "use only this many cells of a row" },
	[OPT_ALIGN] = { "align", "WHERE", "align the text left, center or right", "left center right" },
	[OPT_ADDRESS] = { "address", "ADDR",
			  "the I2C address that the program uses" },
	[OPT_AFRESH] = { "afresh", NULL, "discard the parameters that were saved for this display" },
	[OPT_ALL] = { "all", NULL, "first discard the text, modes and glyphs" },
	[OPT_APPEND] = { "append", NULL, "add the text at the cursor" },
	[OPT_CHARS] = { "chars", "SET", "offer only digits, hex, or the characters that you list",
			"digits hex" },
	[OPT_CHECK] = { "check", NULL, "run each page once, and print its screens or its error" },
	[OPT_CHIP] = { "chip", NULL, "read the controller's memory, which needs the RW line" },
	[OPT_COUNT] = { "count", "N", "stop after this many passes" },
	[OPT_DELAY] = { "delay", "MS", "the time between steps (default: 300)" },
	[OPT_DRY_RUN] = { "dry-run", NULL, "change nothing, and print what would be done" },
	[OPT_ENABLE_PAGES] = { "enable-pages", NULL,
			       "show the IP address, the time and more at every boot" },
	[OPT_ENCODING] = { "encoding", "NAME", "the text's encoding (default: UTF-8)",
			   "utf-8 utf-16le utf-16be windows-1250 windows-1251 windows-1252 latin1 shift-jis" },
	[OPT_ESCAPES] = { "escapes", NULL, "pass control characters and escapes to the driver" },
	[OPT_EVERY] = { "every", "TIME", "the interval between runs, also -n (default: 1s)" },
	[OPT_FOLLOW] = { "follow", NULL, "keep running, and print each change" },
	[OPT_FOR] = { "for", "TIME", "show it as a notice, over the screen, for this long" },
	[OPT_HEIGHT] = { "height", "2|4", "the height in rows", "2 4" },
	[OPT_INDEX] = { "index", NULL, "print the item's number, counted from 1" },
	[OPT_IP] = { "ip", NULL, "edit an IPv4 address" },
	[OPT_JSON] = { "json", NULL, "print JSON" },
	[OPT_KEEP] = { "keep", NULL, "keep the current text instead of clearing the screen" },
	[OPT_KEYS] = { "keys", "DEVICE", "an input device, by path or name; may be repeated" },
	[OPT_LINK] = { "link", "PATH", "create this symbolic link to the pseudo-terminal" },
	[OPT_LIST] = { "list", NULL, "draw the file's glyphs with their names; needs no display" },
	[OPT_LOOP] = { "loop", NULL, "start again after the last page" },
	[OPT_MAP] = { "map", "MAP",
		      "the wiring that the program expects: 1 to 4, mcp23008, or pin_rs=0,...",
		      "1 2 3 4 mcp23008" },
	[OPT_MAX] = { "max", "NUMBER", "the highest value (default: 100)" },
	[OPT_MAX_LENGTH] = { "max-length", "N", "accept at most this many characters" },
	[OPT_MIN] = { "min", "NUMBER", "the lowest value (default: 0)" },
	[OPT_NAME] = { "name", "NAME", "load only this glyph of the file" },
	[OPT_NO_TRIAL] = { "no-trial", NULL, "save without showing the greeting" },
	[OPT_NOW] = { "now", NULL, "show it at once, without waiting for other notices" },
	[OPT_ONLY] = { "only", "KEYS", "react only to these keys, as in up,down; or to none",
		       "up down left right select back none" },
	[OPT_PAGES] = { "pages", "TIME", "show each screenful for this long" },
	[OPT_PID] = { "pid", "PID", "end when that process ends" },
	[OPT_PINS] = { "pins", "LIST",
		       "the script's GPIOs for RS, E and the data lines, as BCM numbers" },
	[OPT_PRINT] = { "print", NULL, "print the result, and do not change the display" },
	[OPT_PROTOCOL] = { "protocol", "NAME",
			   "serial, lcdproc, or pertelian for lcd4linux",
			   "serial lcdproc pertelian" },
	[OPT_READY] = { "ready", NULL, "print an empty line once it has started" },
	[OPT_RELEASE] = { "release", NULL, "delete the glyph, and free its slot" },
	[OPT_REMOVE] = { "remove", NULL, "remove the named display, or all saved displays" },
	[OPT_ROWS] = { "rows", "LIST", "the glyph's pixel rows, as in 4,14,14,14,31,0,4,0" },
	[OPT_SAVED] = { "saved", NULL,
			"attach the displays that are saved in /etc/gpiolcd/displays" },
	[OPT_SCROLL] = { "scroll", NULL, "let the driver scroll a long line" },
	[OPT_SECRET] = { "secret", NULL, "mask all but the current character" },
	[OPT_SELECTED] = { "selected", "ITEM", "start at this item" },
	[OPT_STEP] = { "step", "NUMBER", "the change for each press (default: 1)" },
	[OPT_TAG] = { "tag", "NAME", "replace the notice that has this tag, at once" },
	[OPT_TEXT] = { "text", "TEXT", "use this text, even if it looks like an option or a file" },
	[OPT_TIMEOUT] = { "timeout", "TIME",
			  "how long to wait for a page or a key press" },
	[OPT_TITLE] = { "title", "TEXT", "a title for the top row" },
	[OPT_VALUE] = { "value", "VALUE", "start with this value" },
	[OPT_VALUE_FILE] = { "value-file", "FILE",
			     "read that value from a file, or with - from standard input" },
	[OPT_WORDS] = { "words", NULL, "wrap or truncate lines at spaces" },
	[OPT_YES] = { "yes", NULL, "do not ask questions" },
};

const struct command commands[] = {
	{
		.name = "setup",
		.run = command_setup,
		.arguments = "[KIND[-COLSxROWS]] [PARAMETER=VALUE]... | --remove [NAME]",
		.summary = "Find, try and save a display, as in: setup i2c-20x4",
		.options = { OPT_YES, OPT_DRY_RUN, OPT_NO_TRIAL, OPT_ENABLE_PAGES, OPT_AFRESH,
			     OPT_REMOVE },
		.words = KIND_NAMES,
	}, {
		.name = "attach",
		.run = command_attach,
		.arguments = "KIND[-COLSxROWS] [PARAMETER=VALUE]...",
		.summary = "Create a display until the next boot, as in: attach i2c-20x4 bus=1 addr=0x27",
		.options = { OPT_SAVED },
		.words = KIND_NAMES,
	}, {
		.name = "detach",
		.run = command_detach,
		.arguments = "NAME",
		.summary = "Remove a display that was attached.",
	}, {
		.name = "list",
		.run = command_list,
		.arguments = "",
		.summary = "List the displays.",
		.options = { OPT_JSON },
	}, {
		.name = "info",
		.run = command_info,
		.arguments = "",
		.summary = "Describe the display.",
		.options = { OPT_JSON },
	}, {
		.name = "print",
		.run = command_print,
		.arguments = "[FILE | -]",
		.summary = "Show text. With --for, show it as a temporary notice.",
		.options = { OPT_AT, OPT_ROW, OPT_WIDTH, OPT_ALIGN, OPT_FOR, OPT_NOW, OPT_TAG,
			     OPT_APPEND, OPT_SCROLL, OPT_WORDS, OPT_PAGES, OPT_LOOP, OPT_ESCAPES,
			     OPT_ENCODING, OPT_TEXT, OPT_PRINT, OPT_PID, OPT_READY },
	}, {
		.name = "dismiss",
		.run = command_dismiss,
		.arguments = "[TAG]",
		.summary = "End the notice with that tag, or the one on top.",
	}, {
		.name = "watch",
		.run = command_watch,
		.arguments = "COMMAND... | FOLDER",
		.summary = "Keep showing the output of a command, or of each program in a folder.",
		.options = { OPT_AT, OPT_ROW, OPT_WIDTH, OPT_ALIGN, OPT_EVERY, OPT_PAGES,
			     OPT_TIMEOUT, OPT_CHECK, OPT_ENCODING, OPT_KEEP, OPT_KEYS, OPT_ONLY },
		.runs = RUNS_PROGRAM_OR_FOLDER,
	}, {
		.name = "menu",
		.run = command_menu,
		.arguments = "[ITEM]...",
		.summary = "Let the user choose an item or a line of standard input, and print it.",
		.options = { OPT_TITLE, OPT_SELECTED, OPT_INDEX, OPT_ENCODING, OPT_KEYS,
			     OPT_TIMEOUT, OPT_PID },
	}, {
		.name = "number",
		.run = command_number,
		.arguments = "[TITLE]",
		.summary = "Let the user set a number, and print it.",
		.options = { OPT_MIN, OPT_MAX, OPT_STEP, OPT_VALUE, OPT_FOLLOW, OPT_KEYS,
			     OPT_TIMEOUT, OPT_PID },
	}, {
		.name = "input",
		.run = command_input,
		.arguments = "[TITLE]",
		.summary = "Let the user enter a text or an IP address with the keys, and print it.",
		.options = { OPT_VALUE, OPT_VALUE_FILE, OPT_CHARS, OPT_MAX_LENGTH, OPT_SECRET,
			     OPT_IP, OPT_KEYS, OPT_TIMEOUT, OPT_PID },
	}, {
		.name = "alert",
		.run = command_alert,
		.arguments = "TEXT",
		.summary = "Show a text, with the backlight on, until select is pressed.",
		.options = { OPT_TAG, OPT_KEYS, OPT_TIMEOUT, OPT_PID },
	}, {
		.name = "key",
		.run = command_key,
		.arguments = "",
		.summary = "Wait for a key, and print up, down, left, right, select or back.",
		.options = { OPT_FOLLOW, OPT_ONLY, OPT_KEYS, OPT_TIMEOUT, OPT_PID, OPT_READY },
	}, {
		.name = "show",
		.run = command_show,
		.arguments = "",
		.summary = "Print a picture of what the display shows.",
		.options = { OPT_CHIP, OPT_FOLLOW },
	}, {
		.name = "clear",
		.run = command_clear,
		.arguments = "",
		.summary = "Clear the screen, or a region of it.",
		.options = { OPT_AT, OPT_ROW, OPT_WIDTH, OPT_ALIGN },
	}, {
		.name = "cursor",
		.run = command_cursor,
		.arguments = "[ROW,COL | home | up|down|left|right [N]] [off|on|underline|blink|both]",
		.summary = "Move the cursor, change its style, or print its position.",
		.words = "home up down left right off on underline blink both",
	}, {
		.name = "shift",
		.run = command_shift,
		.arguments = "[left|right [N] | reset]",
		.summary = "Shift the display, or print the current shift.",
		.words = "left right reset",
	}, {
		.name = "backlight",
		.run = command_backlight,
		.arguments = "[on|off|toggle|flash | PERCENT | COLOUR]",
		.summary = "Switch, dim or colour the backlight, or print whether it is on.",
		.words = "on off toggle flash red green blue yellow cyan magenta purple orange white",
	}, {
		.name = "night",
		.run = command_night,
		.arguments = "[on|off]",
		.summary = "Switch night mode, which keeps the backlight off, or print its state.",
		.words = "on off",
	}, {
		.name = "contrast",
		.run = command_contrast,
		.arguments = "[0-63]",
		.summary = "Set or print the contrast of an ST7032.",
	}, {
		.name = "mode",
		.run = command_mode,
		.arguments = "[NAME=on|off]...",
		.summary = "Change or list the display's modes.",
		.words = "display underline blink backlight right-to-left shift-on-write font-5x10 wrap scroll",
	}, {
		.name = "glyph",
		.run = command_glyph,
		.arguments = "SLOT [FILE] | --list FILE",
		.summary = "Define, release or print custom characters, starting at SLOT (0-7).",
		.options = { OPT_NAME, OPT_ENCODING, OPT_ROWS, OPT_RELEASE, OPT_LIST, OPT_DRY_RUN },
	}, {
		.name = "status",
		.run = command_status,
		.arguments = "",
		.summary = "Read the busy flag and address counter.",
	}, {
		.name = "reset",
		.run = command_reset,
		.arguments = "",
		.summary = "Restart the panel, and restore the screen.",
		.options = { OPT_ALL },
	}, {
		.name = "marquee",
		.run = command_marquee,
		.arguments = "TEXT | -",
		.summary = "Move text through a row, N times or until stopped.",
		.options = { OPT_AT, OPT_ROW, OPT_WIDTH, OPT_ALIGN, OPT_DELAY, OPT_COUNT,
			     OPT_ENCODING, OPT_TEXT },
	}, {
		.name = "bar",
		.run = command_bar,
		.arguments = "PERCENT",
		.summary = "Draw a bar.",
		.options = { OPT_AT, OPT_ROW, OPT_WIDTH, OPT_ALIGN, OPT_FOR, OPT_NOW, OPT_TAG,
			     OPT_PRINT },
	}, {
		.name = "big",
		.run = command_big,
		.arguments = "DIGITS",
		.summary = "Draw digits, such as 12:35, 21.5°C or 80%, two or four rows tall.",
		.options = { OPT_AT, OPT_ROW, OPT_WIDTH, OPT_ALIGN, OPT_FOR, OPT_NOW, OPT_TAG,
			     OPT_HEIGHT, OPT_PRINT, OPT_TEXT },
	}, {
		.name = "romtest",
		.run = command_romtest,
		.arguments = "[CODE]",
		.summary = "Identify the character ROM, or show its characters starting at CODE.",
	}, {
		.name = "selftest",
		.run = command_selftest,
		.arguments = "",
		.summary = "Test the panel, and print a report with the likely cause of any errors.",
	}, {
		.name = "run",
		.run = command_run,
		.arguments = "COMMAND...",
		.summary = "Run an existing script for an I2C backpack or GPIO lines on this display.",
		.options = { OPT_ADDRESS, OPT_MAP, OPT_PINS, OPT_KEEP },
		.runs = RUNS_PROGRAM,
	}, {
		.name = "bridge",
		.run = command_bridge,
		.arguments = "",
		.summary = "Act as a serial LCD on a pseudo-terminal, for LCDproc and lcd4linux.",
		.options = { OPT_LINK, OPT_PROTOCOL },
	},
	{}
};

/* Returns the command with this name, or NULL. */
const struct command *command_find(const char *name)
{
	for (const struct command *command = commands; command->name; command++)
		if (!strcmp(name, command->name))
			return command;

	return NULL;
}

/* Returns whether @command takes an option. If it is NULL, whether all commands do. */
bool command_takes(const struct command *command, enum option_id id)
{
	if (id == OPT_DEVICE || id == OPT_HELP || id == OPT_VERSION)
		return true;

	for (size_t i = 0; command && i < MAX_COMMAND_OPTIONS && command->options[i]; i++)
		if (command->options[i] == id)
			return true;

	return false;
}

/* Returns the option in a word such as "--row=2", or OPT_NONE. Abbreviations do not count. */
enum option_id option_find(const char *word)
{
	size_t length = strcspn(word, "=");

	if (!starts_with(word, "--"))
		return OPT_NONE;

	for (enum option_id id = OPT_NONE + 1; id < OPTIONS; id++)
		if (length == 2 + strlen(option_specs[id].name) &&
		    starts_with(word + 2, option_specs[id].name))
			return id;

	return OPT_NONE;
}
