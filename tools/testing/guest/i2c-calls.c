// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: i2c-calls NODE PART. Makes calls on a PCF8574 at 0x27, and prints their results, which
 * must be the same on the kernel's i2c-dev as under lcdctl run. No byte that it writes has E high.
 */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <sys/uio.h>
#include <sys/wait.h>
#include <unistd.h>

#define BACKPACK	0x27
#define NOBODY		0x48
#define ROUNDS		40

#define SHOW(call)	show(#call, (errno = 0, (long)(call)))

static const char *node;
static unsigned char bytes[9000];
static int bus;

/* The program's own functions, with names that the C library has too. */
int send(void)
{
	abort();
}

int connect(void)
{
	abort();
}

static void show(const char *call, long result)
{
	printf("%s: %ld, errno %d, %02x %02x\n", call, result, errno, bytes[0], bytes[1]);
	bytes[0] = 0;
	bytes[1] = 0;
}

static int open_at(int address, int flags)
{
	int fd = open(node, flags);

	return fd < 0 || ioctl(fd, I2C_SLAVE, address) ? -1 : fd;
}

static int smbus(int direction, int command, int size, void *data)
{
	return ioctl(bus, I2C_SMBUS,
		     &(struct i2c_smbus_ioctl_data) { direction, command, size, data });
}

static int messages(struct i2c_msg *first, unsigned int count)
{
	return ioctl(bus, I2C_RDWR, &(struct i2c_rdwr_ioctl_data) { first, count });
}

static void reads_and_writes(void)
{
	struct iovec out[] = { { "\x10", 1 }, { "\x20\x30", 2 } };
	struct iovec in[] = { { bytes, 1 }, { bytes + 1, 3 } };
	void *unmapped = mmap(NULL, 1, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
	struct stat status;
	FILE *stream;

	SHOW(write(bus, "\x50", 1));
	SHOW(read(bus, bytes, 2));
	SHOW(pwrite(bus, "\x60", 1, 99));
	SHOW(pread(bus, bytes, 1, 99));
	SHOW(pread(bus, bytes, 1, -1));
	SHOW(writev(bus, out, 2));
	SHOW(readv(bus, in, 2));
	SHOW(pwritev(bus, out, 1, 5));
	SHOW(preadv2(bus, in, 2, -1, 0));
	SHOW(write(bus, bytes, 0));
	SHOW(read(bus, bytes, sizeof(bytes)));
	SHOW(write(bus, unmapped, 1));
	SHOW(read(bus, unmapped, 1));
	SHOW(lseek(bus, 0, SEEK_CUR));
	SHOW(isatty(bus));
	SHOW(fstat(bus, &status));
	SHOW(S_ISCHR(status.st_mode) ? status.st_rdev : 0);
	SHOW(fstatat(bus, "", &status, AT_EMPTY_PATH) || !S_ISCHR(status.st_mode));
	SHOW(write(open_at(BACKPACK, O_RDONLY), "\x70", 1));
	SHOW(read(open_at(BACKPACK, O_WRONLY), bytes, 1));
	SHOW(write(open_at(NOBODY, O_RDWR), "\x70", 1));
	SHOW(fcntl(bus, F_SETFL, O_NONBLOCK));
	for (int i = 0; i < 1000; i++)
		if (write(bus, "\x80", 1) != 1)
			SHOW(i);
	SHOW(read(dup(bus), bytes, 1));

	stream = fopen(node, "w");
	SHOW(ioctl(fileno(stream), I2C_SLAVE, BACKPACK));
	SHOW(fputc(0x90, stream));
	SHOW(fclose(stream));
	SHOW(read(bus, bytes, 1));
}

static void ioctls(void)
{
	struct i2c_msg pair[] = {
		{ BACKPACK, 0, 1, (__u8 *)"\xa0" }, { BACKPACK, I2C_M_RD, 2, bytes },
	};
	unsigned long functions;

	SHOW(ioctl(bus, I2C_SLAVE, 0x80));
	SHOW(ioctl(bus, I2C_TIMEOUT, 0x80000000UL));
	SHOW(ioctl(bus, I2C_RETRIES, 0));
	SHOW(ioctl(bus, 0x07ff, 0));
	SHOW(ioctl(bus, I2C_FUNCS, NULL));
	SHOW(ioctl(bus, I2C_FUNCS, &functions) || !(functions & I2C_FUNC_I2C));
	SHOW(smbus(I2C_SMBUS_WRITE, 0, I2C_SMBUS_QUICK, NULL));
	SHOW(smbus(I2C_SMBUS_WRITE, 0xb0, I2C_SMBUS_BYTE, NULL));
	SHOW(smbus(I2C_SMBUS_READ, 0, I2C_SMBUS_BYTE, bytes));
	SHOW(smbus(I2C_SMBUS_READ, 0, I2C_SMBUS_BYTE, NULL));
	SHOW(smbus(I2C_SMBUS_READ, 0xc0, I2C_SMBUS_BYTE_DATA, bytes));
	SHOW(smbus(I2C_SMBUS_READ, 0xd0, I2C_SMBUS_WORD_DATA, bytes));
	SHOW(smbus(I2C_SMBUS_WRITE, 0, I2C_SMBUS_PROC_CALL, memcpy(bytes, "\x10\xe0", 2)));
	SHOW(smbus(I2C_SMBUS_WRITE, 0, I2C_SMBUS_I2C_BLOCK_DATA, memcpy(bytes, "\1\x20", 2)));
	SHOW(read(bus, bytes, 1));
	SHOW(smbus(I2C_SMBUS_READ, 0x30, I2C_SMBUS_I2C_BLOCK_DATA, memcpy(bytes, "\1", 1)));
	SHOW(smbus(I2C_SMBUS_WRITE, 0, I2C_SMBUS_BLOCK_DATA, memcpy(bytes, "\x21", 1)));
	SHOW(smbus(2, 0, I2C_SMBUS_BYTE_DATA, bytes));
	SHOW(smbus(I2C_SMBUS_WRITE, 0, 9, bytes));
	SHOW(messages(pair, 2));
	SHOW(messages(pair, 0));
	SHOW(messages(pair, 43));
	SHOW(messages(NULL, 1));
	pair[1].addr = NOBODY;
	SHOW(messages(pair, 2));
	pair[1].len = 8193;
	SHOW(messages(pair, 2));
}

/* Returns 0 if a read of one byte gave just one. */
static int read_one(void)
{
	unsigned char two[2] = { 0, 0xee };

	return read(bus, two, 1) != 1 || two[0] != 0x50 || two[1] != 0xee;
}

static void *read_for_ever(void *unused)
{
	unsigned char many[64];

	while (read(bus, many, sizeof(many)) == sizeof(many))
		continue;
	abort();
}

static void killed_workers(void)
{
	int wrong = 0;

	for (int i = 0; i < ROUNDS; i++) {
		pid_t pid = fork();

		if (!pid)
			read_for_ever(NULL);
		usleep(1000 + 7 * i);
		kill(pid, SIGKILL);
		waitpid(pid, NULL, 0);
		wrong += read_one();
	}
	SHOW(wrong);
}

static _Atomic int signals, wrong_in_handler;

static void on_alarm(int number)
{
	wrong_in_handler += read_one();
	signals++;
}

static void signal_handlers(void)
{
	struct itimerval often = { { 0, 1700 }, { 0, 1700 } };
	int wrong = 0;

	sigaction(SIGALRM, &(struct sigaction) { .sa_handler = on_alarm }, NULL);
	setitimer(ITIMER_REAL, &often, NULL);
	while (signals < ROUNDS)
		wrong += read_one();
	signal(SIGALRM, SIG_IGN);
	SHOW(wrong + wrong_in_handler);
}

static void threads(void)
{
	int wrong = 0, status;

	for (int i = 0; i < ROUNDS; i++) {
		pthread_t thread;

		pthread_create(&thread, NULL, read_for_ever, NULL);
		usleep(1000 + 7 * i);
		if (!fork())
			_exit(read_one());
		wait(&status);
		pthread_cancel(thread);
		pthread_join(thread, NULL);
		wrong += status + read_one();
	}
	SHOW(wrong);
	SHOW(dup(bus));
}

static void many_files(void)
{
	int fd;

	for (int i = 0; i < ROUNDS * 10; i++) {
		fd = open_at(BACKPACK, O_RDWR);
		if (write(fd, "\x10", 1) != 1 || close(fd))
			SHOW(i);
	}
	SHOW(wait(NULL));
}

static void another_user(void)
{
	SHOW(setuid(9));
	SHOW(write(bus, "\x70", 1));
	SHOW(read(bus, bytes, 1));
}

int main(int argc, char **argv)
{
	static const struct {
		const char *name;
		void (*run)(void);
	} parts[] = {
		{ "transfers", reads_and_writes }, { "ioctls", ioctls },
		{ "workers", killed_workers }, { "signals", signal_handlers },
		{ "threads", threads }, { "files", many_files }, { "user", another_user },
	};

	node = argv[1];
	bus = open_at(BACKPACK, O_RDWR);
	if (argc != 3 || write(bus, "\x50", 1) != 1)
		return 2;

	for (size_t i = 0; i < sizeof(parts) / sizeof(*parts); i++)
		if (!strcmp(argv[2], parts[i].name))
			parts[i].run();

	return 0;
}
