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
	bool is_step;		/* of a knob; BUTTON_DOWN is clockwise */
	bool undoes_step;	/* undo the last step: it came from pushing the knob in */
};

enum keys_flags {
	KEYS_GRAB = 1 << 0,		/* no other program gets the presses */
	KEYS_OPTIONAL = 1 << 1,		/* wait for devices that are missing, and use no terminal */
	KEYS_ALREADY_HELD = 1 << 2,	/* a key that was pressed before we started repeats too */
	KEYS_STDIN_USED = 1 << 3,	/* so only /dev/tty can be the terminal */
};

/* presses.c */
void keys_open(struct device *display, unsigned int flags);
void keys_close(void);
int keys_fd(void);
bool keys_next(struct press *press);
double keys_last_activity(void);

/* terminal.c */
void keys_echo(const char *text);

#endif
