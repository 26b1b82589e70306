// SPDX-License-Identifier: GPL-2.0-only
/* gpiolcd-parport: a module of its own, so that gpiolcd never needs parport. */
#define pr_fmt(fmt) KBUILD_MODNAME ": " fmt

#include <linux/module.h>

#include "bind/bind.h"
#include "bus/parport.h"

static int port = -1;
module_param(port, int, 0444);
MODULE_PARM_DESC(port, "The N of parportN (default: none)");

static char *wiring = "winamp";
module_param(wiring, charp, 0444);
MODULE_PARM_DESC(wiring, "winamp (default) or 8bit");

static char *size = "16x2";
module_param(size, charp, 0444);
MODULE_PARM_DESC(size, "Columns and rows (default: 16x2); a 40x4 has its second E on pin 17");

static char *controller;
module_param(controller, charp, 0444);
MODULE_PARM_DESC(controller, "hd44780 (default), st7066u, ks0073 or ws0010");

/* The parport core makes its calls to attach and detach one at a time, which guards these. */
static struct pardevice *pardevice;
static struct platform_device *display;
static int attach_result = -ENODEV;

static int gpiolcd_parport_probe(struct platform_device *pdev)
{
	struct gpiolcd_bus *bus;

	/* driver_override can offer us any platform device. */
	if (!pardevice || pdev->dev.parent != &pardevice->dev)
		return -ENODEV;

	bus = gpiolcd_parport_create(&pdev->dev, pardevice->port,
				     gpiolcd_parport_find_wiring(wiring));
	if (IS_ERR(bus))
		return PTR_ERR(bus);

	return gpiolcd_probe(bus);
}

static void gpiolcd_parport_shutdown(struct platform_device *pdev)
{
	gpiolcd_shutdown(&pdev->dev);
}

static struct platform_driver display_driver = {
	.driver = { .name = KBUILD_MODNAME, .pm = pm_sleep_ptr(&gpiolcd_pm_ops) },
	.probe = gpiolcd_parport_probe,
	.shutdown = gpiolcd_parport_shutdown,
};

static int report_busy(struct parport *parport)
{
	pr_err("%s is held by another driver; see /proc/sys/dev/parport/%s/devices\n",
	       parport->name, parport->name);

	return -EBUSY;
}

/* The port stays claimed, since whatever else used it would write on the panel. */
static int add_display(struct parport *parport)
{
	struct platform_device_info info = { .name = KBUILD_MODNAME, .id = port };
	struct pardev_cb callbacks = {};
	int ret;

	pardevice = parport_register_dev_model(parport, KBUILD_MODNAME, &callbacks, 0);
	if (!pardevice)
		return report_busy(parport);

	if (parport_claim(pardevice)) {
		ret = report_busy(parport);
		goto unregister;
	}

	info.parent = &pardevice->dev;
	display = gpiolcd_device_add(&info, size, controller);
	if (IS_ERR(display)) {
		ret = PTR_ERR(display);
		goto release;
	}

	return 0;

release:
	parport_release(pardevice);
unregister:
	parport_unregister_device(pardevice);
	pardevice = NULL;

	return ret;
}

static void gpiolcd_parport_attach(struct parport *parport)
{
	if (parport->number == port && !pardevice)
		attach_result = add_display(parport);
}

static void gpiolcd_parport_detach(struct parport *parport)
{
	if (!pardevice || pardevice->port != parport)
		return;

	platform_device_unregister(display);
	parport_release(pardevice);
	parport_unregister_device(pardevice);
	pardevice = NULL;
}

static struct parport_driver port_driver = {
	.name = KBUILD_MODNAME,
	.match_port = gpiolcd_parport_attach,
	.detach = gpiolcd_parport_detach,
};

static void remove_drivers(void)
{
	parport_unregister_driver(&port_driver);
	platform_driver_unregister(&display_driver);
}

static int __init gpiolcd_parport_init(void)
{
	int ret;

	if (!gpiolcd_parport_find_wiring(wiring)) {
		pr_err("wiring must be winamp or 8bit, not \"%.32s\"\n", wiring);
		return -EINVAL;
	}

	ret = platform_driver_register(&display_driver);
	if (ret)
		return ret;
	ret = parport_register_driver(&port_driver);
	if (ret) {
		platform_driver_unregister(&display_driver);
		return ret;
	}

	/* A port on a card may appear later. */
	if (attach_result == -ENODEV && port < 0)
		pr_info("no port was asked for; give port=0\n");
	else if (attach_result == -ENODEV)
		pr_info("waiting for parport%d\n", port);
	else if (attach_result)
		remove_drivers();

	return attach_result == -ENODEV ? 0 : attach_result;
}
module_init(gpiolcd_parport_init);

static void __exit gpiolcd_parport_exit(void)
{
	remove_drivers();
}
module_exit(gpiolcd_parport_exit);

MODULE_DESCRIPTION("HD44780 character displays on a parallel port");
MODULE_LICENSE("GPL");
