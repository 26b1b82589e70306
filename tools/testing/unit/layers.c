// SPDX-License-Identifier: GPL-2.0-only
/* Composing, against a plain model, on seeded random operations. */
#include <linux/kernel.h>
#include <string.h>

#include "screen/layer.h"
#include "unit.h"

#define MAX_LAYERS	6

struct trial {
	struct gpiolcd_geometry geo;
	struct gpiolcd_screen shared;
	unsigned int count;
	struct gpiolcd_layer layers[MAX_LAYERS];	/* oldest first */
	struct gpiolcd_layer_content *contents[MAX_LAYERS];
};

static void change_layer(struct trial *t, unsigned int i)
{
	struct gpiolcd_layer *layer = &t->layers[i];

	layer->row = rand() % t->geo.rows;
	layer->rows = 1 + rand() % (t->geo.rows - layer->row);
	layer->col = rand() % 2 ? 0 : rand() % t->geo.cols;
	layer->cols = t->geo.cols - layer->col;
	layer->cols -= rand() % 2 ? 0 : rand() % layer->cols;
	memset(layer->lines, 0, sizeof(layer->lines));
	for (unsigned int row = 0; row < layer->rows; row++)
		for (int col = rand() % 50; col--;)
			layer->lines[row][col] = rand() % 5 ? 'A' + rand() % 26 : ' ';
	gpiolcd_layer_content_set(t->contents[i], layer);
}

static void operate(struct trial *t)
{
	unsigned int what = rand() % 9, i = t->count ? rand() % t->count : 0;

	if (what == 0 && t->count < MAX_LAYERS) {
		t->contents[t->count] = calloc(1, sizeof(**t->contents));
		t->layers[t->count].flags = rand() % 2 ? GPIOLCD_LAYER_OVER : 0;
		change_layer(t, t->count++);
	} else if (what == 1 && t->count) {
		free(t->contents[i]);
		for (t->count--; i < t->count; i++) {
			t->contents[i] = t->contents[i + 1];
			t->layers[i] = t->layers[i + 1];
		}
	} else if (what == 2 && t->count) {
		change_layer(t, i);
	} else if (what == 3) {
		gpiolcd_screen_shift(&t->shared, rand() % 7 - 3);
	} else if (what == 4) {
		gpiolcd_screen_erase(&t->shared, rand() % t->geo.rows, 0, GPIOLCD_MAX_LINE);
	} else {
		gpiolcd_screen_move(&t->shared, rand() % t->geo.rows, rand() % t->geo.line_length);
		gpiolcd_screen_put(&t->shared, 'a' + rand() % 26);
	}
}

static bool covers(const struct trial *t, unsigned int i, unsigned int row, unsigned int col)
{
	const struct gpiolcd_layer *layer = &t->layers[i];

	for (unsigned int own = layer->col; own < layer->col + layer->cols; own++)
		if (!layer->flags && gpiolcd_screen_visible_cell(&t->shared, row, own) != ' ')
			return false;

	return row - layer->row < layer->rows && col - layer->col < layer->cols;
}

/* The layer that an onlooker sees in a cell, or -1. */
static int topmost(const struct trial *t, unsigned int row, unsigned int col)
{
	int top = -1;

	for (unsigned int i = 0; i < t->count; i++)
		if (covers(t, i, row, col) && (top < 0 || t->layers[i].flags >= t->layers[top].flags))
			top = i;

	return top;
}

static void check(struct trial *t)
{
	unsigned int length = t->geo.line_length, offset = gpiolcd_screen_offset(&t->shared);
	struct gpiolcd_screen glass;

	for (unsigned int i = 0; i < t->count; i++) {
		t->contents[i]->newer = i + 1 < t->count ? t->contents[i + 1] : NULL;
		if (!t->layers[i].flags)
			t->contents[i]->hidden_rows = gpiolcd_rows_with_text(&t->shared, t->layers[i].col,
									     t->layers[i].cols);
	}
	gpiolcd_compose(&glass, &t->shared, t->count ? t->contents[0] : NULL);
	CHECK(gpiolcd_screen_hash(&glass) == gpiolcd_screen_hash(&t->shared));

	for (unsigned int row = 0; row < t->geo.rows; row++) {
		for (unsigned int col = 0; col < length; col++) {
			u32 cell = gpiolcd_screen_visible_cell(&t->shared, row, col);
			int top = topmost(t, row, col);

			if (top >= 0) {
				const struct gpiolcd_layer *layer = &t->layers[top];

				cell = layer->lines[row - layer->row][col - layer->col] ?: ' ';
				CHECK(t->contents[top]->shown & 1 << row);
			}
			CHECK(gpiolcd_screen_visible_cell(&glass, row, col) == cell);
			if (glass.cursor.row == row && glass.cursor.col == (col + offset) % length)
				CHECK(!(glass.modes & GPIOLCD_MODE_BLINK) == (top >= 0));
		}
	}
}

static void the_glass_is_what_a_plain_model_of_layers_gives(void)
{
	static const u8 sizes[][3] = { { 1, 8, 1 }, { 2, 16, 1 }, { 4, 20, 1 }, { 4, 40, 2 } };
	static struct trial t;

	srand(1);
	for (size_t i = 0; i < ARRAY_SIZE(sizes); i++) {
		t.geo = (struct gpiolcd_geometry) {
			.rows = sizes[i][0], .cols = sizes[i][1], .chips = sizes[i][2],
			.ddram_size = 80,
		};
		CHECK(!gpiolcd_geometry_init(&t.geo));
		gpiolcd_screen_init(&t.shared, &t.geo, GPIOLCD_ROM_A00);
		t.shared.modes |= GPIOLCD_MODE_BLINK;
		for (int round = 0; round < 2000; round++) {
			operate(&t);
			check(&t);
		}
		while (t.count)
			free(t.contents[--t.count]);
	}
}

int main(void)
{
	RUN(the_glass_is_what_a_plain_model_of_layers_gives);

	return 0;
}
