// SPDX-License-Identifier: GPL-2.0-only
/* Splits the command line into options and arguments. Options may stand anywhere before "--". */
#include <getopt.h>
#include <limits.h>
#include <math.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "cli/cli.h"

#define SHORT_OPTIONS	"+:d:hn:"
/* What getopt_long() returns for a long option is this, plus its id. */
#define LONG_OPTION	0x100
#define SHELL_SIGNS	" \t\n\"'\\$`!#&()*;<>?[]{|}~"

static const struct command *command;
static const char *values[OPTIONS];	/* "" for a flag that was given */
static const char *spellings[OPTIONS];	/* the words as they were typed */
static const char *first_error;		/* reported later, unless --help follows */
static struct given {
	enum option_id id;
	const char *value;
} *all_given;				/* in their order */
static size_t given_count;
static char **arguments;
static char **program;
static char **all_words;
static const char *unknown_option;

static const struct option *long_options(void)
{
	static struct option options[OPTIONS];

	for (enum option_id id = OPT_NONE + 1; id < OPTIONS; id++)
		options[id - 1] = (struct option) {
			.name = option_specs[id].name,
			.has_arg = option_specs[id].value ? required_argument : no_argument,
			.val = LONG_OPTION + id,
		};

	return options;
}

/* After a command's name, most words with one dash are text, as in "big -5" or "marquee -dash-". */
static bool is_short_option(const char *word)
{
	if (!strcmp(word, "-h") || !strcmp(word, "-d"))
		return true;
	if (starts_with(word, "-d"))
		return !command || strchr("=/", word[2]) || starts_with(word + 2, "lcd");

	return starts_with(word, "-n") && (!command || command_takes(command, OPT_EVERY));
}

static enum option_id id_of(int code)
{
	switch (code) {
	case 'd':
		return OPT_DEVICE;
	case 'h':
		return OPT_HELP;
	case 'n':
		return OPT_EVERY;
	default:
		return code > LONG_OPTION ? code - LONG_OPTION : OPT_NONE;
	}
}

static void note_error(const char *word, const char *problem)
{
	if (!first_error)
		first_error = format("%s %s", word, problem);
}

/* Takes the option at argv[optind], and its value. */
static void take_option(int argc, char **argv)
{
	const char *word = argv[optind];
	enum option_id id;
	int code;

	/* getopt_long() would take an abbreviation, which a later option could make ambiguous. */
	if (starts_with(word, "--") && !option_find(word)) {
		unknown_option = unknown_option ?: word;
		optind++;
		return;
	}

	code = getopt_long(argc, argv, SHORT_OPTIONS, long_options(), NULL);
	id = id_of(code);
	if (!id) {
		note_error(word, code == ':' ? "needs a value" : "takes no value");
		return;
	}

	values[id] = option_specs[id].value ? optarg : "";
	spellings[id] = word;
	if (starts_with(word, "-d="))
		values[id]++;
	all_given[given_count++] = (struct given) { id, values[id] };
}

static bool starts_program(const char *word, bool after_dashes)
{
	struct stat file;

	if (command->runs != RUNS_PROGRAM_OR_FOLDER || after_dashes)
		return command->runs != RUNS_NOTHING;

	return stat(word, &file) || !S_ISDIR(file.st_mode);
}

static void take_command_name(const char *word)
{
	const char *names = "";

	if (!strcmp(word, "help") && !values[OPT_HELP]) {
		values[OPT_HELP] = "";
		return;
	}

	command = command_find(word);
	if (command) {
		usage_command = command->name;
		return;
	}

	for (const struct command *each = commands; each->name; each++)
		names = format("%s %s", names, each->name);
	usage_error("there is no command \"%s\". %s", word, suggest(word, names, ""));
}

static noreturn void refuse_option(const char *word)
{
	const char *names = "";

	for (enum option_id id = OPT_NONE + 1; id < OPTIONS; id++)
		if (option_specs[id].help && command_takes(command, id))
			names = format("%s %s", names, option_specs[id].name);

	word = format("%.*s", (int)strcspn(word, "="), word);
	usage_error("%s is not an option %s%s. %s", word, command ? "of " : "here",
		    command ? command->name : "", suggest(word + strspn(word, "-"), names, "--"));
}

static void check_options(void)
{
	for (enum option_id id = OPT_NONE + 1; id < OPTIONS; id++)
		if (values[id] && !command_takes(command, id))
			unknown_option = unknown_option ?: spellings[id];

	if (values[OPT_HELP] || values[OPT_VERSION])
		return;
	if (unknown_option)
		refuse_option(unknown_option);
	if (first_error)
		usage_error("%s", first_error);
}

/* Parses the command line. Returns the command, or NULL if none is named. */
const struct command *cli_parse(int argc, char **argv)
{
	bool after_dashes = false;
	size_t count = 0;

	all_words = argv + 1;
	arguments = resize(NULL, argc + 1, sizeof(*arguments));
	all_given = resize(NULL, argc, sizeof(*all_given));
	while (optind < argc && !program) {
		char *word = argv[optind];

		if (!after_dashes && !strcmp(word, "--")) {
			after_dashes = true;
		} else if (!after_dashes && (starts_with(word, "--") || is_short_option(word))) {
			take_option(argc, argv);
			continue;
		} else if (!command) {
			take_command_name(word);
		} else if (!count && starts_program(word, after_dashes)) {
			program = argv + optind;
		} else {
			arguments[count++] = word;
		}
		optind++;
	}
	arguments[count] = NULL;
	check_options();

	return command;
}

/* Exits unless we are root, and gives the same command with sudo, quoted for a shell. */
void cli_require_root(void)
{
	struct buffer line;

	if (!geteuid())
		return;

	fprintf(buffer_open(&line), "sudo %s", all_words[-1]);
	for (char **word = all_words; *word; word++) {
		const char *quote = !**word || strpbrk(*word, SHELL_SIGNS) ? "'" : "";

		fprintf(line.file, " %s", quote);
		for (const char *at = *word; *at; at++)
			fprintf(line.file, *at == '\'' ? "'\\%c'" : "%c", *at);
		fputs(quote, line.file);
	}
	fail(EXIT_DISPLAY, "this needs root. Run: %s", buffer_close(&line));
}

/* Returns whether the command that is running has this option. */
bool option_is_accepted(enum option_id id)
{
	return command_takes(command, id);
}

/* Returns whether the option was given. */
bool option_flag(enum option_id id)
{
	return values[id];
}

/* Returns the option's value, the last if it was repeated, or NULL if it was not given. */
const char *option_text(enum option_id id)
{
	return values[id];
}

/* Returns each value of a repeated option, counted from 0, and NULL after the last. */
const char *option_nth_text(enum option_id id, unsigned int index)
{
	for (size_t i = 0; i < given_count; i++)
		if (all_given[i].id == id && !index--)
			return all_given[i].value;

	return NULL;
}

/* Returns the option's value as a number, or @fallback if it was not given. */
long option_number(enum option_id id, long min, long max, long fallback)
{
	if (!values[id])
		return fallback;

	return require_number(values[id], format("--%s", option_specs[id].name), min, max);
}

/* Returns the option's value as a time, or @fallback if it was not given. */
double option_seconds(enum option_id id, double fallback)
{
	double seconds = values[id] ? parse_seconds(values[id], 1) : fallback;

	if (isnan(seconds))
		usage_error("--%s takes seconds, or a time of up to a year such as 5m or 1d, not \"%s\"",
			    option_specs[id].name, values[id]);

	return seconds;
}

/* Returns a descriptor that is readable once the process of --pid has ended; or -1 without one. */
int option_process(void)
{
	static int process = -1;

	if (!values[OPT_PID] || process >= 0)
		return process;

	process = syscall(SYS_pidfd_open, option_number(OPT_PID, 1, INT_MAX, 0), 0);
	if (process < 0)
		fail_errno(EXIT_USAGE, "--pid %s", values[OPT_PID]);

	return process;
}

/* Prints the empty line that --ready asks for, but only once. */
void option_report_ready(void)
{
	if (values[OPT_READY] && (putchar('\n') < 0 || fflush(stdout)))
		fail_errno(EXIT_DISPLAY, "standard output");
	values[OPT_READY] = NULL;
}

/* Takes the next argument. Returns NULL after the last. */
const char *args_next(void)
{
	return *arguments ? *arguments++ : NULL;
}

/* Takes the next argument if it is @word, and returns whether it was. */
bool args_word(const char *word)
{
	return *arguments && !strcmp(*arguments, word) && args_next();
}

/* Returns whether the next argument starts with a digit. */
bool args_at_number(void)
{
	return *arguments && **arguments >= '0' && **arguments <= '9';
}

/* Returns whether there is another argument. */
bool args_left(void)
{
	return *arguments;
}

/* Exits if an argument is left. */
void args_end(void)
{
	if (*arguments)
		usage_error("did not expect \"%s\"", *arguments);
}

/* Returns the command line of the program that watch or run is to start, or NULL. */
char **args_program(void)
{
	return program;
}
