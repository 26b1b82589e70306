/* SPDX-License-Identifier: GPL-2.0-only */
/* Finds where escape sequences start and end. The dialects give them meaning. */
#ifndef GPIOLCD_ESCAPE_H
#define GPIOLCD_ESCAPE_H

#include <linux/types.h>

#define GPIOLCD_ESC		0x1b
#define GPIOLCD_ESCAPE_PARAMS	8
/* Mainline abandons a sequence at 24 bytes, of which "[L" are two. */
#define GPIOLCD_ESCAPE_COMMAND	22

enum gpiolcd_token {
	GPIOLCD_TOKEN_NONE,	/* the byte was swallowed */
	GPIOLCD_TOKEN_TEXT,	/* the byte is no part of a sequence */
	GPIOLCD_TOKEN_ESC,	/* it ended ESC <byte> */
	GPIOLCD_TOKEN_CSI,	/* it ended ESC [ <params> <byte> */
	GPIOLCD_TOKEN_PRIVATE,	/* it ended ESC [ ? <params> <byte> */
	GPIOLCD_TOKEN_COMMAND,	/* it ended ESC [ L <command> */
};

/**
 * struct gpiolcd_escape - a sequence in progress; all zero between sequences
 * @state: private to the parser; 0 outside a sequence
 * @token: what the control sequence will be when it ends
 * @last: index of the last parameter
 * @length: bytes in @command
 * @params: 0 where left out; large numbers saturate
 * @command: what follows ESC [ L, terminated
 */
struct gpiolcd_escape {
	u8 state;
	u8 token;
	u8 last;
	u8 length;
	u16 params[GPIOLCD_ESCAPE_PARAMS];
	char command[GPIOLCD_ESCAPE_COMMAND + 1];
};

enum gpiolcd_token gpiolcd_escape_feed(struct gpiolcd_escape *esc, u8 byte);

/* Returns @number with a decimal digit appended. It saturates, far beyond any screen. */
static inline u16 gpiolcd_escape_digit(u16 number, u8 digit)
{
	return number < 1000 ? number * 10 + digit - '0' : number;
}

#endif
