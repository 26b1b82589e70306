// SPDX-License-Identifier: GPL-2.0-only
/* Replaces files so that a full disk or a loss of power leaves each one whole. */
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "system/system.h"

static const char *real_path(const struct replacement *file)
{
	return realpath(file->path, NULL) ?: file->path;
}

static bool is_link(const char *path)
{
	struct stat file;

	return !lstat(path, &file) && S_ISLNK(file.st_mode);
}

/* Returns false, with errno set, on a failure. */
static bool write_temporary(struct replacement *file)
{
	char *temporary = format("%s.XXXXXX", real_path(file));
	struct stat old = { .st_mode = 0644 };
	int fd = mkstemp(temporary);
	FILE *out = fd < 0 ? NULL : fdopen(fd, "w");

	if (!out)
		return false;
	file->temporary = temporary;

	/* FAT has no owners or modes, and refuses these. */
	stat(file->path, &old);
	if (!fchown(fd, old.st_uid, old.st_gid))
		fchmod(fd, old.st_mode & 07777);

	if (fwrite(file->bytes, 1, file->size, out) != file->size || fflush(out) || fsync(fd))
		return false;

	return !fclose(out);
}

/* Returns false, with errno set, on a failure. */
static bool rename_temporary(const struct replacement *file)
{
	int folder;

	if (rename(file->temporary, real_path(file)))
		return false;

	/* Behind a link, the file is the owner's to delete. */
	if (file->delete_if_empty && !file->size && !is_link(file->path))
		unlink(file->path);

	folder = open(parent_folder(file->temporary), O_RDONLY | O_CLOEXEC);
	fsync(folder);
	close(folder);

	return true;
}

/* Replaces files, each by a rename, once all the new ones are on the disk. Returns false if not. */
bool replace_files(struct replacement *files, unsigned int count, struct fault *fault)
{
	unsigned int i;

	for (i = 0; i < count; i++)
		if (!write_temporary(&files[i]))
			goto failed;

	for (i = 0; i < count; i++)
		if (!rename_temporary(&files[i]))
			goto failed;

	return true;

failed:
	fault_set(fault, EXIT_DISPLAY, "%s: %s. It was left as it was.", files[i].path,
		  strerror(errno));
	for (i = 0; i < count; i++)
		if (files[i].temporary)
			unlink(files[i].temporary);

	return false;
}
