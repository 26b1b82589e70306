// SPDX-License-Identifier: GPL-2.0-only
/* The file of saved displays: a line for each, in the words of lcdctl attach. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "attach/attach.h"
#include "input/input.h"

#define HEADING		"# A line for each display, in the words of \"lcdctl attach\"; see lcdctl(1)."
#define SETUP_MARK	"# from lcdctl setup"
#define BLANKS		" \t"
#define NO_BREAK_SPACE	0xa0
#define MAX_DISPLAYS	1000

/* Copies a word without its quotes, and moves both pointers on. Returns false for an open quote. */
static bool copy_word(const char **from, char **to)
{
	char quote = 0;

	for (; **from && (quote || !strchr(BLANKS, **from)); ++*from) {
		if (quote && **from == quote)
			quote = 0;
		else if (!quote && (**from == '"' || **from == '\''))
			quote = **from;
		else
			*(*to)++ = **from;
	}
	*(*to)++ = '\0';

	return !quote;
}

/* Splits the line as a shell would, with quotes and a comment. Returns the words, and then NULL. */
static const char **split(struct saved_line *line)
{
	const char *from = line->text + strspn(line->text, BLANKS);
	const char **words = resize(NULL, strlen(from) / 2 + 2, sizeof(*words));
	char *to = format("%s", from);
	size_t count = 0;

	while (*from && *from != '#') {
		words[count++] = to;
		if (!copy_word(&from, &to))
			fault_set(&line->fault, EXIT_INPUT, "a quote is not closed.");
		from += strspn(from, BLANKS);
	}
	words[count] = NULL;
	line->comment = from;

	return words;
}

/* Returns whether the line has words. */
static bool add_line(struct saved_file *file, const char *text)
{
	struct saved_line line = { .text = text };
	const char **words = split(&line);

	if (*words) {
		line.from_setup = starts_with(line.comment, SETUP_MARK);
		line.display = resize(NULL, 1, sizeof(*line.display));
		*line.display = (struct description) { .for_attach = true };
		if (description_parse_words(line.display, words, &line.fault) &&
		    !line.fault.message)
			description_check(line.display, &line.fault);

		for_each_saved_line(earlier, file)
			if (earlier->display &&
			    attach_have_same_identity(earlier->display, line.display))
				line.instance++;
	}
	free(words);

	/* The array doubles each time that it is full. */
	if (!(file->count & (file->count - 1)))
		file->lines = resize(file->lines, 2 * file->count + 1, sizeof(line));
	file->lines[file->count++] = line;

	return line.display;
}

/* Returns the file as UTF-8. No-break spaces, which come from pasting web pages, become spaces. */
static char *read_text(void)
{
	struct input *input = input_from_file(SAVED_PATH, NULL, false);
	struct text text;
	char *utf8;

	input_read_as_stored(input);
	text = input_all(input);
	for (size_t i = 0; i < text.length; i++)
		if (text.chars[i] == NO_BREAK_SPACE)
			text.chars[i] = ' ';
	utf8 = to_utf8(text.chars, text.length);
	free(text.chars);

	return utf8;
}

/* Reads the file, which need not exist. A wrong line is kept, with its own fault. */
bool saved_load(struct saved_file *file, struct fault *fault)
{
	char *rest = exists(SAVED_PATH) ? read_text() : NULL;
	unsigned int displays = 0;

	*file = (struct saved_file) { .lines = resize(NULL, 1, sizeof(*file->lines)) };
	while (rest && *rest) {
		displays += add_line(file, strsep(&rest, "\n"));
		if (displays > MAX_DISPLAYS)
			return fault_set(fault, EXIT_INPUT, SAVED_PATH ":%u: more than %d displays.",
					 file->count, MAX_DISPLAYS);
	}

	return true;
}

/* Returns the attachment for a line that has a display. */
struct attachment saved_attachment(const struct saved_line *line)
{
	return (struct attachment) { line->display, .saved = true, .instance = line->instance };
}

/* Puts @display in the line @replaced and keeps its comment, or appends it if that is NULL. */
void saved_store(struct saved_file *file, struct saved_line *replaced,
		 const struct description *display)
{
	const char *words = description_words(display);

	if (replaced) {
		replaced->text = *replaced->comment ? format("%s  %s", words, replaced->comment) :
						      words;
		return;
	}

	if (!file->count)
		add_line(file, HEADING);
	add_line(file, format("%s  " SETUP_MARK, words));
}

/* Writes the lines that are not deleted. If only our heading is left, the file goes. */
bool saved_write(const struct saved_file *file, struct fault *fault)
{
	struct replacement replacement = { .path = SAVED_PATH, .delete_if_empty = true };
	struct buffer text;
	bool written;

	buffer_open(&text);
	for_each_saved_line(line, file)
		if (line->text)
			fprintf(text.file, "%s\n", line->text);
	replacement.bytes = buffer_close(&text);
	replacement.size = strcmp(text.bytes, HEADING "\n") ? text.size : 0;

	if (mkdir(SAVED_FOLDER, 0755) && errno != EEXIST)
		return fault_set(fault, EXIT_DISPLAY, "nothing was saved: " SAVED_FOLDER ": %s",
				 strerror(errno));

	written = replace_files(&replacement, 1, fault);
	/* This fails, rightly, while the folder has the file or the owner's pages. */
	rmdir(SAVED_FOLDER);

	return written;
}
