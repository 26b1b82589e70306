// SPDX-License-Identifier: GPL-2.0-only
/* Locks that keep several runs of lcdctl from changing one thing at once. */
#include <fcntl.h>
#include <sys/file.h>

#include "base/base.h"
#include "system/system.h"

/*
 * Returns a file descriptor that holds the lock until it is closed. If another process
 * has the lock, this first prints @waiting, unless that is NULL. Exits on a failure.
 */
int lock_take(const char *path, const char *waiting)
{
	int fd = open(path, O_RDONLY | O_CREAT | O_CLOEXEC, 0600);

	if (fd < 0)
		fail_errno(EXIT_DISPLAY, "%s", path);
	if (!flock(fd, LOCK_EX | LOCK_NB))
		return fd;

	if (waiting)
		warning("%s", waiting);
	if (flock(fd, LOCK_EX))
		fail_errno(EXIT_DISPLAY, "%s", path);

	return fd;
}
