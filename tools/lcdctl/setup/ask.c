// SPDX-License-Identifier: GPL-2.0-only
/* Questions to whoever runs setup. */
#include <err.h>
#include <string.h>

#include "setup.h"

bool unattended;

/* Returns @usual for an empty answer. */
const char *ask(const char *question, const char *usual)
{
	char *line = NULL;
	size_t size;

	printf("%s ", question);
	fflush(stdout);
	if (getline(&line, &size, stdin) < 0)
		errx(EXIT_USAGE, "no answer; to go on without questions, give --yes.");

	return strtok(line, " \t\r\n") ?: usual;
}

/* Unattended, the answer is yes. */
bool confirm(const char *question)
{
	const char *answer = "y";

	if (!unattended)
		do
			answer = ask(format("%s [y/n]", question), "?");
		while (!strchr("yYnN", *answer));

	return strchr("yY", *answer);
}

/* For what setup does not need: unattended, or without an answer, it is no. */
bool offer(const char *question)
{
	char answer[16];

	if (unattended)
		return false;

	printf("%s [y/N] ", question);
	fflush(stdout);

	return scanf("%15[^\n]", answer) == 1 && strchr("yY", answer[strspn(answer, " ")] ?: 'n');
}
