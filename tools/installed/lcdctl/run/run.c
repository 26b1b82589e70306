// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl run: starts the server, and becomes the command, with the library that leads it there. */
#include <elf.h>
#include <errno.h>
#include <fcntl.h>
#include <link.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/cli.h"
#include "run/run.h"

#define LIBRARY		"libgpiolcd-run.so"
#define PYTHON_FOLDER	"run-python"	/* has the wrapper for RPi.GPIO */
#define CANNOT_RUN	126		/* the statuses that a shell gives */
#define NOT_FOUND	127

static void prepend(const char *name, const char *value)
{
	const char *old = getenv(name);

	setenv(name, old && *old ? format("%s:%s", value, old) : value, 1);
}

/* Our helpers are beside this program in a build tree, and otherwise in the same prefix. */
static const char *find_helper(const char *name)
{
	const char *folder = parent_folder(realpath("/proc/self/exe", NULL) ?: "");
	const char *path = realpath(format("%s/%s", folder, name), NULL);

	if (!path)
		path = realpath(format("%s/../lib/gpiolcd/%s", folder, name), NULL);
	if (!path)
		fail(EXIT_DISPLAY, "%s is neither in %s nor in ../lib/gpiolcd from there.", name,
		     folder);

	return path;
}

static void preload(void)
{
	const char *path = find_helper(LIBRARY);

	/* A space would end the name in LD_PRELOAD. */
	if (strchr(path, ' ')) {
		prepend("LD_PRELOAD", LIBRARY);
		prepend("LD_LIBRARY_PATH", parent_folder(path));
	} else {
		prepend("LD_PRELOAD", path);
	}
}

/* Whether it is a program like this one in its width, and names no dynamic linker. */
static bool is_static(int fd)
{
	ElfW(Ehdr) file;
	ElfW(Phdr) part;

	if (read(fd, &file, sizeof(file)) != sizeof(file) ||
	    memcmp(file.e_ident, ELFMAG, SELFMAG) || file.e_phentsize != sizeof(part))
		return false;

	for (unsigned int i = 0; i < file.e_phnum; i++)
		if (pread(fd, &part, sizeof(part), file.e_phoff + i * sizeof(part)) < 0 ||
		    part.p_type == PT_INTERP)
			return false;

	return true;
}

static void warn_if_out_of_reach(const char *path)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC);
	struct stat file;

	if (!stat(path, &file) && file.st_mode & S_ISUID)
		warning("%s changes its user, and so loses the backpack. Put it before lcdctl.",
			path);
	else if (is_static(fd))
		warning("%s is linked statically, so only programs that it starts get the backpack.",
			path);
	close(fd);
}

static struct imitation_options parse_options(void)
{
	struct imitation_options options = {
		.map = option_text(OPT_MAP),
		.address = option_number(OPT_ADDRESS, 0x08, 0x77, 0),
		.keep = option_flag(OPT_KEEP),
	};

	if (options.address && strncasecmp(option_text(OPT_ADDRESS), "0x", 2))
		usage_error("--address needs 0x, as in 0x27");
	/* A wrong map is named before a missing display is. */
	if (options.map)
		map_parse(options.map);

	return options;
}

static const char *find_command(char **command)
{
	const char *path;

	if (!command || !*command)
		usage_error("run needs a command, as in: run -- python3 script.py");

	path = find_program(*command);
	if (path)
		return path;
	if (exists(*command))
		fail(CANNOT_RUN, "%s: no such program; for a script, put python3 or the like first",
		     *command);

	fail(NOT_FOUND, "%s: no such program", *command);
}

void command_run(struct device *device)
{
	struct imitation_options options = parse_options();
	struct gpio_pins pins = gpio_pins_parse(option_text(OPT_PINS));
	char **command = args_program();
	const char *path = find_command(command);

	preload();
	warn_if_out_of_reach(path);
	device_open(device, O_RDWR);
	if (gpio_pins_complete(&pins, device)) {
		prepend("PYTHONPATH", find_helper(PYTHON_FOLDER));
		gpio_pins_export(&pins);
	}

	options.eight_lines = pins.numbers[ROLE_D0] >= 0;
	imitation_start(device, &options);
	server_start();

	execvp(*command, command);
	fail_errno(CANNOT_RUN, "%s", *command);
}
