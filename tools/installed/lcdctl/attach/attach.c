// SPDX-License-Identifier: GPL-2.0-only
/* Makes and removes a display's devices. What fails leaves nothing behind. */
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "attach/attach.h"
#include "screen/screen.h"

#define DRIVER		"/sys/bus/platform/drivers/gpiolcd"
#define LOCK		"/run/gpiolcd-attach"	/* udev may run several of us at once */
#define LONGEST_WRITE	4096

struct description {
	FILE *out;
	char *bytes;
	size_t size;
};

/* Returns 0 or an errno. */
static int put(const char *path, const char *bytes, size_t size)
{
	int fd = open(path, O_WRONLY | O_CLOEXEC);
	int error = fd < 0 || write(fd, bytes, size) < 0 ? errno : 0;

	close(fd);

	return error;
}

static int put_text(const char *path, const char *text)
{
	return put(path, text, strlen(text));
}

static void begin(struct description *d, const char *device)
{
	d->out = open_memstream(&d->bytes, &d->size);
	fprintf(d->out, "%s%c", device, 0);
}

static int submit(struct description *d)
{
	fclose(d->out);

	return d->size < LONGEST_WRITE ? put(DRIVER "/attach", d->bytes, d->size) : E2BIG;
}

static void require_module(const char *name, const char *evidence)
{
	const char *reason = module_load(name, evidence);

	if (reason)
		fail(EXIT_DISPLAY, "%s.", reason);
}

static void require_driver(void)
{
	require_module("gpiolcd", DRIVER);
	if (access(DRIVER "/attach", F_OK))
		fail(EXIT_DISPLAY,
		     "the loaded driver is older than this program. Reboot to load the new one.");
}

static const char *node_of(const char *device)
{
	glob_t found;

	return glob(format("%s/gpiolcd/lcd*", device), 0, NULL, &found) ?
	       NULL : format("/dev/%s", basename(*found.gl_pathv));
}

static bool is_named(const char *client, const char *name)
{
	return !strcmp(read_line(format(I2C_DEVICES "/%s/name", client)) ?: "", name);
}

static void delete_client(const char *client)
{
	put_text(format(I2C_DEVICES "/i2c-%d/delete_device", atoi(client)),
		 format("0x%s", strchr(client, '-') + 1));
}

/* One of ours that has no driver is left from an earlier load of the module. */
static void require_free(const char *adapter, long address)
{
	const char *client = bus_client(adapter, address);
	const char *folder = format(I2C_DEVICES "/%s", client);
	const char *driver = link_name(format("%s/driver", folder));

	if (is_named(client, LIGHT_NAME) || (!driver && is_named(client, ATTACHED_NAME)))
		delete_client(client);
	if (!access(folder, F_OK))
		fail(EXIT_DISPLAY, "the address 0x%02lx of %s is taken by %s.", address, adapter,
		     node_of(folder) ?: driver ?: read_line(format("%s/name", folder)));
}

static int add_client(const char *adapter, long address, const char *name, const char *driver,
		      struct description *d)
{
	const char *client = bus_client(adapter, address);
	int error = put_text(format(I2C_DEVICES "/%s/new_device", adapter),
			     format("%s 0x%02lx", name, address));

	if (error)
		return error;

	error = submit(d) ?: put_text(format("/sys/bus/i2c/drivers/%s/bind", driver), client);
	if (!access(format(I2C_DEVICES "/%s/driver", client), F_OK))
		return 0;
	delete_client(client);

	return error ?: ENODEV;
}

static noreturn void explain_chip(const char *adapter, long address, const char *what, int error)
{
	if (error == ENXIO || error == EREMOTEIO)
		fail(EXIT_DISPLAY, "%s does not answer at 0x%02lx on %s. %s", what, address,
		     adapter, "Check the wires; \"sudo lcdctl setup\" can search for the address.");
	fail(EXIT_DISPLAY, "%s at 0x%02lx on %s: %s. \"dmesg | tail\" may say more.", what, address,
	     adapter, strerror(error));
}

static const char *attach_on_i2c(const struct plan *plan)
{
	const char *adapter = bus_require(plan_text(plan, "bus")), *node;
	long address = plan_address(plan), light = describe_light_address(plan);
	const char *client = bus_client(adapter, address);
	struct description d;
	int error;

	require_free(adapter, address);
	if (light) {
		require_module("gpiolcd-leds", "/sys/bus/i2c/drivers/gpiolcd-leds");
		require_free(adapter, light);
	}

	begin(&d, client);
	describe_display(d.out, plan);
	error = add_client(adapter, address, ATTACHED_NAME, "gpiolcd-pcf8574", &d);
	node = node_of(format(I2C_DEVICES "/%s", client));
	if (error || !node)
		explain_chip(adapter, address, "the display", error ?: ENODEV);
	if (!light)
		return node;

	begin(&d, bus_client(adapter, light));
	describe_light(d.out, plan, node);
	error = add_client(adapter, light, LIGHT_NAME, "gpiolcd-leds", &d);
	if (error) {
		delete_client(client);
		explain_chip(adapter, light, "the backlight's chip", error);
	}

	return node;
}

/* So that a display is known again, it follows from the E line, or else the number and label. */
static int platform_id(const struct plan *plan)
{
	struct gpio_line lines[MOST_PINS];
	const char *name = format("%ld %s", plan_number(plan, "number", 0),
				  plan_value(plan, "label") ?: "");
	u32 digest = 1;

	for (unsigned int i = lines_find(plan, lines, false); i--;)
		if (!strcmp(lines[i].parameter, "pin_en"))
			name = format("%s:%u", lines[i].label, lines[i].offset);
	for (; *name; name++)
		digest = gpiolcd_cells_digest(digest, &(u32) { *name }, 1);

	return digest % (INT_MAX / 2);
}

static const char *platform_node(int id)
{
	return node_of(format("/sys/bus/platform/devices/" ATTACHED_NAME ".%d", id));
}

static const char *attach_on_lines(const struct plan *plan)
{
	struct gpio_line lines[MOST_PINS];
	int id = platform_id(plan), error;
	struct description d;

	lines_check_free(lines, lines_find(plan, lines, true));
	lines_check_multiplexing(lines, lines_find(plan, lines, true), plan->saved);
	while (platform_node(id))
		id++;

	begin(&d, format("%d", id));
	describe_display(d.out, plan);
	error = submit(&d);
	if (error || !platform_node(id))
		fail(EXIT_DISPLAY, "the driver refused the display: %s. \"dmesg | tail\" says why.",
		     strerror(error ?: ENODEV));

	return platform_node(id);
}

/* Whether its bus, or each of its lines, is there. */
bool attach_is_possible(const struct plan *plan)
{
	struct gpio_line lines[MOST_PINS];

	if (plan->on_i2c)
		return bus_find(plan_text(plan, "bus") ?: "");

	return plan->kind == KIND_VIRTUAL || lines_find(plan, lines, false);
}

/* Returns the node of what has been attached in the same place, or NULL. */
const char *attach_find(const struct plan *plan)
{
	const char *client;

	if (!attach_is_possible(plan))
		return NULL;
	if (!plan->on_i2c)
		return platform_node(platform_id(plan));

	client = bus_client(bus_find(plan_text(plan, "bus")), plan_address(plan));

	return is_named(client, ATTACHED_NAME) ? node_of(format(I2C_DEVICES "/%s", client)) : NULL;
}

/* The kernel cannot make a node where a redirection has left a file. Returns that, or NULL. */
static const char *find_file_in_the_way(const char *node)
{
	for (unsigned int row = 0; row <= GPIOLCD_MAX_ROWS; row++) {
		const char *path = row ? format("%srow%u", node, row) : node;
		struct stat file;

		if (!stat(path, &file) && S_ISREG(file.st_mode) &&
		    !access(format("/sys/class/gpiolcd%s/%s", row ? "-row" : "", basename(path)),
			    F_OK))
			return path;
	}

	return NULL;
}

/* Returns its node. */
const char *attach_display(const struct plan *plan)
{
	const char *node, *file;

	require_driver();
	node = plan->on_i2c ? attach_on_i2c(plan) : attach_on_lines(plan);

	file = find_file_in_the_way(node);
	if (file) {
		attach_remove(node);
		fail(EXIT_DISPLAY, "%s is a plain file, %s. Run \"sudo rm %s\", and try again.",
		     file, "made by a write before the display was there", file);
	}

	return node;
}

/* A module with a backlight chip has fixed addresses, so a bus has only one. */
static void remove_light(const char *client)
{
	glob_t found;

	if (glob(format(I2C_DEVICES "/%d-*", atoi(client)), 0, NULL, &found))
		return;

	for (char **path = found.gl_pathv; *path; path++)
		if (is_named(basename(*path), LIGHT_NAME))
			delete_client(basename(*path));
}

void attach_remove(const char *node)
{
	const char *folder = format("/sys/class/gpiolcd/%s", basename(node));
	const char *device = link_name(format("%s/device", folder));

	if (!device)
		fail(EXIT_DISPLAY, "there is no display %s.", node);

	if (starts_with(device, ATTACHED_NAME ".")) {
		write_setting(DRIVER "/detach", strchr(device, '.') + 1);
	} else if (is_named(device, ATTACHED_NAME)) {
		if (!strcmp(read_line(format("%s/controller", folder)) ?: "", "aip31068"))
			remove_light(device);
		delete_client(device);
	} else {
		fail(EXIT_DISPLAY, "%s comes from an overlay or a module, not from attach. %s",
		     node, "\"sudo lcdctl setup --remove\" takes setup's overlay out.");
	}
}

void command_attach(struct device *device)
{
	bool saved = option_flag(OPT_SAVED);
	const char *kind = args_next(), *node = NULL;
	struct plan plan = { .attached = true };
	bool good = true;
	int lock;

	if (udev_is_caller())
		udev_log_to_kernel();
	if (saved == !!kind)
		usage_error("say what the display is, as in \"i2c-20x4 bus=1\"; or --saved alone");
	if (kind)
		plan_set_kind(&plan, kind);
	for (const char *parameter; (parameter = args_next());)
		plan_add(&plan, parameter);
	if (kind)
		plan_check(&plan);
	if (geteuid())
		fail(EXIT_DISPLAY, "run \"sudo lcdctl attach\".");

	lock = lock_take(LOCK, NULL);
	if (kind)
		node = attach_display(&plan);
	else
		good = saved_attach();
	/* udev may be waiting for the lock. */
	close(lock);

	udev_settle();
	if (node)
		puts(node);
	if (!good)
		exit(EXIT_INPUT);
}

void command_detach(struct device *device)
{
	const char *name = args_next();
	struct device display;

	args_end();
	if (!name)
		usage_error("say which display, as in \"lcdctl detach lcd0\"");
	if (geteuid())
		fail(EXIT_DISPLAY, "run \"sudo lcdctl detach\".");

	lock_take(LOCK, NULL);
	display = device_named(name);
	if (device_find(&display) == ENOTUNIQ)
		fail(EXIT_DISPLAY, "%s: %s", name, device_advice(&display, ENOTUNIQ));
	attach_remove(realpath(display.path, NULL) ?: name);
}
