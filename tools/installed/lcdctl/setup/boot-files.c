// SPDX-License-Identifier: GPL-2.0-only
/* Finds config.txt and the files that it includes, reads their lines, and replaces them. */
#include <ctype.h>
#include <errno.h>
#include <glob.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/statvfs.h>

#include "setup.h"

#define DEBIAN_PATH	"/etc/default/raspi-firmware-custom"

struct boot boot;

/* Of config.txt, against which every "include" is taken. */
static const char *folder;

/* Why the firmware would pass over a line here. Other filters are taken to let it through. */
static struct filters {
	bool none;
	bool other_model;
	bool not_included;
	bool any;	/* some filter is in force, even if this board passes it */
} filters;

static bool is_filtered(void)
{
	return filters.none || filters.other_model || filters.not_included;
}

static char *folder_of(const char *path)
{
	return dirname(format("%s", path));
}

static char *trimmed(const char *start, size_t length)
{
	for (; length && isspace((u8)*start); length--)
		start++;
	while (length && isspace((u8)start[length - 1]))
		length--;

	return format("%.*s", (int)length, start);
}

static void add_line(struct boot_line line)
{
	if (!strcasecmp(line.text, "[all]"))
		filters = (struct filters) { .not_included = filters.not_included };
	else if (*line.text == '[')
		filters.any = true;
	filters.none |= !strcasecmp(line.text, "[none]");
	if (*line.text == '[' && board_passes_filter(line.text) >= 0)
		filters.other_model = !board_passes_filter(line.text);
	if (is_filtered() || !*line.text || *line.text == '#')
		return;

	boot.lines = resize(boot.lines, boot.line_count + 1, sizeof(line));
	boot.lines[boot.line_count++] = line;
}

static struct boot_file *load(const char *path);

/* A file for another model may still have lines of ours to take out. */
static void include(const char *name)
{
	struct filters before = filters;
	bool filtered = is_filtered();
	struct boot_file *file;

	filters.not_included = filtered;
	file = load(format("%s/%s", folder, trimmed(name, strlen(name))));
	file->always_read |= !filtered && !before.any;
	if (filtered)
		filters = before;
}

static void read_lines(struct boot_file *file)
{
	struct boot_line line = { .file = file };
	struct plan open = {};
	bool inside = false;

	for (size_t length; line.offset < file->size; line.offset += length + 1) {
		const char *start = file->bytes + line.offset;
		const char *end = memchr(start, '\n', file->size - line.offset);

		length = end ? end - start : file->size - line.offset;
		line.number++;
		line.text = trimmed(start, length);
		inside = (inside || starts_with(start, BLOCK_BEGIN)) &&
			 !starts_with(start, BLOCK_END);
		line.in_block = inside && boot_config_owns(&open, line.text);
		add_line(line);
		if (starts_with(line.text, "include") && isblank(line.text[7]))
			include(line.text + 7);
	}
}

static struct boot_file *find(const char *path)
{
	for (struct boot_file *file = boot.files; file < boot.files + boot.file_count; file++)
		if (!strcmp(file->path, path))
			return file;

	return NULL;
}

/* A file that is not there is empty, and one that is included twice counts once. */
static struct boot_file *load(const char *path)
{
	struct boot_file *file = find(path);

	if (file)
		return file;
	if (boot.file_count == ARRAY_SIZE(boot.files))
		fail(EXIT_DISPLAY, "%s: config.txt includes too many files.", path);

	file = &boot.files[boot.file_count++];
	file->path = path;
	file->bytes = read_file(path, &file->size);
	if (!file->bytes && errno != ENOENT)
		fail_errno(EXIT_DISPLAY, "%s", path);
	file->bytes = file->bytes ?: format("%s", "");
	read_lines(file);

	return file;
}

/* Under a filter, the firmware might not read our block, or the block's [all] would end that. */
static struct boot_file *find_home(const char *name)
{
	struct boot_file *file = find(format("%s/%s", folder, name));

	return file && file->always_read ? file : NULL;
}

/* Debian makes config.txt anew. So do Volumio and Alpine, which include a file of the owner's. */
void boot_files_load(void)
{
	const char *text = read_file("/boot/firmware/config.txt", NULL);

	folder = text ? "/boot/firmware" : "/boot";
	text = text ?: read_file("/boot/config.txt", NULL);
	if (!text) {
		boot.problem = "there is no /boot/firmware/config.txt. Is that mounted?";
		return;
	}
	if (!strcmp(folder, "/boot") && strcasestr(text, "moved to /boot/firmware")) {
		boot.problem = "/boot/firmware is not mounted. Run \"sudo mount /boot/firmware\".";
		return;
	}

	boot.home = load(format("%s/config.txt", folder));
	if (strcasestr(text, "automatically generated") && strstr(text, "raspi-firmware"))
		boot.home = load(DEBIAN_PATH);
	else
		boot.home = find_home("userconfig.txt") ?: find_home("usercfg.txt") ?: boot.home;
	boot.home->goes_if_empty = boot.home != boot.files;
}

static const char *mount_point(const char *path)
{
	struct stat here, above;

	while (strcmp(path, "/") && !stat(path, &here) && !stat(folder_of(path), &above) &&
	       here.st_dev == above.st_dev)
		path = folder_of(path);

	return path;
}

void boot_files_require_writable(void)
{
	const char *places[2] = { folder, boot.home ? folder_of(boot.home->path) : NULL };
	struct statvfs disk;

	if (!boot.home)
		fail(EXIT_DISPLAY, "%s", boot.problem);

	for (size_t i = 0; i < ARRAY_SIZE(places); i++)
		if (!statvfs(places[i], &disk) && disk.f_flag & ST_RDONLY)
			fail(EXIT_DISPLAY,
			     "%s is read-only. Run \"sudo mount -o remount,rw %s\", and try again.",
			     places[i], mount_point(places[i]));
}

/* The firmware would pass over the line in silence. Some systems keep them a folder deeper. */
bool boot_files_have_overlay(const char *overlay)
{
	const char *prefix = "overlays/";
	glob_t found;

	for (const struct boot_line *l = boot.lines; l < boot.lines + boot.line_count; l++)
		if (starts_with(l->text, "overlay_prefix="))
			prefix = strchr(l->text, '=') + 1;

	return !glob(format("%s/%s%s.dtbo", folder, prefix, overlay), 0, NULL, &found) ||
	       !glob(format("%s/*/%s%s.dtbo", folder, prefix, overlay), 0, NULL, &found);
}

void boot_files_save(void)
{
	files_replace(boot.files, boot.file_count);
	if (!strcmp(boot.home->path, DEBIAN_PATH) &&
	    system_run((const char *[]) { "update-initramfs", "-u", NULL }))
		warning("config.txt will follow once \"update-initramfs -u\" has run.");
}
