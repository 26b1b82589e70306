// SPDX-License-Identifier: GPL-2.0-only
/*
 * Starts the panel several times. If the chip can be read, the driver writes patterns to all of
 * its memory, and reads them back.
 */
#include <linux/bits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "screen/screen.h"
#include "selftest/selftest.h"

#define STARTS			5
#define PATTERNS		(2 * STARTS)
/* Once errors have been seen, or in a run for comparison, no more time than this is spent. */
#define BRIEF_SECONDS		4.0
/* With more wrong bytes than this, an address was lost, and their bits say nothing of a line. */
#define MAX_TELLING_ERRORS	16
#define NIBBLE			4

/*
 * Each pattern is random, or with an odd @number the inverse of the last: each bit gets both
 * levels.
 */
static void make_pattern(struct gpiolcd_memory *memory, unsigned int number)
{
	u8 inverse = number % 2 ? 0xff : 0;
	unsigned int seed = number / 2 + 1;

	for (unsigned int i = 0; i < sizeof(memory->ddram); i++)
		memory->ddram[i] = rand_r(&seed) ^ inverse;
	for (unsigned int i = 0; i < sizeof(memory->cgram); i++)
		memory->cgram[i] = (rand_r(&seed) ^ inverse) & GPIOLCD_GLYPH_ROW_MASK;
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

/* At power-on the chip fills DDRAM with spaces. Addresses that it lacks come back unchanged. */
static bool is_wiped(const struct gpiolcd_memory *read, const struct gpiolcd_memory *wanted)
{
	for (size_t i = 0; i < sizeof(read->ddram); i++)
		if (read->ddram[i] != wanted->ddram[i] && read->ddram[i] != ' ')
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
	findings->wiped += ddram > MAX_TELLING_ERRORS && is_wiped(read, wanted);

	for (unsigned int line = 0; line < DATA_LINES; line++)
		if (ddram + cgram <= MAX_TELLING_ERRORS || line_errors[line] == ddram + cgram)
			findings->line_errors[line] += line_errors[line];
}

static void test_memory(struct device *device, unsigned int chip, unsigned int number,
			struct findings *findings)
{
	struct gpiolcd_memory wanted = { .chip = chip }, read;

	make_pattern(&wanted, number);
	read = wanted;
	findings->reads++;
	if (device_request(device, GPIOLCD_TEST_MEMORY, &read))
		findings->failed_reads++;
	else
		judge(&device->info, &read, &wanted, findings);
}

/*
 * Whole memories read back correctly even through two swapped data lines. Small changes, after
 * which the driver checks the address counter, do not.
 */
static void show_progress(struct fixture *fixture, unsigned int number)
{
	struct gpiolcd_layer layer = { .lines = { U"Testing" } };

	for (unsigned int i = 0; i < 2; i++) {
		layer.lines[0][(number + 3 * i) % 7] = '*';
		fixture_show(fixture, &layer);
		/* Without a wait, the driver merges both changes into one frame. */
		fsync(fixture->device->fd);
	}
}

static void try_pattern(struct fixture *fixture, unsigned int number, struct findings *findings)
{
	const struct gpiolcd_info *info = &fixture->device->info;

	if (number % 2 == 0) {
		findings->starts++;
		findings->failed_starts += !fixture_restart(fixture);
	}

	show_progress(fixture, number);
	for (unsigned int chip = 0; chip < info->chips && info->caps & GPIOLCD_CAP_READ; chip++)
		test_memory(fixture->device, chip, number, findings);
}

bool findings_are_clean(const struct findings *findings)
{
	return !findings->failed_starts && !findings->failed_reads && !findings->wrong_ddram &&
	       !findings->wrong_cgram && !findings->repairs && !findings->failures &&
	       !findings->cannot_read;
}

/*
 * Repair would hide a fault from the reads, so its counters count as well. With @briefly, the run
 * stops after a few seconds.
 */
struct findings patterns_run(struct fixture *fixture, bool briefly)
{
	long repairs = atol(fixture_attribute(fixture, "repairs"));
	long failures = atol(fixture_attribute(fixture, "failures"));
	double end = time_now() + BRIEF_SECONDS;
	struct findings findings = {};

	show_progress(fixture, PATTERNS - 1);
	for (unsigned int number = 0; number < PATTERNS; number++) {
		try_pattern(fixture, number, &findings);
		findings.repairs = atol(fixture_attribute(fixture, "repairs")) - repairs;
		findings.failures = atol(fixture_attribute(fixture, "failures")) - failures;
		findings.cannot_read = !strcmp(fixture_attribute(fixture, "busy_flag"), "unusable");
		if (time_now() > end && (briefly || !findings_are_clean(&findings)))
			break;
	}

	return findings;
}
