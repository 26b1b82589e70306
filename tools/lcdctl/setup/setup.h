/* SPDX-License-Identifier: GPL-2.0-only */
/* lcdctl setup: from a wired panel to a line in the boot configuration. */
#ifndef LCDCTL_SETUP_H
#define LCDCTL_SETUP_H

#include "lcdctl.h"

#define MOST_PARAMETERS	48
#define MOST_PINS	16

enum kind { KIND_I2C, KIND_GPIO, KIND_3WIRE, KIND_MCP23008, KIND_RGB_PLATE, KINDS };

/* An overlay, and its parameters as "name=value" in the form that the firmware takes. */
struct plan {
	enum kind kind;
	const char *overlay;
	bool on_i2c;
	bool sized;
	const char *parameters[MOST_PARAMETERS];
	unsigned int count;
};

struct pin {
	const char *parameter;
	long number;
};

/* plan.c; these exit on what is wrong */
void plan_set_kind(struct plan *plan, const char *word);
void plan_set_size(struct plan *plan, const char *size);
void plan_add(struct plan *plan, const char *parameter);
const char *plan_value(const struct plan *plan, const char *name);
long plan_number(const struct plan *plan, const char *name, long usual);
unsigned int plan_pins(const struct plan *plan, struct pin pins[MOST_PINS]);
void plan_check(const struct plan *plan);

/* board.c: the running system */
void board_require_pi(void);
const char *board_label_path(const char *label);
const char *board_pin_user(long gpio);
int board_run(const char *const *words);
bool board_has_program(const char *name);
bool board_load_module(const char *name, const char *evidence);

/* scan.c */
unsigned int scan_bus(const struct plan *plan, bool may_change, bool busy_too, u8 found[16]);
bool scan_is_usual(const struct plan *plan, u8 address);

/* boot-config.c */
const char *boot_config_path(void);
char *boot_config_block(const struct plan *plan);
bool boot_config_has_block(const char *path);
void boot_config_store(const char *path, const char *block);

/* trial.c: the overlay, loaded now */
bool trial_is_loaded(void);
void trial_unload(void);
const char *trial_show(const struct plan *plan);

#endif
