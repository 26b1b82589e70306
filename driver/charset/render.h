/* SPDX-License-Identifier: GPL-2.0-only */
/* Turns a screen into what the controllers should hold. The panel's lock guards a frame. */
#ifndef GPIOLCD_RENDER_H
#define GPIOLCD_RENDER_H

#include "screen/screen.h"

/* Both memories as one run of positions: DDRAM, then CGRAM. */
#define GPIOLCD_CGRAM_START	GPIOLCD_DDRAM_SIZE
#define GPIOLCD_MEMORY_SIZE	(GPIOLCD_DDRAM_SIZE + GPIOLCD_CGRAM_SIZE)
#define GPIOLCD_ALL_SLOTS	0xff

/**
 * struct gpiolcd_image - what one controller should hold
 * @memory: by position
 * @modes: its DISPLAY, UNDERLINE and BLINK modes
 * @cursor: the cursor's position
 */
struct gpiolcd_image {
	u8 memory[GPIOLCD_MEMORY_SIZE];
	u8 modes;
	u8 cursor;
};

/**
 * struct gpiolcd_frame - what the panel should hold
 * @geo: its shape
 * @images: one for each controller
 * @slot_chars: the character that was last drawn into each slot, or 0. This
 *	     carries over from frame to frame, so that glyphs keep their slots.
 * @drive: the voltages for the glass
 * @next_slot: where the search for a free slot starts
 * @slots: a bit for each slot whose content matters
 * @lendable: a bit for each slot that the user has defined, but that no cell shows
 * @still_slots: a bit for each slot that a row which does not scroll may show
 * @shift: how far the chips shift their lines left
 * @lines: how many lines DDRAM is divided into
 * @rom: enum gpiolcd_rom
 * @tall: the 5x10 font is in effect
 * @backlight: it is on
 */
struct gpiolcd_frame {
	const struct gpiolcd_geometry *geo;
	struct gpiolcd_image images[GPIOLCD_MAX_CHIPS];
	u32 slot_chars[GPIOLCD_SLOTS];
	struct gpiolcd_drive drive;
	u8 next_slot;
	u8 slots;
	u8 lendable;
	u8 still_slots;
	u8 shift;
	u8 lines;
	u8 rom;
	bool tall;
	bool backlight;
};

/* render.c */
void gpiolcd_render(struct gpiolcd_frame *frame, const struct gpiolcd_screen *screen);
bool gpiolcd_frame_shows(const struct gpiolcd_frame *frame, unsigned int position);

/* slots.c */
void gpiolcd_slots_summarize(struct gpiolcd_screen *screen);
void gpiolcd_slots_reserve(struct gpiolcd_frame *frame, const struct gpiolcd_screen *screen);
void gpiolcd_slots_assign(struct gpiolcd_frame *frame, const struct gpiolcd_screen *screen);
void gpiolcd_slots_restore(struct gpiolcd_frame *frame);

/* Returns the one of @slots that holds a character, or -1. */
static inline int gpiolcd_frame_find(const struct gpiolcd_frame *frame, u32 c, u8 slots)
{
	for (unsigned int slot = 0; slot < GPIOLCD_SLOTS; slot++)
		if (frame->slot_chars[slot] == c && slots & BIT(slot))
			return slot;

	return -1;
}

/*
 * Returns a bit for each slot that a code shows. Codes 8 to 15 repeat 0 to 7, and a 5x10 glyph
 * takes two.
 */
static inline u8 gpiolcd_frame_slots(const struct gpiolcd_frame *frame, unsigned int code)
{
	if (code >= 2 * GPIOLCD_SLOTS)
		return 0;

	return frame->tall ? 3 << (code & 6) : 1 << (code & 7);
}

/* Whether the chip has this position, and its content matters. */
static inline bool gpiolcd_frame_uses(const struct gpiolcd_frame *frame, unsigned int position)
{
	if (position < GPIOLCD_CGRAM_START)
		return position < frame->geo->ddram_size;

	return frame->slots & BIT((position - GPIOLCD_CGRAM_START) / GPIOLCD_HEIGHT_5X8);
}

#endif
