// SPDX-License-Identifier: GPL-2.0-only
/*
 * This file makes its system calls through syscall(), for two reasons. A program may have its own
 * function called send or close, which would take the place of the C library's. And syscall() is
 * no cancellation point, so a thread is never cancelled in the middle of a call.
 */
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "connection.h"

/* These are set before the program starts, since it may tidy its environment. */
static struct sockaddr_un server;
static socklen_t server_size;
static char key[RUN_KEY_SIZE];

static atomic_bool has_sent;

static __attribute__((constructor)) void connection_init(void)
{
	const char *name = getenv(RUN_SERVER_VARIABLE);
	const char *text = getenv(RUN_KEY_VARIABLE);

	if (!name || !text)
		return;

	server_size = run_server_address(&server, name);
	memcpy(key, text, strnlen(text, sizeof(key)));
}

/* Whether this program was started by lcdctl run. */
bool connection_has_server(void)
{
	return server_size;
}

/* Returns a socket that is connected to the server. */
static int connect_to_server(int flags)
{
	int type = SOCK_DGRAM | (flags & O_CLOEXEC ? SOCK_CLOEXEC : 0);
	int fd = syscall(SYS_socket, AF_UNIX, type, 0);

	if (fd < 0)
		return -errno;

	if (syscall(SYS_connect, fd, &server, server_size)) {
		syscall(SYS_close, fd);
		return -ENODEV;
	}

	/* No answer ever comes on it, so a read that we cannot replace must not wait for one. */
	syscall(SYS_shutdown, fd, SHUT_RD);

	return fd;
}

/* Returns a new file for @path, which must be shorter than RUN_PATH_SIZE. */
int connection_open(const char *path, int flags)
{
	struct run_file_name name = { AF_UNIX, RUN_FILE_TAG, flags & O_ACCMODE, "", 0 };
	socklen_t size = sizeof(name.cookie);
	struct iovec header;
	struct call call = { .request = RUN_OPEN, .sent = &header, .sent_parts = 1 };

	call.fd = connect_to_server(flags);
	if (call.fd < 0)
		return call.fd;

	memcpy(name.path, path, strlen(path));
	if (syscall(SYS_getsockopt, call.fd, SOL_SOCKET, SO_COOKIE, &name.cookie, &size) ||
	    syscall(SYS_bind, call.fd, &name, sizeof(name)) || connection_send(&call)) {
		syscall(SYS_close, call.fd);
		return -ENODEV;
	}

	return call.fd;
}

/* Returns whether @fd is one of our files, and if so fills in @name. This leaves errno alone. */
bool connection_get_name(int fd, struct run_file_name *name)
{
	socklen_t size = sizeof(*name);
	int error = errno;
	bool is_socket = !syscall(SYS_getsockname, fd, name, &size);

	errno = error;

	return is_socket && size == sizeof(*name) && name->family == AF_UNIX &&
	       !memcmp(name->tag, RUN_FILE_TAG, sizeof(name->tag));
}

/*
 * Notes that writes to this file need no answer. The note must belong to the open file and not to
 * the process, so it is kept in a socket option that means nothing to a datagram socket.
 */
void connection_set_one_way(int fd, bool one_way)
{
	int value = one_way;

	syscall(SYS_setsockopt, fd, SOL_SOCKET, SO_KEEPALIVE, &value, sizeof(value));
}

bool connection_is_one_way(int fd)
{
	socklen_t size = sizeof(int);
	int value = 0;

	syscall(SYS_getsockopt, fd, SOL_SOCKET, SO_KEEPALIVE, &value, &size);

	return value;
}

/* Without its server, the backpack is as if it were unplugged. */
static int transfer_error(int error)
{
	return error == EFAULT || error == EBADF ? -error : -EREMOTEIO;
}

/* i2c-dev ignores O_NONBLOCK, and a signal does not interrupt it. @answer_fd may be -1. */
static int send_request(const struct call *call, int answer_fd)
{
	struct run_header header = { RUN_MAGIC, call->request, call->argument, "" };
	struct msghdr message = { .msg_iov = call->sent, .msg_iovlen = call->sent_parts };
	struct pollfd writable = { .fd = call->fd, .events = POLLOUT };
	union {
		char bytes[CMSG_SPACE(sizeof(int))];
		struct cmsghdr header;
	} control = {};

	memcpy(header.key, key, sizeof(key));
	call->sent[0] = (struct iovec) { &header, sizeof(header) };
	if (answer_fd >= 0) {
		control.header.cmsg_len = CMSG_LEN(sizeof(int));
		control.header.cmsg_level = SOL_SOCKET;
		control.header.cmsg_type = SCM_RIGHTS;
		memcpy(CMSG_DATA(&control.header), &answer_fd, sizeof(int));
		message.msg_control = &control;
		message.msg_controllen = sizeof(control);
	}

	while (syscall(SYS_sendmsg, call->fd, &message, MSG_NOSIGNAL) < 0) {
		if (errno == EAGAIN)
			syscall(SYS_ppoll, &writable, 1, NULL, NULL, 0);
		else if (errno != EINTR)
			return transfer_error(errno);
	}
	has_sent = true;

	return 0;
}

/* Sends a request that needs no answer. Returns 0 once the server is sure to get it. */
int connection_send(const struct call *call)
{
	return send_request(call, -1);
}

/* The kernel puts the answer straight into the caller's buffers, so it cannot overrun them. */
static int receive_answer(const struct call *call, int fd)
{
	struct msghdr message = { .msg_iov = call->received, .msg_iovlen = call->received_parts };
	int32_t result;
	long size;

	call->received[0] = (struct iovec) { &result, sizeof(result) };
	do
		size = syscall(SYS_recvmsg, fd, &message, 0);
	while (size < 0 && errno == EINTR);

	if (size < 0)
		return transfer_error(errno);

	return size ? result : -EREMOTEIO;
}

/* Sends a request, and waits for its answer. Returns the server's result. */
int connection_exchange(const struct call *call)
{
	int pair[2], result;

	if (syscall(SYS_socketpair, AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, pair))
		return -errno;

	result = send_request(call, pair[1]);
	syscall(SYS_close, pair[1]);
	if (!result)
		result = receive_answer(call, pair[0]);
	syscall(SYS_close, pair[0]);

	return result;
}

/* Like every other command of lcdctl, the program ends once the glass shows its result. */
static __attribute__((destructor)) void connection_await_glass(void)
{
	struct iovec header, result;
	struct call call = { -1, RUN_SYNC, 0, &header, 1, &result, 1 };

	if (!has_sent)
		return;

	call.fd = connect_to_server(O_CLOEXEC);
	if (call.fd < 0)
		return;

	connection_exchange(&call);
	syscall(SYS_close, call.fd);
}
