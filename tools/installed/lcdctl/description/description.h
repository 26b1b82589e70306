/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The description of a display: its kind and its parameters. A command line, a saved line and a
 * dtoverlay line all become one. Nothing here looks at the system, prints or exits.
 */
#ifndef LCDCTL_DESCRIPTION_H
#define LCDCTL_DESCRIPTION_H

#include "base/base.h"

#define MAX_PINS		24
#define BUTTONS_OVERLAY		"gpiolcd-buttons"
#define SHARED_OVERLAY		"gpiolcd-shared"
#define MAX_GPIO		57
#define OWN_PORT_ADDRESS	0x3e
#define DEFAULT_COLS		16
#define DEFAULT_ROWS		2
#define DEFAULT_PWM_PIN		12

enum kind {
	KIND_NONE,
	KIND_I2C, KIND_GPIO, KIND_3WIRE, KIND_MCP23008, KIND_MCP23017, KIND_RGB_PLATE, KIND_VIRTUAL,
	KIND_GROVE, KIND_WAVESHARE, KIND_ST7032, KIND_74HC595,
	KINDS
};

#define ALL_KINDS	(BIT(KINDS) - 1 - BIT(KIND_NONE))

enum parameter {
	PARAM_NONE,
	PARAM_WIDTH, PARAM_HEIGHT, PARAM_BUFFER_WIDTH, PARAM_NUMBER, PARAM_PULSE, PARAM_SHORT_WAIT,
	PARAM_LONG_WAIT, PARAM_BUSY_TIMEOUT, PARAM_BACKLIGHT_TIMEOUT, PARAM_REPAIR_INTERVAL,
	PARAM_SCROLL_STEP, PARAM_LAYOUT, PARAM_ROM, PARAM_CONTROLLER, PARAM_SHUTDOWN, PARAM_LABEL,
	PARAM_BOOT_TEXT, PARAM_SHUTDOWN_TEXT, PARAM_WRITE_ONLY,
	PARAM_SUPPLY_5V, PARAM_BIAS, PARAM_BOOSTER, PARAM_FOLLOWER, PARAM_CONTRAST,
	PARAM_ADDR, PARAM_BUS, PARAM_CHIP, PARAM_I2C_PATH, PARAM_I2C_HZ, PARAM_HEF4094, PARAM_SHARE,
	PARAM_BL_ACTIVE_LOW, PARAM_BL_TRIGGER, PARAM_BL_PWM, PARAM_BL_PWM_PIN, PARAM_BL_PWM_FUNC,
	PARAM_BL_PWM_CHANNEL, PARAM_PCA9633, PARAM_SGM31323, PARAM_SN3193, PARAM_BOARD,
	PARAM_MONO,
	PARAM_D0, PARAM_D1, PARAM_D2, PARAM_D3, PARAM_D4, PARAM_D5, PARAM_D6, PARAM_D7,
	PARAM_RS, PARAM_RW, PARAM_EN, PARAM_EN2, PARAM_BL, PARAM_CLOCK, PARAM_LATCH, PARAM_DATA,
	/* The rest belongs to the overlay for buttons, and starts with its pins. */
	PARAM_KEY_UP, PARAM_KEY_DOWN, PARAM_KEY_LEFT, PARAM_KEY_RIGHT, PARAM_KEY_SELECT,
	PARAM_KEY_BACK, PARAM_KNOB_A, PARAM_KNOB_B, PARAM_KNOB_STEPS, PARAM_KNOB_REVERSE,
	PARAMETERS
};

#define for_each_parameter(parameter) \
	for (enum parameter parameter = PARAM_NONE + 1; parameter < PARAMETERS; parameter++)

static inline bool parameter_is_for_buttons(enum parameter parameter)
{
	return parameter >= PARAM_KEY_UP;
}

struct pin {
	enum parameter parameter;
	long number;
};

struct kind_spec {
	const char *name;
	const char *overlay;
	const char *compatible;		/* for attach */
	long address;			/* its default on I2C, or 0 if it is not on I2C */
	bool own_port;			/* the display's own chip speaks I2C */
	long max_pin;			/* of its expander or 74HC595, or 0 */
	const struct pin *default_pins;	/* ends with an empty entry; or NULL */
};

enum parameter_type {
	TYPE_FLAG,
	TYPE_NUMBER,
	TYPE_NUMBER_OR_0,	/* 0 is allowed beside the range */
	TYPE_ADDRESS,
	TYPE_CHOICE,
	TYPE_TEXT,
	TYPE_NAME,		/* of a bus, a GPIO chip or a line */
	TYPE_PIN,		/* a number, or when attaching to GPIO lines, a line's name */
};

struct parameter_spec {
	const char *name;
	enum parameter_type type;
	unsigned int kinds;		/* a bit for each kind that has it */
	const char *property;		/* of the binding, if it simply sets that */
	long min;
	long max;			/* of a text, its length in bytes */
	const char *choices;		/* with spaces between */
	const char *signal;		/* of a pin, as the binding names it */
	unsigned int needs_tree;	/* with these kinds, attach cannot give it */
	bool attach_only;
};

struct backlight_chip {
	enum kind kind;
	u8 address;
	enum parameter parameter;
};

/* tables.c; the backlight chips end with an empty entry */
extern const struct kind_spec kind_specs[KINDS];
extern const struct parameter_spec parameter_specs[PARAMETERS];
extern const struct backlight_chip backlight_chips[];
extern const char *const backpack_pin_maps[];
extern const unsigned int backpack_pin_map_count;

struct setting {
	bool given;
	bool named;		/* it was mentioned, if only to switch it off */
	long number;
	const char *text;	/* the value, with its escapes resolved */
	const char *word;	/* "name=value", as it is saved */
	const char *error;	/* why the value is wrong, or NULL */
};

struct description {
	enum kind kind;
	bool for_attach;	/* and not for an overlay */
	bool from_firmware;	/* read flags and addresses as the Pi's firmware does */
	bool empty_removes;	/* "name=" takes a parameter away */
	struct setting settings[PARAMETERS];
	enum parameter order[PARAMETERS];	/* of those that are given */
	unsigned int count;
};

/* description.c */
const struct kind_spec *description_kind(const struct description *display);
bool description_on_i2c(const struct description *display);
bool description_has(const struct description *display, enum parameter parameter);
bool description_has_buttons(const struct description *display);
bool description_has_size(const struct description *display);
long description_number(const struct description *display, enum parameter parameter,
			long fallback);
const char *description_text(const struct description *display, enum parameter parameter);
const char *description_size(const struct description *display);
long description_address(const struct description *display);
const struct backlight_chip *description_backlight_chip(const struct description *display);
bool description_is_output(const struct description *display, enum parameter pin);
unsigned int description_outputs(const struct description *display, struct pin pins[MAX_PINS]);
unsigned int description_board_pins(const struct description *display, struct pin pins[MAX_PINS]);
bool description_inherit(struct description *display, const struct description *old,
			 struct fault *fault);
const char *description_dropped(const struct description *display, const struct description *old);

/* sharing.c: displays on the same RS, RW and data lines */
bool parameter_is_common_line(enum parameter parameter);
bool description_shares_lines(const struct description *one, const struct description *other);
struct description description_as_sharer(const struct description *display, long number);
void description_take_lines(struct description *sharer, const struct description *owner);
const char *description_overlay(const struct description *display);

/* parse.c */
bool firmware_value_is_off(const char *value);
enum parameter description_find_parameter(const struct description *display, const char *word);
bool description_is_parameter(const char *word);
bool description_parse_kind(struct description *display, const char *word, struct fault *fault);
bool description_parse_size(struct description *display, const char *size, struct fault *fault);
bool description_parse_word(struct description *display, const char *word, struct fault *fault);
bool description_parse_list(struct description *display, const char *list, struct fault *fault);
bool description_parse_argument(struct description *display, const char *word, struct fault *fault);
bool description_parse_words(struct description *display, const char *const *words,
			     struct fault *fault);
bool description_parse_overlay(struct description *display, const char *overlay);
bool description_set_text(struct description *display, enum parameter parameter, const char *text,
			  struct fault *fault);
void description_set_number(struct description *display, enum parameter parameter, long number);
void description_unset(struct description *display, enum parameter parameter);
void description_set_flag(struct description *display, enum parameter parameter);
const char *description_words(const struct description *display);

/* check.c */
bool description_check(const struct description *display, struct fault *fault);

#endif
