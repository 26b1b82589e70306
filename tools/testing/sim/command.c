// SPDX-License-Identifier: GPL-2.0-only
/* Faults and settings, as written to "control". Documentation/testing.md lists them. */
#include <linux/kernel.h>
#include <linux/string.h>

#include "board.h"

static void clear_tallies(struct sim_board *board)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(board->chips); i++)
		memset(&board->chips[i].tally, 0, sizeof(board->chips[i].tally));
	board->power_cuts = 0;
	board->light_changes = 0;
	board->backpack.transfers = 0;
	board->backpack.longest_ns = 0;
	board->backpack.busy_ns = 0;
}

/* A backpack shares the module's supply, and is reset with it. */
static void power_cycle(struct sim_board *board, s64 now)
{
	sim_board_power(board, now, false);
	if (board->expander.kind) {
		board->expander.kind->power_on(board);
		sim_lamp.power_on(board);
		sim_board_update(board, now);
	}
	sim_board_power(board, now, !board->unplugged);
}

static bool chip_command(struct sim_chip *chip, s64 now, const char *name, u32 a, u32 b)
{
	if (!strcmp(name, "khz") && a)
		chip->khz = a;
	else if (!strcmp(name, "jitter"))
		chip->jitter = a;
	else if (!strcmp(name, "uneven"))
		chip->uneven = a;
	else if (!strcmp(name, "noisy"))
		chip->noise = (struct sim_noise) { .mask = a, .period = b };
	else if (!strcmp(name, "long"))
		chip->long_us = a;
	else if (!strcmp(name, "junk"))
		memset(chip->core.ddram, SIM_JUNK, sizeof(chip->core.ddram));
	else if (!strcmp(name, "stuck"))
		chip->stuck = a;
	else if (!strcmp(name, "pulse"))
		sim_chip_stray_pulse(chip, now, a);
	else if (!strcmp(name, "lose"))
		chip->lose_pulse = true;
	else if (!strcmp(name, "misread"))
		chip->misread_rs = true;
	else if (!strcmp(name, "execute"))
		sim_core_execute(chip, now, false, a);
	else if (!strcmp(name, "flip-ddram") && a < sizeof(chip->core.ddram))
		chip->core.ddram[a] ^= b;
	else if (!strcmp(name, "flip-cgram") && a < sizeof(chip->core.cgram))
		chip->core.cgram[a] ^= b;
	else
		return false;

	return true;
}

static bool wire_command(struct sim_board *board, s64 now, const char *name, u32 a, u32 b)
{
	if (a >= SIM_LINES || b >= SIM_PINS)
		return false;

	if (!strcmp(name, "wire")) {
		board->map[a] = b;
	} else if (!strcmp(name, "open")) {
		board->map[a] = SIM_NOWHERE;
	} else if (!strcmp(name, "swap") && b < SIM_LINES) {
		swap(board->map[a], board->map[b]);
	} else if (!strcmp(name, "tie")) {
		board->tied |= BIT(a);
		board->tied_levels = b ? board->tied_levels | BIT(a) : board->tied_levels & ~BIT(a);
	} else if (!strcmp(name, "untie")) {
		board->tied &= ~BIT(a);
	} else {
		return false;
	}
	sim_board_rewire(board, now);

	return true;
}

static bool board_command(struct sim_board *board, s64 now, const char *name, u32 a, u32 b)
{
	if (!strcmp(name, "zero")) {
		clear_tallies(board);
	} else if (!strcmp(name, "unplug") || !strcmp(name, "plug") || !strcmp(name, "brownout")) {
		board->unplugged = !strcmp(name, "unplug");
		power_cycle(board, now);
	} else if (!strcmp(name, "mcp") && board->expander.kind) {
		board->front = a == 23017 ? SIM_MCP23017 : SIM_MCP23008;
		board->expander.kind = &sim_mcp230xx;
		power_cycle(board, now);
	} else if ((!strcmp(name, "aip31068") || !strcmp(name, "st7032")) && board->expander.kind) {
		board->front = SIM_I2C_PORT;
		board->expander.kind = &sim_i2c_port;
		sim_chip_init(board->chips, *name == 'a' ? SIM_AIP31068 : SIM_ST7032,
			      (struct sim_pins) {});
	} else if (!strcmp(name, "lamp")) {
		board->lamp.address = a;
		board->lamp.board = b;
		sim_lamp.power_on(board);
	} else if (!strcmp(name, "no-empty-writes")) {
		board->backpack.functionality &= ~I2C_FUNC_SMBUS_QUICK;
	} else if (!strcmp(name, "nack-errno")) {
		board->backpack.nack_error = -(int)a;
	} else if (!strcmp(name, "mcp2221")) {
		board->backpack.pads_empty_writes = true;
		strscpy(board->backpack.adapter.name, "MCP2221 usb-i2c bridge",
			sizeof(board->backpack.adapter.name));
	} else if (!strcmp(name, "inputs")) {
		board->line_outputs &= ~a;
		sim_board_rewire(board, now);
	} else if (!strcmp(name, "one-way")) {
		board->one_way = a;
	} else if (!strcmp(name, "stall")) {
		board->stall_us = min(a, 1000U);
	} else if (!strcmp(name, "refuse")) {
		board->backpack.refuse_after = (int)a;
	} else if (!strcmp(name, "fail")) {
		board->backpack.failing = a;
		board->backpack.spared = b;
	} else if (!strcmp(name, "share")) {
		sim_board_share(board, true);
	} else if (!strcmp(name, "e-from-first")) {
		board->has_borrowed_e = true;
	} else if (!strcmp(name, "74hc595")) {
		board->front = SIM_74HC595;
		board->reg.is_backpack = true;
		board->tied |= BIT(SIM_RW);
	} else if (!strcmp(name, "watch")) {
		board->expander.watched = a;
		board->expander.changes = 0;
	} else if (!strcmp(name, "reset-before")) {
		board->backpack.reset_in = a;
	} else if (!strcmp(name, "float")) {
		board->expander.floats_high = a;
	} else if (!strcmp(name, "press")) {
		board->expander.pressed = a;
	} else if (!strcmp(name, "address")) {
		board->backpack.address = a;
	} else if (!strcmp(name, "hold-bus")) {
		board->backpack.held = a;
	} else if (!strcmp(name, "refuse-supply")) {
		board->supply_refusals = a;
	} else {
		return false;
	}

	return true;
}

int sim_command(struct sim_board *board, s64 now, const char *text)
{
	struct sim_chip *chip = board->chips;
	int a = 0, b = 0, used = 0;
	char name[16];

	if (sscanf(text, "after %i %n", &a, &used) == 1 && a > 0 && text != board->pending) {
		board->countdown = a;
		strscpy(board->pending, text + used, sizeof(board->pending));
		return 0;
	}
	if (str_has_prefix(text, "second ")) {
		text += strlen("second ");
		chip++;
	}
	if (sscanf(text, "%15s %i %i", name, &a, &b) < 1)
		return -EINVAL;

	return chip_command(chip, now, name, a, b) || board_command(board, now, name, a, b) ||
	       wire_command(board, now, name, a, b) ? 0 : -EINVAL;
}
