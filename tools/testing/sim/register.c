// SPDX-License-Identifier: GPL-2.0-only
/* Shift registers between the host and the module, and the HEF4094's RC filter. */
#include "board.h"

#define T_CLOCK_WIDTH		200	/* ns; HEF4094, which is the slowest */
#define T_SERIAL_SETUP		60
#define T_LATCH_DELAY		330
#define FILTER_TAU_NS		100000
#define FILTER_STEP_NS		2000
#define FILTER_FULL		0x10000
#define FILTER_MARGIN		(FILTER_FULL / 5)	/* from the rails, for a valid level */

#define PASSED_THROUGH		(BIT(SIM_E) | BIT(SIM_LIGHT) | BIT(SIM_VCC))
#define ALL_PINS		U32_MAX

static void require(struct sim_board *board, bool kept)
{
	board->chips[0].tally.violations[SIM_REGISTER_TIMING] += !kept;
}

/* Euler steps of dV/dt = (target - V) / RC, from the clock's last edge to now. */
static s32 filter_voltage(const struct sim_register *reg, s64 now)
{
	s32 target = reg->inputs & BIT(SIM_CLOCK) ? FILTER_FULL : 0, volts = reg->filter;
	s32 left = min_t(s64, now - reg->clock_at, 8 * FILTER_TAU_NS);

	for (; left > 0; left -= FILTER_STEP_NS)
		volts += (target - volts) * min(left, FILTER_STEP_NS) / FILTER_TAU_NS;

	return volts;
}

static void clock_edge(struct sim_board *board, s64 now, u32 inputs)
{
	struct sim_register *reg = &board->reg;
	bool checked = board->front != SIM_74HC595 || reg->is_backpack;

	require(board, !checked || now - reg->clock_at >= T_CLOCK_WIDTH);
	if (inputs & BIT(SIM_CLOCK)) {
		require(board, !checked || now - reg->serial_at >= T_SERIAL_SETUP);
		reg->shifted = reg->shifted << 1 | (inputs >> SIM_SERIAL & 1);
	}
	if (board->front == SIM_HEF4094)
		reg->filter = filter_voltage(reg, now);
	reg->clock_at = now;
}

/* RS matters only around a strobe, so the filter is read only there. */
static void update_hef4094(struct sim_board *board, s64 now, u32 changed)
{
	struct sim_register *reg = &board->reg;
	u32 levels = (reg->inputs & PASSED_THROUGH) | (board->seen & BIT(SIM_RS));
	bool strobe = reg->inputs & BIT(SIM_E);

	if (changed & BIT(SIM_E)) {
		s32 volts = filter_voltage(reg, now);

		require(board, volts < FILTER_MARGIN || volts > FILTER_FULL - FILTER_MARGIN);
		levels = (levels & ~BIT(SIM_RS)) | (volts > FILTER_FULL / 2 ? BIT(SIM_RS) : 0);
		if (strobe)
			sim_board_apply(board, now - T_CLOCK_WIDTH,
					(levels & ~BIT(SIM_E)) | reg->latched, ALL_PINS);
	}
	sim_board_apply(board, now, levels | reg->latched, ALL_PINS);

	if (strobe && reg->latched != reg->shifted) {
		reg->latched = reg->shifted;
		sim_board_apply(board, now + T_LATCH_DELAY, levels | reg->latched, ALL_PINS);
	}
}

/* The pin that each output leads to, on one common wiring and on Adafruit's backpack. */
static const u8 outputs_74hc595[][8] = {
	{ SIM_DB4, SIM_DB4 + 1, SIM_DB4 + 2, SIM_DB4 + 3, SIM_E, SIM_RS, SIM_LIGHT, SIM_NOWHERE },
	{ SIM_E2, SIM_RS, SIM_E, SIM_DB4 + 3, SIM_DB4 + 2, SIM_DB4 + 1, SIM_DB4, SIM_LIGHT },
};

static void update_74hc595(struct sim_board *board, s64 now, u32 changed)
{
	struct sim_register *reg = &board->reg;
	u32 levels = 0;

	if (!(changed & BIT(SIM_LATCH)))
		return;

	require(board, !reg->is_backpack || now - reg->latch_at >= T_CLOCK_WIDTH);
	reg->latch_at = now;
	if (!(reg->inputs & BIT(SIM_LATCH)))
		return;

	require(board, !reg->is_backpack || now - reg->clock_at >= T_CLOCK_WIDTH);
	for (unsigned int q = 0; q < 8; q++)
		levels |= (reg->shifted >> q & 1) << outputs_74hc595[reg->is_backpack][q];
	sim_board_apply(board, now, levels, ~0xfU);
}

void sim_register_update(struct sim_board *board, s64 now)
{
	struct sim_register *reg = &board->reg;
	u32 inputs = board->levels & board->driven, changed = inputs ^ reg->inputs;

	if (changed & BIT(SIM_SERIAL))
		reg->serial_at = now;
	if (changed & BIT(SIM_CLOCK))
		clock_edge(board, now, inputs);
	reg->inputs = inputs;

	if (board->front == SIM_HEF4094)
		update_hef4094(board, now, changed);
	else if (board->front == SIM_74HC595)
		update_74hc595(board, now, changed);
	else
		sim_board_apply(board, now, (inputs & PASSED_THROUGH) | reg->shifted |
				(inputs & BIT(SIM_SERIAL) ? BIT(SIM_RS) : 0), ALL_PINS);
}
