// SPDX-License-Identifier: GPL-2.0-only
/* A display's layers: how long they live, and when those under the shared screen give way. */
#include <linux/poll.h>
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

/* Returns a blank layer that is the newest, or an ERR_PTR(). */
struct gpiolcd_lease *gpiolcd_layers_add(struct gpiolcd_display *lcd)
{
	struct gpiolcd_pane **link = &lcd->layers;
	struct gpiolcd_lease *lease;

	for (unsigned int count = 1; *link; link = &(*link)->newer)
		if (++count > GPIOLCD_MAX_LAYERS)
			return ERR_PTR(-ENOSPC);

	lease = kzalloc(sizeof(*lease), GFP_KERNEL_ACCOUNT);
	if (!lease)
		return ERR_PTR(-ENOMEM);
	*link = &lease->pane;

	return lease;
}

void gpiolcd_layers_remove(struct gpiolcd_display *lcd, struct gpiolcd_lease *lease)
{
	struct gpiolcd_pane **link = &lcd->layers;

	while (*link != &lease->pane)
		link = &(*link)->newer;
	*link = lease->pane.newer;
	kfree(lease);
}

/* Rows are yielded at once, and taken back after a while. Returns when the next is, or @next. */
static u64 give_way(struct gpiolcd_display *lcd, struct gpiolcd_lease *lease, u64 now, u64 next)
{
	struct gpiolcd_pane *pane = &lease->pane;
	u8 was_busy = lease->busy;

	lease->displaced = lcd->owners || (lease->displaced && lcd->screen.owned);
	lease->busy = lease->displaced ? GPIOLCD_ALL_ROWS :
		      gpiolcd_rows_with_text(&lcd->screen, pane->col, pane->geo.cols);
	pane->yields = lease->busy;

	for (unsigned int row = 0; row < GPIOLCD_MAX_ROWS; row++) {
		if (was_busy & BIT(row))
			lease->returns[row] = now + msecs_to_jiffies(RETURN_MS);
		if (lease->returns[row] > now && !(lease->busy & BIT(row))) {
			pane->yields |= BIT(row);
			next = min(next, lease->returns[row]);
		}
	}

	return next;
}

/* Call after any change. Returns false, and leaves @glass alone, if there are no layers. */
bool gpiolcd_layers_compose(struct gpiolcd_display *lcd, struct gpiolcd_screen *glass)
{
	u64 now = get_jiffies_64(), next = U64_MAX;

	if (lcd->screen.owned)
		lcd->screen.owned &= gpiolcd_rows_with_text(&lcd->screen, 0,
							    lcd->config.geo.line_length);
	if (!lcd->layers)
		return false;

	for (struct gpiolcd_pane *pane = lcd->layers; pane; pane = pane->newer)
		if (!pane->over)
			next = give_way(lcd, container_of(pane, struct gpiolcd_lease, pane), now,
					next);
	if (next != U64_MAX)
		mod_delayed_work(gpiolcd_workqueue, &lcd->returning, next - now);

	gpiolcd_compose(glass, &lcd->screen, lcd->layers);
	wake_up_interruptible_poll(&lcd->worker.changed, EPOLLPRI);

	return true;
}
