// SPDX-License-Identifier: GPL-2.0-only
/* What setup tries when its greeting cannot be read. */
#include <fcntl.h>
#include <string.h>

#include "attach/attach.h"

#define DATA_ON_0_TO_3	"pin_d4=0,pin_d5=1,pin_d6=2,pin_d7=3,"

static const char *const other_pin_maps[] = {
	DATA_ON_0_TO_3 "pin_en=4,pin_rw=5,pin_rs=6,pin_bl=7,bl_active_low",
	DATA_ON_0_TO_3 "pin_rs=4,pin_rw=5,pin_en=6,pin_bl=7,bl_active_low",
	DATA_ON_0_TO_3 "pin_rs=4,pin_rw=5,pin_en=7,pin_bl=6",
};

static bool has_own_pins(const struct plan *plan)
{
	for (unsigned int i = 0; i < plan->count; i++)
		if (starts_with(plan->parameters[i], "pin_"))
			return true;

	return false;
}

/* Returns false if the lines are on several chips, which that program cannot take. */
static bool run_lcd_wiring(const struct plan *plan, const char *mode)
{
	const char *words[2 * MOST_PINS] = { "lcd-wiring", mode }, **word = words + 2, *data = "";
	struct gpio_line lines[MOST_PINS];
	struct pin pins[MOST_PINS];
	unsigned int count = plan_pins(plan, pins);

	for (unsigned int i = plan->attached ? lines_find(plan, lines, true) : 0; i--;) {
		if (lines[i].chip != lines->chip)
			return false;
		pins[i].number = lines[i].offset;
	}
	if (plan->attached)
		*word++ = format("--chip=/dev/%s", lines->chip);

	for (unsigned int i = 0; i < count; i++) {
		const char *name = pins[i].parameter + strlen("pin_");

		if (!starts_with(pins[i].parameter, "pin_") || !strcmp(name, "en2"))
			continue;
		if (*name == 'd')
			data = format("%s,%ld", data, pins[i].number);
		else
			*word++ = format("--%s=%ld", name, pins[i].number);
	}
	*word = format("--data=%s", data + 1);
	system_run(words);

	return true;
}

static void check_wires(const struct plan *plan)
{
	puts("Trying the wires slowly, without the driver.");
	if (!run_lcd_wiring(plan, "pattern"))
		puts("That needs all the lines to be on one GPIO chip.");
	else if (confirm("Does the display show that?"))
		puts("The wires are right. Try again with pulse_ns=40000, or with controller=ws0010.");
	else if (confirm("Go through the wires one by one, with a multimeter?"))
		run_lcd_wiring(plan, "step");
}

/* Each starts from the plan as it was, so that nothing of one map stays in the next. */
static const char *try_pin_maps(struct plan *plan)
{
	for (size_t i = 0; i < ARRAY_SIZE(other_pin_maps); i++) {
		char *rest = format("%s", other_pin_maps[i]);
		const char *node, *excuse;
		struct plan other = *plan;

		printf("Trying pin map %zu of %zu.\n", i + 2, ARRAY_SIZE(other_pin_maps) + 1);
		while (rest)
			plan_add(&other, strsep(&rest, ","));
		node = trial_show(&other, &excuse);
		if (node && confirm("Can you read it now, if you turn the pot again?")) {
			*plan = other;
			return node;
		}
	}

	return NULL;
}

/* From the usual one outwards. */
static bool try_contrasts(struct plan *plan, const char *node)
{
	static const u8 contrasts[] = { 40, 24, 48, 16, 56, 8, 63, 32, 0 };

	for (size_t i = 0; i < ARRAY_SIZE(contrasts); i++) {
		write_setting(format(DISPLAY_CLASS "/%s/contrast", basename(node)),
			      format("%u", contrasts[i]));
		if (confirm(format("Can you read it now, at contrast %u?", contrasts[i]))) {
			plan_add(plan, format("contrast=%u", contrasts[i]));
			return true;
		}
	}
	puts("On 5 V, it needs supply_5v. See i2c-displays.md in the manual for other settings.");

	return false;
}

static bool try_pot(void)
{
	puts("Turn the contrast pot slowly from end to end. On a backpack it is the blue one.");

	return confirm("Can you read it now?");
}

/* Returns the node, once the user has read the greeting; or NULL, and why it was not tried. */
const char *trial_with_help(struct plan *plan, const char **why_not)
{
	const char *node = trial_show(plan, why_not);

	if (!node && !confirm(format("The trial failed: %s.\n%s", *why_not,
				     "The firmware may well load it. Save it, and then reboot?")))
		fail(EXIT_DISPLAY, "nothing was written.");
	if (!node || confirm("Can you read \"Hello!\" on the display?"))
		return node;

	if (plan->kind == KIND_ST7032 ? try_contrasts(plan, node) : try_pot())
		return node;

	node = plan->kind == KIND_I2C && !has_own_pins(plan) ? try_pin_maps(plan) : NULL;
	if (node)
		return node;

	trial_unload();
	if (plan->kind == KIND_I2C && plan_address(plan) >= 0x20 && plan_address(plan) <= 0x27)
		warning("Adafruit's backpack has another chip; for that, run \"%s\".",
		      "sudo lcdctl setup mcp23008");
	if (plan->kind == KIND_GPIO)
		check_wires(plan);
	fail(EXIT_DISPLAY, "nothing was written. See troubleshooting.md in the manual.");
}
