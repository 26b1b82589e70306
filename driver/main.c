// SPDX-License-Identifier: GPL-2.0-only
/*
 * gpiolcd: HD44780 character displays. A byte goes through the folders here in
 * this order, and no part calls back:
 *
 *   user -> text -> screen -> worker -> panel -> controller -> bus
 *
 * The panel calls charset/ and planner/ to work out what to send. display/ holds
 * the parts together, and bind/ makes a display for each device.
 * Documentation/architecture.md has a glossary.
 */
#include <linux/module.h>

#include "bind/bind.h"
#include "user/user.h"

static int __init gpiolcd_init(void)
{
	int ret = gpiolcd_worker_module_init();

	if (ret)
		return ret;
	ret = gpiolcd_nodes_module_init();
	if (ret)
		goto exit_worker;
	ret = platform_driver_register(&gpiolcd_platform_driver);
	if (ret)
		goto exit_nodes;
	ret = gpiolcd_i2c_module_init();
	if (ret)
		goto exit_platform;
	gpiolcd_virtual_module_init();

	return 0;

exit_platform:
	platform_driver_unregister(&gpiolcd_platform_driver);
	gpiolcd_attach_module_exit();
exit_nodes:
	gpiolcd_nodes_module_exit();
exit_worker:
	gpiolcd_worker_module_exit();

	return ret;
}
module_init(gpiolcd_init);

static void __exit gpiolcd_exit(void)
{
	gpiolcd_virtual_module_exit();
	gpiolcd_i2c_module_exit();
	platform_driver_unregister(&gpiolcd_platform_driver);
	gpiolcd_attach_module_exit();
	gpiolcd_nodes_module_exit();
	gpiolcd_worker_module_exit();
}
module_exit(gpiolcd_exit);

MODULE_DESCRIPTION("HD44780 character displays on GPIO lines and on I2C");
MODULE_LICENSE("GPL");
MODULE_VERSION(GPIOLCD_VERSION);
