// SPDX-License-Identifier: GPL-2.0-only
/* Our block in config.txt. Every other byte of the file stays as it is. */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "setup.h"

#define BEGIN		"# BEGIN gpiolcd"
#define END		"# END gpiolcd"
#define LONGEST_LINE	98
#define DEBIAN_PATH	"/etc/default/raspi-firmware-custom"

struct config {
	char *bytes;
	size_t size;
	const char *newline;
	size_t start;	/* of the block, or the size */
	size_t end;	/* after its last line */
};

/* Debian makes config.txt anew for each kernel, and says so in it. NULL if there is none. */
const char *boot_config_path(void)
{
	static const char *const paths[] = { "/boot/firmware/config.txt", "/boot/config.txt" };

	for (size_t i = 0; i < ARRAY_SIZE(paths); i++) {
		const char *text = read_file(paths[i], NULL);

		if (text)
			return strcasestr(text, "automatically generated") &&
			       strstr(text, "raspi-firmware") ? DEBIAN_PATH : paths[i];
	}

	return NULL;
}

/* Whatever section the file ends in, these lines are for every model. */
char *boot_config_block(const struct plan *plan)
{
	const char *done = BEGIN ": \"lcdctl setup\" replaces this block\n[all]\n";
	const char *line = format("dtoverlay=%s", plan->overlay);

	for (unsigned int i = 0; i < plan->count; i++) {
		const char *parameter = plan->parameters[i];

		if (strlen(line) + 1 + strlen(parameter) <= LONGEST_LINE) {
			line = format("%s,%s", line, parameter);
			continue;
		}
		done = format("%s%s\n", done, line);
		line = format("dtparam=%s", parameter);
		if (strlen(line) > LONGEST_LINE)
			usage_error("%.*s is too long for the %d columns of config.txt",
				    (int)strcspn(parameter, "="), parameter, LONGEST_LINE);
	}

	return format("%s%s\n" END "\n", done, line);
}

static size_t next_line(const struct config *c, size_t at)
{
	const char *newline = memchr(c->bytes + at, '\n', c->size - at);

	return newline ? newline + 1 - c->bytes : c->size;
}

/* The first line from @at on that starts so, or the size. */
static size_t find_line(const struct config *c, size_t at, const char *start)
{
	while (at < c->size && strncmp(c->bytes + at, start, strlen(start)))
		at = next_line(c, at);

	return at;
}

static struct config load(const char *path)
{
	struct config c = { .bytes = read_file(path, &c.size) };

	if (!c.bytes && errno != ENOENT)
		err(EXIT_DISPLAY, "%s", path);
	c.bytes = c.bytes ?: format("%s", "");
	c.newline = memmem(c.bytes, c.size, "\r\n", 2) ? "\r\n" : "\n";

	c.start = find_line(&c, 0, BEGIN);
	c.end = find_line(&c, c.start, END);
	if (c.start < c.size && c.end == c.size)
		errx(EXIT_DISPLAY, "%s: \"" BEGIN "\" has no \"" END "\" after it. %s", path,
		     "Add that line, or remove the block.");
	c.end = next_line(&c, c.end);

	return c;
}

bool boot_config_has_block(const char *path)
{
	struct config c = load(path);

	return c.start < c.size;
}

/* Whether settings after the block owe it to our "[all]" that they apply to every model. */
static bool others_need_all(const struct config *c)
{
	bool filtered = false;

	for (size_t at = 0; at < c->start; at = next_line(c, at))
		if (c->bytes[at] == '[')
			filtered = strncasecmp(c->bytes + at, "[all]", 5);

	for (size_t at = c->end; filtered && at < c->size; at = next_line(c, at))
		if (!strchr("#\r\n", c->bytes[at]))
			return strncasecmp(c->bytes + at, "[all]", 5);

	return false;
}

/* A new file takes the old one's place only once all of it is on the disk. */
static void replace(const char *path, const char *bytes, size_t size)
{
	char *real = realpath(path, NULL) ?: format("%s", path), *draft = format("%s.XXXXXX", real);
	struct stat old = { .st_mode = 0644 };
	int fd = mkstemp(draft), error;
	FILE *file = fd < 0 ? NULL : fdopen(fd, "w");

	/* FAT has no owners or modes, and refuses these. */
	stat(real, &old);
	if (file && !fchown(fd, old.st_uid, old.st_gid))
		fchmod(fd, old.st_mode & 07777);

	if (!file || fwrite(bytes, 1, size, file) != size || fflush(file) || fsync(fd) ||
	    fclose(file) || rename(draft, real)) {
		error = errno;
		unlink(draft);
		errx(EXIT_DISPLAY, "%s: %s. It was left as it was.", path, strerror(error));
	}

	fd = open(dirname(real), O_RDONLY | O_CLOEXEC);
	fsync(fd);
	close(fd);
}

static void put_lines(FILE *out, const char *text, const char *newline, bool end_last)
{
	for (; *text; text++) {
		if (*text != '\n')
			fputc(*text, out);
		else if (text[1] || end_last)
			fputs(newline, out);
	}
}

static void warn_of_others(const char *path, const struct config *c)
{
	size_t at = find_line(c, 0, "dtoverlay=gpiolcd");

	if (at >= c->start && at < c->end)
		at = find_line(c, c->end, "dtoverlay=gpiolcd");
	if (at < c->size)
		warnx("%s has a dtoverlay=gpiolcd line of its own too. %s", path,
		      "Remove it, unless it is for another display.");
}

/*
 * Put @block in, or with NULL take ours out. In a file whose last line has no
 * end, the block has none either, and so can be taken out without a trace.
 */
void boot_config_store(const char *path, const char *block)
{
	struct config c = load(path);
	bool unended = c.end == c.size && c.size && c.bytes[c.size - 1] != '\n';
	size_t before = c.start, size;
	char *bytes;
	FILE *out = open_memstream(&bytes, &size);

	if (!block && unended && before)
		before -= before > 1 && c.bytes[before - 2] == '\r' ? 2 : 1;
	fwrite(c.bytes, 1, before, out);
	if (block && unended && c.start == c.size)
		fputs(c.newline, out);
	put_lines(out, block ?: others_need_all(&c) ? "[all]\n" : "", c.newline, !unended);
	fwrite(c.bytes + c.end, 1, c.size - c.end, out);
	if (fclose(out))
		err(EXIT_DISPLAY, "%s", path);

	replace(path, bytes, size);
	if (block)
		warn_of_others(path, &c);
	if (!strcmp(path, DEBIAN_PATH) &&
	    board_run((const char *[]) { "update-initramfs", "-u", NULL }))
		warnx("config.txt will follow once \"update-initramfs -u\" has run.");
}
