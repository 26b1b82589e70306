// SPDX-License-Identifier: GPL-2.0-only
/* The one chip that the program drives, and the backpacks through which it can reach it. */
#include <linux/bits.h>
#include <stdlib.h>

#include "description/description.h"
#include "run/run.h"

#define PCF8574A_ADDRESS	0x3f
#define MAX_BACKPACKS		3

/* The first byte of a state that the wrapper for RPi.GPIO sends. The second has D0 to D7. */
#define STATE_RS		BIT(0)
#define STATE_RW		BIT(1)
#define STATE_E			BIT(2)
#define STATE_LIGHT_ON		BIT(3)
#define STATE_LIGHT_OFF		BIT(4)

static struct chip chip;
static struct backpack backpacks[MAX_BACKPACKS];
static unsigned int backpack_count;
/* With --keep, the chip is in 4-bit mode unless the program turns out to use eight GPIO lines. */
static bool may_have_eight_lines;

/* Returns the display's own address if it is on a backpack of this kind, and otherwise 0. */
static long own_address(const struct device *device, bool is_mcp23008)
{
	unsigned int bus = is_mcp23008 ? GPIOLCD_BUS_MCP23008 : GPIOLCD_BUS_PCF8574;
	const char *client = link_name(device_setting(device, "device"));

	if (device->info.bus != bus || !client || !strchr(client, '-'))
		return 0;

	return strtol(strchr(client, '-') + 1, NULL, 16);
}

static void add_backpack(struct pin_map map, unsigned int address)
{
	backpacks[backpack_count++] = backpack_power_on(map, address);
}

static void add_backpacks(const struct device *device, const struct imitation_options *options)
{
	struct pin_map map = map_parse(options->map ?: "1");
	long address = options->address ?: own_address(device, map.is_mcp23008);

	if (address) {
		add_backpack(map, address);
	} else if (map.is_mcp23008) {
		add_backpack(map, kind_specs[KIND_MCP23008].address);
	} else {
		add_backpack(map, kind_specs[KIND_I2C].address);
		add_backpack(map, PCF8574A_ADDRESS);
	}

	/* The owner of Adafruit's backpack most likely has scripts for that. */
	if (!options->map && !options->address && own_address(device, true))
		add_backpack(map_parse("mcp23008"), own_address(device, true));
}

static void wire_glass(const struct gpiolcd_info *info)
{
	chip.split = info->caps & GPIOLCD_CAP_SPLIT;
	if (info->row_address[2] > info->cols &&
	    info->row_address[2] + info->cols <= CHIP_CELLS / 2)
		chip.third_row = info->row_address[2];
}

/* The @device is open. This changes nothing on it. */
void imitation_start(struct device *device, const struct imitation_options *options)
{
	backpack_count = 0;
	add_backpacks(device, options);
	chip_power_on(&chip, device);
	wire_glass(&device->info);
	screen_start(&chip, options->keep);
	advice_start(device, options->keep);
	if (!options->keep)
		return;

	chip_adopt_screen(&chip);
	chip.four_bits = true;
	may_have_eight_lines = options->eight_lines;
	for (unsigned int i = 0; i < backpack_count; i++)
		backpack_set_up(&backpacks[i], device_modes(device) & GPIOLCD_MODE_BACKLIGHT);
}

static struct backpack *find_backpack(unsigned int address)
{
	for (unsigned int i = 0; i < backpack_count; i++)
		if (backpacks[i].address == address)
			return &backpacks[i];

	return NULL;
}

bool imitation_answers_at(unsigned int address)
{
	return find_backpack(address);
}

/* Takes one I2C message, to an address at which the imitation answers. */
void imitation_write(unsigned int address, const u8 *bytes, size_t count)
{
	struct backpack *backpack = find_backpack(address);

	advice_note_write(backpack, bytes, count);
	backpack_write(backpack, &chip, bytes, count);
	if (count)
		screen_note_write(backpack_light(backpack));
}

void imitation_read(unsigned int address, u8 *bytes, size_t count)
{
	struct backpack *backpack = find_backpack(address);

	advice_note_write(backpack, NULL, 0);
	backpack_read(backpack, &chip, bytes, count);
}

/* Takes states of a script's GPIO lines, of two bytes each. */
void imitation_set_pins(const u8 *states, size_t size)
{
	if (may_have_eight_lines && !chip.was_written)
		chip.four_bits = false;
	advice_note_pins();

	for (const u8 *state = states; state + 2 <= states + size; state += 2) {
		enum light light = LIGHT_UNDRIVEN;

		if (state[0] & (STATE_LIGHT_ON | STATE_LIGHT_OFF))
			light = state[0] & STATE_LIGHT_ON ? LIGHT_ON : LIGHT_OFF;
		chip_set_pins(&chip, (struct chip_pins) {
			.rs = state[0] & STATE_RS,
			.rw = state[0] & STATE_RW,
			.enable = state[0] & STATE_E,
			.data = state[1],
		});
		screen_note_write(light);
	}
}

u8 imitation_get_data_lines(void)
{
	return chip_data_lines(&chip);
}
