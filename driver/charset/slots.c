// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which characters get the slots that are not the user's.
 *
 * The font's ranks decide, and within a rank rows that stand come before rows
 * that scroll. For that, a row that scrolls claims for its whole line, so that
 * its moving takes nothing from the others. What the standing rows leave goes to
 * the cells of scrolling rows that can be seen, and last to those off the glass.
 * Between equals, whoever has a slot keeps it.
 */
#include <linux/string.h>

#include "charset/charset.h"
#include "charset/entry.h"
#include "charset/render.h"
#include "screen/row.h"

/* Within a rank. */
enum { HOLDER, NEWCOMER, PASSER, STANDINGS };

#define OFF_THE_GLASS	((GPIOLCD_RANKS + 1) * STANDINGS)

/* The best @room characters so far, by rising place. */
struct claims {
	u32 chars[GPIOLCD_SLOTS];
	u8 places[GPIOLCD_SLOTS];
	unsigned int count;
	unsigned int room;
};

static void withdraw(struct claims *claims, unsigned int i)
{
	for (claims->count--; i < claims->count; i++) {
		claims->chars[i] = claims->chars[i + 1];
		claims->places[i] = claims->places[i + 1];
	}
}

static void claim(struct claims *claims, u32 c, unsigned int place)
{
	unsigned int i;

	for (i = 0; i < claims->count; i++) {
		if (claims->chars[i] == c && claims->places[i] <= place)
			return;
		if (claims->chars[i] == c)
			withdraw(claims, i);
	}
	if (claims->count == claims->room && (!i || claims->places[claims->count - 1] <= place))
		return;

	if (claims->count < claims->room)
		claims->count++;
	for (i = claims->count - 1; i && claims->places[i - 1] > place; i--) {
		claims->chars[i] = claims->chars[i - 1];
		claims->places[i] = claims->places[i - 1];
	}
	claims->chars[i] = c;
	claims->places[i] = place;
}

/* Move *@cell on to what would be drawn for it, and return its rank; 0 if the ROM will do. */
static unsigned int find_drawn(enum gpiolcd_rom rom, u32 *cell)
{
	unsigned int rank = 0;

	while (!GPIOLCD_CELL_IS_CODE(*cell) && !gpiolcd_charset_code(rom, *cell) &&
	       !(rank = gpiolcd_charset_rank(*cell)))
		*cell = gpiolcd_charset_like(*cell);

	return rank;
}

static void claim_in_passing(struct claims *claims, enum gpiolcd_rom rom, const u32 *cells,
			     unsigned int count)
{
	for (unsigned int i = 0; i < count && cells[i]; i++) {
		u32 c = cells[i];
		unsigned int rank = find_drawn(rom, &c);

		if (rank)
			claim(claims, c, rank * STANDINGS + PASSER);
	}
}

/* Fill in the claims of the rows that scroll. Not for a copy of a screen. */
void gpiolcd_slots_foresee(struct gpiolcd_screen *screen)
{
	struct claims claims = { .room = GPIOLCD_SLOTS };

	for (unsigned int row = 0; row < screen->geo->rows; row++)
		if (screen->summary.scrolling & BIT(row))
			claim_in_passing(&claims, screen->rom, screen->rows[row]->cells,
					 screen->rows[row]->length);
	memcpy(screen->summary.scrolling_chars, claims.chars, sizeof(claims.chars));
}

/* For the columns @from to @to, counted from the left edge of the glass, of some @rows. */
static void claim_columns(struct claims *claims, const struct gpiolcd_frame *frame,
			  const struct gpiolcd_screen *screen, u8 rows, unsigned int from,
			  unsigned int to, u8 held)
{
	for (unsigned int row = 0; row < screen->geo->rows; row++) {
		for (unsigned int i = from; i < to && rows & BIT(row); i++) {
			u32 c = gpiolcd_screen_visible_cell(screen, row, i);
			unsigned int rank = find_drawn(frame->rom, &c);

			if (rank)
				claim(claims, c, (from ? OFF_THE_GLASS : 0) + rank * STANDINGS +
				      (gpiolcd_frame_find(frame, c, held) < 0 ? NEWCOMER : HOLDER));
		}
	}
}

/* Those who only pass make way again, and the others stay for good. Returns how many stay. */
static unsigned int settle(struct claims *claims)
{
	for (unsigned int i = claims->count; i--;) {
		if (claims->places[i] % STANDINGS == PASSER)
			withdraw(claims, i);
		else
			claims->places[i] = 0;
	}

	return claims->count;
}

static bool is_free(const struct gpiolcd_frame *frame, unsigned int slot)
{
	return !(frame->slots & BIT(slot)) && !(frame->tall && slot % 2);
}

/* Going round the slots leaves a glyph in place for as long as possible. */
static unsigned int take_slot(struct gpiolcd_frame *frame, u32 c)
{
	unsigned int slot;

	do
		slot = frame->next_slot++ % GPIOLCD_SLOTS;
	while (!is_free(frame, slot));
	frame->tenants[slot] = c;

	return slot;
}

static void house(struct gpiolcd_frame *frame, const struct claims *claims, unsigned int standing)
{
	frame->standing = 0;
	for (int may_take = 0; may_take <= 1; may_take++) {
		for (unsigned int i = 0; i < claims->count; i++) {
			int slot = gpiolcd_frame_find(frame, claims->chars[i], GPIOLCD_ALL_SLOTS);

			if (slot < 0 && may_take)
				slot = take_slot(frame, claims->chars[i]);
			if (slot < 0)
				continue;
			frame->slots |= gpiolcd_frame_slots(frame, slot);
			if (i < standing)
				frame->standing |= BIT(slot);
		}
	}
}

/* The user's slots are those they defined, and any that a cell names by code. */
void gpiolcd_slots_reserve(struct gpiolcd_frame *frame, const struct gpiolcd_screen *screen)
{
	unsigned int count = screen->geo->rows * screen->geo->line_length;

	frame->slots = 0;
	for (unsigned int i = 0; i < count; i++)
		frame->slots |= gpiolcd_frame_slots(frame, screen->cells[i] - GPIOLCD_CELL_CODE(0));
	for (unsigned int slot = 0; slot < GPIOLCD_SLOTS; slot++)
		if (screen->defined & BIT(slot))
			frame->slots |= gpiolcd_frame_slots(frame, slot);

	for (unsigned int slot = 0; slot < GPIOLCD_SLOTS; slot++)
		if (!is_free(frame, slot))
			frame->tenants[slot] = 0;
}

/* Call once the user's slots are reserved. */
void gpiolcd_slots_allot(struct gpiolcd_frame *frame, const struct gpiolcd_screen *screen)
{
	const struct gpiolcd_geometry *geo = screen->geo;
	u8 scrolling = screen->summary.scrolling;
	struct claims claims = {};
	unsigned int standing;

	for (unsigned int slot = 0; slot < GPIOLCD_SLOTS; slot++)
		claims.room += is_free(frame, slot);

	claim_columns(&claims, frame, screen, ~scrolling, 0, geo->cols, frame->standing);
	claim_in_passing(&claims, frame->rom, screen->summary.scrolling_chars, GPIOLCD_SLOTS);
	standing = settle(&claims);

	claim_columns(&claims, frame, screen, scrolling, 0, geo->cols, GPIOLCD_ALL_SLOTS);
	if (geo->chip_shifts)
		claim_columns(&claims, frame, screen, ~0, geo->cols, geo->line_length,
			      GPIOLCD_ALL_SLOTS);
	house(frame, &claims, standing);
}
