/* SPDX-License-Identifier: GPL-2.0-only */
/* The chip's protocol: when it can take a word, and whether it took it. */
#ifndef GPIOLCD_CONTROLLER_H
#define GPIOLCD_CONTROLLER_H

#include "bus/bus.h"
#include "controller/model.h"

/* Changed through sysfs without a lock, so read with READ_ONCE(). */
struct gpiolcd_timing {
	u32 short_wait_us;
	u32 long_wait_us;
	u32 busy_timeout_ms;
};

enum gpiolcd_reading {
	GPIOLCD_READING_NONE,		/* RW may not rise */
	GPIOLCD_READING_UNTESTED,
	GPIOLCD_READING_UNUSABLE,	/* RW is declared, but the chip does not answer */
	GPIOLCD_READING_WORKS,
};

/**
 * struct gpiolcd_controller - one or two chips on a bus; guarded by the panel's lock
 * @bus: the way to them
 * @model: their kind
 * @timing: the user's waits
 * @reading: whether they can be read
 * @warned: the log already says that they cannot
 * @pace_ns: how long each has lately been busy with a word
 * @pacing: each is working on a word whose time says something of that
 * @words_sent: for sysfs
 */
struct gpiolcd_controller {
	struct gpiolcd_bus *bus;
	const struct gpiolcd_model *model;
	const struct gpiolcd_timing *timing;
	enum gpiolcd_reading reading;
	bool warned;
	u32 pace_ns[GPIOLCD_MAX_CHIPS];
	bool pacing[GPIOLCD_MAX_CHIPS];
	unsigned long words_sent;
};

static inline bool gpiolcd_controller_can_read(const struct gpiolcd_controller *ctl)
{
	return READ_ONCE(ctl->reading) == GPIOLCD_READING_WORKS;
}

void gpiolcd_controller_default_timing(struct gpiolcd_timing *timing,
				       const struct gpiolcd_model *model, bool readable);
void gpiolcd_controller_init(struct gpiolcd_controller *ctl, struct gpiolcd_bus *bus,
			     const struct gpiolcd_model *model,
			     const struct gpiolcd_timing *timing);
int gpiolcd_controller_wake(struct gpiolcd_controller *ctl, struct gpiolcd_plan *scratch,
			    const struct gpiolcd_frame *frame, bool cold);
int gpiolcd_controller_send(struct gpiolcd_controller *ctl, const struct gpiolcd_plan *plans);
int gpiolcd_controller_status(struct gpiolcd_controller *ctl, unsigned int chip);
int gpiolcd_controller_verify(struct gpiolcd_controller *ctl, unsigned int chip, u8 address);
int gpiolcd_controller_read(struct gpiolcd_controller *ctl, unsigned int chip, u8 *bytes,
			    unsigned int count);
int gpiolcd_controller_settle(struct gpiolcd_controller *ctl);

#endif
