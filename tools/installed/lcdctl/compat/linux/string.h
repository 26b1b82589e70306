/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TOOLS_LINUX_STRING_H
#define TOOLS_LINUX_STRING_H

#include <linux/types.h>
#include <stdio.h>
#include <string.h>

#define strscpy(array, text)	snprintf(array, sizeof(array), "%s", text)

static inline void memset32(u32 *words, u32 value, size_t count)
{
	while (count--)
		words[count] = value;
}

#endif
