// SPDX-License-Identifier: GPL-2.0-only
/* The wires: from the host's lines to the levels at the chips, and back. */
#include "board.h"

#define DATA_PINS	0xffU
#define PULLED_UP	(DATA_PINS | BIT(SIM_RS) | BIT(SIM_RW))
#define SIGNAL_PINS	(PULLED_UP | BIT(SIM_E) | BIT(SIM_E2))

#define SHARED_PINS	PULLED_UP

DEFINE_SPINLOCK(sim_lock);
static LIST_HEAD(sharers);

static u32 resolve(const struct sim_board *board, u32 levels, u32 driven)
{
	levels = (levels & driven) | (PULLED_UP & ~driven);

	return (levels & ~board->tied) | (board->tied_levels & board->tied);
}

static struct sim_pins pins_of(u32 levels, u32 driven, unsigned int chip)
{
	return (struct sim_pins) {
		.e = levels & BIT(SIM_E + chip),
		.rs = levels & BIT(SIM_RS),
		.rw = levels & BIT(SIM_RW),
		.db = levels,
		.driven = driven,
	};
}

void sim_board_init(struct sim_board *board, enum sim_kind kind)
{
	INIT_LIST_HEAD(&board->sharing);
	board->seen = resolve(board, board->levels, board->driven);
	for (unsigned int i = 0; i < ARRAY_SIZE(board->chips); i++)
		sim_chip_init(&board->chips[i], kind, pins_of(board->seen, 0, i));
	if (board->switched)
		sim_board_power(board, 0, false);
}

void sim_board_power(struct sim_board *board, s64 now, bool on)
{
	for (unsigned int i = 0; i < board->glass.chips; i++)
		sim_chip_power(&board->chips[i], now, on);
}

static void follow_supply(struct sim_board *board, s64 now, u32 high)
{
	bool on = high & BIT(SIM_VCC);
	bool backfed = !on && high & SIGNAL_PINS;

	if (on != board->chips[0].powered) {
		sim_board_power(board, now, on);
		board->power_cuts += !on;
	}
	board->chips[0].tally.violations[SIM_BACKFEED] += backfed && !board->backfed;
	board->backfed = backfed;
}

void sim_board_count_down(struct sim_board *board, s64 now)
{
	if (board->countdown && !--board->countdown)
		sim_command(board, now, board->pending);
}

/* Put levels on the module's own pins. */
void sim_board_apply(struct sim_board *board, s64 now, u32 levels, u32 driven)
{
	u32 seen = resolve(board, levels, driven);
	bool fell = board->seen & ~seen & (BIT(SIM_E) | BIT(SIM_E2));
	bool lit = !!(seen & BIT(SIM_LIGHT)) != board->light_inverted;

	/* A PCF8574 drives only low; its high is a weak pull-up. */
	if (board->front == SIM_PCF8574)
		driven &= ~levels;
	if (board->switched)
		follow_supply(board, now, levels & driven);

	board->seen = seen;
	board->light_changes += lit != board->lit;
	board->lit = lit;
	for (unsigned int i = 0; i < board->glass.chips; i++)
		sim_chip_pins(&board->chips[i], now, pins_of(seen, driven, i));

	if (fell)
		sim_board_count_down(board, now);
}

/* The shared wires come from the host's lines of the first board that has joined them. */
static struct sim_board *first_sharer(void)
{
	return list_first_entry(&sharers, struct sim_board, sharing);
}

static void update_sharers(s64 now)
{
	const struct sim_board *first = first_sharer();
	struct sim_board *board;

	list_for_each_entry(board, &sharers, sharing) {
		u32 levels = (first->levels & SHARED_PINS) | (board->levels & ~SHARED_PINS);
		u32 driven = (first->driven & SHARED_PINS) | (board->driven & ~SHARED_PINS);

		if (board->has_borrowed_e) {
			levels |= (first->levels >> SIM_E2 & 1) << SIM_E;
			driven |= (first->driven >> SIM_E2 & 1) << SIM_E;
		}
		sim_board_apply(board, now, levels, driven);
	}
}

void sim_board_share(struct sim_board *board, bool on)
{
	list_del_init(&board->sharing);
	if (on)
		list_add_tail(&board->sharing, &sharers);
}

void sim_board_update(struct sim_board *board, s64 now)
{
	if (!list_empty(&board->sharing))
		update_sharers(now);
	else if (board->front >= SIM_74HC164)
		sim_register_update(board, now);
	else if (board->front != SIM_I2C_PORT)
		sim_board_apply(board, now, board->levels, board->driven);
}

/* Takes effect with the next sim_board_update(). */
void sim_board_set_line(struct sim_board *board, unsigned int line, bool output, bool level)
{
	u32 pin = BIT(board->map[line]);

	board->line_outputs = (board->line_outputs & ~BIT(line)) | output << line;
	board->line_levels = (board->line_levels & ~BIT(line)) | level << line;
	board->driven = output ? board->driven | pin : board->driven & ~pin;
	board->levels = level ? board->levels | pin : board->levels & ~pin;
}

void sim_board_rewire(struct sim_board *board, s64 now)
{
	board->driven = 0;
	for (unsigned int line = 0; line < SIM_LINES; line++)
		sim_board_set_line(board, line, board->line_outputs & BIT(line),
				   board->line_levels & BIT(line));
	sim_board_update(board, now);
}

static u32 add_chips_outputs(struct sim_board *board, s64 now, u32 levels)
{
	for (unsigned int i = 0; i < board->glass.chips; i++) {
		u8 mask = sim_chip_driving(&board->chips[i]) & ~board->tied;

		if (mask)
			levels = (levels & ~mask) | (sim_chip_sample(&board->chips[i], now) & mask);
	}

	return levels;
}

/* What the host sees, by pin. A wire that leads nowhere reads low. */
u32 sim_board_sample(struct sim_board *board, s64 now)
{
	u32 levels = board->seen & ~BIT(SIM_NOWHERE);

	if (list_empty(&board->sharing))
		return board->one_way || board->unplugged ? levels & board->driven :
							    add_chips_outputs(board, now, levels);

	list_for_each_entry(board, &sharers, sharing)
		if (!board->unplugged)
			levels = add_chips_outputs(board, now, levels);

	return levels;
}
