/* SPDX-License-Identifier: GPL-2.0-only */
/* The calls of i2c-dev, on a connection to lcdctl run. They fail as system calls do. */
#ifndef GPIOLCD_CLIENT_H
#define GPIOLCD_CLIENT_H

#include <stdbool.h>
#include <sys/types.h>

bool client_serves(const char *path);
bool client_owns(int fd);
int client_open(const char *path, int flags);
ssize_t client_read(int fd, void *bytes, size_t count);
ssize_t client_write(int fd, const void *bytes, size_t count);
int client_ioctl(int fd, unsigned int request, void *argument);

#endif
