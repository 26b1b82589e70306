// SPDX-License-Identifier: GPL-2.0-only
/* Memory, strings and characters. */
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "base/base.h"
#include "text/utf8.h"

/* Like reallocarray(), but exits if memory runs out, and so never returns NULL. */
void *resize(void *memory, size_t count, size_t size)
{
	memory = reallocarray(memory, count ?: 1, size);
	if (!memory)
		fail(EXIT_INPUT, "out of memory");

	return memory;
}

/* Like sprintf() into a new string. That is never freed, so keep this out of endless loops. */
char *format(const char *template, ...)
{
	va_list values;
	char *text;

	va_start(values, template);
	if (vasprintf(&text, template, values) < 0)
		fail(EXIT_INPUT, "out of memory");
	va_end(values);

	return text;
}

bool starts_with(const char *text, const char *start)
{
	return !strncmp(text, start, strlen(start));
}

/* Returns whether @c is a C0 or C1 control character, or DEL. */
bool is_control(u32 c)
{
	return c < ' ' || (c >= 0x7f && c < 0xa0);
}

/* Decodes the character at the start of a string. Returns its length, or 0 if it is not UTF-8. */
size_t get_utf8(const char *text, u32 *c)
{
	struct gpiolcd_utf8 utf8 = {};

	*c = (u8)*text;
	if (*c < 0x80)
		return 1;

	for (size_t i = 0; !i || gpiolcd_utf8_continues(&utf8, text[i]); i++)
		if (gpiolcd_utf8_feed(&utf8, text[i], c))
			return i ? i + 1 : 0;

	return 0;
}

void put_utf8(u32 c, FILE *file)
{
	char bytes[GPIOLCD_UTF8_MAX];

	if (c < 0x80)
		putc_unlocked(c, file);
	else
		fwrite(bytes, 1, gpiolcd_utf8_encode(c, bytes), file);
}

/* Returns the characters as a string, which the caller may free. */
char *to_utf8(const u32 *chars, size_t count)
{
	struct buffer text;

	buffer_open(&text);
	for (size_t i = 0; i < count; i++)
		put_utf8(chars[i], text.file);

	return buffer_close(&text);
}

/* Returns a stream that prints into @buffer. */
FILE *buffer_open(struct buffer *buffer)
{
	buffer->file = open_memstream(&buffer->bytes, &buffer->size);
	if (!buffer->file)
		fail(EXIT_INPUT, "out of memory");

	return buffer->file;
}

/* Returns what was printed, with a NUL after it. The caller frees it. */
char *buffer_close(struct buffer *buffer)
{
	if (fclose(buffer->file))
		fail(EXIT_INPUT, "out of memory");

	return buffer->bytes;
}
