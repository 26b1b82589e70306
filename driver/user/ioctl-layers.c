// SPDX-License-Identifier: GPL-2.0-only
/* The requests for layers. */
#include <linux/pid.h>
#include <linux/slab.h>

#include "text/spell.h"
#include "user/ioctl.h"

#define LAYER_FLAGS	(GPIOLCD_LAYER_OVER | GPIOLCD_LAYER_RESTART | GPIOLCD_LAYER_UTF8 | \
			 GPIOLCD_LAYER_TIMES_OUT | GPIOLCD_LAYER_ENDS_BOOT_TEXT | \
			 GPIOLCD_LAYER_DIALOG | GPIOLCD_LAYER_DARK | \
			 GPIOLCD_LAYER_BESIDE_OLD_TEXT | \
			 GPIOLCD_ALL_ROWS * GPIOLCD_LAYER_PINNED(0))

static int check_place(struct gpiolcd_file *f, const struct gpiolcd_layer *request)
{
	const struct gpiolcd_geometry *geo = &f->lcd->config.geo;
	const struct gpiolcd_draft *draft = f->writer.draft;
	bool over = request->flags & GPIOLCD_LAYER_OVER;

	if (!is_zero(request->reserved) || request->flags & ~LAYER_FLAGS || !request->rows ||
	    !request->cols)
		return -EINVAL;
	if (request->flags & (GPIOLCD_LAYER_DIALOG | GPIOLCD_LAYER_DARK) && !over)
		return -EINVAL;
	if (f->layer && f->layer->content.over != over)
		return -EINVAL;
	if (request->row + request->rows > geo->rows || request->col + request->cols > geo->cols)
		return -ERANGE;
	if (draft && (request->row != draft->row->index || request->rows > 1))
		return -ERANGE;

	return 0;
}

static int check_cells(const struct gpiolcd_layer *request)
{
	for (unsigned int row = 0; row < request->rows; row++)
		for (unsigned int i = 0; i < GPIOLCD_MAX_ROW_TEXT && request->lines[row][i]; i++)
			if (!gpiolcd_is_character(request->lines[row][i]))
				return -EILSEQ;

	return 0;
}

/* Puts cells in the place of each line's UTF-8. */
static int spell_lines(struct gpiolcd_layer *request, enum gpiolcd_rom rom)
{
	char *text = kmalloc(sizeof(request->lines[0]), GFP_KERNEL);

	if (!text)
		return -ENOMEM;

	for (unsigned int row = 0; row < request->rows; row++) {
		u32 length;

		memcpy(text, request->lines[row], sizeof(request->lines[row]));
		memset(request->lines[row], 0, sizeof(request->lines[row]));
		length = strnlen(text, sizeof(request->lines[row]));
		gpiolcd_spell_utf8(rom, text, &length, request->lines[row]);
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
	struct gpiolcd_layer *request = &arg->layer;
	bool is_new = !f->layer;
	int ret;

	ret = check_place(f, request);
	if (ret)
		return ret;

	if (request->flags & GPIOLCD_LAYER_UTF8)
		ret = spell_lines(request, f->lcd->screen.rom);
	else
		ret = check_cells(request);
	if (ret)
		return ret;

	ret = gpiolcd_layers_show(f->lcd, &f->layer, f->tag);
	if (ret)
		return ret;

	gpiolcd_layer_content_set(&f->layer->content, request);
	f->layer->content.glyphs = f->layer_glyphs;
	if (is_new)
		f->layer->displaced = !(request->flags & GPIOLCD_LAYER_BESIDE_OLD_TEXT);
	f->layer->is_dialog = request->flags & GPIOLCD_LAYER_DIALOG;
	if (request->flags & GPIOLCD_LAYER_ENDS_BOOT_TEXT)
		erase_boot_text(f->lcd);

	return 0;
}

int gpiolcd_ioctl_get_layer_state(struct gpiolcd_file *f, union gpiolcd_argument *arg)
{
	if (!f->layer)
		return -ENOENT;

	arg->layer_state = gpiolcd_layer_state(f->layer);
	f->layer->reported = arg->layer_state;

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
	if (f->layer && !f->layer->dismissed)
		return gpiolcd_layers_show(f->lcd, &f->layer, f->tag);

	return 0;
}

int gpiolcd_ioctl_dismiss_layer(struct gpiolcd_file *f, union gpiolcd_argument *arg)
{
	struct gpiolcd_open_layer *layer;
	int ret = check_tag(&arg->tag);

	if (ret)
		return ret;

	layer = gpiolcd_layers_find(f->lcd, arg->tag.name);
	if (!layer)
		return -ENOENT;

	gpiolcd_layers_dismiss(f->lcd, layer);

	return 0;
}

int gpiolcd_ioctl_list_layers(struct gpiolcd_file *f, union gpiolcd_argument *arg)
{
	struct gpiolcd_layer_list *list = &arg->layer_list;

	gpiolcd_for_each_layer(layer, f->lcd) {
		const struct gpiolcd_layer_content *content = &layer->content;
		struct gpiolcd_layer_info *info = &list->layers[list->count++];

		info->flags = (content->over ? GPIOLCD_LAYER_OVER : 0) |
			      (content->times_out ? GPIOLCD_LAYER_TIMES_OUT : 0) |
			      (layer->is_dialog ? GPIOLCD_LAYER_DIALOG : 0);
		info->row = content->row;
		info->col = content->col;
		info->rows = content->geo.rows;
		info->cols = content->geo.cols;
		info->shown = content->shown;
		info->pid = pid_vnr(layer->pid);
		memcpy(info->tag, layer->tag, sizeof(info->tag));
		info->hidden_by = gpiolcd_layer_hidden_by(f->lcd, layer);
		if (info->hidden_by == GPIOLCD_HIDDEN_BY_FILE)
			info->hiding_pid = pid_vnr(list_first_entry(&f->lcd->owners,
								    struct gpiolcd_owner,
								    link)->pid);
	}

	return 0;
}

int gpiolcd_ioctl_get_focus(struct gpiolcd_file *f, union gpiolcd_argument *arg)
{
	int flags;

	if (!is_zero(arg->focus.reserved))
		return -EINVAL;

	flags = gpiolcd_focus_at(f->lcd, f->layer, arg->focus.time_ns);
	if (flags < 0)
		return flags;

	arg->focus.flags = flags;
	arg->focus.raised_ns = f->layer ? f->layer->raised_ns : 0;

	return 0;
}
