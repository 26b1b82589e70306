// SPDX-License-Identifier: GPL-2.0-only
/* Questions to whoever runs setup. */
#include <string.h>

#include "setup/setup.h"

#define KIND_CHOICES \
	"  i2c        the usual backpack, with four wires\n" \
	"  gpio       straight to GPIO pins\n" \
	"  74hc595    through that shift register, or Adafruit's backpack in SPI mode\n" \
	"  3wire      through a 74HC164 or HEF4094 shift register\n" \
	"  mcp23008   Adafruit's backpack\n" \
	"  rgb-plate  Adafruit's plate\n" \
	"  mcp23017   another board with that chip\n" \
	"  grove      Seeed's Grove LCD\n" \
	"  waveshare  Waveshare's or DFRobot's LCD1602\n" \
	"  st7032     AQM0802, AQM1602, and other COG modules\n"

/* Returns the first word of the answer, which may be empty; or NULL at the end of the input. */
static const char *read_answer(const char *question)
{
	char *line = NULL;
	size_t size;

	printf("%s ", question);
	fflush(stdout);
	if (getline(&line, &size, stdin) < 0)
		return NULL;

	return strtok(line, " \t\r\n") ?: "";
}

/*
 * Asks a question, and returns the answer's first word, or @fallback if it is empty. Exits at EOF.
 */
const char *ask(struct setup *setup, const char *question, const char *fallback)
{
	const char *answer = read_answer(question);

	if (!answer) {
		setup_undo(setup);
		fail(EXIT_USAGE, "no answer; to go on without questions, give --yes.");
	}

	return *answer ? answer : fallback;
}

/* Asks until the answer is yes or no. With --yes, returns true without asking. */
bool ask_yes_or_no(struct setup *setup, const char *question)
{
	const char *answer;

	if (setup->unattended)
		return true;

	do
		answer = ask(setup, format("%s [y/n]", question), "?");
	while (!strchr("yYnN", *answer));

	return *answer == 'y' || *answer == 'Y';
}

/* Asks about an extra. With --yes, or without an answer, returns false. */
bool ask_optional(struct setup *setup, const char *question)
{
	const char *answer = setup->unattended ? NULL : read_answer(format("%s [y/N]", question));

	return answer && (*answer == 'y' || *answer == 'Y');
}

/* Takes a command line that has only parameters, for a display whose kind is known. */
void ask_take_parameters(struct setup *setup)
{
	setup->display.empty_removes = true;
	for (const char **word = setup->words; *word; word++)
		setup_require(setup,
			      description_parse_argument(&setup->display, *word, &setup->fault));
	setup->display.empty_removes = false;
}

/* Takes the kind and the parameters from the command line, or else asks for the kind. */
void ask_kind(struct setup *setup)
{
	struct description *display = &setup->display;
	const char *kind;

	if (setup->lacks_kind)
		usage_error("%s, so give the kind and size before the parameters, as in \"sudo lcdctl setup i2c-20x4 rom=a02\"",
			    setup->afresh ? "--afresh forgets what is saved" : "no display is saved");
	if (*setup->words) {
		display->empty_removes = true;
		setup_require(setup, description_parse_words(display, setup->words, &setup->fault));
		display->empty_removes = false;
		return;
	}
	if (setup->unattended)
		usage_error("say what the display is, as in \"sudo lcdctl setup i2c-20x4\"");

	kind = ask(setup, "How is the display connected?\n" KIND_CHOICES "[i2c]", "i2c");
	setup_require(setup, description_parse_kind(display, kind, &setup->fault));
}

/* Asks for the columns and rows, unless setup is unattended. */
void ask_size(struct setup *setup)
{
	const char *size = description_size(&setup->display);

	if (setup->unattended)
		return;

	size = ask(setup, format("How many columns and rows? [%s]", size), size);
	setup_require(setup, description_parse_size(&setup->display, size, &setup->fault));
}
