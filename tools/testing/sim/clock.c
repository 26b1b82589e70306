// SPDX-License-Identifier: GPL-2.0-only
/* "lcdsim-1mhz": a clock source as coarse as that of a Raspberry Pi 1 or Zero. */
#include <linux/clocksource.h>
#include <linux/math64.h>

#include "board.h"

static u64 read_microseconds(struct clocksource *source)
{
	return div_u64(sim_now(), NSEC_PER_USEC);
}

/* The lowest rating, so that the kernel takes it only when told to. */
static struct clocksource coarse = {
	.name = "lcdsim-1mhz",
	.rating = 1,
	.read = read_microseconds,
	.mask = CLOCKSOURCE_MASK(32),
	.flags = CLOCK_SOURCE_IS_CONTINUOUS,
	.owner = THIS_MODULE,
};

int sim_clock_add(void)
{
	return clocksource_register_hz(&coarse, USEC_PER_SEC);
}

void sim_clock_remove(void)
{
	clocksource_unregister(&coarse);
}
