// SPDX-License-Identifier: GPL-2.0-only
/* Puts our block in, and comments out the lines that make way for it. Every other byte stays. */
#include <string.h>

#include "bootconfig/bootconfig.h"

#define COMMENT_PREFIX	"# until \"lcdctl setup --remove\": "
#define OVERLAY_END_NOTE	"# lcdctl setup: this ends the overlay above, in place of the line below"
#define OVERLAY		"dtoverlay="

/* The bytes of a file at one stage of its editing. Places in it are offsets. */
struct draft {
	const char *bytes;
	size_t size;
	const char *newline;
	size_t block_start;	/* or the size, if there is no block */
	size_t block_end;	/* after its last line */
	bool block_is_open;	/* it has no last line */
};

static size_t next_line(const struct draft *draft, size_t at)
{
	const char *newline = memchr(draft->bytes + at, '\n', draft->size - at);

	return newline ? newline + 1 - draft->bytes : draft->size;
}

/* Returns the first line from @at on that starts with @start, or else the size. */
static size_t find_line(const struct draft *draft, size_t at, const char *start)
{
	while (at < draft->size && !starts_with(draft->bytes + at, start))
		at = next_line(draft, at);

	return at;
}

static struct draft make_draft(const char *bytes, size_t size)
{
	struct draft draft = { .bytes = bytes, .size = size };
	size_t last_line;

	draft.newline = memmem(bytes, size, "\r\n", 2) ? "\r\n" : "\n";
	draft.block_start = find_line(&draft, 0, BLOCK_BEGIN);
	last_line = find_line(&draft, draft.block_start, BLOCK_END);
	draft.block_is_open = draft.block_start < size && last_line == size;
	draft.block_end = next_line(&draft, last_line);

	return draft;
}

static struct draft close_draft(struct buffer *buffer)
{
	buffer_close(buffer);

	return make_draft(buffer->bytes, buffer->size);
}

static bool check_block_is_closed(const struct draft *draft, const char *path, struct fault *fault)
{
	if (draft->block_is_open)
		return fault_set(fault, EXIT_DISPLAY,
				 "%s: \"" BLOCK_BEGIN "\" has no \"" BLOCK_END "\" after it. %s",
				 path, "Add that line, or remove the block.");

	return true;
}

/* Returns false if a file has a block with no end. */
bool boot_config_check_blocks(const struct boot_config *config, struct fault *fault)
{
	for_each_boot_file(file, config) {
		struct draft draft = make_draft(file->bytes, file->size);

		if (!check_block_is_closed(&draft, file->path, fault))
			return false;
	}

	return true;
}

/* Returns whether any of the files has our block. */
bool boot_config_has_block(const struct boot_config *config)
{
	for_each_boot_file(file, config)
		if (make_draft(file->bytes, file->size).block_start < file->size)
			return true;

	return false;
}

static bool is_all_filter(const char *line)
{
	return !strncasecmp(line, "[all]", strlen("[all]"));
}

static bool block_is_under_filter(const struct draft *draft)
{
	bool filtered = false;

	for (size_t at = 0; at < draft->block_start; at = next_line(draft, at))
		if (draft->bytes[at] == '[')
			filtered = !is_all_filter(draft->bytes + at);

	return filtered;
}

/* Returns whether later settings apply to every model only because of our block's "[all]". */
static bool later_lines_need_all(const struct draft *draft)
{
	if (!block_is_under_filter(draft))
		return false;

	for (size_t at = draft->block_end; at < draft->size; at = next_line(draft, at))
		if (!strchr("#\r\n", draft->bytes[at]))
			return !is_all_filter(draft->bytes + at);

	return false;
}

/* Writes lines of ours, with the line ends that the file has. */
static void put_text(FILE *out, const struct draft *draft, const char *text)
{
	for (; *text; text++) {
		if (*text == '\n')
			fputs(draft->newline, out);
		else
			fputc(*text, out);
	}
}

static void put_range(FILE *out, const struct draft *draft, size_t from, size_t to)
{
	fwrite(draft->bytes + from, 1, to - from, out);
}

static bool line_is_removed(const struct boot_line *line)
{
	return line->commented_out || line->in_block;
}

/*
 * Returns whether, without this dtoverlay line, a later dtparam would apply to an earlier overlay.
 */
static bool ends_earlier_overlay(const struct boot_config *config, const struct boot_line *line)
{
	const struct boot_line *end = config->lines + config->line_count;
	bool earlier_is_open = false;

	if (!starts_with(line->text, OVERLAY))
		return false;

	for (const struct boot_line *earlier = config->lines; earlier < line; earlier++)
		if (starts_with(earlier->text, OVERLAY) && !line_is_removed(earlier))
			earlier_is_open = strcmp(earlier->text, OVERLAY);
	if (!earlier_is_open)
		return false;

	for (line++; line < end && !starts_with(line->text, OVERLAY); line++)
		if (starts_with(line->text, "dtparam=") && !line_is_removed(line))
			return true;

	return false;
}

static bool block_ends_earlier_overlay(const struct boot_config *config,
				       const struct boot_file *file)
{
	for_each_boot_line(line, config)
		if (line->file == file && line->in_block && ends_earlier_overlay(config, line))
			return true;

	return false;
}

static const struct boot_line *find_commented_out(const struct boot_config *config,
						  const struct boot_file *file, size_t offset)
{
	for_each_boot_line(line, config)
		if (line->file == file && line->offset == offset && line->commented_out)
			return line;

	return NULL;
}

/*
 * Release 0.4 could leave the block's last line unended, so that the owner's next line was
 * joined to it. If so, this writes ours. Returns where what is still to be written starts.
 */
static size_t split_end_line(FILE *out, const struct draft *draft, size_t at)
{
	size_t rest = at + strlen(BLOCK_END);

	if (strchr("\r\n", draft->bytes[rest + strspn(draft->bytes + rest, " \t")]))
		return at;

	put_text(out, draft, BLOCK_END "\n");
	/* A remark after ours stays a comment. */
	if (strchr(" \t:", draft->bytes[rest]))
		fputc('#', out);

	return rest;
}

/* Writes what is left of a line from @at on. */
static void put_line(FILE *out, const struct draft *draft, size_t at)
{
	size_t end = next_line(draft, at);

	if (end == draft->block_end && at > draft->block_start &&
	    starts_with(draft->bytes + at, BLOCK_END))
		at = split_end_line(out, draft, at);
	put_range(out, draft, at, end);
}

static struct draft comment_out_lines(const struct boot_config *config,
				      const struct boot_file *file)
{
	struct draft old = make_draft(file->bytes, file->size);
	struct buffer new;

	buffer_open(&new);
	for (size_t at = 0; at < old.size; at = next_line(&old, at)) {
		const struct boot_line *commented_out = find_commented_out(config, file, at);

		if (commented_out && ends_earlier_overlay(config, commented_out))
			put_text(new.file, &old, OVERLAY_END_NOTE "\n" OVERLAY "\n");
		if (commented_out)
			fputs(COMMENT_PREFIX, new.file);
		put_line(new.file, &old, at);
	}

	return close_draft(&new);
}

/* Brings back all the lines that any run has commented out. */
static struct draft restore_lines(const struct boot_file *file)
{
	struct draft old = make_draft(file->bytes, file->size);
	struct buffer new;

	buffer_open(&new);
	for (size_t at = 0; at < old.size; at = next_line(&old, at)) {
		const char *next = old.bytes + next_line(&old, at);

		if (starts_with(old.bytes + at, COMMENT_PREFIX))
			put_line(new.file, &old, at + strlen(COMMENT_PREFIX));
		else if (!starts_with(old.bytes + at, OVERLAY_END_NOTE))
			put_line(new.file, &old, at);
		else if (starts_with(next, OVERLAY) && strchr("\r\n", next[strlen(OVERLAY)]))
			at = next - old.bytes;
	}

	return close_draft(&new);
}

/* The lines of a block: our own, and those that others have put before and after our overlay. */
struct block_parts {
	struct buffer before, own, after;
};

/* Returns how many displays the block has. */
static unsigned int sort_block(const struct draft *draft, struct block_parts *parts)
{
	struct description open = {};
	unsigned int displays = 0;
	bool had_all = false;

	for (size_t at = draft->block_start; at < draft->block_end; at = next_line(draft, at)) {
		const char *line = draft->bytes + at + strspn(draft->bytes + at, " \t");
		size_t end = next_line(draft, at);
		bool is_frame = at == draft->block_start || end == draft->block_end;
		bool is_our_all = !had_all && starts_with(draft->bytes + at, "[all]");
		bool owned = boot_block_owns(&open, line);

		displays += owned && starts_with(line, OVERLAY) && !starts_with(line, BUTTONS_LINE);
		had_all |= is_our_all;

		if (owned || is_our_all || is_frame)
			put_range(parts->own.file, draft, at, end);
		else
			put_range(displays ? parts->after.file : parts->before.file, draft, at,
				  end);
	}

	return displays;
}

/* Lines that others have put in the block move out of it, to the same side of our overlay. */
static bool move_foreign_lines_out(const struct boot_config *config, struct draft *draft,
				   const char *path, struct fault *fault)
{
	unsigned int displays, obeyed = 0;
	struct block_parts parts;
	struct buffer new;

	for_each_boot_entry(entry, config)
		obeyed += boot_entry_is_ours(entry);

	buffer_open(&parts.before);
	buffer_open(&parts.own);
	buffer_open(&parts.after);
	displays = sort_block(draft, &parts);
	buffer_close(&parts.before);
	buffer_close(&parts.own);
	buffer_close(&parts.after);
	if (displays > 1 && displays > obeyed)
		return fault_set(fault, EXIT_DISPLAY,
				 "%s: setup's block has a display for another model. Move that out of it.",
				 path);

	put_range(buffer_open(&new), draft, 0, draft->block_start);
	if (parts.before.size && block_is_under_filter(draft))
		put_text(new.file, draft, "[all]\n");
	fwrite(parts.before.bytes, 1, parts.before.size, new.file);
	fwrite(parts.own.bytes, 1, parts.own.size, new.file);
	if (parts.after.size && draft->bytes[draft->block_end - 1] != '\n')
		put_text(new.file, draft, "\n");
	fwrite(parts.after.bytes, 1, parts.after.size, new.file);
	put_range(new.file, draft, draft->block_end, draft->size);
	*draft = close_draft(&new);

	return true;
}

/* The block always ends its last line, so that whatever the owner appends is a line of its own. */
static void put_block(FILE *out, const struct draft *draft, const char *block)
{
	if (draft->block_start && draft->bytes[draft->block_start - 1] != '\n')
		put_text(out, draft, "\n");
	put_text(out, draft, block);
}

/* @block is NULL for a file that is to have none. */
static void replace_block(const struct boot_config *config, struct boot_file *file,
			  const struct draft *draft, const char *block)
{
	struct buffer new;

	put_range(buffer_open(&new), draft, 0, draft->block_start);
	if (block)
		put_block(new.file, draft, block);
	if (!block && later_lines_need_all(draft))
		put_text(new.file, draft, "[all]\n");
	if (!block && block_ends_earlier_overlay(config, file))
		put_text(new.file, draft, OVERLAY "\n");
	put_range(new.file, draft, draft->block_end, draft->size);

	file->new_bytes = buffer_close(&new);
	file->new_size = new.size;
	if (new.size == file->size && !memcmp(new.bytes, file->bytes, file->size))
		file->new_bytes = NULL;
}

/*
 * Works out the new bytes of each file, without writing them. The target gets @block, and the
 * others lose any that they have. If @block is NULL, all become as they were before any setup.
 */
bool boot_config_edit(struct boot_config *config, const char *block, struct fault *fault)
{
	for_each_boot_file(file, config) {
		struct draft draft = block ? comment_out_lines(config, file) : restore_lines(file);

		if (!check_block_is_closed(&draft, file->path, fault) ||
		    !move_foreign_lines_out(config, &draft, file->path, fault))
			return false;
		replace_block(config, file, &draft, file == config->target ? block : NULL);
	}

	return true;
}

/* Returns whether the last boot_config_edit() has changed a file. */
bool boot_config_changes(const struct boot_config *config)
{
	for_each_boot_file(file, config)
		if (file->new_bytes)
			return true;

	return false;
}
