// SPDX-License-Identifier: GPL-2.0-only
/* An I2C adapter with an expander on it. A transfer takes as long as on the wire. */
#include <linux/hrtimer.h>
#include <linux/of.h>
#include <linux/property.h>

#include "board.h"

#define BYTE_BITS	9
#define HELD_NS		NSEC_PER_SEC	/* a Raspberry Pi's time-out */

static struct sim_board *board_of(struct i2c_adapter *adapter)
{
	return container_of(adapter, struct sim_board, backpack.adapter);
}

/* The whole message is played at once, each byte with the time at which it lands. */
static int play(struct sim_board *board, struct i2c_msg *msg, s64 *now)
{
	struct sim_backpack *backpack = &board->backpack;
	const struct sim_expander_kind *kind = board->expander.kind;

	*now += (1 + BYTE_BITS) * backpack->bit_ns;
	if (msg->addr == board->lamp.address)
		kind = &sim_lamp;
	else if (msg->addr != backpack->address || board->expander.hung)
		return -ENXIO;
	if (board->unplugged)
		return -ENXIO;
	if (msg->flags & I2C_M_RD && !kind->read) {
		board->chips[0].tally.violations[SIM_WRITE_ONLY]++;
		board->expander.hung = true;
		return -ENXIO;
	}
	if (!msg->len && backpack->pads_empty_writes) {
		*now += BYTE_BITS * backpack->bit_ns;
		kind->write(board, *now, 0, 0x00);
		sim_board_update(board, *now);
	}

	for (unsigned int i = 0; i < msg->len; i++) {
		if (board->unplugged)
			return -EREMOTEIO;
		if (backpack->refuse_after >= 0 && !backpack->refuse_after--)
			return -EREMOTEIO;
		if (msg->flags & I2C_M_RD)
			msg->buf[i] = kind->read(board, *now);
		*now += BYTE_BITS * backpack->bit_ns;
		if (!(msg->flags & I2C_M_RD)) {
			kind->write(board, *now, i, msg->buf[i]);
			sim_board_update(board, *now);
		}
	}

	return 0;
}

static int transfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	struct sim_board *board = board_of(adapter);
	s64 start = sim_now(), end = start;
	ktime_t left;
	int ret = 0;

	spin_lock_irq(&sim_lock);
	if (board->backpack.held == SIM_BUS_HELD) {
		end += HELD_NS;
		ret = -ETIMEDOUT;
	} else if (board->backpack.held) {
		ret = -EAGAIN;
	} else if (board->backpack.spared) {
		board->backpack.spared--;
	} else if (board->backpack.failing) {
		board->backpack.failing--;
		ret = -EREMOTEIO;
	}
	if (board->backpack.reset_in && !--board->backpack.reset_in)
		sim_command(board, start, "brownout");
	for (int i = 0; i < count && !ret; i++)
		ret = play(board, &msgs[i], &end);
	if (ret == -ENXIO)
		ret = board->backpack.nack_error;
	end += board->backpack.bit_ns;
	board->backpack.transfers++;
	board->backpack.longest_ns = max_t(u32, board->backpack.longest_ns, end - start);
	board->backpack.busy_ns += end - start;
	spin_unlock_irq(&sim_lock);

	while ((left = end - sim_now()) > 0) {
		set_current_state(TASK_UNINTERRUPTIBLE);
		schedule_hrtimeout(&left, HRTIMER_MODE_REL);
	}

	return ret ?: count;
}

static int smbus_transfer(struct i2c_adapter *adapter, u16 address, unsigned short flags,
			  char direction, u8 command, int size, union i2c_smbus_data *data)
{
	u8 bytes[1 + I2C_SMBUS_BLOCK_MAX] = { command };
	struct i2c_msg msg = { .addr = address, .len = 1, .buf = bytes };

	if (size == I2C_SMBUS_BYTE && direction == I2C_SMBUS_READ) {
		msg.flags = I2C_M_RD;
		msg.buf = &data->byte;
	} else if (size == I2C_SMBUS_I2C_BLOCK_DATA && direction == I2C_SMBUS_WRITE &&
		   i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_I2C_BLOCK)) {
		memcpy(bytes + 1, data->block + 1, data->block[0]);
		msg.len += data->block[0];
	} else if (size == I2C_SMBUS_BYTE_DATA && direction == I2C_SMBUS_WRITE) {
		bytes[msg.len++] = data->byte;
	} else if (size != I2C_SMBUS_BYTE) {
		return -EOPNOTSUPP;
	}

	return min(transfer(adapter, &msg, 1), 0);
}

static u32 functionality(struct i2c_adapter *adapter)
{
	return board_of(adapter)->backpack.functionality;
}

static const struct i2c_algorithm i2c_algorithm = {
	.master_xfer = transfer,
	.functionality = functionality,
};

static const struct i2c_algorithm smbus_algorithm = {
	.smbus_xfer = smbus_transfer,
	.functionality = functionality,
};

static void put_node(void *node)
{
	of_node_put(node);
}

/* Without an "i2c" child node, the adapter is like a PC's: it describes nothing. */
int sim_backpack_add(struct sim_board *board)
{
	struct sim_backpack *backpack = &board->backpack;
	struct i2c_adapter *adapter = &backpack->adapter;
	u32 hz = I2C_MAX_STANDARD_MODE_FREQ;
	struct device *dev = board->dev;

	backpack->functionality = I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
	if (device_property_read_bool(dev, "sim,smbus-bytes"))
		backpack->functionality = I2C_FUNC_SMBUS_BYTE;
	if (device_property_read_bool(dev, "sim,smbus-blocks"))
		backpack->functionality = I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_WRITE_I2C_BLOCK;
	if (board->front == SIM_I2C_PORT)
		backpack->functionality |= I2C_FUNC_SMBUS_WRITE_BYTE_DATA;
	device_property_read_u32(dev, "sim,lamp", &board->lamp.address);
	sim_lamp.power_on(board);
	backpack->address = 0x27;
	device_property_read_u32(dev, "sim,address", &backpack->address);
	device_property_read_u32(dev, "sim,hz", &hz);
	backpack->bit_ns = NSEC_PER_SEC / hz;
	backpack->refuse_after = -1;
	backpack->nack_error = -ENXIO;

	adapter->owner = THIS_MODULE;
	adapter->algo = backpack->functionality & I2C_FUNC_I2C ? &i2c_algorithm : &smbus_algorithm;
	adapter->dev.parent = dev;
	adapter->dev.of_node = of_get_child_by_name(dev->of_node, "i2c");
	strscpy(adapter->name, dev_name(dev), sizeof(adapter->name));

	return devm_add_action_or_reset(dev, put_node, adapter->dev.of_node) ?:
	       devm_i2c_add_adapter(dev, adapter);
}
