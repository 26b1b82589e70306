/* SPDX-License-Identifier: GPL-2.0-only */
/* The platform data of gpiolcd-keys, for buttons that no device tree describes. */
#ifndef GPIOLCD_KEYS_H
#define GPIOLCD_KEYS_H

#include <linux/types.h>

/* The line of each key is the one with its index in the device's GPIO lookup table. */
struct gpiolcd_keys_data {
	char name[32];
	unsigned int count;
	const u32 *codes;
};

#endif
