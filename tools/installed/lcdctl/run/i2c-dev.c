// SPDX-License-Identifier: GPL-2.0-only
/*
 * What i2c-dev does with an open file. A backpack's address is ours, and any other the real bus's.
 */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "run/run.h"

#define MAX_ADDRESS		0x7f
#define MAX_TEN_BIT_ADDRESS	0x3ff
#define OUR_FUNCTIONS		(I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL)

/* Whether a file may be opened under this name. Its path is one that we open in turn. */
bool i2c_dev_accepts(const struct run_file_name *name)
{
	return memchr(name->path, '\0', sizeof(name->path)) &&
	       starts_with(name->path, RUN_BUS_PATH) &&
	       is_number(name->path + strlen(RUN_BUS_PATH));
}

/*
 * Opens the real bus with the file's settings, for one call, so that we keep no descriptor for the
 * file. Returns -errno if it cannot. Where there is no real bus, nothing else answers.
 */
static int open_real_bus(const struct open_file *file)
{
	int fd = open(file->name.path, O_RDWR | O_CLOEXEC);

	if (fd < 0)
		return errno == ENOENT ? -ENXIO : -errno;

	if (file->ten_bit)
		ioctl(fd, I2C_TENBIT, 1UL);
	if (file->pec)
		ioctl(fd, I2C_PEC, 1UL);
	ioctl(fd, I2C_SLAVE_FORCE, (unsigned long)file->address);

	return fd;
}

/* Makes an ioctl, or for RUN_READ and RUN_WRITE a transfer of @count bytes. Returns -errno too. */
static int call_real_bus(const struct open_file *file, unsigned int request, void *argument,
			 size_t count)
{
	int fd = open_real_bus(file), result;

	if (fd < 0)
		return fd;

	if (request == RUN_READ)
		result = read(fd, argument, count);
	else if (request == RUN_WRITE)
		result = write(fd, argument, count);
	else
		result = ioctl(fd, request, argument);
	if (result < 0)
		result = -errno;
	close(fd);

	return result;
}

/* The same for a transfer to @address, where a failure may be why the screen stays blank. */
static int transfer_on_real_bus(const struct open_file *file, unsigned int address,
				unsigned int request, void *argument, size_t count)
{
	int result = call_real_bus(file, request, argument, count);

	if (result < 0)
		advice_note_no_answer(address);

	return result;
}

/*
 * Only the real bus knows whether a driver has the address. One that is out of reach fails later.
 */
static int set_address(struct open_file *file, unsigned int request, u64 address)
{
	if (address > (file->ten_bit ? MAX_TEN_BIT_ADDRESS : MAX_ADDRESS))
		return -EINVAL;
	if (!imitation_answers_at(address) &&
	    call_real_bus(file, request, (void *)(uintptr_t)address, 0) == -EBUSY) {
		advice_note_no_answer(address);
		return -EBUSY;
	}

	file->address = address;

	return imitation_answers_at(address) ? RUN_AT_BACKPACK : 0;
}

/* These belong to the adapter, and mean nothing to a backpack. */
static int set_adapter_limit(const struct open_file *file, unsigned int request, u64 value)
{
	if (value > INT_MAX)
		return -EINVAL;

	call_real_bus(file, request, (void *)(uintptr_t)value, 0);

	return 0;
}

/* The bytes of an SMBus transfer that follow its command. */
struct smbus_payload {
	u8 *bytes;
	size_t count;
};

/* Returns 0, or -errno for a transfer that the kernel's emulation of SMBus would refuse. */
static int find_payload(const struct run_smbus *smbus, union i2c_smbus_data *data,
			struct smbus_payload *payload)
{
	bool reads = smbus->direction == I2C_SMBUS_READ;

	*payload = (struct smbus_payload) { data->block, 0 };
	switch (smbus->size) {
	case I2C_SMBUS_QUICK:
		return 0;
	case I2C_SMBUS_BYTE:
		payload->count = reads;
		return 0;
	case I2C_SMBUS_BYTE_DATA:
		payload->count = sizeof(data->byte);
		return 0;
	case I2C_SMBUS_WORD_DATA:
	case I2C_SMBUS_PROC_CALL:
		payload->count = sizeof(data->word);
		return 0;
	case I2C_SMBUS_BLOCK_DATA:
		if (reads)
			return -EOPNOTSUPP;
		payload->count = 1 + data->block[0];
		break;
	case I2C_SMBUS_I2C_BLOCK_BROKEN:
	case I2C_SMBUS_I2C_BLOCK_DATA:
		if (reads && smbus->size == I2C_SMBUS_I2C_BLOCK_BROKEN)
			data->block[0] = I2C_SMBUS_BLOCK_MAX;
		*payload = (struct smbus_payload) { data->block + 1, data->block[0] };
		break;
	default:
		return -EOPNOTSUPP;
	}

	return data->block[0] > I2C_SMBUS_BLOCK_MAX ? -EINVAL : 0;
}

/*
 * On the wire, an SMBus transfer is a write of its command and data, or of its command and a read.
 */
static int smbus_on_backpack(unsigned int address, const struct run_smbus *smbus,
			     union i2c_smbus_data *data)
{
	bool reads = smbus->direction == I2C_SMBUS_READ;
	bool does_both = smbus->size == I2C_SMBUS_PROC_CALL;
	u8 message[1 + sizeof(data->block)];
	struct smbus_payload payload;
	int error = find_payload(smbus, data, &payload);
	size_t length = 0;

	if (error)
		return error;

	if (smbus->size > I2C_SMBUS_BYTE || (smbus->size == I2C_SMBUS_BYTE && !reads))
		message[length++] = smbus->command;
	if (!reads || does_both) {
		memcpy(message + length, payload.bytes, payload.count);
		length += payload.count;
	}

	imitation_write(address, message, length);
	if (reads || does_both)
		imitation_read(address, payload.bytes, payload.count);

	return 0;
}

static size_t transfer_smbus(const struct open_file *file, struct run_request *request,
			     struct run_answer *answer)
{
	const struct run_smbus *smbus = &request->smbus;
	union i2c_smbus_data *data = &request->smbus_data;
	struct i2c_smbus_ioctl_data real = { smbus->direction, smbus->command, smbus->size, data };
	bool reads = smbus->direction == I2C_SMBUS_READ || smbus->size == I2C_SMBUS_PROC_CALL ||
		     smbus->size == I2C_SMBUS_BLOCK_PROC_CALL;

	if (smbus->size > I2C_SMBUS_I2C_BLOCK_DATA || smbus->direction > I2C_SMBUS_READ)
		answer->result = -EINVAL;
	else if (imitation_answers_at(file->address))
		answer->result = smbus_on_backpack(file->address, smbus, data);
	else
		answer->result = transfer_on_real_bus(file, file->address, I2C_SMBUS, &real, 0);
	if (answer->result < 0 || !reads)
		return 0;

	memcpy(answer->bytes, data, sizeof(*data));

	return sizeof(*data);
}

/* Returns 0, or -EINVAL if the request's messages do not fit. */
static int unpack_messages(struct run_request *request, struct i2c_msg *messages)
{
	size_t offset = 0;

	if (request->header.argument > I2C_RDWR_IOCTL_MAX_MSGS)
		return -EINVAL;

	for (unsigned int i = 0; i < request->header.argument; i++) {
		const struct run_message *message = &request->messages[i];

		if (offset + message->length > sizeof(request->message_data))
			return -EINVAL;
		messages[i] = (struct i2c_msg) {
			message->address, message->flags, message->length,
			request->message_data + offset
		};
		offset += message->length;
	}

	return 0;
}

/* The messages for the real bus stay in one transfer, as a sensor's read needs. */
static int run_messages(const struct open_file *file, struct i2c_msg *messages, unsigned int count)
{
	struct i2c_msg others[I2C_RDWR_IOCTL_MAX_MSGS];
	struct i2c_rdwr_ioctl_data real = { .msgs = others };
	int result = 0;

	for (const struct i2c_msg *message = messages; message < messages + count; message++) {
		if (!imitation_answers_at(message->addr))
			others[real.nmsgs++] = *message;
		else if (message->flags & I2C_M_RD)
			imitation_read(message->addr, message->buf, message->len);
		else
			imitation_write(message->addr, message->buf, message->len);
	}
	if (real.nmsgs)
		result = transfer_on_real_bus(file, others[0].addr, I2C_RDWR, &real, 0);

	return result < 0 ? result : (int)count;
}

static size_t transfer_messages(const struct open_file *file, struct run_request *request,
				struct run_answer *answer)
{
	struct i2c_msg messages[I2C_RDWR_IOCTL_MAX_MSGS];
	size_t size = 0;

	answer->result = unpack_messages(request, messages);
	if (!answer->result)
		answer->result = run_messages(file, messages, request->header.argument);

	for (int i = 0; i < answer->result; i++) {
		if (messages[i].flags & I2C_M_RD) {
			memcpy(answer->bytes + size, messages[i].buf, messages[i].len);
			size += messages[i].len;
		}
	}

	return size;
}

/* Does what write() does. Returns the count, or -errno. */
int i2c_dev_write(const struct open_file *file, u8 *bytes, size_t count)
{
	if (count > RUN_MAX_MESSAGE)
		return -EINVAL;
	if (!imitation_answers_at(file->address))
		return transfer_on_real_bus(file, file->address, RUN_WRITE, bytes, count);

	imitation_write(file->address, bytes, count);

	return count;
}

static int read_bytes(const struct open_file *file, u8 *bytes, size_t count)
{
	if (count > RUN_MAX_MESSAGE)
		return -EINVAL;
	if (!imitation_answers_at(file->address))
		return transfer_on_real_bus(file, file->address, RUN_READ, bytes, count);

	imitation_read(file->address, bytes, count);

	return count;
}

static size_t get_functions(const struct open_file *file, struct run_answer *answer)
{
	unsigned long real = 0;
	u32 functions;

	call_real_bus(file, I2C_FUNCS, &real, 0);
	functions = real | OUR_FUNCTIONS;
	memcpy(answer->bytes, &functions, sizeof(functions));

	return sizeof(functions);
}

/* Carries out a request, and fills in its answer. Returns how many bytes of data that has. */
size_t i2c_dev_serve(struct open_file *file, struct run_request *request, struct run_answer *answer)
{
	const struct run_header *header = &request->header;

	answer->result = 0;
	switch (header->request) {
	case RUN_READ:
		answer->result = read_bytes(file, answer->bytes, header->argument);
		return answer->result > 0 ? answer->result : 0;
	case I2C_FUNCS:
		return get_functions(file, answer);
	case I2C_SMBUS:
		return transfer_smbus(file, request, answer);
	case I2C_RDWR:
		return transfer_messages(file, request, answer);
	case RUN_WRITE:
		answer->result = i2c_dev_write(file, request->bytes, header->argument);
		break;
	case I2C_SLAVE:
	case I2C_SLAVE_FORCE:
		answer->result = set_address(file, header->request, header->argument);
		break;
	case I2C_RETRIES:
	case I2C_TIMEOUT:
		answer->result = set_adapter_limit(file, header->request, header->argument);
		break;
	case I2C_TENBIT:
		file->ten_bit = header->argument;
		break;
	case I2C_PEC:
		file->pec = header->argument;
		break;
	default:
		answer->result = -ENOTTY;
	}

	return 0;
}
