// SPDX-License-Identifier: GPL-2.0-only
/* 0xFE, then an instruction; any other byte is data. */
#include <linux/string.h>

#include "planner/hd44780.h"
#include "screen/screen.h"
#include "serial-lcd.h"

#define ESCAPE			0xfe
#define MOVE			0x10
#define  MOVE_DISPLAY		0x08
#define  MOVE_RIGHT		0x04
#define ENTRY_SHIFT		0x01
#define PERTELIAN_LIGHT_ON	0x03
#define PERTELIAN_THIRD_ROW	0x14
#define SECOND_LINE		0x40
#define LINE_SIZE		40

static void blank(struct serial_lcd *lcd)
{
	for (unsigned int row = 0; row < GPIOLCD_MAX_ROWS; row++)
		memset32(lcd->cells[row], ' ', GPIOLCD_MAX_LINE);
}

/* LCDproc and lcd4linux both know the Pertelian adapter, but address its rows differently. */
bool serial_lcd_init(struct serial_lcd *lcd, const char *protocol)
{
	*lcd = (struct serial_lcd) { .fixed_rows = !strcmp(protocol, "pertelian") };
	lcd->switches_light = lcd->fixed_rows || !strcmp(protocol, "lcdproc");
	blank(lcd);

	return lcd->switches_light || !strcmp(protocol, "serial");
}

/* Programs address a display of this size in the usual way, however it is really laid out. */
static bool locate(const struct serial_lcd *lcd, struct gpiolcd_position *place)
{
	int third_row = lcd->fixed_rows ? PERTELIAN_THIRD_ROW : info.cols;

	*place = (struct gpiolcd_position) {
		.row = lcd->address / SECOND_LINE,
		.col = lcd->address % SECOND_LINE,
	};
	if (info.rows == 1 && place->row) {
		place->row = 0;
		place->col += info.cols / 2;
	} else if (info.rows > 2 && place->col >= third_row) {
		place->row += 2;
		place->col -= third_row;
	}

	return !lcd->in_cgram && place->row < info.rows && place->col < info.line_length;
}

static void step(struct serial_lcd *lcd, bool leftwards)
{
	do
		lcd->address = (lcd->address + (leftwards ? -1 : 1)) &
			       (lcd->in_cgram ? GPIOLCD_CGRAM_SIZE - 1 : GPIOLCD_DDRAM_SIZE - 1);
	while (!lcd->in_cgram && lcd->address % SECOND_LINE >= LINE_SIZE);
}

static void set_mode(struct serial_lcd *lcd, u32 mode, bool on)
{
	lcd->mode_mask |= mode;
	lcd->modes = on ? lcd->modes | mode : lcd->modes & ~mode;
}

static void go_home(struct serial_lcd *lcd)
{
	lcd->address = 0;
	lcd->in_cgram = false;
	lcd->shift = 0;
}

static void instruct(struct serial_lcd *lcd, u8 byte)
{
	if (byte >= HD44780_CGRAM_ADDRESS) {
		lcd->in_cgram = byte < HD44780_DDRAM_ADDRESS;
		lcd->address = byte - (lcd->in_cgram ? HD44780_CGRAM_ADDRESS :
						       HD44780_DDRAM_ADDRESS);
	} else if (byte >= HD44780_FUNCTION) {
		/* The driver knows the real bus and size. */
	} else if (byte >= MOVE && byte & MOVE_DISPLAY) {
		lcd->shift += byte & MOVE_RIGHT ? -1 : 1;
	} else if (byte >= MOVE) {
		step(lcd, !(byte & MOVE_RIGHT));
	} else if (byte >= HD44780_CONTROL) {
		set_mode(lcd, GPIOLCD_MODE_DISPLAY, byte & HD44780_CONTROL_DISPLAY);
		set_mode(lcd, GPIOLCD_MODE_UNDERLINE, byte & HD44780_CONTROL_UNDERLINE);
		set_mode(lcd, GPIOLCD_MODE_BLINK, byte & HD44780_CONTROL_BLINK);
	} else if (byte >= HD44780_ENTRY) {
		lcd->leftwards = !(byte & HD44780_ENTRY_INCREMENT);
		lcd->autoshift = byte & ENTRY_SHIFT;
	} else if (byte >= HD44780_HOME && lcd->switches_light) {
		set_mode(lcd, GPIOLCD_MODE_BACKLIGHT, byte == PERTELIAN_LIGHT_ON);
	} else if (byte >= HD44780_HOME) {
		go_home(lcd);
	} else if (byte == HD44780_CLEAR) {
		blank(lcd);
		go_home(lcd);
		lcd->leftwards = false;
	}
}

static void store(struct serial_lcd *lcd, u8 byte)
{
	struct gpiolcd_position place;

	if (locate(lcd, &place))
		lcd->cells[place.row][place.col] = GPIOLCD_CELL_CODE(byte);
	if (lcd->in_cgram) {
		lcd->cgram[lcd->address] = byte & GPIOLCD_GLYPH_ROW_MASK;
		lcd->defined |= 1 << lcd->address / GPIOLCD_HEIGHT_5X8;
	} else if (lcd->autoshift) {
		lcd->shift += lcd->leftwards ? -1 : 1;
	}
	step(lcd, lcd->leftwards);
}

void serial_lcd_feed(struct serial_lcd *lcd, u8 byte)
{
	if (lcd->escaped)
		instruct(lcd, byte);
	else if (byte != ESCAPE)
		store(lcd, byte);
	lcd->escaped = !lcd->escaped && byte == ESCAPE;
}

static struct gpiolcd_glyphs collect_glyphs(const struct serial_lcd *lcd)
{
	struct gpiolcd_glyphs glyphs = {};

	for (unsigned int slot = 0; slot < GPIOLCD_SLOTS; slot++) {
		struct gpiolcd_glyph *glyph = &glyphs.glyphs[glyphs.count];

		if (!(lcd->defined & 1 << slot))
			continue;
		glyph->slot = slot;
		glyph->height = GPIOLCD_HEIGHT_5X8;
		memcpy(glyph->rows, &lcd->cgram[slot * glyph->height], glyph->height);
		glyphs.count++;
	}

	return glyphs;
}

/* Hands over everything; the driver sends on only what has changed. */
void serial_lcd_show(struct serial_lcd *lcd)
{
	struct gpiolcd_glyphs glyphs = collect_glyphs(lcd);
	struct gpiolcd_position place;
	struct gpiolcd_shift shift;

	if (glyphs.count)
		device_call(GPIOLCD_SET_GLYPHS, &glyphs);
	for (unsigned int row = 0; row < info.rows; row++)
		device_set_cells(row, 0, lcd->cells[row], info.line_length);
	if (locate(lcd, &place))
		device_call(GPIOLCD_SET_CURSOR, &place);
	device_call(GPIOLCD_GET_SHIFT, &shift);
	lcd->shift %= info.line_length;
	shift.cells = lcd->shift - shift.cells;
	device_call(GPIOLCD_SHIFT, &shift);
	device_set_modes(lcd->mode_mask, lcd->modes & lcd->mode_mask);
	lcd->held = lcd->defined;
	lcd->mode_mask = 0;
}

static u8 slots_shown(void)
{
	u32 cells[GPIOLCD_MAX_LINE];
	u8 slots = 0;

	for (unsigned int row = 0; row < info.rows; row++) {
		device_get_cells(row, 0, cells, info.line_length);
		for (unsigned int col = 0; col < info.line_length; col++)
			if (cells[col] - GPIOLCD_CELL_CODE(0) < 2 * GPIOLCD_SLOTS)
				slots |= 1 << cells[col] % GPIOLCD_SLOTS;
	}

	return slots;
}

void serial_lcd_release(struct serial_lcd *lcd, bool even_if_shown)
{
	u8 kept = even_if_shown ? 0 : slots_shown();
	struct gpiolcd_glyph glyph = { .height = GPIOLCD_HEIGHT_5X8 };

	for (; glyph.slot < GPIOLCD_SLOTS; glyph.slot++)
		if (lcd->held & ~kept & 1 << glyph.slot)
			device_call(GPIOLCD_RELEASE_GLYPH, &glyph);
	lcd->held &= kept;
}
