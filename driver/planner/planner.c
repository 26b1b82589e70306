// SPDX-License-Identifier: GPL-2.0-only
/*
 * The chip always runs in one entry mode, left to right without shift; the
 * screen imitates the others. A plan has no Clear, which would blank the glass
 * and take as long as 40 cells.
 *
 * Nothing here takes a lock. In the kernel, the caller holds the panel's.
 */
#include <linux/minmax.h>

#include "planner/hd44780.h"
#include "planner/planner.h"

#define CONTROL_CURSOR	(HD44780_CONTROL_UNDERLINE | HD44780_CONTROL_BLINK)
/* The cursor is hidden while more cells than this change, so it stays visible in typing. */
#define MAX_VISIBLE_CURSOR_CELLS	4

struct planner {
	struct gpiolcd_plan *plan;
	struct gpiolcd_record *record;
	const struct gpiolcd_frame *frame;
	const struct gpiolcd_image *image;
};

/* Marks the address counter, the display control and the shift as unknown. */
void gpiolcd_record_forget_registers(struct gpiolcd_record *record)
{
	record->position = GPIOLCD_UNKNOWN;
	record->control = GPIOLCD_UNKNOWN;
	record->shift = GPIOLCD_UNKNOWN;
}

/* Marks @count positions as unknown, so that the next plan writes them again. */
void gpiolcd_record_forget_memory(struct gpiolcd_record *record, unsigned int position,
				  unsigned int count)
{
	while (count--)
		record->memory[position++] = GPIOLCD_UNKNOWN;
}

/* Marks everything as unknown. */
void gpiolcd_record_forget(struct gpiolcd_record *record)
{
	gpiolcd_record_forget_registers(record);
	gpiolcd_record_forget_memory(record, 0, GPIOLCD_MEMORY_SIZE);
}

/* The instruction that points the address counter at a position. */
static u8 address_instruction(const struct gpiolcd_frame *frame, unsigned int position)
{
	if (position >= GPIOLCD_CGRAM_START)
		return HD44780_CGRAM_ADDRESS | (position - GPIOLCD_CGRAM_START);

	return HD44780_DDRAM_ADDRESS | gpiolcd_geometry_address(frame->geo, frame->lines, position);
}

static void emit(struct planner *p, u16 word)
{
	p->plan->words[p->plan->length++] = word;
}

static void point_at(struct planner *p, int position)
{
	if (p->record->position != position)
		emit(p, address_instruction(p->frame, position));
	p->record->position = position;
}

static void write_byte(struct planner *p, u8 value)
{
	struct gpiolcd_record *record = p->record;

	emit(p, HD44780_DATA | value);
	record->memory[record->position++] = value;

	if (record->position == (int)p->frame->geo->ddram_size)
		record->position = 0;
	else if (record->position == GPIOLCD_MEMORY_SIZE)
		record->position = GPIOLCD_UNKNOWN;
}

/*
 * A gap of one cell takes as long to write through as to jump, and spares two
 * changes of RS, each of which is a transfer on an expander.
 */
static void store_at(struct planner *p, int position, u8 value)
{
	struct gpiolcd_record *record = p->record;

	if (position % GPIOLCD_CGRAM_START && record->position == position - 1 &&
	    record->memory[position - 1] != GPIOLCD_UNKNOWN)
		write_byte(p, record->memory[position - 1]);

	point_at(p, position);
	write_byte(p, value);
}

static void set_control(struct planner *p, u8 control)
{
	if (p->record->control != control)
		emit(p, control);
	p->record->control = control;
}

static u8 wanted_control(const struct gpiolcd_image *image)
{
	return HD44780_CONTROL |
	       (image->modes & GPIOLCD_MODE_DISPLAY ? HD44780_CONTROL_DISPLAY : 0) |
	       (image->modes & GPIOLCD_MODE_UNDERLINE ? HD44780_CONTROL_UNDERLINE : 0) |
	       (image->modes & GPIOLCD_MODE_BLINK ? HD44780_CONTROL_BLINK : 0);
}

/* The cursor follows the address counter wherever it goes, CGRAM included. */
static void hide_cursor(struct planner *p)
{
	if (p->record->control & CONTROL_CURSOR)
		set_control(p, wanted_control(p->image) & ~CONTROL_CURSOR);
}

static bool differs(const struct planner *p, unsigned int position)
{
	return p->record->memory[position] != p->image->memory[position] &&
	       gpiolcd_frame_uses(p->frame, position);
}

static unsigned int count_changed_cells(const struct planner *p)
{
	unsigned int count = 0;

	for (unsigned int position = 0; position < p->frame->geo->ddram_size; position++)
		count += differs(p, position);

	return count;
}

static void update_range(struct planner *p, unsigned int from, unsigned int to)
{
	for (unsigned int position = from; position < to; position++)
		if (differs(p, position))
			store_at(p, position, p->image->memory[position]);
}

/*
 * The glyphs in @slots are about to change. So a cell that shows one of them and is to show
 * something else is rewritten first, or the new glyph would flash in it. If that cell is to show
 * another of these slots, it is blanked for now.
 */
static void stop_showing_slots(struct planner *p, u8 slots)
{
	for (unsigned int position = 0; position < p->frame->geo->ddram_size; position++) {
		u8 code = p->image->memory[position];

		if (differs(p, position) &&
		    gpiolcd_frame_slots(p->frame, p->record->memory[position]) & slots)
			store_at(p, position,
				 gpiolcd_frame_slots(p->frame, code) & slots ? ' ' : code);
	}
}

static void update_glyphs(struct planner *p)
{
	u8 slots = 0;

	for (unsigned int i = 0; p->frame->slots && i < GPIOLCD_CGRAM_SIZE; i++)
		if (differs(p, GPIOLCD_CGRAM_START + i))
			slots |= BIT(i / GPIOLCD_HEIGHT_5X8);
	if (!slots)
		return;

	hide_cursor(p);
	stop_showing_slots(p, slots);
	update_range(p, GPIOLCD_CGRAM_START, GPIOLCD_MEMORY_SIZE);
}

static void update_shift(struct planner *p)
{
	int size = p->frame->geo->ddram_size / p->frame->lines;
	int left;

	if (p->record->shift == GPIOLCD_UNKNOWN) {
		if (wanted_control(p->image) & CONTROL_CURSOR)
			hide_cursor(p);
		emit(p, HD44780_SLOW | HD44780_HOME);
		p->record->shift = 0;
		p->record->position = GPIOLCD_UNKNOWN;
	}

	/* The line is a ring, so the shorter way round will do. */
	left = (p->frame->shift - p->record->shift + size) % size;
	for (int steps = min(left, size - left); steps; steps--)
		emit(p, left <= size / 2 ? HD44780_DISPLAY_LEFT : HD44780_DISPLAY_RIGHT);
	p->record->shift = p->frame->shift;
}

/*
 * Fills @plan with the words that make @chip hold @frame, and updates @record as if they were
 * sent.
 */
void gpiolcd_planner_run(struct gpiolcd_plan *plan, struct gpiolcd_record *record,
			 const struct gpiolcd_frame *frame, unsigned int chip)
{
	struct planner p = { plan, record, frame, &frame->images[chip] };
	u8 control = wanted_control(p.image);

	plan->length = 0;

	/* What goes off does so before the drawing, and what comes on, after it. */
	if (record->control != GPIOLCD_UNKNOWN && !(control & ~record->control))
		set_control(&p, control);
	if (record->control & CONTROL_CURSOR && count_changed_cells(&p) > MAX_VISIBLE_CURSOR_CELLS)
		hide_cursor(&p);

	update_glyphs(&p);
	update_range(&p, 0, frame->geo->ddram_size);
	update_shift(&p);

	if (control & CONTROL_CURSOR || record->position == GPIOLCD_UNKNOWN ||
	    record->position >= GPIOLCD_CGRAM_START)
		point_at(&p, p.image->cursor);
	set_control(&p, control);
}

/*
 * Fills @plan with the words that prepare a read at @position, and updates @record. The address is
 * always set, since the chip's first read is valid only straight after that.
 */
void gpiolcd_planner_seek(struct gpiolcd_plan *plan, struct gpiolcd_record *record,
			  const struct gpiolcd_frame *frame, unsigned int chip,
			  unsigned int position)
{
	struct planner p = { plan, record, frame, &frame->images[chip] };

	plan->length = 0;
	hide_cursor(&p);
	record->position = GPIOLCD_UNKNOWN;
	point_at(&p, position);
}
