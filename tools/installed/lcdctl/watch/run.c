// SPDX-License-Identifier: GPL-2.0-only
/* Runs a page in a process group of its own, never waits for it, and leaves nothing behind. */
#include <errno.h>
#include <fcntl.h>
#include <linux/minmax.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <unistd.h>

#include "watch/watch.h"

#define CANNOT_RUN	127
#define KILL_DELAY_SECONDS	0.5

enum { OUTPUT, ERRORS };

/* Runs in the child of vfork(), so it shares our memory and must not return. */
static noreturn void exec_page(char *const *command, int output, int errors)
{
	sigset_t none;
	const char *reason;

	setpgid(0, 0);
	prctl(PR_SET_PDEATHSIG, SIGKILL);
	/* The page keeps its own orphans until it ends; see strays.c. */
	prctl(PR_SET_CHILD_SUBREAPER, 1);
	sigemptyset(&none);
	sigprocmask(SIG_SETMASK, &none, NULL);
	signal(SIGPIPE, SIG_DFL);
	dup2(output, STDOUT_FILENO);
	dup2(errors, STDERR_FILENO);

	execvp(command[0], command);
	reason = errno == ENOENT && !access(command[0], X_OK) ? "its #! line names no program" :
								 strerror(errno);
	_exit(write(STDERR_FILENO, reason, strlen(reason)) < 0 ? EXIT_FAILURE : CANNOT_RUN);
}

static pid_t spawn(char *const *command, int output, int errors)
{
	pid_t pid = vfork();

	if (!pid)
		exec_page(command, output, errors);

	return pid;
}

/* Starts a program, which has @seconds to end. If it cannot be started, that becomes its result. */
void run_start(struct run *run, char *const *command, double seconds)
{
	int out[2] = { -1, -1 }, errors[2] = { -1, -1 };
	pid_t pid = -1;

	if (!pipe2(out, O_CLOEXEC) && !pipe2(errors, O_CLOEXEC))
		pid = spawn(command, out[1], errors[1]);

	*run = (struct run) {
		.group = max(pid, 0),
		.awaited = true,
		.status = pid < 0 ? CANNOT_RUN : -1,
		.started = time_now(),
		.pipes = { out[0], errors[0] },
	};
	run->deadline = run->started + (pid < 0 ? 0 : seconds);
	if (pid < 0)
		snprintf(run->errors, sizeof(run->errors), "%s", strerror(errno));
	close(out[1]);
	close(errors[1]);
	fcntl(out[0], F_SETFL, O_NONBLOCK);
	fcntl(errors[0], F_SETFL, O_NONBLOCK);
}

static void close_pipe(int *fd)
{
	if (*fd >= 0)
		close(*fd);
	*fd = -1;
}

static size_t read_pipe(int *fd, char *bytes, size_t size)
{
	ssize_t count = *fd < 0 ? -1 : read(*fd, bytes, size);

	if (!count)
		close_pipe(fd);

	return max(count, 0);
}

/* The start of the output is kept, and the end of the errors. */
static void collect(struct run *run)
{
	static char bytes[1 << 16];
	struct output *output = &run->output;
	size_t count = read_pipe(&run->pipes[OUTPUT], bytes, MAX_OUTPUT - output->size), kept;

	if (count) {
		output->bytes = resize(output->bytes, output->size + count, 1);
		memcpy(output->bytes + output->size, bytes, count);
		output->size += count;
	}

	kept = sprintf(bytes, "%s", run->errors);
	count = read_pipe(&run->pipes[ERRORS], bytes + kept, sizeof(bytes) - kept) + kept;
	kept = min(count, sizeof(run->errors) - 1);
	memcpy(run->errors, bytes + count - kept, kept);
	run->errors[kept] = '\0';
}

/* Returns the last line of standard error, where both a shell and Python give the cause. */
const char *run_last_error_line(struct run *run)
{
	char *end = run->errors + strlen(run->errors), *start;

	while (end > run->errors && (u8)end[-1] <= ' ')
		end--;
	for (start = end; start > run->errors && start[-1] != '\n'; start--)
		start[-1] = (u8)start[-1] < ' ' ? ' ' : start[-1];
	*end = '\0';

	return *start ? start : "it gave no reason";
}

/*
 * Sends SIGTERM. run_update() follows with SIGKILL; until then the pipes stay open for last
 * output.
 */
void run_stop(struct run *run)
{
	if (run->group && !run->stopping) {
		kill(-run->group, SIGTERM);
		kill(-run->group, SIGCONT);
		run->deadline = time_now() + KILL_DELAY_SECONDS;
	}
	run->awaited = false;
	run->stopping = true;
}

/*
 * Collects output and enforces the deadlines. Returns true once, when the result is in. Processes
 * that the page has left running are not waited for.
 */
bool run_update(struct run *run, bool readable)
{
	bool late = time_now() >= run->deadline, ended = false;

	if (run->awaited) {
		if (readable || run->status >= 0)
			collect(run);
		run->timed_out = late && run->status < 0 && run->output.size < MAX_OUTPUT;
		ended = run->status >= 0 || run->output.size == MAX_OUTPUT || late;
		if (ended)
			run_stop(run);
	} else if (run->group && late) {
		kill(-run->group, SIGKILL);
		run->deadline = INFINITY;
	}

	/* What another user's program, such as sudo, has left cannot be signalled or waited for. */
	if (run->group && run->stopping && run->status >= 0 && kill(-run->group, 0))
		run->group = 0;
	if (!run->group && run->started) {
		close_pipe(&run->pipes[OUTPUT]);
		close_pipe(&run->pipes[ERRORS]);
	}

	return ended;
}
