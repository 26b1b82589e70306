// SPDX-License-Identifier: GPL-2.0-only
/*
 * All waits go by deadline. The lines' short phases are spun out, and the wait for a chip is slept
 * if that saves CPU time. The caller of each function here holds the panel's lock.
 */
#include <linux/export.h>
#include <linux/hrtimer.h>
#include <linux/sched.h>

#include "bus/bus.h"

/* Falling asleep costs about as much as waking up, so a sleep of twice that saves nothing. */
#define MIN_SLEEP_FACTOR	2
/* These bound the estimated delay of a wake-up. Beyond the upper one, the system is merely busy. */
#define MIN_LATE_NS	1000
#define MAX_LATE_NS	50000
/*
 * A sleep corrects the estimate by a fraction of itself. A spin lowers it, so that sleep is
 * retried.
 */
#define SLEEP_STEP_DIVISOR	16
#define SPIN_STEP_DIVISOR	1024

/*
 * A clock may tick as slowly as once a microsecond, as on a Raspberry Pi Zero,
 * so a reading can be that old. The next one that differs is not in the past.
 */
static ktime_t next_tick(void)
{
	ktime_t before = ktime_get(), now;

	do
		now = ktime_get();
	while (now == before);

	return now;
}

/*
 * Call after changing a line, which must then stay as it is for @phase. Returns the time of that
 * change.
 */
ktime_t gpiolcd_bus_start_phase(struct gpiolcd_bus *bus, enum gpiolcd_phase phase)
{
	ktime_t edge;

	if (bus->drain)
		gpiod_get_raw_value(bus->drain);
	edge = next_tick();
	bus->now = edge;
	bus->phase_end = max(bus->phase_end, ktime_add_ns(edge, gpiolcd_bus_phase_ns(bus, phase)));

	return edge;
}
EXPORT_SYMBOL_GPL(gpiolcd_bus_start_phase);

/* Spins until every phase that was started is over. */
void gpiolcd_bus_finish_phase(struct gpiolcd_bus *bus)
{
	while (ktime_before(bus->now, bus->phase_end))
		bus->now = ktime_get();
}
EXPORT_SYMBOL_GPL(gpiolcd_bus_finish_phase);

/* Regards a chip as busy for at least @ns from now. */
void gpiolcd_bus_set_busy(struct gpiolcd_bus *bus, unsigned int chip, u32 ns)
{
	bus->ready[chip] = max(bus->ready[chip], ktime_add_ns(next_tick(), ns));
}
EXPORT_SYMBOL_GPL(gpiolcd_bus_set_busy);

static s64 time_left(struct gpiolcd_bus *bus, unsigned int chip)
{
	bus->now = ktime_get();

	return ktime_sub(bus->ready[chip], bus->now);
}

/*
 * Returns once @chip is ready. A sleep ends early by the usual delay of a wake-up, and the rest is
 * spun. Without high-resolution timers a sleep lasts a tick, so any shorter wait is spun.
 */
void gpiolcd_bus_wait(struct gpiolcd_bus *bus, unsigned int chip)
{
	s64 left;

	/* After a poll of the busy flag, the last reading of the clock is late enough. */
	if (!ktime_before(bus->now, bus->ready[chip]))
		return;

	left = time_left(bus, chip);
	if (left <= 0)
		return;

	bus->late_ns = clamp_t(u32, bus->late_ns, MIN_LATE_NS, MAX_LATE_NS);
	if (left > MIN_SLEEP_FACTOR * bus->late_ns + hrtimer_resolution) {
		ktime_t alarm = ktime_sub_ns(bus->ready[chip], bus->late_ns);
		s64 step = bus->late_ns / SLEEP_STEP_DIVISOR;

		set_current_state(TASK_UNINTERRUPTIBLE);
		schedule_hrtimeout(&alarm, HRTIMER_MODE_ABS);
		left = time_left(bus, chip);
		/* Small steps keep the estimate at the median, whatever one interrupt does. */
		bus->late_ns -= clamp(left, -step, step);
	} else {
		bus->late_ns -= bus->late_ns / SPIN_STEP_DIVISOR;
	}

	for (; left > 0; left = time_left(bus, chip))
		if (left > bus->late_ns)
			cond_resched();
}
EXPORT_SYMBOL_GPL(gpiolcd_bus_wait);
