/* SPDX-License-Identifier: GPL-2.0-only */
/* What text and escapes mean. A handler takes a token, and the byte that ended it. */
#ifndef GPIOLCD_DIALECTS_H
#define GPIOLCD_DIALECTS_H

#include "text/escape.h"
#include "text/pen.h"

/* terminal.c: /dev/lcdN */
void gpiolcd_terminal_put(struct gpiolcd_pen *pen, u32 c);
void gpiolcd_terminal_handle(struct gpiolcd_pen *pen, const struct gpiolcd_escape *esc,
			     enum gpiolcd_token token, u8 byte);
void gpiolcd_terminal_set_modes(struct gpiolcd_screen *screen, const struct gpiolcd_escape *esc,
				u8 final);

/* charlcd.c: /dev/lcd, and the commands after ESC [ L */
void gpiolcd_charlcd_handle(struct gpiolcd_pen *pen, const struct gpiolcd_escape *esc,
			    enum gpiolcd_token token, u8 byte);
bool gpiolcd_charlcd_setting(struct gpiolcd_screen *screen, const char *command, bool mainline);
void gpiolcd_charlcd_edit(struct gpiolcd_pen *pen, const char *command);

#endif
