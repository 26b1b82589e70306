// SPDX-License-Identifier: GPL-2.0-only
/*
 * Displays on a Pi that have the same RS, RW and data lines. Only the first one's overlay names
 * those. The others have SHARED_OVERLAY, whose parameter "share" is the first one's number.
 */
#include "description/description.h"

bool parameter_is_common_line(enum parameter parameter)
{
	return parameter >= PARAM_D0 && parameter <= PARAM_RW;
}

bool description_shares_lines(const struct description *one, const struct description *other)
{
	struct pin pins[MAX_PINS], other_pins[MAX_PINS];

	if (one->kind != KIND_GPIO || other->kind != KIND_GPIO)
		return false;

	/* In both lists the common lines come first, and then E. */
	description_board_pins(one, pins);
	description_board_pins(other, other_pins);
	for (unsigned int i = 0; pins[i].parameter == other_pins[i].parameter; i++) {
		if (!parameter_is_common_line(pins[i].parameter))
			return true;
		if (pins[i].number != other_pins[i].number)
			break;
	}

	return false;
}

/* Returns the display as its overlay has it, if it is on the lines of lcd@number. */
struct description description_as_sharer(const struct description *display, long number)
{
	struct description sharer = *display;

	for (enum parameter pin = PARAM_D0; parameter_is_common_line(pin); pin++)
		description_unset(&sharer, pin);
	description_set_number(&sharer, PARAM_SHARE, number);

	return sharer;
}

/* Undoes description_as_sharer(). */
void description_take_lines(struct description *sharer, const struct description *owner)
{
	for (enum parameter pin = PARAM_D0; parameter_is_common_line(pin); pin++)
		if (description_has(owner, pin))
			description_set_number(sharer, pin, description_number(owner, pin, 0));
	description_unset(sharer, PARAM_SHARE);
}

const char *description_overlay(const struct description *display)
{
	return description_has(display, PARAM_SHARE) ? SHARED_OVERLAY :
						       description_kind(display)->overlay;
}
