// SPDX-License-Identifier: GPL-2.0-only
/* Talks to the device, and turns its errors into advice. */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <grp.h>
#include <limits.h>
#include <linux/major.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "charset/charset.h"
#include "lcdctl.h"
#include "text/readout.h"
#include "text/utf8.h"

#define LAYERS_SINCE	3	/* the version of the ABI */

const char *device_path;
struct gpiolcd_info info;
bool device_is_charlcd;
unsigned int device_number;
int device_row;

static int fd = -1;
static int row_fds[GPIOLCD_MAX_ROWS];	/* 0 until they are needed */

/* Returns false if the glass could not be brought up to date. */
static bool close_all(void)
{
	bool failed = fd >= 0 && close(fd);

	fd = -1;
	for (int *row = row_fds; row < row_fds + GPIOLCD_MAX_ROWS; *row++ = 0)
		failed |= *row && close(*row);

	return !failed;
}

/* getgrgid() would need shared libraries even in a static program. */
static const char *permission_advice(void)
{
	FILE *groups = fopen("/etc/group", "r");
	struct group *group = NULL;
	static char advice[160];
	struct stat node;

	if (groups && !stat(device_path, &node) && node.st_gid && node.st_mode & 0020)
		do
			group = fgetgrent(groups);
		while (group && group->gr_gid != node.st_gid);
	if (groups)
		fclose(groups);

	if (!group)
		return "no permission. Use sudo, or install the udev rule.";
	snprintf(advice, sizeof(advice),
		 "no permission. Run \"sudo usermod -aG %s $USER\", and log in again.",
		 group->gr_name);

	return advice;
}

static bool is_plain_file_in_dev(void)
{
	struct stat file;

	return starts_with(device_path, "/dev/lcd") && !stat(device_path, &file) &&
	       S_ISREG(file.st_mode);
}

const char *device_advice(int error)
{
	if (error == EACCES)
		return permission_advice();
	if (error == ENOENT || error == ENXIO)
		return "no such display. Run \"sudo lcdctl setup\", or see \"dmesg | grep gpiolcd\".";
	if (error == ENODEV)
		return "the display was removed.";
	if (error == ENOTTY && is_plain_file_in_dev())
		return "not a gpiolcd display, but a plain file, made by a write before the display was there. Remove it, and reboot.";
	if (error == ENOTTY && !info.abi_version)
		return "not a gpiolcd display.";
	if (error == ENOTTY)
		return "the loaded driver is older than this program. Reboot to load the new one.";
	if (error == EIO)
		return "the panel does not answer. Check its power and wires.";
	if (error == ENOSPC)
		return "it has too many notices and pages already. End some of them.";

	return strerror(error);
}

static noreturn void explain(void)
{
	errx(EXIT_DISPLAY, "%s: %s", device_path, device_advice(errno));
}

/* Without sysfs, the node's name has to do. /dev/lcd belongs to display 0. */
static void identify(const struct stat *node)
{
	char link[48], path[PATH_MAX] = "";
	unsigned int row = 0;

	snprintf(link, sizeof(link), "/sys/dev/char/%u:%u", major(node->st_rdev),
		 minor(node->st_rdev));
	if ((!realpath(link, path) && !realpath(device_path, path)) ||
	    sscanf(basename(path), "lcd%urow%u", &device_number, &row) < 1)
		device_number = 0;
	device_is_charlcd = major(node->st_rdev) == MISC_MAJOR;
	device_row = row <= info.rows ? (int)row - 1 : -1;
}

/* Returns 0 or an errno. */
int device_try_open(int flags)
{
	struct stat node;

	close_all();
	info.abi_version = 0;
	if (stat(device_path, &node))
		return errno;
	/* O_TRUNC on a mistyped path would empty a file. */
	errno = ENOTTY;
	if (S_ISCHR(node.st_mode))
		fd = open(device_path, flags | O_NOCTTY | O_CLOEXEC);
	if (fd < 0 || ioctl(fd, GPIOLCD_GET_INFO, &info))
		return errno;
	if (info.rom >= GPIOLCD_ROMS)
		errx(EXIT_DISPLAY, "%s: the driver is newer than this program.", device_path);
	identify(&node);

	return 0;
}

void device_open(int flags)
{
	errno = device_try_open(flags);
	if (errno)
		explain();
}

/* Call before anything is changed. */
void device_need_layers(void)
{
	errno = ENOTTY;
	if (info.abi_version < LAYERS_SINCE)
		explain();
}

/* This waits for the glass. */
void device_close(void)
{
	if (!close_all())
		explain();
}

int device_fd(void)
{
	return fd;
}

/* Returns false where the request is well-formed, but does not suit this display. */
bool device_try(unsigned long request, void *argument)
{
	if (!ioctl(fd, request, argument))
		return true;
	if (errno != ENOENT && errno != ERANGE && errno != EOPNOTSUPP)
		explain();

	return false;
}

void device_call(unsigned long request, void *argument)
{
	if (device_try(request, argument))
		return;

	if (errno == ERANGE)
		errx(EXIT_USAGE, "that is outside the screen, which has %u rows of %u cells",
		     info.rows, info.line_length);
	if (errno != EOPNOTSUPP)
		explain();
	if (request == GPIOLCD_READ_STATUS || request == GPIOLCD_READ_MEMORY)
		errx(EXIT_DISPLAY, "%s: cannot be read without a working RW line (pin_rw). %s",
		     device_path, "Mind the voltage before you wire one.");
	errx(EXIT_DISPLAY, "%s: the 5x10 font needs a display with one unsplit row.", device_path);
}

void device_write(const char *bytes, size_t count)
{
	for (ssize_t done; count; bytes += done, count -= done) {
		done = write(fd, bytes, count);
		if (done < 0)
			explain();
	}
}

/* The first call returns at once; -1 ms are for ever. Returns false once the display is gone. */
bool device_await_change(int ms)
{
	struct pollfd change = { .fd = fd, .events = POLLIN };
	char text;

	/* Reading tells the driver that this file has seen the screen, and any failure. */
	return poll(&change, 1, ms) >= 0 && pread(fd, &text, 1, 0) > 0;
}

u32 device_modes(void)
{
	struct gpiolcd_modes modes;

	device_call(GPIOLCD_GET_MODES, &modes);

	return modes.values;
}

void device_set_modes(u32 mask, u32 values)
{
	device_call(GPIOLCD_SET_MODES, &(struct gpiolcd_modes) { .mask = mask, .values = values });
}

void device_get_cells(unsigned int row, unsigned int col, u32 *cells, unsigned int count)
{
	struct gpiolcd_cells run = { .row = row, .col = col, .count = count };

	device_call(GPIOLCD_GET_CELLS, &run);
	memcpy(cells, run.cells, count * sizeof(*cells));
}

void device_set_cells(unsigned int row, unsigned int col, const u32 *cells, unsigned int count)
{
	struct gpiolcd_cells run = { .row = row, .col = col, .count = count };

	memcpy(run.cells, cells, count * sizeof(*cells));
	device_call(GPIOLCD_SET_CELLS, &run);
}

static int row_node(unsigned int row)
{
	char path[32];

	if ((int)row == device_row)
		return fd;
	if (row_fds[row])
		return row_fds[row];

	snprintf(path, sizeof(path), "/dev/lcd%urow%u", device_number, row + 1);
	row_fds[row] = open(path, O_RDWR | O_NOCTTY | O_CLOEXEC);
	if (row_fds[row] < 0 || ioctl(row_fds[row], GPIOLCD_GET_INFO, &info))
		errx(EXIT_DISPLAY,
		     "%s: %s. In a container, each row node needs a --device of its own.",
		     path, strerror(errno));

	return row_fds[row];
}

/* Wait until no other lcdctl has locked it. Other writers take no notice. */
void device_lock_row(unsigned int row)
{
	if (flock(row_node(row), LOCK_EX))
		explain();
}

/* What the glass shows, layers too, up to the last text of each row. Not through a row node. */
void device_get_glass(u32 cells[GPIOLCD_MAX_ROWS][GPIOLCD_MAX_LINE])
{
	u8 text[GPIOLCD_READOUT_SIZE];
	ssize_t size = pread(fd, text, sizeof(text), 0);
	struct gpiolcd_utf8 utf8 = {};

	if (size < 0)
		explain();
	for (ssize_t i = 0, row = 0, col = 0; i < size; i++) {
		u32 c = text[i];

		if (c == '\n') {
			row++;
			col = 0;
		} else if (c < 0x80 || gpiolcd_utf8_feed(&utf8, c, &c)) {
			cells[row][col++] = c;
		}
	}
}

/* Through the row's node, so a line that is too long scrolls. */
void device_set_line(unsigned int row, const u32 *cells, unsigned int count)
{
	char line[GPIOLCD_MAX_ROW_TEXT * GPIOLCD_UTF8_MAX + 1], *end = line;

	while (count--)
		end += gpiolcd_utf8_encode(*cells++, end);
	*end++ = '\n';
	if (write(row_node(row), line, end - line) < 0)
		explain();
}

/* From "ROW,COL", counted from 1, within @cols columns. NULL is the top left. */
struct gpiolcd_position device_position(const char *at, unsigned int cols)
{
	struct gpiolcd_position position = {};
	const char *comma = at ? strchr(at, ',') : NULL;

	if (at && !comma)
		usage_error("--at takes ROW,COL");
	if (at) {
		position.row = args_number(strndupa(at, comma - at), "the row", 1, info.rows) - 1;
		position.col = args_number(comma + 1, "the column", 1, cols) - 1;
	}

	return position;
}
