// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl --help. */
#include "cli/cli.h"

static void describe_command(const struct command *command)
{
	printf("  %s%s%s%s\n      %s\n", command->name, *command->options ? " [OPTIONS]" : "",
	       *command->arguments ? " " : "", command->arguments, command->summary);
}

static void describe_options(const struct command *command)
{
	for (enum option_id id = OPT_NONE + 1; id < OPTIONS; id++) {
		const struct option_spec *option = &option_specs[id];

		if (option->help && command_takes(command, id))
			printf("  %-19s%s\n", format("--%s %s", option->name, option->value ?: ""),
			       option->help);
	}
}

/* Prints the help of one command, or a summary of them all if @only is NULL. */
void help_print(const struct command *only)
{
	puts("Usage: lcdctl [--device NAME] COMMAND [ARGUMENTS]\n");
	if (only) {
		describe_command(only);
		if (only->words && *only->options)
			printf("      One of: %s\n", only->words);
		putchar('\n');
		describe_options(only);
	} else {
		for (const struct command *command = commands; command->name; command++)
			describe_command(command);
		puts("\n\"lcdctl COMMAND --help\" explains a command's options.");
	}

	puts("\nA TIME is in seconds, or has a unit: 500ms, 5m, 1h, 1d. Rows and columns count from 1.\n"
	     "Exit status: 0 done, 1 display failed, 2 wrong usage, 3 unusable input.");
}
