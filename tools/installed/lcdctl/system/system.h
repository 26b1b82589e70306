/* SPDX-License-Identifier: GPL-2.0-only */
/* The running system: its programs, its modules, udev and its pin controllers. */
#ifndef LCDCTL_SYSTEM_H
#define LCDCTL_SYSTEM_H

#include <stdbool.h>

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

/* pinmux.c */
struct pinmux_state {
	const char *pin;	/* as its controller names it */
	const char *owner;	/* the device that has it for a function other than GPIO, or NULL */
	const char *function;
};

bool pinmux_find_line(const char *chip_label, unsigned int offset, struct pinmux_state *state);
bool pinmux_find_pi_gpio(unsigned int gpio, struct pinmux_state *state);
bool pinmux_is_vital(const struct pinmux_state *state);

#endif
