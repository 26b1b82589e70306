// SPDX-License-Identifier: GPL-2.0-only
/* What board this is, its devices, and its programs. */
#include <fnmatch.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "setup.h"

#define PI	"raspberrypi,"

/* Whether that is part of what its tree is compatible with. */
bool board_is(const char *part)
{
	size_t size;
	char *list = read_file(TREE "/compatible", &size);

	return list && memmem(list, size, part, strlen(part));
}

/* Each of ours needs one of these labels, which Debian's tree for the Pi 5 lacks. */
bool board_takes_overlays(void)
{
	return board_is(PI) && board_label_path("gpio") && board_label_path("pwm");
}

/* How to get an I2C bus on the header. */
const char *board_bus_advice(void)
{
	if (access(TREE, F_OK))
		return "A PC needs a USB adapter for I2C, such as a CP2112 or an MCP2221.";
	if (!access("/etc/armbian-release", F_OK))
		return "Switch the header's bus on in \"sudo armbian-config\", and reboot.";
	if (board_is("radxa,") || system_find_program("rsetup"))
		return "Switch the header's bus on in \"sudo rsetup\", and reboot.";
	if (board_is("ti,am335x-bone"))
		return "Name the bus's overlay in /boot/uEnv.txt, with enable_uboot_overlays=1, and reboot.";
	if (board_is(PI))
		return "Add dtparam=i2c_arm=on to config.txt, if the tree has that bus, and reboot.";

	return "To switch the header's bus on, have the boot loader apply an overlay for it.";
}

bool board_is_pi_5(void)
{
	return board_is("brcm,bcm2712");
}

/* For a filter of config.txt, such as [pi4]. Returns -1 if that is not about the model. */
int board_passes_filter(const char *filter)
{
	static const struct {
		const char *filter;
		const char *models;
	} filters[] = {
		{ "[pi1]", "model-[ab]* compute-module" }, { "[pi2]", "2-*" },
		{ "[pi3]", "3-*" }, { "[pi3+]", "3-model-?-plus" }, { "[pi4]", "4*" },
		{ "[pi400]", "400" }, { "[pi5]", "5*" }, { "[pi500]", "500" },
		{ "[pi0]", "model-zero* 0-*" }, { "[pi0w]", "model-zero-* 0-*" },
		{ "[pi02]", "model-zero-2* 0-*" }, { "[cm0]", "0-compute-module" },
		{ "[cm1]", "compute-module" }, { "[cm3]", "3-compute-module*" },
		{ "[cm3+]", "3-compute-module*" }, { "[cm4]", "4-compute-module" },
		{ "[cm4s]", "4-compute-module-s" }, { "[cm5]", "5-compute-module" },
	};
	size_t size = 0;
	const char *list = read_file(TREE "/compatible", &size) ?: "";
	const char *model = memmem(list, size, PI, strlen(PI));

	for (size_t i = 0; i < ARRAY_SIZE(filters); i++) {
		char *rest = format("%s", filters[i].models);
		bool passes = false;

		if (strncasecmp(filter, filters[i].filter, strlen(filters[i].filter)))
			continue;
		while (rest && model)
			passes |= !fnmatch(strsep(&rest, " "), model + strlen(PI), 0);
		return passes;
	}

	return -1;
}

/* Returns the path of the node with this label, or NULL. */
const char *board_label_path(const char *label)
{
	return read_file(format(TREE "/__symbols__/%s", label), NULL);
}

/* Returns the name of the device among @pattern that has this node of the tree, or NULL. */
const char *board_find_device(const char *pattern, const char *node_path)
{
	glob_t found;

	if (!node_path || glob(pattern, 0, NULL, &found))
		return NULL;

	for (char **device = found.gl_pathv; *device; device++)
		if (!strcmp(realpath(format("%s/of_node", *device), NULL) ?: "",
			    format(TREE "%s", node_path)))
			return basename(*device);

	return NULL;
}
