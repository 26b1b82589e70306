// SPDX-License-Identifier: GPL-2.0-only
/* What the buses share: GPIO lines, and waiting by deadline. */
#include <linux/hrtimer.h>
#include <linux/sched.h>

#include "bus/bus.h"

/* A tick of the coarsest clock in common use: 19.2 MHz, on a Raspberry Pi 3. */
#define CLOCK_TICK_NS		53
/* A sleep costs about this much CPU, so a shorter wait spins. */
#define SHORTEST_SLEEP_NS	12000
/* No sleeper is running again sooner than this after its timer. */
#define WAKE_UP_NS		4000

int gpiolcd_bus_get_line(struct gpiolcd_bus *bus, const char *name, unsigned int index,
			 struct gpio_desc **line)
{
	*line = devm_gpiod_get_index(bus->dev, name, index, GPIOD_OUT_LOW);
	if (IS_ERR(*line))
		return dev_err_probe(bus->dev, PTR_ERR(*line), "%s-gpios: cannot get line %u\n",
				     name, index);

	return gpiod_set_consumer_name(*line, KBUILD_MODNAME);
}

int gpiolcd_bus_get_optional(struct gpiolcd_bus *bus, const char *name, struct gpio_desc **line)
{
	*line = devm_gpiod_get_optional(bus->dev, name, GPIOD_OUT_LOW);
	if (IS_ERR(*line))
		return dev_err_probe(bus->dev, PTR_ERR(*line), "%s-gpios: cannot get the line\n",
				     name);

	return gpiod_set_consumer_name(*line, KBUILD_MODNAME);
}

/* Of the setters, only the one for arrays returns an errno on every kernel. */
int gpiolcd_bus_set_line(struct gpio_desc *line, bool level)
{
	unsigned long levels = level;

	return gpiod_set_array_value_cansleep(1, &line, NULL, &levels);
}

int gpiolcd_bus_set_backlight(struct gpiolcd_bus *bus, bool on)
{
	if (bus->ops->backlight)
		return bus->ops->backlight(bus, on);

	return bus->backlight ? gpiolcd_bus_set_line(bus->backlight, on) : 0;
}

int gpiolcd_bus_flush(struct gpiolcd_bus *bus)
{
	return bus->ops->flush ? bus->ops->flush(bus) : 0;
}

/*
 * Return a time by which a line that was just set has its new level. Writes to
 * a memory-mapped chip may be posted, as on a Raspberry Pi 5; a read drains them.
 */
ktime_t gpiolcd_bus_edge(struct gpio_desc *line)
{
	if (!gpiod_cansleep(line))
		gpiod_get_raw_value(line);

	return ktime_get();
}

/* For the gaps between edges, which are far too short to sleep in. */
void gpiolcd_bus_spin(ktime_t since, u32 ns)
{
	ktime_t end = ktime_add_ns(since, ns + CLOCK_TICK_NS);

	while (ktime_before(ktime_get(), end))
		cpu_relax();
}

/* Regard a chip as busy for at least @ns from now. */
void gpiolcd_bus_busy(struct gpiolcd_bus *bus, unsigned int chip, u32 ns)
{
	bus->ready[chip] = max(bus->ready[chip], ktime_add_ns(ktime_get(), ns));
}

/* Without high-resolution timers a sleep lasts a tick, so less than that spins too. */
void gpiolcd_bus_wait(struct gpiolcd_bus *bus, unsigned int chip)
{
	ktime_t alarm = ktime_sub_ns(bus->ready[chip], WAKE_UP_NS);
	s64 left;

	while ((left = ktime_sub(bus->ready[chip], ktime_get())) > 0) {
		if (left < SHORTEST_SLEEP_NS + hrtimer_resolution) {
			cond_resched();
			continue;
		}
		set_current_state(TASK_UNINTERRUPTIBLE);
		schedule_hrtimeout(&alarm, HRTIMER_MODE_ABS);
	}
}
