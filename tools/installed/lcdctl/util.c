// SPDX-License-Identifier: GPL-2.0-only
/* Small helpers that every command may need. */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/minmax.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "lcdctl.h"
#include "text/utf8.h"

void *resize(void *memory, size_t count, size_t size)
{
	memory = reallocarray(memory, count ?: 1, size);
	if (!memory)
		errx(EXIT_INPUT, "out of memory");

	return memory;
}

/* The string is never freed: no command makes more than a few hundred, ever. */
char *format(const char *template, ...)
{
	va_list values;
	char *text;

	va_start(values, template);
	if (vasprintf(&text, template, values) < 0)
		errx(EXIT_INPUT, "out of memory");
	va_end(values);

	return text;
}

/* All of a file, with a NUL after it; or NULL, with errno set. @size may be NULL. */
char *read_file(const char *path, size_t *size)
{
	FILE *file = fopen(path, "rbe");
	size_t length = 0, count;
	char *bytes = NULL;
	bool failed;

	if (!file)
		return NULL;

	do {
		bytes = resize(bytes, length + BUFSIZ + 1, 1);
		count = fread(bytes + length, 1, BUFSIZ, file);
		length += count;
	} while (count);
	bytes[length] = '\0';
	failed = ferror(file);
	fclose(file);
	if (size)
		*size = length;

	return failed ? NULL : bytes;
}

/* The first line of a file, without its end; or NULL. */
char *read_line(const char *path)
{
	char *text = read_file(path, NULL);

	return strsep(&text, "\n");
}

/* To a file in sysfs. Explains a failure, and exits. */
void write_setting(const char *path, const char *value)
{
	int fd = open(path, O_WRONLY | O_CLOEXEC);

	if (fd < 0 && errno == EACCES)
		errx(EXIT_DISPLAY, "%s: no permission. Use sudo.", path);
	if (fd < 0 || write(fd, value, strlen(value)) < 0 || close(fd))
		err(EXIT_DISPLAY, "%s", path);
}

/* Returns its path, or NULL. A name without a slash is looked for as a shell does. */
const char *find_program(const char *name)
{
	char *rest = strdupa(getenv("PATH") ?: "/bin:/usr/bin");

	if (strchr(name, '/'))
		return access(name, X_OK) ? NULL : name;

	while (rest) {
		const char *folder = strsep(&rest, ":");
		const char *path = format("%s/%s", *folder ? folder : ".", name);

		if (!access(path, X_OK))
			return path;
	}

	return NULL;
}

bool is_number(const char *text)
{
	return *text && !text[strspn(text, "0123456789")];
}

bool starts_with(const char *text, const char *start)
{
	return !strncmp(text, start, strlen(start));
}

bool is_control(u32 c)
{
	return c < ' ' || (c >= 0x7f && c < 0xa0);
}

void put_utf8(u32 c, FILE *file)
{
	char bytes[GPIOLCD_UTF8_MAX];

	fwrite(bytes, 1, gpiolcd_utf8_encode(c, bytes), file);
}

/* In seconds, since any fixed moment. */
double time_now(void)
{
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC, &time);

	return time.tv_sec + time.tv_nsec / 1e9;
}

void sleep_for(double seconds)
{
	struct timespec time = { .tv_sec = seconds };

	time.tv_nsec = (seconds - time.tv_sec) * 1e9;
	if (seconds > 0)
		nanosleep(&time, NULL);
}

/* For poll(); rounded up, and never less than none. */
int milliseconds(double seconds)
{
	return seconds > 0 ? min(seconds * 1000 + 1, (double)INT_MAX) : 0;
}

/* Returns them. One that is being ignored, as under nohup, is not among them. */
sigset_t block_stop_signals(void)
{
	static const int numbers[] = { SIGHUP, SIGINT, SIGTERM };
	struct sigaction action;
	sigset_t signals;

	sigemptyset(&signals);
	for (size_t i = 0; i < ARRAY_SIZE(numbers); i++)
		if (numbers[i] != SIGHUP || sigaction(SIGHUP, NULL, &action) ||
		    action.sa_handler != SIG_IGN)
			sigaddset(&signals, numbers[i]);
	sigprocmask(SIG_BLOCK, &signals, NULL);

	return signals;
}
