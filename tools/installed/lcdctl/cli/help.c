// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl --help. */
#include <linux/bits.h>

#include "cli/cli.h"
#include "description/description.h"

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

static const char *describe_values(const struct parameter_spec *spec)
{
	switch (spec->type) {
	case TYPE_FLAG:
		return "on or off";
	case TYPE_CHOICE:
		return spec->choices;
	case TYPE_TEXT:
		return "text";
	case TYPE_NAME:
		return "name or number";
	case TYPE_PIN:
		return "pin";
	default:
		return format(spec->type == TYPE_ADDRESS ? "0x%02lx to 0x%02lx" : "%ld to %ld",
			      spec->min, spec->max);
	}
}

static void describe_parameters(bool for_attach)
{
	puts("\nParameters, their values, and the kinds that have them (\"man lcdctl\" explains each):");
	for_each_parameter(parameter) {
		const struct parameter_spec *spec = &parameter_specs[parameter];
		unsigned int kinds = spec->kinds & ~(for_attach ? spec->needs_tree : 0);
		const char *names = "";

		for (enum kind kind = KIND_NONE + 1; kind < KINDS; kind++)
			if (kinds & BIT(kind))
				names = format("%s %s", names, kind_specs[kind].name);
		if (kinds)
			printf("  %-21s%s%s\n", spec->name, describe_values(spec),
			       kinds == ALL_KINDS ? "" : format("; for%s", names));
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
		if (only->run == command_setup || only->run == command_attach)
			describe_parameters(only->run == command_attach);
	} else {
		for (const struct command *command = commands; command->name; command++)
			describe_command(command);
		puts("\n\"lcdctl COMMAND --help\" explains a command's options.");
	}

	puts("\nA TIME is in seconds, or has a unit: 500ms, 5m, 1h, 1d. Rows and columns count from 1.\n"
	     "Exit status: 0 done, 1 display failed, 2 wrong usage, 3 unusable input.");
}
