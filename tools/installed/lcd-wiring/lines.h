/* SPDX-License-Identifier: GPL-2.0-only */
/* The few calls into libgpiod, of which lines-v1.c and lines-v2.c each speak one version. */
#ifndef LCD_WIRING_LINES_H
#define LCD_WIRING_LINES_H

#include <stdbool.h>

#define LINES_CONSUMER	"lcd-wiring"

enum line_state { LINE_LOW, LINE_HIGH, LINE_INPUT };

struct line;

/* Failure is false, NULL or a negative number, with errno set. */
bool lines_open(const char *path);
void lines_close(void);
const char *lines_label(void);
unsigned int lines_count(void);
/* Returns who holds a line, or NULL if it is free. */
const char *lines_holder(unsigned int offset);
/* The line starts as a low output. */
struct line *line_request(unsigned int offset);
int line_change(struct line *line, enum line_state from, enum line_state to);
int line_read(struct line *line);

#endif
