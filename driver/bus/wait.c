// SPDX-License-Identifier: GPL-2.0-only
/* Waiting by deadline: for the lines by spinning, and for a chip by sleeping if that pays. */
#include <linux/export.h>
#include <linux/hrtimer.h>
#include <linux/sched.h>

#include "bus/bus.h"

/* Falling asleep costs about as much as waking up, so a sleep of twice that saves nothing. */
#define SLEEP_PAYS	2
/* Bounds for the estimate of a wake-up. Beyond the upper one, the system is merely busy. */
#define LEAST_LATE_NS	1000
#define MOST_LATE_NS	50000
/* The estimate moves by this part of itself after a sleep, and by this after a spin. */
#define LEARNING	16
#define FORGETTING	1024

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

/* Start a phase with the change that was just made, and return when that was. */
ktime_t gpiolcd_bus_hold(struct gpiolcd_bus *bus, enum gpiolcd_phase phase)
{
	ktime_t edge;

	if (bus->drain)
		gpiod_get_raw_value(bus->drain);
	edge = next_tick();
	bus->now = edge;
	bus->steady = max(bus->steady, ktime_add_ns(edge, gpiolcd_bus_phase_ns(bus, phase)));

	return edge;
}
EXPORT_SYMBOL_GPL(gpiolcd_bus_hold);

/* Wait until every phase that was started is over. */
void gpiolcd_bus_steady(struct gpiolcd_bus *bus)
{
	while (ktime_before(bus->now, bus->steady))
		bus->now = ktime_get();
}
EXPORT_SYMBOL_GPL(gpiolcd_bus_steady);

/* Regard a chip as busy for at least @ns from now. */
void gpiolcd_bus_busy(struct gpiolcd_bus *bus, unsigned int chip, u32 ns)
{
	bus->ready[chip] = max(bus->ready[chip], ktime_add_ns(next_tick(), ns));
}
EXPORT_SYMBOL_GPL(gpiolcd_bus_busy);

static s64 time_left(struct gpiolcd_bus *bus, unsigned int chip)
{
	bus->now = ktime_get();

	return ktime_sub(bus->ready[chip], bus->now);
}

/* Without high-resolution timers a sleep lasts a tick, so less than that spins too. */
void gpiolcd_bus_wait(struct gpiolcd_bus *bus, unsigned int chip)
{
	s64 left;

	/* After a poll of the busy flag, the last reading of the clock is late enough. */
	if (!ktime_before(bus->now, bus->ready[chip]))
		return;

	left = time_left(bus, chip);
	if (left <= 0)
		return;

	bus->late_ns = clamp_t(u32, bus->late_ns, LEAST_LATE_NS, MOST_LATE_NS);
	if (left > SLEEP_PAYS * bus->late_ns + hrtimer_resolution) {
		ktime_t alarm = ktime_sub_ns(bus->ready[chip], bus->late_ns);
		s64 step = bus->late_ns / LEARNING;

		set_current_state(TASK_UNINTERRUPTIBLE);
		schedule_hrtimeout(&alarm, HRTIMER_MODE_ABS);
		left = time_left(bus, chip);
		/* Small steps keep the estimate at the median, whatever one interrupt does. */
		bus->late_ns -= clamp(left, -step, step);
	} else {
		bus->late_ns -= bus->late_ns / FORGETTING;
	}

	for (; left > 0; left = time_left(bus, chip))
		if (left > bus->late_ns)
			cond_resched();
}
EXPORT_SYMBOL_GPL(gpiolcd_bus_wait);
