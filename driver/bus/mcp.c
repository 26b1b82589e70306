// SPDX-License-Identifier: GPL-2.0-only
/*
 * The chip is told to stay at one register, so that it latches each byte of a write in turn. For
 * that, an MCP23017 must have its ports in separate banks. If the panel needs both ports, their
 * registers stay in pairs instead, and a write alternates between the two.
 *
 * A loss of power undoes this, and a write would then spread over all the registers. So IOCON is
 * checked first. Each function that is not static takes the lock, and returns an errno on failure.
 */
#include "bus/adapter.h"
#include "bus/mcp.h"

#define MCP_IODIR	0x00
#define MCP_IPOL	0x01
#define MCP_IOCON	0x05
#define  MCP_SEQOP	0x20
#define  MCP_BANK	0x80
#define MCP_GPPU	0x06
#define MCP_GPIO	0x09
#define MCP_OLAT	0x0a
#define MCP_BANK_SIZE	0x10

static const u8 setting_registers[] = {
	[GPIOLCD_MCP_LEVELS] = MCP_OLAT,
	[GPIOLCD_MCP_PULL_UPS] = MCP_GPPU,
	[GPIOLCD_MCP_INPUTS] = MCP_IODIR,
};

static u8 port_of(u16 pins, unsigned int port)
{
	return pins >> BITS_PER_BYTE * port;
}

static u8 address_of(const struct gpiolcd_mcp *mcp, u8 name, unsigned int port)
{
	return mcp->paired ? 2 * name + port : name + port * MCP_BANK_SIZE;
}

static u8 wanted_iocon(const struct gpiolcd_mcp *mcp)
{
	return MCP_SEQOP | (mcp->ports > 1 && !mcp->paired ? MCP_BANK : 0);
}

static int read_port(struct gpiolcd_mcp *mcp, u8 name, unsigned int port)
{
	return gpiolcd_adapter_read_register(mcp->client, address_of(mcp, name, port));
}

/* These two use only the ports that have a pin of @mask. */
static int read_ports(struct gpiolcd_mcp *mcp, u8 name, u16 mask)
{
	int value = 0;

	for (unsigned int port = 0; port < mcp->ports; port++) {
		int ret = port_of(mask, port) ? read_port(mcp, name, port) : 0;

		if (ret < 0)
			return ret;
		value |= ret << BITS_PER_BYTE * port;
	}

	return value;
}

static int write_ports(struct gpiolcd_mcp *mcp, u8 name, u16 mask, u16 value)
{
	int ret = 0;

	for (unsigned int port = 0; port < mcp->ports && !ret; port++)
		if (port_of(mask, port))
			ret = gpiolcd_adapter_write_register(mcp->client,
							     address_of(mcp, name, port),
							     port_of(value, port));

	return ret;
}

static void remember(struct gpiolcd_mcp *mcp, enum gpiolcd_mcp_setting setting, u16 mask, u16 value)
{
	mcp->settings[setting] = (mcp->settings[setting] & ~mask) | (value & mask);
}

static int change(struct gpiolcd_mcp *mcp, enum gpiolcd_mcp_setting setting, u16 mask, u16 value)
{
	remember(mcp, setting, mask, value);

	return write_ports(mcp, setting_registers[setting], mask, mcp->settings[setting]);
}

/*
 * Address 0x05 of an MCP23017 is IOCON with separate banks, and otherwise enables interrupts. So a
 * zero there is harmless, and leaves the registers in pairs.
 */
static int write_iocon(struct gpiolcd_mcp *mcp)
{
	int ret = mcp->ports > 1 ? gpiolcd_adapter_write_register(mcp->client, MCP_IOCON, 0) : 0;

	if (ret)
		return ret;

	return gpiolcd_adapter_write_register(mcp->client, mcp->ports * MCP_IOCON,
					      wanted_iocon(mcp));
}

/* The boot loader or an earlier driver may have switched something on with a spare pin. */
static int adopt_settings(struct gpiolcd_mcp *mcp)
{
	for (unsigned int i = 0; i < GPIOLCD_MCP_SETTINGS; i++) {
		int ret = read_ports(mcp, setting_registers[i], U16_MAX);

		if (ret < 0)
			return ret;
		mcp->settings[i] = ret;
	}

	return write_ports(mcp, MCP_IPOL, U16_MAX, 0);
}

/* Each output gets its level before its direction, so none glitches. */
static int restore(struct gpiolcd_mcp *mcp)
{
	int ret = write_iocon(mcp);

	if (ret || mcp->ports == 1)
		return ret;
	if (!mcp->is_known) {
		ret = adopt_settings(mcp);
		mcp->is_known = !ret;
		return ret;
	}

	mcp->settings[GPIOLCD_MCP_INPUTS] |= mcp->pins->wired;
	for (unsigned int i = 0; i < GPIOLCD_MCP_SETTINGS && !ret; i++)
		ret = write_ports(mcp, setting_registers[i], U16_MAX, mcp->settings[i]);
	mcp->needs_restore = ret;

	return ret;
}

/* Restores the spare pins if the chip has been reset. The panel's must wait for its own reset. */
static int check_settings(struct gpiolcd_mcp *mcp)
{
	int iocon = read_port(mcp, MCP_IOCON, 0);

	if (iocon < 0)
		return iocon;
	if (iocon == wanted_iocon(mcp) && !mcp->needs_restore && (mcp->is_known || mcp->ports == 1))
		return 0;

	mcp->was_reset = true;

	return restore(mcp);
}

/* For probe. Sends nothing. */
void gpiolcd_mcp_init(struct gpiolcd_mcp *mcp, struct i2c_client *client,
		      const struct gpiolcd_pins *pins, unsigned int ports)
{
	u16 signals = pins->wired & ~pins->light;

	mutex_init(&mcp->lock);
	mcp->client = client;
	mcp->pins = pins;
	mcp->ports = ports;
	mcp->port = !port_of(signals, 0);
	mcp->paired = port_of(signals, 0) && port_of(signals, 1);
	mcp->settings[GPIOLCD_MCP_INPUTS] = U16_MAX;
}

static int take_panel_pins(struct gpiolcd_mcp *mcp, u16 light)
{
	const struct gpiolcd_pins *pins = mcp->pins;
	int levels = read_ports(mcp, MCP_GPIO, pins->wired);
	int ret;

	if (levels < 0)
		return levels;

	levels &= ~(pins->enable[0] | pins->enable[1] | pins->light);
	ret = change(mcp, GPIOLCD_MCP_LEVELS, pins->wired, levels | light);
	if (ret)
		return ret;

	return change(mcp, GPIOLCD_MCP_INPUTS, pins->wired, 0);
}

/* Makes the panel's pins outputs. E falls, the backlight's pin gets @light, and no other moves. */
int gpiolcd_mcp_reset(struct gpiolcd_mcp *mcp, u16 light)
{
	int ret;

	mutex_lock(&mcp->lock);
	ret = check_settings(mcp);
	if (!ret)
		ret = take_panel_pins(mcp, light);
	mcp->was_reset = ret;
	mutex_unlock(&mcp->lock);

	return ret;
}

static int send_states(struct gpiolcd_mcp *mcp, const u16 *states, unsigned int count)
{
	u16 *levels = &mcp->settings[GPIOLCD_MCP_LEVELS], wired = mcp->pins->wired;
	u16 other_port = mcp->paired ? 0 : 0xff << BITS_PER_BYTE * !mcp->port;
	u16 moved = (*levels ^ states[count - 1]) & wired & other_port;
	u8 bytes[GPIOLCD_MCP_MAX_TRANSFER] = { address_of(mcp, MCP_GPIO, mcp->port) };
	unsigned int size = 1;
	int ret;

	for (unsigned int i = 0; i < count; i++) {
		*levels = (*levels & ~wired) | states[i];
		bytes[size++] = port_of(*levels, mcp->port);
		if (mcp->paired)
			bytes[size++] = port_of(*levels, 1);
	}

	ret = gpiolcd_adapter_send(mcp->client, bytes, size);
	if (ret)
		return ret;

	/* The backlight may be there. */
	return write_ports(mcp, MCP_OLAT, moved, *levels);
}

/*
 * Puts each state on the panel's pins in turn, in one transfer. Returns -EPROTO if the chip has
 * been reset. It looks for that only with @check.
 */
int gpiolcd_mcp_send(struct gpiolcd_mcp *mcp, const u16 *states, unsigned int count, bool check)
{
	int ret;

	mutex_lock(&mcp->lock);
	ret = check ? check_settings(mcp) : 0;
	if (!ret)
		ret = mcp->was_reset ? -EPROTO : send_states(mcp, states, count);
	mutex_unlock(&mcp->lock);

	return ret;
}

/*
 * Returns the levels of the pins in @mask. After a reset of the chip another register would be
 * read, so a change of a spare pin counts only after a check.
 */
int gpiolcd_mcp_read(struct gpiolcd_mcp *mcp, u16 mask)
{
	u16 spare = mask & ~mcp->pins->wired;
	int ret;

	mutex_lock(&mcp->lock);
	ret = read_ports(mcp, MCP_GPIO, mask);
	if (ret >= 0 && spare && (!(ret & spare) || (ret ^ mcp->last_read) & spare))
		ret = check_settings(mcp) ?: read_ports(mcp, MCP_GPIO, mask);
	if (ret >= 0)
		mcp->last_read = (mcp->last_read & ~spare) | (ret & spare);
	mutex_unlock(&mcp->lock);

	return ret < 0 ? ret : ret & mask;
}

/* Returns a setting of all pins. */
int gpiolcd_mcp_get(struct gpiolcd_mcp *mcp, enum gpiolcd_mcp_setting setting)
{
	int ret;

	mutex_lock(&mcp->lock);
	ret = mcp->is_known ? 0 : check_settings(mcp);
	if (!ret)
		ret = mcp->settings[setting];
	mutex_unlock(&mcp->lock);

	return ret;
}

/* Switches a setting on or off for the pins in @mask. If the chip is away, it gets that later. */
int gpiolcd_mcp_set(struct gpiolcd_mcp *mcp, enum gpiolcd_mcp_setting setting, u16 mask, bool on)
{
	int ret;

	mutex_lock(&mcp->lock);
	ret = check_settings(mcp);
	if (!ret && mcp->was_reset && mask & mcp->pins->wired)
		ret = -EPROTO;
	else if (!ret)
		ret = change(mcp, setting, mask, on ? mask : 0);
	else
		remember(mcp, setting, mask, on ? mask : 0);
	mcp->needs_restore |= ret && mcp->is_known;
	mutex_unlock(&mcp->lock);

	return ret;
}
