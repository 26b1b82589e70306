/* SPDX-License-Identifier: GPL-2.0-only */
/* A display module, the wires to it, and what may sit between it and the host. */
#ifndef SIM_BOARD_H
#define SIM_BOARD_H

#include <linux/gpio/driver.h>
#include <linux/i2c.h>
#include <linux/sched/clock.h>
#include <linux/spinlock.h>

#include "glass.h"

/* By default, host line n leads to pin n. The last three belong to a shift register. */
enum sim_pin {
	SIM_DB0, SIM_DB4 = 4, SIM_RS = 8, SIM_RW, SIM_E, SIM_E2, SIM_LIGHT, SIM_VCC,
	SIM_CLOCK, SIM_SERIAL, SIM_LATCH, SIM_NOWHERE, SIM_PINS
};

#define SIM_LINES	SIM_NOWHERE
#define SIM_BUTTONS	"lcdsim-buttons"

enum sim_front {
	SIM_DIRECT, SIM_PARPORT, SIM_PCF8574, SIM_MCP23008, SIM_MCP23017, SIM_I2C_PORT,
	SIM_74HC164, SIM_HEF4094, SIM_74HC595,
};

struct sim_board;

/* A chip on I2C. @index counts the bytes of a write. Without @read, a read hangs it. */
struct sim_expander_kind {
	void (*power_on)(struct sim_board *board);
	void (*write)(struct sim_board *board, s64 now, unsigned int index, u8 byte);
	u8 (*read)(struct sim_board *board, s64 now);
};

extern const struct sim_expander_kind sim_pcf8574, sim_mcp230xx, sim_i2c_port, sim_lamp;

struct sim_expander {
	const struct sim_expander_kind *kind;	/* or NULL */
	u8 port;		/* a PCF8574's */
	u8 address;		/* these three are an MCP230xx's */
	u16 registers[11];
	bool was_reset;		/* since the start of the message */
	u16 watched;		/* lines whose changes are counted */
	unsigned int changes;
	u16 pressed;		/* by line */
	u16 floats_high;	/* without a pull-up; the others float low */
	u8 control;		/* the rest is for a controller's own port */
	bool control_due;
	unsigned int run;
	bool hung;
};

/* A backlight's chip on the same bus. Its address tells which it is. */
struct sim_lamp {
	u32 address;		/* or 0 */
	u8 pointer;
	bool increments;
	u8 registers[0x30];
	u8 latched;		/* an SN3193's duty */
	u8 outputs;		/* and those that it lights */
	enum { SIM_ANY_BOARD, SIM_WAVESHARE, SIM_DFROBOT } board;
};

struct sim_register {
	u8 shifted;
	u8 latched;
	u32 inputs;
	bool is_backpack;	/* a 74HC595 is wired as on Adafruit's board */
	s64 clock_at;
	s64 serial_at;
	s64 latch_at;
	s32 filter;		/* the RC filter's voltage at clock_at */
};

struct sim_backpack {
	struct i2c_adapter adapter;
	u32 functionality;
	u32 address;
	u32 bit_ns;
	int refuse_after;	/* bytes, or -1 */
	unsigned int transfers;
	u32 longest_ns;
	u64 busy_ns;
	enum { SIM_BUS_FREE, SIM_BUS_HELD, SIM_BUS_LOST } held;
	int nack_error;		/* what a missing acknowledge is reported as */
	bool pads_empty_writes;	/* with a byte of 0x00, as an MCP2221's driver does */
	unsigned int reset_in;	/* transfers until a brownout, or 0 */
	unsigned int failing;	/* how many transfers to come fail */
	unsigned int spared;	/* after these have gone through */
};

struct sim_board {
	struct device *dev;
	struct dentry *folder;
	enum sim_front front;
	struct sim_glass glass;
	struct gpio_chip gpio;
	u32 first_line;		/* the offset at which the wires start */
	bool switched;		/* the supply is on a line */
	bool light_inverted;

	/* sim_lock guards everything below. */
	struct list_head sharing;	/* with the boards on the same DB, RS and RW wires */
	bool has_borrowed_e;		/* its E is the E2 of the first of those */
	struct sim_chip chips[2];
	u32 map[SIM_LINES];	/* the pin that each line leads to */
	u32 line_levels;
	u32 line_outputs;
	u32 levels;		/* by pin: what the host drives, and where */
	u32 driven;
	u32 tied;		/* by pin: held at tied_levels, whatever the host does */
	u32 tied_levels;
	u32 seen;		/* by pin: the resulting level */
	bool unplugged;
	bool one_way;		/* a level shifter lets nothing back */
	bool backfed;
	u32 stall_us;		/* hold up the host once, after its next change of a line */
	unsigned int power_cuts;
	unsigned int supply_refusals;	/* still to come */
	unsigned int light_changes;
	bool lit;
	struct sim_register reg;
	struct sim_expander expander;
	struct sim_lamp lamp;
	struct sim_backpack backpack;
	struct {
		u8 data;
		u8 control;
	} port;

	unsigned int countdown;	/* falls of E, or bytes on I2C, until the pending command */
	char pending[64];
};

extern spinlock_t sim_lock;	/* one for all boards, as they may share wires */

/* Not the kernel's clock source, which a test may make coarse. */
static inline s64 sim_now(void)
{
	return sched_clock();
}

/* board.c; call these with the lock held */
void sim_board_init(struct sim_board *board, enum sim_kind kind);
void sim_board_set_line(struct sim_board *board, unsigned int line, bool output, bool level);
void sim_board_share(struct sim_board *board, bool on);
void sim_board_rewire(struct sim_board *board, s64 now);
void sim_board_update(struct sim_board *board, s64 now);
void sim_board_apply(struct sim_board *board, s64 now, u32 levels, u32 driven);
u32 sim_board_sample(struct sim_board *board, s64 now);
void sim_board_power(struct sim_board *board, s64 now, bool on);
void sim_board_count_down(struct sim_board *board, s64 now);
void sim_lamp_colour(const struct sim_board *board, u8 rgb[3]);
unsigned int sim_lamp_milliamps(const struct sim_lamp *lamp);
void sim_register_update(struct sim_board *board, s64 now);
int sim_command(struct sim_board *board, s64 now, const char *text);

int sim_gpio_add(struct sim_board *board);
int sim_pinctrl_add(struct sim_board *board);
int sim_backpack_add(struct sim_board *board);
int sim_parport_add(struct sim_board *board);
int sim_debugfs_add(struct sim_board *board, struct dentry *root);
void sim_report(struct sim_board *board);
int sim_supply_add(struct sim_board *board);
void sim_overlay_add(struct dentry *root);
int sim_plug_add(void);
void sim_plug_remove(void);
int sim_buttons_add(struct dentry *root);
void sim_buttons_remove(void);
void sim_plug_keys_add(struct dentry *root);
void sim_plug_keys_remove(void);
int sim_clock_add(void);
void sim_clock_remove(void);

#endif
