// SPDX-License-Identifier: GPL-2.0-only
/* The chip's bus interface: edges in, bytes out, and every broken rule counted. */
#include <linux/string.h>

#include "chip.h"

/* Nanoseconds; for each, the strictest of the five datasheets. */
#define T_CYCLE		1200
#define T_WIDTH		480
#define T_CONTROL_SETUP	60
#define T_HOLD		20
#define T_DATA_SETUP	195
#define T_DATA_DELAY	360
#define T_POWER		40000000
#define T_POWER_WS0010	500000000
#define LONG_AGO	(-1000000000000LL)

#define WS0010_RESYNC_ZEROS	5

static void require(struct sim_chip *chip, bool kept, enum sim_violation rule)
{
	chip->tally.violations[rule] += !kept;
}

void sim_chip_power(struct sim_chip *chip, s64 now, bool on)
{
	struct sim_core *core = &chip->core;

	chip->powered = on;
	*core = (struct sim_core) {
		.eight_bits = true,
		.increment = true,
		.oled_power = chip->kind != SIM_WS0010,
		.poll_at = LONG_AGO,
		.ready_at = now + (chip->kind == SIM_WS0010 ? T_POWER_WS0010 : T_POWER),
	};
	core->busy_until = core->ready_at;
	memset(core->ddram, ' ', sizeof(core->ddram));
	for (unsigned int i = 0; i < sizeof(core->cgram); i++)
		core->cgram[i] = i * 37 + 11;
}

/* A chip that has had power, and these levels, for a long time. */
void sim_chip_init(struct sim_chip *chip, enum sim_kind kind, struct sim_pins pins)
{
	*chip = (struct sim_chip) {
		.kind = kind,
		.khz = kind == SIM_ST7032 ? 540 : 270,
		.pins = pins,
		.rose_at = LONG_AGO,
		.fell_at = LONG_AGO,
		.control_at = LONG_AGO,
		.data_at = LONG_AGO,
		.shown_at = LONG_AGO,
	};
	sim_chip_power(chip, LONG_AGO, true);
}

static bool is_busy(const struct sim_chip *chip, s64 now)
{
	return chip->stuck || now < chip->core.busy_until;
}

static void start_pulse(struct sim_chip *chip, s64 now, bool rs, bool rw)
{
	struct sim_core *core = &chip->core;

	if (!core->half)
		core->spoilt = false;
	if (rs || !rw) {
		require(chip, !is_busy(chip, now), SIM_WHILE_BUSY);
		core->spoilt |= is_busy(chip, now);
	}
	if (!rw || core->half)
		return;

	chip->tally.reads++;
	if (rs) {
		core->byte = core->prefetched;
		return;
	}
	require(chip, now >= core->poll_at, SIM_EARLY_POLL);
	core->byte = (is_busy(chip, now) ? 0x80 : 0) |
		     (now < core->address_at ? core->old_address : core->address);
}

/* Returns true if this pulse is taken up by the WS0010's resynchronisation. */
static bool count_zeros(struct sim_chip *chip, s64 now, struct sim_pins pins)
{
	struct sim_core *core = &chip->core;

	if (chip->kind != SIM_WS0010 || pins.rs || pins.rw || pins.db & 0xf0 || is_busy(chip, now))
		core->zeros = 0;
	else if (core->zeros < WS0010_RESYNC_ZEROS)
		core->zeros++;
	if (core->zeros < WS0010_RESYNC_ZEROS)
		return false;

	chip->tally.restarts += core->display && core->oled_power && !core->swapped;
	core->swapped |= core->display && core->oled_power;
	core->eight_bits = true;
	core->half = false;

	return true;
}

static void end_pulse(struct sim_chip *chip, s64 now, struct sim_pins pins)
{
	struct sim_core *core = &chip->core;

	if (now < core->ready_at || count_zeros(chip, now, pins))
		return;

	if (!pins.rw && chip->noise.period && ++chip->noise.pulses % chip->noise.period == 0)
		pins.db ^= chip->noise.mask;

	if (!pins.rw && core->eight_bits)
		core->byte = pins.db;
	else if (!pins.rw)
		core->byte = core->half ? (core->byte & 0xf0) | pins.db >> 4 : pins.db & 0xf0;
	core->half = !core->eight_bits && !core->half;
	if (core->half || core->spoilt)
		return;

	if (!pins.rw) {
		sim_core_execute(chip, now, pins.rs && !chip->misread_rs, core->byte);
		chip->misread_rs &= !pins.rs;
	} else if (pins.rs) {
		sim_core_read_done(chip, now);
	}
}

/* A whole byte, from the chip's own I2C port. */
void sim_chip_byte(struct sim_chip *chip, s64 now, bool data, u8 byte)
{
	require(chip, !is_busy(chip, now), SIM_WHILE_BUSY);
	if (!is_busy(chip, now) && !chip->lose_pulse)
		sim_core_execute(chip, now, data && !chip->misread_rs, byte);
	chip->misread_rs &= !data;
	chip->lose_pulse = false;
}

/* Noise on E, while the data lines happen to read @db and RS is low. */
void sim_chip_stray_pulse(struct sim_chip *chip, s64 now, u8 db)
{
	start_pulse(chip, now, false, false);
	end_pulse(chip, now, (struct sim_pins) { .db = db });
}

u8 sim_chip_driving(const struct sim_chip *chip)
{
	if (!chip->powered || !chip->pins.e || !chip->pins.rw)
		return 0;

	return chip->core.eight_bits ? 0xff : 0xf0;
}

/* The levels of the lines in sim_chip_driving(). */
u8 sim_chip_sample(struct sim_chip *chip, s64 now)
{
	u8 db = chip->core.half ? chip->core.byte << 4 : chip->core.byte;
	bool valid = now - chip->rose_at >= T_DATA_DELAY;

	require(chip, valid, SIM_EARLY_READ);

	return valid ? db : ~db;
}

static void note_shortest(s64 *shortest, s64 ns)
{
	if (!*shortest || ns < *shortest)
		*shortest = ns ?: 1;
}

static void fall(struct sim_chip *chip, s64 now)
{
	note_shortest(&chip->tally.shortest_high, now - chip->rose_at);
	require(chip, now - chip->rose_at >= T_WIDTH, SIM_E_WIDTH);
	require(chip, chip->pins.rw || now - chip->data_at >= T_DATA_SETUP, SIM_DATA_SETUP);
	if (!chip->lose_pulse)
		end_pulse(chip, now, chip->pins);
	chip->lose_pulse = false;
	chip->fell_at = now;
	chip->pins.e = false;
}

static void rise(struct sim_chip *chip, s64 now)
{
	note_shortest(&chip->tally.shortest_low, now - chip->fell_at);
	note_shortest(&chip->tally.shortest_setup, now - chip->control_at);
	require(chip, now - chip->rose_at >= T_CYCLE, SIM_E_CYCLE);
	require(chip, now - chip->control_at >= T_CONTROL_SETUP, SIM_CONTROL_SETUP);
	start_pulse(chip, now, chip->pins.rs, chip->pins.rw);
	chip->rose_at = now;
}

/* Lines that change along with E do so just before it rises, or just after it falls. */
void sim_chip_pins(struct sim_chip *chip, s64 now, struct sim_pins pins)
{
	struct sim_pins old = chip->pins;
	bool contending;

	if (!chip->powered) {
		chip->pins = pins;
		return;
	}

	if (old.e && !pins.e)
		fall(chip, now);
	if (old.rs != pins.rs || old.rw != pins.rw) {
		require(chip, !chip->pins.e && now - chip->fell_at >= T_HOLD, SIM_CONTROL_HOLD);
		chip->control_at = now;
		chip->tally.rw_rises += pins.rw && !old.rw;
	}
	if (old.db != pins.db) {
		require(chip, old.rw || now - chip->fell_at >= T_HOLD, SIM_DATA_HOLD);
		chip->data_at = now;
	}
	chip->pins = pins;
	if (!old.e && pins.e)
		rise(chip, now);

	contending = sim_chip_driving(chip) & pins.driven;
	require(chip, !contending || chip->contending, SIM_CONTENTION);
	chip->contending = contending;
}
