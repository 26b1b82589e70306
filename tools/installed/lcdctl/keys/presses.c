// SPDX-License-Identifier: GPL-2.0-only
/* Turns what the devices report into presses: debounced, repeated, long, or only for the light. */
#include <linux/bits.h>
#include <linux/minmax.h>
#include <math.h>
#include <stdlib.h>
#include <sys/epoll.h>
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
	unsigned int flags;
	unsigned int wanted;		/* a bit for each button that the caller gets */
	bool has_terminal;
	int epoll;
	int timer;
	double last_activity;

	double released[BUTTONS];	/* when each last went up */
	enum button held;		/* the key that is to repeat or to become long */
	int held_fd;			/* its device */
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
	/* This fails without a display; then every press counts. */
	if (device_request(keys.display, GPIOLCD_WAKE_LIGHT, NULL) ||
	    device_request(keys.display, GPIOLCD_GET_LIGHT, &light))
		return false;

	return time <= light.woken_ns / 1e9;
}

/* Any press wakes the backlight, whoever gets it. */
static bool counts(double time, int fd)
{
	return !only_wakes_light(time) && focus_allows(time, fd);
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
static struct press take_down(enum button button, double time, int fd)
{
	bool is_bounce = time - keys.released[button] < BOUNCE;
	bool was_nudged = keys.last_step_was_alone && time - keys.last_step < NUDGE;

	if (is_bounce) {
		if (button == keys.held)
			hold(button, time + delay_of(button));
		return (struct press) {};
	}

	hold(BUTTON_NONE, 0);
	if (!counts(time, fd))
		return (struct press) {};

	keys.held_fd = fd;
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
static void take_steps(int steps, double time, int fd)
{
	bool is_taken = counts(time, fd) && (keys.held != BUTTON_SELECT || keys.held_is_up);

	keys.last_step_was_alone = is_taken && (steps == 1 || steps == -1) &&
				   time - keys.last_step > KNOB_AT_REST;
	keys.last_step = time;
	if (is_taken)
		keys.steps = steps;
}

static struct press take_event(struct key_event event)
{
	devices_drop_peeked();
	switch (event.kind) {
	case EVENT_DOWN:
		return take_down(event.button, event.time, event.fd);
	case EVENT_UP:
		take_up(event.button, event.time);
		break;
	case EVENT_STEPS:
		take_steps(event.steps, event.time, event.fd);
		break;
	case EVENT_TYPED:
		if (counts(event.time, event.fd))
			return (struct press) { .character = event.character };
		break;
	case EVENT_LOST:
		hold(BUTTON_NONE, 0);
		break;
	}

	return (struct press) {};
}

/*
 * Handles the held key when its time is due: it repeats, becomes back, or has truly been released.
 * @later is the next event, or NULL.
 */
static struct press take_held(const struct key_event *later)
{
	enum button button = keys.held;
	bool is_up = keys.held_is_up;
	bool was_still_down = later && later->kind == EVENT_UP && later->button == button;
	double time = keys.due;

	hold(BUTTON_NONE, 0);
	if (is_up)
		return (struct press) { .button = button == BUTTON_SELECT ? button : BUTTON_NONE };
	if (!(was_still_down || devices_hold(button)) || !counts(time, keys.held_fd))
		return (struct press) {};
	if (button == BUTTON_SELECT)
		return (struct press) { .button = BUTTON_BACK };

	hold(button, time_now() + REPEAT_PERIOD);

	return (struct press) { .button = button, .is_repeat = true };
}

static struct press take_step(void)
{
	bool clockwise = keys.steps > 0;

	keys.steps += clockwise ? -1 : 1;

	return (struct press) { .button = clockwise ? BUTTON_DOWN : BUTTON_UP, .is_step = true };
}

/*
 * Returns false once the terminal has nothing more for us. While a dialog is open, other programs
 * must not read it, since the dialog may be using the same terminal.
 */
static bool take_from_terminal(struct press *press)
{
	if (!keys.has_terminal ||
	    !(keys.flags & KEYS_DIALOG || focus_allows(time_now(), NO_DEVICE)))
		return false;
	if (!terminal_read(press, keys.flags & KEYS_TYPING))
		return false;

	if ((press->button || press->character) && !counts(time_now(), NO_DEVICE))
		*press = (struct press) {};

	return true;
}

/* Whether the held key acts before @event, which may be NULL. */
static bool held_comes_first(const struct key_event *event)
{
	if (!event)
		return keys.due <= time_now();

	/* Another key's press ends the wait for a bounce. */
	return keys.due <= event->time ||
	       (keys.held_is_up && event->kind != EVENT_LOST && event->button != keys.held);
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
	struct epoll_event ready[MAX_KEY_DEVICES];
	double next_change;

	/* The terminal is edge-triggered, because its input may be left for another program. */
	if (keys.has_terminal)
		epoll_wait(keys.epoll, ready, ARRAY_SIZE(ready), 0);

	for (;;) {
		const struct key_event *event = devices_peek();

		if (keys.steps)
			*press = take_step();
		else if (held_comes_first(event))
			*press = take_held(event);
		else if (event)
			*press = take_event(*event);
		else if (!take_from_terminal(press))
			break;

		if (keys.wanted & BIT(press->button) || press->character ||
		    (press->undoes_step && keys.flags & KEYS_DIALOG))
			return true;
	}

	next_change = devices_follow_changes();
	set_timer(min(keys.due, next_change));

	return false;
}

/* Returns whether the user has a key for @button. A knob does not count. */
bool keys_include(enum button button)
{
	return keys.has_terminal || devices_include(button);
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

static void listen_to(int fd, u32 events)
{
	struct epoll_event wanted = { .events = events };

	if (epoll_ctl(keys.epoll, EPOLL_CTL_ADD, fd, &wanted))
		fail_errno(EXIT_DISPLAY, "cannot wait for keys");
}

static void use_terminal(void)
{
	int terminal = terminal_open(keys.flags & KEYS_STDIN_USED);

	keys.has_terminal = terminal >= 0;
	if (keys.has_terminal)
		listen_to(terminal, EPOLLIN | EPOLLET);
}

/*
 * Opens the keys, with KEYS_* @flags. Exits if there are none, unless they are optional. @display
 * need not be open, except for a dialog.
 */
void keys_open(struct device *display, unsigned int flags)
{
	static const char advice[] =
		"Name an input device with --keys, or use a terminal. On a Pi, add buttons with \"sudo lcdctl setup key_select=17\".";
	bool waits = *(getenv("GPIOLCD_WAIT_FOR_KEYS") ?: ""), has_devices;

	keys.display = display;
	keys.flags = flags;
	keys.wanted = buttons_wanted();
	keys.held_fd = NO_DEVICE;
	keys.epoll = epoll_create1(EPOLL_CLOEXEC);
	keys.timer = timerfd_create(CLOCK_MONOTONIC, TFD_CLOEXEC);
	listen_to(keys.timer, EPOLLIN);
	focus_init(display, flags & KEYS_DIALOG);

	has_devices = devices_open(display, keys.epoll, flags | (waits ? KEYS_OPTIONAL : 0));
	if (!has_devices && !(flags & KEYS_NO_TERMINAL))
		use_terminal();
	if (!has_devices && !keys.has_terminal && !(flags & KEYS_OPTIONAL)) {
		if (!waits)
			fail(EXIT_DISPLAY, "there are no keys. %s", advice);
		warning("there are no keys yet; waiting for them. %s", advice);
	}

	for (enum button button = BUTTON_UP; button <= BUTTON_RIGHT; button++)
		if (flags & KEYS_ALREADY_HELD && devices_hold(button))
			hold(button, time_now() + REPEAT_DELAY);
}

/* Call when a dialog has first been shown, and before keys_next(). */
void keys_claim(void)
{
	devices_claim(focus_begin_dialog());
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
