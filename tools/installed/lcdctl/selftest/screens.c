// SPDX-License-Identifier: GPL-2.0-only
/* Screens that a person can judge at a glance. Their characters are the same in every ROM. */
#include <poll.h>
#include <string.h>
#include <unistd.h>

#include "screen/screen.h"
#include "selftest/selftest.h"

#define FULL_SLOT	(GPIOLCD_SLOTS - 1)
#define LOWEST_BAR	0x2581	/* ▁, which the next seven code points make taller */

static const char *const questions[SCREENS] = {
	[SCREEN_BLOCKS] = "Is every cell a solid block? If they are faint, turn the contrast first.",
	[SCREEN_TEXT] = "Does the display show exactly this?",
	[SCREEN_GLYPHS] = "Do the bars rise evenly, with no stray dots?",
	[SCREEN_LIGHT] = "Has the backlight just gone off?",
};

/* Slot n has a bar of n + 1 rows, so the last is a solid block. */
static void define_bars(struct fixture *fixture)
{
	u8 cgram[GPIOLCD_CGRAM_SIZE] = {};

	for (unsigned int slot = 0; slot < GPIOLCD_SLOTS; slot++)
		memset(&cgram[(slot + 1) * GPIOLCD_HEIGHT_5X8 - slot - 1], GPIOLCD_GLYPH_ROW_MASK,
		       slot + 1);
	fixture_define(fixture, cgram);
}

static u8 code_at(enum screen screen, unsigned int row, unsigned int col)
{
	static const char *const texts[GPIOLCD_MAX_ROWS] = {
		"0123456789", "ABCDEFGHIJKLMNOPQRSTUVWXYZ", "abcdefghijklmnopqrstuvwxyz", "U*",
	};

	if (screen == SCREEN_TEXT)
		return texts[row][col % strlen(texts[row])];

	return screen == SCREEN_GLYPHS ? col % GPIOLCD_SLOTS : FULL_SLOT;
}

static void show(struct fixture *fixture, enum screen screen)
{
	const struct gpiolcd_info *info = &fixture->device->info;
	pattern_rows codes;

	picture_print_edge("┌", info->cols, "┐");
	for (unsigned int row = 0; row < info->rows; row++) {
		fputs("│", stdout);
		for (unsigned int col = 0; col < info->cols; col++) {
			u8 code = code_at(screen, row, col);

			codes[row][col] = code;
			put_utf8(code < GPIOLCD_SLOTS ? LOWEST_BAR + code : code, stdout);
		}
		puts("│");
	}
	picture_print_edge("└", info->cols, "┘");

	define_bars(fixture);
	fixture_show(fixture, codes);
}

/* Returns NOT_ASKED at the end of the input. */
static enum answer read_answer(struct fixture *fixture, const char *question)
{
	struct pollfd sources[] = {
		{ .fd = STDIN_FILENO, .events = POLLIN },
		{ .fd = fixture->signals, .events = POLLIN },
	};
	char line[80];

	for (;;) {
		printf("%s [y/n] ", question);
		fflush(stdout);
		poll(sources, ARRAY_SIZE(sources), -1);
		fixture_stop_if_told(fixture);
		if (read(STDIN_FILENO, line, sizeof(line)) <= 0)
			return NOT_ASKED;
		if (*line == 'y' || *line == 'Y')
			return ANSWER_YES;
		if (*line == 'n' || *line == 'N')
			return ANSWER_NO;
	}
}

/* Shows a screen, and asks about it. Nothing is asked of a light that cannot be switched. */
enum answer screens_ask(struct fixture *fixture, enum screen screen)
{
	struct device *device = fixture->device;

	if (screen != SCREEN_LIGHT) {
		show(fixture, screen);
	} else if (device->info.caps & GPIOLCD_CAP_BACKLIGHT && !device_is_night(device)) {
		/* Our layer would keep the light on. */
		device_set_modes(device, GPIOLCD_MODE_BACKLIGHT, 0);
		fixture_hide(fixture);
	} else {
		return NOT_ASKED;
	}
	fsync(device->fd);

	return read_answer(fixture, questions[screen]);
}
