/* SPDX-License-Identifier: GPL-2.0-only */
/* lcdctl setup: from a wired panel to a line in the boot configuration. */
#ifndef LCDCTL_SETUP_H
#define LCDCTL_SETUP_H

#include "cli/cli.h"
#include "device/device.h"
#include "system/system.h"

#define MOST_PARAMETERS	48
#define MOST_PINS	16
#define MOST_CHIPS	16

#define LAST_GPIO	57
#define OWN_PORT_ADDRESS 0x3e
#define TREE		"/sys/firmware/devicetree/base"

enum kind {
	KIND_I2C, KIND_GPIO, KIND_3WIRE, KIND_MCP23008, KIND_MCP23017,
	/* From here on, they take no pins. */
	KIND_RGB_PLATE, KIND_VIRTUAL,
	/* These speak I2C themselves. */
	KIND_GROVE, KIND_WAVESHARE, KIND_ST7032,
	KINDS
};

/* parameters.c; each table ends with an empty entry */
struct parameter {
	const char *name;
	unsigned int kinds;		/* a bit for each that has it */
	enum { FLAG, NUMBER, NUMBER_OR_0, CHOICE, TEXT, ADDRESS } type;
	const char *property;		/* of the display, if it simply gives that */
	long least;
	long most;			/* or the longest text */
	const char *choices;
	unsigned int needs_tree;	/* with these kinds, attach cannot give it */
	bool attach_only;
};

struct light {
	enum kind kind;
	u8 address;
	const char *parameter;
};

extern const struct parameter parameters[];
extern const struct light lights[];

/* An overlay, and its parameters as "name=value" in the form that the firmware takes. */
struct plan {
	enum kind kind;
	const char *overlay;
	bool attached;		/* it is for lcdctl attach, and not for that overlay */
	bool saved;		/* it comes from the file of saved displays */
	bool on_i2c;
	bool own_port;
	bool sized;
	const char *parameters[MOST_PARAMETERS];
	unsigned int count;
	const char *named;	/* each that plan_add() had, even to switch it off; or NULL */
};

struct pin {
	const char *parameter;
	long number;
};

/* plan.c; these exit on what is wrong */
void plan_set_kind(struct plan *plan, const char *word);
void plan_set_size(struct plan *plan, const char *size);
void plan_add(struct plan *plan, const char *parameter);
void plan_inherit(struct plan *plan, const struct plan *old, const char *origin);
void plan_check(const struct plan *plan);
/* and these do not */
bool says_off(const char *value);
void plan_mention_dropped(const struct plan *plan, const struct plan *old);
bool plan_set_overlay(struct plan *plan, const char *overlay);
bool plan_note_kind(struct plan *plan, const char *word);
bool plan_note(struct plan *plan, const char *parameter);
const char *plan_value(const struct plan *plan, const char *name);
const char *plan_text(const struct plan *plan, const char *name);
const char *plan_kind_name(const struct plan *plan);
const char *plan_compatible(const struct plan *plan);
bool plan_is_named(const struct plan *plan, const char *name);
long plan_number(const struct plan *plan, const char *name, long usual);
long plan_address(const struct plan *plan);
unsigned int plan_wired_pins(const struct plan *plan, struct pin pins[MOST_PINS]);
unsigned int plan_pins(const struct plan *plan, struct pin pins[MOST_PINS]);

/* The command line. */
struct request {
	bool dry_run, no_trial, pages, afresh;
	const char *kind;	/* or NULL */
	const char **parameters;
	unsigned int count;
};

/* pi.c and any-board.c: the two ways */
void pi_set_up(const struct request *request);
bool pi_remove(bool dry_run);
void any_board_set_up(const struct request *request);
bool any_board_remove(bool dry_run);

/* ask.c */
extern bool unattended;
const char *ask(const char *question, const char *usual);
void ask_kind(struct plan *plan, const struct request *request);
void ask_size(struct plan *plan);
bool confirm(const char *question);
bool offer(const char *question);

/* board.c: the running system */
bool board_takes_overlays(void);
const char *board_bus_advice(void);
bool board_is(const char *part);
bool board_is_pi_5(void);
int board_passes_filter(const char *filter);
const char *board_label_path(const char *label);
const char *board_find_device(const char *pattern, const char *node_path);

/* pins.c: the Pi's own GPIOs */
void pins_choose_pwm(struct plan *plan);
void pins_check(const struct plan *plan, bool dry_run);

/* scan.c: the I2C bus */
const char *scan_bus_path(const struct plan *plan);
void scan_find_address(struct plan *plan, bool dry_run);
void scan_find_light(struct plan *plan, bool dry_run);
void scan_check_address(const struct plan *plan, bool dry_run);

/* boot-files.c: config.txt and the files that it includes */
struct boot_file {
	const char *path;
	char *bytes;
	size_t size;
	char *new_bytes;	/* or NULL */
	size_t new_size;
	bool goes_if_empty;
	bool always_read;	/* it is included under no filter */
	const char *draft;
};

struct boot_line {
	struct boot_file *file;
	size_t offset;
	unsigned int number;
	char *text;		/* without the blanks at either end */
	bool in_block;		/* and it is ours, not put there by somebody else */
	bool retired;		/* it is to be commented out */
};

struct boot {
	struct boot_file files[32];
	unsigned int file_count;
	struct boot_line *lines;	/* those that the firmware obeys, in its order */
	size_t line_count;
	struct boot_file *home;		/* where our block belongs, or NULL */
	const char *problem;		/* why it has no home */
};

#define BLOCK_BEGIN	"# BEGIN gpiolcd"
#define BLOCK_END	"# END gpiolcd"

extern struct boot boot;
void boot_files_load(void);
void boot_files_require_writable(void);
bool boot_files_have_overlay(const char *overlay);
void boot_files_save(void);

/* replace.c: those that have new bytes */
void files_replace(struct boot_file *files, unsigned int count);

/* boot-config.c: our changes to them */
bool boot_config_owns(struct plan *open, const char *line);
char *boot_config_block(const struct plan *plan);
bool boot_config_has_block(void);
bool boot_config_says(const char *parameter);
bool boot_config_edit(const char *block);

/* existing.c: displays that are there already */
void existing_read(void);
void existing_find(void);
const struct plan *existing_saved(void);
unsigned int existing_bound(void);
bool existing_take_over(struct plan *plan);
void existing_make_way(const struct plan *plan);
const struct plan *existing_replaced(unsigned int index);

/* pages.c */
void pages_offer(const struct plan *plan, const char *node, bool wanted);
void pages_withdraw(const char *node);

/* help.c */
const char *trial_with_help(struct plan *plan, const char **why_not);

/* trial.c: the display, brought up now */
const char *trial_node(void);
void trial_unload(void);
const char *trial_show(const struct plan *plan, const char **excuse);

#endif
