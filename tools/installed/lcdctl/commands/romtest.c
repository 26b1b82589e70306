// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl romtest. */
#include <fcntl.h>

#include "charset/charset.h"
#include "cli/cli.h"
#include "device/device.h"

static void show_codes(struct device *device, unsigned int code)
{
	u32 cells[GPIOLCD_MAX_LINE];

	for (unsigned int row = 0; row < device->info.rows && code <= 0xff; row++) {
		unsigned int count = 0;

		printf("Row %u starts at 0x%02x.\n", row + 1, code);
		while (count < device->info.cols && code <= 0xff)
			cells[count++] = GPIOLCD_CELL_CODE(code++);
		device_set_cells(device, row, 0, cells, count);
	}
}

/* Each of these codes is a different character in each ROM. */
static void show_distinguishing_codes(struct device *device)
{
	static const u8 codes[] = { 0x5c, 0xb1, 0xe4, 0xfd };

	for (size_t i = 0; i < ARRAY_SIZE(codes); i++)
		device_set_cells(device, 0, i, &(u32) { GPIOLCD_CELL_CODE(codes[i]) }, 1);

	puts("Find the line that the display shows:\n");
	for (unsigned int rom = 0; rom < GPIOLCD_ROMS; rom++) {
		printf("  rom=%-10s", gpiolcd_rom_names[rom]);
		for (size_t i = 0; i < ARRAY_SIZE(codes); i++) {
			u32 c = gpiolcd_charset_decode(rom, codes[i]);

			put_utf8(GPIOLCD_CELL_IS_CODE(c) ? '?' : c, stdout);
		}
		puts(rom == device->info.rom ? "   (the current setting)" : "");
	}
	printf("\nSave that setting, as in \"sudo lcdctl setup rom=a02%s\".\n",
	       *find_paths(DISPLAY_CLASS "/lcd[1-9]*") ? format(" number=%u", device->number) : "");
	printf("To try it first: echo a02 | sudo tee " DISPLAY_CLASS "/lcd%u/rom\n", device->number);
}

void command_romtest(struct device *device)
{
	const char *first = args_next();
	int code = first ? require_number(first, "the code", 0, 0xff) : -1;

	args_end();
	device_open(device, O_WRONLY);
	device_call(device, GPIOLCD_CLEAR, NULL);
	if (code < 0)
		show_distinguishing_codes(device);
	else
		show_codes(device, code);
}
