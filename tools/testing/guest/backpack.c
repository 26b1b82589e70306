// SPDX-License-Identifier: GPL-2.0-only
/* Usage: backpack TEXT. Shows it as a tutorial's program would, and prints the address counter. */
#include <err.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { RS = 1, RW = 2, E = 4, LIGHT = 8 };

static int bus;

static void set_pins(unsigned char pins)
{
	pins |= LIGHT;
	if (write(bus, &pins, 1) != 1)
		err(1, "write");
}

static void send(unsigned char byte, unsigned char mode)
{
	for (int i = 0; i < 2; i++, byte <<= 4) {
		set_pins((byte & 0xf0) | mode | E);
		set_pins((byte & 0xf0) | mode);
	}
}

/* Given a count that it cannot know, a fortified build calls read() by another name. */
static unsigned int read_nibble(size_t count)
{
	unsigned char pins[4];

	set_pins(0xf0 | RW | E);
	if (read(bus, pins, count) < 1)
		err(1, "read");
	set_pins(0xf0 | RW);

	return *pins >> 4;
}

int main(int argc, char **argv)
{
	bus = open("/dev/i2c-1", argc == 2 ? O_RDWR : O_RDONLY);
	if (bus < 0 || ioctl(bus, I2C_SLAVE, 0x27))
		err(1, "/dev/i2c-1");

	for (const char *code = "\x33\x32\x28\x0c\x06\x01\xc0"; *code; code++)
		send(*code, 0);
	for (const char *text = argv[1]; *text; text++)
		send(*text, RS);
	printf("%x", read_nibble(argc - 1));
	printf("%x\n", read_nibble(argc - 1));

	return 0;
}
