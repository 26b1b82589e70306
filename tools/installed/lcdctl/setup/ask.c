// SPDX-License-Identifier: GPL-2.0-only
/* Questions to whoever runs setup. */
#include <string.h>

#include "setup.h"

bool unattended;

/* Returns @usual for an empty answer. */
const char *ask(const char *question, const char *usual)
{
	char *line = NULL;
	size_t size;

	printf("%s ", question);
	fflush(stdout);
	if (getline(&line, &size, stdin) < 0)
		fail(EXIT_USAGE, "no answer; to go on without questions, give --yes.");

	return strtok(line, " \t\r\n") ?: usual;
}

/* Unless the command line has it; and then that line's parameters. */
void ask_kind(struct plan *plan, const struct request *request)
{
	if (!request->kind && unattended)
		usage_error("say what the display is, as in \"lcdctl setup i2c-20x4\"");

	plan_set_kind(plan, request->kind ?:
		      ask(format("How is the display connected?\n"
				 "  i2c        the usual backpack, with four wires\n"
				 "  gpio       straight to GPIO pins\n"
				 "  3wire      through a shift register\n"
				 "  mcp23008   Adafruit's backpack\n"
				 "  grove      Seeed's Grove LCD\n"
				 "  waveshare  Waveshare's or DFRobot's LCD1602\n"
				 "  st7032     AQM0802, AQM1602, and other COG modules\n%s[i2c]",
				 plan->attached ? "" :
				 "  rgb-plate  Adafruit's plate\n"
				 "  mcp23017   another board with that chip\n"), "i2c"));
	for (unsigned int i = 0; i < request->count; i++)
		plan_add(plan, request->parameters[i]);
}

void ask_size(struct plan *plan)
{
	const char *usual = format("%ldx%ld", plan_number(plan, "display_width", 16),
				   plan_number(plan, "display_height", 2));

	if (!unattended)
		plan_set_size(plan, ask(format("How many columns and rows? [%s]", usual), usual));
}

/* Unattended, the answer is yes. */
bool confirm(const char *question)
{
	const char *answer = "y";

	if (!unattended)
		do
			answer = ask(format("%s [y/n]", question), "?");
		while (!strchr("yYnN", *answer));

	return strchr("yY", *answer);
}

/* For what setup does not need: unattended, or without an answer, it is no. */
bool offer(const char *question)
{
	char answer[16];

	if (unattended)
		return false;

	printf("%s [y/N] ", question);
	fflush(stdout);

	return scanf("%15[^\n]", answer) == 1 && strchr("yY", answer[strspn(answer, " ")] ?: 'n');
}
