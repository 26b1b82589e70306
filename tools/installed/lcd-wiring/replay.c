// SPDX-License-Identifier: GPL-2.0-only
/* Just enough of an HD44780 to predict its answers. What it cannot know is UNKNOWN. */
#include "replay.h"

#define UNKNOWN		(-1)
#define CGRAM		0x80	/* added to an address */
#define PULLED_UP	((1U << E) - 1)

struct chip {
	bool eight_bits;
	bool two_lines;
	bool increment;
	bool half;
	bool reading;
	bool undefined;	/* it was sent something undefined, and may do anything */
	int byte;
	int address;
	int fetched;
	int memory[CGRAM + 0x40];
	unsigned int levels;
};

static bool exists(const struct chip *chip, int address)
{
	if (address == UNKNOWN || address >= CGRAM)
		return address != UNKNOWN;

	return chip->two_lines ? address % 0x40 < 40 : address < 80;
}

static void fetch(struct chip *chip)
{
	chip->fetched = exists(chip, chip->address) ? chip->memory[chip->address] : UNKNOWN;
}

/* Clones differ at the ends of lines, and outside them. */
static void step(struct chip *chip, bool up)
{
	int next = chip->address + (up ? 1 : -1);

	chip->address = exists(chip, chip->address) && next >> 6 == chip->address >> 6 &&
			exists(chip, next) ? next : UNKNOWN;
}

static void fill(struct chip *chip, int end, int value)
{
	for (int i = 0; i < end; i++)
		chip->memory[i] = value;
}

static void store(struct chip *chip, int byte)
{
	if (exists(chip, chip->address))
		chip->memory[chip->address] = chip->address < CGRAM ? byte : UNKNOWN;
	else
		fill(chip, CGRAM, UNKNOWN);
	chip->fetched = UNKNOWN;
	step(chip, chip->increment);
}

static void instruct(struct chip *chip, int byte)
{
	chip->fetched = UNKNOWN;
	if (byte >= 0x40) {
		chip->address = byte >= 0x80 ? byte - 0x80 : CGRAM + byte - 0x40;
		/* Real chips move on from an address that does not exist, as from 0x28 to 0x40. */
		if (!exists(chip, chip->address))
			chip->address = UNKNOWN;
		fetch(chip);
	} else if (byte >= 0x20) {
		if (chip->two_lines != !!(byte & 0x08))
			fill(chip, CGRAM, UNKNOWN);
		chip->eight_bits = byte & 0x10;
		chip->two_lines = byte & 0x08;
	} else if ((byte & 0xf8) == 0x10) {
		step(chip, byte & 0x04);
	} else if ((byte & 0xfc) == 0x04) {
		chip->increment = byte & 0x02;
	} else if (byte && byte < 0x04) {
		chip->address = 0;
	}
	if (byte == 0x01) {
		fill(chip, CGRAM, ' ');
		chip->increment = true;
	}
}

/* The chip is always given time, so its busy flag is clear. */
static int status(const struct chip *chip)
{
	return chip->address == UNKNOWN ? UNKNOWN : chip->address % CGRAM;
}

static void apply(struct chip *chip, unsigned int levels)
{
	bool rose = levels & ~chip->levels & 1 << E, fell = ~levels & chip->levels & 1 << E;
	bool rs = levels & 1 << RS, rw = levels & 1 << RW;

	chip->levels = levels;
	if (rose) {
		chip->undefined |= chip->half && chip->reading != rw;
		chip->reading = rw;
	}
	if (rose && rw && !chip->half)
		chip->byte = rs ? chip->fetched : status(chip);
	if (!fell)
		return;

	if (!rw && !chip->half)
		chip->byte = levels & 0xff;
	else if (!rw)
		chip->byte = (chip->byte & 0xf0) | (levels >> DB4 & 0x0f);
	chip->half = !chip->eight_bits && !chip->half;
	if (chip->half)
		return;

	if (rw && rs) {
		step(chip, chip->increment);
		fetch(chip);
	} else if (!rw && rs) {
		store(chip, chip->byte);
	} else if (!rw) {
		instruct(chip, chip->byte);
	}
}

/* The pin of the panel that a wire really reaches. */
static enum pin reached(const struct fault *fault, enum pin pin)
{
	if (fault->kind != SWAPPED)
		return pin;

	if (pin == fault->pin)
		return fault->other;

	return pin == fault->other ? fault->pin : pin;
}

static unsigned int levels_at_panel(const struct fault *fault, const enum line_state *states,
				    unsigned int unwired)
{
	static const enum line_state state_with_fault[] = {
		[OPEN] = LINE_INPUT, [STUCK_LOW] = LINE_LOW, [STUCK_HIGH] = LINE_HIGH,
	};
	unsigned int levels = 0;

	for (int pin = DB0; pin <= E; pin++) {
		enum line_state state = states[pin];
		unsigned int bit = 1 << reached(fault, pin);

		if (fault->kind && fault->kind != SWAPPED && pin == (int)fault->pin)
			state = state_with_fault[fault->kind];
		if (!is_wired(pin))
			levels |= unwired & bit;
		else if (state != LINE_LOW)
			levels |= state == LINE_HIGH ? bit : PULLED_UP & bit;
	}

	return levels;
}

/* What the host would read on one wire. One that nothing drives stays at @floating. */
static int predict(const struct chip *chip, const struct fault *fault, enum pin pin, bool floating)
{
	enum pin target = reached(fault, pin);
	bool driving = chip->levels & 1 << E && chip->levels & 1 << RW;

	if (fault->kind && fault->kind != SWAPPED && pin == fault->pin)
		return fault->kind == OPEN ? floating : fault->kind == STUCK_HIGH;
	if (target == E)
		return floating;
	if (!driving || target >= RS)
		return 1;
	if (chip->undefined || chip->byte == UNKNOWN)
		return UNKNOWN;
	if (target < DB4 && !chip->eight_bits)
		return 1;

	return chip->byte << (chip->half ? 4 : 0) >> target & 1;
}

/* The levels at the panel before each event, and after the last. */
static void follow_wires(const struct fault *fault, const struct trace *trace,
			 unsigned int unwired, unsigned int levels[TRACE_SIZE + 1])
{
	enum line_state states[PINS] = {};

	levels[0] = levels_at_panel(fault, states, unwired);
	for (unsigned int i = 0; i < trace->length; i++) {
		struct event event = trace->events[i];

		if (event.pin < PINS)
			states[event.pin] = event.value;
		levels[i + 1] = levels_at_panel(fault, states, unwired);
	}
}

static int replay(struct chip *chip, const struct fault *fault, const struct trace *trace,
		  const unsigned int *levels, bool floating)
{
	int predicted = 0;

	chip->levels = levels[0];
	for (unsigned int i = 0; i < trace->length; i++) {
		struct event event = trace->events[i];

		/* Only E makes the chip act, and only control lines make it drive. */
		if (event.pin < PINS && reached(fault, event.pin) >= RS)
			apply(chip, levels[i + 1]);
		for (int pin = DB0; pin < RS && event.pin == PINS; pin++) {
			int level = is_wired(pin) ? predict(chip, fault, pin, floating) : UNKNOWN;

			if (level == !(event.value >> pin & 1))
				return RULED_OUT;
			predicted += level != UNKNOWN;
		}
	}

	return predicted;
}

/* Phases below 16 are a chip that holds that nibble, and waits for the next. */
enum { WHOLE_8 = 16, WHOLE_4, JUST_POWERED, PHASES };

static void start_in(struct chip *chip, int phase, bool two_lines, bool increment)
{
	*chip = (struct chip) {
		.eight_bits = phase == WHOLE_8 || phase == JUST_POWERED,
		.half = phase < WHOLE_8,
		.byte = phase << 4 & 0xf0,
		.two_lines = two_lines,
		.increment = increment,
		.address = phase == JUST_POWERED ? 0 : UNKNOWN,
		.fetched = UNKNOWN,
	};
	fill(chip, CGRAM + 0x40, UNKNOWN);
	if (phase == JUST_POWERED)
		fill(chip, CGRAM, ' ');
}

/* Try every state that the chip may have been in, with unused data pins open or grounded. */
int fault_evidence(const struct fault *fault, const struct trace *trace)
{
	bool floats = fault->kind == OPEN || (fault->kind == SWAPPED && fault->other == E);
	int best = RULED_OUT, predicted;
	unsigned int levels[2][TRACE_SIZE + 1];
	struct chip chip;

	follow_wires(fault, trace, 0, levels[0]);
	follow_wires(fault, trace, PULLED_UP, levels[1]);
	for (int phase = 0; phase < PHASES; phase++) {
		for (int choices = 0; choices < (floats ? 16 : 8); choices++) {
			bool two_lines = choices & 1, increment = choices & 2;
			bool unused_pins_high = choices & 4, floats_high = choices & 8;

			start_in(&chip, phase, two_lines, increment);
			predicted = replay(&chip, fault, trace, levels[unused_pins_high],
					   floats_high);
			if (predicted > best)
				best = predicted;
		}
	}

	return best;
}
