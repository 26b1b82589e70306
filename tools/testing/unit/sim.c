// SPDX-License-Identifier: GPL-2.0-only
/* The simulated chip against its datasheet. */
#include <string.h>

#include "glass.h"
#include "unit.h"

#define DATA	0x100

static struct sim_chip chip;
static struct sim_pins pins;
static s64 now;

static void fresh(enum sim_kind kind)
{
	pins = (struct sim_pins) { .driven = 0xff };
	now = 0;
	sim_chip_init(&chip, kind, pins);
}

/* Apply the pins, and then let time pass. */
static void hold(s64 ns)
{
	sim_chip_pins(&chip, now, pins);
	now += ns;
}

struct timing {
	int control_setup, before_data, data_setup, data_hold, control_hold, rest;
};

static void timed_pulse(u8 db, struct timing t)
{
	pins.rs = !pins.rs;
	hold(t.control_setup);
	pins.e = true;
	hold(t.before_data);
	pins.db = db;
	hold(t.data_setup);
	pins.e = false;
	hold(t.data_hold < t.control_hold ? t.data_hold : t.control_hold);
	if (t.data_hold < t.control_hold)
		pins.db = ~db;
	else
		pins.rs = !pins.rs;
	hold(t.rest);
}

static void pulse(unsigned int word)
{
	pins = (struct sim_pins) { .rs = word & DATA, .db = word, .driven = 0xff };
	hold(100);
	pins.e = true;
	hold(600);
	pins.e = false;
	hold(600);
}

static void send(unsigned int word)
{
	pulse(word);
	if (!chip.core.eight_bits && chip.core.half)
		pulse((word & DATA) | (word << 4 & 0xf0));
	now += 7000000;
}

static u8 read_pulse(bool rs)
{
	u8 db;

	pins = (struct sim_pins) { .rs = rs, .rw = true };
	hold(100);
	pins.e = true;
	hold(600);
	db = sim_chip_sample(&chip, now);
	pins.e = false;
	hold(600);

	return db;
}

static bool broke_only(int rule)
{
	for (int i = 0; i < SIM_VIOLATIONS; i++)
		if (!chip.tally.violations[i] == (i == rule))
			return false;

	return true;
}

static u8 glass_at(struct sim_glass glass, unsigned int row, unsigned int col)
{
	return sim_glass_cell(&glass, &chip, row, col).code;
}

static void each_timing_holds_at_its_limit_and_breaks_1_ns_short(void)
{
	static const struct {
		struct timing timing;
		int rule;
	} cases[] = {
		{ { 60, 285, 195, 20, 21, 640 }, -1 },
		{ { 60, 285, 195, 21, 20, 640 }, -1 },
		{ { 59, 285, 195, 20, 21, 641 }, SIM_CONTROL_SETUP },
		{ { 60, 284, 195, 20, 21, 641 }, SIM_E_WIDTH },
		{ { 60, 286, 194, 20, 21, 640 }, SIM_DATA_SETUP },
		{ { 60, 285, 195, 19, 21, 641 }, SIM_DATA_HOLD },
		{ { 60, 285, 195, 21, 19, 641 }, SIM_CONTROL_HOLD },
		{ { 60, 285, 195, 20, 21, 639 }, SIM_E_CYCLE },
	};

	for (size_t i = 0; i < sizeof(cases) / sizeof(*cases); i++) {
		fresh(SIM_HD44780);
		send(0x20);
		timed_pulse(0x40, cases[i].timing);
		timed_pulse(0x10, cases[i].timing);
		CHECK(broke_only(cases[i].rule));
	}
}

static void a_byte_sent_while_busy_is_dropped(void)
{
	static const struct {
		unsigned int khz, word, busy_ns;
	} cases[] = { { 270, 0x80, 37000 }, { 190, 0x80, 52600 }, { 270, 0x02, 1518000 } };

	for (size_t i = 0; i < 2 * sizeof(cases) / sizeof(*cases); i++) {
		bool early = i % 2;

		fresh(SIM_HD44780);
		chip.khz = cases[i / 2].khz;
		pulse(cases[i / 2].word);
		now += cases[i / 2].busy_ns - 400 - 600 * early;
		pulse(DATA | 'x');
		CHECK((chip.core.ddram[0] == 'x') != early);
		CHECK(chip.tally.violations[SIM_WHILE_BUSY] == early);
	}
}

static void the_address_follows_the_busy_flag_by_4_to_6_us(void)
{
	fresh(SIM_HD44780);
	pulse(0x85);
	CHECK(read_pulse(false) == 0x80);
	now = 700 + 37100 + 3700;
	CHECK(read_pulse(false) == 0x00);
	now = 700 + 37100 + 6000;
	CHECK(read_pulse(false) == 0x05);
	CHECK(broke_only(-1));
}

static void driving_against_a_read_and_sampling_early_are_counted(void)
{
	fresh(SIM_HD44780);
	pins = (struct sim_pins) { .rw = true, .driven = 0x10 };
	hold(100);
	pins.e = true;
	hold(360);
	sim_chip_sample(&chip, now);
	CHECK(broke_only(SIM_CONTENTION));
	sim_chip_sample(&chip, now - 1);
	CHECK(chip.tally.violations[SIM_EARLY_READ] == 1);
}

static void a_read_after_a_write_is_stale(void)
{
	fresh(SIM_HD44780);
	send(DATA | 'a');
	CHECK(read_pulse(true) == 'a');
	now += 50000;
	send(0x81);
	CHECK(read_pulse(true) == ' ');
}

static void the_counter_runs_from_27_to_40_and_from_67_to_00(void)
{
	fresh(SIM_HD44780);
	send(0x38);
	send(0xa7);
	send(DATA | 'a');
	CHECK(read_pulse(false) == 0x40);
	send(0xe7);
	send(DATA | 'b');
	CHECK(read_pulse(false) == 0x00);
	send(0xa8);
	send(DATA | 'c');
	CHECK(broke_only(SIM_NO_SUCH_ADDRESS));
}

static void three_3s_and_a_2_work_from_any_half_byte(void)
{
	for (unsigned int high = 0; high < 16; high++) {
		fresh(SIM_HD44780);
		send(0x20);
		pulse(high << 4);
		for (int i = 0; i < 4; i++) {
			pulse(i < 3 ? 0x30 : 0x20);
			now += 4100000;
		}
		CHECK(!chip.core.eight_bits && !chip.core.half && broke_only(-1));
	}
}

static void a_shift_lets_row_3_flow_into_row_1(void)
{
	struct sim_glass glass = { .rows = 4, .cols = 20, .chips = 1, .third_row = 20 };

	fresh(SIM_HD44780);
	send(0x38);
	send(0x94);
	send(DATA | 'x');
	CHECK(glass_at(glass, 2, 0) == ' ');
	send(0x0c);
	CHECK(glass_at(glass, 2, 0) == 'x');
	send(0x18);
	CHECK(glass_at(glass, 0, 19) == 'x');
	send(0x01);
	CHECK(!chip.core.shift && !chip.core.address && chip.core.ddram[20] == ' ');
}

static void a_chip_is_deaf_for_40_ms_after_power(void)
{
	fresh(SIM_HD44780);
	sim_chip_power(&chip, now, true);
	now += 39000000;
	pulse(0x20);
	CHECK(chip.core.eight_bits && broke_only(SIM_WHILE_BUSY));
	now += 1000000;
	pulse(0x20);
	CHECK(!chip.core.eight_bits);
}

static void the_clones_have_their_quirks(void)
{
	fresh(SIM_ST7066U);
	pulse(0x80);
	now += 78000;
	read_pulse(false);
	CHECK(broke_only(SIM_EARLY_POLL));

	fresh(SIM_WS0010);
	send(0x85);
	send(0x01);
	CHECK(chip.core.address == 5);
	pulse(0x20);
	now += 50000;
	send(0x30);
	CHECK(!chip.core.eight_bits);

	fresh(SIM_KS0073);
	send(0x3c);
	send(0x09);
	send(0x38);
	send(0x0c);
	send(0xa0);
	send(DATA | 'x');
	CHECK(glass_at((struct sim_glass) { .rows = 4, .cols = 20, .chips = 1 }, 1, 0) == 'x');
}

int main(void)
{
	RUN(each_timing_holds_at_its_limit_and_breaks_1_ns_short);
	RUN(a_byte_sent_while_busy_is_dropped);
	RUN(the_address_follows_the_busy_flag_by_4_to_6_us);
	RUN(driving_against_a_read_and_sampling_early_are_counted);
	RUN(a_read_after_a_write_is_stale);
	RUN(the_counter_runs_from_27_to_40_and_from_67_to_00);
	RUN(three_3s_and_a_2_work_from_any_half_byte);
	RUN(a_shift_lets_row_3_flow_into_row_1);
	RUN(a_chip_is_deaf_for_40_ms_after_power);
	RUN(the_clones_have_their_quirks);

	return 0;
}
