/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A pin-level model of an HD44780 and five clones, from their datasheets. It
 * is told the time, so it runs in a kernel and in user space alike.
 */
#ifndef SIM_CHIP_H
#define SIM_CHIP_H

#include <linux/types.h>

enum sim_kind { SIM_HD44780, SIM_ST7066U, SIM_KS0073, SIM_WS0010, SIM_AIP31068, SIM_ST7032 };

enum sim_violation {
	SIM_E_CYCLE,
	SIM_E_WIDTH,
	SIM_CONTROL_SETUP,
	SIM_CONTROL_HOLD,
	SIM_DATA_SETUP,
	SIM_DATA_HOLD,
	SIM_EARLY_READ,		/* data sampled before it is valid */
	SIM_EARLY_POLL,		/* the ST7066U's and the WS0010's rules */
	SIM_WHILE_BUSY,
	SIM_CONTENTION,
	SIM_NO_SUCH_ADDRESS,
	SIM_BACKFEED,		/* a line is high and the supply is off */
	SIM_REGISTER_TIMING,	/* of a shift register or the RS filter */
	SIM_WRITE_ONLY,		/* a read of a chip's own I2C port */
	SIM_LONG_RUN,		/* more data in a transfer to it than is known to work */
	SIM_OVERDRIVEN,		/* a backlight gets more than its board's vendor gives it */
	SIM_VIOLATIONS,
};

#define SIM_LOG_SIZE	1024
#define SIM_LOG_DATA	0x100
#define SIM_JUNK	0xee

/* The levels at the chip's pins, and which data lines the other side drives. */
struct sim_pins {
	bool e;
	bool rs;
	bool rw;
	u8 db;
	u8 driven;
};

/* What a power cycle resets. */
struct sim_core {
	u8 ddram[128];		/* as one run, whatever the line mode */
	u8 cgram[64];
	u8 address;
	u8 old_address;		/* what a status read gives until address_at */
	bool address_skipped;	/* the one that was set does not exist */
	bool in_cgram;
	bool eight_bits;
	bool two_lines;
	bool tall;
	bool display;
	bool underline;
	bool blink;
	bool increment;
	bool autoshift;
	int shift;

	bool extended;		/* KS0073 and ST7032 */
	bool four_lines;
	bool oled_power;	/* WS0010 */
	bool graphics;
	u8 font_table;
	u8 zeros;
	bool swapped;		/* restarted while lit, and not cleared in the dark since */

	u8 drive[4];		/* ST7032: the last bias, power, follower and contrast */

	bool half;		/* one nibble of a byte has passed */
	bool spoilt;		/* part of this byte came while the chip was busy */
	u8 byte;		/* going in or out */
	u8 prefetched;
	s64 ready_at;		/* after power-on; deaf until then */
	s64 poll_at;		/* no status read before this */
	s64 busy_until;
	s64 address_at;
};

/* Counted since the last reset by the test. */
struct sim_tally {
	unsigned int violations[SIM_VIOLATIONS];
	unsigned int executed;
	unsigned int reads;
	unsigned int rw_rises;
	unsigned int clears;
	unsigned int blankings;		/* the display went from on to off */
	unsigned int changes;		/* a write changed a byte of memory */
	unsigned int junk_flashes;	/* the display came on with SIM_JUNK in DDRAM */
	unsigned int restarts;		/* a WS0010 was resynchronised while lit */
	s64 shortest_high;		/* of E; these three are 0 until one was seen */
	s64 shortest_low;
	s64 shortest_setup;		/* of RS and RW */
	s64 longest_hiding;		/* of the cursor */
	u16 log[SIM_LOG_SIZE];		/* the first bytes executed */
};

/* One write pulse in each @period finds the data lines in @mask inverted. */
struct sim_noise {
	u8 mask;
	unsigned int period;
	unsigned int pulses;
};

struct sim_chip {
	enum sim_kind kind;
	unsigned int khz;
	bool jitter;		/* a byte waits for the oscillator's next edge */
	unsigned int long_us;	/* Home and Clear take this long, whatever the clock; or 0 */
	unsigned int uneven;	/* one data byte in this many takes half as long again */
	unsigned int data_bytes;
	struct sim_noise noise;
	bool powered;
	bool stuck;		/* the busy flag never falls */
	bool lose_pulse;	/* faults that wait for their moment */
	bool misread_rs;

	struct sim_core core;
	struct sim_pins pins;
	bool contending;
	s64 rose_at;
	s64 fell_at;
	s64 control_at;
	s64 data_at;
	s64 hidden_at;		/* the cursor */
	s64 shown_at;
	struct sim_tally tally;
};

void sim_chip_init(struct sim_chip *chip, enum sim_kind kind, struct sim_pins pins);
void sim_chip_power(struct sim_chip *chip, s64 now, bool on);
void sim_chip_pins(struct sim_chip *chip, s64 now, struct sim_pins pins);
u8 sim_chip_driving(const struct sim_chip *chip);
u8 sim_chip_sample(struct sim_chip *chip, s64 now);
void sim_chip_byte(struct sim_chip *chip, s64 now, bool data, u8 byte);
void sim_chip_stray_pulse(struct sim_chip *chip, s64 now, u8 db);

/* In core.c: the instruction set. */
void sim_core_execute(struct sim_chip *chip, s64 now, bool data, u8 byte);
void sim_core_read_done(struct sim_chip *chip, s64 now);
unsigned int sim_core_line_size(const struct sim_chip *chip);
bool sim_core_is_driven(const struct sim_chip *chip);
int sim_core_cell(const struct sim_chip *chip, u8 address);

#endif
