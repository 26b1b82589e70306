/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TOOLS_LINUX_KERNEL_H
#define TOOLS_LINUX_KERNEL_H

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))

#endif
