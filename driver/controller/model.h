/* SPDX-License-Identifier: GPL-2.0-only */
/* How the HD44780's clones differ from it. */
#ifndef GPIOLCD_MODEL_H
#define GPIOLCD_MODEL_H

#include "planner/planner.h"

/**
 * struct gpiolcd_model - one kind of controller
 * @name: as in the gpiolcd,controller property
 * @power_up_ms: from power to the first E pulse
 * @converter_ms: for the voltage of its glass to rise, at a cold start
 * @short_wait_us: for a byte, where that differs from an HD44780's
 * @long_wait_us: for Home and Clear, where they take longer than on an HD44780
 * @poll_delay_us: from an instruction to the first status read
 * @ddram_size: cells
 * @tall_font: it has a 5x10 font
 * @four_lines: it has a four-line mode
 * @oled: a WS0010. Starting it again while it is lit can swap its rows, and
 *	  its busy flag can hang if it is read during a long instruction.
 * @own_port: it is on I2C by itself. It takes whole bytes, and so cannot lose step.
 * @has_drive: it has no pot, and is blank until it has a struct gpiolcd_drive
 * @rom: its default enum gpiolcd_rom
 * @roms: a bit for each enum gpiolcd_rom that it can have
 * @wake: sent as a single pulse, @wake_count times, to find the byte boundary
 * @wake_count: how many times that is sent
 * @set_up: add the function set, given without the clone's own bits, and
 *	    whatever else it needs, to @plan
 */
struct gpiolcd_model {
	const char *name;
	u16 power_up_ms;
	u16 converter_ms;
	u16 short_wait_us;
	u16 long_wait_us;
	u8 poll_delay_us;
	u8 ddram_size;
	bool tall_font;
	bool four_lines;
	bool oled;
	bool own_port;
	bool has_drive;
	u8 rom;
	u8 roms;
	u8 wake;
	u8 wake_count;
	void (*set_up)(struct gpiolcd_plan *plan, const struct gpiolcd_frame *frame, u8 function);
};

const struct gpiolcd_model *gpiolcd_model_find(const char *name);
void gpiolcd_model_plan_wake(const struct gpiolcd_model *model, struct gpiolcd_plan *plan,
			     const struct gpiolcd_frame *frame, bool is_8bit);
void gpiolcd_model_plan_start(const struct gpiolcd_model *model, struct gpiolcd_plan *plan,
			      bool blank);
void gpiolcd_model_plan_modes(const struct gpiolcd_model *model, struct gpiolcd_plan *plan,
			      const struct gpiolcd_frame *frame, bool is_8bit);

#endif
