// SPDX-License-Identifier: GPL-2.0-only
/* Starts the backpack, and becomes the command, with the library that leads it there. */
#include <elf.h>
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <link.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/cli.h"
#include "run/run.h"

#define LIBRARY		"libgpiolcd-run.so"
#define CANNOT_RUN	126	/* as a shell has these two */
#define NOT_FOUND	127

static void prepend(const char *name, const char *value)
{
	const char *old = getenv(name);

	setenv(name, old && *old ? format("%s:%s", value, old) : value, 1);
}

/* It is beside this program in a build tree, and otherwise in the same prefix. */
static void preload(void)
{
	char *folder = dirname(realpath("/proc/self/exe", NULL) ?: format("."));
	char *path = realpath(format("%s/" LIBRARY, folder), NULL) ?:
		     realpath(format("%s/../lib/gpiolcd/" LIBRARY, folder), NULL);

	if (!path)
		fail(EXIT_DISPLAY, LIBRARY " is neither in %s nor in ../lib/gpiolcd from there.",
		     folder);

	/* A space would end the name in LD_PRELOAD. */
	prepend("LD_PRELOAD", strchr(path, ' ') ? LIBRARY : path);
	if (strchr(path, ' '))
		prepend("LD_LIBRARY_PATH", dirname(path));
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

void command_run(struct device *device)
{
	const char *given = option_text(OPT_ADDRESS);
	struct imitation_options options = {
		.map = option_text(OPT_MAP),
		.address = option_number(OPT_ADDRESS, 0x08, 0x77, 0),
		.keep = option_flag(OPT_KEEP),
	};
	char **command = args_program();
	const char *path;

	if (given && strncasecmp(given, "0x", 2))
		usage_error("--address needs 0x, as in 0x27");
	if (options.map)
		map_parse(options.map);
	if (!command || !*command)
		usage_error("run needs a command, as in: run -- python3 script.py");
	path = find_program(*command);
	if (!path)
		fail(access(*command, F_OK) ? NOT_FOUND : CANNOT_RUN, "%s: no such program%s",
		     *command,
		     access(*command, F_OK) ? "" : "; for a script, put python3 or the like first");

	preload();
	warn_if_out_of_reach(path);
	device_open(device, O_RDWR);
	imitation_start(device, &options);
	server_start();

	execvp(*command, command);
	fail_errno(CANNOT_RUN, "%s", *command);
}
