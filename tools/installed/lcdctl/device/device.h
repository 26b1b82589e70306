/* SPDX-License-Identifier: GPL-2.0-only */
/* A display, through its nodes. Unless it says otherwise, a call explains its failure and exits. */
#ifndef LCDCTL_DEVICE_H
#define LCDCTL_DEVICE_H

#include "base/base.h"

#define DISPLAY_CLASS	"/sys/class/gpiolcd"

struct device {
	const char *name;		/* as the user gave it */
	const char *path;		/* of its node, once that is known; until then the name */
	int fd;				/* or -1 */

	/* These are known once it has been opened. */
	struct gpiolcd_info info;
	unsigned int number;		/* N of lcdN */
	int row;			/* if this is a row node, and otherwise -1 */
	bool is_charlcd;		/* this is /dev/lcd, which takes the chip's codes */
	int row_fds[GPIOLCD_MAX_ROWS];	/* 0 until they are needed */
};

/* names.c */
struct device device_named(const char *name);
int device_find(struct device *device);

/* device.c */
const char *node_permission_advice(const char *path);
const char *device_advice(const struct device *device, int error);
int device_try_open(struct device *device, int flags);
int device_try_close(struct device *device);
void device_open(struct device *device, int flags);
void device_close(struct device *device);
bool device_layer_is_dismissed(struct device *device);
bool device_is_night(struct device *device);
double device_scroll_step(const struct device *device);
const char *device_setting(const struct device *device, const char *name);
int device_request(struct device *device, unsigned long request, void *argument);
bool device_try(struct device *device, unsigned long request, void *argument);
void device_call(struct device *device, unsigned long request, void *argument);
void device_write(struct device *device, const char *bytes, size_t count);
bool device_await_change(struct device *device, int ms);
u32 device_modes(struct device *device);
void device_set_modes(struct device *device, u32 mask, u32 values);
void device_get_cells(struct device *device, unsigned int row, unsigned int col, u32 *cells,
		      unsigned int count);
void device_set_cells(struct device *device, unsigned int row, unsigned int col, const u32 *cells,
		      unsigned int count);
struct gpiolcd_glyphs device_get_glyphs(struct device *device);
void device_release_glyphs(struct device *device);
bool device_lock_row(struct device *device, unsigned int row, bool wait);
void device_get_glass(struct device *device, u32 cells[GPIOLCD_MAX_ROWS][GPIOLCD_MAX_LINE]);
void device_set_line(struct device *device, unsigned int row, const u32 *cells, unsigned int count);

/* layers.c */
const char *process_name(int pid);
const char *layer_hidden_by(const struct device *device, const struct gpiolcd_layer_info *layer);

/* picture.c: a display, drawn in the terminal */
void picture_print_edge(const char *left, unsigned int width, const char *right);
u32 picture_stand_in(u8 code);

#endif
