// SPDX-License-Identifier: GPL-2.0-only
/* lcd-wiring: finds out why a panel shows only black boxes, without the driver. */
#include <err.h>
#include <getopt.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "wires.h"

#define LINE_SIZE	40

static const char help[] =
	"Usage: lcd-wiring [OPTIONS] step | pattern | diagnose\n"
	"\n"
	"  step      Raise one line at a time, to be checked with a multimeter.\n"
	"  pattern   Show a test pattern, without reading.\n"
	"  diagnose  Name an open, stuck or swapped wire, and time the panel.\n"
	"            Needs --rw and --safe-to-read. Switch the panel off and on first.\n"
	"\n"
	"  --chip PATH     GPIO chip (default: the Raspberry Pi header's, or the first)\n"
	"  --data A,B,...  GPIOs on D4-D7, or on D0-D7 (default: 6,13,19,26)\n"
	"  --rs N, --en N  GPIOs on RS and E (default: 20 and 21)\n"
	"  --rw N, --bl N  GPIOs on RW and the backlight's switch (default: none)\n"
	"  --safe-to-read  The panel runs on the host's voltage, or behind a two-way\n"
	"                  level shifter. A 5 V panel destroys 3.3 V pins.\n"
	"\n"
	"Exit status: 0 done, 1 fault found, 2 wrong usage, 3 GPIO not available.\n";

enum { OPTION_CHIP = PINS, OPTION_SAFE, OPTION_HELP, OPTION_VERSION };

static const struct option options[] = {
	{ "data", required_argument, NULL, DB4 },
	{ "rs", required_argument, NULL, RS },
	{ "rw", required_argument, NULL, RW },
	{ "en", required_argument, NULL, E },
	{ "bl", required_argument, NULL, LIGHT },
	{ "chip", required_argument, NULL, OPTION_CHIP },
	{ "safe-to-read", no_argument, NULL, OPTION_SAFE },
	{ "help", no_argument, NULL, OPTION_HELP },
	{ "version", no_argument, NULL, OPTION_VERSION },
	{}
};

static int parse_gpio(const char *text)
{
	char *end;
	long gpio = strtol(text, &end, 10);

	if (end == text || *end || gpio < 0 || gpio > 0xffff)
		errx(EXIT_USAGE, "\"%s\" is not a GPIO number", text);

	return gpio;
}

static void parse_data(char *list)
{
	int count = 1;

	for (char *comma = list; (comma = strchr(comma, ',')); comma++)
		count++;
	if (count != 4 && count != 8)
		errx(EXIT_USAGE, "--data takes four or eight GPIOs");
	for (int pin = DB0; pin < RS; pin++)
		gpio_of[pin] = pin < RS - count ? -1 : parse_gpio(strsep(&list, ","));
}

static void check_distinct(void)
{
	for (int pin = 0; pin < PINS; pin++)
		for (int other = 0; other < pin; other++)
			if (is_wired(pin) && gpio_of[pin] == gpio_of[other])
				errx(EXIT_USAGE, "%s and %s are the same GPIO", pin_name(other),
				     pin_name(pin));
}

/* The header is not the first chip on every Pi and kernel. */
static bool open_pi_header(void)
{
	bool found = false;
	glob_t chips;

	if (glob("/dev/gpiochip*", 0, NULL, &chips))
		return false;
	for (size_t i = 0; i < chips.gl_pathc && !found; i++) {
		if (!lines_open(chips.gl_pathv[i]))
			continue;
		found = !strncmp(lines_label(), "pinctrl-bcm2", 12) ||
			!strcmp(lines_label(), "pinctrl-rp1");
		if (!found)
			lines_close();
	}
	globfree(&chips);

	return found;
}

static int step(void)
{
	puts("Measure against LCD pin 1. Pin 2 should have the supply, and pin 3 under 1 V.");
	for (int pin = 0; pin < PINS; pin++) {
		int c;

		if (!is_wired(pin))
			continue;
		wire_set(pin, LINE_HIGH);
		printf("%s is high, and the other signals are low. Press Enter.\n", pin_name(pin));
		fflush(stdout);
		do
			c = getchar();
		while (c != '\n' && c != EOF);
		wire_set(pin, LINE_LOW);
		if (c == EOF)
			break;
	}

	return 0;
}

static void send_slowly(unsigned int word)
{
	wires_write(word);
	usleep(MAX_INSTRUCTION_US);
}

/* 'U' and '*' are 0x55 and 0x2a, so neighbouring data lines differ. */
static int pattern(void)
{
	static const char text[] =
		"U*U*0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+-=#";
	static const unsigned int set_up[] = { 0x0c, 0x06, 0x02, 0x80 };

	wire_set(LIGHT, LINE_HIGH);
	wires_wake();
	for (size_t i = 0; i < sizeof(set_up) / sizeof(*set_up); i++)
		send_slowly(set_up[i]);
	for (const char *c = text; *c; c++)
		send_slowly(DATA_BYTE | *c);

	printf("The first two rows should start with\n\n  %.16s\n  %.16s\n\n", text,
	       text + LINE_SIZE);
	puts("Nothing, or all black: turn the contrast (LCD pin 3).\n"
	     "One row of black boxes: the panel hears nothing; check E, RS, and RW to ground.\n"
	     "Other characters: check the data lines.");

	return 0;
}

int main(int argc, char **argv)
{
	static const int default_gpios[PINS] = { -1, -1, -1, -1, 6, 13, 19, 26, 20, -1, 21, -1 };
	const char *chip = NULL, *name;
	int (*command)(void), option;
	bool safe = false;

	memcpy(gpio_of, default_gpios, sizeof(default_gpios));
	while ((option = getopt_long(argc, argv, "", options, NULL)) != -1) {
		if (option == OPTION_HELP || option == OPTION_VERSION)
			return fputs(option == OPTION_HELP ? help : "lcd-wiring " VERSION "\n",
				     stdout) < 0;
		if (option == '?')
			return EXIT_USAGE;
		if (option == DB4)
			parse_data(optarg);
		else if (option < PINS)
			gpio_of[option] = parse_gpio(optarg);
		else if (option == OPTION_CHIP)
			chip = optarg;
		else if (option == OPTION_SAFE)
			safe = true;
	}

	name = optind == argc - 1 ? argv[optind] : "";
	if (!strcmp(name, "step"))
		command = step;
	else if (!strcmp(name, "pattern"))
		command = pattern;
	else if (!strcmp(name, "diagnose"))
		command = diagnose;
	else
		errx(EXIT_USAGE, "say step, pattern or diagnose; see \"lcd-wiring --help\"");
	if (command == diagnose && (!safe || !is_wired(RW)))
		errx(EXIT_USAGE, "diagnose needs --rw and --safe-to-read. %s",
		     "When it is read, a 5 V panel puts 5 V on the host's pins.");
	check_distinct();

	if (!chip && !open_pi_header())
		chip = "/dev/gpiochip0";
	if (chip && !lines_open(chip))
		err(EXIT_GPIO, "%s", chip);
	wires_request();

	return command();
}
