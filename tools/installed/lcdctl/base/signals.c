// SPDX-License-Identifier: GPL-2.0-only
/* The signals that end the program. */
#include <stdlib.h>

#include "base/base.h"

static void (*clean_up)(void);

static bool is_ignored(int number)
{
	struct sigaction action;

	return !sigaction(number, NULL, &action) && action.sa_handler == SIG_IGN;
}

/* Blocks SIGINT, SIGTERM and, unless nohup has it ignored, SIGHUP. Returns that set. */
sigset_t block_stop_signals(void)
{
	sigset_t signals;

	sigemptyset(&signals);
	sigaddset(&signals, SIGINT);
	sigaddset(&signals, SIGTERM);
	if (!is_ignored(SIGHUP))
		sigaddset(&signals, SIGHUP);
	sigprocmask(SIG_BLOCK, &signals, NULL);

	return signals;
}

static bool ends_process(int number)
{
	return number != SIGCHLD && number != SIGCONT && number != SIGURG && number != SIGWINCH &&
	       number != SIGTSTP && number != SIGTTIN && number != SIGTTOU;
}

static void clean_up_and_die(int number)
{
	clean_up();
	signal(number, SIG_DFL);
	raise(number);
}

/*
 * Calls @function when the program exits, or when a signal ends it. The function must be safe in a
 * signal handler. A program can have only one.
 */
void clean_up_at_end(void (*function)(void))
{
	clean_up = function;
	atexit(function);
	for (int number = 1; number < NSIG; number++)
		if (ends_process(number) && !is_ignored(number))
			signal(number, clean_up_and_die);
}
