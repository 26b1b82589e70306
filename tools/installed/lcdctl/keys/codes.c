// SPDX-License-Identifier: GPL-2.0-only
/* Our six buttons: their names, and the key codes that stand for them or for characters. */
#include <ctype.h>
#include <linux/bits.h>
#include <string.h>

#include "cli/cli.h"
#include "keys/sources.h"

const char *const button_names[BUTTONS] = {
	[BUTTON_NONE] = "none", [BUTTON_UP] = "up", [BUTTON_DOWN] = "down", [BUTTON_LEFT] = "left",
	[BUTTON_RIGHT] = "right", [BUTTON_SELECT] = "select", [BUTTON_BACK] = "back",
};

static const struct {
	int code;
	enum button button;
} key_codes[] = {
	{ KEY_UP, BUTTON_UP }, { KEY_KP8, BUTTON_UP }, { KEY_PAGEUP, BUTTON_UP },
	{ KEY_CHANNELUP, BUTTON_UP }, { KEY_VOLUMEUP, BUTTON_UP }, { BTN_DPAD_UP, BUTTON_UP },
	{ KEY_DOWN, BUTTON_DOWN }, { KEY_KP2, BUTTON_DOWN }, { KEY_PAGEDOWN, BUTTON_DOWN },
	{ KEY_CHANNELDOWN, BUTTON_DOWN }, { KEY_VOLUMEDOWN, BUTTON_DOWN },
	{ BTN_DPAD_DOWN, BUTTON_DOWN },
	{ KEY_LEFT, BUTTON_LEFT }, { KEY_KP4, BUTTON_LEFT }, { KEY_PREVIOUS, BUTTON_LEFT },
	{ KEY_PREVIOUSSONG, BUTTON_LEFT }, { BTN_DPAD_LEFT, BUTTON_LEFT },
	{ KEY_RIGHT, BUTTON_RIGHT }, { KEY_KP6, BUTTON_RIGHT }, { KEY_NEXT, BUTTON_RIGHT },
	{ KEY_NEXTSONG, BUTTON_RIGHT }, { BTN_DPAD_RIGHT, BUTTON_RIGHT },
	{ KEY_ENTER, BUTTON_SELECT }, { KEY_KPENTER, BUTTON_SELECT }, { KEY_OK, BUTTON_SELECT },
	{ KEY_SELECT, BUTTON_SELECT }, { KEY_PLAYPAUSE, BUTTON_SELECT }, { BTN_0, BUTTON_SELECT },
	{ KEY_ESC, BUTTON_BACK }, { KEY_BACK, BUTTON_BACK }, { KEY_EXIT, BUTTON_BACK },
	{ KEY_CANCEL, BUTTON_BACK }, { KEY_CLEAR, BUTTON_BACK }, { KEY_BACKSPACE, BUTTON_BACK },
};

/* Runs of consecutive codes, as on a US keyboard. */
static const struct {
	int first;
	const char *plain;
	const char *shifted;
} key_runs[] = {
	{ KEY_1, "1234567890-=\b", "!@#$%^&*()_+\b" },
	{ KEY_Q, "qwertyuiop[]", "QWERTYUIOP{}" },
	{ KEY_A, "asdfghjkl;'`", "ASDFGHJKL:\"~" },
	{ KEY_BACKSLASH, "\\zxcvbnm,./", "|ZXCVBNM<>?" },
	{ KEY_SPACE, " ", NULL },
	{ KEY_KPASTERISK, "*", NULL },
	{ KEY_KPSLASH, "/", NULL },
	{ KEY_KP7, "789-456+1230.", NULL },
	{ KEY_NUMERIC_0, "0123456789*#ABCD", NULL },
};

/* Returns BUTTON_NONE for a key that is none of ours. */
enum button code_to_button(int code)
{
	for (size_t i = 0; i < ARRAY_SIZE(key_codes); i++)
		if (key_codes[i].code == code)
			return key_codes[i].button;

	return BUTTON_NONE;
}

/* Returns 0 for a key that types nothing. */
u32 code_to_character(int code, bool shift, bool caps_lock)
{
	for (size_t i = 0; i < ARRAY_SIZE(key_runs); i++) {
		size_t at = code - key_runs[i].first;

		if (at >= strlen(key_runs[i].plain))
			continue;
		if (caps_lock && isalpha(key_runs[i].plain[at]))
			shift = !shift;

		return shift && key_runs[i].shifted ? key_runs[i].shifted[at] :
						      key_runs[i].plain[at];
	}

	return 0;
}

static enum button button_named(const char *name)
{
	for (enum button button = BUTTON_NONE; button < BUTTONS; button++)
		if (!strcmp(name, button_names[button]))
			return button;

	usage_error("--only accepts up, down, left, right, select and back, with commas between them, not \"%s\"",
		    name);
}

/* Returns a bit for each button that --only names, or for every button without that option. */
unsigned int buttons_wanted(void)
{
	unsigned int wanted = 0;

	if (!option_flag(OPT_ONLY))
		return BIT(BUTTONS) - BIT(BUTTON_UP);

	for (char *rest = format("%s", option_text(OPT_ONLY)); rest;)
		wanted |= BIT(button_named(strsep(&rest, ",")));

	return wanted & ~BIT(BUTTON_NONE);
}
