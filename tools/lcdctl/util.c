// SPDX-License-Identifier: GPL-2.0-only
/* Small helpers that every command may need. */
#include <err.h>
#include <stdlib.h>
#include <time.h>

#include "lcdctl.h"
#include "text/utf8.h"

void *resize(void *memory, size_t count, size_t size)
{
	memory = reallocarray(memory, count ?: 1, size);
	if (!memory)
		errx(EXIT_INPUT, "out of memory");

	return memory;
}

bool is_control(u32 c)
{
	return c < ' ' || (c >= 0x7f && c < 0xa0);
}

void put_utf8(u32 c, FILE *file)
{
	char bytes[GPIOLCD_UTF8_MAX];

	fwrite(bytes, 1, gpiolcd_utf8_encode(c, bytes), file);
}

void sleep_for(double seconds)
{
	struct timespec time = { .tv_sec = seconds };

	time.tv_nsec = (seconds - time.tv_sec) * 1e9;
	nanosleep(&time, NULL);
}
