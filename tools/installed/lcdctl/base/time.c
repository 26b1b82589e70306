// SPDX-License-Identifier: GPL-2.0-only
/* Clocks and sleeps. */
#include <limits.h>
#include <linux/minmax.h>
#include <math.h>
#include <time.h>

#include "base/base.h"

/* Returns the monotonic clock, in seconds. */
double time_now(void)
{
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC, &time);

	return time.tv_sec + time.tv_nsec / 1e9;
}

/* Returns at once unless @seconds is positive. */
void sleep_for(double seconds)
{
	struct timespec time = { .tv_sec = seconds };

	time.tv_nsec = (seconds - time.tv_sec) * 1e9;
	if (seconds > 0)
		nanosleep(&time, NULL);
}

/* Returns a timeout for poll(): rounded up, 0 for a time that has passed, and -1 for INFINITY. */
int milliseconds(double seconds)
{
	if (isinf(seconds) && seconds > 0)
		return -1;

	return seconds > 0 ? min(seconds * 1000 + 1, (double)INT_MAX) : 0;
}
