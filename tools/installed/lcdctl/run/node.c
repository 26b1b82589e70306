// SPDX-License-Identifier: GPL-2.0-only
/* What i2c-dev does with an open file. The backpack's address is ours, and any other the bus's. */
#include <errno.h>
#include <fcntl.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "run/run.h"

#define LAST_ADDRESS	0x3ff	/* of ten bits */
#define OUR_FUNCTIONS	(I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL)

/* Where there is no real bus, nothing else answers. */
static int on_real_bus(const struct node *node, long result)
{
	if (node->real < 0)
		return node->real == -ENOENT ? -ENXIO : node->real;

	return result < 0 ? -errno : result;
}

static int open_real(struct node *node, const char *path)
{
	if (node->real >= 0 || !starts_with(path, "/dev/i2c-") || strchr(strchr(path, '-'), '/'))
		return -EINVAL;

	node->real = open(path, O_RDWR | O_CLOEXEC);
	if (node->real < 0)
		node->real = -errno;

	return 0;
}

static int set_address(struct node *node, unsigned int request, unsigned int address)
{
	if (address > LAST_ADDRESS)
		return -EINVAL;
	if (!backpack_is_at(address) && node->real >= 0 && ioctl(node->real, request, address))
		return -errno;
	node->address = address;

	return 0;
}

/* The chip has no registers: to it, a command and a count are bytes like any other. */
static int smbus_on_backpack(struct run_smbus *call)
{
	bool reads = call->direction == I2C_SMBUS_READ;
	u8 *data = call->data.block, count = *data;

	if (call->size == I2C_SMBUS_I2C_BLOCK_BROKEN && reads)
		count = *data = I2C_SMBUS_BLOCK_MAX;
	if (call->size == I2C_SMBUS_BLOCK_PROC_CALL ||
	    (call->size == I2C_SMBUS_BLOCK_DATA && reads))
		return -EOPNOTSUPP;
	if (call->size > I2C_SMBUS_I2C_BLOCK_DATA || call->direction > I2C_SMBUS_READ ||
	    (call->size >= I2C_SMBUS_BLOCK_DATA && count > I2C_SMBUS_BLOCK_MAX))
		return -EINVAL;

	if (call->size == I2C_SMBUS_BLOCK_DATA)
		count++;
	else if (call->size > I2C_SMBUS_BLOCK_DATA)
		data++;
	else if (call->size >= I2C_SMBUS_WORD_DATA)
		count = sizeof(u16);
	else
		count = call->size == I2C_SMBUS_BYTE_DATA || (call->size && reads);

	if (call->size > I2C_SMBUS_BYTE || (call->size && !reads))
		backpack_write(&call->command, 1);
	if (!reads || call->size == I2C_SMBUS_PROC_CALL)
		backpack_write(data, count);
	if (reads || call->size == I2C_SMBUS_PROC_CALL)
		backpack_read(data, count);

	return 0;
}

static int transfer_smbus(const struct node *node, struct run_smbus *call)
{
	struct i2c_smbus_ioctl_data real = {
		call->direction, call->command, call->size, &call->data
	};

	return backpack_is_at(node->address) ?
		       smbus_on_backpack(call) :
		       on_real_bus(node, ioctl(node->real, I2C_SMBUS, &real));
}

/* The messages for the real bus stay together, as a sensor's read needs. */
static int transfer_messages(const struct node *node, struct run_packet *packet)
{
	struct i2c_msg others[I2C_RDWR_IOCTL_MAX_MSGS];
	struct i2c_rdwr_ioctl_data real = { .msgs = others };
	unsigned int count = packet->header.value;
	u8 *data = packet->data;
	int result = 0;

	if (count > I2C_RDWR_IOCTL_MAX_MSGS)
		return -EINVAL;

	for (struct run_message *m = packet->messages; m < packet->messages + count; m++) {
		if (data + m->length > packet->data + RUN_ROOM)
			return -EINVAL;
		if (!backpack_is_at(m->address))
			others[real.nmsgs++] = (struct i2c_msg){ m->address, m->flags, m->length,
								 data };
		else if (m->flags & I2C_M_RD)
			backpack_read(data, m->length);
		else
			backpack_write(data, m->length);
		data += m->length;
	}
	if (real.nmsgs)
		result = on_real_bus(node, ioctl(node->real, I2C_RDWR, &real));

	return result < 0 ? result : (int)count;
}

static int transfer_plain(const struct node *node, bool reads, u8 *bytes, size_t count)
{
	if (count > RUN_LONGEST)
		return -EINVAL;
	if (!backpack_is_at(node->address))
		return on_real_bus(node, reads ? read(node->real, bytes, count) :
						 write(node->real, bytes, count));
	if (reads)
		backpack_read(bytes, count);
	else
		backpack_write(bytes, count);

	return count;
}

static int obey(struct node *node, struct run_packet *packet)
{
	unsigned int request = packet->header.request, value = packet->header.value;
	unsigned long functions = 0;

	switch (request) {
	case RUN_OPEN:
		return open_real(node, (char *)packet->bytes);
	case RUN_SYNC:
		backpack_sync();
		return 0;
	case RUN_READ:
	case RUN_WRITE:
		return transfer_plain(node, request == RUN_READ, packet->bytes, value);
	case I2C_SLAVE:
	case I2C_SLAVE_FORCE:
		return set_address(node, request, value);
	case I2C_FUNCS:
		ioctl(node->real, I2C_FUNCS, &functions);
		packet->functions = functions | OUR_FUNCTIONS;
		return 0;
	case I2C_SMBUS:
		return transfer_smbus(node, &packet->smbus);
	case I2C_RDWR:
		return transfer_messages(node, packet);
	case I2C_RETRIES:
	case I2C_TIMEOUT:
	case I2C_TENBIT:
	case I2C_PEC:
		return node->real < 0 ? 0 : on_real_bus(node, ioctl(node->real, request, value));
	default:
		return -ENOTTY;
	}
}

/* The answer takes the packet's place. Returns its size, or 0 if there is none. */
size_t node_serve(struct node *node, struct run_packet *packet, size_t size)
{
	struct run_header *header = &packet->header;

	if (size < sizeof(*header) || header->magic != RUN_MAGIC) {
		transfer_plain(node, false, (u8 *)packet, size);
		return 0;
	}

	if (header->request == RUN_OPEN)
		packet->bytes[(size - sizeof(*header)) % RUN_LONGEST] = '\0';
	header->value = obey(node, packet);
	if (header->request == I2C_FUNCS)
		return sizeof(*header) + sizeof(packet->functions);

	return header->request == RUN_READ && header->value > 0 ? sizeof(*header) + header->value :
								  size;
}
