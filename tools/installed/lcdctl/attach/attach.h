/* SPDX-License-Identifier: GPL-2.0-only */
/* lcdctl attach: a display on any board, with no overlay. */
#ifndef LCDCTL_ATTACH_H
#define LCDCTL_ATTACH_H

#include "setup/setup.h"

#define I2C_DEVICES	"/sys/bus/i2c/devices"
#define SAVED_FOLDER	"/etc/gpiolcd"
#define SAVED_PATH	SAVED_FOLDER "/displays"
#define ATTACHED_NAME	"gpiolcd-attached"
#define LIGHT_NAME	"gpiolcd-light"

/* buses.c: an adapter is named as the kernel does at the moment, such as "i2c-1" */
const char *bus_find(const char *name);
const char *bus_require(const char *name);
const char *bus_lasting_name(const char *adapter);
const char *bus_client(const char *adapter, long address);
bool bus_sends_empty_writes(const char *adapter);
unsigned int bus_list(FILE *out, unsigned int *likely);

/* lines.c */
struct gpio_line {
	const char *parameter;
	const char *chip;	/* such as "gpiochip0" */
	const char *label;
	unsigned int offset;
};

unsigned int lines_find(const struct plan *plan, struct gpio_line lines[MOST_PINS], bool must);
void lines_check_multiplexing(const struct gpio_line *lines, unsigned int count, bool saved);
void lines_check_free(const struct gpio_line *lines, unsigned int count);
void lines_make_lasting(struct plan *plan);

/* describe.c: what the driver is told */
void describe_display(FILE *out, const struct plan *plan);
void describe_light(FILE *out, const struct plan *plan, const char *node);
long describe_light_address(const struct plan *plan);

/* attach.c */
bool attach_is_possible(const struct plan *plan);
const char *attach_find(const struct plan *plan);
const char *attach_display(const struct plan *plan);
void attach_remove(const char *node);

/* saved.c */
struct saved_line {
	const char *text;
	char **words;		/* NULL if it has none */
	const char *comment;
	bool balanced;		/* each quote is closed */
	bool from_setup;
	struct plan plan;	/* unchecked; without an overlay if the kind is unknown */
};

extern struct saved_line *saved_lines;
extern unsigned int saved_count;
void saved_load(void);
const char *saved_words(const struct plan *plan);
void saved_store(struct saved_line *replaced, const struct plan *plan);
void saved_write(void);
bool saved_attach(void);

#endif
