// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl --complete WORD...: what the last word may become, a line for each. For the shell. */
#include <string.h>

#include "cli/cli.h"

static void offer(const char *candidate, const char *typed)
{
	if (starts_with(candidate, typed))
		puts(candidate);
}

static void offer_each(const char *choices, const char *typed)
{
	char *rest = choices ? strdupa(choices) : NULL;

	while (rest)
		offer(strsep(&rest, " "), typed);
}

static void offer_displays(const char *typed)
{
	for (char **folder = find_paths("/sys/class/gpiolcd/lcd*"); *folder; folder++)
		offer(format("%s%s", *typed == '/' ? "/dev/" : "", file_name(*folder)), typed);
}

static void offer_options(const struct command *command, const char *typed)
{
	for (enum option_id id = OPT_NONE + 1; id < OPTIONS; id++)
		if (command_takes(command, id))
			offer(format("--%s", option_specs[id].name), typed);
}

/* Returns the option whose value is the next word, or OPT_NONE. */
static enum option_id option_awaiting_value(const char *word)
{
	enum option_id id = option_find(word);

	if (!strcmp(word, "-d"))
		return OPT_DEVICE;
	if (!strcmp(word, "-n"))
		return OPT_EVERY;

	return option_specs[id].value && !strchr(word, '=') ? id : OPT_NONE;
}

/* Prints the completions of the last of @words. Given none, the shell offers file names. */
void complete_print(char **words)
{
	const struct command *command = NULL;
	enum option_id pending = OPT_NONE;
	bool after_equals = false;

	if (!*words)
		return;

	/* Bash splits "--align=left" and "wrap=on" into three words each. */
	for (; words[1]; words++) {
		after_equals = !strcmp(*words, "=");
		if (after_equals)
			continue;
		if (!pending && !command)
			command = command_find(*words);
		pending = pending ? OPT_NONE : option_awaiting_value(*words);
	}

	if (pending == OPT_DEVICE || (command && command->run == command_detach))
		offer_displays(*words);
	else if (pending)
		offer_each(option_specs[pending].choices, *words);
	else if (**words == '-')
		offer_options(command, *words);
	else if (after_equals)
		offer_each(command && command->run == command_mode ? "on off" : NULL, *words);
	else if (command)
		offer_each(command->words, *words);
	else
		for (command = commands; command->name; command++)
			offer(command->name, *words);
}
