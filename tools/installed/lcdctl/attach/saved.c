// SPDX-License-Identifier: GPL-2.0-only
/* The file of saved displays: a line for each, in the words of lcdctl attach. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "attach/attach.h"
#include "input/input.h"

#define HEADING	"# A line for each display, in the words of \"lcdctl attach\"; see lcdctl(1)."
#define MARK	"# from lcdctl setup"
#define BLANKS	" \t"

struct saved_line *saved_lines;
unsigned int saved_count;

/* As a shell would, with quotes and a comment. Returns false if a quote is left open. */
static bool split(struct saved_line *line)
{
	const char *from = line->text;
	char *to = format("%s", from), quote = 0;
	unsigned int count = 0;

	while (*(from += strspn(from, BLANKS)) && *from != '#') {
		line->words = resize(line->words, count + 2, sizeof(*line->words));
		line->words[count++] = to;
		line->words[count] = NULL;
		for (; *from && (quote || !strchr(BLANKS, *from)); from++) {
			if (quote ? *from == quote : *from == '"' || *from == '\'')
				quote = quote ? 0 : *from;
			else
				*to++ = *from;
		}
		*to++ = '\0';
	}
	line->comment = from;
	line->from_setup = count && starts_with(from, MARK);

	return !quote;
}

static void add_line(const char *text)
{
	struct saved_line line = { .text = text, .plan.attached = true };

	line.balanced = split(&line);
	if (line.words && plan_note_kind(&line.plan, *line.words))
		for (char **word = line.words + 1; *word; word++)
			plan_note(&line.plan, *word);

	saved_lines = resize(saved_lines, saved_count + 1, sizeof(line));
	saved_lines[saved_count++] = line;
}

/* A space that was pasted from a web page may be one that does not break. */
void saved_load(void)
{
	struct text text;
	char *rest;
	size_t size;
	FILE *out;

	saved_count = 0;
	if (access(SAVED_PATH, F_OK))
		return;

	text = input_all(input_from_file(SAVED_PATH, NULL, false));
	out = open_memstream(&rest, &size);
	for (size_t i = 0; i < text.length; i++)
		put_utf8(text.chars[i] == 0xa0 ? ' ' : text.chars[i], out);
	fclose(out);
	while (rest && *rest)
		add_line(strsep(&rest, "\n"));
}

const char *saved_words(const struct plan *plan)
{
	const char *words = format("%s-%ldx%ld", plan_kind_name(plan),
				   plan_number(plan, "display_width", 16),
				   plan_number(plan, "display_height", 2));

	for (unsigned int i = 0; i < plan->count; i++)
		if (!starts_with(plan->parameters[i], "display_"))
			words = format("%s %s", words, plan->parameters[i]);

	return words;
}

/* In the place of @replaced, whose comment stays, or with NULL at the end. */
void saved_store(struct saved_line *replaced, const struct plan *plan)
{
	if (replaced) {
		replaced->text = format("%s%s%s", saved_words(plan), *replaced->comment ? "  " : "",
					replaced->comment);
		return;
	}
	if (!saved_count)
		add_line(HEADING);
	add_line(format("%s  " MARK, saved_words(plan)));
}

/* Without the lines whose text is NULL. If only our heading is left, the file goes. */
void saved_write(void)
{
	struct boot_file file = { .path = SAVED_PATH, .goes_if_empty = true };
	FILE *out = open_memstream(&file.new_bytes, &file.new_size);

	for (unsigned int i = 0; i < saved_count; i++)
		if (saved_lines[i].text)
			fprintf(out, "%s\n", saved_lines[i].text);
	fclose(out);
	if (!strcmp(file.new_bytes, HEADING "\n"))
		file.new_size = 0;

	if (mkdir(SAVED_FOLDER, 0755) && errno != EEXIST)
		fail_errno(EXIT_DISPLAY, "nothing was saved: " SAVED_FOLDER);
	files_replace(&file, 1);
	/* This fails, rightly, while the folder has the file or the owner's pages. */
	rmdir(SAVED_FOLDER);
}

/* The rule runs us for /dev/null, which appears once in each boot. */
static bool is_boot_event(void)
{
	return udev_is_caller() && !strcmp(getenv("SUBSYSTEM"), "mem");
}

static noreturn void attach_line(const struct saved_line *line, unsigned int number)
{
	struct plan plan = { .attached = true, .saved = true };

	program_invocation_short_name = format("lcdctl: " SAVED_PATH ":%u", number);
	if (!line->balanced)
		fail(EXIT_INPUT, "a quote is not closed.");
	plan_set_kind(&plan, *line->words);
	for (char **word = line->words + 1; *word; word++)
		plan_add(&plan, *word);
	plan_check(&plan);
	if (plan.on_i2c && !plan_value(&plan, "bus"))
		bus_require(NULL);

	if (attach_is_possible(&plan) && !attach_find(&plan))
		puts(attach_display(&plan));
	else if (!attach_is_possible(&plan) && (isatty(STDERR_FILENO) || is_boot_event()))
		warning("its bus or its GPIO lines are not there now.");
	exit(0);
}

/* Each line has a process, so that a bad one ends only that. Returns false if any was bad. */
bool saved_attach(void)
{
	bool good = true;

	saved_load();
	fflush(stdout);
	for (unsigned int i = 0; i < saved_count; i++) {
		pid_t pid = saved_lines[i].words ? fork() : -1;
		int status;

		if (!pid)
			attach_line(&saved_lines[i], i + 1);
		if (saved_lines[i].words)
			good &= pid > 0 && waitpid(pid, &status, 0) == pid && !status;
	}

	return good;
}
