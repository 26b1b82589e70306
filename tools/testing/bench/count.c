// SPDX-License-Identifier: GPL-2.0-only
/* A page that prints how often it has been run, and keeps that as the size of a file. */
#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

int main(void)
{
	int tally = open("tally", O_WRONLY | O_CREAT | O_APPEND, 0644);

	if (write(tally, "", 1) != 1)
		return 1;
	printf("%ld rounds so far\n", (long)lseek(tally, 0, SEEK_CUR));

	return 0;
}
