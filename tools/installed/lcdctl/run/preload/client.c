// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>

#include "client.h"

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))

/* Returns a struct call with these two arrays of iovecs. */
#define CALL(fd, request, value, sent, received) \
	((struct call) { fd, request, value, sent, ARRAY_SIZE(sent), received, \
			 ARRAY_SIZE(received) })

/* Turns -errno into -1 and errno. Otherwise errno goes back to what the caller had. */
static int finish(int result, int callers_errno)
{
	errno = result < 0 ? -result : callers_errno;

	return result < 0 ? -1 : result;
}

/* Whether opening @path is to lead to the server. */
bool client_serves(const char *path)
{
	const char *number;

	if (!connection_has_server() || !path || strnlen(path, RUN_PATH_SIZE) == RUN_PATH_SIZE)
		return false;
	if (!strcmp(path, RUN_PINS_PATH))
		return true;
	if (strncmp(path, RUN_BUS_PATH, strlen(RUN_BUS_PATH)))
		return false;

	number = path + strlen(RUN_BUS_PATH);

	return *number && !number[strspn(number, "0123456789")];
}

/* Returns whether @fd is a file that client_open() made, in this process or an earlier one. */
bool client_find_file(int fd, struct client_file *file)
{
	file->fd = fd;

	return connection_get_name(fd, &file->name);
}

int client_open(const char *path, int flags)
{
	int error = errno;
	int fd = connection_open(path, flags);

	if (fd >= 0 && !strcmp(path, RUN_PINS_PATH))
		connection_set_one_way(fd, true);

	return finish(fd, error);
}

static int read_message(const struct client_file *file, void *bytes, size_t count)
{
	size_t length = count < RUN_MAX_MESSAGE ? count : RUN_MAX_MESSAGE;
	struct iovec sent[1], received[] = { {}, { bytes, length } };

	if (file->name.access == O_WRONLY)
		return -EBADF;

	return connection_exchange(&CALL(file->fd, RUN_READ, length, sent, received));
}

static int write_message(const struct client_file *file, void *bytes, size_t count)
{
	size_t length = count < RUN_MAX_MESSAGE ? count : RUN_MAX_MESSAGE;
	struct iovec sent[] = { {}, { bytes, length } }, received[1];
	struct call call = CALL(file->fd, RUN_WRITE, length, sent, received);
	int result;

	if (file->name.access == O_RDONLY)
		return -EBADF;
	if (!connection_is_one_way(file->fd))
		return connection_exchange(&call);

	result = connection_send(&call);
	if (result < 0)
		return result;

	return length;
}

typedef int transfer_function(const struct client_file *file, void *bytes, size_t count);

/* As in the kernel, each part is a message of its own, and the offset is checked but not used. */
static ssize_t transfer_parts(const struct client_file *file, transfer_function *transfer,
			      const struct iovec *parts, int count, int64_t offset)
{
	int error = errno, total = 0;

	/* The calls that this replaces are cancellation points. */
	pthread_testcancel();
	if (offset < 0 || count < 0 || count > UIO_MAXIOV)
		return finish(-EINVAL, error);
	if (count && !parts)
		return finish(-EFAULT, error);

	for (int i = 0; i < count; i++) {
		int done = transfer(file, parts[i].iov_base, parts[i].iov_len);

		if (done < 0 && !total)
			return finish(done, error);
		if (done > 0)
			total += done;
		if (done < 0 || (size_t)done < parts[i].iov_len)
			break;
	}

	return finish(total, error);
}

ssize_t client_readv(const struct client_file *file, const struct iovec *parts, int count,
		     int64_t offset)
{
	return transfer_parts(file, read_message, parts, count, offset);
}

ssize_t client_writev(const struct client_file *file, const struct iovec *parts, int count,
		      int64_t offset)
{
	return transfer_parts(file, write_message, parts, count, offset);
}

ssize_t client_read(const struct client_file *file, void *bytes, size_t count, int64_t offset)
{
	return client_readv(file, &(struct iovec) { bytes, count }, 1, offset);
}

ssize_t client_write(const struct client_file *file, const void *bytes, size_t count,
		     int64_t offset)
{
	return client_writev(file, &(struct iovec) { (void *)bytes, count }, 1, offset);
}

/* Like the kernel, we touch only as much of the caller's data as this kind of transfer has. */
static size_t smbus_data_size(const struct i2c_smbus_ioctl_data *smbus)
{
	switch (smbus->size) {
	case I2C_SMBUS_QUICK:
		return 0;
	case I2C_SMBUS_BYTE:
		return smbus->read_write == I2C_SMBUS_READ ? sizeof(smbus->data->byte) : 0;
	case I2C_SMBUS_BYTE_DATA:
		return sizeof(smbus->data->byte);
	case I2C_SMBUS_WORD_DATA:
	case I2C_SMBUS_PROC_CALL:
		return sizeof(smbus->data->word);
	default:
		return sizeof(smbus->data->block);
	}
}

static int transfer_smbus(int fd, const struct i2c_smbus_ioctl_data *smbus)
{
	struct run_smbus command = { smbus->read_write, smbus->command, smbus->size };
	struct iovec data = { smbus->data, smbus_data_size(smbus) };
	struct iovec sent[] = { {}, { &command, sizeof(command) }, data };
	struct iovec received[] = { {}, data };
	struct call call = CALL(fd, I2C_SMBUS, 0, sent, received);
	bool is_plain_write = smbus->read_write == I2C_SMBUS_WRITE &&
			      smbus->size <= I2C_SMBUS_WORD_DATA;

	if (data.iov_len && !smbus->data)
		return -EINVAL;
	if (is_plain_write && connection_is_one_way(fd))
		return connection_send(&call);

	return connection_exchange(&call);
}

static int transfer_messages(int fd, const struct i2c_rdwr_ioctl_data *transfer)
{
	struct run_message messages[I2C_RDWR_IOCTL_MAX_MSGS] = {};
	struct iovec sent[2 + I2C_RDWR_IOCTL_MAX_MSGS], received[1 + I2C_RDWR_IOCTL_MAX_MSGS];
	struct call call = { fd, I2C_RDWR, transfer->nmsgs, sent, 2, received, 1 };
	size_t total = 0;

	if (!transfer->msgs || !transfer->nmsgs || transfer->nmsgs > I2C_RDWR_IOCTL_MAX_MSGS)
		return -EINVAL;

	sent[1] = (struct iovec) { messages, sizeof(messages) };
	for (unsigned int i = 0; i < transfer->nmsgs; i++) {
		const struct i2c_msg *message = &transfer->msgs[i];
		struct iovec data = { message->buf, message->len };

		total += message->len;
		if (message->len > RUN_MAX_MESSAGE || total > RUN_MAX_TRANSFER)
			return -EINVAL;

		messages[i] = (struct run_message) { message->addr, message->flags, message->len };
		sent[call.sent_parts++] = data;
		if (message->flags & I2C_M_RD)
			received[call.received_parts++] = data;
	}

	return connection_exchange(&call);
}

static int get_functions(int fd, unsigned long *functions)
{
	uint32_t bits;
	struct iovec sent[1], received[] = { {}, { &bits, sizeof(bits) } };
	struct call call = CALL(fd, I2C_FUNCS, 0, sent, received);
	int result = connection_exchange(&call);

	if (!result)
		*functions = bits;

	return result;
}

static int change_setting(int fd, unsigned int request, uintptr_t value)
{
	struct iovec sent[1], received[1];
	struct call call = CALL(fd, request, value, sent, received);
	int result = connection_exchange(&call);

	if (result < 0)
		return result;
	if (request == I2C_SLAVE || request == I2C_SLAVE_FORCE)
		connection_set_one_way(fd, result == RUN_AT_BACKPACK);

	return 0;
}

int client_ioctl(const struct client_file *file, unsigned int request, void *argument)
{
	int error = errno;

	if (request != I2C_SMBUS && request != I2C_RDWR && request != I2C_FUNCS)
		return finish(change_setting(file->fd, request, (uintptr_t)argument), error);
	if (!argument)
		return finish(-EFAULT, error);

	if (request == I2C_SMBUS)
		return finish(transfer_smbus(file->fd, argument), error);
	if (request == I2C_RDWR)
		return finish(transfer_messages(file->fd, argument), error);

	return finish(get_functions(file->fd, argument), error);
}
