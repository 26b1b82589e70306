/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TOOLS_LINUX_BITOPS_H
#define TOOLS_LINUX_BITOPS_H

#define hweight8(bits)	__builtin_popcount((bits) & 0xff)

#endif
