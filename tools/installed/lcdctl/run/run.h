/* SPDX-License-Identifier: GPL-2.0-only */
/* lcdctl run: a PCF8574 backpack that is not there, for programs that drive one themselves. */
#ifndef LCDCTL_RUN_H
#define LCDCTL_RUN_H

#include "run/preload/protocol.h"
#include "device/device.h"

/* backpack.c */
void backpack_power_on(struct device *device, long address);
bool backpack_is_at(unsigned int address);
void backpack_write(const u8 *bytes, size_t count);
void backpack_read(u8 *bytes, size_t count);
double backpack_show(bool now);
void backpack_sync(void);
void backpack_leave(void);

/* node.c: an open /dev/i2c-N */
struct node {
	int real;		/* the real bus, or -errno */
	unsigned int address;
};

size_t node_serve(struct node *node, struct run_packet *packet, size_t size);

/* server.c */
const char *server_start(void);

#endif
