// SPDX-License-Identifier: GPL-2.0-only
/* Talks to the device, and turns its errors into advice. */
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
#include "device/device.h"
#include "text/readout.h"
#include "text/utf8.h"

#define DEFAULT_SCROLL_STEP_MS	300

/* Closes the display, which waits until the glass is up to date. Returns 0 or an errno. */
int device_try_close(struct device *device)
{
	int error = device->fd >= 0 && close(device->fd) ? errno : 0;

	device->fd = -1;
	for (unsigned int row = 0; row < GPIOLCD_MAX_ROWS; row++) {
		if (device->row_fds[row] && close(device->row_fds[row]))
			error = errno;
		device->row_fds[row] = 0;
	}

	return error;
}

/*
 * Returns advice for a user who may not open the node at @path. The text lasts until the next call.
 * This reads /etc/group itself, since getgrgid() needs shared libraries even in a static program.
 */
const char *node_permission_advice(const char *path)
{
	FILE *groups = fopen("/etc/group", "r");
	struct group *group = NULL;
	static char advice[160];
	struct stat node;

	if (groups && !stat(path, &node) && node.st_gid && node.st_mode & 0040)
		do
			group = fgetgrent(groups);
		while (group && group->gr_gid != node.st_gid);
	if (groups)
		fclose(groups);

	if (!group)
		return "no permission. Use sudo, or install the udev rule.";

	/* systemd sets this for a service, whose user may exist only while it runs. */
	if (getenv("INVOCATION_ID") && !isatty(STDERR_FILENO))
		snprintf(advice, sizeof(advice),
			 "no permission. Add \"SupplementaryGroups=%s\" to this service.",
			 group->gr_name);
	else
		snprintf(advice, sizeof(advice),
			 "no permission. Run \"sudo usermod -aG %s $USER\", and log in again.",
			 group->gr_name);

	return advice;
}

static bool is_plain_file_in_dev(const struct device *device)
{
	struct stat file;

	return starts_with(device->path, "/dev/lcd") && !stat(device->path, &file) &&
	       S_ISREG(file.st_mode);
}

/* Returns NULL unless the path names a row that its display lacks. */
static const char *describe_missing_row(const struct device *device)
{
	unsigned int number, row;
	const char *size;

	if (sscanf(device->path, "/dev/lcd%urow%u", &number, &row) != 2)
		return NULL;

	size = read_line(format(DISPLAY_CLASS "/lcd%u/size", number));
	if (!size || exists(format("/sys/class/gpiolcd-row/%s", file_name(device->path))))
		return NULL;

	return format("lcd%u is %s, so it has no row %u.%s", number, size, row,
		      !is_plain_file_in_dev(device) ? "" :
		      format(" A write to that name made a plain file; run \"sudo rm %s\".",
			     device->path));
}

static const char *describe_missing_display(void)
{
	const char *names = NULL;

	for (char **folder = find_paths(DISPLAY_CLASS "/lcd*"); *folder; folder++) {
		const char *label = read_line(format("%s/label", *folder)) ?: "";

		names = format("%s%s%s%s", names ?: "", names ? ", " : "", file_name(*folder),
			       *label ? format(" (\"%s\")", label) : "");
	}

	return names ? format("no such display. The displays are: %s.", names) :
		       "no such display. Run \"sudo lcdctl setup\", or see \"sudo dmesg | grep gpiolcd\".";
}

/* Returns what an errno means for this display, and what the owner can do about it. */
const char *device_advice(const struct device *device, int error)
{
	const char *no_row = error == ENOENT || error == ENOTTY ? describe_missing_row(device) : NULL;

	if (no_row)
		return no_row;
	if (error == EACCES)
		return node_permission_advice(device->path);
	if (error == ENOENT || error == ENXIO)
		return describe_missing_display();
	if (error == ENOTUNIQ)
		return "several displays have this label. \"lcdctl list\" gives their nodes.";
	if (error == ENODEV)
		return "the display was removed.";
	if (error == ENOTTY && is_plain_file_in_dev(device))
		return "not a gpiolcd display, but a plain file, made by a write before the display was there. Remove it, and reboot.";
	if (error == ENOTTY)
		return "not a gpiolcd display.";
	if (error == EPROTO)
		return "the loaded driver is of another release than this program. Reboot to load the installed one.";
	if (error == EIO)
		return "the panel does not answer. Check its power and wires.";
	if (error == ENOSPC)
		return "it has too many notices and pages already. End some of them.";

	return strerror(error);
}

static noreturn void fail_with_advice(struct device *device, int error)
{
	fail(EXIT_DISPLAY, "%s: %s", device->path, device_advice(device, error));
}

/* Finds which display and row a node is for, from sysfs or else from the node's name. */
static void identify(struct device *device, const struct stat *node)
{
	char link[48], path[PATH_MAX] = "";
	unsigned int row = 0;

	snprintf(link, sizeof(link), "/sys/dev/char/%u:%u", major(node->st_rdev),
		 minor(node->st_rdev));
	if ((!realpath(link, path) && !realpath(device->path, path)) ||
	    sscanf(file_name(path), "lcd%urow%u", &device->number, &row) < 1)
		device->number = 0;
	device->is_charlcd = major(node->st_rdev) == MISC_MAJOR;
	device->row = row <= device->info.rows ? (int)row - 1 : -1;
}

/* Opens the display, and fills in its info. Returns 0 or an errno. */
int device_try_open(struct device *device, int flags)
{
	struct stat node;
	int error;

	device_try_close(device);
	error = device_find(device);
	if (error)
		return error;

	if (stat(device->path, &node))
		return errno;
	/* O_TRUNC on a mistyped path would empty a file. */
	if (!S_ISCHR(node.st_mode))
		return ENOTTY;

	device->fd = open(device->path, flags | O_NOCTTY | O_CLOEXEC);
	if (device->fd < 0 || ioctl(device->fd, GPIOLCD_GET_INFO, &device->info))
		return errno;
	if (device->info.abi_version < GPIOLCD_ABI_VERSION || device->info.rom >= GPIOLCD_ROMS)
		return EPROTO;
	identify(device, &node);

	return 0;
}

void device_open(struct device *device, int flags)
{
	int error = device_try_open(device, flags);

	if (error)
		fail_with_advice(device, error);
}

void device_close(struct device *device)
{
	int error = device_try_close(device);

	if (error)
		fail_with_advice(device, error);
}

/* Returns the path of one of the display's files in sysfs. */
const char *device_setting(const struct device *device, const char *name)
{
	return format(DISPLAY_CLASS "/lcd%u/%s", device->number, name);
}

/* Makes an ioctl. Returns 0 or an errno, and never exits. */
int device_request(struct device *device, unsigned long request, void *argument)
{
	return ioctl(device->fd, request, argument) ? errno : 0;
}

/*
 * Makes an ioctl. Returns false, with errno set, if the request does not suit this display, as
 * with a cell outside the screen. Any other error ends the program.
 */
bool device_try(struct device *device, unsigned long request, void *argument)
{
	if (!ioctl(device->fd, request, argument))
		return true;
	if (errno != ENOENT && errno != ERANGE && errno != EOPNOTSUPP)
		fail_with_advice(device, errno);

	return false;
}

/* Makes an ioctl that must succeed. */
void device_call(struct device *device, unsigned long request, void *argument)
{
	if (device_try(device, request, argument))
		return;

	if (errno == ERANGE)
		fail(EXIT_USAGE, "that is outside the screen, which has %u rows of %u cells",
		     device->info.rows, device->info.line_length);
	if (errno != EOPNOTSUPP)
		fail_with_advice(device, errno);
	if (request == GPIOLCD_READ_STATUS || request == GPIOLCD_READ_MEMORY)
		fail(EXIT_DISPLAY, "%s: cannot be read without a working RW line (pin_rw). %s",
		     device->path, "Mind the voltage before you wire one.");
	fail(EXIT_DISPLAY, "%s: the 5x10 font needs a display with one unsplit row.", device->path);
}

/* Writes all of the bytes. */
void device_write(struct device *device, const char *bytes, size_t count)
{
	for (ssize_t done; count; bytes += done, count -= done) {
		done = write(device->fd, bytes, count);
		if (done < 0)
			fail_with_advice(device, errno);
	}
}

/* Returns whether this file's layer was dismissed. Asking also clears POLLPRI. */
bool device_layer_is_dismissed(struct device *device)
{
	struct gpiolcd_layer_state state = {};

	device_try(device, GPIOLCD_GET_LAYER_STATE, &state);

	return state.flags & GPIOLCD_LAYER_DISMISSED;
}

/* Returns whether night mode holds the backlight off. */
bool device_is_night(struct device *device)
{
	struct gpiolcd_light_state light = {};

	device_call(device, GPIOLCD_GET_LIGHT, &light);

	return light.flags & GPIOLCD_LIGHT_NIGHT;
}

/* Returns the seconds between the steps of a line that scrolls. */
double device_scroll_step(const struct device *device)
{
	char path[64], *text;
	unsigned long ms;

	snprintf(path, sizeof(path), DISPLAY_CLASS "/lcd%u/scroll_step_ms", device->number);
	text = read_file(path, NULL);
	ms = text ? strtoul(text, NULL, 10) : DEFAULT_SCROLL_STEP_MS;
	free(text);

	return ms / 1000.0;
}

/*
 * Waits for the screen to change, for at most @ms as poll() counts them. The first call returns at
 * once. Returns false once the display is gone.
 */
bool device_await_change(struct device *device, int ms)
{
	struct pollfd change = { .fd = device->fd, .events = POLLIN };
	char text;

	/* Reading tells the driver that this file has seen the screen, and any failure. */
	return poll(&change, 1, ms) >= 0 && pread(device->fd, &text, 1, 0) > 0;
}

/* Returns the GPIOLCD_MODE_* bits that are set. */
u32 device_modes(struct device *device)
{
	struct gpiolcd_modes modes;

	device_call(device, GPIOLCD_GET_MODES, &modes);

	return modes.values;
}

/* Sets the modes in @mask to their bits in @values. */
void device_set_modes(struct device *device, u32 mask, u32 values)
{
	device_call(device, GPIOLCD_SET_MODES,
		    &(struct gpiolcd_modes){ .mask = mask, .values = values });
}

/* Reads @count cells of a row of the shared screen. */
void device_get_cells(struct device *device, unsigned int row, unsigned int col, u32 *cells,
		      unsigned int count)
{
	struct gpiolcd_cells run = { .row = row, .col = col, .count = count };

	device_call(device, GPIOLCD_GET_CELLS, &run);
	memcpy(cells, run.cells, count * sizeof(*cells));
}

/* Writes @count cells to a row of the shared screen. */
void device_set_cells(struct device *device, unsigned int row, unsigned int col, const u32 *cells,
		      unsigned int count)
{
	struct gpiolcd_cells run = { .row = row, .col = col, .count = count };

	memcpy(run.cells, cells, count * sizeof(*cells));
	device_call(device, GPIOLCD_SET_CELLS, &run);
}

/* Returns the user's glyphs, as one of 5x8 dots for each slot that is defined. */
struct gpiolcd_glyphs device_get_glyphs(struct device *device)
{
	struct gpiolcd_glyphs defined = {};

	for (unsigned int slot = 0; slot < GPIOLCD_SLOTS; slot++) {
		struct gpiolcd_glyph glyph = { .slot = slot, .height = GPIOLCD_HEIGHT_5X8 };

		if (device_try(device, GPIOLCD_GET_GLYPH, &glyph))
			defined.glyphs[defined.count++] = glyph;
	}

	return defined;
}

/* Gives every slot back to the driver. */
void device_release_glyphs(struct device *device)
{
	struct gpiolcd_glyph glyph = { .height = GPIOLCD_HEIGHT_5X8 };

	for (; glyph.slot < GPIOLCD_SLOTS; glyph.slot++)
		device_call(device, GPIOLCD_RELEASE_GLYPH, &glyph);
}

/* Returns the descriptor of a row's node, which is opened on first use. */
static int row_node(struct device *device, unsigned int row)
{
	char path[32];

	if ((int)row == device->row)
		return device->fd;
	if (device->row_fds[row])
		return device->row_fds[row];

	snprintf(path, sizeof(path), "/dev/lcd%urow%u", device->number, row + 1);
	device->row_fds[row] = open(path, O_RDWR | O_NOCTTY | O_CLOEXEC);
	if (device->row_fds[row] < 0 ||
	    ioctl(device->row_fds[row], GPIOLCD_GET_INFO, &device->info))
		fail(EXIT_DISPLAY,
		     "%s: %s. In a container, each row node needs a --device of its own.",
		     path, strerror(errno));

	return device->row_fds[row];
}

/*
 * Takes a row's advisory lock, by which notices queue. Closing the display releases it. Returns
 * false if another notice has it, unless the call is to @wait.
 */
bool device_lock_row(struct device *device, unsigned int row, bool wait)
{
	if (!flock(row_node(device, row), LOCK_EX | (wait ? 0 : LOCK_NB)))
		return true;
	if (errno != EWOULDBLOCK)
		fail_with_advice(device, errno);

	return false;
}

/*
 * Reads the text on the glass, with layers. Cells after the last text of each row are left as they
 * are. The device must not be a row node.
 */
void device_get_glass(struct device *device, u32 cells[GPIOLCD_MAX_ROWS][GPIOLCD_MAX_LINE])
{
	char text[GPIOLCD_READOUT_SIZE + 1] = "";
	unsigned int row = 0, col = 0;
	u32 c;

	if (pread(device->fd, text, GPIOLCD_READOUT_SIZE, 0) < 0)
		fail_with_advice(device, errno);

	for (const char *at = text; *at;) {
		at += get_utf8(at, &c) ?: 1;
		if (c == '\n') {
			row++;
			col = 0;
		} else {
			cells[row][col++] = c;
		}
	}
}

/* Writes a line through the row's node, so that it scrolls if it is too long. */
void device_set_line(struct device *device, unsigned int row, const u32 *cells, unsigned int count)
{
	char line[GPIOLCD_MAX_ROW_TEXT * GPIOLCD_UTF8_MAX + 1], *end = line;

	while (count--)
		end += gpiolcd_utf8_encode(*cells++, end);
	*end++ = '\n';
	if (write(row_node(device, row), line, end - line) < 0)
		fail_with_advice(device, errno);
}
