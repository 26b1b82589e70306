// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds the processes that may yet use the backpack. A launcher may start its script with all
 * descriptors closed, in a session of its own, and then exit. But the script needs the server's
 * name, so that is in its environment. The server runs for months, so this frees what it
 * allocates.
 */
#include <dirent.h>
#include <stdlib.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "run/run.h"

#define MAX_SCANS		8
#define MAX_EXEC_WAITS		500
#define EXEC_WAIT_SECONDS	0.002

/* Returns what is in /proc/@pid/@name, for the caller to free; or NULL. */
static char *read_process_file(int pid, const char *name, size_t *size)
{
	char path[64];

	snprintf(path, sizeof(path), "/proc/%d/%s", pid, name);

	return read_file(path, size);
}

/* Whether it is in the middle of exec(), when it has a program but no arguments yet. */
static bool is_starting(int pid)
{
	char path[64], target;
	size_t size = 1;

	snprintf(path, sizeof(path), "/proc/%d/exe", pid);
	if (readlink(path, &target, 1) < 0)
		return false;
	free(read_process_file(pid, "cmdline", &size));

	return !size;
}

static bool has_in_environment(int pid, const char *entry)
{
	size_t size = 0;
	char *environment = read_process_file(pid, "environ", &size);
	bool found;

	/* During exec(), the environment reads as empty. */
	if (environment && !size) {
		for (int i = 0; i < MAX_EXEC_WAITS && is_starting(pid); i++)
			sleep_for(EXEC_WAIT_SECONDS);
		free(environment);
		environment = read_process_file(pid, "environ", &size);
	}

	found = environment && memmem(environment, size, entry, strlen(entry) + 1);
	free(environment);

	return found;
}

static int scan(const char *entry)
{
	DIR *folder = opendir("/proc");
	struct dirent *process;
	int fd = -1;

	if (!folder)
		return -1;

	while (fd < 0 && (process = readdir(folder)))
		if (is_number(process->d_name) && has_in_environment(atoi(process->d_name), entry))
			fd = process_watch(atoi(process->d_name));
	closedir(folder);

	return fd;
}

static long newest_pid(void)
{
	char *load = read_file("/proc/loadavg", NULL);
	long pid = load && strrchr(load, ' ') ? atol(strrchr(load, ' ')) : 0;

	free(load);

	return pid;
}

/* Returns a descriptor that becomes readable when the process ends, or -1. */
int process_watch(int pid)
{
	return syscall(SYS_pidfd_open, pid, 0);
}

/* The same, for any one process that has @entry, such as "NAME=value", in its environment. */
int process_watch_any_with(const char *entry)
{
	/* A daemon that forks and exits during a scan can slip past it. */
	for (int i = 0; i < MAX_SCANS; i++) {
		long newest = newest_pid();
		int fd = scan(entry);

		if (fd >= 0 || newest == newest_pid())
			return fd;
	}

	return -1;
}
