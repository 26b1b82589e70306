/* SPDX-License-Identifier: GPL-2.0-only */
/* Presses of buttons and steps of knobs, from input devices or else from a terminal. */
#ifndef LCDCTL_KEYS_H
#define LCDCTL_KEYS_H

#include "device/device.h"

enum button {
	BUTTON_NONE,
	BUTTON_UP, BUTTON_DOWN, BUTTON_LEFT, BUTTON_RIGHT, BUTTON_SELECT, BUTTON_BACK,
	BUTTONS
};

struct press {
	enum button button;
	u32 character;		/* typed instead of a button, with KEYS_TYPING; '\b' deletes */
	bool is_step;		/* of a knob; BUTTON_DOWN is clockwise */
	bool is_repeat;		/* of a button that is being held */
	bool undoes_step;	/* undo the last step: it came from pushing the knob in */
};

enum keys_flags {
	KEYS_DIALOG = 1 << 0,		/* for a dialog, which calls keys_claim() once it shows */
	KEYS_OPTIONAL = 1 << 1,		/* it is no error if there are none yet */
	KEYS_NO_TERMINAL = 1 << 2,
	KEYS_ALREADY_HELD = 1 << 3,	/* a key that was pressed before we started repeats too */
	KEYS_STDIN_USED = 1 << 4,	/* so only /dev/tty can be the terminal */
	KEYS_TYPING = 1 << 5,		/* digits, letters and Backspace are characters */
};

/* codes.c */
extern const char *const button_names[BUTTONS];
unsigned int buttons_wanted(void);

/* presses.c */
void keys_open(struct device *display, unsigned int flags);
void keys_claim(void);
void keys_close(void);
int keys_fd(void);
bool keys_next(struct press *press);
bool keys_include(enum button button);
double keys_last_activity(void);

/* terminal.c */
void keys_echo(const char *text);

#endif
