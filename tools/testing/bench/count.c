// SPDX-License-Identifier: GPL-2.0-only
/* A page that prints how often it has been run. */
#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

int main(void)
{
	int tally = open("/tmp/count", O_WRONLY | O_CREAT | O_APPEND, 0644);

	if (write(tally, "", 1) != 1)
		return 1;
	printf("%ld\n", (long)lseek(tally, 0, SEEK_CUR));

	return 0;
}
