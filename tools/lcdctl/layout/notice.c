// SPDX-License-Identifier: GPL-2.0-only
#include <string.h>
#include <time.h>

#include "layout/notice.h"

/* It looks like a space. But other programs write real ones, so it shows where none has been. */
#define UNTOUCHED	GPIOLCD_CELL_CODE(' ')

struct row {
	u32 cells[GPIOLCD_MAX_LINE];
	u32 line[GPIOLCD_MAX_ROW_TEXT];
	unsigned int length;	/* of the line, if it scrolls; otherwise 0 */
};

struct sight {
	struct row rows[GPIOLCD_MAX_ROWS];
	struct gpiolcd_position cursor;
	struct gpiolcd_shift shift;
};

static struct sight before;
static bool was_lit;
static sigset_t stop_signals;

static void look(struct sight *sight, const struct place *place)
{
	for (unsigned int index = place->row; index < place->row + place->height; index++) {
		struct row *row = &sight->rows[index];

		device_get_cells(index, 0, row->cells, info.line_length);
		row->length = device_get_line(index, row->line);
		if (row->length <= info.cols)
			row->length = 0;
	}
	device_call(GPIOLCD_GET_CURSOR, &sight->cursor);
	device_call(GPIOLCD_GET_SHIFT, &sight->shift);
}

static bool is_same(const struct row *a, const struct row *b)
{
	if (a->length || b->length)
		return a->length == b->length && !memcmp(a->line, b->line, a->length * sizeof(u32));

	return !memcmp(a->cells, b->cells, info.line_length * sizeof(u32));
}

/* In a row that another program has written to, a letter may be the notice's only by chance. */
static void restore_parts(unsigned int index, const u32 *old, const u32 *shown, const u32 *now)
{
	bool overwritten = false;

	for (unsigned int col = 0; col < info.line_length; col++)
		overwritten |= old[col] != shown[col] && shown[col] != now[col];

	for (unsigned int start = 0, end; start < info.line_length; start = end + 1) {
		bool ours = !overwritten;

		for (end = start; end < info.line_length && shown[end] == now[end]; end++)
			ours |= now[end] == UNTOUCHED;
		if (ours && memcmp(old + start, now + start, (end - start) * sizeof(u32)))
			device_set_cells(index, start, old + start, end - start);
	}
}

/* Returns whether nothing else has written to the row. */
static bool restore(unsigned int index, const struct row *shown, const struct row *now)
{
	const struct row *old = &before.rows[index];
	bool intact = is_same(shown, now);

	if (is_same(old, shown))
		return intact;

	if (intact && old->length)
		device_set_line(index, old->line, old->length);
	else if (intact)
		device_set_cells(index, 0, old->cells, info.line_length);
	else if (!shown->length && !now->length)
		restore_parts(index, old->cells, shown->cells, now->cells);

	return intact;
}

/* Notices for the same row take turns, or the second would put the first back for good. */
void notice_begin(struct place *place)
{
	for (unsigned int row = 0; row < place->height; row++)
		device_lock_row(place->row + row);
	stop_signals = block_stop_signals();

	look(&before, place);
	was_lit = device_modes() & GPIOLCD_MODE_BACKLIGHT;
	device_set_modes(GPIOLCD_MODE_BACKLIGHT, GPIOLCD_MODE_BACKLIGHT);
	if (place->padded)
		place->blank = UNTOUCHED;
}

/* Returns the signal that cut the time short, or -1. */
static int linger(double seconds)
{
	double end = time_now() + seconds;
	int signal = -1;

	for (int ms; signal < 0 && (ms = milliseconds(end - time_now()));)
		signal = sigtimedwait(&stop_signals, NULL,
				      &(struct timespec) { ms / 1000, ms % 1000 * 1000000L });

	return signal;
}

void notice_end(const struct place *place, double seconds)
{
	static struct sight shown, now;
	bool intact = true;
	int signal;

	look(&shown, place);
	signal = linger(seconds);
	look(&now, place);

	for (unsigned int row = place->row; row < place->row + place->height; row++)
		intact &= restore(row, &shown.rows[row], &now.rows[row]);
	if (intact && place->anywhere) {
		before.shift.cells -= now.shift.cells;
		device_call(GPIOLCD_SHIFT, &before.shift);
		device_call(GPIOLCD_SET_CURSOR, &before.cursor);
	}
	if (!was_lit)
		device_set_modes(GPIOLCD_MODE_BACKLIGHT, 0);

	device_close();
	if (signal > 0)
		raise(signal);
	sigprocmask(SIG_UNBLOCK, &stop_signals, NULL);
}
