// SPDX-License-Identifier: GPL-2.0-only
/*
 * Records an exchange with the panel, then replays it against every single
 * fault. The suspects are the faults that would have led to the same answers.
 */
#include <stdio.h>
#include <unistd.h>

#include "replay.h"

#define HOME			0x02
#define BUSY			0x80
#define NOMINAL_KHZ		270
#define NOMINAL_HOME_US		1520
#define NOMINAL_SHORT_US	37
#define SLOWEST_RATED_KHZ	190
#define GIVE_UP_NS		2000000000LL
#define CONVINCING_BITS		16

enum { ASK_STATUS = 0x200, ASK_DATA };

/*
 * A swap can undo itself on the way back, so the chip has to add something of
 * its own: it counts, clears to spaces, and decodes instructions.
 */
static const unsigned int exchange[] = {
	0x06, 0x01, ASK_STATUS, 0x80, ASK_DATA, ASK_STATUS,
	0x81, ASK_STATUS, 0x14, ASK_STATUS, 0x83, 0x14, ASK_STATUS, 0x87, 0x14, ASK_STATUS,
	0x8f, 0x14, ASK_STATUS, 0x9f, 0x14, ASK_STATUS, 0xc0, ASK_STATUS,
	DATA_BYTE | 0x5a, DATA_BYTE | 0xa5, ASK_STATUS, 0xc0, ASK_DATA, ASK_DATA, ASK_STATUS,
	0x48, ASK_STATUS, 0x44, ASK_STATUS, 0x90, ASK_STATUS, 0xa2, ASK_STATUS,
};

static void record_exchange(struct trace *trace)
{
	wires_record(trace);
	wires_wake();
	for (size_t i = 0; i < sizeof(exchange) / sizeof(*exchange); i++) {
		if (exchange[i] >= ASK_STATUS)
			wires_read(exchange[i] == ASK_DATA);
		else
			wires_write(exchange[i]);
	}
	wires_record(NULL);
	wire_set(RW, LINE_LOW);
}

static bool never_answered(const struct trace *trace)
{
	int first = -1;

	for (unsigned int i = 0; i < trace->length; i++) {
		if (trace->events[i].pin != PINS)
			continue;
		if (first >= 0 && trace->events[i].value != first)
			return false;
		first = trace->events[i].value;
	}

	return true;
}

static unsigned int list_faults(struct fault *faults)
{
	unsigned int count = 0;

	for (int pin = DB0; pin <= E; pin++) {
		for (int kind = OPEN; kind < SWAPPED && is_wired(pin); kind++)
			faults[count++] = (struct fault) { kind, pin, pin };
		for (int other = pin + 1; other <= E && is_wired(pin); other++)
			faults[count++] = (struct fault) { SWAPPED, pin, other };
	}

	return count;
}

static void print_fault(const struct fault *fault)
{
	static const char *const descriptions[] = {
		[OPEN] = "is open", [STUCK_LOW] = "is stuck low", [STUCK_HIGH] = "is stuck high",
	};

	if (fault->kind == SWAPPED)
		printf("  %s and %s are swapped\n", pin_name(fault->pin), pin_name(fault->other));
	else
		printf("  %s %s\n", pin_name(fault->pin), descriptions[fault->kind]);
}

/* Lists the faults that explain the trace. Those that predict few of its bits are left out. */
static void list_suspects(const struct trace *trace)
{
	struct fault faults[PINS * PINS];
	int evidence[PINS * PINS], best = RULED_OUT;
	unsigned int count = list_faults(faults);

	for (unsigned int i = 0; i < count; i++) {
		evidence[i] = fault_evidence(&faults[i], trace);
		best = evidence[i] > best ? evidence[i] : best;
	}

	puts("The panel does not answer as it should. Suspects:");
	if (never_answered(trace))
		puts("  the panel has no power (LCD pins 1 and 2)");
	for (unsigned int i = 0; i < count; i++)
		if (evidence[i] != RULED_OUT && evidence[i] > best - CONVINCING_BITS)
			print_fault(&faults[i]);
	if (best < CONVINCING_BITS)
		puts("  more than one wire; check each with \"lcd-wiring step\"");
}

/* Being preempted can only add time, so the shortest of a few tries is the best. */
static void measure_speed(void)
{
	long long min_ns = GIVE_UP_NS;
	long home_us, khz;

	for (int i = 0; i < 5; i++) {
		long long start, asked;

		wires_write(HOME);
		start = now_ns();
		do
			asked = now_ns() - start;
		while (wires_read(false) & BUSY && asked < GIVE_UP_NS);
		min_ns = asked < min_ns ? asked : min_ns;
	}
	wire_set(RW, LINE_LOW);

	home_us = min_ns / 1000;
	if (home_us < NOMINAL_HOME_US / 4) {
		puts("Home is too quick to time.");
		return;
	}
	khz = NOMINAL_KHZ * NOMINAL_HOME_US / home_us;
	printf("Home takes %ld us: the oscillator runs at about %ld kHz.\n", home_us, khz);
	if (khz < SLOWEST_RATED_KHZ)
		printf("That is slow. Without RW, set short_wait_us=%ld,long_wait_us=%ld.\n",
		       home_us * NOMINAL_SHORT_US / NOMINAL_HOME_US * 5 / 4, home_us * 5 / 4);
}

int diagnose(void)
{
	static struct trace trace;

	record_exchange(&trace);
	if (fault_evidence(&(struct fault) { NO_FAULT }, &trace) == RULED_OUT) {
		list_suspects(&trace);
		return EXIT_FAULT;
	}

	puts("Every wire is right. If nothing shows, turn the contrast (LCD pin 3).");
	measure_speed();

	return 0;
}
