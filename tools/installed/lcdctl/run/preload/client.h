/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The calls of i2c-dev, made through lcdctl run. They fail as system calls do, with -1 and errno.
 */
#ifndef GPIOLCD_CLIENT_H
#define GPIOLCD_CLIENT_H

#include <sys/types.h>

#include "connection.h"

struct client_file {
	int fd;
	struct run_file_name name;
};

bool client_serves(const char *path);
bool client_find_file(int fd, struct client_file *file);
int client_open(const char *path, int flags);
ssize_t client_read(const struct client_file *file, void *bytes, size_t count, int64_t offset);
ssize_t client_write(const struct client_file *file, const void *bytes, size_t count,
		     int64_t offset);
ssize_t client_readv(const struct client_file *file, const struct iovec *parts, int count,
		     int64_t offset);
ssize_t client_writev(const struct client_file *file, const struct iovec *parts, int count,
		      int64_t offset);
int client_ioctl(const struct client_file *file, unsigned int request, void *argument);

#endif
