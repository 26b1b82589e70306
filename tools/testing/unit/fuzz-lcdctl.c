// SPDX-License-Identifier: GPL-2.0-only
/*
 * libFuzzer's way into each parser of lcdctl; $PARSER names one. A parser that refuses its input
 * calls exit(), which the linker leads back here. /etc and /boot must be ours to write in.
 */
#include <errno.h>
#include <fcntl.h>
#include <setjmp.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "attach/attach.h"
#include "bootconfig/bootconfig.h"
#include "bridge/serial-lcd.h"
#include "glyph/load.h"
#include "run/run.h"

#define CHECK(condition)	do { if (!(condition)) abort(); } while (0)

static jmp_buf refused;
static bool parsing;
static struct input *open_input;

static struct device display = { .fd = -1, .info = { .rows = 4, .cols = 20, .line_length = 20 } };

typeof(exit) __real_exit;

noreturn void __wrap_exit(int status)
{
	if (parsing)
		longjmp(refused, 1);
	__real_exit(status);
}

static void put_file(const char *folder, const char *name, const void *bytes, size_t size)
{
	FILE *file;

	mkdir(folder, 0755);
	file = fopen(format("%s/%s", folder, name), "w");
	CHECK(file && fwrite(bytes, 1, size, file) == size && !fclose(file));
}

/* What is accepted must mean the same once it has been saved and read again. */
static void fuzz_description(const u8 *data, size_t size)
{
	struct description first = { .for_attach = *data & 1 }, second = first;
	char *rest = format("%.*s", (int)size - 1, data + 1);
	struct fault fault = {};

	if (!description_parse_kind(&first, strsep(&rest, " "), &fault))
		return;
	while (rest)
		if (!description_parse_word(&first, strsep(&rest, " "), &fault))
			return;
	if (!description_check(&first, &fault))
		return;

	rest = format("%s", description_words(&first));
	CHECK(description_parse_kind(&second, strsep(&rest, " "), &fault));
	while (rest)
		CHECK(description_parse_word(&second, strsep(&rest, " "), &fault));
	CHECK(!strcmp(description_words(&first), description_words(&second)));
}

static void fuzz_saved(const u8 *data, size_t size)
{
	struct fault fault = {};
	struct saved_file file;

	put_file(SAVED_FOLDER, "displays", data, size);
	if (!saved_load(&file, &fault))
		return;

	for_each_saved_line(line, &file)
		if (line->display && line->display->kind)
			attach_find(saved_attachment(line));
}

/* A saved block must be found again, with nothing to change the second time. */
static void fuzz_config(const u8 *data, size_t size)
{
	const char *block = BLOCK_BEGIN "\n[all]\ndtoverlay=gpiolcd\n" BLOCK_END "\n";
	static struct boot_config config;
	struct fault fault = {};

	put_file("/boot", "config.txt", data, size);
	if (!boot_config_load(&config, &fault) || !boot_config_edit(&config, NULL, &fault))
		return;

	boot_config_says(&config, "audio");
	for_each_boot_entry(entry, &config)
		if (!boot_entry_is_ours(entry))
			boot_entry_comment_out(entry);
	if (!boot_config_edit(&config, block, &fault) || config.target != config.files ||
	    !config.target->new_bytes)
		return;

	put_file("/boot", "config.txt", config.target->new_bytes, config.target->new_size);
	if (boot_config_load(&config, &fault) && config.target)
		CHECK(boot_config_has_block(&config));
}

static void fuzz_encoding(const u8 *data, size_t size)
{
	static const char *const names[] = { NULL, "utf-8", "utf-16", "utf-16be", "cp1252", "latin1" };

	put_file("/etc", "text", data + 1, size - 1);
	open_input = input_from_file("/etc/text", names[*data % ARRAY_SIZE(names)], *data & 0x40);
	open_input->bad_bytes = *data & 0x80 ? BAD_BYTES_REPLACED : BAD_BYTES_REFUSED;
	while (input_next(open_input))
		for (size_t i = 0; i < open_input->text.length; i++)
			CHECK(open_input->text.chars[i] <= 0x10ffff);
}

static void fuzz_glyphs(const u8 *data, size_t size)
{
	struct glyph_file file;
	struct input *input = input_from_memory("file", (const char *)data + 1, size - 1, NULL);

	if (*data & 0x80) {
		glyphs_list(input);
		return;
	}

	file = glyphs_parse(input, *data % GPIOLCD_SLOTS, *data & 0x40 ? "a" : NULL);
	CHECK(file.glyphs.count <= GPIOLCD_SLOTS);
	for (unsigned int i = 0; i < file.glyphs.count; i++)
		CHECK(file.glyphs.glyphs[i].slot < GPIOLCD_SLOTS);
}

static void fuzz_instructions(const u8 *data, size_t size)
{
	static struct serial_lcd lcd;
	u8 answer;

	serial_lcd_init(&lcd, &display, "serial");
	imitation_start(&display, &(struct imitation_options) {
		.map = *data & 1 ? "mcp23008" : "1", .address = 0x27 });
	for (size_t i = 1; i < size; i++) {
		serial_lcd_feed(&lcd, data[i]);
		imitation_write(0x27, &data[i - 1], 2);
		imitation_read(0x27, &answer, 1);
	}
}

static void fuzz_protocol(const u8 *data, size_t size)
{
	struct open_file file = { .name.path = "/dev/i2c-none", .address = 0x27 };
	static struct run_request request;
	static struct run_answer answer;

	imitation_start(&display, &(struct imitation_options) { .address = 0x27 });
	memcpy(&request, data, size);
	CHECK(i2c_dev_serve(&file, &request, &answer) <= sizeof(answer.bytes));
}

static const struct {
	const char *name;
	void (*parse)(const u8 *data, size_t size);
} parsers[] = {
	{ "description", fuzz_description }, { "saved", fuzz_saved }, { "config", fuzz_config },
	{ "encoding", fuzz_encoding }, { "glyphs", fuzz_glyphs },
	{ "instructions", fuzz_instructions }, { "protocol", fuzz_protocol },
};

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	size_t i = 0;

	while (strcmp(parsers[i].name, getenv("PARSER")))
		CHECK(++i < ARRAY_SIZE(parsers));

	parsing = true;
	if (size > 1 && !setjmp(refused))
		parsers[i].parse(data, size);
	parsing = false;

	if (open_input)
		input_close(open_input);
	open_input = NULL;

	return 0;
}
