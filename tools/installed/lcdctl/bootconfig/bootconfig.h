/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A Raspberry Pi's config.txt and the files that it includes: what they say about displays, and our
 * changes to them. A function that takes a fault sets it when it returns false or NULL.
 */
#ifndef LCDCTL_BOOTCONFIG_H
#define LCDCTL_BOOTCONFIG_H

#include "description/description.h"

#define BLOCK_BEGIN	"# BEGIN gpiolcd"
#define BLOCK_END	"# END gpiolcd"
#define BUTTONS_LINE	"dtoverlay=" BUTTONS_OVERLAY

#define MAX_BOOT_FILES	32
#define MAX_ENTRY_LINES	16

struct boot_file {
	const char *path;
	char *bytes;
	size_t size;
	char *new_bytes;	/* or NULL, if it does not change */
	size_t new_size;
	bool delete_if_empty;
	bool always_read;	/* it is included under no filter */
};

struct boot_line {
	struct boot_file *file;
	size_t offset;
	unsigned int number;
	char *text;		/* without the blanks at either end */
	bool in_block;		/* and it is ours, not put there by somebody else */
	bool commented_out;	/* it is to be commented out */
};

/* A display's dtoverlay line, and the dtparam lines that have nothing but its parameters. */
struct boot_entry {
	struct description display;
	bool mainline;		/* the overlay is for mainline's driver */
	long partner;		/* the number of the display whose lines it shares, or -1 */
	bool is_replaced;	/* it will be gone once the new block is saved */
	struct boot_line *lines[MAX_ENTRY_LINES];
	unsigned int line_count;
};

struct boot_config {
	const char *folder;		/* of config.txt */
	struct boot_file files[MAX_BOOT_FILES];
	unsigned int file_count;
	struct boot_line *lines;	/* those that the firmware obeys, in its order */
	size_t line_count;
	struct boot_entry *entries;
	unsigned int entry_count;
	struct boot_file *target;		/* where our block belongs, or NULL */
	const char *problem;		/* why there is no such file */
};

#define for_each_boot_file(file, config) \
	for (typeof(&(config)->files[0]) file = (config)->files; \
	     file < (config)->files + (config)->file_count; file++)
#define for_each_boot_line(line, config) \
	for (struct boot_line *line = (config)->lines; \
	     line < (config)->lines + (config)->line_count; line++)
#define for_each_boot_entry(entry, config) \
	for (struct boot_entry *entry = (config)->entries; \
	     entry < (config)->entries + (config)->entry_count; entry++)

/* files.c */
bool boot_config_load(struct boot_config *config, struct fault *fault);
bool boot_config_check_writable(const struct boot_config *config, struct fault *fault);
const char *boot_config_find_overlay(const struct boot_config *config, const char *overlay);
bool boot_config_save(const struct boot_config *config, struct fault *fault);

/* entries.c */
void boot_config_find_entries(struct boot_config *config);
const struct boot_line *boot_config_says(const struct boot_config *config, const char *parameter);
const char *boot_line_describe(const struct boot_line *line);
const char *boot_entry_describe(const struct boot_entry *entry);
bool boot_entry_is_ours(const struct boot_entry *entry);
void boot_entry_comment_out(struct boot_entry *entry);

/* peripherals.c */
const struct boot_line *boot_config_pin_user(const struct boot_config *config, long gpio);

/* block.c */
const char *boot_block_for(const struct boot_config *config, const struct description *display,
			   struct fault *fault);
bool boot_block_owns(struct description *open, const char *line);

/* edit.c */
bool boot_config_check_blocks(const struct boot_config *config, struct fault *fault);
bool boot_config_has_block(const struct boot_config *config);
bool boot_config_edit(struct boot_config *config, const char *block, struct fault *fault);
bool boot_config_changes(const struct boot_config *config);

#endif
