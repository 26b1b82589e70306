/* SPDX-License-Identifier: GPL-2.0-only */
/* Finds the fewest instructions that take a controller from its record to a frame. */
#ifndef GPIOLCD_PLANNER_H
#define GPIOLCD_PLANNER_H

#include "charset/render.h"

#define GPIOLCD_UNKNOWN	(-1)

/**
 * struct gpiolcd_record - what one controller holds; any field may be unknown
 * @memory: by position
 * @position: where its address counter points
 * @control: its last display control instruction
 * @shift: how far it has turned its lines left
 */
struct gpiolcd_record {
	s16 memory[GPIOLCD_MEMORY_SIZE];
	s16 position;
	s16 control;
	s16 shift;
};

/*
 * A pass over a memory costs at most a word a position and one address, since a
 * second address saves at least two cells. A plan has two passes over DDRAM,
 * one over CGRAM, a shift of up to half a line, and a few single instructions.
 */
#define GPIOLCD_PLAN_SIZE	(2 * GPIOLCD_DDRAM_SIZE + GPIOLCD_CGRAM_SIZE + \
				 GPIOLCD_DDRAM_SIZE / 2 + 8)

struct gpiolcd_plan {
	u16 words[GPIOLCD_PLAN_SIZE];
	unsigned int length;
};

void gpiolcd_record_forget_registers(struct gpiolcd_record *record);
void gpiolcd_record_forget_memory(struct gpiolcd_record *record, unsigned int position,
				  unsigned int count);
void gpiolcd_record_forget(struct gpiolcd_record *record);
void gpiolcd_planner_run(struct gpiolcd_plan *plan, struct gpiolcd_record *record,
			 const struct gpiolcd_frame *frame, unsigned int chip);
void gpiolcd_planner_seek(struct gpiolcd_plan *plan, struct gpiolcd_record *record,
			  const struct gpiolcd_frame *frame, unsigned int chip,
			  unsigned int position);

#endif
