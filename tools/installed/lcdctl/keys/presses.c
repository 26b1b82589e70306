// SPDX-License-Identifier: GPL-2.0-only
/* Turns what the devices report into presses: debounced, repeated, long, or only for the light. */
#include <linux/minmax.h>
#include <math.h>
#include <sys/epoll.h>
#include <sys/ioctl.h>
#include <sys/timerfd.h>
#include <unistd.h>

#include "keys/sources.h"

/* In seconds. */
#define BOUNCE		0.015	/* a key that is down again this soon was never released */
#define REPEAT_DELAY	0.5
#define REPEAT_PERIOD	(1.0 / 15)
#define LONG_PRESS	0.8
#define NUDGE		0.08	/* a step this shortly before a select came from that push... */
#define KNOB_AT_REST	0.3	/* ...if the knob had stood still for this long before */

static struct {
	struct device *display;
	int epoll;
	int timer;
	double last_activity;

	double released[BUTTONS];	/* when each last went up */
	enum button held;		/* the key that is to repeat or to become long */
	bool held_is_up;		/* but that may be a bounce */
	double due;			/* when it next does something by itself */

	int steps;			/* of a knob, still to be handed out */
	double last_step;
	bool last_step_was_alone;
} keys = { .epoll = -1, .due = INFINITY };

/* Keeps the light on. Returns whether a press at that @time came while it had timed out. */
static bool only_wakes_light(double time)
{
	struct gpiolcd_light_state light;

	keys.last_activity = time;
	/* This fails without a display, or with an older driver; then every press counts. */
	if (ioctl(keys.display->fd, GPIOLCD_WAKE_LIGHT, NULL) ||
	    ioctl(keys.display->fd, GPIOLCD_GET_LIGHT, &light))
		return false;

	return time <= light.woken_ns / 1e9;
}

static void hold(enum button button, double due)
{
	keys.held = button;
	keys.held_is_up = false;
	keys.due = button ? due : INFINITY;
}

static double delay_of(enum button button)
{
	return button == BUTTON_SELECT ? LONG_PRESS : REPEAT_DELAY;
}

/* Handles a key that goes down. Select gives no press yet, since holding it makes it back. */
static struct press take_down(enum button button, double time)
{
	bool is_bounce = time - keys.released[button] < BOUNCE;
	bool was_nudged = keys.last_step_was_alone && time - keys.last_step < NUDGE;

	if (is_bounce) {
		if (button == keys.held)
			hold(button, time + delay_of(button));
		return (struct press) {};
	}

	hold(BUTTON_NONE, 0);
	if (only_wakes_light(time))
		return (struct press) {};

	if (button != BUTTON_BACK)
		hold(button, time + delay_of(button));
	if (button != BUTTON_SELECT)
		return (struct press) { .button = button };

	keys.last_step_was_alone = false;

	return (struct press) { .undoes_step = was_nudged };
}

static void take_up(enum button button, double time)
{
	keys.released[button] = time;
	if (button == keys.held) {
		keys.held_is_up = true;
		keys.due = time + BOUNCE;
	}
}

/* A knob that is being pushed in tends to turn as well. */
static void take_steps(int steps, double time)
{
	bool counts = !only_wakes_light(time) && (keys.held != BUTTON_SELECT || keys.held_is_up);

	keys.last_step_was_alone = counts && (steps == 1 || steps == -1) &&
				   time - keys.last_step > KNOB_AT_REST;
	keys.last_step = time;
	if (counts)
		keys.steps = steps;
}

static struct press take_event(struct key_event event)
{
	devices_drop_peeked();
	if (event.is_down)
		return take_down(event.button, event.time);

	if (event.button)
		take_up(event.button, event.time);
	else
		take_steps(event.steps, event.time);

	return (struct press) {};
}

/*
 * Handles the held key when its time is due: it repeats, becomes back, or has truly been released.
 */
static struct press take_held(void)
{
	enum button button = keys.held;
	bool is_up = keys.held_is_up;

	hold(BUTTON_NONE, 0);
	if (is_up)
		return (struct press) { .button = button == BUTTON_SELECT ? button : BUTTON_NONE };
	if (!devices_hold(button))
		return (struct press) {};

	only_wakes_light(time_now());
	if (button == BUTTON_SELECT)
		return (struct press) { .button = BUTTON_BACK };

	hold(button, time_now() + REPEAT_PERIOD);

	return (struct press) { .button = button };
}

static struct press take_step(void)
{
	bool clockwise = keys.steps > 0;

	keys.steps += clockwise ? -1 : 1;

	return (struct press) { .button = clockwise ? BUTTON_DOWN : BUTTON_UP, .is_step = true };
}

static struct press take_typed(void)
{
	enum button button = terminal_read();

	if (button && only_wakes_light(time_now()))
		button = BUTTON_NONE;

	return (struct press) { .button = button };
}

/* Whether the held key acts before @event, which may be NULL. */
static bool held_comes_first(const struct key_event *event)
{
	if (!event)
		return keys.due <= time_now();

	/* Another key's press ends the wait for a bounce. */
	return keys.due <= event->time ||
	       (keys.held_is_up && (event->steps || event->button != keys.held));
}

static void set_timer(double time)
{
	struct itimerspec timer = {};

	if (!isinf(time)) {
		timer.it_value.tv_sec = time;
		timer.it_value.tv_nsec = (time - timer.it_value.tv_sec) * 1e9;
	}
	timerfd_settime(keys.timer, TFD_TIMER_ABSTIME, &timer, NULL);
}

/*
 * Stores the next press and returns true, or returns false without waiting. Call it until it
 * returns false; then poll keys_fd().
 */
bool keys_next(struct press *press)
{
	double next_scan;

	for (;;) {
		const struct key_event *event = devices_peek();

		if (keys.steps)
			*press = take_step();
		else if (held_comes_first(event))
			*press = take_held();
		else if (event)
			*press = take_event(*event);
		else
			break;

		if (press->button || press->undoes_step)
			return true;
	}

	next_scan = devices_follow_hotplug();
	set_timer(min(keys.due, next_scan));
	*press = take_typed();

	return press->button;
}

/* Returns the time of the last press, also of one that only woke the light; or 0. */
double keys_last_activity(void)
{
	return keys.last_activity;
}

/* Returns a descriptor to poll for reading, or -1 if the keys are not open. */
int keys_fd(void)
{
	return keys.epoll;
}

static void listen_to(int fd)
{
	struct epoll_event event = { .events = EPOLLIN };

	if (epoll_ctl(keys.epoll, EPOLL_CTL_ADD, fd, &event))
		fail_errno(EXIT_DISPLAY, "cannot wait for keys");
}

/*
 * Opens the keys, with KEYS_* @flags. Exits if there are none, unless they are optional. @display
 * need not be open.
 */
void keys_open(struct device *display, unsigned int flags)
{
	keys.display = display;
	keys.epoll = epoll_create1(EPOLL_CLOEXEC);
	keys.timer = timerfd_create(CLOCK_MONOTONIC, TFD_CLOEXEC);
	listen_to(keys.timer);

	if (!devices_open(display, keys.epoll, flags) && !(flags & KEYS_OPTIONAL)) {
		int terminal = terminal_open(flags & KEYS_STDIN_USED);

		if (terminal < 0)
			fail(EXIT_DISPLAY, "there are no keys. %s %s",
			     "Name an input device with --keys, or use a terminal.",
			     "On a Pi, add buttons with \"sudo lcdctl setup key_select=17 ...\".");
		listen_to(terminal);
	}

	for (enum button button = BUTTON_UP; button <= BUTTON_RIGHT; button++)
		if (flags & KEYS_ALREADY_HELD && devices_hold(button))
			hold(button, time_now() + REPEAT_DELAY);
}

/* Releases the devices, and restores the terminal. */
void keys_close(void)
{
	devices_close();
	terminal_close();
	close(keys.timer);
	close(keys.epoll);
	keys.epoll = -1;
}
