// SPDX-License-Identifier: GPL-2.0-only
/* Runs a command on a new terminal, and types standard input on that. */
#include <pty.h>
#include <sys/wait.h>
#include <unistd.h>

int main(int argc, char **argv)
{
	int terminal, status;
	char typed[16];
	ssize_t size;

	if (!forkpty(&terminal, NULL, NULL, NULL))
		return execvp(argv[1], argv + 1);

	while ((size = read(STDIN_FILENO, typed, sizeof(typed))) > 0)
		if (write(terminal, typed, size) < 0)
			return 1;

	return wait(&status) < 0 || status;
}
