// SPDX-License-Identifier: GPL-2.0-only
/* A display's layers: how long they live, and when those under the shared screen give way. */
#include <linux/pid.h>
#include <linux/poll.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>

#include "display/display.h"

/* A script that clears with one command and writes with the next has this long between them. */
#define RETURN_MS	700

static void returning(struct work_struct *work)
{
	struct gpiolcd_display *lcd = container_of(work, struct gpiolcd_display, returning.work);

	if (!gpiolcd_display_lock(lcd))
		gpiolcd_display_submit_and_unlock(lcd);
}

void gpiolcd_layers_init(struct gpiolcd_display *lcd)
{
	INIT_DELAYED_WORK(&lcd->returning, returning);
}

/* Returns the layer with a tag, or for "" the newest that is over the screen; or NULL. */
struct gpiolcd_lease *gpiolcd_layers_find(struct gpiolcd_display *lcd, const char *tag)
{
	struct gpiolcd_lease *found = NULL;

	for (struct gpiolcd_layer_content *pane = lcd->layers; pane; pane = pane->newer) {
		struct gpiolcd_lease *lease = container_of(pane, struct gpiolcd_lease, pane);

		if (*tag ? !strcmp(tag, lease->tag) : pane->over)
			found = lease;
	}

	return found;
}

/* Takes a layer off the display. Its file keeps it, and is woken to hear of that. */
void gpiolcd_layers_dismiss(struct gpiolcd_display *lcd, struct gpiolcd_lease *lease)
{
	struct gpiolcd_layer_content **link = &lcd->layers;

	if (lease->dismissed)
		return;

	while (*link != &lease->pane)
		link = &(*link)->newer;
	*link = lease->pane.newer;
	lease->pane.newer = NULL;
	lease->pane.shown = 0;
	lease->dismissed = true;
	wake_up_interruptible_poll(&lcd->worker.changed, EPOLLPRI);
}

static unsigned int count_layers(const struct gpiolcd_display *lcd)
{
	unsigned int count = 0;

	for (const struct gpiolcd_layer_content *pane = lcd->layers; pane; pane = pane->newer)
		count++;

	return count;
}

static void add_on_top(struct gpiolcd_display *lcd, struct gpiolcd_lease *lease)
{
	struct gpiolcd_layer_content **link = &lcd->layers;

	while (*link)
		link = &(*link)->newer;
	*link = &lease->pane;
	lease->dismissed = false;
}

/*
 * Sees to it that *@lease is one of the display's layers, and the only one with @tag. If it is
 * NULL, it becomes a new, blank layer. Returns 0, or an errno with nothing changed.
 */
int gpiolcd_layers_show(struct gpiolcd_display *lcd, struct gpiolcd_lease **lease, const char *tag)
{
	struct gpiolcd_lease *replaced = *tag ? gpiolcd_layers_find(lcd, tag) : NULL;
	bool is_shown = *lease && !(*lease)->dismissed;

	if (!is_shown && !replaced && count_layers(lcd) == GPIOLCD_MAX_LAYERS)
		return -ENOSPC;

	if (!*lease) {
		*lease = kzalloc(sizeof(**lease), GFP_KERNEL_ACCOUNT);
		if (!*lease)
			return -ENOMEM;
		(*lease)->pid = get_pid(task_tgid(current));
	}

	if (replaced && replaced != *lease)
		gpiolcd_layers_dismiss(lcd, replaced);
	if (!is_shown)
		add_on_top(lcd, *lease);
	strscpy_pad((*lease)->tag, tag, sizeof((*lease)->tag));

	return 0;
}

/* Frees a layer, whether it was dismissed or not. */
void gpiolcd_layers_remove(struct gpiolcd_display *lcd, struct gpiolcd_lease *lease)
{
	gpiolcd_layers_dismiss(lcd, lease);
	put_pid(lease->pid);
	kfree(lease);
}

struct gpiolcd_layer_state gpiolcd_layer_state(const struct gpiolcd_lease *lease)
{
	return (struct gpiolcd_layer_state) {
		.shown = lease->pane.shown,
		.flags = lease->dismissed ? GPIOLCD_LAYER_DISMISSED : 0,
	};
}

/* Whether the layer's state is another than its file was last told. */
bool gpiolcd_layer_has_news(const struct gpiolcd_lease *lease)
{
	struct gpiolcd_layer_state state = gpiolcd_layer_state(lease);

	return state.shown != lease->reported.shown || state.flags != lease->reported.flags;
}

/* Rows are yielded at once, and taken back after a while. Returns when the next is, or @next. */
static u64 give_way(struct gpiolcd_display *lcd, struct gpiolcd_lease *lease, u64 now, u64 next)
{
	struct gpiolcd_layer_content *pane = &lease->pane;
	u8 was_busy = lease->busy;

	lease->displaced = lcd->owners || (lease->displaced && lcd->screen.owned);
	lease->busy = lease->displaced ? GPIOLCD_ALL_ROWS :
		      gpiolcd_rows_with_text(&lcd->screen, pane->col, pane->geo.cols);
	pane->hidden_rows = lease->busy;

	for (unsigned int row = 0; row < GPIOLCD_MAX_ROWS; row++) {
		if (was_busy & BIT(row))
			lease->returns[row] = now + msecs_to_jiffies(RETURN_MS);
		if (lease->returns[row] > now && !(lease->busy & BIT(row))) {
			pane->hidden_rows |= BIT(row);
			next = min(next, lease->returns[row]);
		}
	}

	return next;
}

/* Call after any change. Returns false, and leaves @glass alone, if there are no layers. */
bool gpiolcd_layers_compose(struct gpiolcd_display *lcd, struct gpiolcd_screen *glass)
{
	u64 now = get_jiffies_64(), next = U64_MAX;
	bool has_news = false;

	if (lcd->screen.owned)
		lcd->screen.owned &= gpiolcd_rows_with_text(&lcd->screen, 0,
							    lcd->config.geo.line_length);
	if (!lcd->layers)
		return false;

	for (struct gpiolcd_layer_content *pane = lcd->layers; pane; pane = pane->newer)
		if (!pane->over)
			next = give_way(lcd, container_of(pane, struct gpiolcd_lease, pane), now,
					next);
	if (next != U64_MAX)
		mod_delayed_work(gpiolcd_workqueue, &lcd->returning, next - now);

	gpiolcd_compose(glass, &lcd->screen, lcd->layers);

	/* A step of a scrolling line comes through here too, and must wake nobody. */
	for (struct gpiolcd_layer_content *pane = lcd->layers; pane; pane = pane->newer)
		has_news |= gpiolcd_layer_has_news(container_of(pane, struct gpiolcd_lease, pane));
	if (has_news)
		wake_up_interruptible_poll(&lcd->worker.changed, EPOLLPRI);

	return true;
}
