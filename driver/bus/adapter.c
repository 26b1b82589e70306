// SPDX-License-Identifier: GPL-2.0-only
/* Transfers for the buses on I2C, on whatever kind of adapter. These need no lock of ours. */
#include <linux/property.h>

#include "backoff.h"
#include "bus/adapter.h"

#define CLOCKS_PER_BYTE	9

/* Where the device tree states no frequency, the drivers of these adapters use 100 kHz. */
static const char *const standard_mode_adapters[] = {
	"allwinner,sun4i-a10-i2c", "allwinner,sun6i-a31-i2c", "marvell,mv64xxx-i2c",
	"amlogic,meson6-i2c", "amlogic,meson-gxbb-i2c", "amlogic,meson-axg-i2c",
	"rockchip,rk3066-i2c", "rockchip,rk3188-i2c", "rockchip,rk3228-i2c", "rockchip,rk3288-i2c",
	"rockchip,rk3399-i2c", "rockchip,rv1108-i2c", "rockchip,rv1126-i2c",
	"brcm,bcm2835-i2c", "brcm,bcm2711-i2c", "ti,omap4-i2c", "fsl,imx21-i2c",
};

/* Other adapters in a tree run at up to 400 kHz, as a Raspberry Pi 5's does, and the rest 1 MHz. */
static u32 default_hz(struct device *adapter)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(standard_mode_adapters); i++)
		if (device_property_match_string(adapter, "compatible", standard_mode_adapters[i]) >= 0)
			return I2C_MAX_STANDARD_MODE_FREQ;

	return dev_of_node(adapter) ? I2C_MAX_FAST_MODE_FREQ : I2C_MAX_FAST_MODE_PLUS_FREQ;
}

/* Returns the shortest time that a byte to @client can take. */
u32 gpiolcd_adapter_byte_ns(struct i2c_client *client)
{
	struct i2c_adapter *adapter = client->adapter;
	u32 hz;

	/* The channel of a multiplexer runs at the speed of its root. */
	while (i2c_parent_is_i2c_adapter(adapter))
		adapter = i2c_parent_is_i2c_adapter(adapter);
	if (device_property_read_u32(&adapter->dev, "clock-frequency", &hz) &&
	    device_property_read_u32(&client->dev, "gpiolcd,i2c-hz", &hz))
		hz = default_hz(&adapter->dev);
	hz = clamp_t(u32, hz, I2C_MAX_STANDARD_MODE_FREQ, I2C_MAX_HIGH_SPEED_MODE_FREQ);

	return NSEC_PER_SEC / hz * CLOCKS_PER_BYTE;
}

/* Returns how many bytes, up to @limit, one transfer can carry; 1 where SMBus has no blocks. */
unsigned int gpiolcd_adapter_capacity(struct i2c_adapter *adapter, unsigned int limit)
{
	if (!(i2c_get_functionality(adapter) & (I2C_FUNC_I2C | I2C_FUNC_SMBUS_WRITE_I2C_BLOCK)))
		return 1;
	if (adapter->quirks && adapter->quirks->max_write_len)
		return min_t(unsigned int, limit, adapter->quirks->max_write_len);

	return limit;
}

/* These chips have no registers: to them, SMBus's "command" is a byte like any other. */
static int send_bytes(struct i2c_client *client, const u8 *bytes, unsigned int count)
{
	if (i2c_check_functionality(client->adapter, I2C_FUNC_I2C))
		return min(i2c_master_send(client, bytes, count), 0);
	if (count == 1)
		return i2c_smbus_write_byte(client, bytes[0]);
	if (count == 2 && i2c_check_functionality(client->adapter, I2C_FUNC_SMBUS_WRITE_BYTE_DATA))
		return i2c_smbus_write_byte_data(client, bytes[0], bytes[1]);

	return i2c_smbus_write_i2c_block_data(client, bytes[0], count - 1, bytes + 1);
}

/* Writes the bytes in one transfer. Returns 0, or an errno as gpiolcd_i2c_result() gives it. */
int gpiolcd_adapter_send(struct i2c_client *client, const u8 *bytes, unsigned int count)
{
	ktime_t start = ktime_get();

	return gpiolcd_i2c_result(send_bytes(client, bytes, count), start);
}

/* Reads one byte. Returns it, or such an errno. */
int gpiolcd_adapter_receive(struct i2c_client *client)
{
	ktime_t start = ktime_get();

	return gpiolcd_i2c_result(i2c_smbus_read_byte(client), start);
}

/* Returns the register's value, or such an errno. */
int gpiolcd_adapter_read_register(struct i2c_client *client, u8 address)
{
	ktime_t start = ktime_get();

	return gpiolcd_i2c_result(i2c_smbus_read_byte_data(client, address), start);
}

/* Returns 0, or such an errno. */
int gpiolcd_adapter_write_register(struct i2c_client *client, u8 address, u8 value)
{
	ktime_t start = ktime_get();

	return gpiolcd_i2c_result(i2c_smbus_write_byte_data(client, address, value), start);
}
