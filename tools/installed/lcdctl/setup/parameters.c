// SPDX-License-Identifier: GPL-2.0-only
/* The parameters other than pins, for the overlays and for attach alike. */
#include <linux/bits.h>

#include "setup.h"

#define I2C		BIT(KIND_I2C)
#define GPIO		BIT(KIND_GPIO)
#define WIRE3		BIT(KIND_3WIRE)
#define MCP23008	BIT(KIND_MCP23008)
#define MCP23017	BIT(KIND_MCP23017)
#define PLATE		BIT(KIND_RGB_PLATE)
#define GROVE		BIT(KIND_GROVE)
#define WAVESHARE	BIT(KIND_WAVESHARE)
#define ST7032		BIT(KIND_ST7032)
#define ON_I2C		(I2C | MCP23008 | MCP23017 | PLATE | GROVE | WAVESHARE | ST7032)
#define DIMS_BY_PWM	(I2C | GPIO | WIRE3 | ST7032)
#define ALL		(BIT(KINDS) - 1)
#define DAY_MS		86400000

#define RANGE(low, high)	.least = (low), .most = (high)

const struct parameter parameters[] = {
	{ "display_width", ALL, NUMBER, "display-width-chars", RANGE(1, GPIOLCD_MAX_LINE) },
	{ "display_height", ALL, NUMBER, "display-height-chars", RANGE(1, GPIOLCD_MAX_ROWS) },
	{ "buffer_width", ALL, NUMBER, "internal-buffer-width", RANGE(1, 64) },
	{ "number", ALL, NUMBER, "gpiolcd,number", RANGE(0, 255) },
	{ "pulse_ns", ALL, NUMBER, "gpiolcd,pulse-ns", RANGE(800, 100000) },
	{ "short_wait_us", ALL, NUMBER, "gpiolcd,short-wait-us", RANGE(1, 5000) },
	{ "long_wait_us", ALL, NUMBER, "gpiolcd,long-wait-us", RANGE(1, 2000000) },
	{ "busy_timeout_ms", ALL, NUMBER, "gpiolcd,busy-timeout-ms", RANGE(1, 2000) },
	{ "backlight_timeout_ms", ALL, NUMBER, "gpiolcd,backlight-timeout-ms", RANGE(0, DAY_MS) },
	{ "repair_interval_ms", ALL, NUMBER_OR_0, "gpiolcd,repair-interval-ms", RANGE(100, DAY_MS) },
	{ "scroll_step_ms", ALL, NUMBER_OR_0, "gpiolcd,scroll-step-ms", RANGE(20, 60000) },
	{ "layout", ALL, CHOICE, "gpiolcd,layout", .choices = "linear split" },
	{ "rom", ALL, CHOICE, "gpiolcd,rom", .choices = "a00 a02 cyrillic ks0073 0b st7032" },
	{ "controller", ALL, CHOICE, "gpiolcd,controller",
	  .choices = "hd44780 st7066u ks0073 ws0010" },
	{ "shutdown", ALL, CHOICE, "gpiolcd,shutdown", .choices = "keep blank message" },
	{ "label", ALL, TEXT, "label", .most = 63 },
	{ "boot_text", ALL, TEXT, "gpiolcd,boot-text", .most = 511 },
	{ "shutdown_text", ALL, TEXT, "gpiolcd,shutdown-text", .most = 511 },
	{ "write_only", I2C | GPIO | PLATE | MCP23017, FLAG, .property = "gpiolcd,write-only" },
	{ "supply_5v", ST7032, FLAG, .property = "gpiolcd,supply-5v" },
	{ "bias", ST7032, NUMBER, "gpiolcd,bias", RANGE(4, 5) },
	{ "booster", ST7032, NUMBER, "gpiolcd,booster", RANGE(0, 1) },
	{ "follower", ST7032, NUMBER, "gpiolcd,follower", RANGE(0, 7) },
	{ "contrast", ST7032, NUMBER, "gpiolcd,contrast", RANGE(0, 63) },

	{ "addr", ON_I2C, ADDRESS, RANGE(0x08, 0x77) },
	{ "bus", ON_I2C, TEXT, .most = 255, .attach_only = true },
	{ "chip", GPIO | WIRE3, TEXT, .most = 255, .attach_only = true },
	{ "i2c-path", ON_I2C, TEXT, .most = 255, .needs_tree = ALL },
	{ "hef4094", WIRE3, .type = FLAG },

	{ "bl_active_low", DIMS_BY_PWM | MCP23008 | MCP23017, FLAG, .needs_tree = ST7032 },
	{ "bl_trigger", DIMS_BY_PWM | PLATE | GROVE | WAVESHARE, TEXT, .most = 63,
	  .needs_tree = DIMS_BY_PWM },
	{ "bl_pwm", DIMS_BY_PWM, FLAG, .needs_tree = ALL },
	{ "bl_pwm_pin", DIMS_BY_PWM, NUMBER, RANGE(0, LAST_GPIO), .needs_tree = ALL },
	{ "bl_pwm_func", DIMS_BY_PWM, NUMBER, RANGE(0, 7), .needs_tree = ALL },
	{ "bl_pwm_channel", DIMS_BY_PWM, NUMBER, RANGE(0, 3), .needs_tree = ALL },
	{ "pca9633", GROVE | WAVESHARE, .type = FLAG },
	{ "sgm31323", GROVE, .type = FLAG },
	{ "sn3193", WAVESHARE, .type = FLAG },
	{ "board", WAVESHARE, CHOICE, .choices = "waveshare dfrobot" },
	{}
};

/* Modules of one name have had different chips for their backlight, or none. */
const struct light lights[] = {
	{ KIND_GROVE, 0x62, "pca9633" }, { KIND_GROVE, 0x30, "sgm31323" },
	{ KIND_WAVESHARE, 0x60, "pca9633" }, { KIND_WAVESHARE, 0x6b, "sn3193" },
	{}
};
