/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The headers in this folder stand in for the kernel's, so that the parts of
 * the driver that know nothing of pins, locks or time compile in user space.
 */
#ifndef TOOLS_LINUX_TYPES_H
#define TOOLS_LINUX_TYPES_H

#include_next <linux/types.h>
#include <stdbool.h>
#include <stddef.h>

typedef __u8 u8;
typedef __u16 u16;
typedef __u32 u32;
typedef __u64 u64;
typedef __s16 s16;
typedef __s64 s64;

#endif
