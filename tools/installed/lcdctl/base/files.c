// SPDX-License-Identifier: GPL-2.0-only
/* Small files, links and paths. */
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/base.h"

/*
 * Reads a whole file, and stores its length in @size unless that is NULL. Returns the bytes with a
 * NUL after them, which the caller frees; or NULL, with errno set.
 */
char *read_file(const char *path, size_t *size)
{
	FILE *file = fopen(path, "rbe");
	size_t length = 0, count;
	char *bytes = NULL;
	bool failed;

	if (!file)
		return NULL;

	do {
		bytes = resize(bytes, length + BUFSIZ + 1, 1);
		count = fread(bytes + length, 1, BUFSIZ, file);
		length += count;
	} while (count);
	bytes[length] = '\0';
	failed = ferror(file);
	fclose(file);
	if (size)
		*size = length;

	if (!failed)
		return bytes;

	free(bytes);

	return NULL;
}

/* Returns the first line of a file without its newline, or NULL with errno set. */
char *read_line(const char *path)
{
	char *text = read_file(path, NULL);

	return strsep(&text, "\n");
}

/* Writes to an existing file in one call, as sysfs needs. Returns 0 or an errno. */
int write_file(const char *path, const char *bytes, size_t size)
{
	int fd = open(path, O_WRONLY | O_CLOEXEC), error;

	if (fd < 0)
		return errno;

	error = write(fd, bytes, size) < 0 ? errno : 0;
	close(fd);

	return error;
}

/* Writes a string to a file in sysfs. If that fails, prints why and exits. */
void write_setting(const char *path, const char *value)
{
	int error = write_file(path, value, strlen(value));

	if (error)
		fail(EXIT_DISPLAY, "%s: %s", path,
		     error == EACCES ? "no permission. Use sudo." : strerror(error));
}

bool exists(const char *path)
{
	return !access(path, F_OK);
}

/* Returns the folder that holds @path, as dirname(1) does. */
const char *parent_folder(const char *path)
{
	const char *slash = strrchr(path, '/');

	if (!slash)
		return ".";

	return slash == path ? "/" : format("%.*s", (int)(slash - path), path);
}

/* Returns what follows the last slash of @path. */
const char *file_name(const char *path)
{
	const char *slash = strrchr(path, '/');

	return slash ? slash + 1 : path;
}

/* Returns the last part of the path that a link leads to, or NULL. */
const char *link_name(const char *path)
{
	const char *target = realpath(path, NULL);

	return target ? file_name(target) : NULL;
}

static int compare_paths(const void *one, const void *other)
{
	return strverscmp(*(char *const *)one, *(char *const *)other);
}

/*
 * Returns the paths that match a shell pattern, with lcd2 before lcd10, and NULL after the last.
 * They are never freed.
 */
char **find_paths(const char *pattern)
{
	static char *none;
	glob_t found;

	if (glob(pattern, GLOB_NOSORT, NULL, &found))
		return &none;

	qsort(found.gl_pathv, found.gl_pathc, sizeof(*found.gl_pathv), compare_paths);

	return found.gl_pathv;
}

/* Returns the path of a program, or NULL. A name without a slash is looked up in $PATH. */
const char *find_program(const char *name)
{
	char *rest = strdupa(getenv("PATH") ?: "/bin:/usr/bin");

	if (strchr(name, '/'))
		return access(name, X_OK) ? NULL : name;

	while (rest) {
		const char *folder = strsep(&rest, ":");
		const char *path = format("%s/%s", *folder ? folder : ".", name);

		if (!access(path, X_OK))
			return path;
	}

	return NULL;
}
