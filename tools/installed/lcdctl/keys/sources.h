/* SPDX-License-Identifier: GPL-2.0-only */
/* Where presses come from, and who gets them. This is private to the folder. */
#ifndef LCDCTL_KEYS_SOURCES_H
#define LCDCTL_KEYS_SOURCES_H

#include <linux/input.h>

#include "keys/keys.h"

#define MAX_KEY_DEVICES	16
#define NODE_PATH_SIZE	64
#define NO_DEVICE	(-1)

/* What an input device has reported, in our terms. */
struct key_event {
	enum { EVENT_DOWN, EVENT_UP, EVENT_STEPS, EVENT_TYPED, EVENT_LOST } kind;
	double time;		/* as time_now() counts it */
	int fd;			/* of the device */
	enum button button;
	u32 character;
	int steps;		/* of a knob; clockwise is positive */
};

struct evdev {
	int fd;
	int second_fd;		/* see evdev_open_again(); or -1 */
	dev_t number;
	bool typing;
	bool shift[2];
	bool caps_lock;
	bool needs_grab;	/* its keys would also reach the console or a desktop */
	bool is_grabbed;
	bool is_gone;
	bool was_released;	/* the last event was a key that went up */
	unsigned int buttons;	/* a bit for each that it has */
	int lone_key;		/* its code, if the device has just one key; otherwise 0 */
	int axis;		/* of an absolute knob, or -1 */
	struct input_absinfo range;
	int position;		/* on that axis */
	bool has_next;
	struct key_event next;	/* read, but not yet taken */
};

/* codes.c: what a key code means */
enum button code_to_button(int code);
u32 code_to_character(int code, bool shift, bool caps_lock);

/* evdev.c: one input device */
int evdev_open(struct evdev *device, const char *path, bool typing);
void evdev_open_again(struct evdev *device);
void evdev_close(struct evdev *device);
void evdev_read_ahead(struct evdev *device);
bool evdev_holds(struct evdev *device, enum button button);

/* claims.c: how dialogs share one input device */
bool claim_exists(int fd, u64 after_ns, u64 until_ns);
int claim_prepare(struct evdev *device);
void claim_take(struct evdev *device, u64 raised_ns);
bool claim_update_grab(struct evdev *device, u64 raised_ns);
void claim_drop(struct evdev *device);

/* focus.c: the rule for who gets a press */
void focus_init(struct device *display, bool is_dialog);
u64 focus_begin_dialog(void);
bool focus_allows(double time, int fd);

/* devices.c: which devices are read, as they come and go */
bool devices_open(struct device *display, int epoll, unsigned int flags);
void devices_claim(u64 raised_ns);
void devices_close(void);
double devices_follow_changes(void);
const struct key_event *devices_peek(void);
void devices_drop_peeked(void);
bool devices_hold(enum button button);
bool devices_include(enum button button);

/* terminal.c */
int terminal_open(bool stdin_is_used);
void terminal_close(void);
bool terminal_read(struct press *press, bool typing);

#endif
