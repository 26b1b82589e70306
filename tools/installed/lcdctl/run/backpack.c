// SPDX-License-Identifier: GPL-2.0-only
/* The PCF8574 on the common pin map, and the chip's four data lines behind it. */
#include <linux/minmax.h>
#include <math.h>
#include <stdlib.h>

#include "chip/chip.h"
#include "run/run.h"

#define RS		0x01
#define RW		0x02
#define E		0x04
#define LIGHT		0x08
#define DATA		0xf0
#define UNWIRED		0x0f	/* the chip pulls its other four data lines up */

#define USUAL_ADDRESS	0x27
#define USUAL_ADDRESS_A	0x3f

/* A program sends a frame a byte at a time. A pause ends it, and so does this much time. */
#define PAUSE_SECONDS	0.005
#define FRAME_SECONDS	0.1

static struct chip chip;
static unsigned int addresses[2] = { USUAL_ADDRESS, USUAL_ADDRESS_A };
static u8 port = 0xff, high_nibble;
static bool second_nibble;
static double first_write, last_write;	/* of those that have not been shown, or 0 */

static long own_address(struct device *device)
{
	const char *client = link_name(device_setting(device, "device"));

	if (device->info.bus != GPIOLCD_BUS_PCF8574 || !client || !strchr(client, '-'))
		return 0;

	return strtol(strchr(client, '-') + 1, NULL, 16);
}

/* With an @address of 0, at the display's own or the usual ones. */
void backpack_power_on(struct device *device, long address)
{
	address = address ?: own_address(device);
	for (size_t i = 0; i < ARRAY_SIZE(addresses) && address; i++)
		addresses[i] = address;

	chip_power_on(&chip, device);
	chip.split = device->info.caps & GPIOLCD_CAP_SPLIT;
	if (device->info.row_address[2] > device->info.cols &&
	    device->info.row_address[2] + device->info.cols <= CHIP_CELLS / 2)
		chip.third_row = device->info.row_address[2];
}

bool backpack_is_at(unsigned int address)
{
	return address == addresses[0] || address == addresses[1];
}

/* The chip takes what was on the pins while E was high. */
static void enable_falls(void)
{
	u8 byte = chip.four_bits ? high_nibble | port >> 4 : port | UNWIRED;

	high_nibble = port & DATA;
	second_nibble = chip.four_bits && !second_nibble;
	if (second_nibble)
		return;

	if (port & RW && port & RS)
		chip_read_done(&chip);
	else if (!(port & RW))
		(port & RS ? chip_write : chip_instruct)(&chip, byte);
}

void backpack_write(const u8 *bytes, size_t count)
{
	for (size_t i = 0; i < count; port = bytes[i++])
		if (port & ~bytes[i] & E)
			enable_falls();

	if (count) {
		last_write = time_now();
		first_write = first_write ?: last_write;
	}
}

/* A pin that was written high is only pulled up, so the chip can drive it. */
void backpack_read(u8 *bytes, size_t count)
{
	u8 answer = port & RS ? chip.data : chip.address;

	answer <<= second_nibble ? 4 : 0;
	memset(bytes, port & E && port & RW ? port & (answer | ~DATA) : port, count);
}

/* Returns when to call again. */
double backpack_show(bool now)
{
	double due = min(last_write + PAUSE_SECONDS, first_write + FRAME_SECONDS);
	static int lit = -1;

	if (!first_write)
		return INFINITY;
	if (!now && time_now() < due)
		return due;

	first_write = 0;
	chip_show(&chip);
	/* Only a change counts, or no time-out of the backlight could ever run out. */
	if (lit != (port & LIGHT))
		device_set_modes(chip.device, GPIOLCD_MODE_BACKLIGHT,
				 port & LIGHT ? GPIOLCD_MODE_BACKLIGHT : 0);
	lit = port & LIGHT;

	return INFINITY;
}

/* Returns once the glass shows all that has been written. */
void backpack_sync(void)
{
	backpack_show(true);
	fsync(chip.device->fd);
}

/* Its text stays, and so do the glyphs that show in it. */
void backpack_leave(void)
{
	backpack_show(true);
	chip_release_glyphs(&chip, false);
}
