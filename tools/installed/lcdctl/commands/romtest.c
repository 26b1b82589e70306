// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl romtest. */
#include <fcntl.h>

#include "charset/charset.h"
#include "lcdctl.h"

static void show_codes(unsigned int code)
{
	u32 cells[GPIOLCD_MAX_LINE];

	for (unsigned int row = 0; row < info.rows && code <= 0xff; row++) {
		unsigned int count = 0;

		printf("Row %u starts at 0x%02x.\n", row + 1, code);
		while (count < info.cols && code <= 0xff)
			cells[count++] = GPIOLCD_CELL_CODE(code++);
		device_set_cells(row, 0, cells, count);
	}
}

/* Each of these codes is a different character in each ROM. */
static void show_telltales(void)
{
	static const u8 codes[] = { 0x5c, 0xb1, 0xe4, 0xfd };

	for (size_t i = 0; i < ARRAY_SIZE(codes); i++)
		device_set_cells(0, i, &(u32) { GPIOLCD_CELL_CODE(codes[i]) }, 1);

	puts("Find the line that the display shows:\n");
	for (unsigned int rom = 0; rom < GPIOLCD_ROMS; rom++) {
		printf("  rom=%-10s", gpiolcd_rom_names[rom]);
		for (size_t i = 0; i < ARRAY_SIZE(codes); i++) {
			u32 c = gpiolcd_charset_decode(rom, codes[i]);

			put_utf8(GPIOLCD_CELL_IS_CODE(c) ? '?' : c, stdout);
		}
		puts(rom == info.rom ? "   (the current setting)" : "");
	}
	puts("\nGive it to \"lcdctl setup\", or write the name to /sys/class/gpiolcd/lcdN/rom.");
}

void command_romtest(void)
{
	const char *first = args_next();
	int code = first ? args_number(first, "the code", 0, 0xff) : -1;

	args_end();
	device_open(O_WRONLY);
	device_call(GPIOLCD_CLEAR, NULL);
	if (code < 0)
		show_telltales();
	else
		show_codes(code);
}
