/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A display on any board, with no overlay. A function that takes a fault sets it when it returns
 * false or NULL.
 */
#ifndef LCDCTL_ATTACH_H
#define LCDCTL_ATTACH_H

#include "description/description.h"
#include "system/system.h"

#define SAVED_FOLDER	"/etc/gpiolcd"
#define SAVED_PATH	SAVED_FOLDER "/displays"

#define SHARING_RULE	"To share lines, two displays need the same RS, RW and data pins, and an E each."

/* lines.c */
struct gpio_line {
	enum parameter parameter;
	const struct gpio_chip *chip;
	unsigned int offset;
};

struct gpio_lines {
	struct gpio_line line[MAX_PINS];
	unsigned int count;
};

bool lines_find(const struct description *display, struct gpio_lines *lines, struct fault *fault);
long lines_find_partner(const struct gpio_lines *lines);
bool lines_check_free(const struct gpio_lines *lines, struct fault *fault);
bool lines_check_multiplexing(const struct gpio_lines *lines, bool saved, struct fault *fault);
bool lines_make_lasting(struct description *display, struct fault *fault);

/* properties.c: what the driver is told */
void properties_of_display(FILE *out, const struct description *display,
			   const struct gpio_lines *lines);
void properties_of_backlight(FILE *out, const struct description *display, const char *node);

/* attach.c */
struct attachment {
	const struct description *display;
	bool saved;		/* it comes from the file of saved displays */
	unsigned int instance;	/* of a virtual display, among those that are described alike */
};

bool attach_have_same_identity(const struct description *one, const struct description *other);
const char *attach_find(struct attachment attachment);
const char *attach_display(struct attachment attachment, struct fault *fault);
bool attach_remove(const char *node, struct fault *fault);

/* saved.c */
struct saved_line {
	const char *text;		/* NULL once the line is deleted */
	const char *comment;
	bool from_setup;
	struct description *display;	/* NULL if the line has no words; it may have no kind */
	struct fault fault;		/* what is wrong with the words */
	unsigned int instance;
};

struct saved_file {
	struct saved_line *lines;
	unsigned int count;
};

#define for_each_saved_line(line, file) \
	for (struct saved_line *line = (file)->lines; line < (file)->lines + (file)->count; line++)

bool saved_load(struct saved_file *file, struct fault *fault);
struct attachment saved_attachment(const struct saved_line *line);
void saved_store(struct saved_file *file, struct saved_line *replaced,
		 const struct description *display);
bool saved_write(const struct saved_file *file, struct fault *fault);

#endif
