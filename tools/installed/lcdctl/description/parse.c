// SPDX-License-Identifier: GPL-2.0-only
/*
 * From words to a description, and back. The firmware ignores a wrong word in silence, so every
 * word is checked here. A function that returns false has set its fault to the first error. It
 * still takes in all that it can, so that a wrong line can be recognised and replaced.
 */
#include <ctype.h>
#include <linux/bits.h>
#include <stdlib.h>
#include <string.h>

#include "description/description.h"

/* Returns whether the Pi's firmware takes this value of a flag to mean off. */
bool firmware_value_is_off(const char *value)
{
	return !strcmp(value, "off") || !strcmp(value, "no") || !strcmp(value, "false") ||
	       !strcmp(value, "0");
}

/* Returns whether the first @length characters of @word are the parameter's name. */
static bool has_name(const struct parameter_spec *spec, const char *word, size_t length)
{
	return length == strlen(spec->name) && starts_with(word, spec->name);
}

/* Returns the parameter in "name" or "name=value", or PARAM_NONE if this kind has no such one. */
enum parameter description_find_parameter(const struct description *display, const char *word)
{
	size_t length = strcspn(word, "=");

	for_each_parameter(parameter) {
		const struct parameter_spec *spec = &parameter_specs[parameter];

		if (!has_name(spec, word, length))
			continue;
		/* Setup works this one out, so only a line of SHARED_OVERLAY has it. */
		if (parameter == PARAM_SHARE && description_has(display, PARAM_SHARE))
			return parameter;
		if (spec->kinds & BIT(display->kind) && (display->for_attach || !spec->attach_only))
			return parameter;
	}

	return PARAM_NONE;
}

/* A later value replaces an earlier one, and keeps its place in the order. */
static void store(struct description *display, enum parameter parameter, struct setting setting)
{
	unsigned int i = 0;

	while (i < display->count && display->order[i] != parameter)
		i++;

	if (setting.given && i == display->count) {
		display->order[display->count++] = parameter;
	} else if (!setting.given && i < display->count) {
		display->count--;
		memmove(&display->order[i], &display->order[i + 1],
			(display->count - i) * sizeof(*display->order));
	}
	setting.named = true;
	display->settings[parameter] = setting;
}

static bool is_hex_escape(const char *text)
{
	return text[0] == '\\' && text[1] == 'x' && isxdigit((u8)text[2]) && isxdigit((u8)text[3]);
}

/* In config.txt a comma would end the parameter, and in a saved line a space or a quote would. */
static void put_escaped(char c, FILE *out)
{
	if ((u8)c <= ' ' || strchr(",'\"", c))
		fprintf(out, "\\x%02x", c);
	else
		fputc(c, out);
}

/*
 * Writes @value to @text with the firmware's escapes \n, \\ and \xHH resolved, and to @word in the
 * form that is saved. Returns false for any other backslash.
 */
static bool unescape_text(const char *value, FILE *text, FILE *word)
{
	while (*value) {
		if (*value != '\\') {
			fputc(*value, text);
			put_escaped(*value++, word);
		} else if (is_hex_escape(value)) {
			char digits[] = { value[2], value[3], '\0' };

			fputc(strtol(digits, NULL, 16), text);
			fwrite(value, 1, 4, word);
			value += 4;
		} else if (value[1] == 'n' || value[1] == '\\') {
			fputc(value[1] == 'n' ? '\n' : '\\', text);
			fwrite(value, 1, 2, word);
			value += 2;
		} else {
			return false;
		}
	}

	return true;
}

static const char *parse_text(const struct parameter_spec *spec, const char *value,
			      struct setting *setting)
{
	struct buffer text, word;
	bool valid;

	buffer_open(&text);
	fprintf(buffer_open(&word), "%s=", spec->name);
	valid = unescape_text(value, text.file, word.file);
	setting->text = buffer_close(&text);
	buffer_close(&word);

	if (!valid)
		return format("%s: the firmware accepts \\n, \\\\ and \\xHH, but no other \\",
			      spec->name);
	if (strlen(setting->text) > spec->max)
		return format("%s can have at most %ld bytes", spec->name, spec->max);

	setting->word = word.bytes;

	return NULL;
}

/* Refuses names that no device can have, so that they are not taken for an unplugged one. */
static const char *parse_name(const struct parameter_spec *spec, const char *value,
			      struct setting *setting)
{
	static const char *const quotes[] = { "“", "”", "„", "‘", "’", "‚", "«", "»" };
	const char *error = parse_text(spec, value, setting);

	if (error)
		return error;
	if (!*setting->text)
		return format("%s needs a value", spec->name);

	for (size_t i = 0; i < ARRAY_SIZE(quotes); i++)
		if (strstr(setting->text, quotes[i]))
			return format("%s=%s has an editor's quotes; use plain ones, or none",
				      spec->name, value);
	if (strcmp(quoted(setting->text), setting->text))
		return format("%s=%s has a control character", spec->name, value);

	return NULL;
}

static const char *parse_flag(const struct description *display, const struct parameter_spec *spec,
			      const char *value, struct setting *setting)
{
	if (!value)
		setting->given = true;
	else if (display->from_firmware)
		setting->given = !firmware_value_is_off(value);
	else if (!strcmp(value, "on") || !strcmp(value, "1"))
		setting->given = true;
	else if (!strcmp(value, "off") || !strcmp(value, "0"))
		setting->given = false;
	else
		return format("%s needs on, off or nothing", spec->name);

	setting->word = spec->name;

	return NULL;
}

static const char *parse_choice(const struct parameter_spec *spec, const char *value)
{
	if (strchr(value, ' ') || !strstr(format(" %s ", spec->choices), format(" %s ", value)))
		return format("%s is one of: %s", spec->name, spec->choices);

	return NULL;
}

static const char *number_word(const struct parameter_spec *spec, long number)
{
	return format(spec->type == TYPE_ADDRESS ? "%s=0x%02lx" : "%s=%ld", spec->name, number);
}

static const char *parse_range(const struct parameter_spec *spec, const char *value, long min,
			       long max, struct setting *setting)
{
	const char *error = parse_number(value, spec->name, min, max, &setting->number);

	if (!error)
		setting->word = number_word(spec, setting->number);

	return error;
}

/* @value is NULL for a word without "=". Returns NULL, or what is wrong. */
static const char *parse_value(const struct description *display, const struct parameter_spec *spec,
			       const char *value, struct setting *setting)
{
	if (spec->type != TYPE_FLAG && !value)
		return format("%s needs a value", spec->name);

	switch (spec->type) {
	case TYPE_FLAG:
		return parse_flag(display, spec, value, setting);
	case TYPE_CHOICE:
		return parse_choice(spec, value);
	case TYPE_TEXT:
		return parse_text(spec, value, setting);
	case TYPE_NAME:
		return parse_name(spec, value, setting);
	case TYPE_PIN:
		if (description_is_output(display, spec - parameter_specs))
			return parse_range(spec, value, 0, description_kind(display)->max_pin,
					   setting);
		return display->for_attach ? parse_name(spec, value, setting) :
					     parse_range(spec, value, 0, MAX_GPIO, setting);
	case TYPE_ADDRESS:
		if (!display->from_firmware && strncasecmp(value, "0x", 2))
			return "addr needs 0x, as in addr=0x27; without it, it is decimal";
		break;
	case TYPE_NUMBER_OR_0:
		if (!strcmp(value, "0"))
			return NULL;
		break;
	case TYPE_NUMBER:
		break;
	}

	return parse_range(spec, value, spec->min, spec->max, setting);
}

/* Sets the fault unless it has an error already. Returns false. */
static bool set_first_error(struct fault *fault, const char *error)
{
	if (!fault->message)
		fault_set(fault, EXIT_USAGE, "%s", error);

	return false;
}

static bool is_size(const char *word)
{
	unsigned int cols, rows;
	char more;

	return sscanf(word, "%u%*1[xX]%u%c", &cols, &rows, &more) == 2;
}

static const char *describe_unknown(const struct description *display, const char *word)
{
	const char *kind = description_kind(display)->name, *names = "";
	const char *name = format("%.*s", (int)strcspn(word, "="), word);

	if (is_size(word))
		return format("the size is joined to the kind, as in %s-%s", kind, word);

	for_each_parameter(parameter)
		if (description_find_parameter(display, parameter_specs[parameter].name))
			names = format("%s %s", names, parameter_specs[parameter].name);

	return format("%s has no parameter \"%s\". %s", kind, name, suggest(name, names, ""));
}

/* Adds a parameter from "name" or "name=value". */
bool description_parse_word(struct description *display, const char *word, struct fault *fault)
{
	enum parameter parameter = description_find_parameter(display, word);
	const struct parameter_spec *spec = &parameter_specs[parameter];
	struct setting setting = { .given = true, .word = format("%s", word) };
	const char *equals = strchr(setting.word, '=');

	if (!parameter)
		return !fault->message && set_first_error(fault, describe_unknown(display, word));
	if (display->empty_removes && equals && !equals[1]) {
		description_unset(display, parameter);
		return true;
	}

	setting.text = equals ? equals + 1 : "";
	setting.number = strtol(setting.text, NULL, 0);
	if (display->for_attach && spec->needs_tree & BIT(display->kind))
		setting.error = format("%s needs a device tree, so it works only in an overlay%s",
				       spec->name,
				       parameter == PARAM_I2C_PATH ? "; here, give bus=" : "");
	else
		setting.error = parse_value(display, spec, equals ? equals + 1 : NULL, &setting);
	store(display, parameter, setting);

	return setting.error ? set_first_error(fault, setting.error) : true;
}

/* Adds parameters from a list with commas. @list may be NULL. */
bool description_parse_list(struct description *display, const char *list, struct fault *fault)
{
	char *rest = list ? format("%s", list) : NULL;
	bool valid = true;

	while (rest) {
		const char *word = strsep(&rest, ",");

		if (*word)
			valid &= description_parse_word(display, word, fault);
	}

	return valid;
}

/* A text or a name may have commas of its own, so it ends only where another "name=" follows. */
static size_t parameter_length(const struct description *display, const char *list)
{
	enum parameter_type type = parameter_specs[description_find_parameter(display, list)].type;
	const char *end = strchrnul(list, ',');

	while (*end && (type == TYPE_TEXT || type == TYPE_NAME) &&
	       !(strchr(end, '=') && description_find_parameter(display, end + 1)))
		end = strchrnul(end + 1, ',');

	return end - list;
}

/* Adds the parameters in one word of a command line, or of a saved line. */
bool description_parse_argument(struct description *display, const char *word, struct fault *fault)
{
	bool valid = true;

	for (size_t length; *(word += strspn(word, ",")); word += length) {
		length = parameter_length(display, word);
		valid &= description_parse_word(display, format("%.*s", (int)length, word), fault);
	}

	return valid;
}

/* Sets the columns and rows from a text such as "20x4". */
bool description_parse_size(struct description *display, const char *size, struct fault *fault)
{
	const char *x = strpbrk(size, "xX");
	bool valid;

	if (!x)
		return set_first_error(fault,
				       format("the size is columns and rows, such as 20x4, not \"%s\"",
					      size));
	if (is_size(size) && atol(x + 1) > GPIOLCD_MAX_ROWS && atol(size) <= GPIOLCD_MAX_ROWS)
		set_first_error(fault, format("the columns come first, as in %s-%ldx%ld",
					      description_kind(display)->name, atol(x + 1),
					      atol(size)));

	valid = description_parse_word(display, format("display_width=%.*s", (int)(x - size), size),
				       fault);
	valid &= description_parse_word(display, format("display_height=%s", x + 1), fault);

	return valid;
}

static enum kind find_kind(const char *word)
{
	for (enum kind kind = KIND_NONE + 1; kind < KINDS; kind++) {
		const char *name = kind_specs[kind].name;

		if (starts_with(word, name) && (!word[strlen(name)] || word[strlen(name)] == '-'))
			return kind;
	}

	return KIND_NONE;
}

static const char *describe_unknown_kind(const char *word)
{
	const char *names = "";

	for (enum kind kind = KIND_NONE + 1; kind < KINDS; kind++)
		names = format("%s %s", names, kind_specs[kind].name);

	return format("\"%s\" is not a kind of display and a size, such as i2c-20x4. %s", word,
		      suggest(format("%.*s", (int)strcspn(word, "-"), word), names, ""));
}

/* Returns whether a word begins with a parameter of any kind, and so not with a kind. */
bool description_is_parameter(const char *word)
{
	size_t length = strcspn(word, "=,");

	for_each_parameter(parameter)
		if (has_name(&parameter_specs[parameter], word, length))
			return true;

	return word[length] == '=';
}

/* Sets the kind, and more if it is given: "i2c", "i2c-20x4" or "i2c-20x4,addr=0x3f". */
bool description_parse_kind(struct description *display, const char *word, struct fault *fault)
{
	char *rest = format("%s", word);
	const char *first = strsep(&rest, ",");
	const struct kind_spec *kind;
	bool valid = true;

	display->kind = find_kind(first);
	if (!display->kind)
		return set_first_error(fault, describe_unknown_kind(first));

	kind = description_kind(display);
	if (first[strlen(kind->name)])
		valid &= description_parse_size(display, first + strlen(kind->name) + 1, fault);
	valid &= description_parse_list(display, rest, fault);

	return valid;
}

/* Parses a kind and then its parameters, up to a NULL. */
bool description_parse_words(struct description *display, const char *const *words,
			     struct fault *fault)
{
	bool valid = description_parse_kind(display, *words, fault);

	while (display->kind && *++words)
		valid &= description_parse_argument(display, *words, fault);

	return valid;
}

/* Starts a new description for the overlay with this name. Returns false if that is no display. */
bool description_parse_overlay(struct description *display, const char *overlay)
{
	*display = (struct description) { .from_firmware = true };
	for (enum kind kind = KIND_NONE + 1; kind < KINDS; kind++)
		if (kind_specs[kind].overlay && !strcmp(overlay, kind_specs[kind].overlay))
			display->kind = kind;
	if (!strcmp(overlay, SHARED_OVERLAY)) {
		display->kind = KIND_GPIO;
		description_set_number(display, PARAM_SHARE, 0);
	}

	return display->kind;
}

/* Sets a parameter as if it had been typed, so @text is checked and may have escapes. */
bool description_set_text(struct description *display, enum parameter parameter, const char *text,
			  struct fault *fault)
{
	return description_parse_word(display,
				      format("%s=%s", parameter_specs[parameter].name, text),
				      fault);
}

/* Sets a parameter to a value that we have worked out ourselves. It is not checked. */
void description_set_number(struct description *display, enum parameter parameter, long number)
{
	store(display, parameter, (struct setting) {
		.given = true,
		.number = number,
		.text = format("%ld", number),
		.word = number_word(&parameter_specs[parameter], number),
	});
}

void description_unset(struct description *display, enum parameter parameter)
{
	store(display, parameter, (struct setting) {});
}

/* Switches a flag on. */
void description_set_flag(struct description *display, enum parameter parameter)
{
	store(display, parameter, (struct setting) {
		.given = true,
		.text = "",
		.word = parameter_specs[parameter].name,
	});
}

/* Returns the words that lcdctl attach takes for it, with spaces between. */
const char *description_words(const struct description *display)
{
	struct buffer words;

	fprintf(buffer_open(&words), "%s-%s", description_kind(display)->name,
		description_size(display));
	for (unsigned int i = 0; i < display->count; i++)
		if (display->order[i] != PARAM_WIDTH && display->order[i] != PARAM_HEIGHT)
			fprintf(words.file, " %s", display->settings[display->order[i]].word);

	return buffer_close(&words);
}
