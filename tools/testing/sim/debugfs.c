// SPDX-License-Identifier: GPL-2.0-only
/* /sys/kernel/debug/lcdsim/<panel>: "state" and "log" to look, "control" to interfere. */
#include <linux/debugfs.h>
#include <linux/delay.h>
#include <linux/seq_file.h>
#include <linux/version.h>
#if KERNEL_VERSION(6, 4, 0) <= LINUX_VERSION_CODE
#include <linux/hex.h>
#endif
#include <linux/tick.h>
#include <linux/uaccess.h>

#include "board.h"

static const char *const violation_names[SIM_VIOLATIONS] = {
	[SIM_E_CYCLE] = "e-cycle",
	[SIM_E_WIDTH] = "e-width",
	[SIM_CONTROL_SETUP] = "control-setup",
	[SIM_CONTROL_HOLD] = "control-hold",
	[SIM_DATA_SETUP] = "data-setup",
	[SIM_DATA_HOLD] = "data-hold",
	[SIM_EARLY_READ] = "early-read",
	[SIM_EARLY_POLL] = "early-poll",
	[SIM_WHILE_BUSY] = "while-busy",
	[SIM_CONTENTION] = "contention",
	[SIM_NO_SUCH_ADDRESS] = "no-such-address",
	[SIM_BACKFEED] = "backfeed",
	[SIM_REGISTER_TIMING] = "register-timing",
	[SIM_WRITE_ONLY] = "write-only",
	[SIM_LONG_RUN] = "long-run",
	[SIM_OVERDRIVEN] = "overdriven",
};

#define TOTAL(board, counter)	({						\
	const struct sim_chip *chips_ = (board)->chips;				\
										\
	chips_[0].tally.counter + chips_[1].tally.counter;			\
})

/* Writes a row's codes as hex, and returns the cursor's column or -1. */
static int row_to_hex(struct sim_board *board, unsigned int row, char *hex)
{
	int cursor = -1;

	for (unsigned int col = 0; col < board->glass.cols; col++) {
		struct sim_cell cell = sim_glass_cell(&board->glass, board->chips, row, col);

		hex = hex_byte_pack(hex, cell.code);
		if (cell.cursor)
			cursor = col;
	}
	*hex = '\0';

	return cursor;
}

static void show_glass(struct seq_file *s, struct sim_board *board)
{
	int cursors[4];
	char hex[2 * 128 + 1];

	seq_puts(s, "\"rows\":[");
	for (unsigned int row = 0; row < board->glass.rows; row++) {
		cursors[row] = row_to_hex(board, row, hex);
		seq_printf(s, "%s\"%s\"", row ? "," : "", hex);
	}
	seq_puts(s, "],\"cursors\":[");
	for (unsigned int row = 0, shown = 0; row < board->glass.rows; row++)
		if (cursors[row] >= 0)
			seq_printf(s, "%s[%u,%d]", shown++ ? "," : "", row, cursors[row]);
	seq_puts(s, "],");
}

static void show_chip(struct seq_file *s, const struct sim_core *core)
{
	seq_printf(s, "{\"cgram\":\"%64phN\",\"ddram\":\"%64phN%64phN\",", core->cgram,
		   core->ddram, core->ddram + 64);
	seq_printf(s, "\"address\":%u,\"shift\":%d,\"half\":%d,\"eight_bits\":%d,", core->address,
		   core->shift, core->half, core->eight_bits);
	seq_printf(s, "\"two_lines\":%d,\"tall\":%d,\"font_table\":%u,\"display\":%d,",
		   core->two_lines, core->tall, core->font_table, core->display);
	seq_printf(s, "\"drive\":\"%4phN\",\"extended\":%d,", core->drive, core->extended);
	seq_printf(s, "\"underline\":%d,\"blink\":%d,\"increment\":%d,\"autoshift\":%d}",
		   core->underline, core->blink, core->increment, core->autoshift);
}

/* Those of the edges and the cursor are the first chip's. */
static void show_times(struct seq_file *s, const struct sim_board *board)
{
	const struct sim_tally *tally = &board->chips[0].tally;

	seq_printf(s, "\"high_ns\":%lld,\"low_ns\":%lld,\"setup_ns\":%lld,", tally->shortest_high,
		   tally->shortest_low, tally->shortest_setup);
	seq_printf(s, "\"hiding_ns\":%lld,\"bus_ns\":%llu,", tally->longest_hiding,
		   board->backpack.busy_ns);
}

/* A fault has been asked for, and has not struck yet. */
static bool is_armed(const struct sim_board *board)
{
	bool armed = board->countdown ||
		     (board->expander.kind && board->backpack.refuse_after >= 0);

	for (unsigned int i = 0; i < board->glass.chips; i++)
		armed |= board->chips[i].lose_pulse || board->chips[i].misread_rs;

	return armed;
}

static int state_show(struct seq_file *s, void *unused)
{
	struct sim_board *board = s->private;
	u8 rgb[3];

	spin_lock_irq(&sim_lock);
	sim_lamp_colour(board, rgb);
	seq_printf(s, "{\"lamp\":[%u,%u,%u],", rgb[0], rgb[1], rgb[2]);
	seq_printf(s, "\"lamp_ma\":%u,", sim_lamp_milliamps(&board->lamp));
	show_glass(s, board);
	seq_puts(s, "\"chips\":[");
	for (unsigned int i = 0; i < board->glass.chips; i++) {
		seq_puts(s, i ? "," : "");
		show_chip(s, &board->chips[i].core);
	}
	seq_puts(s, "],\"violations\":{");
	for (unsigned int i = 0, shown = 0; i < SIM_VIOLATIONS; i++)
		if (TOTAL(board, violations[i]))
			seq_printf(s, "%s\"%s\":%u", shown++ ? "," : "", violation_names[i],
				   TOTAL(board, violations[i]));
	seq_printf(s, "},\"executed\":%u,\"reads\":%u,\"rw_rises\":%u,\"clears\":%u,",
		   TOTAL(board, executed), TOTAL(board, reads), TOTAL(board, rw_rises),
		   TOTAL(board, clears));
	seq_printf(s, "\"blankings\":%u,\"changes\":%u,\"lit\":%d,\"light_changes\":%u,",
		   TOTAL(board, blankings), TOTAL(board, changes), board->lit,
		   board->light_changes);
	seq_printf(s, "\"powered\":%d,\"power_cuts\":%u,\"pins\":%u,\"armed\":%d,",
		   board->chips[0].powered, board->power_cuts, board->seen, is_armed(board));
	seq_printf(s, "\"low_lines\":%u,", board->line_outputs & ~board->line_levels);
	seq_printf(s, "\"outputs\":%u,\"watched_changes\":%u,", board->line_outputs,
		   board->expander.changes);
	show_times(s, board);
	seq_printf(s, "\"junk_flashes\":%u,\"restarts\":%u,", TOTAL(board, junk_flashes),
		   TOTAL(board, restarts));
	seq_printf(s, "\"transfers\":%u,\"longest_transfer_ns\":%u}\n", board->backpack.transfers,
		   board->backpack.longest_ns);
	spin_unlock_irq(&sim_lock);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(state);

/* Only the rows of "state", a line each. */
static int glass_show(struct seq_file *s, void *unused)
{
	struct sim_board *board = s->private;
	char hex[2 * 128 + 1];

	spin_lock_irq(&sim_lock);
	for (unsigned int row = 0; row < board->glass.rows; row++) {
		row_to_hex(board, row, hex);
		seq_printf(s, "%s\n", hex);
	}
	spin_unlock_irq(&sim_lock);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(glass);

/* A line for each chip: the bytes it executed, with 0x100 added to data. */
static int log_show(struct seq_file *s, void *unused)
{
	struct sim_board *board = s->private;

	spin_lock_irq(&sim_lock);
	for (unsigned int chip = 0; chip < board->glass.chips; chip++) {
		const struct sim_tally *tally = &board->chips[chip].tally;

		for (unsigned int i = 0; i < min_t(u32, tally->executed, SIM_LOG_SIZE); i++)
			seq_printf(s, "%x ", tally->log[i]);
		seq_putc(s, '\n');
	}
	spin_unlock_irq(&sim_lock);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(log);

/* Nanoseconds: now, the first CPU's idle time, and when the last byte is done. */
static int clock_show(struct seq_file *s, void *unused)
{
	struct sim_board *board = s->private;
	s64 done;

	spin_lock_irq(&sim_lock);
	done = max(board->chips[0].core.busy_until, board->chips[1].core.busy_until);
	spin_unlock_irq(&sim_lock);
	seq_printf(s, "%lld %llu %lld\n", ktime_get(),
		   get_cpu_idle_time_us(0, NULL) * NSEC_PER_USEC, done - sim_now() + ktime_get());

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(clock);

static ssize_t control_write(struct file *file, const char __user *buffer, size_t count,
			     loff_t *position)
{
	struct sim_board *board = file->private_data;
	char text[sizeof(board->pending)] = "";
	int ret;

	if (count >= sizeof(text))
		return -E2BIG;
	if (copy_from_user(text, buffer, count))
		return -EFAULT;

	spin_lock_irq(&sim_lock);
	ret = sim_command(board, sim_now(), text);
	spin_unlock_irq(&sim_lock);

	return ret ?: count;
}

static const struct file_operations control_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.write = control_write,
};

/* For the moment when no program is left to read "state". */
void sim_report(struct sim_board *board)
{
	unsigned int transfers = READ_ONCE(board->backpack.transfers);
	char hex[2 * 128 + 1];

	/* The display, a child of this device, has been shut down; processes still run. */
	msleep(50);
	dev_alert(board->dev, "%u late transfers\n",
		  READ_ONCE(board->backpack.transfers) - transfers);

	spin_lock_irq(&sim_lock);
	row_to_hex(board, 0, hex);
	spin_unlock_irq(&sim_lock);
	dev_alert(board->dev, "first row %s, lit %d\n", hex, board->lit);
}

static void remove_folder(void *folder)
{
	debugfs_remove(folder);
}

int sim_debugfs_add(struct sim_board *board, struct dentry *root)
{
	board->folder = debugfs_create_dir(dev_name(board->dev), root);
	debugfs_create_file("state", 0444, board->folder, board, &state_fops);
	debugfs_create_file("glass", 0444, board->folder, board, &glass_fops);
	debugfs_create_file("log", 0444, board->folder, board, &log_fops);
	debugfs_create_file("clock", 0444, board->folder, board, &clock_fops);
	debugfs_create_file("control", 0200, board->folder, board, &control_fops);

	return devm_add_action_or_reset(board->dev, remove_folder, board->folder);
}
