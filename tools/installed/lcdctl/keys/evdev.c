// SPDX-License-Identifier: GPL-2.0-only
/* One input device: its keys as our six buttons, and its axis as a knob. */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/minmax.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

#include "keys/sources.h"

#define LONG_BITS	(CHAR_BIT * sizeof(long))
#define BITMAP_LONGS	(KEY_CNT / LONG_BITS)
#define GRAB_TRIES	20
#define GRAB_SECONDS	0.05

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
	{ KEY_CANCEL, BUTTON_BACK }, { KEY_BACKSPACE, BUTTON_BACK },
};

static bool has_bit(const unsigned long *bitmap, int bit)
{
	return bitmap[bit / LONG_BITS] >> bit % LONG_BITS & 1;
}

/* A device that is just one button, such as a knob's switch, selects whatever its code. */
static enum button button_for(const struct evdev *device, int code)
{
	for (size_t i = 0; i < ARRAY_SIZE(key_codes); i++)
		if (key_codes[i].code == code)
			return key_codes[i].button;

	return code && code == device->lone_key ? BUTTON_SELECT : BUTTON_NONE;
}

static void find_lone_key(struct evdev *device)
{
	unsigned long keys[BITMAP_LONGS] = {};
	unsigned int count = 0;

	ioctl(device->fd, EVIOCGBIT(EV_KEY, sizeof(keys)), keys);
	for (int code = 0; code < KEY_CNT; code++) {
		if (has_bit(keys, code)) {
			device->lone_key = code;
			count++;
		}
	}
	if (count != 1)
		device->lone_key = 0;
}

/*
 * At an end of its range, an absolute knob reports the same position at each step, and the kernel
 * drops a value that has not changed. So make the kernel believe that the knob is beyond that end.
 */
static void unstick_at_end(struct evdev *device)
{
	struct input_absinfo range = device->range;

	if (range.minimum >= range.maximum || range.minimum == INT_MIN || range.maximum == INT_MAX)
		return;

	if (device->position == range.minimum)
		range.value = range.minimum - 1;
	else if (device->position == range.maximum)
		range.value = range.maximum + 1;
	else
		return;
	ioctl(device->fd, EVIOCSABS(device->axis), &range);
}

static void find_axis(struct evdev *device)
{
	unsigned long axes[BITMAP_LONGS] = {};
	struct input_absinfo *range = &device->range;

	ioctl(device->fd, EVIOCGBIT(EV_ABS, sizeof(axes)), axes);
	for (int axis = 0; axis <= ABS_MISC; axis++) {
		if (!has_bit(axes, axis) || ioctl(device->fd, EVIOCGABS(axis), range))
			continue;

		device->axis = axis;
		device->position = range->value;
		if (range->minimum < range->maximum)
			device->position = clamp_t(int, range->value, range->minimum,
						   range->maximum);
		unstick_at_end(device);
		return;
	}
}

/* The menu before this one may not quite have ended. */
static int grab_device(int fd)
{
	for (int try = 1; ioctl(fd, EVIOCGRAB, 1); try++) {
		if (errno != EBUSY || try == GRAB_TRIES)
			return errno;
		sleep_for(GRAB_SECONDS);
	}

	return 0;
}

/* Returns 0, or an errno with nothing left open. */
int evdev_open(struct evdev *device, const char *path, bool grab)
{
	int clock = CLOCK_MONOTONIC, error = 0;

	*device = (struct evdev) { .axis = -1 };
	device->fd = open(path, O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
	if (device->fd < 0)
		return errno;

	if (ioctl(device->fd, EVIOCSCLOCKID, &clock))
		error = ENOTTY;
	else if (grab)
		error = grab_device(device->fd);
	if (error) {
		close(device->fd);
		return error;
	}

	find_lone_key(device);
	find_axis(device);

	return 0;
}

static int steps_to(struct evdev *device, int position)
{
	long long low = device->range.minimum, high = device->range.maximum;
	long long from = device->position, steps = position - from;

	device->position = position;
	unstick_at_end(device);

	/* It was turned on against an end. */
	if (!steps)
		return (position == high) - (position == low);
	/* It has rolled over from one end to the other. */
	if (high - low > 3 && min(from, position) == low && max(from, position) >= high - 1)
		return steps < 0 ? 1 : -1;

	return clamp_t(long long, steps, -SHRT_MAX, SHRT_MAX);
}

/* Returns false for what is of no interest, such as the device's own repeats. */
static bool translate(struct evdev *device, const struct input_event *raw, struct key_event *event)
{
	*event = (struct key_event) { .time = raw->input_event_sec + raw->input_event_usec / 1e6 };

	if (raw->type == EV_KEY && raw->value < 2) {
		event->button = button_for(device, raw->code);
		event->is_down = raw->value;
	} else if (raw->type == EV_REL && raw->code <= REL_MISC) {
		event->steps = clamp_t(int, raw->value, -SHRT_MAX, SHRT_MAX);
	} else if (raw->type == EV_ABS && raw->code == device->axis) {
		event->steps = steps_to(device, raw->value);
	}

	return event->button || event->steps;
}

/* Fills in the device's next event, if it has one. Returns false once the device has gone. */
bool evdev_read_ahead(struct evdev *device)
{
	struct input_event raw;

	while (!device->has_next) {
		if (read(device->fd, &raw, sizeof(raw)) < 0)
			return errno == EAGAIN;
		device->has_next = translate(device, &raw, &device->next);
	}

	return true;
}

/* Asks the kernel, since a release goes unheard while another program has grabbed the device. */
bool evdev_holds(const struct evdev *device, enum button button)
{
	unsigned long held[BITMAP_LONGS] = {};

	ioctl(device->fd, EVIOCGKEY(sizeof(held)), held);
	for (int code = 0; code < KEY_CNT; code++)
		if (has_bit(held, code) && button_for(device, code) == button)
			return true;

	return false;
}
