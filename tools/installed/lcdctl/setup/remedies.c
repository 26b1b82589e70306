// SPDX-License-Identifier: GPL-2.0-only
/* What setup tries when its greeting cannot be read. */
#include <string.h>

#include "device/device.h"
#include "setup/setup.h"

#define FIRST_MCP23008	0x20
#define LAST_MCP23008	0x27

static bool names_a_pin(const struct description *display)
{
	for (enum parameter pin = PARAM_D0; pin <= PARAM_DATA; pin++)
		if (description_has(display, pin))
			return true;

	return false;
}

/* Turns the names of lines into offsets. Returns their chip, or NULL if they are on several. */
static const struct gpio_chip *find_offsets(struct setup *setup, struct pin pins[MAX_PINS])
{
	struct gpio_lines lines;

	setup_require(setup, lines_find(&setup->display, &lines, &setup->fault));
	for (unsigned int i = 0; i < lines.count; i++) {
		if (lines.line[i].chip != lines.line[0].chip)
			return NULL;
		pins[i].number = lines.line[i].offset;
	}

	return lines.line[0].chip;
}

/* Returns false if the lines are on several chips, which that program cannot take. */
static bool run_lcd_wiring(struct setup *setup, const char *mode)
{
	const char *words[2 * MAX_PINS] = { "lcd-wiring", mode }, **word = words + 2, *data = "";
	struct pin pins[MAX_PINS];
	unsigned int count = description_board_pins(&setup->display, pins);

	if (setup->display.for_attach) {
		const struct gpio_chip *chip = find_offsets(setup, pins);

		if (!chip)
			return false;
		*word++ = format("--chip=/dev/%s", chip->info.name);
	}

	for (unsigned int i = 0; i < count; i++) {
		const char *name = parameter_specs[pins[i].parameter].name + strlen("pin_");

		if (pins[i].parameter <= PARAM_D7)
			data = format("%s,%ld", data, pins[i].number);
		else if (pins[i].parameter != PARAM_EN2)
			*word++ = format("--%s=%ld", name, pins[i].number);
	}
	*word = format("--data=%s", data + 1);
	system_run(words);

	return true;
}

static void check_wires(struct setup *setup)
{
	puts("Trying the wires slowly, without the driver.");
	if (!run_lcd_wiring(setup, "pattern"))
		puts("That needs all the lines to be on one GPIO chip.");
	else if (ask_yes_or_no(setup, "Does the display show that?"))
		puts("The wires are right. Try again with pulse_ns=40000, or with controller=ws0010.");
	else if (ask_yes_or_no(setup, "Go through the wires one by one, with a multimeter?"))
		run_lcd_wiring(setup, "step");
}

/* Each try starts from the description as it was, so that nothing of one map stays in the next. */
static bool try_pin_maps(struct setup *setup)
{
	for (unsigned int i = 1; i < backpack_pin_map_count; i++) {
		struct description other = setup->display;

		printf("Trying pin map %u of %u.\n", i + 1, backpack_pin_map_count);
		description_parse_list(&other, backpack_pin_maps[i], &setup->fault);
		trial_show(setup, &other);
		if (setup->node &&
		    ask_yes_or_no(setup, "Can you read it now, if you turn the pot again?")) {
			setup->display = other;
			return true;
		}
	}

	return false;
}

static bool try_contrasts(struct setup *setup)
{
	/* From the commonest one outwards. */
	static const u8 contrasts[] = { 40, 24, 48, 16, 56, 8, 63, 32, 0 };
	const char *path = format(DISPLAY_CLASS "/%s/contrast", file_name(setup->node));

	for (size_t i = 0; i < ARRAY_SIZE(contrasts); i++) {
		const char *value = format("%u", contrasts[i]);
		int error = write_file(path, value, strlen(value));

		if (error)
			setup_stop(setup, EXIT_DISPLAY, "%s: %s", path, strerror(error));
		if (ask_yes_or_no(setup, format("Can you read it now, at contrast %s?", value))) {
			description_set_number(&setup->display, PARAM_CONTRAST, contrasts[i]);
			return true;
		}
	}
	puts("On 5 V, it needs supply_5v. See i2c-displays.md in the manual for other settings.");

	return false;
}

static bool try_pot(struct setup *setup)
{
	puts("Turn the contrast pot slowly from end to end. On a backpack it is the blue one.");

	return ask_yes_or_no(setup, "Can you read it now?");
}

/* Returns once the owner has read the greeting, perhaps with a changed description. */
void remedies_try(struct setup *setup)
{
	const struct description *display = &setup->display;
	long address = description_address(display);

	if (display->kind == KIND_ST7032 ? try_contrasts(setup) : try_pot(setup))
		return;
	if (display->kind == KIND_I2C && !names_a_pin(display) && try_pin_maps(setup))
		return;

	setup->backend->unload(setup);
	if (display->kind == KIND_I2C && address >= FIRST_MCP23008 && address <= LAST_MCP23008)
		warning("Adafruit's backpack has another chip; for that, run \"%s\".",
			"sudo lcdctl setup mcp23008");
	if (display->kind == KIND_GPIO)
		check_wires(setup);
	setup_stop(setup, EXIT_DISPLAY, "nothing was written. See troubleshooting.md in the manual.");
}
