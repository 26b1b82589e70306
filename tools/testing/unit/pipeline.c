// SPDX-License-Identifier: GPL-2.0-only
#include <linux/kernel.h>
#include <linux/string.h>

#include "charset/capitals.h"
#include "charset/charset.h"
#include "glass.h"
#include "pipeline.h"
#include "planner/hd44780.h"
#include "planner/planner.h"
#include "text/readout.h"
#include "text/writer.h"
#include "unit.h"

#define HEADER_SIZE	4

static const struct sim_glass shapes[] = {
	{ 1, 8, 1 }, { 1, 16, 1, 0, true }, { 1, 40, 1 }, { 2, 8, 1 }, { 2, 16, 1 },
	{ 2, 40, 1 }, { 4, 16, 1, 16 }, { 4, 16, 1, 20 }, { 4, 20, 1, 20 }, { 4, 40, 2 },
};

struct pipeline {
	const struct sim_glass *glass;
	struct sim_chip chips[2];
	struct gpiolcd_geometry geo;
	struct gpiolcd_screen screen;
	struct gpiolcd_writer writer;
	struct gpiolcd_row row;
	struct gpiolcd_draft draft;
	struct gpiolcd_frame frame;
	struct gpiolcd_record records[2];
};

static void set_up(struct pipeline *p, const u8 *header)
{
	memset(p, 0, sizeof(*p));
	p->glass = &shapes[header[0] % ARRAY_SIZE(shapes)];
	p->geo = (struct gpiolcd_geometry) {
		.rows = p->glass->rows, .cols = p->glass->cols, .chips = p->glass->chips,
		.buffer_width = p->glass->third_row, .split = p->glass->split,
		.ddram_size = 80, .tall_font = true,
	};
	CHECK(!gpiolcd_geometry_init(&p->geo));
	gpiolcd_screen_init(&p->screen, &p->geo, header[1] % GPIOLCD_ROMS);
	p->writer = (struct gpiolcd_writer) {
		.charlcd = header[1] >= 0xc0,
		.pen = { .screen = &p->screen, .raw = header[1] >= 0xa0, .replace = header[2] & 1 },
	};
	if (header[1] % 32 >= 24 && !p->writer.charlcd) {
		p->row.index = header[3] % p->geo.rows;
		p->draft.row = &p->row;
		p->writer.draft = &p->draft;
	}
	p->screen.modes ^= header[2] >= 0x80 ? (header[2] << 3 & 0x1f0) : 0;
	for (int chip = 0; chip < 2; chip++)
		sim_chip_init(&p->chips[chip], SIM_HD44780, (struct sim_pins) {});
}

static bool shows_slot(const struct sim_core *core, u8 code, unsigned int cgram_address)
{
	return code < 16 && (core->tall ? (code & 6) == (cgram_address / 8 & 6) :
					  code % 8 == cgram_address / 8);
}

static void send(struct pipeline *p, unsigned int chip, bool fresh)
{
	const struct sim_core *core = &p->chips[chip].core;
	struct gpiolcd_plan plan;

	gpiolcd_planner_run(&plan, &p->records[chip], &p->frame, chip);
	CHECK(plan.length <= GPIOLCD_PLAN_SIZE);
	for (unsigned int i = 0; i < plan.length; i++) {
		bool data = plan.words[i] & HD44780_DATA;

		if (data && core->in_cgram) {
			CHECK(!core->underline && !core->blink);
			for (int cell = 0; cell < 80 && !fresh; cell++)
				CHECK(!shows_slot(core, core->ddram[cell], core->address) ||
				      core->cgram[core->address] == (u8)plan.words[i] ||
				      core->ddram[cell] == p->frame.images[chip].memory[cell]);
		}
		sim_core_execute(&p->chips[chip], 0, data, plan.words[i]);
	}
	CHECK(!core->in_cgram && !p->chips[chip].tally.violations[SIM_NO_SUCH_ADDRESS]);

	gpiolcd_planner_run(&plan, &p->records[chip], &p->frame, chip);
	CHECK(!plan.length);
}

static void draw(struct pipeline *p)
{
	u8 lines = p->frame.lines;
	bool tall = p->frame.tall, fresh;

	gpiolcd_slots_summarize(&p->screen);
	gpiolcd_render(&p->frame, &p->screen);
	fresh = lines != p->frame.lines || tall != p->frame.tall;
	for (unsigned int chip = 0; chip < p->geo.chips; chip++) {
		if (fresh) {
			sim_core_execute(&p->chips[chip], 0, false,
					 0x30 | (p->frame.lines > 1) << 3 | p->frame.tall << 2);
			gpiolcd_record_forget(&p->records[chip]);
		}
		send(p, chip, fresh);
	}
}

/* A cell shows its character, or one further down its chain of look-alikes. */
static void check_cell(struct pipeline *p, struct sim_cell shown, u32 cell)
{
	const struct sim_core *core = &p->chips[shown.chip].core;
	unsigned int slot = shown.code & (core->tall ? 6 : 7);
	const u8 *rows = &core->cgram[slot * 8];

	if (GPIOLCD_CELL_IS_CODE(cell)) {
		CHECK(shown.code == (u8)cell);
		CHECK(shown.code >= 16 || !memcmp(rows, &p->screen.cgram[slot * 8], 8));
		return;
	}

	for (cell = gpiolcd_capital(cell, p->screen.summary.capitals); true;
	     cell = gpiolcd_charset_look_alike(cell)) {
		const u8 *glyph = gpiolcd_charset_glyph(cell);

		if (gpiolcd_charset_code(p->screen.rom, cell)) {
			CHECK(shown.code == gpiolcd_charset_code(p->screen.rom, cell));
			return;
		}
		if (glyph && shown.code < 8 && !memcmp(rows, glyph, 8)) {
			/* A slot of the user's is lent only when all others are in use. */
			CHECK(!(p->screen.defined & 1 << slot) || p->frame.slots == 0xff);
			return;
		}
		CHECK(!glyph || p->frame.slots == 0xff);
	}
}

static void check_glass(struct pipeline *p)
{
	const struct gpiolcd_screen *screen = &p->screen;
	char text[GPIOLCD_READOUT_SIZE];

	CHECK(gpiolcd_readout(screen, text) <= sizeof(text));
	CHECK(screen->cursor.row < p->geo.rows && screen->cursor.col < p->geo.line_length);

	/* The guest tests compare mainline's odd modes with mainline. */
	if (!(screen->modes & GPIOLCD_MODE_DISPLAY) || screen->lines != p->geo.lines ||
	    (screen->chip_shift && !p->geo.chip_shifts))
		return;

	for (unsigned int row = 0; row < p->geo.rows; row++) {
		for (unsigned int i = 0; i < p->geo.cols; i++) {
			unsigned int col = (i + gpiolcd_screen_offset(screen)) % p->geo.line_length;
			struct sim_cell shown = sim_glass_cell(p->glass, p->chips, row, i);

			check_cell(p, shown, screen->cells[gpiolcd_screen_index(screen, row, col)]);
			CHECK(shown.cursor ==
			      (row == screen->cursor.row && col == screen->cursor.col &&
			       screen->modes & (GPIOLCD_MODE_UNDERLINE | GPIOLCD_MODE_BLINK)));
		}
	}
}

/* A row node touches no other row, and its line reads back within bounds. */
static void check_row(struct pipeline *p)
{
	char text[GPIOLCD_READOUT_SIZE];

	CHECK(gpiolcd_readout_row(&p->screen, p->row.index, text) <= sizeof(text));
	for (unsigned int i = 0; i < p->geo.rows * p->geo.line_length; i++)
		CHECK(i / p->geo.line_length == p->row.index || p->screen.cells[i] == ' ');
	CHECK(!p->screen.cursor.row && !p->screen.cursor.col);
}

void check_pipeline(const u8 *input, size_t size)
{
	static struct pipeline whole, split;
	unsigned int dice;

	if (size < HEADER_SIZE)
		return;

	set_up(&whole, input);
	gpiolcd_writer_feed(&whole.writer, input + HEADER_SIZE, size - HEADER_SIZE);
	gpiolcd_writer_finish(&whole.writer);

	set_up(&split, input);
	dice = input[3];
	for (size_t at = HEADER_SIZE, count; at < size; at += count) {
		dice = dice * 1103515245 + 12345;
		count = 1 + (dice >> 16) % (1 + input[3] % 64);
		count = count < size - at ? count : size - at;
		gpiolcd_writer_feed(&split.writer, input + at, count);
		draw(&split);
		check_glass(&split);
		if (split.writer.draft)
			check_row(&split);
	}
	gpiolcd_writer_finish(&split.writer);

	whole.screen.geo = split.screen.geo;
	CHECK(!whole.screen.rows[whole.row.index] == !split.screen.rows[split.row.index]);
	whole.screen.rows[whole.row.index] = split.screen.rows[split.row.index];
	/* A row node holds back the start of each line that it is given in parts. */
	if (split.writer.draft)
		whole.screen.events = split.screen.events;
	gpiolcd_slots_summarize(&whole.screen);
	gpiolcd_slots_summarize(&split.screen);
	CHECK(!memcmp(&whole.screen, &split.screen, sizeof(whole.screen)));
}
