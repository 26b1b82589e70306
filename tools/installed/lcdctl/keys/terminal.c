// SPDX-License-Identifier: GPL-2.0-only
/* A terminal's keys, for answering a dialog without any buttons. */
#include <fcntl.h>
#include <poll.h>
#include <termios.h>
#include <unistd.h>

#include "keys/sources.h"
#include "text/utf8.h"

#define ESC		0x1b
#define DEL		0x7f
#define ERASE_LINE	"\r\033[K"
/* An ESC that nothing follows for this long is the Escape key. */
#define SEQUENCE_MS	50

static int terminal = -1;
static struct termios original;
static bool has_echoed;

void terminal_close(void)
{
	if (terminal < 0)
		return;

	tcsetattr(terminal, TCSANOW, &original);
	if (has_echoed && write(terminal, ERASE_LINE, sizeof(ERASE_LINE) - 1) < 0)
		has_echoed = false;
	close(terminal);
	terminal = -1;
}

/* Returns its descriptor, or -1 if there is no terminal. */
int terminal_open(bool stdin_is_used)
{
	struct termios raw;
	pid_t foreground;

	if (isatty(STDIN_FILENO))
		terminal = fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0);
	else if (stdin_is_used)
		terminal = open("/dev/tty", O_RDWR | O_CLOEXEC);
	if (terminal < 0)
		return -1;

	/* A job in the background would be stopped as soon as it touched the terminal. */
	foreground = tcgetpgrp(terminal);
	if (foreground > 0 && foreground != getpgrp()) {
		close(terminal);
		terminal = -1;
		return -1;
	}

	tcgetattr(terminal, &original);
	clean_up_at_end(terminal_close);

	raw = original;
	raw.c_lflag &= ~(ICANON | ECHO);
	raw.c_cc[VMIN] = 1;
	raw.c_cc[VTIME] = 0;
	tcsetattr(terminal, TCSANOW, &raw);

	return terminal;
}

/* One byte at a time, so that what is typed ahead stays for the next menu. Returns -1 for none. */
static int read_byte(int ms)
{
	struct pollfd source = { .fd = terminal, .events = POLLIN };
	u8 byte;

	if (poll(&source, 1, ms) <= 0)
		return -1;
	if (read(terminal, &byte, 1) != 1)
		fail(EXIT_INPUT, "the terminal has gone.");

	return byte;
}

/* The arrows are ESC [ A to ESC [ D, or the same with O for the bracket. */
static enum button read_sequence(void)
{
	static const enum button arrows[] = { BUTTON_UP, BUTTON_DOWN, BUTTON_RIGHT, BUTTON_LEFT };
	int byte = read_byte(SEQUENCE_MS);

	if (byte != '[' && byte != 'O')
		return BUTTON_BACK;

	do
		byte = read_byte(SEQUENCE_MS);
	while (byte >= ' ' && byte < '@');

	return byte >= 'A' && byte <= 'D' ? arrows[byte - 'A'] : BUTTON_NONE;
}

/* Returns 0 for a control character, or for bytes that are not UTF-8. */
static u32 read_character(int byte)
{
	char bytes[GPIOLCD_UTF8_MAX + 1] = { byte };
	u32 c;

	for (size_t i = 1; !get_utf8(bytes, &c); i++) {
		byte = i < GPIOLCD_UTF8_MAX ? read_byte(SEQUENCE_MS) : -1;
		if (byte < 0)
			return 0;
		bytes[i] = byte;
	}

	return is_control(c) ? 0 : c;
}

/* Reads one key, which may be none of ours. Returns false, without waiting, if there is none. */
bool terminal_read(struct press *press, bool typing)
{
	int byte = read_byte(0);

	*press = (struct press) {};
	if (byte == '\r' || byte == '\n')
		press->button = BUTTON_SELECT;
	else if (byte == ESC)
		press->button = read_sequence();
	else if ((byte == '\b' || byte == DEL) && typing)
		press->character = '\b';
	else if (byte == '\b' || byte == DEL)
		press->button = BUTTON_BACK;
	else if (byte >= 0 && typing)
		press->character = read_character(byte);

	return byte >= 0;
}

/* Whoever answers from a terminal may have no glass to look at, so this shows the choice there. */
void keys_echo(const char *text)
{
	if (terminal >= 0)
		has_echoed = dprintf(terminal, ERASE_LINE "> %.60s", quoted(text)) > 0;
}
