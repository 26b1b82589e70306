// SPDX-License-Identifier: GPL-2.0-only
/* Which files of a folder are pages, and why one is not. */
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "watch/watch.h"

static int is_not_backup(const struct dirent *entry)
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

/* As in weather.10m or weather.10m.sh. Returns 0 if the name has none. */
static double interval_in(const char *name)
{
	char *rest = strdupa(name);

	for (strsep(&rest, "."); rest;) {
		const char *part = strsep(&rest, "."), *unit = part + strspn(part, "0123456789");

		if (*unit && !unit[1] && !isnan(parse_seconds(part, 1)))
			return parse_seconds(part, 1);
	}

	return 0;
}

/* Returns why a script cannot be started, if the cause is in the file itself; otherwise NULL. */
const char *folder_explain_failure(const char *path)
{
	char start[256] = "";
	int fd;

	if (!strchr(path, '/'))
		return NULL;

	fd = open(path, O_RDONLY | O_CLOEXEC);
	if (fd < 0)
		return errno == EACCES ? "cannot be read. Run chmod a+rx on it." : NULL;
	if (read(fd, start, sizeof(start) - 1) < 0)
		*start = '\0';
	close(fd);

	if (starts_with(start, "\xef\xbb\xbf#!"))
		return "starts with a byte order mark. Save it as UTF-8 without one.";
	if (starts_with(start, "#!") && strchrnul(start, '\n')[-1] == '\r')
		return "has the line ends of Windows (CRLF). Run sed -i 's/\\r$//' on it.";

	return NULL;
}

/* Checks whether a page's file can be run. An edited page is due at once, and may warn again. */
void folder_examine(struct watched *page)
{
	struct stat file;
	int error = stat(*page->file, &file) ? errno : 0;

	if (!error && file.st_mtime != page->modified) {
		memset(page->warnings, 0, sizeof(page->warnings));
		page->modified = file.st_mtime;
		page->due = 0;
		page->retry = 0;
	}

	page->listed = true;
	page->runnable = !error && S_ISREG(file.st_mode) && !access(*page->file, X_OK);
	if (error == EACCES)
		page_warn(page, "leads into a folder that is closed to this user. %s",
			  "Copy the page here in place of the link.");
	else if (error && !lstat(*page->file, &file))
		page_warn(page, "is a broken link (%s). Fix it or remove it.",
			  strerror(error));
	else if (S_ISREG(file.st_mode) && !page->runnable)
		page_warn(page, "is no page until it is executable. Run chmod a+rx on it.");
}

/* The list stays in the order of the names. */
static struct watched *find_or_add(const char *name)
{
	char *path = format("%s/%s", settings.folder, name);
	struct watched **link = &pages, *page;

	while (*link && strcmp(*(*link)->file, path) < 0)
		link = &(*link)->next;
	if (*link && !strcmp(*(*link)->file, path)) {
		free(path);
		return *link;
	}

	page = resize(NULL, 1, sizeof(*page));
	*page = (struct watched) { .next = *link, .file = { path }, .command = page->file };
	page->timed = interval_in(name);
	page->interval = interval_in(name) ?: settings.every;
	*link = page;

	return page;
}

static void forget_unlisted(void)
{
	for (struct watched **link = &pages, *page; (page = *link);) {
		if (!page->listed) {
			page->runnable = false;
			run_stop(&page->run);
		}
		if (page->listed || page->run.group || page->is_showing) {
			link = &page->next;
			continue;
		}

		*link = page->next;
		run_update(&page->run, false);
		free(page->run.output.bytes);
		free(page->output.bytes);
		if (page->glyph_file)
			close(page->glyph_file);
		free(*page->file);
		free(page);
	}
}

/* Brings the list of pages up to date with the folder. */
void folder_scan(void)
{
	static int last_count = 1;
	struct dirent **entries = NULL;
	int count = scandir(settings.folder, &entries, is_not_backup, NULL);

	if (count <= 0 && count != last_count)
		warning("%s: %s", settings.folder, count ? strerror(errno) : "has no pages yet");
	last_count = count;

	for (struct watched *page = pages; page; page = page->next)
		page->listed = false;
	for (int i = 0; i < count; i++) {
		folder_examine(find_or_add(entries[i]->d_name));
		free(entries[i]);
	}
	free(entries);
	forget_unlisted();
}
