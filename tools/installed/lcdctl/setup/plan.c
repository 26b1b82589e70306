// SPDX-License-Identifier: GPL-2.0-only
/* The kinds, their pins, and what is given for them. The firmware would ignore a wrong word. */
#include <ctype.h>
#include <errno.h>
#include <linux/bits.h>
#include <stdlib.h>
#include <string.h>

#include "screen/geometry.h"
#include "setup.h"

#define PWM_PIN		12
#define LONGEST_PIN	255

static const struct {
	const char *name;
	const char *overlay;
	long address;	/* unless addr= gives another */
	long last_pin;
	const char *compatible;	/* for attach */
} kinds[KINDS] = {
	[KIND_I2C] = { "i2c", "gpiolcd-i2c", 0x27, 7, "gpiolcd,pcf8574" },
	[KIND_GPIO] = { "gpio", "gpiolcd", 0, LAST_GPIO, "gpiolcd,hd44780" },
	[KIND_3WIRE] = { "3wire", "gpiolcd-3wire", 0, LAST_GPIO, "gpiolcd,74hc164" },
	[KIND_MCP23008] = { "mcp23008", "gpiolcd-mcp23008", 0x20, 7, "gpiolcd,mcp23008-backpack" },
	[KIND_MCP23017] = { "mcp23017", "gpiolcd-mcp23017", 0x20, 15, NULL },
	[KIND_RGB_PLATE] = { "rgb-plate", "gpiolcd-rgb-plate", 0x20, 0, NULL },
	[KIND_VIRTUAL] = { "virtual", "(virtual)", 0, 0, NULL },
	[KIND_GROVE] = { "grove", "gpiolcd-grove", OWN_PORT_ADDRESS, 0, "gpiolcd,aip31068" },
	[KIND_WAVESHARE] = { "waveshare", "gpiolcd-waveshare", OWN_PORT_ADDRESS, 0,
			     "gpiolcd,aip31068" },
	[KIND_ST7032] = { "st7032", "gpiolcd-st7032", OWN_PORT_ADDRESS, 0, "gpiolcd,st7032" },
};

/* The usual number on a PCF8574, on GPIO lines, on three wires, and on the two MCP chips. */
enum { LACKS = -3, UNWIRED, EIGHT_BITS = 100 };

static const struct {
	const char *name;
	int usual[KIND_RGB_PLATE];
} pins[] = {
	{ "pin_d0", { LACKS, EIGHT_BITS + 22, LACKS, LACKS, LACKS } },
	{ "pin_d1", { LACKS, EIGHT_BITS + 23, LACKS, LACKS, LACKS } },
	{ "pin_d2", { LACKS, EIGHT_BITS + 24, LACKS, LACKS, LACKS } },
	{ "pin_d3", { LACKS, EIGHT_BITS + 25, LACKS, LACKS, LACKS } },
	{ "pin_d4", { 4, 6, LACKS, 3, 3 } },
	{ "pin_d5", { 5, 13, LACKS, 4, 4 } },
	{ "pin_d6", { 6, 19, LACKS, 5, 5 } },
	{ "pin_d7", { 7, 26, LACKS, 6, 6 } },
	{ "pin_rs", { 0, 20, LACKS, 1, 1 } },
	{ "pin_rw", { 1, UNWIRED, LACKS, UNWIRED, UNWIRED } },
	{ "pin_en", { 2, 21, 21, 2, 2 } },
	{ "pin_en2", { UNWIRED, UNWIRED, LACKS, UNWIRED, UNWIRED } },
	{ "pin_bl", { 3, UNWIRED, UNWIRED, 7, UNWIRED } },
	{ "pin_clock", { LACKS, LACKS, 19, LACKS, LACKS } },
	{ "pin_data", { LACKS, LACKS, 26, LACKS, LACKS } },
};

/* As the firmware reads the value of a switch. */
bool says_off(const char *value)
{
	return !strcmp(value, "off") || !strcmp(value, "no") || !strcmp(value, "false") ||
	       !strcmp(value, "0");
}

/* Returns its index, or the count. */
static unsigned int find_given(const struct plan *plan, const char *name)
{
	unsigned int i = 0;

	while (i < plan->count && (strcspn(plan->parameters[i], "=") != strlen(name) ||
				   strncmp(plan->parameters[i], name, strlen(name))))
		i++;

	return i;
}

/* Returns "" for a flag that is set, and NULL for whatever was not given. */
const char *plan_value(const struct plan *plan, const char *name)
{
	unsigned int i = find_given(plan, name);
	const char *value = i < plan->count ? plan->parameters[i] + strlen(name) : NULL;

	return value && *value ? value + 1 : value;
}

long plan_number(const struct plan *plan, const char *name, long usual)
{
	const char *value = plan_value(plan, name);

	return value ? strtol(value, NULL, 0) : usual;
}

/* Returns 0 for a display that is not on I2C. */
long plan_address(const struct plan *plan)
{
	return plan_number(plan, "addr", kinds[plan->kind].address);
}

const char *plan_kind_name(const struct plan *plan)
{
	return kinds[plan->kind].name;
}

const char *plan_compatible(const struct plan *plan)
{
	return kinds[plan->kind].compatible;
}

/* Then a pin is no mere number, and has no default. */
static bool names_lines(const struct plan *plan)
{
	return plan->attached && !plan->on_i2c;
}

/* Its name is NULL if the kind has no such parameter. */
static struct parameter find_parameter(const struct plan *plan, const char *name)
{
	for (const struct parameter *p = parameters; p->name; p++)
		if (!strcmp(name, p->name) && p->kinds & BIT(plan->kind) &&
		    (plan->attached || !p->attach_only))
			return *p;

	for (size_t i = 0; i < ARRAY_SIZE(pins) && plan->kind < KIND_RGB_PLATE; i++)
		if (!strcmp(name, pins[i].name) && pins[i].usual[plan->kind] != LACKS)
			return (struct parameter){
				.name = name,
				.type = names_lines(plan) ? TEXT : NUMBER,
				.most = names_lines(plan) ? LONGEST_PIN :
							    kinds[plan->kind].last_pin,
			};

	return (struct parameter) {};
}

/* The text that a value stands for. */
static const char *unescape(const char *value)
{
	char *text = format("%s", value), *to = text;

	for (; *value; value++) {
		if (*value != '\\' || !value[1]) {
			*to++ = *value;
		} else if (*++value == 'x' && value[1] && value[2]) {
			*to++ = strtol(strndupa(value + 1, 2), NULL, 16);
			value += 2;
		} else {
			*to++ = *value == 'n' ? '\n' : *value;
		}
	}
	*to = '\0';

	return text;
}

const char *plan_text(const struct plan *plan, const char *name)
{
	return plan_value(plan, name) ? unescape(plan_value(plan, name)) : NULL;
}

/* A comma would end the parameter. A backslash may only start what the firmware knows. */
static const char *escape(const struct parameter *p, const char *text)
{
	const char *escaped = "";

	for (; *text; text++) {
		bool hex = text[0] == '\\' && text[1] == 'x' &&
			   isxdigit(text[2]) && isxdigit(text[3]);

		if (*text == '\\' && !hex && text[1] != 'n' && text[1] != '\\')
			usage_error("%s: the firmware takes \\n, \\\\ and \\xHH, but no other \\",
				    p->name);
		if (*text == '\\')
			escaped = format("%s\\%c", escaped, *++text);
		else if (strchr(",'\"", *text) || (u8)*text <= ' ')
			escaped = format("%s\\x%02x", escaped, *text);
		else
			escaped = format("%s%c", escaped, *text);
	}

	if ((long)strlen(unescape(escaped)) > p->most)
		usage_error("%s can have at most %ld bytes", p->name, p->most);

	return escaped;
}

/* Returns the parameter as it is to be written, or NULL for a flag that is off. */
static const char *check(const struct parameter *p, const char *value)
{
	if (p->type == FLAG && (!value || !strcmp(value, "on") || !strcmp(value, "1")))
		return p->name;
	if (p->type == FLAG && (!strcmp(value, "off") || !strcmp(value, "0")))
		return NULL;
	if (p->type == FLAG || !value)
		usage_error("%s needs %s", p->name,
			    p->type == FLAG ? "on, off or nothing" : "a value");

	switch (p->type) {
	case CHOICE:
		if (strchr(value, ' ') ||
		    !strstr(format(" %s ", p->choices), format(" %s ", value)))
			usage_error("%s is one of: %s", p->name, p->choices);
		return format("%s=%s", p->name, value);
	case TEXT:
		return format("%s=%s", p->name, escape(p, value));
	case ADDRESS:
		if (strncasecmp(value, "0x", 2))
			usage_error("addr needs 0x, as in addr=0x27; without it, it is decimal");
		return format("addr=0x%02lx", require_number(value, p->name, p->least, p->most));
	default:
		if (p->type == NUMBER_OR_0 && !strcmp(value, "0"))
			return format("%s=0", p->name);
		return format("%s=%ld", p->name, require_number(value, p->name, p->least, p->most));
	}
}

/* A later value replaces an earlier one, and NULL takes that away. */
static void store(struct plan *plan, const char *name, const char *written)
{
	unsigned int i = find_given(plan, name);

	if (written) {
		plan->parameters[i] = format("%s", written);
		plan->count += i == plan->count;
	} else if (i < plan->count) {
		plan->parameters[i] = plan->parameters[--plan->count];
	}
	plan->sized |= starts_with(name, "display_");
}

void plan_add(struct plan *plan, const char *parameter)
{
	const char *equals = strchrnul(parameter, '=');
	const char *name = strndupa(parameter, equals - parameter);
	struct parameter p = find_parameter(plan, name);

	if (!p.name)
		usage_error("%s has no parameter \"%s\"", plan_kind_name(plan), name);
	if (plan->attached && p.needs_tree & BIT(plan->kind))
		usage_error("%s needs a device tree, so it takes an overlay%s", name,
			    p.type == TEXT && *name == 'i' ? "; here, give bus=" : "");
	store(plan, name, check(&p, *equals ? equals + 1 : NULL));
	plan->named = format("%s%s ", plan->named ?: " ", name);
}

/* Even if only to switch it off. */
bool plan_is_named(const struct plan *plan, const char *name)
{
	return strstr(plan->named ?: "", format(" %s ", name));
}

static const char *name_of(const char *parameter)
{
	return format("%.*s", (int)strcspn(parameter, "="), parameter);
}

/* Whether the plan names this parameter, or one from which it follows or which excludes it. */
static bool supersedes(const struct plan *plan, const char *parameter, const struct plan *old)
{
	static const char *const pairs[][2] = {
		{ "bl_pwm_func", "bl_pwm_pin" }, { "bl_pwm_channel", "bl_pwm_pin" },
		{ "pca9633", "sgm31323" }, { "sgm31323", "pca9633" },
		{ "pca9633", "sn3193" }, { "sn3193", "pca9633" },
	};
	const char *name = name_of(parameter);
	bool found = plan_is_named(plan, name);

	for (size_t i = 0; i < ARRAY_SIZE(pairs); i++)
		found |= !strcmp(name, pairs[i][0]) && plan_value(plan, pairs[i][1]);

	return found || (plan_value(plan, "number") &&
			 !strcmp(parameter, format("bl_trigger=lcd%ld-backlight",
						   plan_number(old, "number", 0))));
}

/* Add the parameters of @old that were not given anew. A fault in one is put down to @origin. */
void plan_inherit(struct plan *plan, const struct plan *old, const char *origin)
{
	char *program = program_invocation_short_name;
	struct plan given = *plan;

	program_invocation_short_name = format("%s: %s", program, origin);
	for (unsigned int i = 0; i < old->count; i++) {
		const char *parameter = old->parameters[i];

		if (starts_with(parameter, "addr="))
			parameter = format("addr=0x%02lx", plan_address(old));
		if (!supersedes(&given, parameter, old))
			plan_add(plan, parameter);
	}
	program_invocation_short_name = program;
}

void plan_mention_dropped(const struct plan *plan, const struct plan *old)
{
	const char *dropped = "";

	for (unsigned int i = 0; i < old->count; i++)
		if (plan->kind != old->kind || !plan_value(plan, name_of(old->parameters[i])))
			dropped = format("%s %s", dropped, old->parameters[i]);
	if (*dropped)
		warning("dropping what was saved for %s:%s", kinds[old->kind].name, dropped);
}

/* Take a parameter as the firmware would, unchecked. Returns false if the overlay lacks it. */
bool plan_note(struct plan *plan, const char *parameter)
{
	const char *equals = strchrnul(parameter, '=');
	const char *name = strndupa(parameter, equals - parameter);
	struct parameter p = find_parameter(plan, name);

	if (p.name && p.type == FLAG)
		store(plan, name, *equals && says_off(equals + 1) ? NULL : name);
	else if (p.name)
		store(plan, name, parameter);

	return p.name;
}

/* Returns false if it is none of ours. */
bool plan_set_overlay(struct plan *plan, const char *overlay)
{
	for (enum kind kind = 0; kind < KINDS; kind++) {
		if (strcmp(overlay, kinds[kind].overlay))
			continue;
		plan->kind = kind;
		plan->overlay = kinds[kind].overlay;
		plan->on_i2c = kinds[kind].address;
		plan->own_port = kind >= KIND_GROVE;
		return true;
	}

	return false;
}

void plan_set_size(struct plan *plan, const char *size)
{
	const char *x = strpbrk(size, "xX");

	if (!x)
		usage_error("the size is columns and rows, such as 20x4, not \"%s\"", size);
	plan_add(plan, format("display_width=%.*s", (int)(x - size), size));
	plan_add(plan, format("display_height=%s", x + 1));
}

/* Returns what follows the kind's name in @word, or NULL if that is no kind. */
static const char *take_kind(struct plan *plan, const char *word)
{
	for (enum kind kind = 0; kind < KINDS; kind++) {
		const char *rest = word + strlen(kinds[kind].name);

		if (starts_with(word, kinds[kind].name) && strchr("-,", *rest)) {
			plan_set_overlay(plan, kinds[kind].overlay);
			return rest;
		}
	}

	return NULL;
}

/* Such as "i2c", "i2c-20x4" or "i2c-20x4,addr=0x3f". */
void plan_set_kind(struct plan *plan, const char *word)
{
	char *rest = strdupa(word), *first = strsep(&rest, ",");
	const char *size = take_kind(plan, first);

	if (!size)
		usage_error("\"%s\" is not i2c, gpio, 3wire, mcp23008, mcp23017, rgb-plate, %s",
			    first, "grove, waveshare, st7032 or virtual, as in i2c-20x4");
	if (plan->attached && !plan_compatible(plan) && plan->kind != KIND_VIRTUAL)
		usage_error("%s needs a device tree, so it takes an overlay", plan_kind_name(plan));

	if (*size)
		plan_set_size(plan, size + 1);
	while (rest)
		plan_add(plan, strsep(&rest, ","));
}

/* The same, unchecked. Returns false if it is no kind. */
bool plan_note_kind(struct plan *plan, const char *word)
{
	char *rest = strdupa(word);
	const char *size = take_kind(plan, strsep(&rest, ","));
	unsigned int cols, rows;

	if (size && sscanf(size, "-%u%*[xX]%u", &cols, &rows) == 2) {
		plan_note(plan, format("display_width=%u", cols));
		plan_note(plan, format("display_height=%u", rows));
	}
	while (size && rest)
		plan_note(plan, strsep(&rest, ","));

	return size;
}

/* In the order of the table. Where it names lines, their numbers mean nothing. */
unsigned int plan_wired_pins(const struct plan *plan, struct pin used[MOST_PINS])
{
	unsigned int count = 0;
	bool wide = false;

	for (size_t i = 0; i < ARRAY_SIZE(pins) && plan->kind < KIND_RGB_PLATE; i++)
		wide |= pins[i].usual[plan->kind] > EIGHT_BITS && plan_value(plan, pins[i].name);

	for (size_t i = 0; i < ARRAY_SIZE(pins) && plan->kind < KIND_RGB_PLATE; i++) {
		int usual = pins[i].usual[plan->kind];

		if (usual > EIGHT_BITS)
			usual = wide ? usual - EIGHT_BITS : UNWIRED;
		/* A backpack's second E takes the place of RW. */
		if (plan->on_i2c && plan->kind != KIND_MCP23017 &&
		    !strcmp(pins[i].name, "pin_rw") && plan_value(plan, "pin_en2"))
			continue;
		used[count] = (struct pin) { pins[i].name, plan_number(plan, pins[i].name, usual) };
		count += usual >= 0 || plan_value(plan, pins[i].name);
	}

	return count;
}

/* The board's own GPIOs that it takes. Returns their number. */
unsigned int plan_pins(const struct plan *plan, struct pin used[MOST_PINS])
{
	unsigned int count = plan->on_i2c ? 0 : plan_wired_pins(plan, used);

	if (plan_value(plan, "bl_pwm"))
		used[count++] = (struct pin) {
			"bl_pwm_pin", plan_number(plan, "bl_pwm_pin", PWM_PIN)
		};

	return count;
}

static void check_given(const struct plan *plan, const struct pin *used, unsigned int count)
{
	const char *missing = "";

	for (unsigned int i = 0; i < count; i++)
		if (!plan_value(plan, used[i].parameter))
			missing = format("%s %s=", missing, used[i].parameter);
	if (*missing)
		usage_error("no pin has a default here; give%s", missing);
}

static void check_distinct(const struct pin *used, unsigned int count)
{
	for (unsigned int i = 0; i < count; i++)
		for (unsigned int other = 0; other < i; other++)
			if (used[i].number == used[other].number)
				usage_error("%s and %s are both %ld", used[other].parameter,
					    used[i].parameter, used[i].number);
}

/* With the driver's own rules for a shape. */
void plan_check(const struct plan *plan)
{
	const char *controller = plan_value(plan, "controller") ?: "", *problem;
	const char *layout = plan_value(plan, "layout") ?: "", *rom = plan_value(plan, "rom");
	bool oled = !strcmp(controller, "ws0010");
	struct gpiolcd_geometry geo = {
		.cols = plan_number(plan, "display_width", 16),
		.rows = plan_number(plan, "display_height", 2),
		.chips = plan_value(plan, "pin_en2") ? 2 : 1,
		.ddram_size = oled ? 128 : 80,
		.buffer_width = plan_number(plan, "buffer_width", 0),
		.split = !strcmp(layout, "split"),
		.four_lines = !strcmp(controller, "ks0073"),
	};
	struct pin used[MOST_PINS];

	if (plan->kind == KIND_VIRTUAL && geo.rows == GPIOLCD_MAX_ROWS && geo.cols > 20)
		geo.chips = 2;
	problem = gpiolcd_geometry_init(&geo);
	if (problem)
		usage_error("%ux%u: %s%s", geo.cols, geo.rows, problem,
			    geo.rows == 4 && geo.cols == 40 ? "; a 40x4 needs pin_en2" : "");
	if (plan->own_port && *controller)
		usage_error("%s is for one controller only", plan_kind_name(plan));
	if (plan->kind == KIND_ST7032 && geo.rows > 2)
		usage_error("an st7032 has one row or two");
	if (oled && rom && strcmp(rom, "a00") && strcmp(rom, "cyrillic"))
		usage_error("a ws0010 has only rom=a00 and rom=cyrillic");
	if (names_lines(plan))
		return check_given(plan, used, plan_pins(plan, used));
	check_distinct(used, plan_wired_pins(plan, used));
	check_distinct(used, plan_pins(plan, used));
}
