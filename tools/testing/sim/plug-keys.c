// SPDX-License-Identifier: GPL-2.0-only
/*
 * "keys" in debugfs makes a device for the kernel's gpio-keys, on a machine without a device tree.
 * Write its label, then for each key its line, the line's flags, its code and its debounce time.
 */
#include <linux/debugfs.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "board.h"

#define MAX_DEVICES	2
#define MAX_KEYS	6

static const struct software_node chip_node = { .name = SIM_BUTTONS };
static struct platform_device *chip;

static struct keys_device {
	char label[32];
	struct property_entry properties[2];
	struct software_node node;
	struct key_node {
		struct software_node_ref_args line;
		struct property_entry properties[4];
		struct software_node node;
	} keys[MAX_KEYS];
	const struct software_node *group[MAX_KEYS + 2];
	struct platform_device *pdev;
} devices[MAX_DEVICES];
static unsigned int device_count;

static struct platform_device *add_device(const char *name, const struct software_node *node)
{
	struct platform_device_info info = {
		.name = name, .id = PLATFORM_DEVID_AUTO, .fwnode = software_node_fwnode(node),
	};

	return platform_device_register_full(&info);
}

static void describe(struct keys_device *device, const char *text)
{
	u32 line, flags, code, debounce;
	int used = 0;

	if (sscanf(text, "%31s%n", device->label, &used) != 1)
		return;

	device->properties[0] = PROPERTY_ENTRY_STRING("label", device->label);
	device->node.properties = device->properties;
	device->group[0] = &device->node;
	for (unsigned int i = 0; i < MAX_KEYS; i++) {
		struct key_node *key = &device->keys[i];

		text += used;
		if (sscanf(text, "%u %u %u %u%n", &line, &flags, &code, &debounce, &used) != 4)
			break;

		key->line = SOFTWARE_NODE_REFERENCE(&chip_node, line, flags);
		key->properties[0] = PROPERTY_ENTRY_REF_ARRAY_LEN("gpios", &key->line, 1);
		key->properties[1] = PROPERTY_ENTRY_U32("linux,code", code);
		key->properties[2] = PROPERTY_ENTRY_U32("debounce-interval", debounce);
		key->node.parent = &device->node;
		key->node.properties = key->properties;
		device->group[i + 1] = &key->node;
	}
}

static ssize_t keys_write(struct file *file, const char __user *buffer, size_t count,
			  loff_t *position)
{
	struct keys_device *device = &devices[device_count];
	char text[256] = "";
	int ret;

	if (device_count == MAX_DEVICES || count >= sizeof(text))
		return -ENOSPC;
	if (copy_from_user(text, buffer, count))
		return -EFAULT;

	if (!chip && !software_node_register(&chip_node))
		chip = add_device(SIM_BUTTONS, &chip_node);
	describe(device, text);
	ret = software_node_register_node_group(device->group);
	if (ret)
		return ret;

	device->pdev = add_device("gpio-keys", &device->node);
	device_count++;

	return IS_ERR(device->pdev) ? PTR_ERR(device->pdev) : count;
}

static const struct file_operations keys_fops = { .owner = THIS_MODULE, .write = keys_write };

void sim_plug_keys_add(struct dentry *root)
{
	debugfs_create_file("keys", 0200, root, NULL, &keys_fops);
}

void sim_plug_keys_remove(void)
{
	while (device_count--) {
		platform_device_unregister(devices[device_count].pdev);
		software_node_unregister_node_group(devices[device_count].group);
	}
	if (chip) {
		platform_device_unregister(chip);
		software_node_unregister(&chip_node);
	}
}
