// SPDX-License-Identifier: GPL-2.0-only
/* What the user may have meant by a name that does not exist. */
#include <ctype.h>
#include <linux/minmax.h>
#include <string.h>

#include "base/base.h"

#define MAX_LENGTH	32
#define MIN_PREFIX	3

/* Levenshtein's distance: how many letters must be added, dropped or changed. */
static size_t distance(const char *word, const char *name)
{
	size_t costs[MAX_LENGTH + 1], length = strnlen(name, MAX_LENGTH);

	for (size_t i = 0; i <= length; i++)
		costs[i] = i;
	for (; *word; word++) {
		size_t diagonal = costs[0]++;

		for (size_t i = 1; i <= length; i++) {
			size_t changed = diagonal + (tolower((u8)*word) != name[i - 1]);

			diagonal = costs[i];
			costs[i] = min(changed, min(costs[i], costs[i - 1]) + 1);
		}
	}

	return costs[length];
}

/* As "address" is to "addr", "rs" to "pin_rs", and "hieght" to "height". */
static bool is_near(const char *word, const char *name)
{
	const char *part = strchr(name, '_');
	size_t common = min(strlen(word), strlen(name));

	return (common >= MIN_PREFIX && !strncasecmp(word, name, common)) ||
	       (part && !strcasecmp(word, part + 1)) ||
	       distance(word, name) <= (common > MIN_PREFIX) + (common > MIN_PREFIX + 1);
}

/* As "key_enter" is to "key_select". */
static bool is_related(const char *word, const char *name)
{
	return strchr(word, '_') && !strncmp(word, name, strcspn(word, "_") + 1);
}

static const char *list_names(const char *word, const char *names, const char *prefix,
			      bool (*matches)(const char *word, const char *name))
{
	const char *list = NULL;

	for (char *rest = format("%s", names + strspn(names, " ")); rest;) {
		const char *name = strsep(&rest, " ");

		if (!matches || matches(word, name))
			list = format("%s%s%s%s", list ?: "", list ? ", " : "", prefix, name);
	}

	return list;
}

/*
 * Returns a sentence with those of @names that are nearest to @word, or else with all of them.
 * @names has spaces between, and each is printed after @prefix.
 */
const char *suggest(const char *word, const char *names, const char *prefix)
{
	const char *near = list_names(word, names, prefix, is_near) ?:
			   list_names(word, names, prefix, is_related);

	return near ? format("Did you mean %s%s?", strchr(near, ',') ? "one of " : "", near) :
		      format("The choices are %s.", list_names(word, names, prefix, NULL));
}
