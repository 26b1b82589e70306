/* SPDX-License-Identifier: GPL-2.0-only */
/* The command line. One table gives the parser, the help and the shell's completion. */
#ifndef LCDCTL_CLI_H
#define LCDCTL_CLI_H

#include "base/base.h"

/* In the order of the help. */
enum option_id {
	OPT_NONE,
	OPT_DEVICE, OPT_HELP, OPT_VERSION,
	OPT_AT, OPT_ROW, OPT_WIDTH, OPT_ALIGN,
	OPT_ADDRESS, OPT_AFRESH, OPT_ALL, OPT_APPEND, OPT_CHARS, OPT_CHECK, OPT_CHIP, OPT_COUNT,
	OPT_DELAY, OPT_DRY_RUN, OPT_ENABLE_PAGES, OPT_ENCODING, OPT_ESCAPES, OPT_EVERY, OPT_FOLLOW,
	OPT_FOR, OPT_HEIGHT, OPT_INDEX, OPT_IP, OPT_JSON, OPT_KEEP, OPT_KEYS, OPT_LINK, OPT_LIST,
	OPT_LOOP, OPT_MAP, OPT_MAX, OPT_MAX_LENGTH, OPT_MIN, OPT_NAME, OPT_NOW, OPT_NO_TRIAL,
	OPT_ONLY, OPT_PAGES, OPT_PID, OPT_PINS, OPT_PRINT, OPT_PROTOCOL, OPT_READY, OPT_RELEASE,
	OPT_REMOVE, OPT_ROWS, OPT_SAVED, OPT_SCROLL, OPT_SECRET, OPT_SELECTED, OPT_STEP, OPT_TAG,
	OPT_TEXT, OPT_TIMEOUT, OPT_TITLE, OPT_VALUE, OPT_VALUE_FILE, OPT_WORDS, OPT_YES,
	OPTIONS
};

struct option_spec {
	const char *name;	/* without its dashes */
	const char *value;	/* what the help calls its value, or NULL if it takes none */
	const char *help;
	const char *choices;	/* values to complete, with spaces between; or NULL */
};

#define MAX_COMMAND_OPTIONS	20

struct device;

struct command {
	const char *name;
	void (*run)(struct device *device);
	const char *arguments;
	const char *summary;
	enum option_id options[MAX_COMMAND_OPTIONS];	/* besides those that all commands take */
	const char *words;				/* arguments to complete, or NULL */
	/* Whether its first argument begins the command line of another program. */
	enum { RUNS_NOTHING, RUNS_PROGRAM, RUNS_PROGRAM_OR_FOLDER } runs;
};

/* table.c; the commands end with an empty entry */
extern const struct option_spec option_specs[OPTIONS];
extern const struct command commands[];

const struct command *command_find(const char *name);
bool command_takes(const struct command *command, enum option_id id);
enum option_id option_find(const char *word);

/* parse.c; a wrong command line ends the program */
const struct command *cli_parse(int argc, char **argv);
void cli_require_root(void);
bool option_is_accepted(enum option_id id);
bool option_flag(enum option_id id);
const char *option_text(enum option_id id);
const char *option_nth_text(enum option_id id, unsigned int index);
long option_number(enum option_id id, long min, long max, long fallback);
double option_seconds(enum option_id id, double fallback);
int option_process(void);
void option_report_ready(void);

/* These consume the arguments that are not options, from left to right. */
const char *args_next(void);
bool args_word(const char *word);
bool args_at_number(void);
bool args_left(void);
void args_end(void);
char **args_program(void);

/* help.c */
void help_print(const struct command *only);

/* complete.c */
void complete_print(char **words);

/*
 * The commands, which lcdctl(1) describes. Each takes its arguments and options from parse.c,
 * opens the display if it needs one, and exits if it fails.
 */
void command_alert(struct device *device);
void command_attach(struct device *device);
void command_backlight(struct device *device);
void command_bar(struct device *device);
void command_big(struct device *device);
void command_bridge(struct device *device);
void command_clear(struct device *device);
void command_contrast(struct device *device);
void command_cursor(struct device *device);
void command_detach(struct device *device);
void command_dismiss(struct device *device);
void command_glyph(struct device *device);
void command_info(struct device *device);
void command_input(struct device *device);
void command_key(struct device *device);
void command_list(struct device *device);
void command_marquee(struct device *device);
void command_menu(struct device *device);
void command_mode(struct device *device);
void command_night(struct device *device);
void command_number(struct device *device);
void command_print(struct device *device);
void command_reset(struct device *device);
void command_romtest(struct device *device);
void command_run(struct device *device);
void command_selftest(struct device *device);
void command_setup(struct device *device);
void command_shift(struct device *device);
void command_show(struct device *device);
void command_status(struct device *device);
void command_watch(struct device *device);

#endif
