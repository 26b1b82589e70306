// SPDX-License-Identifier: GPL-2.0-only
/* Which files of a folder are pages. */
#include <dirent.h>
#include <errno.h>
#include <fnmatch.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "watch/watch.h"

static int is_no_leftover(const struct dirent *entry)
{
	static const char *const leftovers[] = {
		".*", "#*", "*~", "*.bak", "*.old", "*.orig", "*.rej", "*.save", "*.save.[0-9]*",
		"*.sw[nop]", "*.tmp", "*.disabled", "*.dpkg-*", "*.ucf-*", "*.rpm[nos]*",
	};

	for (size_t i = 0; i < ARRAY_SIZE(leftovers); i++)
		if (!fnmatch(leftovers[i], entry->d_name, 0))
			return false;

	return true;
}

/* One round. @show may jump away, so the next call frees the list. */
void folder_each_page(const char *folder, void (*show)(char *const *command))
{
	static struct dirent **entries;
	static int count;
	char path[PATH_MAX];
	struct stat file;

	while (count > 0)
		free(entries[--count]);
	free(entries);
	entries = NULL;

	count = scandir(folder, &entries, is_no_leftover, alphasort);
	if (count <= 0)
		complain_once(folder, "%s", count ? strerror(errno) : "has no pages yet");

	for (int i = 0; i < count; i++) {
		snprintf(path, sizeof(path), "%s/%s", folder, entries[i]->d_name);
		if (stat(path, &file) || !S_ISREG(file.st_mode))
			continue;
		if (access(path, X_OK))
			complain_once(path, "is no page until it is executable (chmod a+rx)");
		else
			show((char *[]) { path, NULL });
	}
}
