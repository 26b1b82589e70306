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
 * struct gpiolcd_pace - what polling has shown of a chip's speed
 * @guess_ns: when to look first; hovers about the time that a word takes
 * @proven_ns: a time after which a data byte of this plan was seen done, or 0
 * @word: the word that the next poll is timing, or 0
 * @sent: when that word went out
 * @coasting: the last word has been given its proven time, and needs no poll
 */
struct gpiolcd_pace {
	u32 guess_ns;
	u32 proven_ns;
	u16 word;
	ktime_t sent;
	bool coasting;
};

/**
 * struct gpiolcd_controller - one or two chips on a bus; guarded by the panel's lock
 * @bus: the way to them
 * @model: their kind
 * @timing: the user's waits
 * @reading: whether they can be read
 * @warned: the log already says that they cannot
 * @wary: something has gone wrong once, so every word is polled for
 * @pace: for each chip
 * @words_sent: for sysfs
 */
struct gpiolcd_controller {
	struct gpiolcd_bus *bus;
	const struct gpiolcd_model *model;
	const struct gpiolcd_timing *timing;
	enum gpiolcd_reading reading;
	bool warned;
	bool wary;
	struct gpiolcd_pace pace[GPIOLCD_MAX_CHIPS];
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
