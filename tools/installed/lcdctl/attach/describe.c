// SPDX-License-Identifier: GPL-2.0-only
/* From parameters to the binding's properties, as the overlays do it. Each item ends in a NUL. */
#include <string.h>

#include "attach/attach.h"

static void put(FILE *out, const char *type, const char *name, const char *value)
{
	fprintf(out, "%s %s %s%c", type, name, value, 0);
}

/* Such as "data" for pin_d4, and "enable" for pin_en2. */
static const char *signal_of(const char *parameter)
{
	const char *name = parameter + strlen("pin_");

	return *name == 'd' ? "data" : *name == 'e' ? "enable" : *name == 'b' ? "backlight" : name;
}

static void put_lines(FILE *out, const struct plan *plan)
{
	struct gpio_line lines[MOST_PINS];
	unsigned int count = lines_find(plan, lines, true), index = 0;

	for (unsigned int i = 0; i < count; i++) {
		const char *signal = signal_of(lines[i].parameter);
		bool low = *signal == 'b' && plan_value(plan, "bl_active_low");

		index = i && !strcmp(signal, signal_of(lines[i - 1].parameter)) ? index + 1 : 0;
		put(out, "line", signal,
		    format("%u %u %d %s", index, lines[i].offset, low, lines[i].label));
	}
}

static void put_backpack_pins(FILE *out, const struct plan *plan)
{
	struct pin pins[MOST_PINS];
	unsigned int count = plan_wired_pins(plan, pins);
	const char *cells = "";

	for (unsigned int i = 0; i < count; i++) {
		const char *signal = signal_of(pins[i].parameter);

		cells = format("%s%ld ", cells, pins[i].number);
		if (i + 1 < count && !strcmp(signal, signal_of(pins[i + 1].parameter)))
			continue;
		put(out, "cells", format("gpiolcd,%s-pin%s", signal, strchr("de", *signal) ? "s" : ""),
		    cells);
		cells = "";
	}
	if (count && plan_value(plan, "bl_active_low"))
		put(out, "flag", "gpiolcd,backlight-active-low", "");
}

void describe_display(FILE *out, const struct plan *given)
{
	const char *compatible = plan_value(given, "hef4094") ? "gpiolcd,hef4094" :
								plan_compatible(given);
	struct plan plan = *given;

	plan_note(&plan, format("display_width=%ld", plan_number(given, "display_width", 16)));
	plan_note(&plan, format("display_height=%ld", plan_number(given, "display_height", 2)));
	if (compatible)
		put(out, "text", "compatible", compatible);

	for (const struct parameter *p = parameters; p->name; p++)
		if (p->property && plan_value(&plan, p->name))
			put(out, p->type == FLAG ? "flag" :
				 p->type == CHOICE || p->type == TEXT ? "text" : "cells",
			    p->property, plan_text(&plan, p->name));

	if (plan.on_i2c)
		put_backpack_pins(out, &plan);
	else
		put_lines(out, &plan);
}

static const struct light *find_light(const struct plan *plan)
{
	for (const struct light *light = lights; light->parameter; light++)
		if (light->kind == plan->kind && plan_value(plan, light->parameter))
			return light;

	return NULL;
}

/* Returns 0 if the backlight has no chip. */
long describe_light_address(const struct plan *plan)
{
	return find_light(plan) ? find_light(plan)->address : 0;
}

/* @node is the display's. */
void describe_light(FILE *out, const struct plan *plan, const char *node)
{
	put(out, "text", "compatible", format("gpiolcd,%s-backlight", find_light(plan)->parameter));
	put(out, "text", "linux,default-trigger",
	    plan_text(plan, "bl_trigger") ?: format("%s-backlight", basename(node)));
	if (plan_value(plan, "board"))
		put(out, "text", "gpiolcd,board", plan_text(plan, "board"));
}
