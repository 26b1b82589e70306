// SPDX-License-Identifier: GPL-2.0-only
#include <err.h>
#include <glob.h>
#include <stdio.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "wires.h"

#define EDGE_NS		1000
#define DRIVER		"/sys/bus/platform/drivers/gpiolcd"

int gpio_of[PINS];

static struct line *lines[PINS];
static enum line_state states[PINS];
static struct trace *trace;

static const struct {
	const char *name;
	int number;
} pins[PINS] = {
	{ "D0", 7 }, { "D1", 8 }, { "D2", 9 }, { "D3", 10 },
	{ "D4", 11 }, { "D5", 12 }, { "D6", 13 }, { "D7", 14 },
	{ "RS", 4 }, { "RW", 5 }, { "E", 6 }, { "the backlight's switch", 0 },
};

/* Returns a name such as "RS (LCD pin 4, GPIO 20)". */
const char *pin_name(enum pin pin)
{
	static char names[PINS][48];

	if (pins[pin].number)
		sprintf(names[pin], "%s (LCD pin %d, GPIO %d)", pins[pin].name, pins[pin].number,
			gpio_of[pin]);
	else
		sprintf(names[pin], "%s (GPIO %d)", pins[pin].name, gpio_of[pin]);

	return names[pin];
}

long long now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec * 1000000000LL + now.tv_nsec;
}

/* Unlike rmmod, this works while programs have the display open. */
static void explain_unbinding(void)
{
	glob_t found = {};

	glob(DRIVER "/*/gpiolcd/lcd*", 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		char *rest = found.gl_pathv[i] + strlen(DRIVER "/");
		const char *device = strsep(&rest, "/");

		fprintf(stderr, "To free the lines of %s, and afterwards to bring it back:\n",
			strchr(rest, '/') + 1);
		fprintf(stderr, "  echo %s | sudo tee " DRIVER "/unbind\n", device);
		fprintf(stderr, "  echo %s | sudo tee " DRIVER "/bind\n", device);
	}
	globfree(&found);
}

/* Requests all the wired lines as low outputs. Exits if one is not free. */
void wires_request(void)
{
	bool busy = false, is_drivers = false;

	for (int pin = 0; pin < PINS; pin++) {
		const char *holder;

		if (gpio_of[pin] >= (int)lines_count())
			errx(EXIT_USAGE, "%s: the chip has only %u lines", pin_name(pin),
			     lines_count());
		holder = is_wired(pin) ? lines_holder(gpio_of[pin]) : NULL;
		if (holder)
			warnx("%s is held by \"%s\"", pin_name(pin), holder);
		busy |= !!holder;
		is_drivers |= holder && !strncmp(holder, "gpiolcd", strlen("gpiolcd"));
	}
	if (is_drivers)
		explain_unbinding();
	if (busy)
		errx(EXIT_GPIO, "those lines must be free first");

	for (int pin = PINS - 1; pin >= 0; pin--) {
		lines[pin] = is_wired(pin) ? line_request(gpio_of[pin]) : NULL;
		if (is_wired(pin) && !lines[pin])
			err(EXIT_GPIO, "%s", pin_name(pin));
	}
}

/*
 * Record what follows, or stop with NULL. Any wire may really be E, so while
 * recording each change gets the time of an instruction. Any may really be RW,
 * so data lines go high only through the panel's pull-ups.
 */
void wires_record(struct trace *into)
{
	trace = into;
}

static void record(unsigned int pin, unsigned int value)
{
	if (trace && trace->length < TRACE_SIZE)
		trace->events[trace->length++] = (struct event) { pin, value };
}

/* Changes a line, and waits for it to settle. A pin that is not wired is ignored. */
void wire_set(enum pin pin, enum line_state state)
{
	if (trace && pin < RS && state == LINE_HIGH)
		state = LINE_INPUT;
	if (!is_wired(pin) || states[pin] == state)
		return;

	if (line_change(lines[pin], states[pin], state) < 0)
		err(EXIT_GPIO, "%s", pin_name(pin));
	states[pin] = state;
	record(pin, state);

	if (trace)
		usleep(MAX_INSTRUCTION_US);
	for (long long end = now_ns() + EDGE_NS; now_ns() < end;)
		;
}

static void pulse(unsigned int word)
{
	wire_set(RW, LINE_LOW);
	wire_set(RS, word & DATA_BYTE ? LINE_HIGH : LINE_LOW);
	for (int pin = DB0; pin < RS; pin++)
		wire_set(pin, word >> pin & 1 ? LINE_HIGH : LINE_LOW);
	wire_set(E, LINE_HIGH);
	wire_set(E, LINE_LOW);
}

/* Sends a byte, with DATA_BYTE for RS. The caller waits for the chip to execute it. */
void wires_write(unsigned int word)
{
	pulse(word);
	if (!is_wired(DB0))
		pulse((word & DATA_BYTE) | (word << DB4 & 0xf0));
}

/* Initializes the chip from any state to two lines, and leaves its memory as it is. */
void wires_wake(void)
{
	for (int i = 0; i < (is_wired(DB0) ? 3 : 4); i++) {
		pulse(i < 3 ? 0x30 : 0x20);
		usleep(MAX_INSTRUCTION_US);
	}
	wires_write(is_wired(DB0) ? 0x38 : 0x28);
	usleep(MAX_INSTRUCTION_US);
}

static unsigned int read_pulse(void)
{
	unsigned int byte = 0;

	wire_set(E, LINE_HIGH);
	for (int pin = DB0; pin < RS; pin++) {
		int level = is_wired(pin) ? line_read(lines[pin]) : 0;

		if (level < 0)
			err(EXIT_GPIO, "%s", pin_name(pin));
		byte |= level << pin;
	}
	record(PINS, byte);
	wire_set(E, LINE_LOW);

	return byte;
}

/* Returns a byte of @data, or else the busy flag and address. */
unsigned int wires_read(bool data)
{
	unsigned int byte;

	for (int pin = DB0; pin < RS; pin++)
		wire_set(pin, LINE_INPUT);
	wire_set(RS, data ? LINE_HIGH : LINE_LOW);
	wire_set(RW, LINE_HIGH);
	byte = read_pulse();

	return is_wired(DB0) ? byte : byte | read_pulse() >> DB4;
}
