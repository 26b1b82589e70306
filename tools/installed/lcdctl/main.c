// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl: a display from the command line. */
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/cli.h"
#include "device/device.h"

/* If one of these is closed, the display could be opened in its place, and show our messages. */
static void fill_standard_files(void)
{
	for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
		if (fcntl(fd, F_GETFD) < 0 && open("/dev/null", O_RDONLY) != fd)
			exit(EXIT_DISPLAY);
}

static const char *display_name(void)
{
	if (option_flag(OPT_DEVICE))
		return option_text(OPT_DEVICE);

	return getenv("GPIOLCD_DEVICE") ?: "/dev/lcd0";
}

static void run_command(const struct command *command)
{
	struct device device = device_named(display_name());

	command->run(&device);
	device_close(&device);
}

int main(int argc, char **argv)
{
	const struct command *command;

	fill_standard_files();
	if (argc > 1 && !strcmp(argv[1], "--complete")) {
		complete_print(argv + 2);
		return 0;
	}

	command = cli_parse(argc, argv);
	if (option_flag(OPT_VERSION)) {
		puts("lcdctl " VERSION);
	} else if (option_flag(OPT_HELP)) {
		help_print(command);
	} else if (command) {
		run_command(command);
	} else {
		help_print(NULL);
		return EXIT_USAGE;
	}
	if (fflush(stdout))
		fail_errno(EXIT_DISPLAY, "standard output");

	return 0;
}
