/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_H
#define LCDCTL_H

#include <linux/kernel.h>
#include <linux/types.h>
#include <signal.h>
#include <stdio.h>
#include <stdnoreturn.h>

#include "uapi/gpiolcd.h"

enum { EXIT_DISPLAY = 1, EXIT_USAGE, EXIT_INPUT };

/* args.c: what is left of the command line. Taking a word removes it. */
void args_init(char **words, size_t count);
bool args_flag(const char *name);
const char *args_option(const char *name);
const char *args_next(void);
bool args_word(const char *word);
bool args_at_number(void);
bool args_left(void);
void args_end(void);
char **args_command(void);
long args_number(const char *text, const char *what, long least, long most);
double args_decimal(const char *text, const char *suffix);
double args_seconds(const char *text, double bare);
double args_seconds_option(const char *name, double usual);
long args_number_option(const char *name, long least, long most, long usual);
noreturn void usage_error(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* options.c */
bool option_has_value(const char *word);
void options_explain(const char *synopsis);

/* device.c: the display. But for the first two, these explain a failure, and exit. */
extern const char *device_path;
extern struct gpiolcd_info info;
extern bool device_is_charlcd;
extern unsigned int device_number;
extern int device_row;		/* if the device is a row node, and otherwise -1 */

const char *device_advice(int error);
int device_try_open(int flags);
void device_open(int flags);
void device_need_layers(void);
void device_close(void);
int device_fd(void);
bool device_try(unsigned long request, void *argument);
void device_call(unsigned long request, void *argument);
void device_write(const char *bytes, size_t count);
bool device_await_change(int ms);
u32 device_modes(void);
void device_set_modes(u32 mask, u32 values);
void device_get_cells(unsigned int row, unsigned int col, u32 *cells, unsigned int count);
void device_set_cells(unsigned int row, unsigned int col, const u32 *cells, unsigned int count);
void device_lock_row(unsigned int row);
void device_get_glass(u32 cells[GPIOLCD_MAX_ROWS][GPIOLCD_MAX_LINE]);
void device_set_line(unsigned int row, const u32 *cells, unsigned int count);
struct gpiolcd_position device_position(const char *at, unsigned int cols);

/* util.c */
void *resize(void *memory, size_t count, size_t size);
char *format(const char *template, ...) __attribute__((format(printf, 1, 2)));
char *read_file(const char *path, size_t *size);
char *read_line(const char *path);
void write_setting(const char *path, const char *value);
const char *find_program(const char *name);
bool is_number(const char *text);
bool starts_with(const char *text, const char *start);
bool is_control(u32 c);
void put_utf8(u32 c, FILE *file);
double time_now(void);
void sleep_for(double seconds);
int milliseconds(double seconds);
sigset_t block_stop_signals(void);

/* contrast.c */
void contrast_set(long contrast);

/* show.c */
void glyph_row_print(u8 row);
void show_edge(const char *left, unsigned int width, const char *right);
u32 show_stand_in(u8 code);

void command_attach(void);
void command_backlight(void);
void command_bar(void);
void command_big(void);
void command_bridge(void);
void command_clear(void);
void command_contrast(void);
void command_cursor(void);
void command_detach(void);
void command_glyph(void);
void command_info(void);
void command_marquee(void);
void command_mode(void);
void command_print(void);
void command_reset(void);
void command_romtest(void);
void command_run(void);
void command_setup(void);
void command_shift(void);
void command_show(void);
void command_status(void);
void command_watch(void);

#endif
