// SPDX-License-Identifier: GPL-2.0-only
/* Runs the system's own programs, such as modprobe. No shell is involved. */
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/base.h"
#include "system/system.h"

/* Returns a program's path, or NULL. It looks in /sbin too, which cron's and udev's PATH lack. */
const char *system_find_program(const char *name)
{
	static const char *const folders[] = {
		"/usr/local/sbin", "/usr/local/bin", "/usr/sbin", "/usr/bin", "/sbin", "/bin",
	};
	const char *path = find_program(name);

	for (size_t i = 0; i < ARRAY_SIZE(folders) && !path; i++)
		path = find_program(format("%s/%s", folders[i], name));

	return path;
}

static int spawn_and_wait(const char *const *words, const posix_spawn_file_actions_t *actions,
			  char *const *environment)
{
	const char *path = system_find_program(words[0]);
	int status;
	pid_t pid;

	fflush(stdout);
	if (!path || posix_spawn(&pid, path, actions, NULL, (char *const *)words, environment))
		return -1;
	if (waitpid(pid, &status, 0) < 0)
		return -1;

	return WIFEXITED(status) ? WEXITSTATUS(status) : 1;
}

/* Runs a program and waits for it. Returns its exit status, or -1 if there is no such program. */
int system_run(const char *const *words)
{
	return spawn_and_wait(words, NULL, environ);
}

/* Like system_run(), but stores the start of the program's output, in English, in *@printed. */
int system_run_quietly(const char *const *words, char **printed)
{
	char *const environment[] = { "LC_ALL=C", "PATH=/usr/sbin:/usr/bin:/sbin:/bin", NULL };
	int output = memfd_create("output", MFD_CLOEXEC), status;
	posix_spawn_file_actions_t actions;
	char text[1024];
	ssize_t length;

	posix_spawn_file_actions_init(&actions);
	posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
	posix_spawn_file_actions_adddup2(&actions, output, STDERR_FILENO);
	status = spawn_and_wait(words, &actions, environment);
	posix_spawn_file_actions_destroy(&actions);

	length = pread(output, text, sizeof(text), 0);
	*printed = format("%.*s", length > 0 ? (int)length : 0, text);
	close(output);

	return status;
}
