// SPDX-License-Identifier: GPL-2.0-only
/*
 * Times writes to a display. In C, so that the measuring costs next to nothing.
 *
 * Usage: frames DEVICE CLOCK-FILE FRAME FRAME [COLUMNS]
 *
 * Writes the two frames in turn, each followed by fsync(), and prints the means
 * in nanoseconds: until the panel has executed the last byte, in write(), until
 * fsync() has returned, and of CPU time. With COLUMNS, a frame is the rows of a
 * layer, one after another.
 */
#include <err.h>
#include <fcntl.h>
#include <gpiolcd.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

#define WARM_UP	2
#define ROUNDS	20

struct reading {
	long long now;
	long long idle;
	long long done;
};

static long long now(void)
{
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC, &time);

	return time.tv_sec * 1000000000LL + time.tv_nsec;
}

static struct reading read_clock(int fd)
{
	struct reading reading;
	char text[80] = "";

	if (pread(fd, text, sizeof(text) - 1, 0) < 0 ||
	    sscanf(text, "%lld %lld %lld", &reading.now, &reading.idle, &reading.done) != 3)
		errx(1, "cannot read the panel's clock");

	return reading;
}

static long long busy_between(struct reading from, struct reading to)
{
	return (to.now - from.now) - (to.idle - from.idle);
}

static void fill(struct gpiolcd_layer *layer, const char *frame, size_t cols)
{
	layer->flags = GPIOLCD_LAYER_OVER;
	layer->rows = strlen(frame) / cols;
	layer->cols = cols;
	for (size_t i = 0; frame[i]; i++)
		layer->lines[i / cols][i % cols] = frame[i];
}

int main(int argc, char **argv)
{
	long long glass = 0, writing = 0, syncing = 0, cpu = 0;
	static struct gpiolcd_layer layer;
	int device, clock;

	if (argc != 5 && argc != 6)
		errx(2, "usage: frames DEVICE CLOCK-FILE FRAME FRAME [COLUMNS]");
	device = open(argv[1], O_WRONLY);
	clock = open(argv[2], O_RDONLY);
	if (device < 0 || clock < 0)
		err(1, "open");

	for (int i = -WARM_UP; i < ROUNDS; i++) {
		const char *frame = argv[3 + (i & 1)];
		struct reading empty, before, after;
		long long start, written, synced;

		if (argv[5])
			fill(&layer, frame, atoi(argv[5]));
		usleep(10000);
		empty = read_clock(clock);
		before = read_clock(clock);
		start = now();
		if (argv[5] ? ioctl(device, GPIOLCD_SET_LAYER, &layer) :
			      write(device, frame, strlen(frame)) < 0)
			err(1, "write");
		written = now();
		/* Mainline has no fsync(), and needs none. */
		fsync(device);
		synced = now();
		after = read_clock(clock);
		if (i < 0)
			continue;

		glass += after.done - start;
		writing += written - start;
		syncing += synced - start;
		cpu += busy_between(before, after) - busy_between(empty, before);
	}
	printf("%lld %lld %lld %lld\n", glass / ROUNDS, writing / ROUNDS, syncing / ROUNDS,
	       cpu / ROUNDS);

	return 0;
}
