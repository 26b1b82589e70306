// SPDX-License-Identifier: GPL-2.0-only
/* A PC's parallel port. Host lines 0 to 7 are pins 2 to 9; 8 to 11 are pins 1, 14, 16 and 17. */
#include <linux/parport.h>

#include "board.h"

#define CONTROL_LINE	8
#define CONTROL_BITS	0x0f
#define INVERTED	0x0b
#define AT_REST		0x0c	/* as the BIOS and parport_pc leave the control register */
#define NO_PRINTER	0x78

/* Lines that one register holds change together. */
static void put(struct parport *port, u8 data, u8 control)
{
	struct sim_board *board = port->private_data;
	u32 levels = data | ((control & CONTROL_BITS) ^ INVERTED) << CONTROL_LINE;
	unsigned long flags;

	spin_lock_irqsave(&sim_lock, flags);
	board->port.data = data;
	board->port.control = control & CONTROL_BITS;
	for (unsigned int line = 0; line < CONTROL_LINE + 4; line++)
		sim_board_set_line(board, line, true, levels & BIT(line));
	sim_board_update(board, sim_now());
	spin_unlock_irqrestore(&sim_lock, flags);
}

static unsigned char read_data(struct parport *port)
{
	return ((struct sim_board *)port->private_data)->port.data;
}

static unsigned char read_control(struct parport *port)
{
	return ((struct sim_board *)port->private_data)->port.control;
}

static unsigned char read_status(struct parport *port)
{
	return NO_PRINTER;
}

static void write_data(struct parport *port, unsigned char data)
{
	put(port, data, read_control(port));
}

static void write_control(struct parport *port, unsigned char control)
{
	put(port, read_data(port), control);
}

static unsigned char frob_control(struct parport *port, unsigned char mask, unsigned char bits)
{
	write_control(port, (read_control(port) & ~mask) ^ bits);

	return read_control(port);
}

static void ignore(struct parport *port)
{
}

static void init_state(struct pardevice *device, struct parport_state *state)
{
	state->u.pc.ctr = AT_REST;
}

static void save_state(struct parport *port, struct parport_state *state)
{
	state->u.pc.ctr = read_control(port);
}

static void restore_state(struct parport *port, struct parport_state *state)
{
	write_control(port, state->u.pc.ctr);
}

static struct parport_operations operations = {
	.write_data = write_data,
	.read_data = read_data,
	.write_control = write_control,
	.read_control = read_control,
	.frob_control = frob_control,
	.read_status = read_status,
	.enable_irq = ignore,
	.disable_irq = ignore,
	.data_forward = ignore,
	.data_reverse = ignore,
	.init_state = init_state,
	.save_state = save_state,
	.restore_state = restore_state,
	.owner = THIS_MODULE,
};

static void remove_port(void *port)
{
	parport_remove_port(port);
	parport_del_port(port);
}

int sim_parport_add(struct sim_board *board)
{
	struct parport *port = parport_register_port(0, PARPORT_IRQ_NONE, PARPORT_DMA_NONE,
						     &operations);

	if (!port)
		return -ENOMEM;

	port->private_data = board;
	port->dev = board->dev;
	port->modes = PARPORT_MODE_PCSPP;
	put(port, 0, AT_REST);
	parport_announce_port(port);

	return devm_add_action_or_reset(board->dev, remove_port, port);
}
