// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl: a display from the command line. */
#include <err.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "lcdctl.h"

static const struct command {
	const char *name;
	void (*run)(void);
	const char *arguments;
	const char *summary;
} commands[] = {
	{ "setup", command_setup,
	  "[--yes] [--dry-run] [--no-trial] [--enable-pages] [--afresh]\n"
	  "        [KIND[-COLSxROWS]] [PARAMETER=VALUE]... | --remove",
	  "Find, try and save a display. KIND is i2c, gpio, 3wire, mcp23008, mcp23017,\n"
	  "      rgb-plate, grove, waveshare, st7032 or virtual." },
	{ "attach", command_attach, "KIND[-COLSxROWS] [PARAMETER=VALUE]... | --saved",
	  "Bring a display up now, on any board, as in: attach i2c-20x4 bus=1 addr=0x27" },
	{ "detach", command_detach, "lcdN", "Remove a display that was attached." },
	{ "info", command_info, "[--json]", "Describe the display." },
	{ "print", command_print,
	  "[PLACE | --append] [--scroll] [--words] [--pages TIME [--loop] | --for TIME [--now]]\n"
	  "        [--escapes] [--encoding NAME] [FILE | - | --text TEXT]",
	  "Show text. With --for, it lies over the screen for a while." },
	{ "watch", command_watch,
	  "[PLACE] [--every TIME] [--pages TIME] [--timeout TIME] [--check]\n"
	  "        [--encoding NAME] (COMMAND... | FOLDER)",
	  "Keep showing what a command prints, or what a folder's programs print in turn." },
	{ "show", command_show, "[--chip] [--follow]",
	  "Draw what the glass gets, or what the chip really holds." },
	{ "clear", command_clear, "[PLACE]", "Blank the screen, or the place." },
	{ "cursor", command_cursor,
	  "[ROW,COL | home | up|down|left|right [N]] [off|on|underline|blink|both]",
	  "Move the cursor or change its look; alone, print where it is." },
	{ "shift", command_shift, "[left|right [N] | reset]",
	  "Shift the display; alone, print how far left it is." },
	{ "backlight", command_backlight, "[on|off|flash | PERCENT | COLOUR]",
	  "Switch, dim or colour the backlight; alone, print whether it is on." },
	{ "contrast", command_contrast, "[0-63]", "Set an ST7032's contrast; alone, print it." },
	{ "mode", command_mode, "[NAME=on|off]...", "Change modes; alone, list them." },
	{ "glyph", command_glyph,
	  "SLOT [FILE [--name NAME] [--encoding NAME] | --rows LIST | --release] | --list FILE",
	  "Define glyphs from SLOT (0-7) on, or free one; alone, print it. --list draws a file's." },
	{ "status", command_status, "", "Read the busy flag and address counter." },
	{ "reset", command_reset, "[--all]",
	  "Restart the panel and restore it; --all also forgets text, modes and glyphs." },
	{ "marquee", command_marquee,
	  "[PLACE] [--delay MS] [--count N] [--encoding NAME] [--text] TEXT | -",
	  "Run text through the place, N times or until stopped." },
	{ "bar", command_bar, "[PLACE] [--for TIME [--now] | --print] PERCENT", "Draw a bar." },
	{ "big", command_big, "[PLACE] [--height 2|4] [--for TIME [--now] | --print] [--text] DIGITS",
	  "Draw digits, such as 12:35, 21.5°C or 80%, two or four rows tall." },
	{ "romtest", command_romtest, "[CODE]",
	  "Tell which ROM the panel has, or show its characters from CODE on." },
	{ "run", command_run, "[--address ADDR] COMMAND...",
	  "Run a script that drives an I2C backpack itself, unchanged, on this display." },
	{ "bridge", command_bridge, "[--link PATH] [--protocol serial|lcdproc|pertelian]",
	  "Act as a serial LCD on a pty, for LCDproc and lcd4linux." },
};

static void describe(const struct command *command)
{
	printf("  %s%s%s\n      %s\n", command->name, *command->arguments ? " " : "",
	       command->arguments, command->summary);
}

static void print_usage(const struct command *only)
{
	puts("Usage: lcdctl [--device PATH] COMMAND [ARGUMENTS]\n");
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		if (!only || only == &commands[i])
			describe(&commands[i]);
	putchar('\n');
	if (only)
		options_explain(only->arguments);
	else
		puts("PLACE is [--at ROW,COL | --row ROW[-ROW]] [--width CELLS] [--align WHERE],\n"
		     "or a row node as the device. Nothing outside it changes.\n"
		     "\"lcdctl COMMAND --help\" explains each option.");
	puts("\nA TIME is in seconds, or has a unit: 500ms, 5m, 1h, 1d. Rows and columns count from 1.\n"
	     "Exit status: 0 done, 1 display failed, 2 wrong usage, 3 unusable input.");
}

static const struct command *find(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		if (!strcmp(name, commands[i].name))
			return &commands[i];

	usage_error("there is no command \"%s\"", name);
}

/* Otherwise the display could be opened as standard error, and get our complaints. */
static void fill_standard_files(void)
{
	for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
		if (fcntl(fd, F_GETFD) < 0 && open("/dev/null", O_RDONLY) != fd)
			exit(EXIT_DISPLAY);
}

int main(int argc, char **argv)
{
	const struct command *command = NULL;
	bool wants_help, wants_version;
	const char *name;

	fill_standard_files();
	args_init(argv + 1, argc - 1);
	device_path = args_option("--device") ?: args_option("-d") ?:
		      getenv("GPIOLCD_DEVICE") ?: "/dev/lcd0";
	wants_help = args_flag("--help") || args_flag("-h");
	wants_version = args_flag("--version");
	wants_help |= args_word("help");
	name = args_next();
	if (name)
		command = find(name);

	if (wants_version) {
		puts("lcdctl " VERSION);
	} else if (wants_help) {
		print_usage(command);
	} else if (command) {
		command->run();
		device_close();
	} else {
		print_usage(NULL);
		return EXIT_USAGE;
	}
	if (fflush(stdout))
		err(EXIT_DISPLAY, "standard output");

	return 0;
}
