// SPDX-License-Identifier: GPL-2.0-only
/*
 * Says once why the screen stays blank, and which option to try. The program's first bytes also go
 * to a trial chip behind each known backpack. The one that gets started is the one that it is for.
 */
#include <math.h>

#include "planner/hd44780.h"
#include "run/run.h"

#define MAX_TRIALS		8
/* Even a library that sets one pin with each message has started its chip by then. */
#define MAX_START_BYTES		2048
/* Fewer bytes than this are too few to start a chip and show a letter. */
#define MIN_TEXT_BYTES		12
/* A program may try several addresses, or sleep before it starts its chip. */
#define PATIENCE_SECONDS	3.0
/* Python alone may need a few seconds to start on a small board. */
#define SILENCE_SECONDS		6.0
/* An MCP23017's registers for its two ports. An MCP23008 has none of these. */
#define MCP23017_FIRST_PORT	0x12
#define MCP23017_LAST_PORT	0x15

struct trial {
	struct backpack backpack;
	struct chip chip;
};

static struct {
	struct trial trials[MAX_TRIALS];	/* the first has the map that is in use */
	unsigned int trial_count;
	bool keep;
	bool is_settled;	/* the advice was given, or none is needed */
	bool has_told_of_silence;
	bool was_reached;	/* the program has addressed a backpack */
	bool lacks_registers;	/* some message did not begin with one of an MCP23017's */
	size_t bytes;
	unsigned int missed_address;		/* or 0 */
	double due;
} advice;

void advice_start(struct device *device, bool keep)
{
	const char *name;

	advice.keep = keep;
	advice.due = time_now() + SILENCE_SECONDS;
	chip_power_on(&advice.trials[0].chip, device);
	advice.trial_count = 1;
	while (advice.trial_count < MAX_TRIALS && (name = map_known_name(advice.trial_count - 1))) {
		struct trial *trial = &advice.trials[advice.trial_count++];

		trial->backpack = backpack_power_on(map_parse(name), 0);
		chip_power_on(&trial->chip, device);
	}
}

static void settle(void)
{
	advice.is_settled = true;
	advice.due = INFINITY;
}

static bool can_show_text(const struct chip *chip)
{
	return chip->four_bits && chip->control & HD44780_CONTROL_DISPLAY;
}

/* Stray pulses may get that far too, but then they also move the address. */
static bool is_started(const struct chip *chip)
{
	return can_show_text(chip) && !chip->address && !chip->in_cgram;
}

static void advise_map(const struct pin_map *map, unsigned int address)
{
	if (map->is_mcp23008)
		warning("the program is for an MCP23008 at 0x%02x, as on Adafruit's backpack. Try --map mcp23008 --address 0x%02x.",
			address, address);
	else
		warning("the program is for a PCF8574 backpack with E on P%d and RS on P%d. Try --map %s.",
			__builtin_ctz(map->enable), __builtin_ctz(map->rs), map->name);
}

/* A message may start a chip and go on with text, so the chip is looked at after each byte. */
static bool gets_started(struct trial *trial, const u8 *bytes, size_t count)
{
	size_t step = trial->backpack.map.is_mcp23008 ? count : 1;

	for (size_t i = 0; i < count; i += step) {
		backpack_write(&trial->backpack, &trial->chip, bytes + i, step);
		if (is_started(&trial->chip))
			return true;
	}

	return false;
}

/* Call with each message to a backpack, also an empty one. */
void advice_note_write(const struct backpack *backpack, const u8 *bytes, size_t count)
{
	if (!advice.bytes)
		advice.trials[0].backpack = backpack_power_on(backpack->map, backpack->address);
	advice.was_reached = true;
	if (advice.is_settled || advice.bytes > MAX_START_BYTES || !count)
		return;

	if (!advice.bytes)
		advice.due = time_now() + PATIENCE_SECONDS;
	advice.bytes += count;
	advice.lacks_registers |= bytes[0] > MCP23017_LAST_PORT;
	if (!advice.lacks_registers && count > 1 && bytes[0] >= MCP23017_FIRST_PORT) {
		warning("the program is for an MCP23017, as on Adafruit's RGB plate, which is not served. %s",
			"For Adafruit's libraries, import them from the Python package gpiolcd instead.");
		settle();
		return;
	}

	for (unsigned int i = 0; i < advice.trial_count; i++) {
		if (!gets_started(&advice.trials[i], bytes, count))
			continue;
		if (i > 0)
			advise_map(&advice.trials[i].backpack.map, backpack->address);
		settle();
		return;
	}
	if (isinf(advice.due))
		advice.due = time_now() + PATIENCE_SECONDS;
}

/* Call when the program drives the display's GPIO lines. */
void advice_note_pins(void)
{
	settle();
}

static bool may_be_mcp23008(unsigned int address)
{
	return address >= 0x20 && address <= 0x27;
}

static bool may_be_pcf8574(unsigned int address)
{
	return may_be_mcp23008(address) || (address >= 0x38 && address <= 0x3f);
}

/* Call when the real bus has refused the program an address, or a transfer to it. */
void advice_note_no_answer(unsigned int address)
{
	if (advice.is_settled || advice.missed_address || !may_be_pcf8574(address))
		return;

	advice.missed_address = address;
	advice.due = time_now() + PATIENCE_SECONDS;
}

static void advise_address(unsigned int address)
{
	const char *other = "";

	if (may_be_mcp23008(address))
		other = format(", or for Adafruit's backpack --map mcp23008 --address 0x%02x",
			       address);
	warning("the program got no answer at 0x%02x. If that is its display, try --address 0x%02x%s.",
		address, address, other);
}

/* Call at the program's end. */
void advice_give(void)
{
	const struct trial *ours = &advice.trials[0];

	advice.due = INFINITY;
	if (advice.is_settled)
		return;

	if (advice.missed_address && !advice.was_reached) {
		advise_address(advice.missed_address);
		settle();
	} else if (!advice.was_reached && !advice.has_told_of_silence) {
		warning("the program has sent nothing to the display. %s %s %s",
			"lcdctl run serves programs that use a PCF8574 or MCP23008 through /dev/i2c-N,",
			"and Python 3 scripts that use RPi.GPIO or gpiozero, whose pins --pins names.",
			"It does not serve lgpio, libgpiod, wiringPi, pigpio, sysfs or Python 2.");
		advice.has_told_of_silence = true;
	} else if (!advice.keep && ours->chip.was_written && advice.bytes >= MIN_TEXT_BYTES &&
		   !can_show_text(&ours->chip)) {
		warning("the program has written to 0x%02x, but has not started a display. %s %s",
			ours->backpack.address, "If it expects one that is set up, try --keep;",
			"if it is for another backpack, try --map, as in --map mcp23008.");
		settle();
	}
}

/* Returns when to call again. */
double advice_give_if_due(void)
{
	if (time_now() >= advice.due)
		advice_give();

	return advice.due;
}
