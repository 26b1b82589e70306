/* SPDX-License-Identifier: GPL-2.0-only */
/* One display: the screen that its users share, and the parts that show it. */
#ifndef GPIOLCD_DISPLAY_H
#define GPIOLCD_DISPLAY_H

#include <linux/cdev.h>
#include <linux/device.h>
#include <linux/miscdevice.h>

#include "display/config.h"
#include "screen/layer.h"
#include "worker/worker.h"

/**
 * struct gpiolcd_open_layer - the layer of an open file; guarded by the display's lock
 * @content: what it shows
 * @displaced: it is under a screen that a file has cleared, and so gives way in every row
 * @occupied_rows: a bit for each row in which it had to give way at the last frame
 * @return_time: when it may show in each row again, in jiffies
 * @reported: the state that its file was last told
 * @dismissed: it is not among the display's layers now
 * @is_dialog: it waits for keys
 * @raised_ns: when it was last put on top; no other layer of the display has the same time
 * @pid: the process that made it
 * @tag: its name, or empty
 */
struct gpiolcd_open_layer {
	struct gpiolcd_layer_content content;
	bool displaced;
	u8 occupied_rows;
	u64 return_time[GPIOLCD_MAX_ROWS];
	struct gpiolcd_layer_state reported;
	bool dismissed;
	bool is_dialog;
	u64 raised_ns;
	struct pid *pid;
	char tag[GPIOLCD_TAG_SIZE];
};

struct gpiolcd_owner {
	struct list_head link;
	struct pid *pid;
};

#define GPIOLCD_FOCUS_CHANGES	16

struct gpiolcd_focus_change {
	u64 time_ns;
	u64 owner;
};

/**
 * struct gpiolcd_focus_history - which dialog was visible, and when
 * @changes: the newest first; an unused entry says that there was no dialog at time 0
 * @last_stamp: what gpiolcd_focus_stamp() last returned
 */
struct gpiolcd_focus_history {
	struct gpiolcd_focus_change changes[GPIOLCD_FOCUS_CHANGES];
	u64 last_stamp;
};

/**
 * struct gpiolcd_display - outlives the bound device while a file is open
 * @dev: /sys/class/gpiolcd/lcdN; holds the reference count
 * @cdev: /dev/lcdN
 * @row_cdev: /dev/lcdNrowM
 * @charlcd: /dev/lcd, on display 0
 * @config: its settings
 * @bus_type: a copy, since the bus is freed at unbind
 * @has_backlight: a copy, for the same reason
 * @lock: guards the fields down to @writers, and each file's state. Nobody
 *	  holds it while touching user memory or waiting for the bus.
 * @screen: the shared screen
 * @layers: the oldest layer, which leads to the newer ones; or NULL
 * @focus: the recent history of the dialogs among @layers
 * @owners: a struct gpiolcd_owner for each open file that has cleared @screen
 * @rows: the line of each row whose node has been opened
 * @edits: counts the writes to each row
 * @scrolling: @scroll_timer or @scroll is pending
 * @gone: it was unbound, or the system is going down
 * @shows_boot_text: it still shows the boot text
 * @boot_rows: a bit for each row that nobody has written to since the boot text
 * @woken_ns: when a key press last found the backlight timed out
 * @writers: the write that is under way, and then those that wait for it
 * @writable: woken when one of @writers leaves
 * @scroll_timer: queues @scroll
 * @scroll: moves each long line by a step
 * @return_work: shows a layer again once its row has been free for a while
 * @worker: carries what is to be shown to @panel
 * @panel: the hardware
 */
struct gpiolcd_display {
	struct device dev;
	struct cdev cdev;
	struct cdev row_cdev;
	struct miscdevice charlcd;
	struct gpiolcd_config config;
	enum gpiolcd_bus_type bus_type;
	bool has_backlight;

	struct mutex lock; /* see above */
	struct gpiolcd_screen screen;
	struct gpiolcd_layer_content *layers;
	struct gpiolcd_focus_history focus;
	struct list_head owners;
	struct gpiolcd_row *rows[GPIOLCD_MAX_ROWS];
	unsigned int edits[GPIOLCD_MAX_ROWS];
	bool scrolling;
	bool gone;
	bool shows_boot_text;
	u8 boot_rows;
	u64 woken_ns;
	struct list_head writers;
	wait_queue_head_t writable;
	struct hrtimer scroll_timer;
	struct work_struct scroll;
	struct delayed_work return_work;

	struct gpiolcd_worker worker;
	struct gpiolcd_panel panel;
};

static inline struct gpiolcd_open_layer *gpiolcd_layer_of(struct gpiolcd_layer_content *content)
{
	return content ? container_of(content, struct gpiolcd_open_layer, content) : NULL;
}

/* From the oldest to the newest. The caller holds the display's lock. */
#define gpiolcd_for_each_layer(layer, lcd)						\
	for (struct gpiolcd_open_layer *layer = gpiolcd_layer_of((lcd)->layers); layer;	\
	     layer = gpiolcd_layer_of(layer->content.newer))

/* display.c */
struct gpiolcd_display *gpiolcd_display_create(struct device *parent);
int gpiolcd_display_lock(struct gpiolcd_display *lcd);
void gpiolcd_display_unlock(struct gpiolcd_display *lcd);
void gpiolcd_display_submit_and_unlock(struct gpiolcd_display *lcd);
void gpiolcd_display_stop(struct gpiolcd_display *lcd);

/* focus.c; all need the lock */
u64 gpiolcd_focus_stamp(struct gpiolcd_display *lcd);
void gpiolcd_focus_update(struct gpiolcd_display *lcd);
int gpiolcd_focus_at(const struct gpiolcd_display *lcd, const struct gpiolcd_open_layer *layer,
		     u64 time_ns);

/* layers.c; all but the first need the lock */
void gpiolcd_layers_init(struct gpiolcd_display *lcd);
int gpiolcd_layers_show(struct gpiolcd_display *lcd, struct gpiolcd_open_layer **layer,
			const char *tag);
struct gpiolcd_open_layer *gpiolcd_layers_find(struct gpiolcd_display *lcd, const char *tag);
void gpiolcd_layers_dismiss(struct gpiolcd_display *lcd, struct gpiolcd_open_layer *layer);
struct gpiolcd_layer_state gpiolcd_layer_state(const struct gpiolcd_open_layer *layer);
bool gpiolcd_layer_state_changed(const struct gpiolcd_open_layer *layer);
enum gpiolcd_hidden_by gpiolcd_layer_hidden_by(const struct gpiolcd_display *lcd,
					       const struct gpiolcd_open_layer *layer);
void gpiolcd_layers_remove(struct gpiolcd_display *lcd, struct gpiolcd_open_layer *layer);
bool gpiolcd_layers_compose(struct gpiolcd_display *lcd, struct gpiolcd_screen *glass);

/* scrolling.c; all but the first need the lock */
void gpiolcd_scrolling_init(struct gpiolcd_display *lcd);
struct gpiolcd_row *gpiolcd_scrolling_get_row(struct gpiolcd_display *lcd, unsigned int index);
void gpiolcd_scrolling_update(struct gpiolcd_display *lcd, bool stepping);
void gpiolcd_scrolling_restart_timer(struct gpiolcd_display *lcd);

#endif
