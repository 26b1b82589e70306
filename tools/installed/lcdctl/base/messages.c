// SPDX-License-Identifier: GPL-2.0-only
/* Warnings and errors. They often quote a file, which must not get to control the terminal. */
#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "base/base.h"

const char *usage_command;

static void put_quoted(const char *text, bool keeps_lines, FILE *out)
{
	while (*text) {
		u32 c;
		size_t length = get_utf8(text, &c);

		if (!length)
			fprintf(out, "\\x%02x", (u8)*text);
		else if (is_control(c) && !(keeps_lines && (c == '\n' || c == '\t')))
			fprintf(out, c < 0x80 ? "\\x%02x" : "\\u%04x", c);
		else
			fwrite(text, 1, length, out);
		text += length ?: 1;
	}
}

/*
 * Returns a copy of @text that is safe for a terminal. Control characters and bytes that are not
 * UTF-8 are written in hexadecimal, so that ESC becomes \x1b.
 */
const char *quoted(const char *text)
{
	struct buffer copy;

	put_quoted(text, false, buffer_open(&copy));

	return buffer_close(&copy);
}

/* Like quoted(), for a text of several lines. Newlines and tabs stay as they are. */
const char *quoted_lines(const char *text)
{
	struct buffer copy;

	put_quoted(text, true, buffer_open(&copy));

	return buffer_close(&copy);
}

static char *format_list(const char *template, va_list values)
{
	char *text;

	return vasprintf(&text, template, values) < 0 ? strdup("out of memory") : text;
}

static void print_message(const char *template, va_list values, int error)
{
	char *message = format_list(template, values);

	fprintf(stderr, "%s: ", program_invocation_short_name);
	put_quoted(message ?: "", true, stderr);
	if (error)
		fprintf(stderr, ": %s", strerror(error));
	fputc('\n', stderr);
	free(message);
}

/* Prints a line on standard error, after the program's name. */
void warning(const char *template, ...)
{
	va_list values;

	va_start(values, template);
	print_message(template, values, 0);
	va_end(values);
}

/* Prints a message as warning() does, and exits with @status. */
void fail(int status, const char *template, ...)
{
	va_list values;

	va_start(values, template);
	print_message(template, values, 0);
	va_end(values);
	exit(status);
}

/* Like fail(), but adds the description of errno. */
void fail_errno(int status, const char *template, ...)
{
	va_list values;

	va_start(values, template);
	print_message(template, values, errno);
	va_end(values);
	exit(status);
}

/* Like fail() for a wrong command line. It also points to --help. */
void usage_error(const char *template, ...)
{
	va_list values;

	va_start(values, template);
	print_message(template, values, 0);
	va_end(values);
	fprintf(stderr, "Try \"lcdctl help%s%s\".\n", usage_command ? " " : "", usage_command ?: "");
	exit(EXIT_USAGE);
}

/* Records a fault. Returns false, so that a function can end with "return fault_set(...)". */
bool fault_set(struct fault *fault, int status, const char *template, ...)
{
	va_list values;

	va_start(values, template);
	*fault = (struct fault) { .message = format_list(template, values), .status = status };
	va_end(values);

	return false;
}

/* Like fault_set(), for hardware that is missing now and may appear later. */
bool fault_set_absent(struct fault *fault, const char *template, ...)
{
	va_list values;

	va_start(values, template);
	*fault = (struct fault) {
		.message = format_list(template, values),
		.status = EXIT_DISPLAY,
		.absent = true,
	};
	va_end(values);

	return false;
}

/* Returns the message without the advice or the list that follows its first sentence. */
const char *fault_first_sentence(const struct fault *fault)
{
	const char *message = fault->message, *end = message;

	while (*end && !(end[0] == '.' && (end[1] == ' ' || end[1] == '\n')))
		end++;

	return *end ? format("%.*s.", (int)(end - message), message) : message;
}

/* Prints the fault and exits. A message of several lines has its own advice, so no --help. */
void fault_exit(const struct fault *fault)
{
	if (fault->status == EXIT_USAGE && !strchr(fault->message, '\n'))
		usage_error("%s", fault->message);

	fail(fault->status, "%s", fault->message);
}
