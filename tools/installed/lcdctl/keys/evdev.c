// SPDX-License-Identifier: GPL-2.0-only
/* One input device: its keys as our six buttons, and its axis as a knob. */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/bits.h>
#include <linux/minmax.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

#include "keys/sources.h"

#define LONG_BITS	(CHAR_BIT * sizeof(long))
#define BITMAP_LONGS	(KEY_CNT / LONG_BITS)

static bool has_bit(const unsigned long *bitmap, int bit)
{
	return bitmap[bit / LONG_BITS] >> bit % LONG_BITS & 1;
}

/* A device that is just one button, such as a knob's switch, selects whatever its code. */
static enum button button_for(const struct evdev *device, int code)
{
	enum button button = code_to_button(code);

	return !button && code && code == device->lone_key ? BUTTON_SELECT : button;
}

static void find_keys(struct evdev *device)
{
	unsigned long keys[BITMAP_LONGS] = {}, leds = 0;
	unsigned int count = 0;

	ioctl(device->fd, EVIOCGBIT(EV_KEY, sizeof(keys)), keys);
	for (int code = 0; code < KEY_CNT; code++) {
		if (!has_bit(keys, code))
			continue;

		device->buttons |= BIT(code_to_button(code));
		/* The console's keymap ends here. */
		device->needs_grab |= code < BTN_MISC;
		device->lone_key = count++ ? 0 : code;
	}

	ioctl(device->fd, EVIOCGLED(sizeof(leds)), &leds);
	device->caps_lock = leds & BIT(LED_CAPSL);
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

/* Returns 0, or an errno with nothing left open. */
int evdev_open(struct evdev *device, const char *path, bool typing)
{
	int clock = CLOCK_MONOTONIC;

	*device = (struct evdev) { .second_fd = -1, .typing = typing, .axis = -1 };
	device->fd = open(path, O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
	if (device->fd < 0)
		return errno;

	if (ioctl(device->fd, EVIOCSCLOCKID, &clock)) {
		close(device->fd);
		return ENOTTY;
	}

	find_keys(device);
	find_axis(device);

	return 0;
}

/* Opens a second descriptor, whose events are never read, unless that has been done. */
void evdev_open_again(struct evdev *device)
{
	char path[NODE_PATH_SIZE];

	if (device->second_fd >= 0)
		return;

	snprintf(path, sizeof(path), "/proc/self/fd/%d", device->fd);
	device->second_fd = open(path, O_RDONLY | O_CLOEXEC);
}

void evdev_close(struct evdev *device)
{
	close(device->fd);
	if (device->second_fd >= 0)
		close(device->second_fd);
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

static bool translate_key(struct evdev *device, int code, bool is_down, struct key_event *event)
{
	if (code == KEY_LEFTSHIFT || code == KEY_RIGHTSHIFT)
		device->shift[code == KEY_RIGHTSHIFT] = is_down;
	if (code == KEY_CAPSLOCK && is_down)
		device->caps_lock = !device->caps_lock;

	if (device->typing && !device->lone_key)
		event->character = code_to_character(code, device->shift[0] || device->shift[1],
						     device->caps_lock);
	if (event->character) {
		event->kind = EVENT_TYPED;
		return is_down;
	}

	event->kind = is_down ? EVENT_DOWN : EVENT_UP;
	event->button = button_for(device, code);

	return event->button;
}

/* Returns false for what is of no interest, such as the device's own repeats. */
static bool translate(struct evdev *device, const struct input_event *raw, struct key_event *event)
{
	bool was_released = device->was_released;

	*event = (struct key_event) {
		.kind = EVENT_STEPS,
		.time = raw->input_event_sec + raw->input_event_usec / 1e6,
		.fd = device->fd,
	};
	device->was_released = raw->type == EV_KEY && !raw->value;

	if (raw->type == EV_KEY)
		return raw->value < 2 && translate_key(device, raw->code, raw->value, event);

	/* At an unplug or a suspend the kernel releases all keys itself, in a report of value 1. */
	if (raw->type == EV_SYN) {
		event->kind = EVENT_LOST;
		return raw->code == SYN_DROPPED || (raw->value && was_released);
	}

	if (raw->type == EV_REL && raw->code <= REL_MISC)
		event->steps = clamp_t(int, raw->value, -SHRT_MAX, SHRT_MAX);
	else if (raw->type == EV_ABS && raw->code == device->axis)
		event->steps = steps_to(device, raw->value);

	return event->steps;
}

/* Fills in the device's next event, if it has one. The last of a device is EVENT_LOST. */
void evdev_read_ahead(struct evdev *device)
{
	struct input_event raw;

	while (!device->has_next) {
		if (read(device->fd, &raw, sizeof(raw)) > 0) {
			device->has_next = translate(device, &raw, &device->next);
		} else if (errno != EAGAIN) {
			device->next = (struct key_event) { .kind = EVENT_LOST };
			device->has_next = true;
			device->is_gone = true;
		} else {
			break;
		}
	}
}

/*
 * Asks the kernel, since a release goes unheard while another program has grabbed the device.
 * EVIOCGKEY discards the key events that are queued for its descriptor, so it gets the second one.
 */
bool evdev_holds(struct evdev *device, enum button button)
{
	unsigned long held[BITMAP_LONGS] = {};

	if (!(device->buttons & BIT(button)) && !device->lone_key)
		return false;

	evdev_open_again(device);
	ioctl(device->second_fd, EVIOCGKEY(sizeof(held)), held);
	for (int code = 0; code < KEY_CNT; code++)
		if (has_bit(held, code) && button_for(device, code) == button)
			return true;

	return false;
}
