/* SPDX-License-Identifier: GPL-2.0-only */
/* The running system: its board, buses and GPIO chips, its programs and modules, and its files. */
#ifndef LCDCTL_SYSTEM_H
#define LCDCTL_SYSTEM_H

#include <linux/gpio.h>

#include "base/base.h"

#define DEVICE_TREE	"/sys/firmware/devicetree/base"
#define I2C_DEVICES	"/sys/bus/i2c/devices"

/* board.c */
bool board_is(const char *part);
bool board_is_pi_5(void);
bool board_takes_overlays(void);
const char *board_pi_model(void);
const char *board_bus_advice(void);
const char *board_label_path(const char *label);
const char *board_find_device(const char *pattern, const char *node_path);

/* buses.c: an adapter is named as the kernel does at the moment, such as "i2c-1" */
const char *bus_find(const char *name, struct fault *fault);
const char *bus_lasting_name(const char *adapter);
const char *bus_client(const char *adapter, long address);
bool bus_sends_empty_writes(const char *adapter);
bool bus_any(void);
const char *bus_listing(void);

/* gpio.c */
struct gpio_chip {
	struct gpiochip_info info;	/* its label may be cut short */
	const char *label;		/* in full */
	int fd;
};

const struct gpio_chip *gpio_find_chip(const char *name);
unsigned int gpio_find_line(const char *name, const struct gpio_chip **chip, unsigned int *offset);
struct gpio_v2_line_info gpio_line_info(const struct gpio_chip *chip, unsigned int offset);
const char *gpio_lasting_name(const struct gpio_chip *chip);
bool gpio_label_is_shared(const struct gpio_chip *chip);
const char *gpio_listing(void);

/* pinmux.c */
struct pinmux_state {
	const char *pin;	/* as its controller names it */
	const char *owner;	/* the device that has it for a function other than GPIO, or NULL */
	const char *function;
};

bool pinmux_find_line(const char *chip_label, unsigned int offset, struct pinmux_state *state);
bool pinmux_find_pi_gpio(unsigned int gpio, struct pinmux_state *state);
bool pinmux_is_vital(const struct pinmux_state *state);

/* programs.c */
const char *system_find_program(const char *name);
int system_run(const char *const *words);
int system_run_quietly(const char *const *words, char **printed);

/* modules.c */
const char *module_load(const char *name, const char *evidence);
void module_mention_if_loaded(void);

/* udev.c */
bool udev_is_caller(void);
void udev_log_to_kernel(void);
void udev_settle(void);

/* lock.c */
int lock_take(const char *path, const char *waiting);

/* replace.c */
struct replacement {
	const char *path;
	const char *bytes;
	size_t size;
	bool delete_if_empty;
	const char *temporary;	/* the temporary file, once there is one */
};

bool replace_files(struct replacement *files, unsigned int count, struct fault *fault);

#endif
