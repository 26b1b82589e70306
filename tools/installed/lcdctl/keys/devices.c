// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which input devices are read: those that were named, or else our own overlays' buttons.
 * watch calls this for months, so it does not use the helpers that never free their strings.
 */
#include <errno.h>
#include <glob.h>
#include <limits.h>
#include <linux/bits.h>
#include <linux/minmax.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/inotify.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/cli.h"
#include "keys/sources.h"

#define INPUT_CLASS	"/sys/class/input"
#define OWN_PREFIX	"gpiolcd-"
/* udev sets a node's group and makes its links a little after the node appears. */
#define SETTLE_SECONDS	3
#define SCAN_SECONDS	0.2
/* A grab passes from one dialog to the next soon after the node is opened or closed. */
#define HANDOVER_SECONDS	0.2
#define HANDOVER_STEP		0.002

static struct {
	struct device *display;
	unsigned int flags;
	int epoll;
	int inotify;
	const char *names[MAX_KEY_DEVICES];
	unsigned int name_count;
	struct evdev open[MAX_KEY_DEVICES];
	unsigned int count;
	struct evdev *peeked;
	double next_scan;
	double last_change;	/* of a node or a folder that is watched */
	u64 raised_ns;		/* when our dialog appeared, or 0 */
	char failed_node[PATH_MAX];
} devices;

/* Returns "" if the file is missing. The text lasts until the next call. */
static const char *device_name(const char *event)
{
	static char name[256];
	char path[PATH_MAX], *text;

	snprintf(path, sizeof(path), "%s/device/name", event);
	text = read_file(path, NULL);
	snprintf(name, sizeof(name), "%.*s", text ? (int)strcspn(text, "\n") : 0, text ?: "");
	free(text);

	return name;
}

static bool has_file(const char *folder, const char *name)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/%s", folder, name);

	return exists(path);
}

static size_t count_displays(void)
{
	glob_t found = {};
	size_t count;

	glob(DISPLAY_CLASS "/lcd*", 0, NULL, &found);
	count = found.gl_pathc;
	globfree(&found);

	return count;
}

/* Among several displays, a plate's buttons belong to the one that is on their chip. */
static bool is_on_our_chip(const char *event)
{
	char pattern[PATH_MAX], folder[NODE_PATH_SIZE];
	glob_t chips = {};
	bool shared = false;

	/* A plate's keys are a child of the display's device, or are linked to the same chip. */
	snprintf(folder, sizeof(folder), "device/device/../gpiolcd/lcd%u", devices.display->number);
	if (has_file(event, folder))
		return true;

	snprintf(pattern, sizeof(pattern), "%s/device/device/supplier:i2c:*", event);
	snprintf(folder, sizeof(folder), DISPLAY_CLASS "/lcd%u/device", devices.display->number);
	glob(pattern, 0, NULL, &chips);
	for (size_t i = 0; i < chips.gl_pathc; i++)
		shared |= has_file(folder, file_name(chips.gl_pathv[i]));
	globfree(&chips);

	return shared;
}

static bool is_ours(const char *event)
{
	if (starts_with(device_name(event), OWN_PREFIX))
		return true;
	if (!has_file(event, "device/device/driver/module/drivers/platform:gpiolcd-keys"))
		return false;

	return count_displays() < 2 || is_on_our_chip(event);
}

/* Returns 0, also for a device that is open already, or an errno. */
static int add_node(const char *path, bool is_named)
{
	struct evdev *device = &devices.open[devices.count];
	struct stat node;
	int error;

	if (stat(path, &node))
		return errno;
	if (!S_ISCHR(node.st_mode))
		return ENOTTY;
	for (unsigned int i = 0; i < devices.count; i++)
		if (devices.open[i].number == node.st_rdev)
			return 0;
	if (devices.count == MAX_KEY_DEVICES)
		return EMFILE;

	snprintf(devices.failed_node, sizeof(devices.failed_node), "%s", path);
	error = evdev_open(device, path, devices.flags & KEYS_TYPING);
	if (error)
		return error;

	device->needs_grab = devices.flags & KEYS_DIALOG && (device->needs_grab || is_named);
	error = claim_prepare(device);
	if (error) {
		evdev_close(device);
		return error;
	}
	if (device->needs_grab)
		inotify_add_watch(devices.inotify, path, IN_OPEN | IN_CLOSE);
	if (devices.raised_ns)
		claim_take(device, devices.raised_ns);

	device->number = node.st_rdev;
	epoll_ctl(devices.epoll, EPOLL_CTL_ADD, device->fd,
		  &(struct epoll_event) { .events = EPOLLIN });
	devices.count++;

	return 0;
}

static bool matches_name(const char *event, const char *name)
{
	if (!name)
		return is_ours(event);

	return !strcmp(name, device_name(event)) || !strcmp(name, file_name(event));
}

/* Opens all devices of that name or path, or for NULL our own. Returns 0 or an errno. */
static int add_named(const char *name)
{
	glob_t events = {};
	int error = ENOENT;

	if (name && strchr(name, '/') && exists(name))
		return add_node(name, true);

	glob(INPUT_CLASS "/event*", 0, NULL, &events);
	for (size_t i = 0; i < events.gl_pathc && (!error || error == ENOENT); i++) {
		char path[NODE_PATH_SIZE];

		snprintf(path, sizeof(path), "/dev/input/%s", file_name(events.gl_pathv[i]));
		if (matches_name(events.gl_pathv[i], name))
			error = add_node(path, name);
	}
	globfree(&events);

	return error;
}

static const char *list_names(void)
{
	const char *list = "";

	for (char **event = find_paths(INPUT_CLASS "/event*"); *event; event++)
		list = format("%s%s \"%s\"", list, *list ? "," : " There are:",
			      device_name(*event));

	return list;
}

static void report_open_error(const char *name, int error)
{
	const char *problem = strerror(error);

	if (error == ENOENT)
		problem = format("no such input device.%s", list_names());
	else if (error == EACCES)
		problem = node_permission_advice(devices.failed_node);
	else if (error == ENOTTY)
		problem = "not an input device, such as /dev/input/event0.";
	else if (error == EBUSY)
		problem = "another program has grabbed it.";

	if (!(devices.flags & KEYS_OPTIONAL) || error == ENOTTY)
		fail(EXIT_DISPLAY, "%s: %s", name, problem);
	warning("%s: %s", name, problem);
}

static void add_name(const char *name)
{
	if (devices.name_count == MAX_KEY_DEVICES)
		usage_error("at most %d input devices can be named", MAX_KEY_DEVICES);
	devices.names[devices.name_count++] = name;
}

static void collect_names(void)
{
	char *list = format("%s", getenv("GPIOLCD_KEYS") ?: "");
	const char *name;

	for (unsigned int i = 0; (name = option_nth_text(OPT_KEYS, i)); i++)
		add_name(name);
	if (devices.name_count)
		return;

	for (name = strtok(list, ","); name; name = strtok(NULL, ","))
		add_name(name);
}

/* The folder goes with its last node, so /dev is watched for its return. */
static void watch_folders(void)
{
	inotify_add_watch(devices.inotify, "/dev", IN_CREATE);
	inotify_add_watch(devices.inotify, "/dev/input", IN_CREATE | IN_ATTRIB);
}

/* Opens the input devices, and adds them to @epoll. Returns whether there is any. */
bool devices_open(struct device *display, int epoll, unsigned int flags)
{
	int error;

	devices.display = display;
	devices.epoll = epoll;
	devices.flags = flags;
	devices.next_scan = INFINITY;
	devices.last_change = -INFINITY;
	devices.inotify = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
	watch_folders();
	epoll_ctl(epoll, EPOLL_CTL_ADD, devices.inotify,
		  &(struct epoll_event) { .events = EPOLLIN });

	collect_names();
	for (unsigned int i = 0; i < devices.name_count; i++) {
		error = add_named(devices.names[i]);
		if (error)
			report_open_error(devices.names[i], error);
	}
	if (!devices.name_count) {
		error = add_named(NULL);
		if (error && error != ENOENT)
			report_open_error("the display's buttons", error);
	}

	return devices.count;
}

/* Claims the devices, and any that appear later, for the dialog that appeared at @raised_ns. */
void devices_claim(u64 raised_ns)
{
	devices.raised_ns = raised_ns;
	for (unsigned int i = 0; i < devices.count; i++)
		claim_take(&devices.open[i], raised_ns);
}

void devices_close(void)
{
	for (unsigned int i = 0; i < devices.count; i++)
		claim_drop(&devices.open[i]);
	while (devices.count)
		evdev_close(&devices.open[--devices.count]);
	close(devices.inotify);
}

static void scan(void)
{
	watch_folders();
	for (unsigned int i = 0; i < devices.name_count; i++)
		add_named(devices.names[i]);
	if (!devices.name_count)
		add_named(NULL);

	devices.next_scan = INFINITY;
	if (time_now() < devices.last_change + SETTLE_SECONDS)
		devices.next_scan = time_now() + SCAN_SECONDS;
}

/* Returns when to call it again. */
static double update_grabs(void)
{
	double next = INFINITY;

	for (struct evdev *device = devices.open; device < devices.open + devices.count; device++) {
		if (claim_update_grab(device, devices.raised_ns))
			next = min(next, time_now() + SCAN_SECONDS);
		if (device->needs_grab && !device->is_grabbed &&
		    time_now() < devices.last_change + HANDOVER_SECONDS)
			next = time_now() + HANDOVER_STEP;
	}

	return next;
}

/* Opens devices that have appeared, and passes grabs on. Returns when to call it again. */
double devices_follow_changes(void)
{
	char changes[sizeof(struct inotify_event) + NAME_MAX + 1];
	double next_grab;

	while (read(devices.inotify, changes, sizeof(changes)) > 0) {
		devices.last_change = time_now();
		devices.next_scan = devices.last_change;
	}

	next_grab = update_grabs();
	if (time_now() >= devices.next_scan)
		scan();

	return min(next_grab, devices.next_scan);
}

/* Returns the oldest event of all the devices, or NULL. It stays until devices_drop_peeked(). */
const struct key_event *devices_peek(void)
{
	devices.peeked = NULL;
	for (struct evdev *device = devices.open; device < devices.open + devices.count; device++) {
		evdev_read_ahead(device);
		if (device->has_next &&
		    (!devices.peeked || device->next.time < devices.peeked->next.time))
			devices.peeked = device;
	}

	return devices.peeked ? &devices.peeked->next : NULL;
}

void devices_drop_peeked(void)
{
	struct evdev *device = devices.peeked;

	device->has_next = false;
	if (!device->is_gone)
		return;

	epoll_ctl(devices.epoll, EPOLL_CTL_DEL, device->fd, NULL);
	evdev_close(device);
	*device = devices.open[--devices.count];
}

/* Returns whether @button is down now on any of the devices. */
bool devices_hold(enum button button)
{
	for (unsigned int i = 0; i < devices.count; i++)
		if (evdev_holds(&devices.open[i], button))
			return true;

	return false;
}

/* Returns whether any of the devices has a key for @button. */
bool devices_include(enum button button)
{
	for (unsigned int i = 0; i < devices.count; i++)
		if (devices.open[i].buttons & BIT(button))
			return true;

	return false;
}
