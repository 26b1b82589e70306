// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "client.h"
#include "protocol.h"

#define NODE	"/dev/i2c-"

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static struct run_packet packet;	/* guarded by the lock, like the next */
static bool used;
static char server[RUN_NAME_SIZE];

/* A script may tidy its environment before it opens the bus. */
static __attribute__((constructor)) void find_server(void)
{
	snprintf(server, sizeof(server), "%s", getenv(RUN_VARIABLE) ?: "");
}

bool client_serves(const char *path)
{
	const char *number = *server && path && !strncmp(path, NODE, strlen(NODE)) ?
			     path + strlen(NODE) : "";

	return *number && !number[strspn(number, "0123456789")];
}

bool client_owns(int fd)
{
	struct sockaddr_un peer = {};
	socklen_t size = sizeof(peer);
	int error = errno;

	getpeername(fd, (struct sockaddr *)&peer, &size);
	errno = error;

	return peer.sun_family == AF_UNIX && !*peer.sun_path &&
	       !strncmp(peer.sun_path + 1, RUN_PREFIX, strlen(RUN_PREFIX));
}

/* Threads, and processes that share the file, must each get their own answer. */
static void begin(int fd, unsigned int request, int value)
{
	pthread_mutex_lock(&lock);
	TEMP_FAILURE_RETRY(fcntl(fd, F_SETLKW, &(struct flock) { .l_type = F_WRLCK }));
	packet.header = (struct run_header) { RUN_MAGIC, request, value };
	used = true;
}

/* Returns the result. With lcdctl gone, the backpack is as if it were unplugged. */
static int exchange(int fd, size_t size)
{
	ssize_t done = TEMP_FAILURE_RETRY(send(fd, &packet, sizeof(packet.header) + size,
					       MSG_NOSIGNAL));
	int flags = fcntl(fd, F_GETFL);

	if (flags & O_NONBLOCK)
		fcntl(fd, F_SETFL, flags & ~O_NONBLOCK);
	if (done > 0)
		done = TEMP_FAILURE_RETRY(recv(fd, &packet, sizeof(packet), 0));

	return done > 0 ? packet.header.value : -EREMOTEIO;
}

static int end(int fd, int result)
{
	fcntl(fd, F_SETLK, &(struct flock) { .l_type = F_UNLCK });
	pthread_mutex_unlock(&lock);
	if (result < 0)
		errno = -result;

	return result < 0 ? -1 : result;
}

static int connect_for(unsigned int request, const char *text, int flags)
{
	int fd = socket(AF_UNIX, SOCK_SEQPACKET | (flags & O_CLOEXEC ? SOCK_CLOEXEC : 0), 0);
	struct sockaddr_un address;
	socklen_t size = run_address(&address, server);

	if (fd >= 0 && !TEMP_FAILURE_RETRY(connect(fd, (struct sockaddr *)&address, size))) {
		size = strnlen(text, sizeof(NODE) + 8);
		begin(fd, request, 0);
		memcpy(packet.bytes, text, size);
		if (!end(fd, exchange(fd, size)))
			return fd;
	}
	if (fd >= 0) {
		close(fd);
		errno = ENODEV;
	}

	return -1;
}

int client_open(const char *path, int flags)
{
	return connect_for(RUN_OPEN, path, flags);
}

/* So that the command, like any other of ours, ends once the glass shows its result. */
static __attribute__((destructor)) void await_glass(void)
{
	if (used && !pthread_mutex_trylock(&lock)) {
		pthread_mutex_unlock(&lock);
		close(connect_for(RUN_SYNC, "", O_CLOEXEC));
	}
}

ssize_t client_read(int fd, void *bytes, size_t count)
{
	int result;

	begin(fd, RUN_READ, count < RUN_LONGEST ? count : RUN_LONGEST);
	result = exchange(fd, 0);
	if (result > 0)
		memcpy(bytes, packet.bytes, result);

	return end(fd, result);
}

ssize_t client_write(int fd, const void *bytes, size_t count)
{
	begin(fd, RUN_WRITE, count < RUN_LONGEST ? count : RUN_LONGEST);
	memcpy(packet.bytes, bytes, packet.header.value);

	return end(fd, exchange(fd, packet.header.value));
}

/* As the kernel does, this touches only as much of the caller's data as the transfer has. */
static int transfer_smbus(int fd, const struct i2c_smbus_ioctl_data *call)
{
	bool calls = call->size == I2C_SMBUS_PROC_CALL || call->size == I2C_SMBUS_BLOCK_PROC_CALL;
	bool reads = call->read_write == I2C_SMBUS_READ;
	size_t size = sizeof(*call->data);
	int result;

	if (call->size == I2C_SMBUS_QUICK || (call->size == I2C_SMBUS_BYTE && !reads))
		size = 0;
	else if (call->size <= I2C_SMBUS_PROC_CALL)
		size = call->size <= I2C_SMBUS_BYTE_DATA ? sizeof(uint8_t) : sizeof(uint16_t);
	if (size && !call->data)
		return -EINVAL;

	packet.smbus = (struct run_smbus) { call->read_write, call->command, call->size, {} };
	if (size)
		memcpy(&packet.smbus.data, call->data, size);
	result = exchange(fd, sizeof(packet.smbus));
	if (size && !result && (reads || calls))
		memcpy(call->data, &packet.smbus.data, size);

	return result;
}

static int transfer_messages(int fd, const struct i2c_rdwr_ioctl_data *call)
{
	const struct i2c_msg *message, *end = call->msgs + call->nmsgs;
	uint8_t *data = packet.data;
	int result;

	if (!call->msgs || !call->nmsgs || call->nmsgs > I2C_RDWR_IOCTL_MAX_MSGS)
		return -EINVAL;

	for (message = call->msgs; message < end; data += message++->len) {
		if (message->len > RUN_LONGEST || data + message->len > packet.data + RUN_ROOM)
			return -EINVAL;
		packet.messages[message - call->msgs] =
			(struct run_message) { message->addr, message->flags, message->len };
		memcpy(data, message->buf, message->len);
	}
	packet.header.value = call->nmsgs;
	result = exchange(fd, RUN_MESSAGES_SIZE + (data - packet.data));

	data = packet.data;
	for (message = call->msgs; message < end && result > 0; data += message++->len)
		if (message->flags & I2C_M_RD)
			memcpy(message->buf, data, message->len);

	return result;
}

int client_ioctl(int fd, unsigned int request, void *argument)
{
	bool points = request == I2C_SMBUS || request == I2C_RDWR || request == I2C_FUNCS;
	int result;

	begin(fd, request, (uintptr_t)argument);
	if (points && !argument)
		result = -EFAULT;
	else if (request == I2C_SMBUS)
		result = transfer_smbus(fd, argument);
	else if (request == I2C_RDWR)
		result = transfer_messages(fd, argument);
	else
		result = exchange(fd, 0);
	if (request == I2C_FUNCS && !result)
		*(unsigned long *)argument = packet.functions;

	return end(fd, result);
}
