// SPDX-License-Identifier: GPL-2.0-only
/* Runs a page in a process group of its own, and leaves nothing of it behind. */
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include "watch/watch.h"

#define MOST_COMPLAINTS	256
#define CANNOT_RUN	127
#define DYING_MS	500

enum { OUTPUT, ERRORS, ENDED, SOURCES };

static _Atomic pid_t group;

/* A page is mentioned again only after its file has changed. */
void complain_once(const char *path, const char *format, ...)
{
	static u32 mentioned[MOST_COMPLAINTS];
	static size_t count;
	struct stat file;
	va_list values;
	u32 digest = stat(path, &file) || !S_ISREG(file.st_mode) ? 0 : file.st_mtime;

	for (const char *c = path; *c; c++)
		digest = digest * 16777619 ^ *c;
	for (size_t i = 0; i < count; i++)
		if (mentioned[i] == digest)
			return;
	if (count == MOST_COMPLAINTS)
		return;
	mentioned[count++] = digest;

	fprintf(stderr, "lcdctl: %s: ", path);
	va_start(values, format);
	vfprintf(stderr, format, values);
	va_end(values);
	fputc('\n', stderr);
}

static void stop(int number)
{
	if (group)
		kill(-group, SIGKILL);
	signal(number, SIG_DFL);
	raise(number);
}

void run_init(void)
{
	sigset_t signals = block_stop_signals();

	sigaddset(&signals, SIGQUIT);
	for (int number = 1; number <= SIGTERM; number++)
		if (sigismember(&signals, number))
			signal(number, stop);
	sigprocmask(SIG_UNBLOCK, &signals, NULL);
	signal(SIGCHLD, SIG_DFL);
}

static noreturn void become(char *const *command, int output, int errors)
{
	setpgid(0, 0);
	prctl(PR_SET_PDEATHSIG, SIGKILL);
	signal(SIGPIPE, SIG_DFL);
	dup2(output, STDOUT_FILENO);
	dup2(errors, STDERR_FILENO);
	dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);

	execvp(command[0], command);
	if (errno == ENOENT && !access(command[0], X_OK) && strchr(command[0], '/'))
		fputs("its #! line names no program, or ends as lines do on Windows", stderr);
	else if (errno == ENOENT && strchr(command[0], ' '))
		fputs("no such program; for a command line, write: -- sh -c 'LINE'", stderr);
	else
		fputs(strerror(errno), stderr);
	_exit(CANNOT_RUN);
}

static void take(struct pollfd *source, struct output *to)
{
	ssize_t count = read(source->fd, to->bytes + to->size, sizeof(to->bytes) - to->size);

	if (count > 0)
		to->size += count;
	else
		source->fd = -1;
}

/* Returns false if the time ran out. What the page has left running is not waited for. */
static bool collect(struct pollfd *sources, double seconds, struct output *output,
		    struct output *errors)
{
	double end = time_now() + seconds;

	while (output->size < sizeof(output->bytes)) {
		int ms = milliseconds(end - time_now());

		if (poll(sources, SOURCES, ms) < 0)
			return false;
		if (errors->size == sizeof(errors->bytes))
			errors->size = 0;
		if (sources[ERRORS].revents)
			take(&sources[ERRORS], errors);
		if (sources[OUTPUT].revents)
			take(&sources[OUTPUT], output);
		else if (sources[ENDED].revents)
			return true;
		else if (!ms)
			return false;
	}

	return true;
}

/* The last line is the one that says what went wrong, in a shell's errors as in Python's. */
static const char *last_words(struct output *errors)
{
	char *end = errors->bytes + errors->size - (errors->size == sizeof(errors->bytes)), *start;

	while (end > errors->bytes && (u8)end[-1] <= ' ')
		end--;
	for (start = end; start > errors->bytes && start[-1] != '\n'; start--)
		start[-1] = (u8)start[-1] < ' ' ? ' ' : start[-1];
	*end = '\0';

	return *start ? start : "it gave no reason";
}

/* Returns the status, or -1 if it is stuck in the kernel; then a later call reaps it. */
static int end_group(struct pollfd *ended)
{
	int status = -1, other;

	kill(-group, SIGKILL);
	poll(ended, 1, DYING_MS);
	for (pid_t pid; (pid = waitpid(-1, &other, WNOHANG)) > 0;)
		status = pid == group ? other : status;
	group = 0;

	return status;
}

static bool supervise(const char *name, int output_fd, int errors_fd, double seconds,
		      struct output *output)
{
	struct pollfd sources[SOURCES] = {
		[OUTPUT] = { .fd = output_fd, .events = POLLIN },
		[ERRORS] = { .fd = errors_fd, .events = POLLIN },
		[ENDED] = { .fd = syscall(SYS_pidfd_open, group, 0), .events = POLLIN },
	};
	static struct output errors;
	bool in_time;
	int status;

	errors.size = 0;
	in_time = collect(sources, seconds, output, &errors);
	status = end_group(&sources[ENDED]);
	close(sources[ENDED].fd);

	if (output->size == sizeof(output->bytes) || !status)
		return true;
	if (in_time)
		complain_once(name, "skipped while it fails, with status %d: %.200s",
			      WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
			      last_words(&errors));
	else
		complain_once(name, "skipped while it takes over %g s; see --timeout", seconds);

	return false;
}

/* Returns false if it failed or hung. */
bool run_page(char *const *command, double seconds, struct output *output)
{
	int out[2] = { -1, -1 }, errors[2] = { -1, -1 };
	pid_t pid = pipe2(out, O_CLOEXEC) || pipe2(errors, O_CLOEXEC) ? -1 : fork();
	bool done = false;

	if (!pid)
		become(command, out[1], errors[1]);
	if (pid < 0)
		complain_once(command[0], "cannot be started: %s", strerror(errno));
	close(out[1]);
	close(errors[1]);

	output->size = 0;
	if (pid > 0) {
		setpgid(pid, pid);
		group = pid;
		done = supervise(command[0], out[0], errors[0], seconds, output);
	}
	close(out[0]);
	close(errors[0]);

	return done;
}
