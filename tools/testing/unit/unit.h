/* SPDX-License-Identifier: GPL-2.0-only */
/* A test is a function; the first failed check ends the program. */
#ifndef UNIT_H
#define UNIT_H

#include <stdio.h>
#include <stdlib.h>

#define CHECK(condition) do {							\
	if (!(condition)) {							\
		printf("# %s:%d: %s\n", __FILE__, __LINE__, #condition);	\
		fflush(stdout);							\
		abort();							\
	}									\
} while (0)

#define RUN(test) do {				\
	test();					\
	printf("ok %s\n", #test);		\
} while (0)

#endif
