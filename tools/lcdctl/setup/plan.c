// SPDX-License-Identifier: GPL-2.0-only
/* The overlays and their parameters. The firmware would pass over a wrong one in silence. */
#include <ctype.h>
#include <err.h>
#include <errno.h>
#include <linux/bits.h>
#include <stdlib.h>
#include <string.h>

#include "screen/geometry.h"
#include "setup.h"

#define I2C		BIT(KIND_I2C)
#define GPIO		BIT(KIND_GPIO)
#define WIRE3		BIT(KIND_3WIRE)
#define PLATE		BIT(KIND_RGB_PLATE)
#define MCP23008	BIT(KIND_MCP23008)
#define MCP23017	BIT(KIND_MCP23017)
#define MCP		(MCP23008 | MCP23017 | PLATE)
#define GROVE		BIT(KIND_GROVE)
#define WAVESHARE	BIT(KIND_WAVESHARE)
#define ST7032		BIT(KIND_ST7032)
#define ON_I2C		(I2C | MCP | GROVE | WAVESHARE | ST7032)
#define DIMS_BY_PWM	(I2C | GPIO | WIRE3 | ST7032)
#define ALL		(BIT(KINDS) - 1)
#define LAST_GPIO	57
#define DAY_MS		86400000
#define PWM_PIN		12

static const struct {
	const char *name;
	const char *overlay;
	long address;	/* unless addr= gives another */
	long last_pin;
} kinds[KINDS] = {
	[KIND_I2C] = { "i2c", "gpiolcd-i2c", 0x27, 7 },
	[KIND_GPIO] = { "gpio", "gpiolcd", 0, LAST_GPIO },
	[KIND_3WIRE] = { "3wire", "gpiolcd-3wire", 0, LAST_GPIO },
	[KIND_MCP23008] = { "mcp23008", "gpiolcd-mcp23008", 0x20, 7 },
	[KIND_MCP23017] = { "mcp23017", "gpiolcd-mcp23017", 0x20, 15 },
	[KIND_RGB_PLATE] = { "rgb-plate", "gpiolcd-rgb-plate", 0x20, 0 },
	[KIND_GROVE] = { "grove", "gpiolcd-grove", OWN_PORT_ADDRESS, 0 },
	[KIND_WAVESHARE] = { "waveshare", "gpiolcd-waveshare", OWN_PORT_ADDRESS, 0 },
	[KIND_ST7032] = { "st7032", "gpiolcd-st7032", OWN_PORT_ADDRESS, 0 },
};

enum type { FLAG, NUMBER, NUMBER_OR_0, CHOICE, TEXT, ADDRESS };

#define NUMERIC(name, kinds, least, most)	{ name, kinds, NUMBER, least, most, NULL }
#define OPTIONAL(name, least, most)		{ name, ALL, NUMBER_OR_0, least, most, NULL }
#define SWITCH(name, kinds)			{ name, kinds, FLAG, 0, 0, NULL }
#define ONE_OF(name, choices)			{ name, ALL, CHOICE, 0, 0, choices }
#define STRING(name, kinds, longest)		{ name, kinds, TEXT, 0, longest, NULL }

static const struct parameter {
	const char *name;
	unsigned int kinds;
	enum type type;
	long least;
	long most;
	const char *choices;
} parameters[] = {
	NUMERIC("display_width", ALL, 1, GPIOLCD_MAX_LINE),
	NUMERIC("display_height", ALL, 1, GPIOLCD_MAX_ROWS),
	NUMERIC("buffer_width", ALL, 1, 64),
	NUMERIC("number", ALL, 0, 255),
	NUMERIC("pulse_ns", ALL, 800, 100000),
	NUMERIC("short_wait_us", ALL, 1, 5000),
	NUMERIC("long_wait_us", ALL, 1, 2000000),
	NUMERIC("busy_timeout_ms", ALL, 1, 2000),
	NUMERIC("backlight_timeout_ms", ALL, 0, DAY_MS),
	OPTIONAL("repair_interval_ms", 100, DAY_MS),
	OPTIONAL("scroll_step_ms", 20, 60000),
	ONE_OF("layout", "linear split"),
	ONE_OF("rom", "a00 a02 cyrillic ks0073 0b st7032"),
	ONE_OF("controller", "hd44780 st7066u ks0073 ws0010"),
	ONE_OF("shutdown", "keep blank message"),
	STRING("label", ALL, 63),
	STRING("boot_text", ALL, 511),
	STRING("shutdown_text", ALL, 511),
	STRING("i2c-path", ON_I2C, 255),
	STRING("bl_trigger", ALL & ~(MCP23008 | MCP23017), 63),
	{ "addr", ON_I2C, ADDRESS, 0x08, 0x77, NULL },
	SWITCH("bl_active_low", DIMS_BY_PWM | MCP23008 | MCP23017),
	SWITCH("write_only", I2C | GPIO | PLATE | MCP23017),
	SWITCH("hef4094", WIRE3),
	SWITCH("bl_pwm", DIMS_BY_PWM),
	NUMERIC("bl_pwm_pin", DIMS_BY_PWM, 0, LAST_GPIO),
	NUMERIC("bl_pwm_func", DIMS_BY_PWM, 0, 7),
	NUMERIC("bl_pwm_channel", DIMS_BY_PWM, 0, 3),
	SWITCH("pca9633", GROVE | WAVESHARE),
	SWITCH("sgm31323", GROVE),
	SWITCH("sn3193", WAVESHARE),
	{ "board", WAVESHARE, CHOICE, 0, 0, "waveshare dfrobot" },
	SWITCH("supply_5v", ST7032),
	NUMERIC("bias", ST7032, 4, 5),
	NUMERIC("booster", ST7032, 0, 1),
	NUMERIC("follower", ST7032, 0, 7),
	NUMERIC("contrast", ST7032, 0, 63),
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

/* Its name is NULL if the overlay has no such parameter. */
static struct parameter find_parameter(const struct plan *plan, const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(parameters); i++)
		if (!strcmp(name, parameters[i].name) && parameters[i].kinds & BIT(plan->kind))
			return parameters[i];

	for (size_t i = 0; i < ARRAY_SIZE(pins) && plan->kind < KIND_RGB_PLATE; i++)
		if (!strcmp(name, pins[i].name) && pins[i].usual[plan->kind] != LACKS)
			return (struct parameter)NUMERIC(name, ALL, 0, kinds[plan->kind].last_pin);

	return (struct parameter) {};
}

/* The text that a value stands for, which has been through escape(). */
const char *plan_unescape(const char *value)
{
	char *text = format("%s", value), *to = text;

	for (; *value; value++) {
		if (*value != '\\') {
			*to++ = *value;
		} else if (*++value == 'x') {
			*to++ = strtol(strndupa(value + 1, 2), NULL, 16);
			value += 2;
		} else {
			*to++ = *value == 'n' ? '\n' : *value;
		}
	}
	*to = '\0';

	return text;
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
		else if (*text == ',' || (u8)*text <= ' ')
			escaped = format("%s\\x%02x", escaped, *text);
		else
			escaped = format("%s%c", escaped, *text);
	}

	if ((long)strlen(plan_unescape(escaped)) > p->most)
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
		return format("addr=0x%02lx", args_number(value, p->name, p->least, p->most));
	default:
		if (p->type == NUMBER_OR_0 && !strcmp(value, "0"))
			return format("%s=0", p->name);
		return format("%s=%ld", p->name, args_number(value, p->name, p->least, p->most));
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
		usage_error("the overlay %s has no parameter \"%s\"", plan->overlay, name);
	store(plan, name, check(&p, *equals ? equals + 1 : NULL));
	plan->named = format("%s%s ", plan->named ?: " ", name);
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
	bool found = strstr(plan->named ?: "", format(" %s ", name));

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
		warnx("dropping what was saved for %s:%s", kinds[old->kind].name, dropped);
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

/* Such as "i2c", "i2c-20x4" or "i2c-20x4,addr=0x3f". */
void plan_set_kind(struct plan *plan, const char *word)
{
	char *rest = strdupa(word), *first = strsep(&rest, ",");

	for (plan->kind = 0; plan->kind < KINDS; plan->kind++) {
		size_t length = strlen(kinds[plan->kind].name);

		if (strncmp(first, kinds[plan->kind].name, length) ||
		    (first[length] && first[length] != '-'))
			continue;

		plan_set_overlay(plan, kinds[plan->kind].overlay);
		if (first[length])
			plan_set_size(plan, first + length + 1);
		while (rest)
			plan_add(plan, strsep(&rest, ","));
		return;
	}

	usage_error("\"%s\" is not i2c, gpio, 3wire, mcp23008, mcp23017, rgb-plate, %s", first,
		    "grove, waveshare or st7032, as in i2c-20x4");
}

static unsigned int wired_pins(const struct plan *plan, struct pin used[MOST_PINS])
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
		count += used[count].number >= 0;
	}

	return count;
}

/* The Pi's own GPIOs that the overlay takes. Returns their number. */
unsigned int plan_pins(const struct plan *plan, struct pin used[MOST_PINS])
{
	unsigned int count = plan->on_i2c ? 0 : wired_pins(plan, used);

	if (plan_value(plan, "bl_pwm"))
		used[count++] = (struct pin) {
			"bl_pwm_pin", plan_number(plan, "bl_pwm_pin", PWM_PIN)
		};

	return count;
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

	problem = gpiolcd_geometry_init(&geo);
	if (problem)
		usage_error("%ux%u: %s%s", geo.cols, geo.rows, problem,
			    geo.rows == 4 && geo.cols == 40 ? "; a 40x4 needs pin_en2" : "");
	if (plan->own_port && *controller)
		usage_error("the overlay %s is for one controller only", plan->overlay);
	if (plan->kind == KIND_ST7032 && geo.rows > 2)
		usage_error("an st7032 has one row or two");
	if (oled && rom && strcmp(rom, "a00") && strcmp(rom, "cyrillic"))
		usage_error("a ws0010 has only rom=a00 and rom=cyrillic");
	check_distinct(used, wired_pins(plan, used));
	check_distinct(used, plan_pins(plan, used));
}
