// SPDX-License-Identifier: GPL-2.0-only
/* Finds config.txt and the files that it includes, reads their lines, and replaces them. */
#include <ctype.h>
#include <errno.h>
#include <fnmatch.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/statvfs.h>

#include "bootconfig/bootconfig.h"
#include "system/system.h"

#define DEBIAN_PATH	"/etc/default/raspi-firmware-custom"
#define INCLUDE		"include"

/* Why the firmware would pass over a line here. Other filters are taken to let it through. */
struct filters {
	bool none;
	bool other_model;
	bool not_included;
	bool any;	/* some filter is in force, even if this board passes it */
};

struct reader {
	struct boot_config *config;
	struct filters filters;
	struct fault *fault;
};

static const struct {
	const char *filter;
	const char *models;	/* patterns for board_pi_model(), with spaces between */
} model_filters[] = {
	{ "[pi1]", "model-[ab]* compute-module" }, { "[pi2]", "2-*" },
	{ "[pi3]", "3-*" }, { "[pi3+]", "3-model-?-plus" }, { "[pi4]", "4*" },
	{ "[pi400]", "400" }, { "[pi5]", "5*" }, { "[pi500]", "500" },
	{ "[pi0]", "model-zero* 0-*" }, { "[pi0w]", "model-zero-* 0-*" },
	{ "[pi02]", "model-zero-2* 0-*" }, { "[cm0]", "0-compute-module" },
	{ "[cm1]", "compute-module" }, { "[cm3]", "3-compute-module*" },
	{ "[cm3+]", "3-compute-module*" }, { "[cm4]", "4-compute-module" },
	{ "[cm4s]", "4-compute-module-s" }, { "[cm5]", "5-compute-module" },
};

static bool board_is_among(const char *models)
{
	const char *model = board_pi_model();
	char *rest = strdupa(models);

	while (rest && model)
		if (!fnmatch(strsep(&rest, " "), model, 0))
			return true;

	return false;
}

/* For a line such as [pi4]. */
static void apply_filter(struct filters *filters, const char *line)
{
	if (!strcasecmp(line, "[all]")) {
		*filters = (struct filters) { .not_included = filters->not_included };
		return;
	}

	filters->any = true;
	filters->none |= !strcasecmp(line, "[none]");
	for (size_t i = 0; i < ARRAY_SIZE(model_filters); i++)
		if (!strncasecmp(line, model_filters[i].filter, strlen(model_filters[i].filter)))
			filters->other_model = !board_is_among(model_filters[i].models);
}

static bool is_filtered_out(const struct filters *filters)
{
	return filters->none || filters->other_model || filters->not_included;
}

static char *trimmed(const char *start, size_t length)
{
	for (; length && isspace((u8)*start); length--)
		start++;
	while (length && isspace((u8)start[length - 1]))
		length--;

	return format("%.*s", (int)length, start);
}

static void add_line(struct reader *reader, struct boot_line line)
{
	struct boot_config *config = reader->config;

	if (*line.text == '[')
		apply_filter(&reader->filters, line.text);
	if (is_filtered_out(&reader->filters) || !*line.text || *line.text == '#')
		return;

	config->lines = resize(config->lines, config->line_count + 1, sizeof(line));
	config->lines[config->line_count++] = line;
}

static struct boot_file *load_file(struct reader *reader, const char *path);

/* A file for another model is read too, as it may have lines of ours to take out. */
static bool include_file(struct reader *reader, const char *name)
{
	struct filters before = reader->filters;
	bool filtered_out = is_filtered_out(&before);
	struct boot_file *file;

	reader->filters.not_included = filtered_out;
	file = load_file(reader, format("%s/%s", reader->config->folder,
					trimmed(name, strlen(name))));
	if (!file)
		return false;

	file->always_read |= !filtered_out && !before.any;
	if (filtered_out)
		reader->filters = before;

	return true;
}

static bool read_lines(struct reader *reader, struct boot_file *file)
{
	struct boot_line line = { .file = file };
	struct description open = {};
	bool inside = false;

	for (size_t length; line.offset < file->size; line.offset += length + 1) {
		const char *start = file->bytes + line.offset;
		const char *end = memchr(start, '\n', file->size - line.offset);

		length = end ? end - start : file->size - line.offset;
		line.number++;
		line.text = trimmed(start, length);
		if (starts_with(start, BLOCK_BEGIN))
			inside = true;
		else if (starts_with(start, BLOCK_END))
			inside = false;
		line.in_block = inside && boot_block_owns(&open, line.text);
		add_line(reader, line);

		if (starts_with(line.text, INCLUDE) && isblank((u8)line.text[strlen(INCLUDE)]) &&
		    !include_file(reader, line.text + strlen(INCLUDE)))
			return false;
	}

	return true;
}

static struct boot_file *find_file(struct boot_config *config, const char *path)
{
	for_each_boot_file(file, config)
		if (!strcmp(file->path, path))
			return file;

	return NULL;
}

/* A file that is not there is empty, and one that is included twice counts once. */
static struct boot_file *load_file(struct reader *reader, const char *path)
{
	struct boot_config *config = reader->config;
	struct boot_file *file = find_file(config, path);

	if (file)
		return file;
	if (config->file_count == MAX_BOOT_FILES) {
		fault_set(reader->fault, EXIT_DISPLAY, "%s: config.txt includes too many files.",
			  path);
		return NULL;
	}

	file = &config->files[config->file_count++];
	file->path = path;
	file->bytes = read_file(path, &file->size);
	if (!file->bytes && errno != ENOENT) {
		fault_set(reader->fault, EXIT_DISPLAY, "%s: %s", path, strerror(errno));
		return NULL;
	}
	if (!file->bytes)
		file->bytes = format("%s", "");

	return read_lines(reader, file) ? file : NULL;
}

/*
 * Volumio and Alpine regenerate config.txt, and include a file for the owner's settings. Our block
 * goes there, unless it is included under a filter: the firmware might then not read it, or the
 * block's [all] would end the filter.
 */
static struct boot_file *choose_target(struct boot_config *config)
{
	static const char *const names[] = { "userconfig.txt", "usercfg.txt" };

	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		struct boot_file *file = find_file(config,
						   format("%s/%s", config->folder, names[i]));

		if (file && file->always_read)
			return file;
	}

	return &config->files[0];
}

/*
 * Reads config.txt and the files that it includes. If there is no config.txt, this succeeds with
 * no target, and with @problem set.
 */
bool boot_config_load(struct boot_config *config, struct fault *fault)
{
	struct reader reader = { .config = config, .fault = fault };
	static const char *const folders[] = { "/boot/firmware", "/boot/efi", "/boot" };
	const char *text = NULL;

	*config = (struct boot_config) {
		.lines = resize(NULL, 1, sizeof(*config->lines)),
		.entries = resize(NULL, 1, sizeof(*config->entries)),
	};
	for (size_t i = 0; i < ARRAY_SIZE(folders) && !text; i++) {
		config->folder = folders[i];
		text = read_file(format("%s/config.txt", folders[i]), NULL);
	}
	if (!text) {
		config->problem = "there is no config.txt in /boot/firmware, /boot/efi or /boot. Is the boot partition mounted?";
		return true;
	}
	if (!strcmp(config->folder, "/boot") && strcasestr(text, "moved to /boot/firmware")) {
		config->problem = "/boot/firmware is not mounted. Run \"sudo mount /boot/firmware\".";
		return true;
	}

	if (!load_file(&reader, format("%s/config.txt", config->folder)))
		return false;

	/* Debian regenerates config.txt from a file in /etc. */
	if (strcasestr(text, "automatically generated") && strstr(text, "raspi-firmware"))
		config->target = load_file(&reader, DEBIAN_PATH);
	else
		config->target = choose_target(config);
	if (!config->target)
		return false;

	config->target->delete_if_empty = config->target != &config->files[0];
	boot_config_find_entries(config);

	return boot_config_check_blocks(config, fault);
}

static const char *mount_point(const char *path)
{
	struct stat here, above;

	while (strcmp(path, "/") && !stat(path, &here) && !stat(parent_folder(path), &above) &&
	       here.st_dev == above.st_dev)
		path = parent_folder(path);

	return path;
}

static bool check_folder_writable(const char *folder, struct fault *fault)
{
	struct statvfs disk;

	if (!statvfs(folder, &disk) && disk.f_flag & ST_RDONLY)
		return fault_set(fault, EXIT_DISPLAY,
				 "%s is read-only. Run \"sudo mount -o remount,rw %s\", and try again.",
				 folder, mount_point(folder));

	return true;
}

/* Returns false if there is no target, or if it is on a read-only file system. */
bool boot_config_check_writable(const struct boot_config *config, struct fault *fault)
{
	if (!config->target)
		return fault_set(fault, EXIT_DISPLAY, "%s", config->problem);

	return check_folder_writable(config->folder, fault) &&
	       check_folder_writable(parent_folder(config->target->path), fault);
}

/* Returns an overlay's file, or NULL. The firmware skips a missing one in silence. */
const char *boot_config_find_overlay(const struct boot_config *config, const char *overlay)
{
	const char *prefix = "overlays/";

	for_each_boot_line(line, config)
		if (starts_with(line->text, "overlay_prefix="))
			prefix = strchr(line->text, '=') + 1;

	return *find_paths(format("%s/%s%s.dtbo", config->folder, prefix, overlay)) ?:
	       *find_paths(format("%s/*/%s%s.dtbo", config->folder, prefix, overlay));
}

/* Writes the files that boot_config_edit() has changed. */
bool boot_config_save(const struct boot_config *config, struct fault *fault)
{
	struct replacement replacements[MAX_BOOT_FILES];
	unsigned int count = 0;

	for_each_boot_file(file, config)
		if (file->new_bytes)
			replacements[count++] = (struct replacement) {
				.path = file->path,
				.bytes = file->new_bytes,
				.size = file->new_size,
				.delete_if_empty = file->delete_if_empty,
			};
	if (!replace_files(replacements, count, fault))
		return false;

	if (!strcmp(config->target->path, DEBIAN_PATH) &&
	    system_run((const char *[]) { "update-initramfs", "-u", NULL }))
		warning("config.txt will follow once \"update-initramfs -u\" has run.");

	return true;
}
