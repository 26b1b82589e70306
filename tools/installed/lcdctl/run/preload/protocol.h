/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The protocol between lcdctl run's server and the library that it preloads.
 *
 * An open /dev/i2c-N is a datagram socket that is connected to the server. The server knows the
 * file by that socket's name and keeps its state, which therefore survives dup() and exec(). It
 * holds no descriptor for the file, so only the program's own limit on open files counts.
 *
 * A request is one datagram. If it needs an answer, it carries a new socket to send that on. So a
 * call can only get its own answer, and needs no lock. A write to a backpack cannot fail, and needs
 * no answer. The server has a single queue, which keeps all requests in the order that they were
 * made.
 *
 * A datagram without the magic number is a plain write. It came through a call that the library
 * cannot replace, as from fwrite().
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

/* These variables of the environment have the name of the server's socket, and its key. */
#define RUN_SERVER_VARIABLE	"GPIOLCD_BACKPACK"
#define RUN_KEY_VARIABLE	"GPIOLCD_BACKPACK_KEY"
#define RUN_NAME_SIZE		64
#define RUN_KEY_SIZE		16

#define RUN_BUS_PATH		"/dev/i2c-"
#define RUN_PINS_PATH		"/dev/gpiolcd-pins"	/* see python/RPi/GPIO.py */
#define RUN_MAGIC		0xdc4c43d2u
#define RUN_MAX_MESSAGE		8192	/* bytes, as in i2c-dev */
#define RUN_MAX_TRANSFER	(16 * RUN_MAX_MESSAGE)

#define RUN_FILE_TAG		"\0gpiolcd-file"
#define RUN_PATH_SIZE		23

/* The address of an open file's socket. It is in the abstract namespace, so it may be binary. */
struct run_file_name {
	sa_family_t family;
	char tag[sizeof(RUN_FILE_TAG)];
	uint8_t access;			/* O_RDONLY, O_WRONLY or O_RDWR */
	char path[RUN_PATH_SIZE];	/* that was opened */
	uint64_t cookie;		/* the socket's own, which no other socket ever gets */
};

/* The requests, besides i2c-dev's own ioctls. */
enum { RUN_OPEN = 1, RUN_READ, RUN_WRITE, RUN_SYNC };

/* I2C_SLAVE has this result in place of 0 if the address is a backpack's. */
#define RUN_AT_BACKPACK		1

struct run_header {
	uint32_t magic;
	uint32_t request;
	uint64_t argument;		/* of an ioctl, or a count of bytes or of messages */
	char key[RUN_KEY_SIZE];		/* lets a program go on after it has changed its user */
};

struct run_smbus {
	uint8_t direction;
	uint8_t command;
	uint32_t size;
};

struct run_message {
	uint16_t address;
	uint16_t flags;
	uint16_t length;
};

struct run_request {
	struct run_header header;
	union {
		uint8_t bytes[RUN_MAX_MESSAGE];
		struct {
			struct run_smbus smbus;
			union i2c_smbus_data smbus_data;
		};
		struct {
			struct run_message messages[I2C_RDWR_IOCTL_MAX_MSGS];
			uint8_t message_data[RUN_MAX_TRANSFER];	/* of each in turn */
		};
	};
};

struct run_answer {
	int32_t result;			/* or -errno */
	uint8_t bytes[RUN_MAX_TRANSFER];	/* what was read */
};

/*
 * Fills in the server's address, and returns its length. Being abstract, it leaves no file behind.
 */
static inline socklen_t run_server_address(struct sockaddr_un *address, const char *name)
{
	size_t length = strnlen(name, RUN_NAME_SIZE - 1);

	*address = (struct sockaddr_un) { .sun_family = AF_UNIX };
	memcpy(address->sun_path + 1, name, length);

	return offsetof(struct sockaddr_un, sun_path) + 1 + length;
}

#endif
