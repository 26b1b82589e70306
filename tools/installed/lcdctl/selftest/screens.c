// SPDX-License-Identifier: GPL-2.0-only
/* Screens that a person can judge at a glance. Their characters are the same in every ROM. */
#include <string.h>
#include <unistd.h>

#include "selftest/selftest.h"

#define LOWEST_BAR	0x2581	/* ▁, which the next seven code points make taller */
#define FULL_BLOCK	0x2588

static const char *const questions[SCREENS] = {
	[SCREEN_BLOCKS] = "Is every cell a solid block? If they are faint, turn the contrast first.",
	[SCREEN_TEXT] = "Does the display show exactly this?",
	[SCREEN_GLYPHS] = "Do the bars rise evenly, with no stray dots?",
	[SCREEN_LIGHT] = "Has the backlight just gone off?",
};

/* The driver draws the bars into CGRAM, from its built-in font. */
static u32 cell_at(enum screen screen, unsigned int row, unsigned int col)
{
	static const char *const texts[GPIOLCD_MAX_ROWS] = {
		"0123456789", "ABCDEFGHIJKLMNOPQRSTUVWXYZ", "abcdefghijklmnopqrstuvwxyz", "U*",
	};

	if (screen == SCREEN_TEXT)
		return texts[row][col % strlen(texts[row])];

	return screen == SCREEN_GLYPHS ? LOWEST_BAR + col % GPIOLCD_SLOTS : FULL_BLOCK;
}

static void show(struct fixture *fixture, enum screen screen)
{
	const struct gpiolcd_info *info = &fixture->device->info;
	struct gpiolcd_layer layer = {};

	picture_print_edge("┌", info->cols, "┐");
	for (unsigned int row = 0; row < info->rows; row++) {
		fputs("│", stdout);
		for (unsigned int col = 0; col < info->cols; col++) {
			layer.lines[row][col] = cell_at(screen, row, col);
			put_utf8(layer.lines[row][col], stdout);
		}
		puts("│");
	}
	picture_print_edge("└", info->cols, "┘");
	fixture_show(fixture, &layer);
}

/* Returns NOT_ASKED at the end of the input. */
static enum answer read_answer(const char *question)
{
	char line[80];

	for (;;) {
		printf("%s [y/n] ", question);
		fflush(stdout);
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

	if (screen != SCREEN_LIGHT)
		show(fixture, screen);
	else if (device->info.caps & GPIOLCD_CAP_BACKLIGHT && !device_is_night(device))
		fixture_show(fixture, &(struct gpiolcd_layer) { .flags = GPIOLCD_LAYER_DARK });
	else
		return NOT_ASKED;
	fsync(device->fd);

	return read_answer(questions[screen]);
}
