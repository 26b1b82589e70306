// SPDX-License-Identifier: GPL-2.0-only
/* The instruction set. It takes no time, so the chip is never busy. */
#include <linux/string.h>

#include "charset/charset.h"
#include "chip/chip.h"
#include "planner/hd44780.h"

#define ENTRY_SHIFT	0x01
#define MOVE		0x10
#define  MOVE_DISPLAY	0x08
#define  MOVE_RIGHT	0x04
#define EIGHT_BITS	0x10
#define TWO_LINES	0x08
#define SECOND_LINE	0x40
#define LINE_CELLS	(CHIP_CELLS / 2)

/* Gives the chip its state after power-on: one line, eight bits, and the display off. */
void chip_power_on(struct chip *chip, struct device *device)
{
	*chip = (struct chip) { .device = device, .third_row = device->info.cols };
	memset32(chip->ddram, GPIOLCD_CELL_CODE(' '), CHIP_CELLS);
}

/* Returns the index into its DDRAM, or -1 for an address between or after the lines. */
int chip_cell(const struct chip *chip, u8 address)
{
	unsigned int line = address / SECOND_LINE, col = address % SECOND_LINE;

	if (!chip->two_lines)
		return address < CHIP_CELLS ? address : -1;

	return col < LINE_CELLS ? (int)(line * LINE_CELLS + col) : -1;
}

static void step(struct chip *chip, bool leftwards)
{
	unsigned int size = chip->in_cgram ? GPIOLCD_CGRAM_SIZE : GPIOLCD_DDRAM_SIZE;

	do
		chip->address = (chip->address + (leftwards ? size - 1 : 1)) % size;
	while (!chip->in_cgram && chip_cell(chip, chip->address) < 0);
}

static void shift(struct chip *chip, bool leftwards)
{
	chip->shift = (chip->shift + (leftwards ? 1 : CHIP_CELLS - 1)) % CHIP_CELLS;
}

static u8 code_of(const struct chip *chip, u32 cell)
{
	if (GPIOLCD_CELL_IS_CODE(cell))
		return cell - GPIOLCD_CELL_CODE(0);

	return gpiolcd_charset_code(chip->device->info.rom, cell) ?: '?';
}

/* The data register is filled when the address is set or moved, and not when it is read. */
static void fetch(struct chip *chip)
{
	int cell = chip_cell(chip, chip->address);

	if (chip->in_cgram)
		chip->data = chip->cgram[chip->address];
	else
		chip->data = cell < 0 ? 0 : code_of(chip, chip->ddram[cell]);
}

/*
 * The datasheet allows no address between the lines, but real chips take 0x28 as 0x40, and programs
 * rely on that. So such an address stands for the next one that exists.
 */
static void set_ddram_address(struct chip *chip, u8 address)
{
	chip->in_cgram = false;
	chip->address = address;
	if (chip_cell(chip, address) < 0)
		step(chip, false);
}

/* Executes a byte that came with RS low. */
void chip_instruct(struct chip *chip, u8 byte)
{
	if (byte >= HD44780_DDRAM_ADDRESS) {
		set_ddram_address(chip, byte - HD44780_DDRAM_ADDRESS);
		fetch(chip);
	} else if (byte >= HD44780_CGRAM_ADDRESS) {
		chip->in_cgram = true;
		chip->address = byte - HD44780_CGRAM_ADDRESS;
		fetch(chip);
	} else if (byte >= HD44780_FUNCTION) {
		chip->four_bits = !(byte & EIGHT_BITS);
		chip->two_lines = byte & TWO_LINES;
	} else if (byte >= MOVE && byte & MOVE_DISPLAY) {
		shift(chip, !(byte & MOVE_RIGHT));
	} else if (byte >= MOVE) {
		step(chip, !(byte & MOVE_RIGHT));
		fetch(chip);
	} else if (byte >= HD44780_CONTROL) {
		chip->control = byte;
	} else if (byte >= HD44780_ENTRY) {
		chip->leftwards = !(byte & HD44780_ENTRY_INCREMENT);
		chip->autoshift = byte & ENTRY_SHIFT;
	} else if (byte) {
		chip->address = 0;
		chip->in_cgram = false;
		chip->shift = 0;
	}

	if (byte == HD44780_CLEAR) {
		memset32(chip->ddram, GPIOLCD_CELL_CODE(' '), CHIP_CELLS);
		chip->leftwards = false;
	}
}

/* Executes a byte that came with RS high. */
void chip_write(struct chip *chip, u8 byte)
{
	int cell = chip_cell(chip, chip->address);

	if (chip->in_cgram) {
		chip->cgram[chip->address] = byte;
		chip->defined |= 1 << chip->address / GPIOLCD_HEIGHT_5X8;
	} else if (cell >= 0) {
		chip->ddram[cell] = GPIOLCD_CELL_CODE(byte);
	}
	if (chip->autoshift && !chip->in_cgram)
		shift(chip, !chip->leftwards);
	chip->data = byte;
	step(chip, chip->leftwards);
}

/* Moves the address on, after the program has read the data register. */
void chip_read_done(struct chip *chip)
{
	step(chip, chip->leftwards);
	fetch(chip);
}
