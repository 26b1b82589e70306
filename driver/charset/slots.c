// SPDX-License-Identifier: GPL-2.0-only
/*
 * Decides which characters get the CGRAM slots that are not the user's.
 *
 * The font's ranks decide, and within a rank still rows come before scrolling
 * ones. In that contest a scrolling row stands for its whole line, so that a
 * still row never loses a slot just because the line has moved on. The slots that
 * the still rows leave go to the visible cells of scrolling rows, and last to the
 * cells beside the glass. Between equals, a character that has a slot keeps it.
 */
#include <linux/string.h>

#include "charset/charset.h"
#include "charset/entry.h"
#include "charset/render.h"
#include "screen/row.h"

/* A claim's priority is its rank, and then one of these. A lower number wins. */
enum { HAS_SLOT, NEEDS_SLOT, TRANSIENT, PRIORITIES_PER_RANK };

#define TOP_PRIORITY		0
#define OFF_GLASS_PENALTY	((GPIOLCD_RANKS + 1) * PRIORITIES_PER_RANK)

/* The @capacity characters with the best priorities so far, the best first. */
struct claims {
	u32 chars[GPIOLCD_SLOTS];
	u8 priorities[GPIOLCD_SLOTS];
	unsigned int count;
	unsigned int capacity;
};

static void remove_claim(struct claims *claims, unsigned int i)
{
	for (claims->count--; i < claims->count; i++) {
		claims->chars[i] = claims->chars[i + 1];
		claims->priorities[i] = claims->priorities[i + 1];
	}
}

/* A character is listed once, with its best priority. In a full list it displaces the worst. */
static void add_claim(struct claims *claims, u32 c, unsigned int priority)
{
	unsigned int i;

	for (i = 0; i < claims->count; i++) {
		if (claims->chars[i] != c)
			continue;
		if (claims->priorities[i] <= priority)
			return;
		remove_claim(claims, i);
		break;
	}

	if (claims->count < claims->capacity)
		claims->count++;
	else if (!claims->count || claims->priorities[claims->count - 1] <= priority)
		return;

	for (i = claims->count - 1; i && claims->priorities[i - 1] > priority; i--) {
		claims->chars[i] = claims->chars[i - 1];
		claims->priorities[i] = claims->priorities[i - 1];
	}
	claims->chars[i] = c;
	claims->priorities[i] = priority;
}

/*
 * Follows the look-alikes of *@cell to the first that the ROM or the font has. Returns its rank
 * in the font, or 0 if it needs no slot.
 */
static unsigned int find_drawn(enum gpiolcd_rom rom, u32 *cell)
{
	while (!GPIOLCD_CELL_IS_CODE(*cell) && !gpiolcd_charset_code(rom, *cell)) {
		unsigned int rank = gpiolcd_charset_rank(*cell);

		if (rank)
			return rank;
		*cell = gpiolcd_charset_look_alike(*cell);
	}

	return 0;
}

/* These claims only hold room for a scrolling line, whose characters may be out of view now. */
static void add_transient_claims(struct claims *claims, enum gpiolcd_rom rom, const u32 *cells,
				 unsigned int count)
{
	for (unsigned int i = 0; i < count && cells[i]; i++) {
		u32 c = cells[i];
		unsigned int rank = find_drawn(rom, &c);

		if (rank)
			add_claim(claims, c, rank * PRIORITIES_PER_RANK + TRANSIENT);
	}
}

/*
 * Notes in the screen's summary which characters of its scrolling lines most need a slot. This
 * reads the lines themselves, so the caller holds the display's lock, also for a composed copy.
 */
void gpiolcd_slots_rank_scrolling(struct gpiolcd_screen *screen)
{
	struct claims claims = { .capacity = GPIOLCD_SLOTS };

	for (unsigned int row = 0; row < screen->geo->rows; row++)
		if (screen->summary.scrolling & BIT(row))
			add_transient_claims(&claims, screen->rom, screen->rows[row]->cells,
					     screen->rows[row]->length);
	memcpy(screen->summary.scrolling_chars, claims.chars, sizeof(claims.chars));
}

/*
 * Adds the characters of some @rows, either those on the glass or those beside it. One that is in
 * one of the @held slots is preferred.
 */
static void add_claims_of_rows(struct claims *claims, const struct gpiolcd_frame *frame,
			       const struct gpiolcd_screen *screen, u8 rows, bool off_glass,
			       u8 held)
{
	unsigned int from = off_glass ? screen->geo->cols : 0;
	unsigned int to = off_glass ? screen->geo->line_length : screen->geo->cols;

	for (unsigned int row = 0; row < screen->geo->rows; row++) {
		for (unsigned int x = from; x < to && rows & BIT(row); x++) {
			u32 c = gpiolcd_screen_visible_cell(screen, row, x);
			unsigned int priority = find_drawn(frame->rom, &c) * PRIORITIES_PER_RANK;

			if (!priority)
				continue;
			priority += gpiolcd_frame_find(frame, c, held) < 0 ? NEEDS_SLOT : HAS_SLOT;
			add_claim(claims, c, off_glass ? priority + OFF_GLASS_PENALTY : priority);
		}
	}
}

/*
 * Frees the room that was held for scrolling lines. The still rows' characters that are left have
 * won their slots, and no later claim may displace them. Returns how many those are.
 */
static unsigned int drop_transient_claims(struct claims *claims)
{
	for (unsigned int i = claims->count; i--;) {
		if (claims->priorities[i] % PRIORITIES_PER_RANK == TRANSIENT)
			remove_claim(claims, i);
		else
			claims->priorities[i] = TOP_PRIORITY;
	}

	return claims->count;
}

static bool is_free(const struct gpiolcd_frame *frame, unsigned int slot)
{
	return !(frame->slots & BIT(slot)) && !(frame->tall && slot % 2);
}

/*
 * The slots are taken in rotation, which leaves an unused glyph in place for as long as possible.
 */
static unsigned int take_slot(struct gpiolcd_frame *frame, u32 c)
{
	unsigned int slot;

	do
		slot = frame->next_slot++ % GPIOLCD_SLOTS;
	while (!is_free(frame, slot));
	frame->slot_chars[slot] = c;

	return slot;
}

/* The first @still_count claims are those of the still rows. */
static void give_slots(struct gpiolcd_frame *frame, const struct claims *claims,
		       unsigned int still_count)
{
	/* Characters that have a slot are served first, so that no new one takes it from them. */
	for (unsigned int i = 0; i < claims->count; i++) {
		int slot = gpiolcd_frame_find(frame, claims->chars[i], GPIOLCD_ALL_SLOTS);

		if (slot >= 0)
			frame->slots |= gpiolcd_frame_slots(frame, slot);
	}

	frame->still_slots = 0;
	for (unsigned int i = 0; i < claims->count; i++) {
		int slot = gpiolcd_frame_find(frame, claims->chars[i], GPIOLCD_ALL_SLOTS);

		if (slot < 0)
			slot = take_slot(frame, claims->chars[i]);
		frame->slots |= gpiolcd_frame_slots(frame, slot);
		if (i < still_count)
			frame->still_slots |= BIT(slot);
	}
}

/*
 * Marks the user's slots in @frame: those that were defined, and any that a cell names by its
 * code.
 */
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
			frame->slot_chars[slot] = 0;
}

/* Gives the free slots to the characters of @screen that most need one. Call after reserving. */
void gpiolcd_slots_assign(struct gpiolcd_frame *frame, const struct gpiolcd_screen *screen)
{
	u8 scrolling = screen->summary.scrolling;
	struct claims claims = {};
	unsigned int still_count;

	for (unsigned int slot = 0; slot < GPIOLCD_SLOTS; slot++)
		claims.capacity += is_free(frame, slot);

	add_claims_of_rows(&claims, frame, screen, ~scrolling, false, frame->still_slots);
	add_transient_claims(&claims, frame->rom, screen->summary.scrolling_chars, GPIOLCD_SLOTS);
	still_count = drop_transient_claims(&claims);

	add_claims_of_rows(&claims, frame, screen, scrolling, false, GPIOLCD_ALL_SLOTS);
	if (screen->geo->chip_shifts)
		add_claims_of_rows(&claims, frame, screen, GPIOLCD_ALL_ROWS, true,
				   GPIOLCD_ALL_SLOTS);
	give_slots(frame, &claims, still_count);
}
