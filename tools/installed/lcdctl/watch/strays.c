// SPDX-License-Identifier: GPL-2.0-only
/*
 * Processes that a page has left behind outside its process group, as with setsid.
 *
 * Both we and each page are subreapers. So while a page runs it keeps its orphans, and they become
 * our children only when it ends. Any child of ours that is in no page's group is then a stray.
 */
#include <stdlib.h>
#include <unistd.h>

#include "watch/watch.h"

#define MAX_CHILDREN	256

/* A shell that has exec'd us may have had children. Those are not ours to kill. */
static pid_t inherited[MAX_CHILDREN];
static unsigned int inherited_count;

static unsigned int list_children(pid_t children[MAX_CHILDREN])
{
	FILE *file = fopen("/proc/thread-self/children", "re");
	unsigned int count = 0;

	if (!file)
		return 0;

	while (count < MAX_CHILDREN && fscanf(file, "%d", &children[count]) == 1)
		count++;
	fclose(file);

	return count;
}

/* Notes the children that we have already. Call it before the first page is started. */
void strays_init(void)
{
	inherited_count = list_children(inherited);
}

static bool is_stray(pid_t child)
{
	pid_t group = getpgid(child);

	if (group == getpgrp())
		return false;
	for (unsigned int i = 0; i < inherited_count; i++)
		if (child == inherited[i] || group == inherited[i])
			return false;
	for (const struct watched *page = pages; page; page = page->next)
		if (child == page->run.group || group == page->run.group)
			return false;

	return true;
}

/*
 * Kills the strays, and returns whether there were any. Call it whenever a child has ended, since
 * a stray's own children then become ours.
 */
bool strays_kill(void)
{
	pid_t children[MAX_CHILDREN];
	unsigned int count = list_children(children);
	bool any = false;

	for (unsigned int i = 0; i < count; i++)
		if (is_stray(children[i]) && !kill(children[i], SIGKILL))
			any = true;

	return any;
}
