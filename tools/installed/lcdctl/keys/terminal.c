// SPDX-License-Identifier: GPL-2.0-only
/* A terminal's arrows, Enter and Escape, for trying a menu without any buttons. */
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <termios.h>
#include <unistd.h>

#include "keys/sources.h"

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

static void restore_and_die(int number)
{
	terminal_close();
	signal(number, SIG_DFL);
	raise(number);
}

/* Returns its descriptor, or -1 if there is no terminal. */
int terminal_open(bool stdin_is_used)
{
	static const int fatal[] = { SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGPIPE };
	struct termios raw;

	if (isatty(STDIN_FILENO))
		terminal = fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0);
	else if (stdin_is_used)
		terminal = open("/dev/tty", O_RDWR | O_CLOEXEC);
	if (terminal < 0)
		return -1;

	tcgetattr(terminal, &original);
	atexit(terminal_close);
	for (size_t i = 0; i < ARRAY_SIZE(fatal); i++)
		if (signal(fatal[i], restore_and_die) == SIG_IGN)
			signal(fatal[i], SIG_IGN);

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

/* Does not wait. Returns BUTTON_NONE if no key of ours has been typed. */
enum button terminal_read(void)
{
	int byte = terminal < 0 ? -1 : read_byte(0);

	if (byte == '\r' || byte == '\n')
		return BUTTON_SELECT;
	if (byte == '\b' || byte == DEL)
		return BUTTON_BACK;

	return byte == ESC ? read_sequence() : BUTTON_NONE;
}

/* Whoever answers from a terminal may have no glass to look at, so this shows the choice there. */
void keys_echo(const char *text)
{
	if (terminal >= 0)
		has_echoed = dprintf(terminal, ERASE_LINE "> %.60s", quoted(text)) > 0;
}
