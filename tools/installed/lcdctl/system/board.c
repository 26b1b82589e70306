// SPDX-License-Identifier: GPL-2.0-only
/* Which board this is, and the devices of its device tree. */
#include <stdlib.h>
#include <string.h>

#include "system/system.h"

#define PI	"raspberrypi,"

/* Returns whether @part occurs in the compatible strings of the board's device tree. */
bool board_is(const char *part)
{
	size_t size;
	char *list = read_file(DEVICE_TREE "/compatible", &size);

	return list && memmem(list, size, part, strlen(part));
}

/* Returns whether this is a Pi with the labels that our overlays need. Debian's Pi 5 lacks them. */
bool board_takes_overlays(void)
{
	return board_is(PI) && board_label_path("gpio") && board_label_path("pwm");
}

/* Returns a sentence on how to get an I2C bus on this board's header. */
const char *board_bus_advice(void)
{
	if (!exists(DEVICE_TREE))
		return "A PC needs a USB adapter for I2C, such as a CP2112 or an MCP2221.";
	if (exists("/etc/armbian-release"))
		return "Switch the header's bus on in \"sudo armbian-config\", and reboot.";
	if (board_is("radxa,") || system_find_program("rsetup"))
		return "Switch the header's bus on in \"sudo rsetup\", and reboot.";
	if (board_is("ti,am335x-bone"))
		return "Name the bus's overlay in /boot/uEnv.txt, with enable_uboot_overlays=1, and reboot.";
	if (board_is(PI))
		return "Add dtparam=i2c_arm=on to config.txt, if the device tree has that bus, and reboot.";

	return "To switch the header's bus on, have the boot loader apply an overlay for it.";
}

bool board_is_pi_5(void)
{
	return board_is("brcm,bcm2712");
}

/* Returns a name such as "4-model-b", or NULL if the board is no Raspberry Pi. */
const char *board_pi_model(void)
{
	size_t size;
	const char *list = read_file(DEVICE_TREE "/compatible", &size);
	const char *model = list ? memmem(list, size, PI, strlen(PI)) : NULL;

	return model ? model + strlen(PI) : NULL;
}

/* Returns the path of the node with this label, or NULL. */
const char *board_label_path(const char *label)
{
	return read_file(format(DEVICE_TREE "/__symbols__/%s", label), NULL);
}

/* Returns the name of the device among @pattern that has this node of the tree, or NULL. */
const char *board_find_device(const char *pattern, const char *node_path)
{
	if (!node_path)
		return NULL;

	for (char **device = find_paths(pattern); *device; device++) {
		const char *node = realpath(format("%s/of_node", *device), NULL);

		if (node && !strcmp(node, format(DEVICE_TREE "%s", node_path)))
			return file_name(*device);
	}

	return NULL;
}
