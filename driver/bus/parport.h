/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_PARPORT_H
#define GPIOLCD_PARPORT_H

#include <linux/parport.h>

#include "bus/bus.h"

/* Where E and RS are, as bits of the control register. D0-D7 are on pins 2 to 9. */
struct gpiolcd_parport_wiring {
	const char *name;
	u8 enable;
	u8 rs;
};

const struct gpiolcd_parport_wiring *gpiolcd_parport_find_wiring(const char *name);
struct gpiolcd_bus *gpiolcd_parport_create(struct device *dev, struct parport *port,
					   const struct gpiolcd_parport_wiring *wiring);

#endif
