/* SPDX-License-Identifier: GPL-2.0-only */
/* What the buses on I2C need of their adapter. */
#ifndef GPIOLCD_ADAPTER_H
#define GPIOLCD_ADAPTER_H

#include <linux/i2c.h>

u32 gpiolcd_adapter_byte_ns(struct i2c_client *client);
unsigned int gpiolcd_adapter_capacity(struct i2c_adapter *adapter, unsigned int limit);
int gpiolcd_adapter_send(struct i2c_client *client, const u8 *bytes, unsigned int count);
int gpiolcd_adapter_receive(struct i2c_client *client);
int gpiolcd_adapter_read_register(struct i2c_client *client, u8 address);
int gpiolcd_adapter_write_register(struct i2c_client *client, u8 address, u8 value);

#endif
