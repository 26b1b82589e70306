// SPDX-License-Identifier: GPL-2.0-only
/* Replaces files so that a full disk or a loss of power leaves each one whole. */
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "setup.h"

static const char *real_path(const struct boot_file *file)
{
	return realpath(file->path, NULL) ?: file->path;
}

static bool is_link(const char *path)
{
	struct stat file;

	return !lstat(path, &file) && S_ISLNK(file.st_mode);
}

static bool write_draft(struct boot_file *file)
{
	char *draft = format("%s.XXXXXX", real_path(file));
	struct stat old = { .st_mode = 0644 };
	int fd = mkstemp(draft);
	FILE *out = fd < 0 ? NULL : fdopen(fd, "w");

	if (!out)
		return false;
	file->draft = draft;

	/* FAT has no owners or modes, and refuses these. */
	stat(file->path, &old);
	if (!fchown(fd, old.st_uid, old.st_gid))
		fchmod(fd, old.st_mode & 07777);

	return fwrite(file->new_bytes, 1, file->new_size, out) == file->new_size && !fflush(out) &&
	       !fsync(fd) && !fclose(out);
}

static noreturn void give_up(const struct boot_file *file, const struct boot_file *end,
			     const struct boot_file *culprit)
{
	int error = errno;

	for (; file < end; file++)
		if (file->draft)
			unlink(file->draft);
	fail(EXIT_DISPLAY, "%s: %s. It was left as it was.", culprit->path, strerror(error));
}

/* No file is replaced until all the new ones are on the disk. */
void files_replace(struct boot_file *files, unsigned int count)
{
	struct boot_file *file, *end = files + count;

	for (file = files; file < end; file++)
		if (file->new_bytes && !write_draft(file))
			give_up(files, end, file);

	for (file = files; file < end; file++) {
		int fd;

		if (!file->draft)
			continue;
		if (rename(file->draft, real_path(file)))
			give_up(files, end, file);
		/* Behind a link, the file is the owner's to delete. */
		if (file->goes_if_empty && !file->new_size && !is_link(file->path))
			unlink(file->path);
		fd = open(dirname(strdupa(file->draft)), O_RDONLY | O_CLOEXEC);
		fsync(fd);
		close(fd);
	}
}
