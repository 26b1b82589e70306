// SPDX-License-Identifier: GPL-2.0-only
/*
 * The files that the programs have open. Nothing tells the server that one was closed, so it asks
 * from time to time whether a socket of that name still exists.
 */
#include <errno.h>
#include <linux/minmax.h>
#include <unistd.h>

#include "run/run.h"

#define MIN_ROOM	32

static struct {
	struct open_file *all;
	size_t count;
	size_t room;
	size_t closed;
} files;

/* Returns NULL if no such file was opened. */
struct open_file *files_find(const struct run_file_name *name)
{
	for (size_t i = files.count; i--;)
		if (!memcmp(&files.all[i].name, name, sizeof(*name)))
			return &files.all[i];

	return NULL;
}

/* Finds out which files have been closed. Returns whether any is still open. */
bool files_mark_closed(void)
{
	int probe = socket(AF_UNIX, SOCK_DGRAM, 0);

	files.closed = 0;
	for (struct open_file *file = files.all; file < files.all + files.count; file++) {
		/* An open one gives EPERM, since it is connected to the server. */
		if (connect(probe, (struct sockaddr *)&file->name, sizeof(file->name)) &&
		    errno == ECONNREFUSED)
			file->is_closed = true;
		files.closed += file->is_closed;
	}
	close(probe);

	return files.closed < files.count;
}

/* Call only while no request is queued, since one may come from a file that is closed by now. */
void files_forget_closed(void)
{
	size_t kept = 0;

	if (!files.closed)
		return;

	for (size_t i = 0; i < files.count; i++)
		if (!files.all[i].is_closed)
			files.all[kept++] = files.all[i];
	files.count = kept;
	files.closed = 0;
	files.room = min(files.room, 2 * kept + MIN_ROOM);
}

void files_add(const struct run_file_name *name)
{
	if (files.count == files.room) {
		if (files.count)
			files_mark_closed();
		files.room = files.count + (files.count - files.closed) + MIN_ROOM;
		files.all = resize(files.all, files.room, sizeof(*files.all));
	}

	files.all[files.count++] = (struct open_file) { .name = *name };
}
