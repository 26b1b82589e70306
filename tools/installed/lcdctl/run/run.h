/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * lcdctl run: a display that is not there, for programs that drive one themselves.
 *
 *   program -> preload/ -> server.c -> i2c-dev.c -> imitation.c -> backpack.c -> chip -> screen.c
 */
#ifndef LCDCTL_RUN_H
#define LCDCTL_RUN_H

#include "chip/chip.h"
#include "run/preload/protocol.h"

enum light { LIGHT_UNDRIVEN, LIGHT_OFF, LIGHT_ON };

/* maps.c: how a backpack's chip is wired to the display. Each pin is a mask, or 0 for none. */
struct pin_map {
	const char *name;	/* as --map takes it */
	bool is_mcp23008;	/* and not a PCF8574 */
	u8 rs;
	u8 rw;
	u8 enable;
	u8 data[4];		/* D4 to D7 */
	u8 light;
	bool light_active_low;
};

struct pin_map map_parse(const char *name);
const char *map_known_name(unsigned int index);

/* backpack.c: an expander, and the chip behind it */
#define MCP23008_REGISTERS	11

struct backpack {
	struct pin_map map;
	unsigned int address;
	u8 latch;				/* of a PCF8574 */
	u8 registers[MCP23008_REGISTERS];	/* of an MCP23008 */
	u8 pointer;
};

struct backpack backpack_power_on(struct pin_map map, unsigned int address);
void backpack_set_up(struct backpack *backpack, bool lit);
void backpack_write(struct backpack *backpack, struct chip *chip, const u8 *bytes, size_t count);
void backpack_read(struct backpack *backpack, const struct chip *chip, u8 *bytes, size_t count);
enum light backpack_light(const struct backpack *backpack);

/* imitation.c: all that the program sees */
struct imitation_options {
	const char *map;	/* or NULL */
	long address;		/* or 0 */
	bool keep;
	bool eight_lines;	/* the program has all the data lines on GPIOs */
};

void imitation_start(struct device *device, const struct imitation_options *options);
bool imitation_answers_at(unsigned int address);
void imitation_write(unsigned int address, const u8 *bytes, size_t count);
void imitation_read(unsigned int address, u8 *bytes, size_t count);
void imitation_set_pins(const u8 *states, size_t size);
u8 imitation_get_data_lines(void);

/* screen.c: when the chip is shown on the display */
void screen_start(struct chip *chip, bool keep);
void screen_note_write(enum light light);
double screen_show_if_due(void);
void screen_sync(void);
void screen_leave(void);

/* advice.c: why the screen stays blank */
void advice_start(struct device *device, bool keep);
void advice_note_write(const struct backpack *backpack, const u8 *bytes, size_t count);
void advice_note_pins(void);
void advice_note_no_answer(unsigned int address);
double advice_give_if_due(void);
void advice_give(void);

/* files.c: each open /dev/i2c-N */
struct open_file {
	struct run_file_name name;
	u16 address;
	bool ten_bit;
	bool pec;
	bool is_closed;
};

void files_add(const struct run_file_name *name);
struct open_file *files_find(const struct run_file_name *name);
bool files_mark_closed(void);
void files_forget_closed(void);

/* i2c-dev.c: the calls on such a file */
bool i2c_dev_accepts(const struct run_file_name *name);
int i2c_dev_write(const struct open_file *file, u8 *bytes, size_t count);
size_t i2c_dev_serve(struct open_file *file, struct run_request *request,
		     struct run_answer *answer);

/* gpio-pins.c: the BCM numbers of a script's pins, each of which is -1 where there is none */
enum gpio_role {
	ROLE_RS, ROLE_E, ROLE_D0, ROLE_D4 = ROLE_D0 + 4, ROLE_RW = ROLE_D0 + 8, ROLE_LIGHT,
	ROLES
};

struct gpio_pins {
	long numbers[ROLES];
	bool light_active_low;
	const char *drivers;	/* all the pins that the driver holds, with commas between */
};

struct gpio_pins gpio_pins_parse(const char *list);
bool gpio_pins_complete(struct gpio_pins *pins, const struct device *device);
void gpio_pins_export(const struct gpio_pins *pins);

/* processes.c */
int process_watch(int pid);
int process_watch_any_with(const char *entry);

/* server.c */
void server_start(void);

#endif
