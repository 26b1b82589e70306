// SPDX-License-Identifier: GPL-2.0-only
/* The one place where watch waits: for its pages, the display, a key, a signal or a time. */
#include <fcntl.h>
#include <linux/minmax.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

#include "keys/keys.h"
#include "watch/watch.h"

#define SHUTDOWN_SECONDS	1

enum { SIGNALS, DISPLAY, KEYS, PIPES };

static int signal_fd;

/* Takes over the signals and standard input. Call it before any page is started. */
void events_init(void)
{
	sigset_t signals = block_stop_signals();

	sigaddset(&signals, SIGQUIT);
	sigaddset(&signals, SIGUSR1);
	sigaddset(&signals, SIGCHLD);
	sigprocmask(SIG_BLOCK, &signals, NULL);
	signal(SIGCHLD, SIG_DFL);
	signal_fd = signalfd(-1, &signals, SFD_CLOEXEC);
	if (signal_fd < 0)
		fail_errno(EXIT_DISPLAY, "signalfd");

	/* Processes that a page leaves behind become our children, so we learn when they end. */
	prctl(PR_SET_CHILD_SUBREAPER, 1);
	strays_init();
	dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
	setenv(PAGE_VARIABLE, "1", 1);
}

/*
 * Collects the children that have ended. Returns whether strays were killed, and so are yet to
 * end.
 */
static bool reap(void)
{
	int status;

	for (pid_t pid; (pid = waitpid(-1, &status, WNOHANG)) > 0;) {
		for (struct watched *page = pages; page; page = page->next) {
			struct run *run = &page->run;

			if (run->group != pid)
				continue;
			run->killed = WIFSIGNALED(status);
			run->status = run->killed ? 128 + WTERMSIG(status) : WEXITSTATUS(status);
		}
	}

	return strays_kill();
}

/* Stops all pages, and then dies of the signal @number, so that our parent sees the cause. */
static noreturn void stop_pages_and_exit(int number)
{
	double end = time_now() + SHUTDOWN_SECONDS;
	sigset_t signals;
	bool waiting;

	close(settings.device->fd);
	do {
		waiting = reap();
		for (struct watched *page = pages; page; page = page->next) {
			run_stop(&page->run);
			run_update(&page->run, false);
			waiting |= page->run.group;
		}
		if (waiting)
			sleep_for(0.01);
	} while (waiting && time_now() < end);

	signal(number, SIG_DFL);
	raise(number);
	sigemptyset(&signals);
	sigprocmask(SIG_SETMASK, &signals, NULL);
	exit(128 + number);
}

/* Handles a signal. Returns whether it asks for the next page. */
static bool take_signal(void)
{
	struct signalfd_siginfo signal;

	if (read(signal_fd, &signal, sizeof(signal)) != sizeof(signal))
		return false;

	if (signal.ssi_signo == SIGCHLD)
		reap();
	else if (signal.ssi_signo != SIGUSR1)
		stop_pages_and_exit(signal.ssi_signo);

	return signal.ssi_signo == SIGUSR1;
}

/* Returns how many pages the keys turn. Select and back are left for a script's "lcdctl key". */
static int take_keys(void)
{
	struct press press;
	int turns = 0;

	while (keys_next(&press)) {
		if (press.button == BUTTON_DOWN || press.button == BUTTON_RIGHT)
			turns++;
		if (press.button == BUTTON_UP || press.button == BUTTON_LEFT)
			turns--;
	}

	return turns;
}

/*
 * Waits for an event or the time @until, and collects the pages' output. Returns what else has
 * happened. @display is the display's descriptor, or -1.
 */
struct events events_await(int display, double until)
{
	static struct pollfd *sources;
	unsigned int count = PIPES;
	struct events events = {};

	for (struct watched *page = pages; page; page = page->next)
		count += 2 * page->run.awaited;
	sources = resize(sources, count, sizeof(*sources));
	sources[SIGNALS] = (struct pollfd) { .fd = signal_fd, .events = POLLIN };
	sources[DISPLAY] = (struct pollfd) { .fd = display, .events = POLLPRI };
	sources[KEYS] = (struct pollfd) { .fd = keys_fd(), .events = POLLIN };

	count = PIPES;
	for (struct watched *page = pages; page; page = page->next) {
		if (page->run.group || page->run.awaited)
			until = min(until, page->run.deadline);
		for (int i = 0; i < 2 && page->run.awaited; i++)
			sources[count++] = (struct pollfd) { page->run.pipes[i], POLLIN, 0 };
	}
	poll(sources, count, milliseconds(until - time_now()));

	events.display = sources[DISPLAY].revents;
	if (sources[SIGNALS].revents && take_signal())
		events.turns++;
	if (sources[KEYS].revents)
		events.turns += take_keys();

	count = PIPES;
	for (struct watched *page = pages; page; page = page->next) {
		bool readable = false;

		for (int i = 0; i < 2 && page->run.awaited; i++)
			readable |= sources[count++].revents;
		page_update(page, readable);
	}

	return events;
}
