// SPDX-License-Identifier: GPL-2.0-only
/* The requests of uapi/gpiolcd.h. Each checks all of its argument before it acts. */
#include <linux/fs.h>
#include <linux/nospec.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "text/spell.h"
#include "user/ioctl.h"

#define ALL_MODES	(2 * GPIOLCD_MODE_RAW - 1)

static int gpiolcd_ioctl_get_info(struct gpiolcd_file *f, union gpiolcd_argument *arg)
{
	struct gpiolcd_display *lcd = f->lcd;
	const struct gpiolcd_geometry *geo = &lcd->config.geo;
	bool has_light = lcd->has_backlight ||
			 gpiolcd_trigger_has_followers(lcd->worker.light.trigger);
	struct gpiolcd_info *info = &arg->info;

	info->abi_version = GPIOLCD_ABI_VERSION;
	info->caps = (gpiolcd_controller_can_read(&lcd->panel.ctl) ? GPIOLCD_CAP_READ : 0) |
		     (has_light ? GPIOLCD_CAP_BACKLIGHT : 0) |
		     (gpiolcd_has_tall_font(geo) ? GPIOLCD_CAP_FONT_5X10 : 0) |
		     (geo->chip_shifts ? GPIOLCD_CAP_CHIP_SHIFT : 0) |
		     (geo->split ? GPIOLCD_CAP_SPLIT : 0);
	info->rows = geo->rows;
	info->cols = geo->cols;
	info->line_length = geo->line_length;
	info->chips = geo->chips;
	info->bus = lcd->bus_type;
	info->rom = lcd->screen.rom;
	for (unsigned int row = 0; row < geo->rows; row++)
		info->row_address[row] =
			gpiolcd_geometry_address(geo, geo->lines,
						 gpiolcd_geometry_position(geo, row, 0));
	strscpy(info->controller, lcd->config.model->name, sizeof(info->controller));
	strscpy(info->label, lcd->config.label, sizeof(info->label));

	return 0;
}

static int gpiolcd_ioctl_get_winsize(struct gpiolcd_file *f, union gpiolcd_argument *arg)
{
	arg->winsize.ws_row = f->writer.draft ? 1 : f->lcd->config.geo.rows;
	arg->winsize.ws_col = f->lcd->config.geo.cols;

	return 0;
}

/* Returns the cursor at which this file's next write would start. */
static const struct gpiolcd_cursor *cursor_of(const struct gpiolcd_file *f)
{
	return f->writer.pen.placed ? &f->writer.pen.cursor : &f->lcd->screen.cursor;
}

static int gpiolcd_ioctl_get_cursor(struct gpiolcd_file *f, union gpiolcd_argument *arg)
{
	arg->position.row = cursor_of(f)->row;
	arg->position.col = cursor_of(f)->col;

	return 0;
}

static int place_cursor(struct gpiolcd_file *f, const struct gpiolcd_position *position,
			s64 row, s64 col)
{
	struct gpiolcd_screen *screen = &f->lcd->screen;

	if (!is_zero(position->reserved))
		return -EINVAL;

	row += position->row;
	col += position->col;
	if (row < 0 || row >= screen->geo->rows || col < 0 || col >= screen->geo->line_length)
		return -ERANGE;

	gpiolcd_screen_move(screen, row, col);
	gpiolcd_pen_mark_placed(&f->writer.pen);

	return 0;
}

static int gpiolcd_ioctl_set_cursor(struct gpiolcd_file *f, union gpiolcd_argument *arg)
{
	return place_cursor(f, &arg->position, 0, 0);
}

static int gpiolcd_ioctl_move_cursor(struct gpiolcd_file *f, union gpiolcd_argument *arg)
{
	return place_cursor(f, &arg->position, cursor_of(f)->row, cursor_of(f)->col);
}

static int gpiolcd_ioctl_home(struct gpiolcd_file *f, union gpiolcd_argument *arg)
{
	gpiolcd_screen_home(&f->lcd->screen);
	gpiolcd_pen_mark_placed(&f->writer.pen);

	return 0;
}

static int gpiolcd_ioctl_get_shift(struct gpiolcd_file *f, union gpiolcd_argument *arg)
{
	arg->shift.cells = gpiolcd_screen_offset(&f->lcd->screen);

	return 0;
}

static int gpiolcd_ioctl_shift(struct gpiolcd_file *f, union gpiolcd_argument *arg)
{
	if (arg->shift.reserved)
		return -EINVAL;
	gpiolcd_screen_shift(&f->lcd->screen, arg->shift.cells);

	return 0;
}

static int gpiolcd_ioctl_get_modes(struct gpiolcd_file *f, union gpiolcd_argument *arg)
{
	arg->modes.mask = ALL_MODES;
	arg->modes.values = f->lcd->screen.modes | (f->writer.pen.raw ? GPIOLCD_MODE_RAW : 0);

	return 0;
}

static int gpiolcd_ioctl_set_modes(struct gpiolcd_file *f, union gpiolcd_argument *arg)
{
	struct gpiolcd_screen *screen = &f->lcd->screen;
	u32 mask = arg->modes.mask, values = arg->modes.values;

	if (!is_zero(arg->modes.reserved) || mask & ~ALL_MODES || values & ~mask)
		return -EINVAL;
	if (values & GPIOLCD_MODE_FONT_5X10 && !gpiolcd_has_tall_font(screen->geo))
		return -EOPNOTSUPP;

	if (mask & GPIOLCD_MODE_RAW) {
		gpiolcd_writer_finish(&f->writer);
		f->writer.pen.raw = values & GPIOLCD_MODE_RAW;
	}
	gpiolcd_screen_set_modes(screen, mask & ~values, false);
	gpiolcd_screen_set_modes(screen, values & ~GPIOLCD_MODE_RAW, true);

	return 0;
}

static u32 *find_cells(struct gpiolcd_screen *screen, const struct gpiolcd_cells *run)
{
	unsigned int length = screen->geo->line_length;

	if (run->reserved)
		return ERR_PTR(-EINVAL);
	if (run->row >= screen->geo->rows || run->col >= length || run->count > length - run->col)
		return ERR_PTR(-ERANGE);

	return &screen->cells[array_index_nospec(gpiolcd_screen_index(screen, run->row, run->col),
						 GPIOLCD_MAX_CELLS)];
}

static int gpiolcd_ioctl_get_cells(struct gpiolcd_file *f, union gpiolcd_argument *arg)
{
	u32 *cells = find_cells(&f->lcd->screen, &arg->cells);

	if (IS_ERR(cells))
		return PTR_ERR(cells);
	memcpy(arg->cells.cells, cells, arg->cells.count * sizeof(*cells));

	return 0;
}

static int gpiolcd_ioctl_set_cells(struct gpiolcd_file *f, union gpiolcd_argument *arg)
{
	u32 *cells = find_cells(&f->lcd->screen, &arg->cells);

	if (IS_ERR(cells))
		return PTR_ERR(cells);
	for (unsigned int i = 0; i < arg->cells.count; i++)
		if (!gpiolcd_is_character(arg->cells.cells[i]))
			return -EILSEQ;
	if (arg->cells.count)
		gpiolcd_screen_edit(&f->lcd->screen, arg->cells.row);
	if (!arg->cells.col && arg->cells.count >= f->lcd->config.geo.cols)
		f->lcd->screen.owned &= ~BIT(arg->cells.row);
	memcpy(cells, arg->cells.cells, arg->cells.count * sizeof(*cells));

	return 0;
}

static int gpiolcd_ioctl_spell(struct gpiolcd_file *f, union gpiolcd_argument *arg)
{
	struct gpiolcd_spelling *spelling = &arg->spelling;

	if (!is_zero(spelling->reserved) || spelling->length > sizeof(spelling->text))
		return -EINVAL;

	spelling->count = gpiolcd_spell_utf8(f->lcd->screen.rom, spelling->text, &spelling->length,
					     spelling->cells);

	return 0;
}

static int gpiolcd_ioctl_get_light(struct gpiolcd_file *f, union gpiolcd_argument *arg)
{
	arg->light.flags = f->lcd->screen.night ? GPIOLCD_LIGHT_NIGHT : 0;
	arg->light.lit = READ_ONCE(f->lcd->worker.light.is_on);
	arg->light.woken_ns = f->lcd->woken_ns;

	return 0;
}

static int gpiolcd_ioctl_set_light(struct gpiolcd_file *f, union gpiolcd_argument *arg)
{
	if (!is_zero(arg->light.reserved) || arg->light.flags & ~GPIOLCD_LIGHT_NIGHT)
		return -EINVAL;

	f->lcd->screen.night = arg->light.flags & GPIOLCD_LIGHT_NIGHT;

	return 0;
}

static int gpiolcd_ioctl_wake_light(struct gpiolcd_file *f, union gpiolcd_argument *arg)
{
	if (atomic_xchg(&f->lcd->worker.light.timed_out, false))
		f->lcd->woken_ns = ktime_get_ns();
	f->lcd->screen.events |= GPIOLCD_EVENT_LIGHT;

	return 0;
}

static int gpiolcd_ioctl_clear(struct gpiolcd_file *f, union gpiolcd_argument *arg)
{
	gpiolcd_screen_clear(&f->lcd->screen);
	gpiolcd_pen_mark_placed(&f->writer.pen);

	return 0;
}

static int gpiolcd_ioctl_read_status(struct gpiolcd_file *f, union gpiolcd_argument *arg)
{
	if (!is_zero(arg->answer.status.reserved))
		return -EINVAL;

	return gpiolcd_worker_query(&f->lcd->worker, gpiolcd_panel_read_status, &arg->answer);
}

static int gpiolcd_ioctl_read_memory(struct gpiolcd_file *f, union gpiolcd_argument *arg)
{
	if (!is_zero(arg->answer.memory.reserved))
		return -EINVAL;

	return gpiolcd_worker_query(&f->lcd->worker, gpiolcd_panel_read_memory, &arg->answer);
}

static int gpiolcd_ioctl_test_memory(struct gpiolcd_file *f, union gpiolcd_argument *arg)
{
	if (!is_zero(arg->answer.memory.reserved))
		return -EINVAL;

	return gpiolcd_worker_query(&f->lcd->worker, gpiolcd_panel_test_memory, &arg->answer);
}

static int gpiolcd_ioctl_get_frame(struct gpiolcd_file *f, union gpiolcd_argument *arg)
{
	if (!is_zero(arg->answer.memory.reserved))
		return -EINVAL;

	return gpiolcd_worker_query(&f->lcd->worker, gpiolcd_panel_read_frame, &arg->answer);
}

static int gpiolcd_ioctl_reinit(struct gpiolcd_file *f, union gpiolcd_argument *arg)
{
	f->lcd->screen.events |= GPIOLCD_EVENT_REINIT;

	return 0;
}

enum kind {
	READS,		/* reads the screen, under the display's lock */
	CHANGES,	/* changes the screen, under that lock */
	CHANGES_SYNC,	/* the same, and then waits for the glass */
	QUERIES,	/* waits for the glass, and then queries the panel without that lock */
	TESTS,		/* the same, but it also writes to the panel */
};

static const struct request {
	unsigned int cmd;
	enum kind kind;
	int (*run)(struct gpiolcd_file *f, union gpiolcd_argument *arg);
} requests[] = {
	{ GPIOLCD_GET_INFO,		READS,		gpiolcd_ioctl_get_info },
	{ TIOCGWINSZ,			READS,		gpiolcd_ioctl_get_winsize },
	{ GPIOLCD_GET_CURSOR,		READS,		gpiolcd_ioctl_get_cursor },
	{ GPIOLCD_SET_CURSOR,		CHANGES,	gpiolcd_ioctl_set_cursor },
	{ GPIOLCD_MOVE_CURSOR,		CHANGES,	gpiolcd_ioctl_move_cursor },
	{ GPIOLCD_HOME,			CHANGES,	gpiolcd_ioctl_home },
	{ GPIOLCD_GET_SHIFT,		READS,		gpiolcd_ioctl_get_shift },
	{ GPIOLCD_SHIFT,		CHANGES,	gpiolcd_ioctl_shift },
	{ GPIOLCD_GET_MODES,		READS,		gpiolcd_ioctl_get_modes },
	{ GPIOLCD_SET_MODES,		CHANGES,	gpiolcd_ioctl_set_modes },
	{ GPIOLCD_GET_GLYPH,		READS,		gpiolcd_ioctl_get_glyph },
	{ GPIOLCD_SET_GLYPHS,		CHANGES,	gpiolcd_ioctl_set_glyphs },
	{ GPIOLCD_RELEASE_GLYPH,	CHANGES,	gpiolcd_ioctl_release_glyph },
	{ GPIOLCD_GET_CELLS,		READS,		gpiolcd_ioctl_get_cells },
	{ GPIOLCD_SET_CELLS,		CHANGES,	gpiolcd_ioctl_set_cells },
	{ GPIOLCD_CLEAR,		CHANGES,	gpiolcd_ioctl_clear },
	{ GPIOLCD_SPELL,		READS,		gpiolcd_ioctl_spell },
	{ GPIOLCD_SET_LAYER,		CHANGES,	gpiolcd_ioctl_set_layer },
	{ GPIOLCD_SET_LAYER_GLYPHS,	CHANGES,	gpiolcd_ioctl_set_layer_glyphs },
	{ GPIOLCD_GET_LAYER_STATE,	READS,		gpiolcd_ioctl_get_layer_state },
	{ GPIOLCD_SET_TAG,		CHANGES,	gpiolcd_ioctl_set_tag },
	{ GPIOLCD_DISMISS_LAYER,	CHANGES,	gpiolcd_ioctl_dismiss_layer },
	{ GPIOLCD_LIST_LAYERS,		READS,		gpiolcd_ioctl_list_layers },
	{ GPIOLCD_GET_FOCUS,		READS,		gpiolcd_ioctl_get_focus },
	{ GPIOLCD_MARK_BOOT_TEXT,	CHANGES,	gpiolcd_ioctl_mark_boot_text },
	{ GPIOLCD_GET_LIGHT,		READS,		gpiolcd_ioctl_get_light },
	{ GPIOLCD_SET_LIGHT,		CHANGES,	gpiolcd_ioctl_set_light },
	{ GPIOLCD_WAKE_LIGHT,		CHANGES,	gpiolcd_ioctl_wake_light },
	{ GPIOLCD_READ_STATUS,		QUERIES,	gpiolcd_ioctl_read_status },
	{ GPIOLCD_READ_MEMORY,		QUERIES,	gpiolcd_ioctl_read_memory },
	{ GPIOLCD_GET_FRAME,		QUERIES,	gpiolcd_ioctl_get_frame },
	{ GPIOLCD_TEST_MEMORY,		TESTS,		gpiolcd_ioctl_test_memory },
	{ GPIOLCD_REINIT,		CHANGES_SYNC,	gpiolcd_ioctl_reinit },
};

static const struct request *find_request(unsigned int cmd)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(requests); i++)
		if (requests[i].cmd == cmd)
			return &requests[i];

	return NULL;
}

static bool changes(const struct request *request)
{
	return request->kind != READS && request->kind != QUERIES;
}

/* A dead panel is queried all the same, since its status is worth knowing. */
static int query_panel(struct gpiolcd_file *f, const struct request *request,
		       union gpiolcd_argument *arg)
{
	int ret = gpiolcd_worker_sync(&f->lcd->worker);

	if (ret && ret != -EIO)
		return ret;

	return request->run(f, arg);
}

static int run_request(struct gpiolcd_file *f, const struct request *request,
		       union gpiolcd_argument *arg)
{
	struct gpiolcd_display *lcd = f->lcd;
	int ret;

	if (request->kind == QUERIES || request->kind == TESTS)
		return query_panel(f, request, arg);

	ret = gpiolcd_display_lock(lcd);
	if (ret)
		return ret;
	ret = request->run(f, arg);
	if (ret || !changes(request)) {
		gpiolcd_display_unlock(lcd);
		return ret;
	}
	gpiolcd_file_note_change(f);
	gpiolcd_display_submit_and_unlock(lcd);
	if (request->kind == CHANGES)
		return 0;

	/* Under a signal that keeps coming, a restart would begin the work again for ever. */
	ret = gpiolcd_worker_sync(&lcd->worker);

	return ret == -ERESTARTSYS ? -ERESTARTNOHAND : ret;
}

long gpiolcd_ioctl(struct file *file, unsigned int cmd, unsigned long address)
{
	/* TIOCGWINSZ is older than the encoding of size and direction. */
	size_t size = cmd == TIOCGWINSZ ? sizeof(struct winsize) : _IOC_SIZE(cmd);
	unsigned int direction = cmd == TIOCGWINSZ ? _IOC_READ : _IOC_DIR(cmd);
	void __user *user = (void __user *)address;
	struct gpiolcd_file *f = file->private_data;
	const struct request *request = find_request(cmd);
	union gpiolcd_argument *arg;
	int ret;

	if (!request)
		return -ENOTTY;
	/* Libraries ask any output for its size, also in programs that then print nothing. */
	if (cmd != TIOCGWINSZ)
		WRITE_ONCE(f->blanks_row_at_close, false);
	if (changes(request) && !(file->f_mode & FMODE_WRITE))
		return -EBADF;

	/* The first start decides whether the chip can be read. */
	if (cmd == GPIOLCD_GET_INFO &&
	    READ_ONCE(f->lcd->panel.ctl.reading) == GPIOLCD_READING_UNTESTED &&
	    gpiolcd_worker_sync(&f->lcd->worker) == -ERESTARTSYS)
		return -ERESTARTSYS;

	arg = kmalloc(sizeof(*arg), GFP_KERNEL);
	if (!arg)
		return -ENOMEM;
	memset(arg, 0, size);

	if (direction & _IOC_WRITE && copy_from_user(arg, user, size))
		ret = -EFAULT;
	else
		ret = run_request(f, request, arg);
	gpiolcd_file_ack_failures(f);
	if (!ret && direction & _IOC_READ && copy_to_user(user, arg, size))
		ret = -EFAULT;
	kfree(arg);

	return ret;
}
