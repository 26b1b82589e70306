/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of this folder share. All of it needs the panel's lock. */
#ifndef GPIOLCD_PANEL_INTERNAL_H
#define GPIOLCD_PANEL_INTERNAL_H

#include "panel/panel.h"

#define for_each_chip(chip, panel) \
	for (unsigned int chip = 0; chip < (panel)->ctl.bus->chips; chip++)

static inline void gpiolcd_panel_count(unsigned long *counter)
{
	WRITE_ONCE(*counter, *counter + 1);
}

static inline u8 gpiolcd_panel_address(const struct gpiolcd_panel *panel, unsigned int position)
{
	return gpiolcd_geometry_address(panel->frame.geo, panel->frame.lines, position);
}

/* power.c */
int gpiolcd_panel_enable_supply(struct gpiolcd_panel *panel);

/* draw.c */
int gpiolcd_panel_verify(struct gpiolcd_panel *panel, unsigned int chip);
int gpiolcd_panel_wake(struct gpiolcd_panel *panel, enum gpiolcd_need need);
void gpiolcd_panel_update(struct gpiolcd_panel *panel, int error);

/* read.c */
int gpiolcd_panel_seek(struct gpiolcd_panel *panel, unsigned int chip, unsigned int position);
int gpiolcd_panel_read_run(struct gpiolcd_panel *panel, unsigned int chip, unsigned int position,
			   u8 *bytes, unsigned int length);

#endif
