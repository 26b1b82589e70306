/* SPDX-License-Identifier: GPL-2.0-only */
/* The wires to the panel, as the user says they are, and the chip's protocol on them. */
#ifndef LCD_WIRING_WIRES_H
#define LCD_WIRING_WIRES_H

#include "lines.h"

enum { EXIT_FAULT = 1, EXIT_USAGE, EXIT_GPIO };

enum pin { DB0, DB4 = 4, RS = 8, RW, E, LIGHT, PINS };

#define DATA_BYTE	0x100	/* added to a byte: RS is high */
#define MAX_INSTRUCTION_US	4100	/* for any instruction on any panel */
#define TRACE_SIZE	2048

/* One change of a line, or with pin PINS, one look at the data lines. */
struct event {
	unsigned char pin;
	unsigned char value;
};

struct trace {
	struct event events[TRACE_SIZE];
	unsigned int length;
};

extern int gpio_of[PINS];	/* -1 where not wired */

const char *pin_name(enum pin pin);
void wires_request(void);
void wires_record(struct trace *trace);
void wire_set(enum pin pin, enum line_state state);
void wires_wake(void);
void wires_write(unsigned int word);
unsigned int wires_read(bool data);
long long now_ns(void);

static inline bool is_wired(enum pin pin)
{
	return gpio_of[pin] >= 0;
}

int diagnose(void);

#endif
