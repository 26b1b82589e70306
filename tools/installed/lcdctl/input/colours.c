// SPDX-License-Identifier: GPL-2.0-only
#include "input/colours.h"

#define ESC	0x1b

/* Passes on what was held back. Call it at the end of the text. */
void colour_filter_flush(struct colour_filter *filter)
{
	for (unsigned int i = 0; i < filter->count; i++)
		filter->put(filter->context, filter->held[i]);
	filter->count = 0;
}

/*
 * Besides ESC [ ... m, grep sends ESC [ K with each colour, and tput sends ESC ( B with its reset.
 */
static bool ends_code(const struct colour_filter *filter, u32 c)
{
	if (filter->count < 2)
		return false;
	if (filter->held[1] == '(')
		return c == 'B';

	return c == 'm' || (c == 'K' && filter->count == 2);
}

static bool continues_code(const struct colour_filter *filter, u32 c)
{
	if (filter->count == 1)
		return c == '[' || c == '(';

	return filter->count && filter->count < MAX_COLOUR_CODE && filter->held[1] == '[' &&
	       ((c >= '0' && c <= '9') || c == ';' || c == ':');
}

/* Passes @c on, unless it is or may yet become part of a colour code. */
void colour_filter_add(struct colour_filter *filter, u32 c)
{
	if (ends_code(filter, c)) {
		filter->count = 0;
		return;
	}

	if (!continues_code(filter, c))
		colour_filter_flush(filter);
	if (filter->count || c == ESC)
		filter->held[filter->count++] = c;
	else
		filter->put(filter->context, c);
}
