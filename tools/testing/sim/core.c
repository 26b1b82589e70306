// SPDX-License-Identifier: GPL-2.0-only
/* What the chip does with a whole byte. */
#include <linux/string.h>

#include "chip.h"

/* 37 us and 1.52 ms at 270 kHz. The counter follows 1.5 clocks later. */
#define CLOCKS_SHORT	10
#define CLOCKS_LONG	410
#define AIP31068_DATA_PERCENT 116	/* 43 us for 37 */
#define WS0010_LONG_NS	6200000
#define WS0010_POWER_NS	10000000	/* the longest that its other drivers wait */
#define ST7066U_POLL_NS	80000
/* A cursor that shows for less than this between two gaps does not seem to come back. */
#define GLIMPSE_NS	50000000

static unsigned int line_count(const struct sim_chip *chip)
{
	return chip->core.four_lines ? 4 : chip->core.two_lines ? 2 : 1;
}

unsigned int sim_core_line_size(const struct sim_chip *chip)
{
	return (chip->kind == SIM_WS0010 ? 128 : 80) / line_count(chip);
}

/* The index into ddram[] for an address, or -1 if there is no such cell. */
int sim_core_cell(const struct sim_chip *chip, u8 address)
{
	unsigned int stride = 128 / line_count(chip), size = sim_core_line_size(chip);

	return address % stride < size ? (int)(address / stride * size + address % stride) : -1;
}

static void step(struct sim_chip *chip, bool up)
{
	struct sim_core *core = &chip->core;
	unsigned int mask = core->in_cgram ? 0x3f : 0x7f;

	do
		core->address = (core->address + (up ? 1 : -1)) & mask;
	while (!core->in_cgram && sim_core_cell(chip, core->address) < 0);
}

static u8 *addressed(struct sim_chip *chip)
{
	struct sim_core *core = &chip->core;
	int cell = sim_core_cell(chip, core->address);

	if (core->in_cgram)
		return &core->cgram[core->address];

	return cell < 0 ? NULL : &core->ddram[cell];
}

static void prefetch(struct sim_chip *chip)
{
	u8 *byte = addressed(chip);

	chip->core.prefetched = byte ? *byte : 0;
}

/* 640 is a multiple of every line size. */
static void shift(struct sim_core *core, bool left)
{
	core->shift = (core->shift + (left ? 1 : 639)) % 640;
}

static void start(struct sim_chip *chip, s64 now, bool slow, bool late)
{
	struct sim_core *core = &chip->core;
	u32 clock_ns = 1000000 / chip->khz;
	u32 long_ns = chip->kind == SIM_WS0010 ? WS0010_LONG_NS : CLOCKS_LONG * clock_ns;

	core->old_address = core->address;
	long_ns = chip->long_us * 1000 ?: long_ns;
	core->busy_until = now + (slow ? long_ns : CLOCKS_SHORT * clock_ns);
	if (late)
		core->busy_until += CLOCKS_SHORT / 2 * clock_ns;
	if (chip->jitter)
		core->busy_until += clock_ns - (u32)now % clock_ns;
	core->address_at = core->busy_until + clock_ns * 3 / 2;

	if (chip->kind == SIM_ST7066U)
		core->poll_at = now + ST7066U_POLL_NS;
	if (chip->kind == SIM_WS0010 && slow)
		core->poll_at = core->busy_until;
}

/* A write leaves the byte in the data register, so a read after it is stale. */
static void write_data(struct sim_chip *chip, u8 byte)
{
	struct sim_core *core = &chip->core;
	u8 *target = addressed(chip);

	if (target) {
		chip->tally.changes += *target != byte;
		*target = byte;
	}
	if (!target || core->address_skipped)
		chip->tally.violations[SIM_NO_SUCH_ADDRESS]++;
	core->address_skipped = false;
	core->prefetched = byte;
	step(chip, core->increment);
	if (core->autoshift && !core->in_cgram)
		shift(core, core->increment);
}

/*
 * A recording from a real panel shows 0x28 taken as 0x40. The datasheet forbids such an address and
 * one clone does not accept it, so a write there still counts as a violation.
 */
static void set_address(struct sim_chip *chip, u8 byte)
{
	struct sim_core *core = &chip->core;

	core->in_cgram = byte < 0x80;
	core->address = byte & (core->in_cgram ? 0x3f : 0x7f);
	core->address_skipped = !addressed(chip);
	if (core->address_skipped)
		step(chip, true);
	prefetch(chip);
}

static void set_function(struct sim_chip *chip, u8 byte)
{
	struct sim_core *core = &chip->core;

	/* Only zeros bring a WS0010 back from four bits. */
	if (chip->kind != SIM_WS0010 || core->eight_bits)
		core->eight_bits = byte & 0x10;
	core->two_lines = byte & 0x08;
	if (chip->kind == SIM_ST7032)
		core->extended = byte & 0x01;
	if (chip->kind == SIM_KS0073)
		core->extended = byte & 0x04;
	else
		core->tall = byte & 0x04;
	if (chip->kind == SIM_WS0010)
		core->font_table = byte & 0x03;
}

static void move(struct sim_chip *chip, s64 now, u8 byte)
{
	struct sim_core *core = &chip->core;

	if (chip->kind == SIM_WS0010 && (byte & 0x03) == 0x03) {
		core->graphics = byte & 0x08;
		core->oled_power = byte & 0x04;
		core->poll_at = now + WS0010_POWER_NS;
	} else if (byte & 0x08) {
		shift(core, !(byte & 0x04));
	} else {
		step(chip, byte & 0x04);
		prefetch(chip);
	}
}

static void follow_cursor(struct sim_chip *chip, s64 now, bool shown)
{
	if (shown == (chip->core.underline || chip->core.blink))
		return;

	if (!shown && now - chip->shown_at >= GLIMPSE_NS)
		chip->hidden_at = now;
	if (shown && now - chip->hidden_at > chip->tally.longest_hiding)
		chip->tally.longest_hiding = now - chip->hidden_at;
	if (shown)
		chip->shown_at = now;
}

static void set_control(struct sim_chip *chip, s64 now, u8 byte)
{
	struct sim_core *core = &chip->core;

	if (core->extended && chip->kind == SIM_KS0073) {
		core->four_lines = byte & 0x01;
		return;
	}
	chip->tally.blankings += core->display && !(byte & 0x04);
	chip->tally.junk_flashes += !core->display && byte & 0x04 && core->oled_power &&
				    memchr(core->ddram, SIM_JUNK, sim_core_line_size(chip));
	follow_cursor(chip, now, byte & 0x03);
	core->display = byte & 0x04;
	core->underline = byte & 0x02;
	core->blink = byte & 0x01;
}

static void go_home(struct sim_chip *chip, bool clear)
{
	struct sim_core *core = &chip->core;

	if (clear) {
		memset(core->ddram, ' ', sizeof(core->ddram));
		core->increment = true;
		core->swapped &= core->display;
		chip->tally.clears++;
	}
	core->shift = 0;
	if (!clear || chip->kind != SIM_WS0010) {
		core->address = 0;
		core->address_skipped = false;
		core->in_cgram = false;
	}
}

/* An ST7032 shows nothing until all four are set, with the follower on. */
bool sim_core_is_driven(const struct sim_chip *chip)
{
	const u8 *drive = chip->core.drive;

	return chip->kind != SIM_ST7032 || (drive[0] && drive[1] && drive[2] & 0x08 && drive[3]);
}

/* Its extended table has these in the place of the shift and the CGRAM address. */
static bool set_drive(struct sim_chip *chip, u8 byte)
{
	unsigned int group = byte >> 4;

	if (chip->kind != SIM_ST7032 || !chip->core.extended ||
	    (group != 1 && (group < 4 || group > 7)))
		return false;
	if (group != 4)
		chip->core.drive[group == 1 ? 0 : group - 4] = byte;

	return true;
}

void sim_core_execute(struct sim_chip *chip, s64 now, bool data, u8 byte)
{
	struct sim_core *core = &chip->core;

	if (chip->tally.executed < SIM_LOG_SIZE)
		chip->tally.log[chip->tally.executed] = (data ? SIM_LOG_DATA : 0) | byte;
	chip->tally.executed++;
	start(chip, now, !data && byte && byte < 0x04,
	      data && chip->uneven && ++chip->data_bytes % chip->uneven == 0);

	if (data && chip->kind == SIM_AIP31068)
		core->busy_until = now +
				   (u32)(core->busy_until - now) * AIP31068_DATA_PERCENT / 100;

	if (data) {
		write_data(chip, byte);
	} else if (set_drive(chip, byte)) {
		return;
	} else if (byte >= 0x40) {
		set_address(chip, byte);
	} else if (byte >= 0x20) {
		set_function(chip, byte);
	} else if (byte >= 0x10) {
		move(chip, now, byte);
	} else if (byte >= 0x08) {
		set_control(chip, now, byte);
	} else if (byte >= 0x04) {
		core->increment = byte & 0x02;
		core->autoshift = byte & 0x01;
	} else if (byte) {
		go_home(chip, byte == 0x01);
	}
}

void sim_core_read_done(struct sim_chip *chip, s64 now)
{
	start(chip, now, false, false);
	step(chip, chip->core.increment);
	prefetch(chip);
}
