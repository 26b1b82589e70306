// SPDX-License-Identifier: GPL-2.0-only
/*
 * A display's layers: how long they live, and when those under the shared screen give way.
 * Except at probe, the caller of each function here holds the display's lock.
 */
#include <linux/pid.h>
#include <linux/poll.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>

#include "display/display.h"

/* A script that clears with one command and writes with the next has this long between them. */
#define RETURN_MS	700

static void gpiolcd_layers_return_work(struct work_struct *work)
{
	struct gpiolcd_display *lcd = container_of(work, struct gpiolcd_display, return_work.work);

	if (!gpiolcd_display_lock(lcd))
		gpiolcd_display_submit_and_unlock(lcd);
}

void gpiolcd_layers_init(struct gpiolcd_display *lcd)
{
	INIT_DELAYED_WORK(&lcd->return_work, gpiolcd_layers_return_work);
}

/* Returns the layer with a tag, or for "" the newest that is over the screen; or NULL. */
struct gpiolcd_open_layer *gpiolcd_layers_find(struct gpiolcd_display *lcd, const char *tag)
{
	struct gpiolcd_open_layer *found = NULL;

	gpiolcd_for_each_layer(layer, lcd)
		if (*tag ? !strcmp(tag, layer->tag) : layer->content.over)
			found = layer;

	return found;
}

/* Takes a layer off the display. Its file keeps it, and is woken to hear of that. */
void gpiolcd_layers_dismiss(struct gpiolcd_display *lcd, struct gpiolcd_open_layer *layer)
{
	struct gpiolcd_layer_content **link = &lcd->layers;

	if (layer->dismissed)
		return;

	while (*link != &layer->content)
		link = &(*link)->newer;
	*link = layer->content.newer;
	layer->content.newer = NULL;
	layer->content.shown = 0;
	layer->dismissed = true;
	wake_up_interruptible_poll(&lcd->worker.changed, EPOLLPRI);
}

static unsigned int count_layers(const struct gpiolcd_display *lcd)
{
	unsigned int count = 0;

	gpiolcd_for_each_layer(layer, lcd)
		count++;

	return count;
}

static void add_on_top(struct gpiolcd_display *lcd, struct gpiolcd_open_layer *layer)
{
	struct gpiolcd_layer_content **link = &lcd->layers;

	while (*link)
		link = &(*link)->newer;
	*link = &layer->content;
	layer->dismissed = false;
	layer->raised_ns = gpiolcd_focus_stamp(lcd);
}

/*
 * Makes *@layer one of the display's layers, and the only one with @tag. If *@layer is NULL, it
 * becomes a new, blank layer. Returns 0, or an errno with nothing changed.
 */
int gpiolcd_layers_show(struct gpiolcd_display *lcd, struct gpiolcd_open_layer **layer,
			const char *tag)
{
	struct gpiolcd_open_layer *replaced = *tag ? gpiolcd_layers_find(lcd, tag) : NULL;
	bool is_shown = *layer && !(*layer)->dismissed;

	if (!is_shown && !replaced && count_layers(lcd) == GPIOLCD_MAX_LAYERS)
		return -ENOSPC;

	if (!*layer) {
		*layer = kzalloc(sizeof(**layer), GFP_KERNEL_ACCOUNT);
		if (!*layer)
			return -ENOMEM;
		(*layer)->pid = get_pid(task_tgid(current));
	}

	if (replaced && replaced != *layer)
		gpiolcd_layers_dismiss(lcd, replaced);
	if (!is_shown)
		add_on_top(lcd, *layer);
	strscpy_pad((*layer)->tag, tag, sizeof((*layer)->tag));

	return 0;
}

/* Frees a layer, whether it was dismissed or not. */
void gpiolcd_layers_remove(struct gpiolcd_display *lcd, struct gpiolcd_open_layer *layer)
{
	gpiolcd_layers_dismiss(lcd, layer);
	put_pid(layer->pid);
	kfree(layer);
}

/* Returns the answer to GPIOLCD_GET_LAYER_STATE. */
struct gpiolcd_layer_state gpiolcd_layer_state(const struct gpiolcd_open_layer *layer)
{
	return (struct gpiolcd_layer_state) {
		.shown = layer->content.shown,
		.flags = layer->dismissed ? GPIOLCD_LAYER_DISMISSED : 0,
	};
}

/* Whether the layer's state differs from what its file was last told. */
bool gpiolcd_layer_state_changed(const struct gpiolcd_open_layer *layer)
{
	struct gpiolcd_layer_state state = gpiolcd_layer_state(layer);

	return state.shown != layer->reported.shown || state.flags != layer->reported.flags;
}

/* Returns why no row of the layer shows, if that is so. */
enum gpiolcd_hidden_by gpiolcd_layer_hidden_by(const struct gpiolcd_display *lcd,
					       const struct gpiolcd_open_layer *layer)
{
	const struct gpiolcd_layer_content *content = &layer->content;

	if (content->shown)
		return GPIOLCD_HIDDEN_BY_NOTHING;
	if (!content->over && layer->displaced)
		return list_empty(&lcd->owners) ? GPIOLCD_HIDDEN_BY_TEXT : GPIOLCD_HIDDEN_BY_FILE;

	return gpiolcd_layer_rows(content) ? GPIOLCD_HIDDEN_BY_LAYER : GPIOLCD_HIDDEN_BY_ROWS;
}

/*
 * A layer under the screen gives way in a row at once, and returns once that has been free for a
 * while. Returns the time of its next return, or @next if that is earlier.
 */
static u64 give_way(struct gpiolcd_display *lcd, struct gpiolcd_open_layer *layer, u64 now,
		    u64 next)
{
	struct gpiolcd_layer_content *content = &layer->content;
	u8 was_occupied = layer->occupied_rows;

	layer->displaced = !list_empty(&lcd->owners) || (layer->displaced && lcd->screen.owned);
	if (layer->displaced)
		layer->occupied_rows = GPIOLCD_ALL_ROWS;
	else
		layer->occupied_rows = gpiolcd_rows_with_text(&lcd->screen, content->col,
							      content->geo.cols);
	content->hidden_rows = layer->occupied_rows;

	for (unsigned int row = 0; row < GPIOLCD_MAX_ROWS; row++) {
		if (was_occupied & BIT(row))
			layer->return_time[row] = now + msecs_to_jiffies(RETURN_MS);
		if (layer->return_time[row] > now && !(layer->occupied_rows & BIT(row))) {
			content->hidden_rows |= BIT(row);
			next = min(next, layer->return_time[row]);
		}
	}

	return next;
}

/*
 * Makes @glass the shared screen with its layers. Call after any change. Returns false, and leaves
 * @glass alone, if there are no layers.
 */
bool gpiolcd_layers_compose(struct gpiolcd_display *lcd, struct gpiolcd_screen *glass)
{
	u64 now = get_jiffies_64(), next = U64_MAX;
	bool state_changed = false;

	if (lcd->screen.owned)
		lcd->screen.owned &= gpiolcd_rows_with_text(&lcd->screen, 0,
							    lcd->config.geo.line_length);
	if (!lcd->layers)
		return false;

	gpiolcd_for_each_layer(layer, lcd)
		if (!layer->content.over)
			next = give_way(lcd, layer, now, next);
	if (next != U64_MAX)
		mod_delayed_work(gpiolcd_workqueue, &lcd->return_work, next - now);

	gpiolcd_compose(glass, &lcd->screen, lcd->layers);

	/* A step of a scrolling line comes through here too, and must wake nobody. */
	gpiolcd_for_each_layer(layer, lcd)
		state_changed |= gpiolcd_layer_state_changed(layer);
	if (state_changed)
		wake_up_interruptible_poll(&lcd->worker.changed, EPOLLPRI);

	return true;
}
