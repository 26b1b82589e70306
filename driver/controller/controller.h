/* SPDX-License-Identifier: GPL-2.0-only */
/* The chip's protocol: when it can take a word, and whether it took it. */
#ifndef GPIOLCD_CONTROLLER_H
#define GPIOLCD_CONTROLLER_H

#include "bus/bus.h"
#include "controller/model.h"

enum gpiolcd_reading {
	GPIOLCD_READING_NONE,		/* RW may not rise */
	GPIOLCD_READING_UNTESTED,
	GPIOLCD_READING_UNUSABLE,	/* RW is declared, but the chip does not answer */
	GPIOLCD_READING_WORKS,
};

/**
 * struct gpiolcd_controller - one or two chips on a bus; guarded by the panel's lock
 * @bus: the bus that they are on
 * @model: their kind
 * @reading: whether they can be read
 * @warned: the log already says that they cannot be read
 * @retried: an expander has failed the test of reading once
 * @word_ns: an estimate of how long each chip takes for a word; its flag is first read then
 * @is_timing_word: the chip's last word was an ordinary one, so the next poll corrects @word_ns
 * @words_sent: for sysfs
 */
struct gpiolcd_controller {
	struct gpiolcd_bus *bus;
	const struct gpiolcd_model *model;
	enum gpiolcd_reading reading;
	bool warned;
	bool retried;
	u32 word_ns[GPIOLCD_MAX_CHIPS];
	bool is_timing_word[GPIOLCD_MAX_CHIPS];
	unsigned long words_sent;
};

/* Whether reading has been tested, and works. Needs no lock. */
static inline bool gpiolcd_controller_can_read(const struct gpiolcd_controller *ctl)
{
	return READ_ONCE(ctl->reading) == GPIOLCD_READING_WORKS;
}

void gpiolcd_controller_default_timing(struct gpiolcd_timing *timing,
				       const struct gpiolcd_model *model,
				       const struct gpiolcd_bus *bus);
void gpiolcd_controller_init(struct gpiolcd_controller *ctl, struct gpiolcd_bus *bus,
			     const struct gpiolcd_model *model,
			     const struct gpiolcd_timing *timing);
int gpiolcd_controller_wake(struct gpiolcd_controller *ctl, struct gpiolcd_plan *scratch,
			    const struct gpiolcd_frame *frame, bool cold);
int gpiolcd_controller_send_all(struct gpiolcd_controller *ctl, const struct gpiolcd_plan *plan);
int gpiolcd_controller_send(struct gpiolcd_controller *ctl, const struct gpiolcd_plan *plans);
int gpiolcd_controller_status(struct gpiolcd_controller *ctl, unsigned int chip);
int gpiolcd_controller_verify(struct gpiolcd_controller *ctl, unsigned int chip, u8 address);
int gpiolcd_controller_read(struct gpiolcd_controller *ctl, unsigned int chip, u8 *bytes,
			    unsigned int count);
int gpiolcd_controller_finish(struct gpiolcd_controller *ctl);

#endif
