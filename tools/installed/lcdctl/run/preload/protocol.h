/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Between lcdctl run and the library that it preloads. An open /dev/i2c-N is a connection
 * on a packet socket, and all its state is at lcdctl's end, so it survives dup() and exec().
 *
 * Each packet is answered by one of the same form. A packet without the magic number
 * came through a call that the library does not replace; it is a write, and gets no answer.
 */
#ifndef GPIOLCD_PROTOCOL_H
#define GPIOLCD_PROTOCOL_H

#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>

#define RUN_VARIABLE	"GPIOLCD_BACKPACK"	/* has the socket's name */
#define RUN_PREFIX	"gpiolcd-run-"		/* with which that starts */
#define RUN_NAME_SIZE	64
#define RUN_MAGIC	0xdc4c43d1u
#define RUN_LONGEST	8192			/* message, as in i2c-dev */
#define RUN_ROOM	(4 * RUN_LONGEST)

/* The requests, besides i2c-dev's own ioctls. */
enum { RUN_OPEN = 1, RUN_READ, RUN_WRITE, RUN_SYNC };

struct run_header {
	uint32_t magic;
	uint32_t request;
	int32_t value;		/* an argument or a count; in an answer, the result or -errno */
};

struct run_message {
	uint16_t address;
	uint16_t flags;
	uint16_t length;
};

struct run_packet {
	struct run_header header;
	union {
		uint8_t bytes[RUN_ROOM];
		uint32_t functions;
		struct run_smbus {
			uint8_t direction;
			uint8_t command;
			uint32_t size;
			union i2c_smbus_data data;
		} smbus;
		struct {
			struct run_message messages[I2C_RDWR_IOCTL_MAX_MSGS];
			uint8_t data[RUN_ROOM];	/* of each in turn */
		};
	};
};

#define RUN_MESSAGES_SIZE	(offsetof(struct run_packet, data) - sizeof(struct run_header))

/* In the abstract namespace, so that nothing is left behind. Returns the address's length. */
static inline socklen_t run_address(struct sockaddr_un *address, const char *name)
{
	size_t length = strnlen(name, RUN_NAME_SIZE - 1);

	*address = (struct sockaddr_un) { .sun_family = AF_UNIX };
	memcpy(address->sun_path + 1, name, length);

	return offsetof(struct sockaddr_un, sun_path) + 1 + length;
}

#endif
