// SPDX-License-Identifier: GPL-2.0-only
/* Displays that module parameters describe, for want of a device tree. */
#include <linux/ctype.h>
#include <linux/module.h>
#include <linux/property.h>

#include "bind/bind.h"

static char *virtual;
module_param(virtual, charp, 0444);
MODULE_PARM_DESC(virtual, "Add a display of this size, such as 20x4, with no hardware behind it");

static struct platform_device *virtual_device;

/*
 * Adds the device that @info names, with a @size such as "20x4" and a @controller or NULL. Returns
 * it once it is bound, or else an ERR_PTR(), with the cause logged.
 */
struct platform_device *gpiolcd_device_add(struct platform_device_info *info, const char *size,
					   const char *controller)
{
	struct property_entry properties[4] = {};
	struct platform_device *pdev;
	unsigned int cols, rows;
	char by, more;

	if (sscanf(size, "%3u%c%1u%c", &cols, &by, &rows, &more) != 3 || tolower(by) != 'x') {
		pr_err("%s: the size must be columns and rows, such as 20x4, not \"%.32s\"\n",
		       info->name, size);
		return ERR_PTR(-EINVAL);
	}
	properties[0] = PROPERTY_ENTRY_U32("display-width-chars", cols);
	properties[1] = PROPERTY_ENTRY_U32("display-height-chars", rows);
	if (controller)
		properties[2] = PROPERTY_ENTRY_STRING("gpiolcd,controller", controller);

	info->properties = properties;
	pdev = platform_device_register_full(info);
	if (IS_ERR(pdev) || device_attach(&pdev->dev) > 0)
		return pdev;

	platform_device_unregister(pdev);

	return ERR_PTR(-EINVAL);
}
EXPORT_SYMBOL_GPL(gpiolcd_device_add);

/*
 * Adds the display of the parameter "virtual". A wrong size is only logged, so that the real
 * displays still work.
 */
void gpiolcd_virtual_module_init(void)
{
	struct platform_device_info info = {
		.name = GPIOLCD_VIRTUAL_NAME,
		.id = PLATFORM_DEVID_NONE,
	};

	if (virtual)
		virtual_device = gpiolcd_device_add(&info, virtual, NULL);
}

void gpiolcd_virtual_module_exit(void)
{
	if (!IS_ERR(virtual_device))
		platform_device_unregister(virtual_device);
}
