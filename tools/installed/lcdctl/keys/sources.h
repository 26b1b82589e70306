/* SPDX-License-Identifier: GPL-2.0-only */
/* Where presses come from. This is private to the folder. */
#ifndef LCDCTL_KEYS_SOURCES_H
#define LCDCTL_KEYS_SOURCES_H

#include <linux/input.h>

#include "keys/keys.h"

#define MAX_KEY_DEVICES	16
#define NODE_PATH_SIZE	64

/* What an input device has reported, in our terms. */
struct key_event {
	double time;		/* as time_now() counts it */
	enum button button;	/* or BUTTON_NONE, for a knob */
	bool is_down;
	int steps;		/* of a knob; clockwise is positive */
};

struct evdev {
	int fd;
	dev_t number;
	int lone_key;		/* its code, if the device has just one key; otherwise 0 */
	int axis;		/* of an absolute knob, or -1 */
	struct input_absinfo range;
	int position;		/* on that axis */
	bool has_next;
	struct key_event next;	/* read, but not yet taken */
};

/* evdev.c: one input device */
int evdev_open(struct evdev *device, const char *path, bool grab);
bool evdev_read_ahead(struct evdev *device);
bool evdev_holds(const struct evdev *device, enum button button);

/* devices.c: which devices are read, as they come and go */
bool devices_open(struct device *display, int epoll, unsigned int flags);
void devices_close(void);
double devices_follow_hotplug(void);
const struct key_event *devices_peek(void);
void devices_drop_peeked(void);
bool devices_hold(enum button button);

/* terminal.c */
int terminal_open(bool stdin_is_used);
void terminal_close(void);
enum button terminal_read(void);

#endif
