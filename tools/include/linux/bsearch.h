/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TOOLS_LINUX_BSEARCH_H
#define TOOLS_LINUX_BSEARCH_H

#include <stdlib.h>

#endif
