/* SPDX-License-Identifier: GPL-2.0-only */
/* Small helpers that every other folder of lcdctl may use. */
#ifndef LCDCTL_BASE_H
#define LCDCTL_BASE_H

#include <linux/kernel.h>
#include <linux/types.h>
#include <signal.h>
#include <stdio.h>
#include <stdnoreturn.h>

#include "uapi/gpiolcd.h"

#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, format_index + 1)))

enum {
	EXIT_DISPLAY = 1,	/* the display or the system failed */
	EXIT_USAGE,		/* the command line is wrong */
	EXIT_INPUT,		/* a file or a text cannot be used */
};

/* messages.c: each goes to standard error, with its control characters quoted */
const char *quoted(const char *text);
const char *quoted_lines(const char *text);
void warning(const char *template, ...) PRINTF_LIKE(1);
noreturn void fail(int status, const char *template, ...) PRINTF_LIKE(2);
noreturn void fail_errno(int status, const char *template, ...) PRINTF_LIKE(2);
noreturn void usage_error(const char *template, ...) PRINTF_LIKE(1);
extern const char *usage_command;	/* whose help usage_error() points to, or NULL */

/* An error that is returned, so that the caller can decide whether to exit. */
struct fault {
	const char *message;	/* or NULL, while nothing has gone wrong */
	int status;		/* to exit with */
	bool absent;		/* the cause is only that some hardware is not there now */
};

bool fault_set(struct fault *fault, int status, const char *template, ...) PRINTF_LIKE(3);
bool fault_set_absent(struct fault *fault, const char *template, ...) PRINTF_LIKE(2);
const char *fault_first_sentence(const struct fault *fault);
noreturn void fault_exit(const struct fault *fault);

/* strings.c */
void *resize(void *memory, size_t count, size_t size);
char *format(const char *template, ...) PRINTF_LIKE(1);
bool starts_with(const char *text, const char *start);
bool is_control(u32 c);
size_t get_utf8(const char *text, u32 *c);
void put_utf8(u32 c, FILE *file);
char *to_utf8(const u32 *chars, size_t count);

/* A stream into memory. @bytes and @size are valid after buffer_close(). */
struct buffer {
	FILE *file;
	char *bytes;
	size_t size;
};

FILE *buffer_open(struct buffer *buffer);
char *buffer_close(struct buffer *buffer);

/* suggest.c */
const char *suggest(const char *word, const char *names, const char *prefix);

/* numbers.c */
bool is_number(const char *text);
const char *parse_number(const char *text, const char *what, long min, long max, long *number);
long require_number(const char *text, const char *what, long min, long max);
double parse_decimal(const char *text, const char *suffix);
double parse_seconds(const char *text, double bare_unit);

/* files.c */
char *read_file(const char *path, size_t *size);
char *read_line(const char *path);
int write_file(const char *path, const char *bytes, size_t size);
void write_setting(const char *path, const char *value);
bool exists(const char *path);
const char *parent_folder(const char *path);
const char *file_name(const char *path);
const char *link_name(const char *path);
char **find_paths(const char *pattern);
const char *find_program(const char *name);

/* time.c */
double time_now(void);
void sleep_for(double seconds);
int milliseconds(double seconds);

/* signals.c */
sigset_t block_stop_signals(void);
void clean_up_at_end(void (*function)(void));

#endif
