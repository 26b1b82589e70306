/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The sockets to lcdctl run's server. These functions take no lock and allocate nothing, so they
 * are safe in a signal handler and across fork(). They return -errno for a failure.
 */
#ifndef GPIOLCD_CONNECTION_H
#define GPIOLCD_CONNECTION_H

#include <stdbool.h>
#include <sys/uio.h>

#include "protocol.h"

/* A request, and the places for its answer. The first part of each is the connection's own. */
struct call {
	int fd;
	unsigned int request;
	uint64_t argument;
	struct iovec *sent;
	size_t sent_parts;
	struct iovec *received;
	size_t received_parts;
};

bool connection_has_server(void);
int connection_open(const char *path, int flags);
bool connection_get_name(int fd, struct run_file_name *name);
void connection_set_one_way(int fd, bool one_way);
bool connection_is_one_way(int fd);
int connection_send(const struct call *call);
int connection_exchange(const struct call *call);

#endif
