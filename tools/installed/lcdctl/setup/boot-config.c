// SPDX-License-Identifier: GPL-2.0-only
/* Our block in config.txt, and the lines that made way for it. Every other byte stays. */
#include <string.h>

#include "setup.h"

#define RETIRED		"# until \"lcdctl setup --remove\": "
#define STOPPER		"# lcdctl setup: this ends the overlay above, in place of the line below"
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

/* For each line of the block in turn: whether it is our overlay, or has only its parameters. */
bool boot_config_owns(struct plan *open, const char *line)
{
	char *rest = format("%.*s", (int)strcspn(line, "\r\n"), line), *key = strsep(&rest, "=");
	bool owned = open->overlay && rest && !strcmp(key, "dtparam");

	if (rest && !strcmp(key, "dtoverlay")) {
		*open = (struct plan) {};
		return plan_set_overlay(open, strsep(&rest, ",:"));
	}
	while (owned && rest)
		owned = plan_note(open, strsep(&rest, ","));

	return owned;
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
		fail(EXIT_DISPLAY, "%s: \"" BLOCK_BEGIN "\" has no \"" BLOCK_END "\" after it. %s",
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

/* Whether a filter is in force at the start of the block. */
static bool is_filtered(const struct config *c)
{
	bool filtered = false;

	for (size_t at = 0; at < c->start; at = next_line(c, at))
		if (c->bytes[at] == '[')
			filtered = strncasecmp(c->bytes + at, "[all]", 5);

	return filtered;
}

/* Whether settings after the block owe it to our "[all]" that they apply to every model. */
static bool others_need_all(const struct config *c)
{
	for (size_t at = is_filtered(c) ? c->end : c->size; at < c->size; at = next_line(c, at))
		if (!strchr("#\r\n", c->bytes[at]))
			return strncasecmp(c->bytes + at, "[all]", 5);

	return false;
}

static void put_lines(FILE *out, const char *text, const char *newline)
{
	for (; *text; text++) {
		if (*text != '\n')
			fputc(*text, out);
		else
			fputs(newline, out);
	}
}

static bool goes(const struct boot_line *line)
{
	return line->retired || line->in_block;
}

/* Whether a later dtparam line would fall to an earlier overlay if this line's were gone. */
static bool shields(const struct boot_line *line)
{
	const struct boot_line *earlier = NULL;

	if (!starts_with(line->text, "dtoverlay="))
		return false;

	for (const struct boot_line *l = boot.lines; l < line; l++)
		if (starts_with(l->text, "dtoverlay=") && !goes(l))
			earlier = strcmp(l->text, "dtoverlay=") ? l : NULL;
	while (earlier && ++line < boot.lines + boot.line_count &&
	       !starts_with(line->text, "dtoverlay="))
		if (starts_with(line->text, "dtparam=") && !goes(line))
			return true;

	return false;
}

static const struct boot_line *retired_at(const struct boot_file *file, size_t offset)
{
	for (const struct boot_line *l = boot.lines; l < boot.lines + boot.line_count; l++)
		if (l->file == file && l->offset == offset && l->retired)
			return l;

	return NULL;
}

static bool block_shields(const struct boot_file *file)
{
	for (const struct boot_line *l = boot.lines; l < boot.lines + boot.line_count; l++)
		if (l->file == file && l->in_block && shields(l))
			return true;

	return false;
}

static void put_line(FILE *out, const struct config *c, size_t at)
{
	fwrite(c->bytes + at, 1, next_line(c, at) - at, out);
}

/*
 * Release 0.4 could leave the block's last line unended, so that the owner's next line was
 * joined to it. If so, this writes ours. Returns where what is still to be written starts.
 */
static size_t split_end_line(FILE *out, const struct config *c, size_t at)
{
	size_t rest = at + strlen(BLOCK_END);

	if (strchr("\r\n", c->bytes[rest + strspn(c->bytes + rest, " \t")]))
		return at;

	put_lines(out, BLOCK_END "\n", c->newline);
	/* A remark after ours stays a comment. */
	if (strchr(" \t:", c->bytes[rest]))
		fputc('#', out);

	return rest;
}

/* Comment out the lines that make way, or with @restore bring back all that did. */
static struct config mark_lines(const struct boot_file *file, bool restore)
{
	struct config old = find_block(file->path, file->bytes, file->size);
	char *bytes;
	size_t size;
	FILE *out = open_memstream(&bytes, &size);

	for (size_t at = 0; at < old.size; at = next_line(&old, at)) {
		const struct boot_line *retired = restore ? NULL : retired_at(file, at);

		if (restore && starts_with(old.bytes + at, STOPPER)) {
			const char *next = old.bytes + next_line(&old, at);

			if (starts_with(next, "dtoverlay=") && strchr("\r\n", next[10]))
				at = next - old.bytes;
			continue;
		}
		if (restore && starts_with(old.bytes + at, RETIRED))
			at += strlen(RETIRED);
		if (retired && shields(retired))
			put_lines(out, STOPPER "\ndtoverlay=\n", old.newline);
		if (retired)
			fputs(RETIRED, out);
		if (next_line(&old, at) == old.end && at > old.start)
			at = split_end_line(out, &old, at);
		put_line(out, &old, at);
	}
	if (fclose(out))
		fail_errno(EXIT_DISPLAY, "%s", file->path);

	return find_block(file->path, bytes, size);
}

/* Lines that others have put in the block move out of it, to the same side of our overlay. */
static struct config evict_others(const char *path, struct config c)
{
	const char *before = "", *own = "", *after = "";
	bool had_all = false, had_overlay = false;
	struct plan open = {};
	char *bytes;
	size_t size;
	FILE *out;

	for (size_t at = c.start; at < c.end; at = next_line(&c, at)) {
		const char *line = format("%.*s", (int)(next_line(&c, at) - at), c.bytes + at);
		bool is_all = !had_all && starts_with(line, "[all]");
		bool owned = boot_config_owns(&open, line + strspn(line, " \t"));

		if (owned && had_overlay && strstr(line, "dtoverlay="))
			fail(EXIT_DISPLAY, "%s: setup's block has two displays. Move one out of it.",
			     path);
		had_all |= is_all;
		had_overlay |= owned;
		if (owned || is_all || at == c.start || next_line(&c, at) == c.end)
			own = format("%s%s", own, line);
		else if (had_overlay)
			after = format("%s%s", after, line);
		else
			before = format("%s%s", before, line);
	}

	out = open_memstream(&bytes, &size);
	fwrite(c.bytes, 1, c.start, out);
	if (*before && is_filtered(&c))
		put_lines(out, "[all]\n", c.newline);
	fprintf(out, "%s%s%s%s", before, own,
		*after && c.bytes[c.end - 1] != '\n' ? c.newline : "", after);
	fwrite(c.bytes + c.end, 1, c.size - c.end, out);
	if (fclose(out))
		fail_errno(EXIT_DISPLAY, "%s", path);

	return find_block(path, bytes, size);
}

/* The block always ends its last line, so that whatever the owner appends is a line of its own. */
static void put_block(struct boot_file *file, struct config c, const char *block)
{
	FILE *out = open_memstream(&file->new_bytes, &file->new_size);

	fwrite(c.bytes, 1, c.start, out);
	if (block && c.start && c.bytes[c.start - 1] != '\n')
		fputs(c.newline, out);
	put_lines(out, block ?: format("%s%s", others_need_all(&c) ? "[all]\n" : "",
				       block_shields(file) ? "dtoverlay=\n" : ""), c.newline);
	fwrite(c.bytes + c.end, 1, c.size - c.end, out);
	if (fclose(out))
		fail_errno(EXIT_DISPLAY, "%s", file->path);
}

/*
 * Work out the files with @block in its home and in no other, or with NULL as
 * they were before any setup. Returns whether one of them changes.
 */
bool boot_config_edit(const char *block)
{
	bool changed = false;

	for (struct boot_file *file = boot.files; file < boot.files + boot.file_count; file++) {
		put_block(file, evict_others(file->path, mark_lines(file, !block)),
			  file == boot.home ? block : NULL);
		if (file->new_size == file->size &&
		    !memcmp(file->new_bytes, file->bytes, file->size))
			file->new_bytes = NULL;
		changed |= !!file->new_bytes;
	}

	return changed;
}
