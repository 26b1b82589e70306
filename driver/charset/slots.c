// SPDX-License-Identifier: GPL-2.0-only
/*
 * Decides which characters get the CGRAM slots in which no glyph of the user's is showing.
 * A slot that the user has defined is lent out only when no other is left.
 *
 * The font's ranks decide, and within a rank still rows come before scrolling
 * ones. In that contest a scrolling row stands for its whole line, so that a
 * still row never loses a slot just because the line has moved on. The slots that
 * the still rows leave go to the visible cells of scrolling rows, and last to the
 * cells beside the glass. Between equals, a character that has a slot keeps it.
 */
#include <linux/bitops.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "charset/capitals.h"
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

static u8 with_pairs(u8 slots)
{
	slots = (slots | slots >> 1) & GPIOLCD_EVEN_SLOTS;

	return slots | slots << 1;
}

/* Returns those of @slots at which a glyph can start. */
static u8 first_slots(u8 slots, bool tall)
{
	return tall ? slots & GPIOLCD_EVEN_SLOTS : slots;
}

/* Returns how many glyphs fit into @slots. */
static unsigned int count_slots(u8 slots, bool tall)
{
	return hweight8(first_slots(slots, tall));
}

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

/* These claims only hold room for a scrolling line, whose characters may be out of view now. */
static void add_transient_claims(struct claims *claims, const struct gpiolcd_screen *screen,
				 const u32 *cells, unsigned int count)
{
	for (unsigned int i = 0; i < count && cells[i]; i++) {
		u32 c = gpiolcd_capital(cells[i], screen->summary.capitals);
		unsigned int rank = gpiolcd_charset_find_drawn(screen->rom, &c);

		if (rank)
			add_claim(claims, c, rank * PRIORITIES_PER_RANK + TRANSIENT);
	}
}

/* Returns the slots that the user's glyphs occupy. In the 5x10 font, each takes a pair. */
static u8 users_slots(const struct gpiolcd_screen *screen)
{
	u8 slots = gpiolcd_screen_shown_slots(screen) | screen->summary.scrolling_slots;

	return gpiolcd_screen_is_tall(screen) ? with_pairs(slots) : slots;
}

/*
 * Notes in the screen's summary what its scrolling lines need, and whether capitals are used. This
 * reads the lines themselves, so the caller holds the display's lock, also for a composed copy.
 */
void gpiolcd_slots_summarize(struct gpiolcd_screen *screen)
{
	struct gpiolcd_summary *summary = &screen->summary;
	struct claims claims = { .capacity = GPIOLCD_SLOTS };

	summary->scrolling_slots = 0;
	for (unsigned int row = 0; row < screen->geo->rows; row++)
		for (unsigned int i = 0;
		     summary->scrolling & BIT(row) && i < screen->rows[row]->length; i++)
			summary->scrolling_slots |= gpiolcd_cell_slot(screen->rows[row]->cells[i]);

	summary->capitals = gpiolcd_capitals_find_scripts(screen);
	if (summary->capitals &&
	    !gpiolcd_capitals_lose_fewer(screen, summary->capitals,
					 count_slots(~users_slots(screen),
						     gpiolcd_screen_is_tall(screen))))
		summary->capitals = 0;

	for (unsigned int row = 0; row < screen->geo->rows; row++)
		if (summary->scrolling & BIT(row))
			add_transient_claims(&claims, screen, screen->rows[row]->cells,
					     screen->rows[row]->length);
	memcpy(summary->scrolling_chars, claims.chars, sizeof(claims.chars));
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
			u32 c = gpiolcd_capital(gpiolcd_screen_visible_cell(screen, row, x),
						screen->summary.capitals);
			unsigned int priority = gpiolcd_charset_find_drawn(frame->rom, &c) *
						PRIORITIES_PER_RANK;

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

/* Returns how many characters can get a slot without borrowing one of the user's. */
static unsigned int count_unreserved(const struct gpiolcd_frame *frame)
{
	return count_slots(~(frame->slots | frame->lendable), frame->tall);
}

/*
 * The slots are taken in rotation, which leaves an unused glyph in place for as long as possible.
 */
static unsigned int take_slot(struct gpiolcd_frame *frame, u32 c)
{
	u8 free = first_slots(~frame->slots, frame->tall);
	unsigned int slot;

	if (free & ~frame->lendable)
		free &= ~frame->lendable;
	do
		slot = frame->next_slot++ % GPIOLCD_SLOTS;
	while (!(free & BIT(slot)));
	frame->slot_chars[slot] = c;

	return slot;
}

/*
 * Characters that have a slot are served first, so that no new one takes it from them. A borrowed
 * slot is given back as soon as the unreserved ones are enough.
 */
static void keep_slots(struct gpiolcd_frame *frame, const struct claims *claims)
{
	int loans = claims->count - count_unreserved(frame);

	for (unsigned int i = 0; i < claims->count; i++) {
		int slot = gpiolcd_frame_find(frame, claims->chars[i], GPIOLCD_ALL_SLOTS);

		if (slot < 0)
			continue;
		if (frame->lendable & BIT(slot) && loans-- <= 0)
			frame->slot_chars[slot] = 0;
		else
			frame->slots |= gpiolcd_frame_slots(frame, slot);
	}
}

/* The first @still_count claims are those of the still rows. */
static void give_slots(struct gpiolcd_frame *frame, const struct claims *claims,
		       unsigned int still_count)
{
	keep_slots(frame, claims);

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

/* Marks in @frame the slots in which the user's glyphs show, and those that may be lent. */
void gpiolcd_slots_reserve(struct gpiolcd_frame *frame, const struct gpiolcd_screen *screen)
{
	frame->slots = users_slots(screen);
	frame->lendable = frame->tall ? with_pairs(screen->defined) : screen->defined;
	frame->lendable &= ~frame->slots;

	for (unsigned int slot = 0; slot < GPIOLCD_SLOTS; slot++)
		if (frame->slots & BIT(slot) || (frame->tall && slot % 2))
			frame->slot_chars[slot] = 0;
}

/* Gives the other slots to the characters of @screen that most need one. Call after reserving. */
void gpiolcd_slots_assign(struct gpiolcd_frame *frame, const struct gpiolcd_screen *screen)
{
	struct claims claims = { .capacity = count_slots(~frame->slots, frame->tall) };
	u8 scrolling = screen->summary.scrolling;
	unsigned int still_count;

	add_claims_of_rows(&claims, frame, screen, ~scrolling, false, frame->still_slots);
	add_transient_claims(&claims, screen, screen->summary.scrolling_chars, GPIOLCD_SLOTS);
	still_count = drop_transient_claims(&claims);
	add_claims_of_rows(&claims, frame, screen, scrolling, false, GPIOLCD_ALL_SLOTS);

	/* Nothing is borrowed for cells that cannot be seen. */
	claims.capacity = max(claims.count, count_unreserved(frame));
	if (screen->geo->chip_shifts)
		add_claims_of_rows(&claims, frame, screen, GPIOLCD_ALL_ROWS, true,
				   GPIOLCD_ALL_SLOTS);
	give_slots(frame, &claims, still_count);
}

/* Puts the user's glyphs back into the slots that were not lent. Call last. */
void gpiolcd_slots_restore(struct gpiolcd_frame *frame)
{
	for (unsigned int slot = 0; slot < GPIOLCD_SLOTS; slot++)
		if (frame->lendable & ~frame->slots & BIT(slot))
			frame->slot_chars[slot] = 0;
	frame->slots |= frame->lendable;
}
