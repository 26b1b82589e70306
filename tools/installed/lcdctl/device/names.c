// SPDX-License-Identifier: GPL-2.0-only
/* A display is named by a path, by its node's name such as lcd1, or by its label. */
#include <dirent.h>
#include <errno.h>
#include <fnmatch.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "device/device.h"

static bool is_node_name(const char *name)
{
	char *end;

	if (!starts_with(name, "lcd"))
		return false;

	strtoul(name + strlen("lcd"), &end, 10);

	return !*end || !fnmatch("row[0-9]", end, 0);
}

/* A name without a slash is a path too, if it is a device node in the current folder. */
static bool is_path(const char *name)
{
	struct stat file;

	return !*name || strchr("/.", *name) || (!stat(name, &file) && S_ISCHR(file.st_mode));
}

/* Returns a handle for the display with this name. It is not open yet. */
struct device device_named(const char *name)
{
	struct device device = { .name = name, .path = name, .fd = -1, .row = -1 };

	if (!is_path(name) && is_node_name(name))
		device.path = format("/dev/%s", name);

	return device;
}

static bool has_label(const char *display, const char *label)
{
	char path[PATH_MAX], *text;
	bool same;

	snprintf(path, sizeof(path), DISPLAY_CLASS "/%s/label", display);
	text = read_line(path);
	same = text && !strcmp(text, label);
	free(text);

	return same;
}

/*
 * Sets the path of a display that is named by its label, which may have another number each time
 * that it appears. Returns 0, ENOENT, or ENOTUNIQ if several displays have the label.
 */
int device_find(struct device *device)
{
	unsigned int count = 0;
	struct dirent *entry;
	DIR *displays;

	if (is_path(device->name) || is_node_name(device->name))
		return 0;

	displays = opendir(DISPLAY_CLASS);
	while (displays && (entry = readdir(displays))) {
		if (!has_label(entry->d_name, device->name))
			continue;
		if (device->path == device->name || strcmp(file_name(device->path), entry->d_name))
			device->path = format("/dev/%s", entry->d_name);
		count++;
	}
	if (displays)
		closedir(displays);
	if (count == 1)
		return 0;

	device->path = device->name;

	return count ? ENOTUNIQ : ENOENT;
}
