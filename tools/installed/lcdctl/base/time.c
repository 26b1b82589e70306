// SPDX-License-Identifier: GPL-2.0-only
/* Clocks, sleeps, and the signals that end a wait. */
#include <limits.h>
#include <linux/minmax.h>
#include <math.h>
#include <time.h>

#include "base/base.h"

/* In seconds, since any fixed moment. */
double time_now(void)
{
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC, &time);

	return time.tv_sec + time.tv_nsec / 1e9;
}

void sleep_for(double seconds)
{
	struct timespec time = { .tv_sec = seconds };

	time.tv_nsec = (seconds - time.tv_sec) * 1e9;
	if (seconds > 0)
		nanosleep(&time, NULL);
}

/* For poll(); rounded up, and never less than none. */
int milliseconds(double seconds)
{
	if (isinf(seconds) && seconds > 0)
		return -1;

	return seconds > 0 ? min(seconds * 1000 + 1, (double)INT_MAX) : 0;
}

/* Returns them. One that is being ignored, as under nohup, is not among them. */
sigset_t block_stop_signals(void)
{
	static const int numbers[] = { SIGHUP, SIGINT, SIGTERM };
	struct sigaction action;
	sigset_t signals;

	sigemptyset(&signals);
	for (size_t i = 0; i < ARRAY_SIZE(numbers); i++)
		if (numbers[i] != SIGHUP || sigaction(SIGHUP, NULL, &action) ||
		    action.sa_handler != SIG_IGN)
			sigaddset(&signals, numbers[i]);
	sigprocmask(SIG_BLOCK, &signals, NULL);

	return signals;
}
