// SPDX-License-Identifier: GPL-2.0-only
/*
 * The syntax of ECMA-48, plus mainline's ESC [ L commands, which take the place
 * of "insert line". A newline ends any sequence, so a broken one costs at most
 * the rest of its line.
 */
#include <linux/ctype.h>
#include <linux/string.h>

#include "text/escape.h"

#define BEL	0x07
#define CAN	0x18
#define SUB	0x1a
#define DEL	0x7f

enum {
	GROUND,
	ESCAPE,		/* after ESC */
	INTERMEDIATE,	/* after ESC and a byte such as '(' */
	CSI_START,	/* after ESC [ */
	CSI,
	STRING,		/* in a window title or the like, until BEL or ESC \ */
	COMMAND,	/* after ESC [ L */
};

static enum gpiolcd_token enter(struct gpiolcd_escape *esc, u8 state)
{
	esc->state = state;
	return GPIOLCD_TOKEN_NONE;
}

static enum gpiolcd_token finish(struct gpiolcd_escape *esc, enum gpiolcd_token token)
{
	esc->state = GROUND;
	return token;
}

static enum gpiolcd_token feed_escape(struct gpiolcd_escape *esc, u8 byte)
{
	if (byte < '0')
		return enter(esc, INTERMEDIATE);
	if (esc->state == INTERMEDIATE)
		return finish(esc, GPIOLCD_TOKEN_NONE);
	if (byte == '[')
		return enter(esc, CSI_START);
	if (strchr("]PX^_", byte))
		return enter(esc, STRING);

	return finish(esc, GPIOLCD_TOKEN_ESC);
}

static enum gpiolcd_token feed_csi(struct gpiolcd_escape *esc, u8 byte)
{
	bool first = esc->state == CSI_START;

	if (first && byte == 'L')
		return enter(esc, COMMAND);
	if (byte >= '@')
		return finish(esc, esc->token);

	if (first && byte == '?')
		esc->token = GPIOLCD_TOKEN_PRIVATE;
	else if (isdigit(byte))
		esc->params[esc->last] = gpiolcd_escape_digit(esc->params[esc->last], byte);
	else if (byte == ';' && esc->last < GPIOLCD_ESCAPE_PARAMS - 1)
		esc->last++;
	else
		esc->token = GPIOLCD_TOKEN_NONE;

	return enter(esc, CSI);
}

static enum gpiolcd_token feed_command(struct gpiolcd_escape *esc, u8 byte)
{
	esc->command[esc->length++] = byte;

	if (byte == ';' || !strchr("Gxy", esc->command[0]))
		return finish(esc, GPIOLCD_TOKEN_COMMAND);
	if (esc->length == GPIOLCD_ESCAPE_COMMAND)
		return finish(esc, GPIOLCD_TOKEN_NONE);

	return GPIOLCD_TOKEN_NONE;
}

/*
 * Takes the next byte. Returns whether that is text, is swallowed, or ends a sequence, which @esc
 * then describes.
 */
enum gpiolcd_token gpiolcd_escape_feed(struct gpiolcd_escape *esc, u8 byte)
{
	if (byte == GPIOLCD_ESC) {
		*esc = (struct gpiolcd_escape) { .token = GPIOLCD_TOKEN_CSI };
		return enter(esc, ESCAPE);
	}
	if (esc->state == GROUND || byte == '\n')
		return finish(esc, GPIOLCD_TOKEN_TEXT);
	if (byte == CAN || byte == SUB)
		return finish(esc, GPIOLCD_TOKEN_NONE);
	if (esc->state == STRING)
		return enter(esc, byte == BEL ? GROUND : STRING);
	if (byte < ' ' || byte >= DEL)
		return finish(esc, GPIOLCD_TOKEN_TEXT);

	switch (esc->state) {
	case ESCAPE:
	case INTERMEDIATE:
		return feed_escape(esc, byte);
	case COMMAND:
		return feed_command(esc, byte);
	default:
		return feed_csi(esc, byte);
	}
}
