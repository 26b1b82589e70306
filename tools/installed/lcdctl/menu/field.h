/* SPDX-License-Identifier: GPL-2.0-only */
/* lcdctl input: the two kinds of field, and the row in which they are drawn. */
#ifndef LCDCTL_FIELD_H
#define LCDCTL_FIELD_H

#include "input/input.h"
#include "menu/dialog.h"

void field_refuse_controls(struct text text, const char *name);
void field_draw(struct dialog *dialog, const char *before, const char *current, const char *after);
void field_text_init(struct dialog *dialog, struct text value);
void field_address_init(struct dialog *dialog, struct text value);

#endif
