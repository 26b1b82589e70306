// SPDX-License-Identifier: GPL-2.0-only
/* Our block in config.txt, and the lines that made way for it. Every other byte stays. */
#include <err.h>
#include <string.h>

#include "setup.h"

#define RETIRED		"# until \"lcdctl setup --remove\": "
#define LONGEST_LINE	98

struct config {
	char *bytes;
	size_t size;
	const char *newline;
	size_t start;	/* of the block, or the size */
	size_t end;	/* after its last line */
};

/* Whatever section the file ends in, these lines are for every model. */
char *boot_config_block(const struct plan *plan)
{
	const char *done = BLOCK_BEGIN ": \"lcdctl setup\" replaces this block\n[all]\n";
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

	return format("%s%s\n" BLOCK_END "\n", done, line);
}

static size_t next_line(const struct config *c, size_t at)
{
	const char *newline = memchr(c->bytes + at, '\n', c->size - at);

	return newline ? newline + 1 - c->bytes : c->size;
}

/* The first line from @at on that starts so, or the size. */
static size_t find_line(const struct config *c, size_t at, const char *start)
{
	while (at < c->size && !starts_with(c->bytes + at, start))
		at = next_line(c, at);

	return at;
}

static struct config find_block(const char *path, char *bytes, size_t size)
{
	struct config c = { .bytes = bytes, .size = size };

	c.newline = memmem(c.bytes, c.size, "\r\n", 2) ? "\r\n" : "\n";
	c.start = find_line(&c, 0, BLOCK_BEGIN);
	c.end = find_line(&c, c.start, BLOCK_END);
	if (c.start < c.size && c.end == c.size)
		errx(EXIT_DISPLAY, "%s: \"" BLOCK_BEGIN "\" has no \"" BLOCK_END "\" after it. %s",
		     path, "Add that line, or remove the block.");
	c.end = next_line(&c, c.end);

	return c;
}

bool boot_config_has_block(void)
{
	bool found = false;

	for (const struct boot_file *f = boot.files; f < boot.files + boot.file_count; f++)
		found |= find_block(f->path, f->bytes, f->size).start < f->size;

	return found;
}

/* Whether the last dtparam line that names a switch turns it on. */
bool boot_config_says(const char *parameter)
{
	bool on = false;

	for (size_t i = 0; i < boot.line_count; i++) {
		char *rest = format("%s", boot.lines[i].text), *value;

		if (strcmp(strsep(&rest, "="), "dtparam"))
			continue;
		while ((value = strsep(&rest, ",")))
			if (!strcmp(strsep(&value, "="), parameter))
				on = !value || !says_off(value);
	}

	return on;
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

static void put_lines(FILE *out, const char *text, const char *newline, bool end_last)
{
	for (; *text; text++) {
		if (*text != '\n')
			fputc(*text, out);
		else if (text[1] || end_last)
			fputs(newline, out);
	}
}

static bool is_retired(const struct boot_file *file, size_t offset)
{
	for (const struct boot_line *l = boot.lines; l < boot.lines + boot.line_count; l++)
		if (l->file == file && l->offset == offset)
			return l->retired;

	return false;
}

/* Comment out the lines that make way, or with @restore bring back all that did. */
static struct config mark_lines(const struct boot_file *file, bool restore)
{
	struct config old = { .bytes = file->bytes, .size = file->size };
	char *bytes;
	size_t size;
	FILE *out = open_memstream(&bytes, &size);

	for (size_t at = 0; at < old.size; at = next_line(&old, at)) {
		if (restore && starts_with(old.bytes + at, RETIRED))
			at += strlen(RETIRED);
		if (!restore && is_retired(file, at))
			fputs(RETIRED, out);
		fwrite(old.bytes + at, 1, next_line(&old, at) - at, out);
	}
	if (fclose(out))
		err(EXIT_DISPLAY, "%s", file->path);

	return find_block(file->path, bytes, size);
}

/*
 * In a file whose last line has no end, the block has none either, and so can be
 * taken out without a trace.
 */
static void put_block(struct boot_file *file, struct config c, const char *block)
{
	bool unended = c.end == c.size && c.size && c.bytes[c.size - 1] != '\n';
	size_t before = c.start;
	FILE *out = open_memstream(&file->new_bytes, &file->new_size);

	if (!block && unended && before && c.start < c.size)
		before -= before > 1 && c.bytes[before - 2] == '\r' ? 2 : 1;
	fwrite(c.bytes, 1, before, out);
	if (block && unended && c.start == c.size)
		fputs(c.newline, out);
	put_lines(out, block ?: others_need_all(&c) ? "[all]\n" : "", c.newline, !unended);
	fwrite(c.bytes + c.end, 1, c.size - c.end, out);
	if (fclose(out))
		err(EXIT_DISPLAY, "%s", file->path);
}

/*
 * Work out the files with @block in its home and in no other, or with NULL as
 * they were before any setup. Returns whether one of them changes.
 */
bool boot_config_edit(const char *block)
{
	bool changed = false;

	for (struct boot_file *file = boot.files; file < boot.files + boot.file_count; file++) {
		put_block(file, mark_lines(file, !block), file == boot.home ? block : NULL);
		if (file->new_size == file->size &&
		    !memcmp(file->new_bytes, file->bytes, file->size))
			file->new_bytes = NULL;
		changed |= !!file->new_bytes;
	}

	return changed;
}
