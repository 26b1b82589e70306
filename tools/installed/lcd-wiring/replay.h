/* SPDX-License-Identifier: GPL-2.0-only */
/* Would a chip, wired with a given fault, have answered as this one did? */
#ifndef LCD_WIRING_REPLAY_H
#define LCD_WIRING_REPLAY_H

#include "wires.h"

struct fault {
	enum { NO_FAULT, OPEN, STUCK_LOW, STUCK_HIGH, SWAPPED } kind;
	enum pin pin;
	enum pin other;
};

#define RULED_OUT	(-1)

/* Returns how many of the bits that were read this fault predicts, or RULED_OUT. */
int fault_evidence(const struct fault *fault, const struct trace *trace);

#endif
