// SPDX-License-Identifier: GPL-2.0-only
#include <linux/kernel.h>
#include <linux/string.h>

#include "charset/charset.h"
#include "controller/model.h"
#include "planner/hd44780.h"

#define ANY_ROM			GENMASK(GPIOLCD_ROMS - 1, 0)
#define HD44780_WAKE		(HD44780_FUNCTION | HD44780_FUNCTION_8_BITS)

#define WS0010_FUNCTION_RUSSIAN	0x02
#define WS0010_TEXT_POWER_ON	0x17

#define KS0073_FUNCTION_EXTENDED 0x04
#define KS0073_EXTENDED		0x08
#define  KS0073_EXTENDED_4_LINES 0x01

#define ST7032_FUNCTION_EXTENDED 0x01
#define ST7032_BIAS		0x14	/* a fifth, at the usual frame rate */
#define  ST7032_BIAS_QUARTER	0x08
#define ST7032_POWER		0x50	/* with the top two bits of the contrast */
#define  ST7032_POWER_BOOSTER	0x04
#define ST7032_FOLLOWER_ON	0x68
#define ST7032_CONTRAST		0x70

static void add_word(struct gpiolcd_plan *plan, u16 word)
{
	plan->words[plan->length++] = word;
}

static void hd44780_set_up(struct gpiolcd_plan *plan, const struct gpiolcd_frame *frame,
			   u8 function)
{
	add_word(plan, function);
}

static void ws0010_set_up(struct gpiolcd_plan *plan, const struct gpiolcd_frame *frame,
			  u8 function)
{
	add_word(plan,
		 function | (frame->rom == GPIOLCD_ROM_CYRILLIC ? WS0010_FUNCTION_RUSSIAN : 0));
}

static void ks0073_set_up(struct gpiolcd_plan *plan, const struct gpiolcd_frame *frame,
			  u8 function)
{
	add_word(plan, function | KS0073_FUNCTION_EXTENDED);
	add_word(plan, KS0073_EXTENDED | (frame->lines == 4 ? KS0073_EXTENDED_4_LINES : 0));
	add_word(plan, function);
}

/* The extended table takes the place of the shift and CGRAM instructions, so it is left at once. */
static void st7032_set_up(struct gpiolcd_plan *plan, const struct gpiolcd_frame *frame,
			  u8 function)
{
	const struct gpiolcd_drive *drive = &frame->drive;

	add_word(plan, function | ST7032_FUNCTION_EXTENDED);
	add_word(plan, ST7032_BIAS | (drive->bias == 4 ? ST7032_BIAS_QUARTER : 0));
	add_word(plan, ST7032_CONTRAST | (drive->contrast & 0x0f));
	add_word(plan, ST7032_POWER | drive->booster * ST7032_POWER_BOOSTER | drive->contrast >> 4);
	add_word(plan, ST7032_FOLLOWER_ON | drive->follower);
	add_word(plan, function);
}

static const struct gpiolcd_model models[] = {
	{
		.name = "hd44780", .power_up_ms = 50, .ddram_size = 80, .roms = ANY_ROM,
		.wake = HD44780_WAKE, .wake_count = 3, .set_up = hd44780_set_up,
		.tall_font = true,
	}, {
		.name = "st7066u", .power_up_ms = 50, .ddram_size = 80, .roms = ANY_ROM,
		.wake = HD44780_WAKE, .wake_count = 3, .set_up = hd44780_set_up,
		.tall_font = true, .poll_delay_us = 80,
	}, {
		.name = "ks0073", .power_up_ms = 50, .ddram_size = 80, .roms = ANY_ROM,
		.wake = HD44780_WAKE, .wake_count = 3, .set_up = ks0073_set_up,
		.four_lines = true, .rom = GPIOLCD_ROM_KS0073,
	}, {
		.name = "ws0010", .power_up_ms = 500, .ddram_size = 128,
		.roms = BIT(GPIOLCD_ROM_A00) | BIT(GPIOLCD_ROM_CYRILLIC),
		.wake = 0x00, .wake_count = 5, .set_up = ws0010_set_up,
		.long_wait_us = 6200, .converter_ms = 10, .oled = true,
	}, {
		/* A byte takes 43 us at 270 kHz, and so 93 at 125. */
		.name = "aip31068", .power_up_ms = 50, .ddram_size = 80, .roms = ANY_ROM,
		.wake = HD44780_WAKE, .wake_count = 2, .set_up = hd44780_set_up,
		.short_wait_us = 95, .own_port = true,
	}, {
		/* A byte takes 26.3 us at 380 kHz, and so 80 at 125. */
		.name = "st7032", .power_up_ms = 50, .ddram_size = 80, .roms = ANY_ROM,
		.wake = HD44780_WAKE, .wake_count = 1, .set_up = st7032_set_up,
		.short_wait_us = 85, .converter_ms = 200, .own_port = true, .has_drive = true,
		.rom = GPIOLCD_ROM_ST7032,
	},
};

/* Returns the model of that name, or NULL. Like the rest of this file, it needs no lock. */
const struct gpiolcd_model *gpiolcd_model_find(const char *name)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(models); i++)
		if (!strcmp(name, models[i].name))
			return &models[i];

	return NULL;
}

static u8 function_set(const struct gpiolcd_frame *frame, bool is_8bit)
{
	return HD44780_FUNCTION | (is_8bit ? HD44780_FUNCTION_8_BITS : 0) |
	       (frame->lines > 1 ? HD44780_FUNCTION_2_LINES : 0) |
	       (frame->tall ? HD44780_FUNCTION_5X10 : 0);
}

/*
 * Fills @plan with the way from any state to the function set of @frame. Memory survives that. If
 * the chip holds half a byte, the first pulse completes it, at worst to a Home; so the address and
 * the shift are unknown afterwards.
 */
void gpiolcd_model_plan_wake(const struct gpiolcd_model *model, struct gpiolcd_plan *plan,
			     const struct gpiolcd_frame *frame, bool is_8bit)
{
	u8 function = function_set(frame, is_8bit);
	/* On eight lines, waking need not disturb the line count or the font. */
	u8 wake = model->wake & HD44780_FUNCTION ? model->wake | function : model->wake;

	plan->length = 0;
	for (unsigned int i = 0; i < model->wake_count; i++)
		add_word(plan,
			 HD44780_ONE_PULSE | (!i || model->own_port ? HD44780_SLOW : 0) | wake);
	if (!is_8bit)
		add_word(plan, HD44780_ONE_PULSE | HD44780_FUNCTION);
	model->set_up(plan, frame, function);
}

/*
 * Fills @plan with the rest of the datasheet's start-up. Without @blank, the glass stays as it is.
 */
void gpiolcd_model_plan_start(const struct gpiolcd_model *model, struct gpiolcd_plan *plan,
			      bool blank)
{
	plan->length = 0;
	if (blank) {
		add_word(plan, (model->has_drive ? HD44780_POWER : 0) | HD44780_CONTROL);
		if (model->oled)
			add_word(plan, HD44780_POWER | WS0010_TEXT_POWER_ON);
		add_word(plan, HD44780_SLOW | HD44780_CLEAR);
	}
	add_word(plan, HD44780_ENTRY | HD44780_ENTRY_INCREMENT);
}

/*
 * Fills @plan with the function set and the entry mode, for a chip that is in step. A lit OLED is
 * spared the function set, since no widely used driver repeats it there.
 */
void gpiolcd_model_plan_modes(const struct gpiolcd_model *model, struct gpiolcd_plan *plan,
			      const struct gpiolcd_frame *frame, bool is_8bit)
{
	plan->length = 0;
	if (!model->oled)
		model->set_up(plan, frame, function_set(frame, is_8bit));
	add_word(plan, HD44780_ENTRY | HD44780_ENTRY_INCREMENT);
}
