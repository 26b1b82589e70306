// SPDX-License-Identifier: GPL-2.0-only
/* The requests for layers. */
#include <linux/pid.h>
#include <linux/slab.h>

#include "text/spell.h"
#include "user/ioctl.h"

#define LAYER_FLAGS	(GPIOLCD_LAYER_OVER | GPIOLCD_LAYER_RESTART | GPIOLCD_LAYER_UTF8 | \
			 GPIOLCD_LAYER_TIMES_OUT | GPIOLCD_LAYER_ENDS_BOOT_TEXT | \
			 GPIOLCD_ALL_ROWS * GPIOLCD_LAYER_PINNED(0))

static int check_place(struct gpiolcd_file *f, const struct gpiolcd_layer *layer)
{
	const struct gpiolcd_geometry *geo = &f->lcd->config.geo;
	const struct gpiolcd_draft *draft = f->writer.draft;
	bool over = layer->flags & GPIOLCD_LAYER_OVER;

	if (!is_zero(layer->reserved) || layer->flags & ~LAYER_FLAGS || !layer->rows || !layer->cols)
		return -EINVAL;
	if (f->lease && f->lease->pane.over != over)
		return -EINVAL;
	if (layer->row + layer->rows > geo->rows || layer->col + layer->cols > geo->cols)
		return -ERANGE;
	if (draft && (layer->row != draft->row->index || layer->rows > 1))
		return -ERANGE;

	return 0;
}

static int check_cells(const struct gpiolcd_layer *layer)
{
	for (unsigned int row = 0; row < layer->rows; row++)
		for (unsigned int i = 0; i < GPIOLCD_MAX_ROW_TEXT && layer->lines[row][i]; i++)
			if (!gpiolcd_is_character(layer->lines[row][i]))
				return -EILSEQ;

	return 0;
}

/* Puts cells in the place of each line's UTF-8. */
static int spell_lines(struct gpiolcd_layer *layer, enum gpiolcd_rom rom)
{
	char *text = kmalloc(sizeof(layer->lines[0]), GFP_KERNEL);

	if (!text)
		return -ENOMEM;

	for (unsigned int row = 0; row < layer->rows; row++) {
		u32 length;

		memcpy(text, layer->lines[row], sizeof(layer->lines[row]));
		memset(layer->lines[row], 0, sizeof(layer->lines[row]));
		length = strnlen(text, sizeof(layer->lines[row]));
		gpiolcd_spell_utf8(rom, text, &length, layer->lines[row]);
	}
	kfree(text);

	return 0;
}

static void erase_boot_text(struct gpiolcd_display *lcd)
{
	for (unsigned int row = 0; row < lcd->config.geo.rows; row++)
		if (lcd->boot_rows & BIT(row))
			gpiolcd_screen_erase(&lcd->screen, row, 0, GPIOLCD_MAX_LINE);
}

int gpiolcd_ioctl_mark_boot_text(struct gpiolcd_file *f, union gpiolcd_argument *arg)
{
	f->lcd->boot_rows = GPIOLCD_ALL_ROWS;

	return 0;
}

int gpiolcd_ioctl_set_layer(struct gpiolcd_file *f, union gpiolcd_argument *arg)
{
	struct gpiolcd_layer *layer = &arg->layer;
	int ret;

	ret = check_place(f, layer);
	if (ret)
		return ret;

	if (layer->flags & GPIOLCD_LAYER_UTF8)
		ret = spell_lines(layer, f->lcd->screen.rom);
	else
		ret = check_cells(layer);
	if (ret)
		return ret;

	ret = gpiolcd_layers_show(f->lcd, &f->lease, f->tag);
	if (ret)
		return ret;

	gpiolcd_layer_content_set(&f->lease->pane, layer);
	if (layer->flags & GPIOLCD_LAYER_ENDS_BOOT_TEXT)
		erase_boot_text(f->lcd);

	return 0;
}

int gpiolcd_ioctl_get_layer_state(struct gpiolcd_file *f, union gpiolcd_argument *arg)
{
	if (!f->lease)
		return -ENOENT;

	arg->layer_state = gpiolcd_layer_state(f->lease);
	f->lease->reported = arg->layer_state;

	return 0;
}

static int check_tag(const struct gpiolcd_tag *tag)
{
	size_t length = strnlen(tag->name, sizeof(tag->name));

	if (!is_zero(tag->reserved) || length == sizeof(tag->name) ||
	    memchr_inv(tag->name + length, 0, sizeof(tag->name) - length))
		return -EINVAL;

	return 0;
}

int gpiolcd_ioctl_set_tag(struct gpiolcd_file *f, union gpiolcd_argument *arg)
{
	int ret = check_tag(&arg->tag);

	if (ret)
		return ret;

	memcpy(f->tag, arg->tag.name, sizeof(f->tag));
	if (f->lease && !f->lease->dismissed)
		return gpiolcd_layers_show(f->lcd, &f->lease, f->tag);

	return 0;
}

int gpiolcd_ioctl_dismiss_layer(struct gpiolcd_file *f, union gpiolcd_argument *arg)
{
	struct gpiolcd_lease *lease;
	int ret = check_tag(&arg->tag);

	if (ret)
		return ret;

	lease = gpiolcd_layers_find(f->lcd, arg->tag.name);
	if (!lease)
		return -ENOENT;

	gpiolcd_layers_dismiss(f->lcd, lease);

	return 0;
}

int gpiolcd_ioctl_list_layers(struct gpiolcd_file *f, union gpiolcd_argument *arg)
{
	struct gpiolcd_layer_list *list = &arg->layer_list;

	for (struct gpiolcd_layer_content *pane = f->lcd->layers; pane; pane = pane->newer) {
		const struct gpiolcd_lease *lease = container_of(pane, struct gpiolcd_lease, pane);
		struct gpiolcd_layer_info *info = &list->layers[list->count++];

		info->flags = (pane->over ? GPIOLCD_LAYER_OVER : 0) |
			      (pane->times_out ? GPIOLCD_LAYER_TIMES_OUT : 0);
		info->row = pane->row;
		info->col = pane->col;
		info->rows = pane->geo.rows;
		info->cols = pane->geo.cols;
		info->shown = pane->shown;
		info->pid = pid_vnr(lease->pid);
		memcpy(info->tag, lease->tag, sizeof(info->tag));
	}

	return 0;
}
