// SPDX-License-Identifier: GPL-2.0-only
/* Numbers and times, as people write them. */
#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/base.h"

#define DAY_SECONDS	86400
#define MAX_DAYS	366

/* Returns whether @text is one or more decimal digits and nothing else. */
bool is_number(const char *text)
{
	return *text && !text[strspn(text, "0123456789")];
}

/*
 * Parses a whole number, which is decimal even with a leading zero, or hexadecimal after 0x.
 * Returns NULL, or an error message that calls the number @what.
 */
const char *parse_number(const char *text, const char *what, long min, long max, long *number)
{
	char *end;

	if (!text)
		return format("%s is missing", what);

	errno = 0;
	*number = strtol(text, &end, strncasecmp(text, "0x", 2) ? 10 : 16);
	if (errno || end == text || *end || *number < min || *number > max)
		return format("%s must be a number from %ld to %ld, not \"%s\"", what, min, max,
			      text);

	return NULL;
}

/* Like parse_number(), for a word of the command line. Returns the number, or exits. */
long require_number(const char *text, const char *what, long min, long max)
{
	long number;
	const char *error = parse_number(text, what, min, max, &number);

	if (error)
		usage_error("%s", error);

	return number;
}

/*
 * Parses a number with a decimal point or comma, and an optional @suffix. Returns NAN if it fails.
 */
double parse_decimal(const char *text, const char *suffix)
{
	char *copy = strdupa(text), *comma = strchr(copy, ','), *end;
	double number;

	if (comma)
		*comma = '.';
	number = strtod(copy, &end);

	if (end == copy || (*end && strcmp(end, suffix)))
		return NAN;

	return number;
}

/*
 * Parses a time such as 5m or 0.5s. A number without a unit is multiplied by @bare_unit. Returns
 * seconds, or NAN if the text is no time, or is not between zero and a year.
 */
double parse_seconds(const char *text, double bare_unit)
{
	static const struct {
		const char *name;
		double seconds;
	} units[] = {
		{ "ms", 0.001 }, { "s", 1 }, { "m", 60 }, { "h", 3600 }, { "d", DAY_SECONDS },
	};
	double seconds = parse_decimal(text, "") * bare_unit;

	for (size_t i = 0; i < ARRAY_SIZE(units) && isnan(seconds); i++)
		seconds = parse_decimal(text, units[i].name) * units[i].seconds;

	return seconds > 0 && seconds <= MAX_DAYS * DAY_SECONDS ? seconds : NAN;
}
