// SPDX-License-Identifier: GPL-2.0-only
/* The panel's supply, and whether its bus may be used. */
#include <linux/regulator/consumer.h>

#include "panel/internal.h"

/* Switches the supply on, if there is one and it is off. Returns 0 or an errno. */
int gpiolcd_panel_enable_supply(struct gpiolcd_panel *panel)
{
	int ret;

	if (!panel->vcc || panel->supplied)
		return 0;

	ret = regulator_enable(panel->vcc);
	panel->supplied = !ret;

	return ret;
}

/*
 * Lets the bus be used, and has the next frame start the chips afresh. Takes the panel's lock.
 * Returns 0, or the supply's errno; each later attempt to draw tries the supply again.
 */
int gpiolcd_panel_power_on(struct gpiolcd_panel *panel)
{
	int ret;

	mutex_lock(&panel->lock);
	panel->on = true;
	gpiolcd_backoff_update(&panel->backoff, 0);
	panel->need = GPIOLCD_NEEDS_POWER_UP;
	ret = gpiolcd_panel_enable_supply(panel);
	mutex_unlock(&panel->lock);

	return ret;
}

/*
 * Stops using the bus, and cuts the supply if there is one. The lines go low first, since a high
 * one would power the chip through its protection diodes. With @dark, the backlight goes off even
 * without a supply. Takes the panel's lock.
 */
void gpiolcd_panel_power_off(struct gpiolcd_panel *panel, bool dark)
{
	struct gpiolcd_bus *bus = panel->ctl.bus;

	mutex_lock(&panel->lock);
	if (panel->on && (dark || panel->supplied)) {
		gpiolcd_bus_set_backlight(bus, false);
		panel->lit = false;
	}
	if (panel->on && panel->supplied)
		bus->ops->park(bus);
	if (panel->supplied)
		regulator_disable(panel->vcc);
	panel->supplied = false;
	panel->on = false;
	mutex_unlock(&panel->lock);
}

/* Stops using the bus, and leaves the glass and its supply as they are. Takes the panel's lock. */
void gpiolcd_panel_abandon(struct gpiolcd_panel *panel)
{
	mutex_lock(&panel->lock);
	panel->on = false;
	mutex_unlock(&panel->lock);
}
