// SPDX-License-Identifier: GPL-2.0-only
/* The kinds of display and their parameters, for the overlays and for attach alike. */
#include <linux/bits.h>
#include <linux/kernel.h>

#include "description/description.h"

#define MAX_NAME	255
#define DAY_MS		86400000

static const struct pin pcf8574_pins[] = {
	{ PARAM_RS, 0 }, { PARAM_RW, 1 }, { PARAM_EN, 2 }, { PARAM_BL, 3 },
	{ PARAM_D4, 4 }, { PARAM_D5, 5 }, { PARAM_D6, 6 }, { PARAM_D7, 7 }, {}
};

/* D0 to D3 are wired only if one of them is given. */
static const struct pin gpio_pins[] = {
	{ PARAM_D0, 22 }, { PARAM_D1, 23 }, { PARAM_D2, 24 }, { PARAM_D3, 25 },
	{ PARAM_D4, 6 }, { PARAM_D5, 13 }, { PARAM_D6, 19 }, { PARAM_D7, 26 },
	{ PARAM_RS, 20 }, { PARAM_EN, 21 }, {}
};

static const struct pin three_wire_pins[] = {
	{ PARAM_EN, 21 }, { PARAM_CLOCK, 19 }, { PARAM_DATA, 26 }, {}
};

static const struct pin hc595_pins[] = {
	{ PARAM_RS, 1 }, { PARAM_EN, 2 }, { PARAM_BL, 7 },
	{ PARAM_D4, 6 }, { PARAM_D5, 5 }, { PARAM_D6, 4 }, { PARAM_D7, 3 },
	{ PARAM_CLOCK, 19 }, { PARAM_LATCH, 21 }, { PARAM_DATA, 26 }, {}
};

static const struct pin mcp23008_pins[] = {
	{ PARAM_RS, 1 }, { PARAM_EN, 2 }, { PARAM_BL, 7 },
	{ PARAM_D4, 3 }, { PARAM_D5, 4 }, { PARAM_D6, 5 }, { PARAM_D7, 6 }, {}
};

static const struct pin mcp23017_pins[] = {
	{ PARAM_RS, 1 }, { PARAM_EN, 2 },
	{ PARAM_D4, 3 }, { PARAM_D5, 4 }, { PARAM_D6, 5 }, { PARAM_D7, 6 }, {}
};

const struct kind_spec kind_specs[KINDS] = {
	[KIND_I2C] = { "i2c", "gpiolcd-i2c", "gpiolcd,pcf8574", .address = 0x27,
		       .max_pin = 7, .default_pins = pcf8574_pins },
	[KIND_GPIO] = { "gpio", "gpiolcd", "gpiolcd,hd44780",
			.default_pins = gpio_pins },
	[KIND_3WIRE] = { "3wire", "gpiolcd-3wire", "gpiolcd,74hc164",
			 .default_pins = three_wire_pins },
	[KIND_MCP23008] = { "mcp23008", "gpiolcd-mcp23008", "gpiolcd,mcp23008-backpack",
			    .address = 0x20, .max_pin = 7, .default_pins = mcp23008_pins },
	[KIND_MCP23017] = { "mcp23017", "gpiolcd-mcp23017", "gpiolcd,mcp23017-backpack",
			    .address = 0x20, .max_pin = 15, .default_pins = mcp23017_pins },
	[KIND_RGB_PLATE] = { "rgb-plate", "gpiolcd-rgb-plate", "gpiolcd,rgb-plate",
			     .address = 0x20 },
	[KIND_VIRTUAL] = { .name = "virtual" },
	[KIND_GROVE] = { "grove", "gpiolcd-grove", "gpiolcd,aip31068",
			 .address = OWN_PORT_ADDRESS, .own_port = true },
	[KIND_WAVESHARE] = { "waveshare", "gpiolcd-waveshare", "gpiolcd,aip31068",
			     .address = OWN_PORT_ADDRESS, .own_port = true },
	[KIND_ST7032] = { "st7032", "gpiolcd-st7032", "gpiolcd,st7032",
			  .address = OWN_PORT_ADDRESS, .own_port = true },
	[KIND_74HC595] = { "74hc595", "gpiolcd-74hc595", "gpiolcd,74hc595-backpack",
			   .max_pin = 7, .default_pins = hc595_pins },
};

#define I2C		BIT(KIND_I2C)
#define GPIO		BIT(KIND_GPIO)
#define WIRE3		BIT(KIND_3WIRE)
#define HC595		BIT(KIND_74HC595)
#define MCP23008	BIT(KIND_MCP23008)
#define MCP23017	BIT(KIND_MCP23017)
#define PLATE		BIT(KIND_RGB_PLATE)
#define GROVE		BIT(KIND_GROVE)
#define WAVESHARE	BIT(KIND_WAVESHARE)
#define ST7032		BIT(KIND_ST7032)
#define ON_I2C		(I2C | MCP23008 | MCP23017 | PLATE | GROVE | WAVESHARE | ST7032)
#define PARALLEL	(I2C | GPIO | MCP23008 | MCP23017 | HC595)
#define DIMS_BY_PWM	(I2C | GPIO | WIRE3 | ST7032)
#define ALL		ALL_KINDS

#define RANGE(low, high)	.min = (low), .max = (high)

const struct parameter_spec parameter_specs[PARAMETERS] = {
	[PARAM_WIDTH] = { "display_width", TYPE_NUMBER, ALL, "display-width-chars",
			  RANGE(1, GPIOLCD_MAX_LINE) },
	[PARAM_HEIGHT] = { "display_height", TYPE_NUMBER, ALL, "display-height-chars",
			   RANGE(1, GPIOLCD_MAX_ROWS) },
	[PARAM_BUFFER_WIDTH] = { "buffer_width", TYPE_NUMBER, ALL, "internal-buffer-width",
				 RANGE(1, 64) },
	[PARAM_NUMBER] = { "number", TYPE_NUMBER, ALL, "gpiolcd,number", RANGE(0, 255) },
	[PARAM_PULSE] = { "pulse_ns", TYPE_NUMBER, ALL, "gpiolcd,pulse-ns", RANGE(800, 100000) },
	[PARAM_SHORT_WAIT] = { "short_wait_us", TYPE_NUMBER, ALL, "gpiolcd,short-wait-us",
			       RANGE(1, 5000) },
	[PARAM_LONG_WAIT] = { "long_wait_us", TYPE_NUMBER, ALL, "gpiolcd,long-wait-us",
			      RANGE(1, 2000000) },
	[PARAM_BUSY_TIMEOUT] = { "busy_timeout_ms", TYPE_NUMBER, ALL, "gpiolcd,busy-timeout-ms",
				 RANGE(1, 2000) },
	[PARAM_BACKLIGHT_TIMEOUT] = { "backlight_timeout_ms", TYPE_NUMBER, ALL,
				      "gpiolcd,backlight-timeout-ms", RANGE(0, DAY_MS) },
	[PARAM_REPAIR_INTERVAL] = { "repair_interval_ms", TYPE_NUMBER_OR_0, ALL,
				    "gpiolcd,repair-interval-ms", RANGE(100, DAY_MS) },
	[PARAM_SCROLL_STEP] = { "scroll_step_ms", TYPE_NUMBER_OR_0, ALL, "gpiolcd,scroll-step-ms",
				RANGE(20, 60000) },
	[PARAM_LAYOUT] = { "layout", TYPE_CHOICE, ALL, "gpiolcd,layout",
			   .choices = "linear split" },
	[PARAM_ROM] = { "rom", TYPE_CHOICE, ALL, "gpiolcd,rom",
			.choices = "a00 a02 cyrillic ks0073 0b st7032" },
	[PARAM_CONTROLLER] = { "controller", TYPE_CHOICE, ALL, "gpiolcd,controller",
			       .choices = "hd44780 st7066u ks0073 ws0010" },
	[PARAM_SHUTDOWN] = { "shutdown", TYPE_CHOICE, ALL, "gpiolcd,shutdown",
			     .choices = "keep blank message" },
	[PARAM_LABEL] = { "label", TYPE_TEXT, ALL, "label", .max = 63 },
	[PARAM_BOOT_TEXT] = { "boot_text", TYPE_TEXT, ALL, "gpiolcd,boot-text", .max = 511 },
	[PARAM_SHUTDOWN_TEXT] = { "shutdown_text", TYPE_TEXT, ALL, "gpiolcd,shutdown-text",
				  .max = 511 },
	[PARAM_WRITE_ONLY] = { "write_only", TYPE_FLAG, I2C | GPIO | PLATE | MCP23017,
			       .property = "gpiolcd,write-only" },

	[PARAM_SUPPLY_5V] = { "supply_5v", TYPE_FLAG, ST7032, .property = "gpiolcd,supply-5v" },
	[PARAM_BIAS] = { "bias", TYPE_NUMBER, ST7032, "gpiolcd,bias", RANGE(4, 5) },
	[PARAM_BOOSTER] = { "booster", TYPE_NUMBER, ST7032, "gpiolcd,booster", RANGE(0, 1) },
	[PARAM_FOLLOWER] = { "follower", TYPE_NUMBER, ST7032, "gpiolcd,follower", RANGE(0, 7) },
	[PARAM_CONTRAST] = { "contrast", TYPE_NUMBER, ST7032, "gpiolcd,contrast", RANGE(0, 63) },

	[PARAM_ADDR] = { "addr", TYPE_ADDRESS, ON_I2C, RANGE(0x08, 0x77) },
	[PARAM_BUS] = { "bus", TYPE_NAME, ON_I2C, .max = MAX_NAME, .attach_only = true },
	[PARAM_CHIP] = { "chip", TYPE_NAME, GPIO | WIRE3 | HC595, .max = MAX_NAME,
			 .attach_only = true },
	[PARAM_I2C_PATH] = { "i2c-path", TYPE_TEXT, ON_I2C, .max = MAX_NAME, .needs_tree = ALL },
	[PARAM_I2C_HZ] = { "i2c_hz", TYPE_NUMBER, ON_I2C, "gpiolcd,i2c-hz", RANGE(100000, 3400000) },
	[PARAM_SHARE] = { "share", TYPE_NUMBER, 0, "gpiolcd,share-lines-with", RANGE(0, 255) },
	[PARAM_HEF4094] = { "hef4094", TYPE_FLAG, .kinds = WIRE3 },

	[PARAM_BL_ACTIVE_LOW] = { "bl_active_low", TYPE_FLAG, DIMS_BY_PWM | PARALLEL,
				  .needs_tree = ST7032 },
	[PARAM_BL_TRIGGER] = { "bl_trigger", TYPE_TEXT, DIMS_BY_PWM | PLATE | GROVE | WAVESHARE,
			       .max = 63, .needs_tree = DIMS_BY_PWM },
	[PARAM_BL_PWM] = { "bl_pwm", TYPE_FLAG, DIMS_BY_PWM, .needs_tree = ALL },
	[PARAM_BL_PWM_PIN] = { "bl_pwm_pin", TYPE_NUMBER, DIMS_BY_PWM, RANGE(0, MAX_GPIO),
			       .needs_tree = ALL },
	[PARAM_BL_PWM_FUNC] = { "bl_pwm_func", TYPE_NUMBER, DIMS_BY_PWM, RANGE(0, 7),
				.needs_tree = ALL },
	[PARAM_BL_PWM_CHANNEL] = { "bl_pwm_channel", TYPE_NUMBER, DIMS_BY_PWM, RANGE(0, 3),
				   .needs_tree = ALL },
	[PARAM_PCA9633] = { "pca9633", TYPE_FLAG, .kinds = GROVE | WAVESHARE },
	[PARAM_SGM31323] = { "sgm31323", TYPE_FLAG, .kinds = GROVE },
	[PARAM_SN3193] = { "sn3193", TYPE_FLAG, .kinds = WAVESHARE },
	[PARAM_BOARD] = { "board", TYPE_CHOICE, WAVESHARE, .choices = "waveshare dfrobot" },
	[PARAM_MONO] = { "mono", TYPE_FLAG, PLATE, .property = "gpiolcd,mono" },

	[PARAM_D0] = { "pin_d0", TYPE_PIN, GPIO, .max = MAX_NAME, .signal = "data" },
	[PARAM_D1] = { "pin_d1", TYPE_PIN, GPIO, .max = MAX_NAME, .signal = "data" },
	[PARAM_D2] = { "pin_d2", TYPE_PIN, GPIO, .max = MAX_NAME, .signal = "data" },
	[PARAM_D3] = { "pin_d3", TYPE_PIN, GPIO, .max = MAX_NAME, .signal = "data" },
	[PARAM_D4] = { "pin_d4", TYPE_PIN, PARALLEL, .max = MAX_NAME, .signal = "data" },
	[PARAM_D5] = { "pin_d5", TYPE_PIN, PARALLEL, .max = MAX_NAME, .signal = "data" },
	[PARAM_D6] = { "pin_d6", TYPE_PIN, PARALLEL, .max = MAX_NAME, .signal = "data" },
	[PARAM_D7] = { "pin_d7", TYPE_PIN, PARALLEL, .max = MAX_NAME, .signal = "data" },
	[PARAM_RS] = { "pin_rs", TYPE_PIN, PARALLEL, .max = MAX_NAME, .signal = "rs" },
	[PARAM_RW] = { "pin_rw", TYPE_PIN, PARALLEL, .max = MAX_NAME, .signal = "rw" },
	[PARAM_EN] = { "pin_en", TYPE_PIN, PARALLEL | WIRE3, .max = MAX_NAME, .signal = "enable" },
	[PARAM_EN2] = { "pin_en2", TYPE_PIN, PARALLEL, .max = MAX_NAME, .signal = "enable" },
	[PARAM_BL] = { "pin_bl", TYPE_PIN, PARALLEL | WIRE3, .max = MAX_NAME,
		       .signal = "backlight" },
	[PARAM_CLOCK] = { "pin_clock", TYPE_PIN, WIRE3 | HC595, .max = MAX_NAME, .signal = "clock" },
	[PARAM_LATCH] = { "pin_latch", TYPE_PIN, HC595, .max = MAX_NAME, .signal = "latch" },
	[PARAM_DATA] = { "pin_data", TYPE_PIN, WIRE3 | HC595, .max = MAX_NAME, .signal = "data" },

	[PARAM_KEY_UP] = { "key_up", TYPE_NUMBER, ALL, RANGE(0, MAX_GPIO), .needs_tree = ALL },
	[PARAM_KEY_DOWN] = { "key_down", TYPE_NUMBER, ALL, RANGE(0, MAX_GPIO),
			     .needs_tree = ALL },
	[PARAM_KEY_LEFT] = { "key_left", TYPE_NUMBER, ALL, RANGE(0, MAX_GPIO),
			     .needs_tree = ALL },
	[PARAM_KEY_RIGHT] = { "key_right", TYPE_NUMBER, ALL, RANGE(0, MAX_GPIO),
			      .needs_tree = ALL },
	[PARAM_KEY_SELECT] = { "key_select", TYPE_NUMBER, ALL, RANGE(0, MAX_GPIO),
			       .needs_tree = ALL },
	[PARAM_KEY_BACK] = { "key_back", TYPE_NUMBER, ALL, RANGE(0, MAX_GPIO),
			     .needs_tree = ALL },
	[PARAM_KNOB_A] = { "knob_a", TYPE_NUMBER, ALL, RANGE(0, MAX_GPIO), .needs_tree = ALL },
	[PARAM_KNOB_B] = { "knob_b", TYPE_NUMBER, ALL, RANGE(0, MAX_GPIO), .needs_tree = ALL },
	[PARAM_KNOB_STEPS] = { "knob_steps", TYPE_CHOICE, ALL, .choices = "1 2 4",
			       .needs_tree = ALL },
	[PARAM_KNOB_REVERSE] = { "knob_reverse", TYPE_FLAG, ALL, .needs_tree = ALL },
};

/* Modules of one name have had different chips for their backlight, or none. */
const struct backlight_chip backlight_chips[] = {
	{ KIND_GROVE, 0x62, PARAM_PCA9633 },
	{ KIND_GROVE, 0x30, PARAM_SGM31323 },
	{ KIND_WAVESHARE, 0x60, PARAM_PCA9633 },
	{ KIND_WAVESHARE, 0x6b, PARAM_SN3193 },
	{}
};

#define DATA_ON_0_TO_3	"pin_d4=0,pin_d5=1,pin_d6=2,pin_d7=3,"

/* The ways in which PCF8574 backpacks are wired. The first is the default. */
const char *const backpack_pin_maps[] = {
	"pin_rs=0,pin_rw=1,pin_en=2,pin_bl=3",
	DATA_ON_0_TO_3 "pin_en=4,pin_rw=5,pin_rs=6,pin_bl=7,bl_active_low",
	DATA_ON_0_TO_3 "pin_rs=4,pin_rw=5,pin_en=6,pin_bl=7,bl_active_low",
	DATA_ON_0_TO_3 "pin_rs=4,pin_rw=5,pin_en=7,pin_bl=6",
};

const unsigned int backpack_pin_map_count = ARRAY_SIZE(backpack_pin_maps);
