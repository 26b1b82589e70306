// SPDX-License-Identifier: GPL-2.0-only
/* The command line. Options may stand anywhere before "--". */
#include <err.h>
#include <errno.h>
#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "lcdctl.h"

#define DAY_S		86400
#define LONGEST_DAYS	366

static char **words;
static bool options_ended;

/* Returns the first word from @word on that is neither an option nor its value; or "--". */
static char **skip_options(char **word)
{
	for (; *word && **word == '-' && strcmp(*word, "--"); word++) {
		/* As watch(1) has it. */
		if (starts_with(*word, "-n"))
			*word = format("--every%s%s", (*word)[2] ? "=" : "", *word + 2);
		word += word[1] && option_has_value(*word);
	}

	return word;
}

/* Where we are to run a command, the options after its name are its own: put "--" before it. */
void args_init(char **command_line, size_t count)
{
	char **word;
	struct stat file;
	bool watching;

	words = memcpy(resize(NULL, count + 2, sizeof(*words)), command_line,
		       (count + 1) * sizeof(*words));
	word = skip_options(words);
	watching = *word && !strcmp(*word, "watch");
	if (!watching && strcmp(*word ?: "", "run"))
		return;

	word = skip_options(word + 1);
	if (!*word || !strcmp(*word, "--") ||
	    (watching && !stat(*word, &file) && S_ISDIR(file.st_mode)))
		return;
	memmove(word + 1, word, (words + count + 1 - word) * sizeof(*word));
	*word = "--";
}

void usage_error(const char *format, ...)
{
	va_list values;

	va_start(values, format);
	vwarnx(format, values);
	va_end(values);
	fputs("Try \"lcdctl --help\".\n", stderr);
	exit(EXIT_USAGE);
}

static char *take(char **word)
{
	char *taken = *word;

	for (; *word; word++)
		word[0] = word[1];

	return taken;
}

/* Another option's value is never an option, whatever it looks like. */
static char **find(const char *name, bool joined)
{
	size_t length = strlen(name);

	for (char **word = words; !options_ended && *word && strcmp(*word, "--"); word++) {
		if (!strncmp(*word, name, length) &&
		    (!(*word)[length] || (joined && (*word)[length] == '=')))
			return word;
		word += word[1] && option_has_value(*word);
	}

	return NULL;
}

bool args_flag(const char *name)
{
	char **word = find(name, false);

	return word && take(word);
}

const char *args_option(const char *name)
{
	char **word = find(name, true);
	const char *equals;

	if (!word)
		return NULL;
	equals = strchr(take(word), '=');
	if (!equals && !*word)
		usage_error("%s needs a value", name);

	return equals ? equals + 1 : take(word);
}

/* Call once the command's options have been taken. */
const char *args_next(void)
{
	if (!options_ended && args_word("--"))
		options_ended = true;
	if (!options_ended && *words && !strncmp(*words, "--", 2))
		usage_error("%s is not an option here", *words);

	return *words ? take(words) : NULL;
}

bool args_word(const char *word)
{
	return *words && !strcmp(*words, word) && take(words);
}

bool args_at_number(void)
{
	return *words && **words >= '0' && **words <= '9';
}

bool args_left(void)
{
	return *words;
}

void args_end(void)
{
	const char *word = args_next();

	if (word)
		usage_error("did not expect \"%s\"", word);
}

/* Returns all that follows "--", if that comes next, and otherwise NULL. */
char **args_command(void)
{
	return args_word("--") ? words : NULL;
}

/* Decimal, even with a leading zero, or hexadecimal after 0x. */
long args_number(const char *text, const char *what, long least, long most)
{
	long number;
	char *end;

	if (!text)
		usage_error("%s is missing", what);

	errno = 0;
	number = strtol(text, &end, strncasecmp(text, "0x", 2) ? 10 : 16);
	if (errno || end == text || *end || number < least || number > most)
		usage_error("%s must be a number from %ld to %ld, not \"%s\"", what, least, most,
			    text);

	return number;
}

/* With a point or a comma, and perhaps a unit. Returns NAN for anything else. */
double args_decimal(const char *text, const char *suffix)
{
	char *copy = strdupa(text), *comma = strchr(copy, ','), *end;
	double number;

	if (comma)
		*comma = '.';
	number = strtod(copy, &end);

	return end == copy || (*end && strcmp(end, suffix)) ? NAN : number;
}

/* Such as 5m or 0.5s; a bare number counts @bare seconds. Returns NAN for anything else. */
double args_seconds(const char *text, double bare)
{
	static const struct {
		const char *name;
		double seconds;
	} units[] = { { "ms", 0.001 }, { "s", 1 }, { "m", 60 }, { "h", 3600 }, { "d", DAY_S } };
	double seconds = args_decimal(text, "") * bare;

	for (size_t i = 0; i < ARRAY_SIZE(units) && isnan(seconds); i++)
		seconds = args_decimal(text, units[i].name) * units[i].seconds;

	return seconds > 0 && seconds <= LONGEST_DAYS * DAY_S ? seconds : NAN;
}

double args_seconds_option(const char *name, double usual)
{
	const char *text = args_option(name);
	double seconds = text ? args_seconds(text, 1) : usual;

	if (isnan(seconds))
		usage_error("%s takes seconds, or a time of up to a year such as 5m or 1d, not \"%s\"",
			    name, text);

	return seconds;
}

long args_number_option(const char *name, long least, long most, long usual)
{
	const char *text = args_option(name);

	return text ? args_number(text, name, least, most) : usual;
}
