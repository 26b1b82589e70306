// SPDX-License-Identifier: GPL-2.0-only
/* Numbers and times, as people write them. */
#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/base.h"

#define DAY_SECONDS	86400
#define MAX_DAYS	366

/* Whether it is nothing but digits. */
bool is_number(const char *text)
{
	return *text && !text[strspn(text, "0123456789")];
}

/*
 * Decimal, even with a leading zero, or hexadecimal after 0x.
 * Returns NULL, or a message about @what that says why the text is wrong.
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

/* The same for a word of the command line. Exits if that is wrong. */
long require_number(const char *text, const char *what, long min, long max)
{
	long number;
	const char *error = parse_number(text, what, min, max, &number);

	if (error)
		usage_error("%s", error);

	return number;
}

/* With a point or a comma, and perhaps the @suffix. Returns NAN for anything else. */
double parse_decimal(const char *text, const char *suffix)
{
	char *copy = strdupa(text), *comma = strchr(copy, ','), *end;
	double number;

	if (comma)
		*comma = '.';
	number = strtod(copy, &end);

	return end == copy || (*end && strcmp(end, suffix)) ? NAN : number;
}

/* Such as 5m or 0.5s; a bare number counts @bare_unit seconds. Returns NAN for anything else. */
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
