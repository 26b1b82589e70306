// SPDX-License-Identifier: GPL-2.0-only
/*
 * Starts the panel several times, writes patterns, and where the chip can be read, reads them
 * back.
 */
#include <linux/bits.h>
#include <linux/minmax.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "screen/screen.h"
#include "selftest/selftest.h"

#define STARTS			5
#define MIN_PATTERNS		(2 * STARTS)
/* Once errors have been seen, or in a run for comparison, no more time than this is spent. */
#define BRIEF_SECONDS		4.0
/* Another program may change the cells beside the glass while they are being read. */
#define MAX_READ_TRIES		3
/* With more wrong bytes than this, an address was lost, and their bits say nothing of a line. */
#define MAX_TELLING_ERRORS	16
#define NIBBLE			4

/*
 * Each pattern is random, or with an odd @number the inverse of the last: each bit gets both
 * levels.
 */
static void write_pattern(struct fixture *fixture, unsigned int number)
{
	u8 inverse = number % 2 ? 0xff : 0, cgram[GPIOLCD_CGRAM_SIZE];
	unsigned int seed = number / 2 + 1;
	pattern_rows codes;

	for (unsigned int row = 0; row < GPIOLCD_MAX_ROWS; row++)
		for (unsigned int col = 0; col < GPIOLCD_MAX_LINE; col++)
			codes[row][col] = rand_r(&seed) ^ inverse;
	for (unsigned int i = 0; i < sizeof(cgram); i++)
		cgram[i] = (rand_r(&seed) ^ inverse) & GPIOLCD_GLYPH_ROW_MASK;

	fixture_define(fixture, cgram);
	fixture_show(fixture, codes);
}

/* Returns the one data line that explains the wrong @bits of a byte, or -1. */
static int find_line(const struct gpiolcd_info *info, u8 bits)
{
	bool has_four_lines = info->bus != GPIOLCD_BUS_GPIO8;

	/* On four lines, both halves of a byte go over D4 to D7. */
	if (has_four_lines)
		bits = (bits | bits << NIBBLE) & 0xf0;

	return bits & (bits - 1) ? -1 : __builtin_ctz(bits);
}

/* Returns how many bytes differ, and adds those that one line explains to @line_errors. */
static unsigned int compare(const struct gpiolcd_info *info, const u8 *read, const u8 *wanted,
			    size_t size, unsigned int *line_errors)
{
	unsigned int wrong = 0;

	for (size_t i = 0; i < size; i++) {
		int line;

		if (read[i] == wanted[i])
			continue;
		wrong++;
		line = find_line(info, read[i] ^ wanted[i]);
		if (line >= 0)
			line_errors[line]++;
	}

	return wrong;
}

/* At power-on the chip fills DDRAM with spaces. It reads as zero where it has no memory. */
static bool is_wiped(const struct gpiolcd_memory *memory)
{
	for (size_t i = 0; i < sizeof(memory->ddram); i++)
		if (memory->ddram[i] && memory->ddram[i] != ' ')
			return false;

	return true;
}

static void judge(const struct gpiolcd_info *info, const struct gpiolcd_memory *read,
		  const struct gpiolcd_memory *wanted, struct findings *findings)
{
	unsigned int line_errors[DATA_LINES] = {}, ddram, cgram;

	ddram = compare(info, read->ddram, wanted->ddram, sizeof(read->ddram), line_errors);
	cgram = compare(info, read->cgram, wanted->cgram, sizeof(read->cgram), line_errors);
	findings->wrong_ddram += ddram;
	findings->wrong_cgram += cgram;
	findings->garbled += ddram + cgram > MAX_TELLING_ERRORS;
	findings->wiped += ddram && is_wiped(read);

	for (unsigned int line = 0; line < DATA_LINES; line++)
		if (ddram + cgram <= MAX_TELLING_ERRORS || line_errors[line] == ddram + cgram)
			findings->line_errors[line] += line_errors[line];
}

static void read_back(struct device *device, unsigned int chip, struct findings *findings)
{
	for (unsigned int try = 0; try < MAX_READ_TRIES; try++) {
		struct gpiolcd_memory before = { .chip = chip }, read = before, after = before;

		device_call(device, GPIOLCD_GET_FRAME, &before);
		if (device_request(device, GPIOLCD_READ_MEMORY, &read)) {
			findings->reads++;
			findings->failed_reads++;
			return;
		}

		device_call(device, GPIOLCD_GET_FRAME, &after);
		if (!memcmp(&before, &after, sizeof(before))) {
			findings->reads++;
			judge(&device->info, &read, &after, findings);
			return;
		}
	}
}

/* Returns at how many shifts the glass has to be filled to reach every cell of a line. */
static unsigned int count_shifts(const struct gpiolcd_info *info)
{
	if (!(info->caps & GPIOLCD_CAP_CHIP_SHIFT))
		return 1;

	return (info->line_length + info->cols - 1) / info->cols;
}

static void try_pattern(struct fixture *fixture, unsigned int number, struct findings *findings)
{
	struct device *device = fixture->device;
	const struct gpiolcd_info *info = &device->info;

	fixture_shift_to(fixture, number / 2 % count_shifts(info) * info->cols);
	write_pattern(fixture, number);
	if (number % 2 == 0 && findings->starts < STARTS) {
		findings->starts++;
		findings->failed_starts += !fixture_restart(fixture);
	}

	fsync(device->fd);
	for (unsigned int chip = 0; chip < info->chips && info->caps & GPIOLCD_CAP_READ; chip++)
		read_back(device, chip, findings);
}

bool findings_are_clean(const struct findings *findings)
{
	return !findings->failed_starts && !findings->failed_reads && !findings->wrong_ddram &&
	       !findings->wrong_cgram && !findings->repairs && !findings->failures &&
	       !findings->cannot_read;
}

/*
 * Repair would hide a fault from the reads, so its counters count as well. With @briefly, the run
 * stops after a few seconds, even if it has not reached every cell.
 */
struct findings patterns_run(struct fixture *fixture, bool briefly)
{
	unsigned int count = max_t(unsigned int, MIN_PATTERNS,
				   2 * count_shifts(&fixture->device->info));
	long repairs = atol(fixture_attribute(fixture, "repairs"));
	long failures = atol(fixture_attribute(fixture, "failures"));
	double end = time_now() + BRIEF_SECONDS;
	struct findings findings = {};

	for (unsigned int number = 0; number < count; number++) {
		fixture_stop_if_told(fixture);
		try_pattern(fixture, number, &findings);
		findings.repairs = atol(fixture_attribute(fixture, "repairs")) - repairs;
		findings.failures = atol(fixture_attribute(fixture, "failures")) - failures;
		findings.cannot_read = !strcmp(fixture_attribute(fixture, "busy_flag"), "unusable");
		if (time_now() > end && (briefly || !findings_are_clean(&findings)))
			break;
	}

	return findings;
}
