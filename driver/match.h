/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_MATCH_H
#define GPIOLCD_MATCH_H

#include <linux/mod_devicetable.h>
#include <linux/property.h>

/*
 * Returns what device_get_match_data() does, but also for a device that was described at run time.
 */
static inline const void *gpiolcd_match(struct device *dev, const struct of_device_id *matches)
{
	const void *data = device_get_match_data(dev);

	for (; !data && *matches->compatible; matches++)
		if (device_property_match_string(dev, "compatible", matches->compatible) >= 0)
			data = matches->data;

	return data;
}

#endif
